#pragma once

#include "topology/topology.h"

/* csx_model_tessellate(), as part of a larger job. */
CsxModel *csx_job_tessellate (const CsxJob *job, CsxModel *model, GError **error);

/* Likewise, once for a topology that is needed for more. It reports the topology's notes too. */
CsxModel *csx_topology_tessellate (CsxTopology *self, GError **error);
