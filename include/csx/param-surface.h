#pragma once

#include <csx/param-region.h>

G_BEGIN_DECLS

#define CSX_TYPE_PARAM_SURFACE (csx_param_surface_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxParamSurface, csx_param_surface, CSX, PARAM_SURFACE, CsxGeometry)

/**
 * CsxParamSurfaceClass:
 * @parent_class: the parent class
 * @get_domain: required: the rectangle around the parameters, finite and not empty
 * @evaluate: required: the point at (u, v). The library's own kinds continue past their domain
 * @derivatives: the point and its partial derivatives up to an order, as S, Su, Sv, Suu, Suv, Svv,
 *   Suuu...; by default from differences
 * @evaluate_many: the points at many (u, v), and Su and Sv unless both arrays are NULL
 * @evaluate_grid: likewise at each pair of rising u and rising v, with u running fastest
 * @get_region: a new reference to the part of the domain that counts; by default all of it
 * @get_joints: appends the `CsxJoint`s along a parameter in rising order; by default none
 * @get_degree: the degree of the (rational) polynomial pieces along a parameter, so 1 if those
 *   lines are straight between joints; by default 0, for none
 * @get_period: the period with which evaluation repeats along a parameter; by default 0, for none
 * @invert: the (u, v) of the nearest point of the surface continued without bounds, if that has
 *   a closed form; by default FALSE
 * @transform: a mapped copy with the same parameters; by default a wrapper
 * @implicit: the value and the gradient of a function that is zero on the surface; by default FALSE
 *
 * A kind of surface supplies the first two methods, and may do better than the defaults for the
 * rest. Its normal is along Su × Sv.
 */
struct _CsxParamSurfaceClass {
  CsxGeometryClass parent_class;

  void (*get_domain) (CsxParamSurface *self, CsxRect *domain);
  void (*evaluate) (CsxParamSurface *self, double u, double v, CsxVec3 *point);
  void (*derivatives) (CsxParamSurface *self, double u, double v, guint order, CsxVec3 *result);
  void (*evaluate_many) (CsxParamSurface *self, const CsxVec2 *uv, gsize count, CsxVec3 *points,
                         CsxVec3 *du, CsxVec3 *dv);
  void (*evaluate_grid) (CsxParamSurface *self, const double *u, gsize n_u, const double *v,
                         gsize n_v, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv);
  CsxParamRegion *(*get_region) (CsxParamSurface *self);
  void (*get_joints) (CsxParamSurface *self, CsxAxis axis, GArray *joints);
  guint (*get_degree) (CsxParamSurface *self, CsxAxis axis);
  double (*get_period) (CsxParamSurface *self, CsxAxis axis);
  gboolean (*invert) (CsxParamSurface *self, const CsxVec3 *point, CsxVec2 *uv);
  CsxParamSurface *(*transform) (CsxParamSurface *self, const CsxTransform *transform);
  gboolean (*implicit) (CsxParamSurface *self, const CsxVec3 *point, double *value,
                        CsxVec3 *gradient);

  /*< private >*/
  gpointer padding[16];
};

CSX_API void csx_param_surface_get_domain (CsxParamSurface *self, CsxRect *domain);
CSX_API void csx_param_surface_evaluate (CsxParamSurface *self, double u, double v, CsxVec3 *point);
CSX_API void csx_param_surface_derivatives (CsxParamSurface *self, double u, double v, guint order,
                                            CsxVec3 *result);
CSX_API void csx_param_surface_evaluate_many (CsxParamSurface *self, const CsxVec2 *uv, gsize count,
                                              CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv);
CSX_API void csx_param_surface_evaluate_grid (CsxParamSurface *self, const double *u, gsize n_u,
                                              const double *v, gsize n_v, CsxVec3 *points,
                                              CsxVec3 *du, CsxVec3 *dv);
CSX_API CsxParamRegion *csx_param_surface_get_region (CsxParamSurface *self);
CSX_API void csx_param_surface_get_joints (CsxParamSurface *self, CsxAxis axis, GArray *joints);
CSX_API guint csx_param_surface_get_degree (CsxParamSurface *self, CsxAxis axis);
CSX_API double csx_param_surface_get_period (CsxParamSurface *self, CsxAxis axis);
CSX_API gboolean csx_param_surface_invert (CsxParamSurface *self, const CsxVec3 *point,
                                           CsxVec2 *uv);
CSX_API CsxParamSurface *csx_param_surface_transform (CsxParamSurface *self,
                                                      const CsxTransform *transform);

CSX_API gboolean csx_param_surface_implicit (CsxParamSurface *self, const CsxVec3 *point,
                                             double *value, CsxVec3 *gradient);

CSX_API double csx_param_surface_find_closest (CsxParamSurface *self, CsxParamRegion *region,
                                               const CsxVec3 *point, CsxVec2 *uv);
CSX_API double csx_param_surface_get_area (CsxParamSurface *self, CsxParamRegion *region);

/**
 * CsxSurfaceLocal:
 * @point: the point
 * @du: Su
 * @dv: Sv
 * @normal: the unit normal, along Su × Sv; at a pole, its limit
 * @first_form: E, F and G
 * @second_form: L, M and N, where L is Suu · @normal
 * @gaussian: @k_min × @k_max
 * @mean: the average of the two
 * @k_min: the least normal curvature. A sphere with outward normals has negative ones
 * @k_max: the greatest
 * @direction_min: the unit tangent of @k_min
 * @direction_max: that of @k_max, which is @direction_min × @normal
 * @has_normal: whether @normal and @second_form are defined: not at the tip of a cone
 * @has_curvature: whether the curvatures and their directions are
 * @is_umbilic: the curvature is the same all round, so the directions are just any two
 *
 * The differential geometry of a surface at one place. What is undefined is zero.
 */
typedef struct {
  CsxVec3 point, du, dv, normal;
  double first_form[3], second_form[3];
  double gaussian, mean, k_min, k_max;
  CsxVec3 direction_min, direction_max;
  gboolean has_normal, has_curvature, is_umbilic;
} CsxSurfaceLocal;

CSX_API void csx_param_surface_measure (CsxParamSurface *self, double u, double v,
                                        CsxSurfaceLocal *local);
CSX_API double csx_surface_local_get_normal_curvature (const CsxSurfaceLocal *self,
                                                       const CsxVec3 *direction);

G_END_DECLS
