/* Surfaces that are swept from curves or offset from others. */

#include "curves/chains.h"
#include "curves/curve-private.h"
#include "iges/reader.h"

#include <csx/csx.h>

#define MAX_OFFSETS 4 /* of one unbounded surface */

/* A turn that is this near to a full one is full. */
#define TURN_SLACK 1e-5
#define ROUNDED_TURN_SLACK 1e-2 /* as in 6.29 */

/* A new reference to a curve that a surface is swept from. A gap in it would become a wall. */
static CsxParamCurve *
make_profile (CsxIgesReader *self, const CsxIgesEntity *entity, gsize index, GError **error)
{
  CsxParamCurve *curve = csx_iges_get_curve (self, entity, index, error);
  g_autoptr (GPtrArray) chains = curve ? csx_curve_find_chains (curve) : NULL;

  if (chains && chains->len == 1) {
    csx_iges_note (self, CSX_NOTE_REPAIRED, entity, "the members of its curve were put in order");
    return g_object_ref (chains->pdata[0]);
  }
  if (chains)
    csx_iges_note (self, CSX_NOTE_WARNING, entity, "its curve has gaps, which the surface spans");
  return curve ? g_object_ref (curve) : NULL;
}

static CsxParamCurve *
make_rail (CsxIgesReader *self, const CsxIgesEntity *entity, gsize index, GError **error)
{
  const CsxIgesEntity *rail = csx_iges_find (self, csx_iges_int (entity, index));
  CsxVec3 point;

  if (rail && rail->number == IGES_POINT)
    return csx_iges_get_vector (self, entity, index, IGES_POINT, &point, error)
               ? csx_line_new (&point, &point)
               : NULL;

  g_autoptr (CsxParamCurve) curve = make_profile (self, entity, index, error);
  if (!rail || !curve)
    return NULL;
  /* Form 0 pairs the rails by their length, which lines and circles already run by. */
  if (entity->form == 0 && rail->number != IGES_ARC && rail->number != IGES_LINE)
    return csx_arc_length_curve_new (curve);
  return g_steal_pointer (&curve);
}

CSX_IGES_BUILDER (ruled)
{
  g_autoptr (CsxParamCurve) first = make_rail (self, entity, 1, error);
  g_autoptr (CsxParamCurve) second = first ? make_rail (self, entity, 2, error) : NULL;
  if (!second)
    return NULL;

  g_autoptr (CsxParamCurve) turned =
      csx_iges_int (entity, 3) == 1 ? csx_param_curve_reverse (second) : NULL;
  return csx_ruled_surface_new (first, turned ? turned : second);
}

CSX_IGES_BUILDER (revolution)
{
  CsxParamCurve *line = csx_iges_get_curve (self, entity, 1, error);
  g_autoptr (CsxParamCurve) profile = line ? make_profile (self, entity, 2, error) : NULL;
  if (!profile)
    return NULL;

  const CsxInterval ends = csx_curve_domain (line);
  const CsxVec3 origin = csx_curve_point (line, ends.min);
  const CsxVec3 axis = csx_vec3_sub (csx_curve_point (line, ends.max), origin);
  CsxInterval angles = { csx_iges_real (entity, 3), csx_iges_real (entity, 4) };
  if (angles.max <= angles.min) {
    angles.max += 2 * G_PI;
    entity->repair = "its end angle was not beyond its start, and got a whole turn more";
  }
  if (csx_interval_length (angles) > 2 * G_PI + ROUNDED_TURN_SLACK)
    entity->repair = "its angles, in radians, span more than a turn, and were cut to one";
  if (csx_interval_length (angles) > 2 * G_PI - TURN_SLACK)
    angles.max = angles.min + 2 * G_PI;
  return csx_revolution_new (profile, &origin, &axis, &angles, error);
}

CSX_IGES_BUILDER (extrusion)
{
  g_autoptr (CsxParamCurve) profile = make_profile (self, entity, 1, error);
  if (!profile)
    return NULL;

  const CsxVec3 start = csx_curve_point (profile, csx_curve_domain (profile).min);
  const CsxVec3 direction = csx_vec3_sub (csx_iges_vec3 (entity, 2), start);
  return csx_extrusion_new (profile, &direction, error);
}

