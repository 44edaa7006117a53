/* The curves on faces between which a blend runs. */

#include "design/blend-edge.h"

#include "math/spline-space.h"
#include "surfaces/surface-private.h"
#include <csx/surface-curve.h>
#include <csx/tessellate.h>

#define N_PROBES 32

/* Shares of the edge's length. */
#define CLOSED_WITHIN 1e-5
#define ON_FACE_WITHIN 1e-3
#define SIDE_STEP 1e-3
#define JOINT_STEP 1e-7

/* The edge's direction is taken from a chord that reaches this far either way. A wide one spreads
 * the turn at a corner. */
#define SMOOTH_REACH (1.0 / 64)
#define CORNER_REACH (1.0 / 8)

/* The least turn, in radians, that makes a corner. */
#define CORNER_TURN 1e-3

G_DEFINE_FINAL_TYPE (CsxBlendEdge, csx_blend_edge, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  CsxBlendEdge *self = CSX_BLEND_EDGE (object);
  g_clear_object (&self->surface);
  g_clear_object (&self->curve);
  g_clear_object (&self->uv_curve);
  g_array_unref (self->joints);
  G_OBJECT_CLASS (csx_blend_edge_parent_class)->finalize (object);
}

static void
csx_blend_edge_class_init (CsxBlendEdgeClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
}

static void
csx_blend_edge_init (CsxBlendEdge *self)
{
  self->joints = csx_joints_new ();
}

static double
parameter_at (const CsxBlendEdge *self, double share)
{
  share = self->closed ? share - floor (share) : CLAMP (share, 0, 1);
  return csx_param_curve_parameter_at_length (self->curve, share * self->length);
}

static CsxVec3
point_at (const CsxBlendEdge *self, double share)
{
  return csx_curve_point (self->curve, parameter_at (self, share));
}

static CsxVec3
direction_between (const CsxBlendEdge *self, double from, double to)
{
  return csx_vec3_normalize (csx_vec3_sub (point_at (self, to), point_at (self, from)));
}

CsxEdgePlace
csx_blend_edge_at (const CsxBlendEdge *self, double share, gboolean spread)
{
  const double t = parameter_at (self, share);
  const CsxVec3 point = csx_curve_point (self->uv_curve ? self->uv_curve : self->curve, t);
  CsxEdgePlace place = { .uv = { point.x, point.y } };
  if (!self->uv_curve)
    csx_param_surface_find_closest (self->surface, NULL, &point, &place.uv);
  csx_param_surface_measure (self->surface, place.uv.x, place.uv.y, &place.local);

  const double taper = self->closed ? 1 : 4 * share * (1 - share);
  const double reach =
      JOINT_STEP + taper * (spread || self->has_corners ? CORNER_REACH : SMOOTH_REACH);
  place.left = csx_vec3_normalize (
      csx_vec3_cross (place.local.normal, direction_between (self, share - reach, share + reach)));
  return place;
}

/* By arc length, pieces that share a tangent also share their first derivative. */
static void
add_joint (CsxBlendEdge *self, double share, guint continuity)
{
  const gboolean is_corner =
      continuity == 0 &&
      csx_vec3_distance (direction_between (self, share - JOINT_STEP, share),
                         direction_between (self, share, share + JOINT_STEP)) > CORNER_TURN;
  const CsxJoint joint = { share, is_corner ? 0 : MAX (continuity, 1) };
  self->has_corners |= is_corner;
  g_array_append_val (self->joints, joint);
}

static void
find_joints (CsxBlendEdge *self)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_param_curve_get_joints (self->curve, joints);
  if (self->closed)
    add_joint (self, 0, 0);
  for (guint i = 0; i < joints->len; i++) {
    const CsxJoint *joint = csx_joint_at (joints, i);
    add_joint (self, csx_param_curve_length_at (self->curve, joint->t) / self->length,
               joint->continuity);
  }
}

/* Whether the face goes on for a distance to the left of a place. */
static gboolean
is_covered (const CsxBlendEdge *self, CsxParamRegion *region, const CsxEdgePlace *place,
            double distance)
{
  const CsxTangents tangents = { place->local.point, place->local.du, place->local.dv };
  const CsxVec2 step = csx_tangents_solve (&tangents, csx_vec3_scale (place->left, distance));
  double uv[2] = { place->uv.x + step.x, place->uv.y + step.y };
  CsxRect bounds;

  csx_param_region_get_bounds (region, &bounds);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const double period = csx_param_surface_get_period (self->surface, axis),
                 middle = csx_interval_lerp (csx_rect_get (&bounds, axis), 0.5);
    uv[axis] += period > 0 ? period * round ((middle - uv[axis]) / period) : 0;
  }
  return isfinite (uv[0] + uv[1]) && csx_param_region_contains (region, uv[0], uv[1]);
}

