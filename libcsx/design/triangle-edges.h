#pragma once

#include "base/array.h"

typedef struct {
  guint32 from, to;
  guint32 triangle; /* one that it belongs to */
  gboolean on_border;
} CsxTriangleEdge;

typedef CSX_ARRAY (CsxTriangleEdge) CsxTriangleEdgeArray;

/* Appends each edge of some triangles once, ordered by the lower vertex, in linear time. */
void csx_list_triangle_edges (const guint32 *corners, gsize n_corners, gsize n_vertices,
                              CsxTriangleEdgeArray *edges);
