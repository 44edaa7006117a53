#pragma once

/* Widens boxes to just hold exact geometry under any transform. Only what may reach beyond the box
 * so far is searched, so it pays to add some points of everything first. */

#include "topology/brep-private.h"

#include <csx/transform.h>

/* Adds the probes of a face's boundary. */
void csx_box_add_probes (CsxBox *self, const CsxBrep *brep, guint32 face,
                         const CsxTransform *transform);

/* Adds the rest of a face. */
void csx_box_add_face (CsxBox *self, const CsxBrep *brep, guint32 face,
                       const CsxTransform *transform);

/* Adds a wire, a point or a mesh. Returns FALSE, and adds nothing, if it is not finite. */
gboolean csx_box_add_leaf (CsxBox *self, CsxNode *leaf, const CsxTransform *transform);

/* Whether it already holds the image of @other. */
gboolean csx_box_holds_image (const CsxBox *self, const CsxBox *other,
                              const CsxTransform *transform);
