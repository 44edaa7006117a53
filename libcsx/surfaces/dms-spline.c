/* The triangular B-splines of Dahmen, Micchelli and Seidel ("Blossoming begets B-spline bases built
 * better by B-patches", 1992). Each vertex has a cloud of knots, the first of which is itself. The
 * basis function (i, j, k) of a triangle is the simplex spline over the first i + 1, j + 1 and k +
 * 1 knots of its corners. */

#include "math/simplex-spline.h"
#include "regions/triangulated-region.h"
#include "surfaces/vertex-surface-private.h"
#include <csx/vertex-surfaces.h>
#include <string.h>

/* The reach of a default cloud, as a share of the least height of the triangles at its vertex. */
#define CLOUD_SHARE 0.25

/* How far a point is moved into its triangle to decide which polynomial piece it belongs to. */
#define NUDGE 1e-8

G_DECLARE_FINAL_TYPE (CsxDmsSpline, csx_dms_spline, CSX, DMS_SPLINE, CsxVertexSurface)

struct _CsxDmsSpline {
  CsxVertexSurface parent_instance;

  CsxTriangulatedRegion *region;
  guint degree;
  CSX_LIST (CsxVec2) knots; /* degree per vertex, without the vertex itself */

  /* For each triangle, three corners of the box around its knots, and a grid to find those in. */
  CsxVec2 *reach_corners;
  guint32 *reach_indices;
  CsxTriangleGrid reach;
};

CSX_DEFINE_KIND_TYPE (CsxDmsSpline, csx_dms_spline, CSX_TYPE_VERTEX_SURFACE)

static gsize
count_triangles (const CsxDmsSpline *self)
{
  return self->region->grid.n_triangles;
}

static CsxVec2
get_knot (const CsxDmsSpline *self, gsize triangle, guint corner, guint index)
{
  const gsize vertex = self->region->indices.items[3 * triangle + corner];
  return index == 0 ? self->region->vertices.items[vertex]
                    : self->knots.items[vertex * self->degree + index - 1];
}

/* The factor that makes the basis functions sum to 1. */
static double
get_norm (const CsxDmsSpline *self, gsize triangle, const guint last[3])
{
  return csx_triangle_area2 (get_knot (self, triangle, 0, last[0]),
                             get_knot (self, triangle, 1, last[1]),
                             get_knot (self, triangle, 2, last[2]));
}

/* A point of the region near @uv, and on no knot line. */
static CsxVec2
find_inside (const CsxDmsSpline *self, CsxVec2 uv)
{
  const gsize triangle = csx_triangle_grid_find (&self->region->grid, uv);
  const CsxVec2 a = get_knot (self, triangle, 0, 0), b = get_knot (self, triangle, 1, 0),
                c = get_knot (self, triangle, 2, 0);
  const CsxVec3 share = csx_barycentric (a, b, c, uv);
  const double x = fmax (share.x, 0) + NUDGE, y = fmax (share.y, 0) + NUDGE * G_SQRT2,
               z = fmax (share.z, 0) + NUDGE * G_LN2;
  return csx_vec2_lerp (csx_vec2_lerp (a, b, y / (x + y)), c, z / (x + y + z));
}

static void
add_triangle (const CsxDmsSpline *self, gsize triangle, CsxVec2 uv, CsxVec2 inside, guint order,
              CsxVec3 *sum, double *total)
{
  const guint n = self->degree;
  const CsxJetShape shape = csx_surface_jet (order);
  const CsxVec3 *point =
      csx_net_points ((gpointer) self)->items + triangle * csx_triangle_net_size (n);
  double *basis = csx_jet_newa (double, shape);
  for (guint j = 0; j <= n; j++)
    for (guint i = 0; i + j <= n; i++, point++) {
      const guint last[] = { n - i - j, i, j };
      CsxVec2 knots[CSX_MAX_SIMPLEX_DEGREE + 3], *knot = knots;
      for (guint corner = 0; corner < 3; corner++)
        for (guint k = 0; k <= last[corner]; k++)
          *knot++ = get_knot (self, triangle, corner, k);
      if (!csx_simplex_spline (knots, n, uv, inside, order, basis))
        continue;
      const double norm = get_norm (self, triangle, last);
      for (gsize k = 0; k < csx_jet_size (shape); k++) {
        sum[k] = csx_vec3_add_scaled (sum[k], *point, norm * basis[k]);
        total[k] += norm * basis[k];
      }
    }
}

