#pragma once

#include <csx/face.h>
#include <gio/gio.h>

G_BEGIN_DECLS

#define CSX_TYPE_BLEND_EDGE (csx_blend_edge_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxBlendEdge, csx_blend_edge, CSX, BLEND_EDGE, GObject)

/* A placement maps the face into the model, as in a CsxLeaf. It may be NULL. */
CSX_API CsxBlendEdge *csx_blend_edge_new (CsxFace *face, const CsxTransform *placement,
                                          CsxParamCurve *uv_curve, GError **error);
CSX_API CsxBlendEdge *csx_blend_edge_new_projected (CsxFace *face, const CsxTransform *placement,
                                                    CsxParamCurve *curve, GError **error);
CSX_API CsxParamCurve *csx_face_find_border (CsxFace *self, const char *name, GError **error);

#define CSX_TYPE_BLEND_OPTIONS (csx_blend_options_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxBlendOptions, csx_blend_options, CSX, BLEND_OPTIONS, GObject)

CSX_API CsxBlendOptions *csx_blend_options_new (void);
CSX_API void csx_blend_options_set_continuity (CsxBlendOptions *self, guint continuity);
CSX_API guint csx_blend_options_get_continuity (CsxBlendOptions *self);
CSX_API void csx_blend_options_set_fullness (CsxBlendOptions *self, double fullness);
CSX_API double csx_blend_options_get_fullness (CsxBlendOptions *self);
CSX_API void csx_blend_options_set_tolerance (CsxBlendOptions *self, double tolerance);
CSX_API double csx_blend_options_get_tolerance (CsxBlendOptions *self);

#define CSX_TYPE_BLEND (csx_blend_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxBlend, csx_blend, CSX, BLEND, GObject)

CSX_API CsxBlend *csx_blend_new (CsxBlendEdge *start, CsxBlendEdge *end, CsxBlendOptions *options,
                                 GCancellable *cancellable, GError **error);
CSX_API CsxFace *csx_blend_get_face (CsxBlend *self);
CSX_API double csx_blend_get_gap (CsxBlend *self);
CSX_API double csx_blend_get_angle (CsxBlend *self);
CSX_API double csx_blend_get_energy (CsxBlend *self);
CSX_API gboolean csx_blend_has_fold (CsxBlend *self);

G_END_DECLS
