#pragma once

#include <csx/model.h>
#include <csx/options.h>

/* Divides a model without instances among the solids that its faces close into. Returns a tree for
 * each solid, with the groups that lead to its faces, and last one for all else, if there is any.
 */
GPtrArray *csx_model_sort_by_solid (CsxModel *model, CsxOptions *options);