/* The basis sums to 1, unless knots of the border lie inside the region. Dividing by the sum keeps
 * the surface affine invariant even then. */
static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxDmsSpline *self = CSX_DMS_SPLINE (surface);
  const CsxJetShape shape = csx_surface_jet (order);
  const CsxVec2 uv = { u, v }, inside = find_inside (self, uv);
  double *total = g_newa0 (double, csx_jet_size (shape));
  gsize count;
  const guint32 *near = csx_triangle_grid_near (&self->reach, inside, &count);
  memset (result, 0, csx_jet_size (shape) * sizeof *result);
  for (gsize i = 0; i < count; i++)
    add_triangle (self, near[i], uv, inside, order, result, total);
  if (total[0] != 0)
    csx_jet_divide (shape, result, total);
}

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_DMS_SPLINE (surface)->region->grid.bounds;
}

static CsxParamRegion *
get_region (CsxParamSurface *surface)
{
  return g_object_ref (CSX_PARAM_REGION (CSX_DMS_SPLINE (surface)->region));
}

static void
get_net (CsxVertexSurface *surface, GArray *indices)
{
  const CsxDmsSpline *self = CSX_DMS_SPLINE (surface);
  for (gsize i = 0; i < count_triangles (self); i++)
    csx_net_add_triangle (indices, i * csx_triangle_net_size (self->degree), self->degree);
}

static void
finalize (GObject *object)
{
  CsxDmsSpline *self = CSX_DMS_SPLINE (object);
  csx_triangle_grid_clear (&self->reach);
  g_free (self->reach_corners);
  g_free (self->reach_indices);
  G_OBJECT_CLASS (csx_dms_spline_parent_class)->finalize (object);
}

static void
csx_dms_spline_class_init (CsxDmsSplineClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  surface_class->get_domain = get_domain;
  surface_class->get_region = get_region;
  surface_class->derivatives = derivatives;
  CSX_VERTEX_SURFACE_CLASS (klass)->get_net = get_net;
}

typedef struct {
  CsxVec2 outward; /* the sum of the outward unit normals of the border's edges at the vertex */
  double crowding; /* 1 / the least height of its triangles */
} Cloud;

/* Summed over all triangles, the normals of inner edges cancel. */
static Cloud *
survey_vertices (const CsxDmsSpline *self)
{
  Cloud *clouds = g_new0 (Cloud, self->region->vertices.count);
  const guint32 *indices = self->region->indices.items;
  for (gsize i = 0; i < self->region->indices.count; i++) {
    const CsxVec2 edge =
        csx_vec2_sub (get_knot (self, i / 3, (i + 1) % 3, 0), get_knot (self, i / 3, i % 3, 0));
    const double length = csx_vec2_length (edge),
                 area = get_norm (self, i / 3, (guint[]){ 0, 0, 0 });
    for (guint k = 0; k < 3; k++) {
      Cloud *cloud = &clouds[indices[i / 3 * 3 + (i + k) % 3]];
      cloud->crowding = MAX (cloud->crowding, length / area);
      if (k < 2)
        cloud->outward =
            csx_vec2_add (cloud->outward, csx_vec2 (edge.y / length, -edge.x / length));
    }
  }
  return clouds;
}

/* Knots spiral round an inner vertex, and fan out beyond both border edges of an outer one. */
static void
make_knots (CsxDmsSpline *self)
{
  static const double golden_angle = 2.399963229728653;
  g_autofree Cloud *clouds = survey_vertices (self);
  self->knots.count = self->region->vertices.count * self->degree;
  self->knots.items = g_new (CsxVec2, self->knots.count);
  for (gsize i = 0; i < self->knots.count; i++) {
    const Cloud *cloud = &clouds[i / self->degree];
    const double turn = golden_angle * (double) (i + 1),
                 openness = csx_vec2_length (cloud->outward) / 2;
    const double angle =
        openness < NUDGE ? turn
                         : atan2 (cloud->outward.y, cloud->outward.x) + 0.8 * openness * sin (turn);
    const double radius =
        cloud->crowding > 0
            ? CLOUD_SHARE / cloud->crowding * sqrt ((double) (i % self->degree + 1) / self->degree)
            : 0;
    self->knots.items[i] = csx_vec2_add (self->region->vertices.items[i / self->degree],
                                         csx_vec2_scale (csx_unit_circle (angle), radius));
  }
}

