/* One change to a model that can be undone. Applying it needs exclusive access to the model. */

#pragma once

#include "scene/handles.h"

typedef struct {
  /* A moved control point, in the control's own coordinates... */
  CsxGeometry *control;
  gsize index;
  CsxVec3 from, to;
  GArray *items;    /* the indices of those that it shapes */
  GPtrArray *swaps; /* pairs of a face and a twin that holds its other boundary */
  /* ...or a node added at the end of the model. */
  CsxNode *added;

  gboolean applied;
} ViewEdit;

ViewEdit *view_edit_new_move (const ViewScene *scene, const ViewHandle *handle);
ViewEdit *view_edit_new_addition (CsxNode *node);
void view_edit_free (ViewEdit *self);

/* A move may be applied again after its goal has changed. */
void view_edit_apply (ViewEdit *self, CsxModel *model);
void view_edit_revert (ViewEdit *self, CsxModel *model);
