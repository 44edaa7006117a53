#pragma once

#include <csx/face.h>
#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

CSX_API CsxModel *csx_model_tessellate (CsxModel *self, CsxOptions *options, CsxReport *report,
                                        GCancellable *cancellable, GError **error);
CSX_API CsxParamRegion *csx_face_compute_region (CsxFace *self);

G_END_DECLS
