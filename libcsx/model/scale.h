#pragma once

#include <csx/model.h>

/* A copy in @unit, with all lengths multiplied by @factor. What was shared stays shared. */
CsxModel *csx_model_scale (CsxModel *model, double factor, CsxUnit unit);
