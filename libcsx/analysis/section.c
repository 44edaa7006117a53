#include "analysis/section.h"

#include "analysis/extremes.h"
#include "analysis/shape-fit.h"
#include "curves/curve-private.h"
#include "math/quadrature.h"
#include "model/model-private.h"

#include <csx/error.h>
#include <csx/wire.h>

#define AREA_PRECISION 1e-10

/**
 * CsxSection:
 *
 * The curves in which a plane cuts a model.
 */
G_DEFINE_FINAL_TYPE (CsxSection, csx_section, G_TYPE_OBJECT)

static void
csx_section_finalize (GObject *object)
{
  CsxSection *self = CSX_SECTION (object);

  csx_array_foreach (chain, &self->chains) {
    csx_array_foreach (stroke, &chain->strokes)
      g_object_unref (stroke->curve);
    csx_array_clear (&chain->strokes);
  }
  csx_array_clear (&self->chains);
  G_OBJECT_CLASS (csx_section_parent_class)->finalize (object);
}

static void
csx_section_class_init (CsxSectionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_section_finalize;
}

static void
csx_section_init (CsxSection *self)
{
}

typedef struct {
  CsxParamCurve *curve;
  CsxVec3 centre, normal;
} Sweep;

static double
sweep_rate (double t, gconstpointer data)
{
  const Sweep *self = data;
  CsxVec3 jet[2];

  csx_param_curve_derivatives (self->curve, t, 1, jet);
  return csx_vec3_dot (csx_vec3_cross (csx_vec3_sub (jet[0], self->centre), jet[1]), self->normal) /
         2;
}

/* By Green's theorem, with straight lines across the gaps between strokes. */
static double
measure_loop (const CsxChain *chain, CsxVec3 normal)
{
  const CsxVec3 centre = csx_stroke_get_end (&csx_array_last (&chain->strokes), 1);
  g_autoptr (GArray) joints = g_array_new (FALSE, FALSE, sizeof (CsxJoint));
  CsxVec3 last = centre;
  double area = 0;

  csx_array_foreach (stroke, &chain->strokes) {
    const Sweep sweep = { stroke->curve, centre, normal };
    CsxInterval range = csx_curve_domain (stroke->curve);

    g_array_set_size (joints, 0);
    csx_param_curve_get_joints (stroke->curve, joints);
    for (guint i = 0; i < joints->len; range.min = g_array_index (joints, CsxJoint, i++).t)
      area +=
          csx_integrate_once (sweep_rate, &sweep, range.min, g_array_index (joints, CsxJoint, i).t);
    area += stroke->shape.radius > 0
                ? csx_integrate (sweep_rate, &sweep, range.min, range.max, AREA_PRECISION, NULL)
                : csx_integrate_once (sweep_rate, &sweep, range.min, range.max);
    area += csx_vec3_dot (csx_triangle_area_vector (centre, last, csx_stroke_get_end (stroke, 0)),
                          normal) /
            2;
    last = csx_stroke_get_end (stroke, 1);
  }
  return area;
}

static void
add_chain (CsxSection *self, const CsxCut *cut, const CsxTrails *trails, const CsxTrail *trail)
{
  CsxChain chain = { .is_closed = trail->is_closed };

  csx_cut_draw_chain (cut, trail->links.at, trail->links.len, &chain);
  if (chain.strokes.len == 0)
    return;
  csx_array_push (&self->chains, chain);
  csx_array_foreach (stroke, &chain.strokes)
    self->length += csx_param_curve_get_length (stroke->curve);

  const double area = trail->is_closed ? measure_loop (&chain, self->frame.z) : NAN;
  self->area +=
      trail->is_of_solid ? area : (csx_trails_is_hole (trails, trail, cut) ? -1 : 1) * fabs (area);
}

/* The exact range of the model along the plane's normal, counted from the origin. */
static CsxInterval
measure_range (const CsxCut *cut)
{
  const CsxLocator *locator = cut->locator;
  const CsxTransform onto_x = {
    { cut->frame.z.x, 0, 0 }, { cut->frame.z.y, 0, 0 }, { cut->frame.z.z, 0, 0 }, { 0, 0, 0 }
  };
  CsxBox box = csx_box_empty ();

  csx_array_foreach (facet, &locator->facets)
    for (guint i = 0; i < 3 && csx_facet_get_dimension (facet) == 2; i++)
      csx_box_add (&box, csx_transform_point (&onto_x, locator->positions.at[facet->corners[i]]));
  csx_array_foreach (run, &locator->runs) {
    CsxTransform map;

    csx_transform_compose (&onto_x, &locator->placed.at[run->placed].transform, &map);
    if (run->brep)
      csx_box_add_face (&box, run->brep, run->face, &map);
  }
  return csx_interval (box.min.x, box.max.x);
}

static double
drop_rounding (const CsxCut *cut, double level)
{
  return fabs (level) > cut->rounding ? level : 0;
}

