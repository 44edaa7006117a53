/* The area of a surface over a region. By Green's theorem it is the integral of F dv round the
 * borders, where F is the integral of |Su × Sv| along u; or likewise along v, if that passes fewer
 * joints. Triangulated regions go triangle by triangle instead, since a surface over one may be
 * wild outside it. */

#include "math/quadrature.h"
#include "regions/triangulated-region.h"
#include "surfaces/surface-private.h"
#include <csx/surface-curve.h>

#define PRECISION 1e-8
#define MAX_TRIANGLE_DEPTH 3

/* Between this many joints, pieces are so short that their integrals need no check. */
#define MANY_JOINTS 128

static double
stretch_at (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxVec3 jet[3];
  csx_param_surface_derivatives (surface, uv.x, uv.y, 1, jet);
  return csx_vec3_length (csx_vec3_cross (jet[1], jet[2]));
}

/* The straight line origin + t × step in (u, v). */
typedef struct {
  CsxParamSurface *surface;
  CsxVec2 origin, step;
} Line;

static double
stretch_on_line (double t, gconstpointer data)
{
  const Line *line = data;
  return stretch_at (line->surface, csx_vec2_add (line->origin, csx_vec2_scale (line->step, t)));
}

static double
integrate_pieces (CsxIntegrand func, gconstpointer data, const GArray *joints, double from,
                  double to)
{
  double sum = 0;
  for (guint i = 0; i <= joints->len && from < to; i++) {
    const double end = i < joints->len ? MIN (csx_joint_at (joints, i)->t, to) : to;
    if (end <= from)
      continue;
    sum += joints->len > MANY_JOINTS ? csx_integrate_once (func, data, from, end)
                                     : csx_integrate (func, data, from, end, PRECISION, NULL);
    from = end;
  }
  return sum;
}

typedef struct {
  CsxParamSurface *surface;
  CsxParamCurve *border;
  CsxAxis axis; /* along which F is taken */
  const GArray *joints;
  double start;
} Sweep;

static double
swept_area (double t, gconstpointer data)
{
  const Sweep *sweep = data;
  CsxVec3 jet[2];
  csx_param_curve_derivatives (sweep->border, t, 1, jet);
  const CsxVec2 uv = { jet[0].x, jet[0].y };
  const Line line = { sweep->surface, csx_vec2_with (uv, sweep->axis, 0),
                      csx_vec2_along (sweep->axis, 1, 0) };
  const double across = csx_vec2_cross (line.step, csx_vec3_xy (jet[1]));
  return across == 0 ? 0
                     : across * integrate_pieces (stretch_on_line, &line, sweep->joints,
                                                  sweep->start, csx_vec2_get (uv, sweep->axis));
}

static double
area_by_borders (CsxParamSurface *surface, CsxParamRegion *region)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  g_autoptr (GArray) joints_u = csx_joints_new (), joints_v = csx_joints_new ();
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  csx_param_surface_get_joints (surface, CSX_AXIS_U, joints_u);
  csx_param_surface_get_joints (surface, CSX_AXIS_V, joints_v);
  Sweep sweep = joints_u->len <= joints_v->len
                    ? (Sweep){ surface, NULL, CSX_AXIS_U, joints_u, bounds.u.min }
                    : (Sweep){ surface, NULL, CSX_AXIS_V, joints_v, bounds.v.min };

  double area = 0;
  for (guint i = 0; i < borders->len; i++) {
    sweep.border = borders->pdata[i];
    g_autoptr (CsxParamCurve) on_surface = csx_surface_curve_new (surface, sweep.border);
    g_autoptr (GArray) joints = csx_joints_new ();
    const CsxInterval domain = csx_curve_domain (on_surface);
    csx_param_curve_get_joints (on_surface, joints);
    area += integrate_pieces (swept_area, &sweep, joints, domain.min, domain.max);
  }
  return area;
}

typedef struct {
  CsxParamSurface *surface;
  CsxVec2 a, b, c;
} Triangle;

/* Along the line that is parallel to bc, at this share of the way from a. */
static double
stretch_across (double share, gconstpointer data)
{
  const Triangle *triangle = data;
  const Line line = { triangle->surface, csx_vec2_lerp (triangle->a, triangle->b, share),
                      csx_vec2_sub (triangle->c, triangle->b) };
  return csx_integrate_once (stretch_on_line, &line, 0, share);
}

static double
estimate_triangle (const Triangle *t)
{
  return fabs (csx_triangle_area2 (t->a, t->b, t->c)) *
         csx_integrate_once (stretch_across, t, 0, 1);
}

static double
refine_triangle (const Triangle *t, double estimate, guint depth)
{
  const CsxVec2 ab = csx_vec2_lerp (t->a, t->b, 0.5), bc = csx_vec2_lerp (t->b, t->c, 0.5),
                ca = csx_vec2_lerp (t->c, t->a, 0.5);
  const Triangle parts[] = { { t->surface, t->a, ab, ca },
                             { t->surface, ab, t->b, bc },
                             { t->surface, ca, bc, t->c },
                             { t->surface, ab, bc, ca } };
  double estimates[4], sum = 0, finer = 0;
  for (guint i = 0; i < 4; i++)
    sum += estimates[i] = estimate_triangle (&parts[i]);
  if (depth == MAX_TRIANGLE_DEPTH || fabs (sum - estimate) <= PRECISION * sum)
    return sum;
  for (guint i = 0; i < 4; i++)
    finer += refine_triangle (&parts[i], estimates[i], depth + 1);
  return finer;
}

static double
area_by_triangles (CsxParamSurface *surface, const CsxTriangulatedRegion *region)
{
  const CsxVec2 *vertices = region->vertices.items;
  double area = 0;
  for (gsize i = 0; i < region->indices.count; i += 3) {
    const guint32 *corner = region->indices.items + i;
    const Triangle triangle = { surface, vertices[corner[0]], vertices[corner[1]],
                                vertices[corner[2]] };
    area += refine_triangle (&triangle, estimate_triangle (&triangle), 1);
  }
  return area;
}

/**
 * csx_param_surface_get_area:
 * @self: a surface
 * @region: (nullable): the part that counts, or %NULL for the surface's own region
 *
 * Returns: the area of the exact surface, to about eight digits where it is smooth between its
 *   joints
 */
double
csx_param_surface_get_area (CsxParamSurface *self, CsxParamRegion *region)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && (!region || CSX_IS_PARAM_REGION (region)),
                        0);

  g_autoptr (CsxParamRegion) part =
      region ? g_object_ref (region) : csx_param_surface_get_region (self);
  return CSX_IS_TRIANGULATED_REGION (part)
             ? area_by_triangles (self, CSX_TRIANGULATED_REGION (part))
             : area_by_borders (self, part);
}
