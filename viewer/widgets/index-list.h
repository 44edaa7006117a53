/* A list of numbers for a GtkTreeListModel. Its items are made only for the rows in view. */
#pragma once

#include <gtk/gtk.h>

GListModel *view_index_list_new_run (guint first, guint count);
/* Keeps a reference to an array of guint. */
GListModel *view_index_list_new (GArray *indices);

/* Of an item of such a list. */
guint view_index_get (gpointer item);
/* G_MAXUINT if the row has left its tree. */
guint view_index_get_for_row (GtkTreeListRow *row);
