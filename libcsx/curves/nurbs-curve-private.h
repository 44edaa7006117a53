#pragma once

#include "curves/vertex-curve-private.h"
#include "math/basis.h"

struct _CsxNurbsCurve {
  CsxVertexCurve parent_instance;

  guint degree;
  CsxNumberList weights; /* empty if all are 1 */
  CsxInterval range;     /* as it was asked for; empty for all of the knots */

  CsxBasis basis;
  const CsxVec3 *points;
};

/* Checks for one positive weight per point, and empties the list if all are 1. */
gboolean csx_prepare_weights (CsxNumberList *weights, gsize n_points, GError **error);

/* Fills empty knots with uniform ones, and sets up the basis. */
gboolean csx_prepare_basis (CsxBasis *basis, guint degree, gsize count, CsxNumberList *knots,
                            CsxInterval range, GError **error);

/* Turns the jet of (w P, w) into that of P. */
void csx_project_jet (CsxJetShape shape, const CsxVec4 *weighted, gboolean rational,
                      CsxVec3 *result);
