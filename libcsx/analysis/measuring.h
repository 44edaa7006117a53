#pragma once

/* Works out the tallies of a model's sized parts, from their exact faces and their meshes. */

#include "analysis/sized-parts.h"
#include "analysis/tally.h"

typedef struct {
  CsxTopology topology;
  CsxMeshTopology meshes;
  CsxSizedParts sized;
  CsxTally *own, *whole; /* by sized part: without and with its members */
} CsxMeasuring;

gboolean csx_measuring_init (CsxMeasuring *self, CsxModel *model, const CsxJob *job,
                             GError **error);
void csx_measuring_clear (CsxMeasuring *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMeasuring, csx_measuring_clear)
