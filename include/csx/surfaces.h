#pragma once

#include <csx/param-surface.h>

G_BEGIN_DECLS

/* A frame is any affine map, or NULL for the identity. Angles are in radians. Below, e(u) stands
 * for (cos u, sin u, 0) and z for (0, 0, 1). */

/* (u, v, 0) */
CSX_API CsxParamSurface *csx_plane_new (const CsxTransform *frame, const CsxRect *domain,
                                        GError **error);

/* radius e(u) + v z */
CSX_API CsxParamSurface *csx_cylinder_new (const CsxTransform *frame, double radius,
                                           const CsxRect *domain, GError **error);
/* (radius + v tan half_angle) e(u) + v z */
CSX_API CsxParamSurface *csx_cone_new (const CsxTransform *frame, double radius, double half_angle,
                                       const CsxRect *domain, GError **error);
/* radius (cos v e(u) + sin v z); all of it for a NULL domain */
CSX_API CsxParamSurface *csx_sphere_new (const CsxTransform *frame, double radius,
                                         const CsxRect *domain, GError **error);
/* (radius + tube_radius cos v) e(u) + tube_radius sin v z; all of it for a NULL domain */
CSX_API CsxParamSurface *csx_torus_new (const CsxTransform *frame, double radius,
                                        double tube_radius, const CsxRect *domain, GError **error);
#define CSX_TYPE_REVOLUTION (csx_revolution_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxRevolution, csx_revolution, CSX, REVOLUTION, CsxParamSurface)

/* profile(u), turned by v about the axis */
CSX_API CsxParamSurface *csx_revolution_new (CsxParamCurve *profile, const CsxVec3 *origin,
                                             const CsxVec3 *axis, const CsxInterval *angles,
                                             GError **error);
CSX_API CsxParamCurve *csx_revolution_get_profile (CsxRevolution *self, CsxVec3 *origin,
                                                   CsxVec3 *axis);

#define CSX_TYPE_EXTRUSION (csx_extrusion_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxExtrusion, csx_extrusion, CSX, EXTRUSION, CsxParamSurface)

/* u in [0, 1] covers the profile, and v in [0, 1] adds v direction. */
CSX_API CsxParamSurface *csx_extrusion_new (CsxParamCurve *profile, const CsxVec3 *direction,
                                            GError **error);
CSX_API CsxParamCurve *csx_extrusion_get_profile (CsxExtrusion *self, CsxVec3 *direction);

#define CSX_TYPE_RULED_SURFACE (csx_ruled_surface_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxRuledSurface, csx_ruled_surface, CSX, RULED_SURFACE, CsxParamSurface)

/* u in [0, 1] covers both rails, and v in [0, 1] runs from the first to the second. */
CSX_API CsxParamSurface *csx_ruled_surface_new (CsxParamCurve *first, CsxParamCurve *second);
CSX_API void csx_ruled_surface_get_rails (CsxRuledSurface *self, CsxParamCurve **first,
                                          CsxParamCurve **second);

#define CSX_TYPE_OFFSET_SURFACE (csx_offset_surface_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxOffsetSurface, csx_offset_surface, CSX, OFFSET_SURFACE, CsxParamSurface)

CSX_API CsxParamSurface *csx_offset_surface_new (CsxParamSurface *source, double distance,
                                                 GError **error);
CSX_API CsxParamSurface *csx_offset_surface_get_source (CsxOffsetSurface *self, double *distance);

CSX_API CsxParamSurface *csx_ellipsoid_new (const CsxTransform *frame, const CsxVec3 *radii,
                                            const CsxRect *domain, GError **error);
CSX_API CsxParamSurface *csx_hyperboloid_new (const CsxTransform *frame, const CsxVec3 *radii,
                                              guint sheets, const CsxRect *domain, GError **error);

CSX_API CsxParamSurface *csx_paraboloid_new (const CsxTransform *frame, double a, double b,
                                             const CsxRect *domain, GError **error);

/**
 * CsxSurfaceFunc:
 * @u: the first parameter
 * @v: the second parameter
 * @point: (out caller-allocates): the point there
 * @user_data: what was given with the function
 *
 * Defines a surface. It may be called from several threads at once.
 */
typedef void (*CsxSurfaceFunc) (double u, double v, CsxVec3 *point, gpointer user_data);

CSX_API CsxParamSurface *csx_callback_surface_new (const CsxRect *domain, CsxSurfaceFunc func,
                                                   gpointer user_data, GDestroyNotify destroy);

G_END_DECLS
