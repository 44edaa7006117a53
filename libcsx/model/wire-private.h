#pragma once

#include "model/node-private.h"

#include <csx/wire.h>

struct _CsxWire {
  CsxNode parent_instance;

  CsxParamCurve *curve;
};
