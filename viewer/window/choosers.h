/* Asking for a file. Neither call blocks. */

#pragma once

#include <gtk/gtk.h>

typedef void (*ViewPathFunc) (gpointer data, const char *path);

/* @chosen gets the path, or NULL if the user declines. */
void view_choose_input (GtkWindow *parent, ViewPathFunc chosen, gpointer data);
/* Suggests the name of the file @source with the extension of @format. */
void view_choose_output (GtkWindow *parent, const char *title, const char *source,
                         const char *format, ViewPathFunc chosen, gpointer data);
