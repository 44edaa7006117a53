#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

/* Asks for a format, a unit and the size of triangles, and then for a file. It does not block. */
void view_show_export_dialog (GtkWindow *parent, ViewDocument *document);
