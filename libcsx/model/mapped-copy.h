#pragma once

#include <csx/model.h>

/* A copy in @unit, with all lengths multiplied by @factor. What was shared stays shared. */
CsxModel *csx_model_scale (CsxModel *model, double factor, CsxUnit unit);

/* A copy with @transform worked into its geometry, and into the placements of its instances. */
CsxNode *csx_node_bake (CsxNode *node, const CsxTransform *transform);

/* The model, or else a copy in which the instances that do not keep angles are worked in. So the
 * nearest points and the shapes in a part are those of each of its occurrences. */
CsxModel *csx_model_undistort (CsxModel *model);
