#pragma once

#include <csx/csx.h>
#include <gmodule.h>

/* Graphs are drawn by a module that `csx plot` loads, so that no other command waits for Cairo. */

typedef struct {
  const char *title, *x_label, *y_label;
  const CsxVec2 *points; /* the line breaks where y is not finite */
  gsize n_points;
  CsxRect shown; /* not empty; the vertical range is widened to round numbers */
} CliGraph;

/* Gives a PNG or an SVG file, or NULL if Cairo fails. */
typedef GBytes *CliDrawGraph (const CliGraph *graph, gboolean png);

G_MODULE_EXPORT CliDrawGraph cli_draw_graph;
