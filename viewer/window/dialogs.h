/* The dialogs that open, save and export a document. None of them blocks. */

#pragma once

#include "window/document.h"

#include <gtk/gtk.h>

typedef void (*ViewPathFunc) (gpointer data, const char *path);

/* @chosen gets the path, or NULL if the user declines. */
void view_choose_input (GtkWindow *parent, ViewPathFunc chosen, gpointer data);
/* Suggests the name of the file @like with the extension of @format. */
void view_choose_output (GtkWindow *parent, const char *title, const char *like, const char *format,
                         ViewPathFunc chosen, gpointer data);
void view_show_export_dialog (GtkWindow *parent, ViewDocument *document);
