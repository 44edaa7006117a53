#pragma once

/* The repair of one face. It knows no neighbour and no mesh tolerance, and guarantees patches: each
 * is smooth, and lies on the left of traces that form closed loops in (u, v).
 *
 * The face's trims are traced (trace-trims.c, project.c), joined into loops (loop.c), and those put
 * together as an outline (outline.c), which is cut along seams and creases (cut.c). */

#include "base/budget.h"
#include "model/face-private.h"
#include "repair/distances.h"
#include "repair/trace.h"
#include "surfaces/projector.h"

#define CSX_MAX_TURNS 4096 /* of a face round its surface */
#define CSX_MAX_WINDING 64 /* of a boundary round a point; each turn is another layer */

typedef enum {
  CSX_REPAIR_PROJECTED = 1 << 0,
  CSX_REPAIR_IGNORED_SPACE_CURVE = 1 << 1,
  CSX_REPAIR_PREFERRED_UV_CURVE = 1 << 2,
  CSX_REPAIR_REORDERED = 1 << 3,
  CSX_REPAIR_BRIDGED = 1 << 4,
  CSX_REPAIR_EXTRA_TURNS = 1 << 5,
} CsxRepairs;

/* The region on the left of a set of traces, which form closed loops in no particular order. */
typedef struct {
  CsxTraceArray traces;
  CsxRect cell; /* the seams and creases around it; infinite where there are none */
} CsxOutline;

/* A face, repaired. Traces point at its chart, so it does not move. */
typedef struct {
  CsxFace *face;
  CsxDistances distances;
  CsxBudget *budget; /* of probes, while it is repaired; may be NULL */
  CsxChart chart;
  GPtrArray *borders;              /* of its region, kept for the traces that follow them */
  CSX_ARRAY (CsxOutline) outlines; /* one for each patch */
  guint32 n_junctions;             /* that its traces refer to */
  CsxBox box;
  gboolean is_quartered; /* it met itself along two seams, and was cut in four */
  CsxRepairs repairs;
  const char *failure; /* why it has no outline, or NULL */
} CsxSheet;

typedef struct {
  CsxTraceArray traces; /* head to tail */
  CsxLoopRole role;
  int turns[2]; /* how often it goes round the surface, along u and along v */
  double area;  /* in (u, v), positive if anticlockwise */
  CsxRect bounds;
} CsxTraceLoop;

/* Whether any loop says where the face ends, so that its region need not. */
gboolean csx_face_has_outer_loop (const CsxFace *face);

/* Begins the repair of a sheet that has its face and its distances, and gives it one outline that
 * is not yet cut along creases, or else a failure. */
void csx_sheet_repair (CsxSheet *self);

/* Cuts that outline into patches. */
void csx_sheet_cut (CsxSheet *self);
void csx_sheet_clear (CsxSheet *self);

/* Appends the traces of a trim, from its (u, v) curve unless its space curve shows that wrong. */
void csx_sheet_trace_trim (CsxSheet *self, CsxProjector *projector, const CsxTrim *trim,
                           CsxTraceArray *traces);

/* Likewise, but only for a line or a circle that lies plainly on a simple surface. */
gboolean csx_sheet_trace_plainly (CsxSheet *self, const CsxTrim *trim, CsxTraceArray *traces);

/* Appends the projection of a trace whose probes lack their (u, v), split where it passes a pole.
 * Takes over the trace, and returns its greatest distance from the surface. */
double csx_trace_project (CsxTrace trace, CsxProjector *projector, CsxTraceArray *traces);

/* Orders, turns, unwraps and joins the traces of a loop, gives them junctions, and measures it.
 * A loop with no length comes out empty. */
void csx_sheet_join_loop (CsxSheet *self, CsxTraceLoop *loop);
void csx_trace_loop_measure (CsxTraceLoop *self);
void csx_trace_loop_reverse (CsxTraceLoop *self);

/* Turns the loops so that the face is on their left, adds those that they imply, and moves their
 * traces into one closed outline. */
CsxOutline csx_sheet_outline (CsxSheet *self, CsxTraceLoop *loops, guint32 n_loops);

/* Cuts the outline at every period from @start along @axis, stacks the parts into the first period,
 * and closes them along the seam. */
void csx_sheet_fold (CsxSheet *self, CsxOutline *outline, CsxAxis axis, double start);
