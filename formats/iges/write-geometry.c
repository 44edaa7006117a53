/* Curves and surfaces, as a small set of entities that other systems read well. */

#include "curves/conic.h"
#include "curves/curve-private.h"
#include "curves/line.h"
#include "iges/gaps.h"
#include "iges/spline-flags.h"
#include "iges/writer.h"
#include "math/plane.h"
#include "surfaces/round-surface.h"

#include <csx/csx.h>

#define TURN (2 * G_PI)
#define TURN_SLACK 1e-12

static int
write_line (CsxIgesWriter *self, CsxVec3 start, CsxVec3 end, const CsxIgesStyle *style)
{
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_LINE, 0, style);

  csx_iges_put_reals (self, (CsxVec3[]){ start, end }, 6);
  return csx_iges_end (self, &entry);
}

/* The entity's parameter starts at 0. The angles may fall. */
static int
write_arc (CsxIgesWriter *self, CsxParamCurve *circle, CsxInterval angles,
           const CsxIgesStyle *style)
{
  CsxTransform placement, frame;

  csx_conic_get_shape (CSX_CONIC (circle), &placement);
  const double sweep_sign = angles.min <= angles.max ? 1 : -1;
  const CsxVec3 normal = csx_vec3_scale (csx_vec3_cross (placement.x, placement.y), sweep_sign);
  const CsxVec3 start =
      csx_transform_vector (&placement, csx_vec3 (cos (angles.min), sin (angles.min), 0));
  const double radius = csx_vec3_length (placement.x), length = fabs (csx_interval_length (angles));
  const double sweep = length < TURN - TURN_SLACK ? length : 0;
  csx_transform_init_frame (&frame, &placement.origin, &normal, &start);

  const int matrix = csx_iges_write_matrix (self, &frame);
  CsxIgesEntry entry = csx_iges_begin (self, IGES_ARC, 0, style);
  entry.matrix = matrix;
  csx_iges_put_reals (
      self, (double[]){ 0, 0, 0, radius, 0, radius * cos (sweep), radius * sin (sweep) }, 7);
  return csx_iges_end (self, &entry);
}

static int
write_nurbs_curve (CsxIgesWriter *self, CsxParamCurve *curve, gboolean keep_parameter,
                   const CsxIgesStyle *style)
{
  g_autoptr (CsxNurbsCurve) nurbs = csx_fitter_make_curve (&self->fitter, curve, keep_parameter);
  gsize n_points, n_knots, n_weights;

  self->failed |= !nurbs;
  if (!nurbs)
    return 0;

  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (nurbs), &n_points);
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (nurbs), &n_knots);
  const double *weights = csx_nurbs_curve_get_weights (nurbs, &n_weights);
  const gboolean in_uv = style->status == CSX_IGES_UV_CHILD;
  CsxVec3 normal = { 0, 0, in_uv };
  const gboolean is_planar = in_uv || csx_iges_is_curve_planar (nurbs, &normal);
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_NURBS_CURVE, 0, style);
  csx_iges_put_integers (self, n_points - 1, n_knots - n_points - 1, is_planar,
                         csx_iges_is_curve_closed (nurbs), !weights, 0);
  csx_iges_put_reals (self, knots, n_knots);
  for (gsize i = 0; i < n_points; i++)
    csx_iges_put_reals (self, weights ? &weights[i] : &(double){ 1 }, 1);
  csx_iges_put_reals (self, points, 3 * n_points);
  csx_iges_put_reals (self,
                      (double[]){ knots[0], knots[n_knots - 1], normal.x, normal.y, normal.z }, 5);
  return csx_iges_end (self, &entry);
}

/* A 102 may not hold another. */
static void
write_members (CsxIgesWriter *self, CsxParamCurve *curve, CsxIgesStatus status, GArray *list)
{
  gsize count = 0;
  CsxParamCurve *const *members =
      CSX_IS_COMPOSITE_CURVE (curve)
          ? csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (curve), &count)
          : NULL;

  for (gsize i = 0; i < count; i++)
    write_members (self, members[i], status, list);
  if (!members) {
    const int pointer = csx_iges_write_curve (self, curve, &(CsxIgesStyle){ .status = status });
    g_array_append_val (list, pointer);
  }
}

