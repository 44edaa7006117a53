/* What a face, an edge or a part is, and how large. */

#pragma once

#include "measure/facts.h"

/* Such as "Cylinder Ø12". A free-form shape is called @noun. */
char *view_name_shape (const CsxShape *shape, const ViewUnits *units, const char *noun);
void view_facts_add_shape (ViewFacts *self, const CsxShape *shape);

/* With no more digits than the gaps of the file leave sure. */
void view_facts_add_area (ViewFacts *self, const CsxFigures *figures);
/* Size, area, volume and centre. */
void view_facts_add_figures (ViewFacts *self, const CsxFigures *figures);
