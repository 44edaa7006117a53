#pragma once

#include "base/array.h"
#include "model/node-private.h"

#include <csx/instance.h>

/* As csx_instance_override_material() takes it. It owns the material and the nodes. */
typedef struct {
  CsxMaterial *material;
  CsxNode **path;
  guint32 n_nodes;
} CsxOverride;

struct _CsxInstance {
  CsxNode parent_instance;

  CsxNode *definition;
  CsxTransform transform;
  CSX_ARRAY (CsxOverride) overrides;
};
