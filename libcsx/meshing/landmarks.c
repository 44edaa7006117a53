#include "meshing/landmarks.h"

#include "geometry/kind.h"
#include "math/triangle-grid.h"

/* Barycentric distances: what rounding may put outside a triangle, and the least from the boundary,
 * whose segments are shared and must stay whole. */
#define ROUNDING 1e-12
#define CLEARANCE 1e-6

typedef struct {
  double distance;
  gsize landmark;
} Miss;

void
csx_landmarks_init (CsxLandmarks *self, CsxParamSurface *surface)
{
  const CsxKind *kind = csx_geometry_get_kind (surface);
  *self = (CsxLandmarks){ 0 };
  if (!kind || !kind->get_landmarks)
    return;
  self->uv = kind->get_landmarks (surface, &self->count);
  self->points = g_new (CsxVec3, self->count);
  csx_param_surface_evaluate_many (surface, self->uv, self->count, self->points, NULL, NULL);
}

void
csx_landmarks_clear (CsxLandmarks *self)
{
  g_clear_pointer (&self->points, g_free);
}

/* The distance of a point from the plane of the triangle with these @edges; or -1 if @uv is not in
 * that triangle, or is on the boundary. */
static double
measure_miss (const CsxFill *fill, const CsxHalfEdge *edges, CsxVec2 uv, CsxVec3 point)
{
  const CsxSurfacePoint *a = &fill->vertices.at[edges[0].origin].at,
                        *b = &fill->vertices.at[edges[1].origin].at,
                        *c = &fill->vertices.at[edges[2].origin].at;
  const CsxVec3 shares = csx_barycentric (a->uv, b->uv, c->uv, uv);
  const double depths[3] = { shares.z, shares.x, shares.y };
  for (guint k = 0; k < 3; k++)
    if (!(depths[k] >= (edges[k].fixed ? CLEARANCE : -ROUNDING)))
      return -1;

  const CsxVec3 normal = csx_vec3_normalize (
      csx_vec3_cross (csx_vec3_sub (b->point, a->point), csx_vec3_sub (c->point, a->point)));
  return fabs (csx_vec3_dot (csx_vec3_sub (point, a->point), normal));
}

/* The worst for each triangle of the triangulation. */
static Miss *
find_misses (const CsxLandmarks *self, const CsxFill *fill, const CsxTriangulation *triangulation)
{
  csx_auto_array CsxIndexArray corners = { 0 }, triangles = { 0 };
  g_autofree CsxVec2 *places = g_new (CsxVec2, triangulation->vertices.len);
  for (guint32 i = 0; i < triangulation->vertices.len; i++)
    places[i] = csx_triangulation_point (triangulation, i);
  for (guint32 i = 0; i < triangulation->triangles.len; i++)
    if (triangulation->triangles.at[i].winding > 0) {
      csx_array_push (&triangles, i);
      for (guint k = 0; k < 3; k++)
        csx_array_push (&corners, csx_triangulation_origin (triangulation, 3 * i + k));
    }

  Miss *misses = g_new0 (Miss, triangulation->triangles.len);
  if (triangles.len == 0)
    return misses;

  CsxTriangleGrid grid;
  csx_triangle_grid_init (&grid, places, corners.at, triangles.len);
  for (gsize i = 0; i < self->count; i++) {
    gsize count;
    const guint32 *near = csx_triangle_grid_near (&grid, self->uv[i], &count);
    double distance = -1;
    for (gsize k = 0; k < count && distance < 0; k++) {
      const gsize triangle = triangles.at[near[k]];
      distance =
          measure_miss (fill, &triangulation->edges.at[3 * triangle], self->uv[i], self->points[i]);
      if (distance > misses[triangle].distance)
        misses[triangle] = (Miss){ distance, i };
    }
  }
  csx_triangle_grid_clear (&grid);
  return misses;
}

gboolean
csx_landmarks_insert_missed (const CsxLandmarks *self, CsxFill *fill,
                             CsxTriangulation *triangulation)
{
  const guint32 n_triangles = triangulation->triangles.len, n_vertices = fill->vertices.len;
  if (self->count == 0)
    return FALSE;

  g_autofree Miss *misses = find_misses (self, fill, triangulation);
  for (guint32 i = 0; i < n_triangles; i++) {
    if (misses[i].distance <= fill->terrain.accuracy->tolerance)
      continue;
    const CsxVec2 uv = self->uv[misses[i].landmark];
    const guint32 near = csx_triangulation_origin (triangulation, 3 * i);
    if (csx_triangulation_insert (triangulation, uv, csx_spacing_stretch (&fill->spacing, uv),
                                  near) == fill->vertices.len)
      csx_array_push (&fill->vertices, (CsxFillVertex){ csx_terrain_point (&fill->terrain, uv),
                                                        CSX_NO_INDEX, FALSE });
  }
  return fill->vertices.len > n_vertices;
}
