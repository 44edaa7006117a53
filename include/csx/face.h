#pragma once

#include <csx/node.h>
#include <csx/param-surface.h>

G_BEGIN_DECLS

/**
 * CsxLoopRole:
 * @CSX_LOOP_OUTER: the face lies inside the loop, whichever way it runs
 * @CSX_LOOP_HOLE: the face lies outside the loop, whichever way it runs. A face with holes alone
 *   ends at the border of its region
 * @CSX_LOOP_LEFT: the face lies to the left of the loop, seen against the surface's normal
 *
 * What is known of the side of a loop that its face lies on.
 */
typedef enum {
  CSX_LOOP_OUTER,
  CSX_LOOP_HOLE,
  CSX_LOOP_LEFT
} CsxLoopRole;

#define CSX_TYPE_FACE (csx_face_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxFace, csx_face, CSX, FACE, CsxNode)

CSX_API CsxFace *csx_face_new (CsxParamSurface *surface, CsxParamRegion *region);
CSX_API CsxParamSurface *csx_face_get_surface (CsxFace *self);
CSX_API CsxParamRegion *csx_face_get_region (CsxFace *self);
CSX_API gboolean csx_face_get_reversed (CsxFace *self);
CSX_API void csx_face_set_reversed (CsxFace *self, gboolean reversed);
CSX_API void csx_face_add_loop (CsxFace *self, CsxLoopRole role);
CSX_API void csx_face_add_trim (CsxFace *self, CsxParamCurve *uv_curve, CsxParamCurve *space_curve);
CSX_API guint csx_face_get_n_loops (CsxFace *self);
CSX_API CsxLoopRole csx_face_get_loop (CsxFace *self, guint loop, guint *n_trims);
CSX_API gboolean csx_face_get_trim (CsxFace *self, guint loop, guint index,
                                    CsxParamCurve **uv_curve, CsxParamCurve **space_curve);
CSX_API void csx_face_swap_boundary (CsxFace *self, CsxFace *other);

G_END_DECLS
