#pragma once

#include <csx/param-region.h>

G_BEGIN_DECLS

CSX_API CsxParamRegion *csx_rect_region_new (const CsxRect *rect, GError **error);
CSX_API CsxParamRegion *csx_triangle_region_new (const CsxVec2 *a, const CsxVec2 *b,
                                                 const CsxVec2 *c, GError **error);
CSX_API CsxParamRegion *csx_triangulated_region_new (const CsxVec2 *vertices, gsize n_vertices,
                                                     const guint32 *indices, gsize n_indices,
                                                     GError **error);
/* From closed curves in any direction and order: their nesting tells holes from parts. */
CSX_API CsxParamRegion *csx_bounded_region_new (CsxParamCurve *const *borders, gsize n_borders,
                                                GError **error);

#define CSX_TYPE_TRIANGULATED_REGION (csx_triangulated_region_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxTriangulatedRegion, csx_triangulated_region, CSX, TRIANGULATED_REGION,
                      CsxParamRegion)

CSX_API const CsxVec2 *csx_triangulated_region_get_vertices (CsxTriangulatedRegion *self,
                                                             gsize *n_vertices);
CSX_API const guint32 *csx_triangulated_region_get_indices (CsxTriangulatedRegion *self,
                                                            gsize *n_indices);

CSX_API CsxParamRegion *csx_param_region_to_polygons (CsxParamRegion *self,
                                                      const CsxAccuracy *accuracy);
CSX_API CsxTriangulatedRegion *csx_param_region_to_triangles (CsxParamRegion *self,
                                                              const CsxAccuracy *accuracy);

G_END_DECLS
