/* Asking for a file. Neither call blocks. */

#pragma once

#include <gtk/gtk.h>

typedef void (*ViewPathFunc) (gpointer data, const char *path);

/* @chosen gets the path, or NULL if the user declines. */
void view_choose_input (GtkWindow *parent, const char *title, ViewPathFunc chosen, gpointer data);
/* Suggests the name of the file @source with @ending for its extension. */
void view_choose_output (GtkWindow *parent, const char *title, const char *source,
                         const char *ending, ViewPathFunc chosen, gpointer data);
