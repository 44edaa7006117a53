#pragma once

#include "model/node-private.h"

#include <csx/face.h>

/* One stretch of a face's boundary, as the file gave it. At least one curve is set. Either may be
 * a composite, and the two need not share their parameter or their joints. */
typedef struct {
  CsxParamCurve *uv_curve;    /* in the surface's (u, v), running the way of the loop */
  CsxParamCurve *space_curve; /* in model space */
  gboolean space_reversed;    /* the loop runs against space_curve */
  gboolean prefers_uv;        /* the file says to go by uv_curve where the two curves differ */
  guint edge;                 /* trims with one number share an edge; unique in the model, or 0 */
} CsxTrim;

typedef struct {
  CsxLoopRole role;
  guint first_trim, n_trims;
} CsxLoop;

struct _CsxFace {
  CsxNode parent_instance;

  CsxParamSurface *surface;
  CsxParamRegion *region; /* stands in for a missing outer loop; NULL for the surface's own */
  gboolean reversed;      /* the front is against Su × Sv */
  guint n_loops, n_trims;
  CsxLoop *loops;
  CsxTrim *trims;
  guint revision;  /* counts the changes to its boundary */
  CsxFace *source; /* of which it is a tidy copy, or NULL */
};

/* A face with the style, the surface and the boundary of @other. */
CsxFace *csx_face_copy (const CsxFace *other);

/* Appends to the latest loop, and takes its own references to the curves. */
void csx_face_append_trim (CsxFace *self, const CsxTrim *trim);
