#pragma once

/* What a file says that its own shapes measure. It is the sender's word, kept only for checking. */

#include <csx/model.h>

/* In the model's unit, and the coordinates around the node. A size of 0 is not stated. */
typedef struct {
  CsxNode *node;
  CsxNode *whole; /* the part around it, which the figures may be meant for instead; or NULL */
  double volume, area;
  gboolean has_centre;
  CsxVec3 centre; /* of the volume, or else of the area */
} CsxStated;

/* Takes references to the nodes. Does nothing if nothing is stated. */
void csx_model_add_stated (CsxModel *self, const CsxStated *stated);
