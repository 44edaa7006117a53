#pragma once

#include <csx/csx.h>

/* Models that would show any step with quadratic cost. */
typedef struct {
  const char *name;
  CsxModel *(*make) (void);
} LargeModel;

/* Ends with an entry without a name. */
extern const LargeModel large_models[];