/* The entity's vector tells the positive side, in the middle of the domain or else at (0, 0). */
static CsxParamSurface *
make_offset (const CsxIgesEntity *entity, CsxParamSurface *base, gboolean unbounded, GError **error)
{
  CsxRect domain;
  CsxVec3 jet[3];

  csx_param_surface_get_domain (base, &domain);
  csx_param_surface_derivatives (base, unbounded ? 0 : csx_interval_lerp (domain.u, 0.5),
                                 csx_interval_lerp (domain.v, 0.5), 1, jet);
  /* Some exporters write any vector here, so only one that is clearly opposed counts. */
  const double side = csx_vec3_dot (csx_vec3_normalize (csx_vec3_cross (jet[1], jet[2])),
                                    csx_vec3_normalize (csx_iges_vec3 (entity, 1)));
  return csx_offset_surface_new (base, (side < -0.9 ? -1 : 1) * csx_iges_real (entity, 4), error);
}

static CsxParamSurface *
get_surface (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  if (entity->type->role != CSX_IGES_SURFACE)
    return csx_iges_invalid (error, "entity %u, of type %d, is no surface", entity->pointer,
                             entity->number);
  return csx_iges_build (self, entity, error);
}

CSX_IGES_BUILDER (offset_surface)
{
  CsxIgesEntity *base = csx_iges_follow (self, entity, 5, 0, error);
  CsxParamSurface *surface = base ? get_surface (self, base, error) : NULL;

  return surface ? make_offset (entity, surface, FALSE, error) : NULL;
}

const CsxIgesEntity *
csx_iges_get_base (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  for (guint i = 0; i < MAX_OFFSETS && entity->number == IGES_OFFSET_SURFACE; i++) {
    const CsxIgesEntity *base = csx_iges_follow (self, entity, 5, 0, NULL);
    entity = base ? base : entity;
  }
  return entity;
}

gboolean
csx_iges_is_unbounded (const CsxIgesEntity *base)
{
  return base->type->role == CSX_IGES_SURFACE && !base->type->build;
}

/* Builds a plane, a cylinder or a cone, or an offset of one, large enough for a face. */
static CsxParamSurface *
make_to_fit (const CsxIgesReader *self, const CsxIgesEntity *entity, const CsxExtent *extent,
             GError **error)
{
  CsxTransform matrix, inverse;

  if (!csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return NULL;
  if (!csx_transform_invert (&matrix, &inverse))
    return csx_iges_invalid (error, "the matrix of entity %u flattens it", entity->pointer);

  g_autofree CsxVec3 *points = g_new (CsxVec3, extent->points.len);
  CsxExtent local = *extent;
  local.points.at = points;
  for (guint i = 0; i < extent->points.len; i++)
    points[i] = csx_transform_point (&inverse, extent->points.at[i]);
  if (entity->number != IGES_OFFSET_SURFACE)
    return csx_iges_map (csx_iges_make_unbounded (self, entity, &local, error), &matrix);

  g_autoptr (CsxParamSurface) base =
      make_to_fit (self, csx_iges_find (self, csx_iges_int (entity, 5)), &local, error);
  return base ? csx_iges_map (make_offset (entity, base, TRUE, error), &matrix) : NULL;
}

gboolean
csx_iges_make_carrier (CsxIgesReader *self, CsxIgesEntity *entity, const CsxExtent *extent,
                       CsxIgesCarrier *carrier, GError **error)
{
  const CsxIgesEntity *base = csx_iges_get_base (self, entity);

  csx_iges_get_uv_map (base, carrier);
  carrier->surface = NULL;
  if (csx_iges_is_unbounded (base))
    carrier->surface = make_to_fit (self, entity, extent, error);
  else
    g_set_object (&carrier->surface, get_surface (self, entity, error));
  return carrier->surface != NULL;
}