static gboolean
check_reach (const CsxCut *cut, GError **error)
{
  const CsxVec3 normal = cut->frame.z;
  const CsxInterval range = measure_range (cut);
  const double level = csx_vec3_dot (cut->frame.origin, normal),
               sign = normal.x + normal.y + normal.z;
  const char *axis = fabs (normal.x) == 1   ? "x"
                     : fabs (normal.y) == 1 ? "y"
                     : fabs (normal.z) == 1 ? "z"
                                            : NULL;

  if (range.min > range.max)
    g_set_error_literal (error, CSX_ERROR, CSX_ERROR_EMPTY, "there are no faces to cut");
  else if (level >= range.min - cut->rounding && level <= range.max + cut->rounding)
    return TRUE;
  else if (axis)
    g_set_error (error, CSX_ERROR, CSX_ERROR_EMPTY,
                 "the plane misses the model, whose %s runs from %.7g to %.7g", axis,
                 drop_rounding (cut, MIN (sign * range.min, sign * range.max)),
                 drop_rounding (cut, MAX (sign * range.min, sign * range.max)));
  else
    g_set_error (error, CSX_ERROR, CSX_ERROR_EMPTY,
                 "the plane misses the model, which lies from %.7g to %.7g along its normal",
                 range.min - level, range.max - level);
  return FALSE;
}

/* Drawings have z up; those that look along z have x to the right. */
static CsxTransform
frame_for_drawing (const CsxVec3 *point, const CsxVec3 *normal)
{
  const CsxVec3 right = csx_vec3_cross (csx_vec3 (0, 0, 1), *normal);
  CsxTransform frame;

  csx_transform_init_frame (&frame, point, normal, &right);
  frame.origin = csx_vec3_scale (frame.z, csx_vec3_dot (*point, frame.z));
  return frame;
}

/**
 * csx_locator_compute_section:
 * @self: a locator
 * @point: a point of the plane
 * @normal: its normal, of any length but 0. Drawings are seen from that side
 * @error: %CSX_ERROR_EMPTY, with the model's range, if the plane lies beyond that
 *
 * Cuts the exact faces, and the polygons of meshes. A face in the plane counts as cut. Where the
 * plane only touches in a point or a line, or passes between parts, there is no curve.
 *
 * Returns: (transfer full) (nullable): the section, or %NULL on error
 */
CsxSection *
csx_locator_compute_section (CsxLocator *self, const CsxVec3 *point, const CsxVec3 *normal,
                             GError **error)
{
  g_return_val_if_fail (CSX_IS_LOCATOR (self) && point && csx_vec3_is_finite (*point), NULL);
  g_return_val_if_fail (normal && csx_vec3_is_finite (*normal) && csx_vec3_length (*normal) > 0,
                        NULL);

  const CsxCut cut = { self, frame_for_drawing (point, normal), csx_locator_get_rounding (self) };
  g_autoptr (CsxSection) section = g_object_new (CSX_TYPE_SECTION, NULL);
  csx_auto_array CsxLinkArray links = { 0 };
  g_auto (CsxTrails) trails = { 0 };

  section->frame = cut.frame;
  section->unit = self->model->unit;
  csx_cut_find_links (&cut, &links);
  csx_trails_init (&trails, &cut, &links);
  csx_array_foreach (trail, &trails)
    add_chain (section, &cut, &trails, trail);
  return section->chains.len > 0 || check_reach (&cut, error) ? g_steal_pointer (&section) : NULL;
}

/**
 * csx_section_get_n_loops:
 * @self: a section
 *
 * Returns: the number of its unbroken outlines, closed or not
 */
guint
csx_section_get_n_loops (CsxSection *self)
{
  g_return_val_if_fail (CSX_IS_SECTION (self), 0);

  return self->chains.len;
}

/**
 * csx_section_get_length:
 * @self: a section
 *
 * Returns: the length of all its curves
 */
double
csx_section_get_length (CsxSection *self)
{
  g_return_val_if_fail (CSX_IS_SECTION (self), NAN);

  return self->length;
}

/**
 * csx_section_get_area:
 * @self: a section
 *
 * Returns: the area within its loops, less their holes; NaN unless all close
 */
double
csx_section_get_area (CsxSection *self)
{
  g_return_val_if_fail (CSX_IS_SECTION (self), NAN);

  return self->area;
}

/**
 * csx_section_to_model:
 * @self: a section
 *
 * Gives its curves where they lie in space: lines, circles, ellipses, and cubic splines within a
 * millionth of the part's size.
 *
 * Returns: (transfer full): a model with a group of wires for each loop
 */
CsxModel *
csx_section_to_model (CsxSection *self)
{
  g_return_val_if_fail (CSX_IS_SECTION (self), NULL);

  CsxModel *model = csx_model_new (self->unit);
  for (guint32 i = 0; i < self->chains.len; i++) {
    g_autoptr (CsxGroup) group = csx_group_new ();
    g_autofree char *name = g_strdup_printf ("loop %u", i + 1);

    csx_array_foreach (stroke, &self->chains.at[i].strokes) {
      g_autoptr (CsxWire) wire = csx_wire_new (stroke->curve);
      csx_group_add (group, CSX_NODE (wire));
    }
    csx_node_set_name (CSX_NODE (group), name);
    csx_group_add (model->root, CSX_NODE (group));
  }
  return model;
}