/* The curve that pieces of pieces are cut from, and its parameters at the start and the end. */
static CsxParamCurve *
find_source (CsxParamCurve *curve, CsxInterval *ends)
{
  *ends = csx_curve_domain (curve);
  while (CSX_IS_CURVE_PIECE (curve)) {
    const CsxInterval domain = csx_curve_domain (curve);
    CsxInterval stretch;

    curve = csx_curve_piece_get_source (CSX_CURVE_PIECE (curve), &stretch.min, &stretch.max);
    *ends = csx_interval (
        csx_interval_lerp (stretch, (ends->min - domain.min) / csx_interval_length (domain)),
        csx_interval_lerp (stretch, (ends->max - domain.min) / csx_interval_length (domain)));
  }
  return curve;
}

int
csx_iges_write_curve (CsxIgesWriter *self, CsxParamCurve *curve, const CsxIgesStyle *style)
{
  CsxInterval ends;
  CsxParamCurve *source = find_source (curve, &ends);
  const gboolean in_uv = style->status == CSX_IGES_UV_CHILD;

  if (CSX_IS_LINE (source))
    return write_line (self, csx_curve_point (source, ends.min), csx_curve_point (source, ends.max),
                       style);
  /* Not every reader applies a matrix in (u, v). */
  if (!in_uv && csx_curve_is_circle (source))
    return write_arc (self, source, ends, style);
  if (!CSX_IS_COMPOSITE_CURVE (curve))
    return write_nurbs_curve (self, curve, in_uv, style);

  g_autoptr (GArray) list = csx_iges_list_new ();
  write_members (self, curve, in_uv ? CSX_IGES_UV_CHILD : CSX_IGES_CHILD, list);
  const int count = (int) list->len;
  return csx_iges_write_list (self, IGES_COMPOSITE_CURVE, 0, style,
                              g_array_prepend_val (list, count));
}

/* Writes a curve that covers @range, and gives the entity's parameter as x + y t. */
static int
write_profile (CsxIgesWriter *self, CsxParamCurve *curve, CsxInterval range, CsxVec2 *map)
{
  *map = csx_vec2 (0, 1);
  if (CSX_IS_LINE (curve)) {
    *map = csx_vec2_scale (csx_vec2 (-range.min, 1), 1 / csx_interval_length (range));
    return write_line (self, csx_curve_point (curve, range.min), csx_curve_point (curve, range.max),
                       CSX_IGES_STATUS (CHILD));
  }
  if (!csx_curve_is_circle (curve))
    return write_nurbs_curve (self, curve, TRUE, CSX_IGES_STATUS (CHILD));
  map->x = -range.min;
  return write_arc (self, curve, range, CSX_IGES_STATUS (CHILD));
}

/* A profile, and the angles by which it is turned about an axis. */
typedef struct {
  CsxParamCurve *profile;
  CsxVec3 origin, axis;
  CsxAxis angle_axis; /* the parameter of the face that is the angle */
} Lathe;

/* Turning the axis over turns the normal over. The entity's angle starts at 0. */
static int
write_revolution (CsxIgesWriter *self, const Lathe *lathe, const CsxRect *bounds, gboolean flip,
                  CsxTransform *uv_map)
{
  const CsxInterval angles = csx_rect_get (bounds, lathe->angle_axis);
  const double sense = flip != (lathe->angle_axis == CSX_AXIS_U) ? -1 : 1;
  const double start = sense > 0 ? angles.min : angles.max;
  CsxTransform turn;
  CsxVec2 along;

  csx_transform_init_rotation (&turn, &lathe->origin, &lathe->axis, start);
  g_autoptr (CsxParamCurve) turned = csx_param_curve_transform (lathe->profile, &turn);
  const int profile = write_profile (
      self, turned, csx_rect_get (bounds, csx_axis_other (lathe->angle_axis)), &along);
  const CsxVec3 tip = csx_vec3_add_scaled (lathe->origin, csx_vec3_normalize (lathe->axis),
                                           sense * MAX (1, csx_vec3_length (lathe->origin)));
  const int axis = write_line (self, lathe->origin, tip, CSX_IGES_STATUS (CHILD));

  *uv_map = (CsxTransform){
    .x.x = along.y, .y.y = sense, .z.z = 1, .origin = { along.x, -sense * start, 0 }
  };
  if (lathe->angle_axis == CSX_AXIS_U)
    CSX_SWAP (uv_map->x, uv_map->y);

  const CsxIgesEntry entry = csx_iges_begin (self, IGES_REVOLUTION, 0, CSX_IGES_STATUS (CHILD));
  csx_iges_put_integers (self, axis, profile);
  csx_iges_put_reals (self, (double[]){ 0, MIN (csx_interval_length (angles), TURN) }, 2);
  return csx_iges_end (self, &entry);
}

