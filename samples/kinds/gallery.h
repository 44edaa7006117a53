#pragma once

#include <csx/csx.h>

/* One example of each kind of curve and surface, a few units in size. */
typedef struct {
  const char *name;
  CsxGeometry *geometry;
} Exhibit;

/* An array of Exhibit that owns its geometry. */
GArray *gallery_new (void);
