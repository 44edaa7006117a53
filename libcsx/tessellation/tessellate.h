#pragma once

#include "model/job.h"

#include <csx/model.h>

/* csx_model_tessellate(), as part of a larger job. */
CsxModel *csx_job_tessellate (const CsxJob *job, CsxModel *model, GError **error);
