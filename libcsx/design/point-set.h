#pragma once

#include "base/array.h"

#include <csx/error.h>
#include <csx/point-set.h>

/* So that the solver's entries can be counted in an int. */
#define CSX_MAX_POINTS 20000000

struct _CsxPointSet {
  GObject parent_instance;

  CSX_ARRAY (CsxVec3) points;
  CsxIndexArray lines; /* where each stood in its file; empty if there was none */
  char *source;        /* that file's name, or NULL */
};

/* "line" or "point", and the number to go with that word. */
static inline const char *
csx_point_set_noun (const CsxPointSet *self)
{
  return self->lines.len ? "line" : "point";
}
static inline guint32
csx_point_set_number (const CsxPointSet *self, guint32 index)
{
  return self->lines.len ? self->lines.at[index] : index + 1;
}

/* Puts the file's name before an error's message, and returns FALSE. */
gboolean csx_point_set_blame (const CsxPointSet *self, GError **error);

/* Whether there are three points or more, and all are finite. */
gboolean csx_point_set_check (const CsxPointSet *self, GError **error);
