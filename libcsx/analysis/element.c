/* A vertex, an edge, a face or a part at one place in a model, as something to measure. */

#include "analysis/shape-fit.h"
#include "math/measure.h"
#include "model/mapped-copy.h"
#include "model/model-private.h"
#include "topology/brep-private.h"

#include <csx/element.h>
#include <csx/instance.h>
#include <csx/point.h>
#include <csx/wire.h>

/* Axes within this many degrees are parallel. */
#define PARALLEL 1e-3

struct _CsxElement {
  GObject parent_instance;

  CsxModel *model;
  CsxShape shape;
  double length;
  gboolean is_curve, is_face;
};

/**
 * CsxElement:
 *
 * One occurrence of a vertex, an edge, a face, a solid or any node, in the model's coordinates.
 */
G_DEFINE_FINAL_TYPE (CsxElement, csx_element, G_TYPE_OBJECT)

static void
csx_element_finalize (GObject *object)
{
  g_clear_object (&CSX_ELEMENT (object)->model);
  G_OBJECT_CLASS (csx_element_parent_class)->finalize (object);
}

static void
csx_element_class_init (CsxElementClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_element_finalize;
}

static void
csx_element_init (CsxElement *self)
{
  self->model = csx_model_new (CSX_UNIT_NONE);
  self->length = NAN;
}

static CsxShape
recognise_lone_face (CsxModel *model)
{
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, NULL, NULL, NULL, NULL);
  CsxShape shape = { .kind = CSX_SHAPE_FREE_FORM };

  if (breps && breps->len == 1)
    csx_brep_recognise_face (breps->pdata[0], 0, &shape);
  return shape;
}

/* @known is the shape of the node before the transform, or NULL. */
static CsxElement *
make_element (CsxNode *node, const CsxTransform *transform, const CsxShape *known)
{
  CsxElement *self = g_object_new (CSX_TYPE_ELEMENT, NULL);
  const gboolean is_lone = CSX_IS_FACE (node) || CSX_IS_WIRE (node) || CSX_IS_POINT (node);
  CsxTransform identity;
  double scale;

  csx_transform_init_identity (&identity);
  transform = transform ? transform : &identity;

  g_autoptr (CsxNode) placed =
      is_lone ? csx_node_bake (node, transform) : CSX_NODE (csx_instance_new (node, transform));
  csx_group_add (self->model->root, placed);
  self->is_face = CSX_IS_FACE (node);
  self->is_curve = CSX_IS_WIRE (node);
  if (self->is_curve)
    self->length = csx_param_curve_get_length (csx_wire_get_curve (CSX_WIRE (placed)));

  if (known && known->kind != CSX_SHAPE_FREE_FORM &&
      csx_transform_is_similarity (transform, &scale)) {
    self->shape = csx_shape_move (*known, transform, scale);
  } else if (self->is_curve) {
    csx_param_curve_recognise (csx_wire_get_curve (CSX_WIRE (placed)), 0, &self->shape);
  } else if (self->is_face) {
    self->shape = recognise_lone_face (self->model);
  } else if (CSX_IS_POINT (node)) {
    self->shape = (CsxShape){ CSX_SHAPE_POINT, .frame = identity };
    csx_point_get_position (CSX_POINT (placed), &self->shape.frame.origin);
  }
  return self;
}

/**
 * csx_element_new_for_node:
 * @node: any node, such as a part, a mesh or a curve
 * @transform: (nullable): from its coordinates to the model's
 *
 * Returns: (transfer full): an element for all that the node holds
 */
CsxElement *
csx_element_new_for_node (CsxNode *node, const CsxTransform *transform)
{
  g_return_val_if_fail (CSX_IS_NODE (node), NULL);

  return make_element (node, transform, NULL);
}

static CsxNode *
gather_shells (const CsxBrep *brep, guint32 first, guint32 count)
{
  CsxGroup *group = csx_group_new ();

  for (guint32 i = first; i < first + count; i++)
    csx_shell_foreach_face (face, brep, &brep->shells.at[i])
      csx_group_add (group, CSX_NODE (brep->faces.at[*face].public.face));
  csx_group_set_solid (group, brep->shells.at[first].public.closed);
  return CSX_NODE (group);
}

static CsxNode *
make_node (CsxBrep *brep, CsxElementKind kind, guint index, CsxShape *shape)
{
  g_autoptr (CsxParamCurve) curve = NULL;

  switch (kind) {
  case CSX_ELEMENT_VERTEX:
    return CSX_NODE (csx_point_new (&brep->vertices.at[index].point));
  case CSX_ELEMENT_EDGE:
    csx_brep_recognise_edge (brep, index, shape);
    curve = csx_brep_compute_edge_curve (brep, index);
    return curve ? CSX_NODE (csx_wire_new (curve)) : CSX_NODE (csx_group_new ());
  case CSX_ELEMENT_FACE:
    csx_brep_recognise_face (brep, index, shape);
    return g_object_ref (CSX_NODE (brep->faces.at[index].public.face));
  case CSX_ELEMENT_SHELL:
    return gather_shells (brep, index, 1);
  default:
    return gather_shells (brep, brep->solids.at[index].first_shell,
                          brep->solids.at[index].n_shells);
  }
}

/**
 * csx_element_new:
 * @brep: the boundary representation of a part
 * @kind: a vertex, an edge, a face, a shell or a solid
 * @index: that of one of that kind
 * @transform: (nullable): from the part's coordinates to the model's
 *
 * Returns: (transfer full): an element
 */
