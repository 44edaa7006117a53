#pragma once

#include <csx/model.h>

/* A copy of @model whose instances only move and turn, and override no colours. Where one did more,
 * it places a copy of its part; those that scale or mirror alike share that. Leaves are shared
 * with @model where they can be. Hidden nodes are taken if asked for, or if there is nothing else.
 */
CsxModel *csx_model_make_rigid (CsxModel *model, gboolean include_hidden);
