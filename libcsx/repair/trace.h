#pragma once

#include "curves/sampler.h"
#include "surfaces/chart.h"

/* Of its length: how far an arc between gently turning probes may lie from its chord. */
#define CSX_WIDEST_SAG 0.15

/* A smooth stretch of a face's boundary, known both in (u, v) and in space. It follows its
 * uv_curve if it has one; else its space_curve, projected; else a straight line in (u, v). Its
 * parameter rises along the loop. The curves are not owned. */
typedef struct {
  const CsxChart *chart;
  CsxParamCurve *uv_curve, *space_curve;
  gboolean reversed;     /* the followed curve's parameter is minus the trace's */
  gboolean lowered;      /* its points are those of the surface, since its space_curve is far off */
  gboolean collapsed;    /* it has no length in space, as along a pole */
  CsxVec2 shift;         /* whole periods, added to the uv_curve */
  CsxSampleArray probes; /* at least two; where traces meet, their end probes have equal (u, v) */
  guint32 junctions[2];  /* at its start and its end */
  double offset;         /* of the file's space curve from the surface, if that was measured */
  double slack;          /* by which its neighbours may miss it, since that offset is wide */
  guint edge_number;     /* from the file's topology, or 0 */
} CsxTrace;

typedef CSX_ARRAY (CsxTrace) CsxTraceArray;

static inline gboolean
csx_trace_is_projected (const CsxTrace *self)
{
  return !self->uv_curve && self->space_curve;
}

/* The probe at the start for @end 0, at the end for 1. */
static inline CsxSample *
csx_trace_end (const CsxTrace *self, guint end)
{
  return &self->probes.at[end ? self->probes.len - 1 : 0];
}
static inline CsxInterval
csx_trace_range (const CsxTrace *self)
{
  return csx_interval (csx_trace_end (self, 0)->t, csx_trace_end (self, 1)->t);
}

/* Whether both follow the very same stretch of one curve in space, either way round. */
static inline gboolean
csx_traces_share_their_curve (const CsxTrace *a, const CsxTrace *b)
{
  const guint same_way = a->reversed == b->reversed;
  const double sign = same_way ? 1 : -1;

  return csx_trace_is_projected (a) && csx_trace_is_projected (b) &&
         a->space_curve == b->space_curve && !a->lowered && !b->lowered &&
         csx_trace_end (a, 0)->t == sign * csx_trace_end (b, !same_way)->t &&
         csx_trace_end (a, 1)->t == sign * csx_trace_end (b, same_way)->t;
}

/* A straight trace in (u, v), between two junctions. */
CsxTrace csx_trace_line (const CsxChart *chart, CsxVec2 from, CsxVec2 to, guint32 start,
                         guint32 end);

/* The path in space. Its samples lack their (u, v) if the trace is projected. */
CsxPath csx_trace_path (const CsxTrace *self);

/* Gives a sample from the path its (u, v). */
void csx_trace_complete (const CsxTrace *self, CsxSample *sample);
CsxSample csx_trace_evaluate (const CsxTrace *self, double t);

/* The (u, v) at @t, and in @velocity its derivative. */
CsxVec2 csx_trace_differentiate (const CsxTrace *self, double t, CsxVec2 *velocity);

/* Appends the joints of the curve that it follows, by its own parameter. */
void csx_trace_get_joints (const CsxTrace *self, GArray *joints);

/* Adds probes where the trace crosses the surface's joints or turns sharply. */
void csx_trace_refine (CsxTrace *self);

typedef struct {
  CsxVec3 point;
  double precision;  /* the search ends on a step shorter than this */
  CsxInterval range; /* of the parameter */
} CsxTraceQuery;

/* The nearest sample on the path. */
CsxSample csx_trace_nearest_within (const CsxTrace *self, const CsxTraceQuery *query);
CsxSample csx_trace_nearest (const CsxTrace *self, CsxVec3 point, double precision);

/* A sample close to an end, which shows the trace's direction there. @step counts such distances.
 */
CsxSample csx_trace_near_end (const CsxTrace *self, guint end, guint step);

/* The length of the polyline through the probes. */
double csx_trace_length (const CsxTrace *self);

/* The area in (u, v) that a line from @origin sweeps along the probes. */
double csx_trace_area (const CsxTrace *self, CsxVec2 origin);

/* Holds all of the trace, with some room to spare where it bends. */
CsxBox csx_trace_box (const CsxTrace *self);

/* Whether it stays at one point in space, within @tiny or on a pole. */
gboolean csx_trace_is_degenerate (const CsxTrace *self, double tiny);

/* Whether it goes just once round the surface, and ends where it starts. */
gboolean csx_trace_is_whole_turn (const CsxTrace *self);

void csx_trace_reverse (CsxTrace *self);
void csx_trace_shift (CsxTrace *self, CsxVec2 periods);

/* A new trace over the probes from @first to @last, with the same junctions. */
CsxTrace csx_trace_copy_part (const CsxTrace *self, guint32 first, guint32 last);

/* Ends the trace at a complete sample inside its range, and returns the rest. */
CsxTrace csx_trace_split (CsxTrace *self, CsxSample at, guint32 junction);

CsxRect csx_traces_bounds (const CsxTraceArray *traces);

/* How often the polylines through the probes wind anticlockwise round a point. */
int csx_traces_winding (const CsxTraceArray *traces, CsxVec2 point);

/* Likewise for the trace itself, which is evaluated wherever the point is near it. Over closed
 * loops the sum is their winding. */
int csx_trace_wind_exactly (const CsxTrace *self, CsxVec2 point);
void csx_traces_shift (CsxTraceArray *traces, CsxVec2 periods);

/* Leaves @from empty. */
void csx_traces_move (CsxTraceArray *to, CsxTraceArray *from);
void csx_traces_clear (CsxTraceArray *traces);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTraceArray, csx_traces_clear)
