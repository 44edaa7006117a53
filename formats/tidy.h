#pragma once

#include "model/job.h"

#include <csx/model.h>

/* A copy of @model in which the faces are as a strict reader wants them; all else is shared, and no
 * instance has overrides. It only reads the topology of the model.
 *
 * Each face has one outer loop, anticlockwise and first, and then its holes, clockwise. Each loop
 * is closed in (u, v), seams and poles included, and lies in the surface's domain where the surface
 * has no period. Each trim has a uv_curve; all but those along poles have a space_curve and an edge
 * number, and with the option `brep` those of a closed shell share their space_curve by it. The
 * faces of each shell agree on their front and stand in a group of their own, which is marked solid
 * if the shell is closed; a void's group is a child of the solid around it, and is marked so.
 * Curves are the file's own where those are right, and fitted well within the tolerance where not.
 */
CsxModel *csx_model_tidy (CsxModel *model, const CsxJob *job, GError **error);