CsxElement *
csx_element_new (CsxBrep *brep, CsxElementKind kind, guint index, const CsxTransform *transform)
{
  g_return_val_if_fail (CSX_IS_BREP (brep) && index < csx_brep_count (brep, kind), NULL);
  g_return_val_if_fail (
      kind != CSX_ELEMENT_OPEN_EDGE && kind != CSX_ELEMENT_USE && kind != CSX_ELEMENT_LOOP, NULL);

  CsxShape shape = { .kind = CSX_SHAPE_FREE_FORM };
  g_autoptr (CsxNode) node = make_node (brep, kind, index, &shape);
  return make_element (node, transform, &shape);
}

/**
 * csx_element_get_model:
 * @self: an element
 *
 * Gives it as a model of its own, for csx_model_compute_measures() and the like.
 *
 * Returns: (transfer none): a model without a unit, which must not be changed
 */
CsxModel *
csx_element_get_model (CsxElement *self)
{
  g_return_val_if_fail (CSX_IS_ELEMENT (self), NULL);

  return self->model;
}

/**
 * csx_element_get_shape:
 * @self: an element
 * @shape: (out caller-allocates): what it is; free-form for all but points, curves and faces
 *
 * Says what the element is.
 */
void
csx_element_get_shape (CsxElement *self, CsxShape *shape)
{
  g_return_if_fail (CSX_IS_ELEMENT (self) && shape != NULL);

  *shape = self->shape;
}

/**
 * csx_element_get_length:
 * @self: an element
 *
 * Returns: the length of an edge or a curve, and else NaN
 */
double
csx_element_get_length (CsxElement *self)
{
  g_return_val_if_fail (CSX_IS_ELEMENT (self), NAN);

  return self->length;
}

/* The direction of an element, and whether that is the normal of a plane or else along a line. */
typedef struct {
  CsxVec3 direction;
  gboolean is_normal;
} Bearing;

static Bearing
find_bearing (const CsxElement *self, CsxLocator *locator, const CsxVec3 *point)
{
  const CsxShapeKind kind = self->shape.kind;
  CsxLocation nearest;

  if (kind == CSX_SHAPE_POINT || kind == CSX_SHAPE_SPHERE || !(self->is_face || self->is_curve))
    return (Bearing){ { NAN, NAN, NAN }, FALSE };
  if (kind != CSX_SHAPE_FREE_FORM)
    return (Bearing){ self->shape.frame.z, kind == CSX_SHAPE_PLANE || kind == CSX_SHAPE_CIRCLE ||
                                               kind == CSX_SHAPE_ELLIPSE };
  csx_locator_find_nearest (locator, point, &nearest);
  return (Bearing){ nearest.direction, self->is_face };
}

static double
measure_angle (Bearing a, Bearing b, gboolean are_planes)
{
  const double angle = csx_degrees_between (a.direction, b.direction),
               acute = MIN (angle, 180 - angle);

  if (are_planes)
    return angle;
  return a.is_normal == b.is_normal ? acute : 90 - acute;
}

/* The dimension of what a shape is centred on: a point, an axis or a plane. -1 for none. */
static int
centre_dimension (const CsxShape *shape)
{
  switch (shape->kind) {
  case CSX_SHAPE_FREE_FORM:
    return -1;
  case CSX_SHAPE_PLANE:
    return 2;
  case CSX_SHAPE_LINE:
  case CSX_SHAPE_CYLINDER:
  case CSX_SHAPE_CONE:
    return 1;
  default:
    return 0;
  }
}

static CsxVec3
project_on_centre (const CsxShape *shape, CsxVec3 point)
{
  const double height = csx_frame_locate (&shape->frame, point).z;

  if (centre_dimension (shape) == 2)
    return csx_vec3_add_scaled (point, shape->frame.z, -height);
  return csx_vec3_add_scaled (shape->frame.origin, shape->frame.z,
                              centre_dimension (shape) == 1 ? height : 0);
}

static CsxSpan
measure_centres (const CsxShape *a, const CsxShape *b, const CsxSeparation *separation)
{
  const int least = MIN (centre_dimension (a), centre_dimension (b));
  CsxSpan span = { .length = NAN };

  if (least < 0 || (a->radius == 0 && a->half_angle == 0 && b->radius == 0 && b->half_angle == 0) ||
      (least > 0 && separation->angle > PARALLEL))
    return span;
  span.to = project_on_centre (b, project_on_centre (a, separation->span.from));
  span.from = project_on_centre (a, span.to);
  span.to = project_on_centre (b, span.from);
  span.length = csx_vec3_distance (span.from, span.to);
  return span;
}

/**
 * csx_element_compute_separation:
 * @self: an element
 * @other: another of the same model
 * @separation: (out caller-allocates): their distance and angle
 * @cancellable: (nullable): stops the work
 * @error: as for csx_locator_new()
 *
 * Measures from one element to the other.
 *
 * Returns: whether it was done
 */
gboolean
csx_element_compute_separation (CsxElement *self, CsxElement *other, CsxSeparation *separation,
                                GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_ELEMENT (self) && CSX_IS_ELEMENT (other) && separation, FALSE);

  g_autoptr (CsxLocator) a = csx_locator_new (self->model, NULL, NULL, cancellable, error);
  g_autoptr (CsxLocator) b =
      a ? csx_locator_new (other->model, NULL, NULL, cancellable, error) : NULL;
  CsxSpan span;
  if (!b || !csx_locator_compute_clearance (a, b, NULL, &span, cancellable, error))
    return FALSE;

  *separation = (CsxSeparation){
    .span = span,
    .angle =
        measure_angle (find_bearing (self, a, &span.from), find_bearing (other, b, &span.to),
                       self->shape.kind == CSX_SHAPE_PLANE && other->shape.kind == CSX_SHAPE_PLANE),
  };
  separation->centres = measure_centres (&self->shape, &other->shape, separation);
  return TRUE;
}
