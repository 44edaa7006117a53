#include "design/triangle-edges.h"

#include "math/triangulation.h"

void
csx_list_triangle_edges (const guint32 *corners, gsize n_corners, gsize n_vertices,
                         CsxTriangleEdgeArray *edges)
{
  g_autofree guint32 *starts = g_new0 (guint32, n_vertices + 1);
  g_autofree guint32 *sorted = g_new (guint32, n_corners);
  for (guint32 i = 0; i < n_corners; i++)
    starts[MIN (corners[i], corners[csx_half_edge_next (i)]) + 1]++;
  for (gsize i = 0; i < n_vertices; i++)
    starts[i + 1] += starts[i];
  for (guint32 i = 0; i < n_corners; i++)
    sorted[starts[MIN (corners[i], corners[csx_half_edge_next (i)])]++] = i;

  /* For each vertex, one more than the index of the latest edge to it. */
  g_autofree guint32 *latest = g_new0 (guint32, n_vertices);
  for (guint32 i = 0; i < n_corners; i++) {
    const guint32 a = corners[sorted[i]], b = corners[csx_half_edge_next (sorted[i])];
    const CsxTriangleEdge edge = { MIN (a, b), MAX (a, b), sorted[i] / 3, TRUE };
    if (latest[edge.to] && edges->at[latest[edge.to] - 1].from == edge.from) {
      edges->at[latest[edge.to] - 1].on_border = FALSE;
    } else {
      csx_array_push (edges, edge);
      latest[edge.to] = edges->len;
    }
  }
}