static gboolean
find_free_side (CsxBlendEdge *self, CsxFace *face, GError **error)
{
  g_autoptr (CsxParamRegion) region = csx_face_compute_region (face);
  int votes = 0;
  for (guint i = 0; i < N_PROBES; i++) {
    const double share = (i + 0.5) / N_PROBES, step = SIDE_STEP * self->length;
    const CsxEdgePlace place = csx_blend_edge_at (self, share, FALSE);
    const double distance = csx_vec3_distance (place.local.point, point_at (self, share));
    if (distance > ON_FACE_WITHIN * self->length)
      return csx_invalid (error, "the curve lies %.3g off the face", distance);
    if (csx_vec3_length (place.left) == 0)
      return csx_invalid (error, "the face has no normal along the edge, or the edge turns back");
    if (region)
      votes += is_covered (self, region, &place, -step) - is_covered (self, region, &place, step);
  }
  self->free_side = 4 * ABS (votes) < N_PROBES ? 0 : votes > 0 ? 1 : -1;
  return TRUE;
}

static CsxBlendEdge *
begin_edge (CsxFace *face, const CsxTransform *placement)
{
  CsxBlendEdge *self = g_object_new (CSX_TYPE_BLEND_EDGE, NULL);
  CsxParamSurface *surface = csx_face_get_surface (face);
  const gboolean mirrored = placement && csx_transform_determinant (placement) < 0;
  self->surface =
      placement ? csx_param_surface_transform (surface, placement) : g_object_ref (surface);
  self->reversed = csx_face_get_reversed (face) ? !mirrored : mirrored;
  return self;
}

static gboolean
finish_edge (CsxBlendEdge *self, CsxFace *face, GError **error)
{
  const CsxInterval domain = csx_curve_domain (self->curve);
  const CsxRect rect = csx_surface_domain (self->surface);
  const CsxVec3 marks[] = { csx_curve_point (self->curve, domain.min),
                            csx_curve_point (self->curve, domain.max),
                            csx_surface_point (self->surface, csx_rect_centre (&rect)) };
  self->length = csx_param_curve_get_length (self->curve);
  if (!(isfinite (self->length) && self->length > csx_fit_rounding (marks, G_N_ELEMENTS (marks))))
    return csx_invalid (error, "the edge has no length");
  self->closed = csx_vec3_distance (marks[0], marks[1]) <= CLOSED_WITHIN * self->length;
  if (!find_free_side (self, face, error))
    return FALSE;
  find_joints (self);
  return TRUE;
}

/**
 * csx_blend_edge_new:
 * @face: a face
 * @placement: (nullable): the map from the face's coordinates to the blend's
 * @uv_curve: a curve in the (u, v) of the face's surface, in either direction
 * @error: where to report an edge without length or without normals
 *
 * Says where a blend meets a face. From a border of the face, the blend leads away from the face.
 * From a curve within it, the blend leads toward its other edge.
 *
 * Returns: (transfer full): the edge, or %NULL with @error set
 */
CsxBlendEdge *
csx_blend_edge_new (CsxFace *face, const CsxTransform *placement, CsxParamCurve *uv_curve,
                    GError **error)
{
  g_return_val_if_fail (CSX_IS_FACE (face) && CSX_IS_PARAM_CURVE (uv_curve), NULL);

  g_autoptr (CsxBlendEdge) self = begin_edge (face, placement);
  self->uv_curve = g_object_ref (uv_curve);
  self->curve = csx_surface_curve_new (self->surface, uv_curve);
  if (!self->curve) {
    csx_invalid (error, "the edge's geometry is nested too deeply");
    return NULL;
  }
  return finish_edge (self, face, error) ? g_steal_pointer (&self) : NULL;
}

/**
 * csx_blend_edge_new_projected:
 * @face: a face
 * @placement: (nullable): the map from the face's coordinates to the blend's
 * @curve: a curve in the blend's coordinates, within a thousandth of its length of the surface
 * @error: where to report an unfit curve
 *
 * Like csx_blend_edge_new(), for a curve in space.
 *
 * Returns: (transfer full): the edge, or %NULL with @error set
 */
CsxBlendEdge *
csx_blend_edge_new_projected (CsxFace *face, const CsxTransform *placement, CsxParamCurve *curve,
                              GError **error)
{
  g_return_val_if_fail (CSX_IS_FACE (face) && CSX_IS_PARAM_CURVE (curve), NULL);

  g_autoptr (CsxBlendEdge) self = begin_edge (face, placement);
  self->curve = g_object_ref (curve);
  return finish_edge (self, face, error) ? g_steal_pointer (&self) : NULL;
}
