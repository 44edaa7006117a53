#pragma once

#include <csx/csx.h>
#include <gmodule.h>
#include <stdio.h>

/* Graphs are drawn by a module that `csx plot` loads, so that no other command waits for Cairo. */

typedef struct {
  const char *title, *x_label, *y_label;
  const CsxVec2 *points; /* the line breaks where y is not finite */
  gsize n_points;
  CsxRect shown; /* not empty; the vertical range is widened to round numbers */
} CliGraph;

/* Writes a PNG or an SVG file, and returns FALSE if Cairo fails. No GLib object passes between the
 * module and the command, which may have a GLib of its own. */
typedef gboolean CliDrawGraph (const CliGraph *graph, gboolean png, FILE *file);

G_MODULE_EXPORT CliDrawGraph cli_draw_graph;

/* graph-file.c, in the command itself. Says what is wrong, if it fails. */
gboolean cli_save_graph (const CliGraph *graph, const char *path, gboolean png);
