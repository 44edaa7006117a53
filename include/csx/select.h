#pragma once

#include <csx/model.h>
#include <csx/options.h>

G_BEGIN_DECLS

CSX_API CsxModel *csx_model_select (CsxModel *self, const char *const *only,
                                    const char *const *exclude, GError **error);
CSX_API GPtrArray *csx_model_split (CsxModel *self, CsxOptions *options);

G_END_DECLS
