#pragma once

#include "surfaces/surface-private.h"
#include <csx/vertex-surface.h>

/* The list of control points. */
gpointer csx_vertex_surface_get_private (gpointer self);

static inline CsxVec3List *
csx_net_points (gpointer surface)
{
  return csx_vertex_surface_get_private (surface);
}

#define CSX_NET_POINTS_FIELD(summary)                                                              \
  {                                                                                                \
    "points", CSX_FIELD_POINT, CSX_FIELD_LIST, summary, 0, csx_vertex_surface_get_private          \
  }
#define CSX_COLUMNS_FIELD(Struct)                                                                  \
  CSX_FIELD ("columns", INTEGER, 0, Struct, columns, "The number of points along u")

gpointer csx_vertex_surface_begin (const CsxKind *kind, const CsxVec3 *points, gsize n_points);

/* Checks that the points make a grid of at least 2 × 2, and gives the number of its rows. */
gboolean csx_prepare_grid (gpointer surface, guint columns, gsize *rows, GError **error);

static inline void
csx_net_add_edge (GArray *indices, gsize from, gsize to)
{
  const guint32 ends[] = { from, to };
  g_array_append_vals (indices, ends, 2);
}

void csx_net_add_grid (GArray *indices, gsize columns, gsize rows);

/* A triangular net lies in rows j = 0 to degree, each with the points i = 0 to degree - j. */
static inline gsize
csx_triangle_net_index (guint degree, guint i, guint j)
{
  return (gsize) j * (2 * degree + 3 - j) / 2 + i;
}

static inline gsize
csx_triangle_net_size (guint degree)
{
  return csx_triangle_net_index (degree, 0, degree) + 1;
}

void csx_net_add_triangle (GArray *indices, gsize first, guint degree);
