#pragma once

#include "geometry/kind.h"

typedef struct {
  const CsxKind *kind;
  guint revision;
  guint depth;             /* of references below it */
  float effort;            /* how many objects one evaluation may visit */
  gboolean foreign_source; /* something below it has no kind */
} CsxGeometryPrivate;

CsxGeometryPrivate *csx_geometry_get_private (gpointer geometry);

/* Of all geometry. While it stands still, so does the revision of whatever is storable, which saves
 * asking everything that it wraps. */
guint csx_geometry_count_edits (void);
