#pragma once

#include "model/node-private.h"

#include <csx/instance.h>

struct _CsxInstance {
  CsxNode parent_instance;

  CsxNode *definition;
  CsxTransform transform;
};
