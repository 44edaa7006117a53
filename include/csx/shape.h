#pragma once

#include <csx/brep.h>

G_BEGIN_DECLS

/**
 * CsxShapeKind:
 * @CSX_SHAPE_FREE_FORM: none of the others
 * @CSX_SHAPE_POINT: the frame's origin
 * @CSX_SHAPE_LINE: the frame's z axis; it starts at the origin
 * @CSX_SHAPE_CIRCLE: about the frame's z axis, anticlockwise; it starts on the x axis
 * @CSX_SHAPE_ELLIPSE: likewise, but with its major axis along x
 * @CSX_SHAPE_PLANE: the frame's xy plane; z is toward the face's front
 * @CSX_SHAPE_CYLINDER: as csx_cylinder_new() makes it
 * @CSX_SHAPE_CONE: as csx_cone_new() makes it; it widens along z
 * @CSX_SHAPE_SPHERE: as csx_sphere_new() makes it
 * @CSX_SHAPE_TORUS: as csx_torus_new() makes it
 *
 * What a face or a curve is, however its file describes it. Later releases may add kinds.
 */
typedef enum {
  CSX_SHAPE_FREE_FORM,
  CSX_SHAPE_POINT,
  CSX_SHAPE_LINE,
  CSX_SHAPE_CIRCLE,
  CSX_SHAPE_ELLIPSE,
  CSX_SHAPE_PLANE,
  CSX_SHAPE_CYLINDER,
  CSX_SHAPE_CONE,
  CSX_SHAPE_SPHERE,
  CSX_SHAPE_TORUS,
} CsxShapeKind;

/**
 * CsxShape:
 * @kind: what it is
 * @is_hollow: the face's front looks toward the centre, the axis or the tube's spine, as in a hole
 * @frame: right-handed and of unit length; its origin is the centre, and its z the axis
 * @radius: of a circle, cylinder or sphere; of a cone at the origin; the major one of an ellipse or
 *   a torus
 * @minor_radius: of an ellipse, or of a torus's tube
 * @half_angle: of a cone, in radians
 * @deviation: the greatest distance found between this and what the file describes
 *
 * A simple shape. What does not apply to its kind is zero.
 */
typedef struct {
  CsxShapeKind kind;
  gboolean is_hollow;
  CsxTransform frame;
  double radius, minor_radius, half_angle;
  double deviation;

  /*< private >*/
  double padding[4];
} CsxShape;

CSX_API const char *csx_shape_kind_get_name (CsxShapeKind kind);

CSX_API void csx_param_curve_recognise (CsxParamCurve *self, double tolerance, CsxShape *shape);
CSX_API void csx_brep_recognise_edge (CsxBrep *self, guint index, CsxShape *shape);
CSX_API void csx_brep_recognise_face (CsxBrep *self, guint index, CsxShape *shape);

G_END_DECLS
