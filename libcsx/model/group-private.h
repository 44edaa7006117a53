#pragma once

#include "model/node-private.h"

#include <csx/group.h>

struct _CsxGroup {
  CsxNode parent_instance;

  GPtrArray *children;
  gboolean solid; /* the faces below it enclose a volume */
};