/* The line or the circle at u = 0, with v as its parameter. NULL for the other round shapes. */
static CsxParamCurve *
make_meridian (CsxParamSurface *surface, Lathe *lathe)
{
  const CsxRoundSurface *round = CSX_ROUND_SURFACE (surface);
  const CsxTransform frame = round->placement;
  const CsxRoundShape shape = round->shape;
  CsxVec3 ends[2];

  if (!csx_transform_is_similarity (&frame, NULL))
    return NULL;
  lathe->origin = frame.origin;
  lathe->axis = csx_vec3_cross (frame.x, frame.y);
  lathe->angle_axis = CSX_AXIS_U;
  if (shape == CSX_ROUND_CYLINDER || shape == CSX_ROUND_CONE) {
    csx_param_surface_evaluate (surface, 0, 0, &ends[0]);
    csx_param_surface_evaluate (surface, 0, 1, &ends[1]);
    return csx_line_new (&ends[0], &ends[1]);
  }

  const gboolean is_torus = shape == CSX_ROUND_TORUS;
  const CsxTransform plane = { frame.x, frame.z, frame.y,
                               csx_vec3_add_scaled (frame.origin, frame.x,
                                                    is_torus ? round->radius : 0) };
  return is_torus || shape == CSX_ROUND_SPHERE
             ? csx_circle_new (&plane, is_torus ? round->tube_radius : round->radius,
                               &(CsxInterval){ 0, TURN }, NULL)
             : NULL;
}

/* To flip it, it is swept from the far end. */
static int
write_extrusion (CsxIgesWriter *self, CsxParamCurve *profile, CsxVec3 direction, gboolean flip,
                 CsxTransform *uv_map)
{
  const CsxInterval domain = csx_curve_domain (profile);
  const CsxVec3 start = csx_curve_point (profile, domain.min),
                offset = csx_vec3_scale (direction, flip);
  const CsxVec3 end = flip ? start : csx_vec3_add (start, direction);
  CsxTransform shift;
  CsxVec2 unused;

  csx_transform_init_translation (&shift, &offset);
  g_autoptr (CsxParamCurve) moved = csx_param_curve_transform (profile, &shift);
  const int curve = write_profile (self, moved, domain, &unused);
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_EXTRUSION, 0, CSX_IGES_STATUS (CHILD));
  *uv_map = (CsxTransform){ .x.x = 1, .y.y = flip ? -1 : 1, .z.z = 1, .origin.y = flip };
  csx_iges_put_integer (self, curve);
  csx_iges_put_reals (self, &end, 3);
  return csx_iges_end (self, &entry);
}

/* To flip it, u and v change places. */
static int
write_nurbs_surface (CsxIgesWriter *self, CsxNurbsSurface *nurbs, gboolean flip,
                     CsxTransform *uv_map)
{
  csx_transform_init_identity (uv_map);
  *uv_map = flip ? CSX_SWAP_UV : *uv_map;
  self->failed |= !nurbs;
  if (!nurbs)
    return 0;

  const CsxNetView net = csx_net_view (nurbs, flip);
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_NURBS_SURFACE, 0, CSX_IGES_STATUS (CHILD));
  csx_iges_put_integers (self, net.count[0] - 1, net.count[1] - 1, net.degree[0], net.degree[1],
                         csx_iges_is_surface_closed (nurbs, flip ? CSX_AXIS_V : CSX_AXIS_U),
                         csx_iges_is_surface_closed (nurbs, flip ? CSX_AXIS_U : CSX_AXIS_V),
                         !net.weights, 0, 0);
  csx_iges_put_reals (self, net.knots[0], net.n_knots[0]);
  csx_iges_put_reals (self, net.knots[1], net.n_knots[1]);
  for (gsize i = 0; i < net.count[0] * net.count[1]; i++)
    csx_iges_put_reals (
        self, net.weights ? &net.weights[csx_net_view_index (&net, i)] : &(double){ 1 }, 1);
  for (gsize i = 0; i < net.count[0] * net.count[1]; i++)
    csx_iges_put_reals (self, &net.points[csx_net_view_index (&net, i)], 3);
  csx_iges_put_reals (self, net.range, 4);
  return csx_iges_end (self, &entry);
}