static gboolean
knots_are_admissible (const CsxDmsSpline *self, gsize triangle)
{
  guint last[3];
  for (last[0] = 0; last[0] <= self->degree; last[0]++)
    for (last[1] = 0; last[0] + last[1] <= self->degree; last[1]++)
      for (last[2] = 0; last[0] + last[1] + last[2] <= self->degree; last[2]++)
        if (!isnormal (get_norm (self, triangle, last)) || get_norm (self, triangle, last) < 0)
          return FALSE;
  return TRUE;
}

static void
index_reach (CsxDmsSpline *self)
{
  self->reach_corners = g_new (CsxVec2, 3 * count_triangles (self));
  self->reach_indices = g_new (guint32, 3 * count_triangles (self));
  for (gsize i = 0; i < count_triangles (self); i++) {
    CsxRect box = csx_rect_empty ();
    for (guint k = 0; k < 3 * (self->degree + 1); k++)
      csx_rect_add (&box, get_knot (self, i, k % 3, k / 3));
    for (guint k = 0; k < 3; k++) {
      self->reach_corners[3 * i + k] =
          csx_vec2 (k == 1 ? box.u.max : box.u.min, k == 2 ? box.v.max : box.v.min);
      self->reach_indices[3 * i + k] = 3 * i + k;
    }
  }
  csx_triangle_grid_init (&self->reach, self->reach_corners, self->reach_indices,
                          count_triangles (self));
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxDmsSpline *self = surface;
  if (!CSX_IS_TRIANGULATED_REGION (self->region))
    return csx_invalid (error, "the region is not triangulated");
  if (self->degree < 1 || self->degree > CSX_MAX_SIMPLEX_DEGREE)
    return csx_invalid (error, "the degree must be from 1 to %d", CSX_MAX_SIMPLEX_DEGREE);
  if (csx_net_points (self)->count != count_triangles (self) * csx_triangle_net_size (self->degree))
    return csx_invalid (error, "each triangle needs %zu control points",
                        csx_triangle_net_size (self->degree));
  if (self->knots.count == 0)
    make_knots (self);
  if (self->knots.count != self->region->vertices.count * self->degree)
    return csx_invalid (error, "each vertex needs %u knots", self->degree);
  for (gsize i = 0; i < count_triangles (self); i++)
    if (!knots_are_admissible (self, i))
      return csx_invalid (error, "triangle %zu is flat, or its knots turn it over", i + 1);
  index_reach (self);
  return TRUE;
}

const CsxKind csx_dms_spline_kind = {
  .name = "dms-spline",
  .summary = "A multivariate B-spline over a triangulation",
  .get_type = csx_dms_spline_get_type,
  .fields =
      CSX_FIELDS (CSX_FIELD ("degree", INTEGER, 0, CsxDmsSpline, degree, "From 1 to 5"),
                  CSX_FIELD ("region", REGION, 0, CsxDmsSpline, region, "A triangulated region"),
                  CSX_FIELD ("knots", UV, CSX_FIELD_LIST | CSX_FIELD_OPTIONAL, CsxDmsSpline, knots,
                             "As many per vertex as the degree; by default small clouds"),
                  CSX_NET_POINTS_FIELD ("For each triangle, a net like that of a Bézier triangle")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_dms_spline_new:
 * @region: its triangles
 * @degree: from 1 to 5
 * @points: (array length=n_points): for each triangle, a net as for csx_bezier_triangle_new(), over
 *   the corners that csx_triangulated_region_get_indices() gives
 * @n_points: the number of points
 * @knots: (array) (nullable): @degree for each vertex, near it, and beyond the border if it lies on
 *   that; %NULL to have them chosen
 * @error: where to report invalid data
 *
 * Makes a multivariate B-spline (DMS spline). With knots in general position it has @degree - 1
 * continuous derivatives, whatever the control points.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_dms_spline_new (CsxTriangulatedRegion *region, guint degree, const CsxVec3 *points,
                    gsize n_points, const CsxVec2 *knots, GError **error)
{
  g_return_val_if_fail (CSX_IS_TRIANGULATED_REGION (region), NULL);

  CsxDmsSpline *self = csx_vertex_surface_begin (&csx_dms_spline_kind, points, n_points);
  self->region = g_object_ref (region);
  self->degree = degree;
  csx_list_set (&self->knots, knots, region->vertices.count * degree);
  return csx_kind_finish (self, error);
}
