#pragma once

#include <csx/param-surface.h>

G_BEGIN_DECLS

#define CSX_TYPE_VERTEX_SURFACE (csx_vertex_surface_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxVertexSurface, csx_vertex_surface, CSX, VERTEX_SURFACE,
                          CsxParamSurface)

/**
 * CsxVertexSurfaceClass:
 * @parent_class: the parent class
 * @get_net: appends a pair of `guint32` indices for each edge of the control net; by default none
 *
 * A surface shaped by control points. This class keeps them in one row, whatever their pattern.
 */
struct _CsxVertexSurfaceClass {
  CsxParamSurfaceClass parent_class;

  void (*get_net) (CsxVertexSurface *self, GArray *indices);

  /*< private >*/
  gpointer padding[8];
};

CSX_API void csx_vertex_surface_setup (CsxVertexSurface *self, const CsxVec3 *points,
                                       gsize n_points);
CSX_API const CsxVec3 *csx_vertex_surface_get_points (CsxVertexSurface *self, gsize *n_points);
CSX_API void csx_vertex_surface_move_point (CsxVertexSurface *self, gsize index,
                                            const CsxVec3 *point);
CSX_API guint32 *csx_vertex_surface_get_net (CsxVertexSurface *self, gsize *n_indices);

G_END_DECLS