static int
write_offset (CsxIgesWriter *self, CsxOffsetSurface *offset, const CsxRect *bounds, gboolean flip,
              CsxTransform *uv_map)
{
  double distance;
  CsxParamSurface *source = csx_offset_surface_get_source (offset, &distance);
  g_autoptr (CsxNurbsSurface) nurbs = csx_fitter_make_surface (&self->fitter, source, bounds);
  const int base = write_nurbs_surface (self, nurbs, flip, uv_map);
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_OFFSET_SURFACE, 0, CSX_IGES_STATUS (CHILD));
  CsxRect domain;
  CsxVec3 jet[3];

  csx_param_surface_get_domain (source, &domain);
  csx_param_surface_derivatives (source, csx_interval_lerp (domain.u, 0.5),
                                 csx_interval_lerp (domain.v, 0.5), 1, jet);
  const CsxVec3 normal = csx_vec3_normalize (csx_vec3_cross (jet[1 + flip], jet[2 - flip]));
  csx_iges_put_reals (self, (double[]){ normal.x, normal.y, normal.z, flip ? -distance : distance },
                      4);
  csx_iges_put_integer (self, base);
  return csx_iges_end (self, &entry);
}

/* 0 if no entity but a NURBS will do. */
static int
write_exact_kind (CsxIgesWriter *self, CsxParamSurface *surface, CsxRect bounds, gboolean flip,
                  CsxTransform *uv_map)
{
  Lathe lathe = { .angle_axis = CSX_AXIS_V };
  g_autoptr (CsxParamCurve) meridian =
      CSX_IS_ROUND_SURFACE (surface) ? make_meridian (surface, &lathe) : NULL;
  CsxVec3 direction;
  double distance;

  lathe.profile =
      CSX_IS_REVOLUTION (surface)
          ? csx_revolution_get_profile (CSX_REVOLUTION (surface), &lathe.origin, &lathe.axis)
          : meridian;
  if (lathe.profile)
    return write_revolution (self, &lathe, &bounds, flip, uv_map);

  CsxParamCurve *profile = CSX_IS_EXTRUSION (surface)
                               ? csx_extrusion_get_profile (CSX_EXTRUSION (surface), &direction)
                               : NULL;
  if (profile && csx_curve_is_circle (profile))
    return write_extrusion (self, profile, direction, flip, uv_map);
  if (CSX_IS_OFFSET_SURFACE (surface) && CSX_IS_NURBS_SURFACE (csx_offset_surface_get_source (
                                             CSX_OFFSET_SURFACE (surface), &distance)))
    return write_offset (self, CSX_OFFSET_SURFACE (surface), &bounds, flip, uv_map);
  return 0;
}

int
csx_iges_write_surface (CsxIgesWriter *self, const CsxFace *face, gboolean flip,
                        CsxTransform *uv_map)
{
  const CsxRect bounds = csx_face_get_uv_bounds (face);
  const int exact = write_exact_kind (self, face->surface, bounds, flip, uv_map);
  g_autoptr (CsxNurbsSurface) nurbs =
      exact ? NULL : csx_fitter_make_surface (&self->fitter, face->surface, &bounds);
  const double gap = csx_iges_measure_gap (face, nurbs ? CSX_PARAM_SURFACE (nurbs) : face->surface);

  self->widest_gap = MAX (self->widest_gap, gap);
  return exact ? exact : write_nurbs_surface (self, nurbs, flip, uv_map);
}
