#pragma once

#include <csx/tessellate.h>

G_BEGIN_DECLS

CSX_API gboolean csx_model_measure (CsxModel *self, CsxOptions *options, CsxReport *report,
                                    CsxBox *bounds, double *area, double *volume,
                                    GCancellable *cancellable, GError **error);
CSX_API gboolean csx_model_check (CsxModel *self, CsxOptions *options, CsxReport *report,
                                  GCancellable *cancellable, GError **error);

G_END_DECLS
