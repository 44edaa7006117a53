#pragma once

/* Stage 1: the repair of one face. Its trims are traced (trace-trims.c, project.c), joined into
 * loops (loop.c), and those put together as an outline (outline.c), which is cut along seams and
 * creases (cut.c) into pieces that are smooth and plainly bounded in (u, v). */

#include "base/budget.h"
#include "model/face-private.h"
#include "surfaces/projector.h"
#include "tessellation/trace.h"

#define CSX_MAX_TURNS 4096 /* of a face round its surface */

/* The lengths that decide what counts as the same place. None depends on the mesh's tolerance. */
typedef struct {
  double tiny;      /* rounding */
  double agreement; /* between two descriptions of one curve */
  double sewing;    /* the widest gap to close */
} CsxDistances;

/* For a part within this box, from a file with this resolution or 0. */
CsxDistances csx_distances_for (const CsxBox *box, double resolution);

/* Where a face is cut into pieces. */
typedef enum {
  CSX_CUT_NOWHERE,
  CSX_CUT_FOR_MESH,   /* along creases */
  CSX_CUT_FOR_EXPORT, /* in quarters, if it meets itself along two seams: other readers lose those
                       */
} CsxCutRule;

typedef enum {
  CSX_REPAIR_PROJECTED = 1 << 0,
  CSX_REPAIR_IGNORED_SPACE_CURVE = 1 << 1,
  CSX_REPAIR_REORDERED = 1 << 2,
  CSX_REPAIR_BRIDGED = 1 << 3,
  CSX_REPAIR_CROSSING = 1 << 4,
  CSX_REPAIR_VANISHED = 1 << 5,
} CsxRepairs;

/* The region on the left of a set of traces, which form closed loops in no particular order. */
typedef struct {
  CsxTraceArray traces;
  CsxRect cell; /* the seams and creases around it; infinite where there are none */
} CsxOutline;

/* A face at work. Traces point at its chart, so it does not move. */
typedef struct {
  CsxFace *face;
  CsxDistances distances;
  CsxBudget *budget; /* of probes; may be NULL */
  CsxChart chart;
  GPtrArray *borders; /* of its region, kept for the traces that follow them */
  CSX_ARRAY (CsxOutline) outlines;
  guint32 n_vertices; /* that its traces refer to */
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

/* Roughly the box around a face, from a few points. */
CsxBox csx_face_estimate_box (const CsxFace *face);

/* Fills in a sheet that has its face and its distances. */
void csx_sheet_repair (CsxSheet *self, CsxCutRule rule);
void csx_sheet_clear (CsxSheet *self);

/* Appends the traces of a trim, from its (u, v) curve unless its space curve shows that wrong. */
void csx_sheet_trace_trim (CsxSheet *self, CsxProjector *projector, const CsxTrim *trim,
                           CsxTraceArray *traces);

/* Appends the projection of a trace whose probes lack their (u, v), split where it passes a pole.
 * Takes over the trace, and returns its greatest distance from the surface. */
double csx_trace_project (CsxTrace trace, CsxProjector *projector, CsxTraceArray *traces);

/* Orders, turns, unwraps and joins the traces of a loop, gives them vertices, and measures it.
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

/* Takes over an outline, and adds its pieces to the sheet. */
void csx_sheet_add_pieces (CsxSheet *self, CsxOutline outline, CsxCutRule rule);
