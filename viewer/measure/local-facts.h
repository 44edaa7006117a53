/* The differential geometry at a place. */

#pragma once

#include "measure/facts.h"
#include "scene/item.h"

void view_facts_add_surface (ViewFacts *self, const ViewItem *face, CsxVec2 uv);
void view_facts_add_curve (ViewFacts *self, CsxParamCurve *curve, double t);
