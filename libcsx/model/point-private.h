#pragma once

#include "model/node-private.h"

#include <csx/point.h>

struct _CsxPoint {
  CsxNode parent_instance;

  CsxVec3 position;
};
