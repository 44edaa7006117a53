#pragma once

#include <csx/model.h>

struct _CsxModel {
  GObject parent_instance;

  CsxGroup *root;
  CsxUnit unit;
  double resolution;  /* the file's own: points nearer than this coincide; or 0 */
  const char *format; /* the name of the format that it was read from, or NULL */
  GArray *stated;     /* of CsxStated; may be NULL */

  GMutex lock;       /* guards what follows, which readers of the model may change */
  GHashTable *breps; /* the latest boundary representation of each part, by its node; or NULL */
};

/* An empty model with the unit, the resolution and the root's style of @other. */
CsxModel *csx_model_new_like (const CsxModel *other);

/* As csx_model_walk(), for the tree below any node. */
gboolean csx_node_walk (CsxNode *node, CsxLeafFunc func, gpointer user_data);
