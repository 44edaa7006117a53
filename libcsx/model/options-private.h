#pragma once

#include "math/accuracy-private.h"

#include <csx/options.h>

struct _CsxOptions {
  GObject parent_instance;

  CsxAccuracy accuracy;
  gboolean include_hidden;
  gboolean sew;
  double sew_distance; /* in the output unit, or 0 to follow each part's size */
  gboolean fill_holes;
  gboolean keep_parameters; /* meshes get each face's (u, v) as texture coordinates */
  guint64 max_triangles;
  guint threads; /* 0 for one per core */
  CsxUnit input_unit, output_unit;
  const char *encoding;   /* interned, or NULL */
  char **only, **exclude; /* patterns; each may be NULL */
  gboolean brep;
  gboolean to_origin;

  CsxProgressFunc progress;
  gpointer progress_data;
  GDestroyNotify progress_destroy;
};

/* A copy of @self, or the defaults for NULL. It borrows the progress function's data. */
CsxOptions *csx_options_copy (const CsxOptions *self);
