#pragma once

#include <csx/accuracy.h>
#include <csx/geometry.h>
#include <csx/transform.h>

G_BEGIN_DECLS

/**
 * CSX_SMOOTH:
 *
 * The continuity of a joint at which every derivative agrees.
 */
#define CSX_SMOOTH 255

/**
 * CsxJoint:
 * @t: the parameter, strictly inside the domain
 * @continuity: how many derivatives are sure to agree there; at 0 there may be a corner
 *
 * A place where two pieces of a curve, or two strips of a surface, meet.
 */
typedef struct {
  double t;
  guint continuity;
} CsxJoint;

#define CSX_TYPE_PARAM_CURVE (csx_param_curve_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxParamCurve, csx_param_curve, CSX, PARAM_CURVE, CsxGeometry)

/**
 * CsxParamCurveClass:
 * @parent_class: the parent class
 * @get_domain: required: the range of the parameter, finite and not empty
 * @evaluate: required: the point at a parameter
 * @derivatives: the point and its derivatives up to an order; by default from differences
 * @evaluate_many: the points at many parameters
 * @get_joints: appends the `CsxJoint`s in rising order; by default none. A long wavy curve may
 *   add smooth joints, so that no piece hides a wave from sampling
 * @get_degree: the degree of the (rational) polynomial pieces; by default 0, for none
 * @get_period: the period with which evaluation repeats beyond the domain; by default 0, for none
 * @transform: a mapped copy with the same parameter; by default a wrapper
 * @evaluate_even: the points at even steps over a range, both ends included
 *
 * A kind of curve supplies the first two methods, and may do better than the defaults for the rest.
 */
struct _CsxParamCurveClass {
  CsxGeometryClass parent_class;

  void (*get_domain) (CsxParamCurve *self, CsxInterval *domain);
  void (*evaluate) (CsxParamCurve *self, double t, CsxVec3 *point);
  void (*derivatives) (CsxParamCurve *self, double t, guint order, CsxVec3 *result);
  void (*evaluate_many) (CsxParamCurve *self, const double *t, gsize count, CsxVec3 *points);
  void (*get_joints) (CsxParamCurve *self, GArray *joints);
  guint (*get_degree) (CsxParamCurve *self);
  double (*get_period) (CsxParamCurve *self);
  CsxParamCurve *(*transform) (CsxParamCurve *self, const CsxTransform *transform);
  void (*evaluate_even) (CsxParamCurve *self, double from, double to, gsize count, CsxVec3 *points);

  /*< private >*/
  gpointer padding[16];
};

CSX_API void csx_param_curve_get_domain (CsxParamCurve *self, CsxInterval *domain);
CSX_API void csx_param_curve_evaluate (CsxParamCurve *self, double t, CsxVec3 *point);
CSX_API void csx_param_curve_derivatives (CsxParamCurve *self, double t, guint order,
                                          CsxVec3 *result);
CSX_API void csx_param_curve_evaluate_many (CsxParamCurve *self, const double *t, gsize count,
                                            CsxVec3 *points);
CSX_API void csx_param_curve_get_joints (CsxParamCurve *self, GArray *joints);
CSX_API guint csx_param_curve_get_degree (CsxParamCurve *self);
CSX_API double csx_param_curve_get_period (CsxParamCurve *self);
CSX_API CsxParamCurve *csx_param_curve_transform (CsxParamCurve *self,
                                                  const CsxTransform *transform);
CSX_API CsxVec3 *csx_param_curve_to_polyline (CsxParamCurve *self, const CsxAccuracy *accuracy,
                                              gsize *n_points);

CSX_API void csx_param_curve_evaluate_even (CsxParamCurve *self, double from, double to,
                                            gsize count, CsxVec3 *points);
CSX_API void csx_param_curve_get_bounds (CsxParamCurve *self, CsxBox *bounds);
CSX_API double csx_param_curve_find_closest (CsxParamCurve *self, const CsxVec3 *point);
CSX_API double csx_param_curve_get_length (CsxParamCurve *self);
CSX_API double csx_param_curve_length_at (CsxParamCurve *self, double t);
CSX_API double csx_param_curve_parameter_at_length (CsxParamCurve *self, double length);

/**
 * CsxCurveLocal:
 * @point: the point
 * @tangent: the unit tangent; where the curve stands still, its limit
 * @normal: the unit normal, toward the centre of curvature
 * @binormal: @tangent × @normal
 * @curvature: never negative
 * @torsion: positive for a right-handed helix
 * @has_tangent: %FALSE only if the curve is a single point here
 * @has_curvature: %FALSE at a cusp
 * @has_normal: whether @normal, @binormal and @torsion are defined: not where the curve is straight
 *   or stands still
 *
 * The Frenet frame and the measures of a curve at one place. What is undefined is zero.
 */
typedef struct {
  CsxVec3 point, tangent, normal, binormal;
  double curvature, torsion;
  gboolean has_tangent, has_curvature, has_normal;
} CsxCurveLocal;

CSX_API void csx_param_curve_measure (CsxParamCurve *self, double t, CsxCurveLocal *local);

G_END_DECLS
