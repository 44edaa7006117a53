#pragma once

#include "base/array.h"
#include "curves/joints.h"
#include "surfaces/tangents.h"

/* A surface, with what was found out about its parameter plane: where it closes on itself, where it
 * shrinks to a point, and where its pieces join. Arrays are indexed by CsxAxis. */

typedef struct {
  CsxVec3 point;
  CsxAxis fixed; /* the parameter that is constant along the pole; the other has no effect there */
  double value;
} CsxPole;

typedef struct {
  CsxParamSurface *surface; /* not owned */
  gboolean is_round;        /* it is a CsxRoundSurface */
  CsxInterval domain[2];
  double period[2];  /* 0 if the surface does not close */
  gboolean wraps[2]; /* it closes, but its own evaluation does not repeat */
  guint degree[2];
  GArray *joints[2];
  CsxPole poles[4];
  guint n_poles;
  double span[2];    /* of the longest line along each parameter, roughly */
  double size;       /* of the whole surface, roughly */
  double resolution; /* points closer than this are one */
} CsxChart;

/* A @resolution of 0 stands for one that suits exact data. */
void csx_chart_init (CsxChart *self, CsxParamSurface *surface, double resolution);
void csx_chart_clear (CsxChart *self);

/* These take any (u, v), and go round where the surface closes. */
CsxVec3 csx_chart_point (const CsxChart *self, CsxVec2 uv);
CsxTangents csx_chart_tangents (const CsxChart *self, CsxVec2 uv);

/* Whether moving along @axis from @uv gets nowhere, as on a pole. */
gboolean csx_chart_is_singular (const CsxChart *self, CsxVec2 uv, CsxAxis axis);

/* About how many rows of control points the joints between two points stand for, along the
 * parameter that passes more. */
guint csx_chart_count_rows (const CsxChart *self, CsxVec2 a, CsxVec2 b);

/* A cell between creases, drawn in so that evaluation within it sees only its own side of them. */
CsxRect csx_chart_inside_cell (const CsxChart *self, const CsxRect *cell);

/* A step of more than a sixth of a period may have gone round either way. */
static inline gboolean
csx_chart_is_leap (const CsxChart *self, CsxVec2 from, CsxVec2 to)
{
  return (self->period[CSX_AXIS_U] > 0 && fabs (to.x - from.x) > self->period[CSX_AXIS_U] / 6) ||
         (self->period[CSX_AXIS_V] > 0 && fabs (to.y - from.y) > self->period[CSX_AXIS_V] / 6);
}

/* Probes need not show a turn that is so much smaller than the resolution. */
static inline double
csx_chart_shortest_probe (const CsxChart *self)
{
  return self->resolution / 4;
}

static inline CsxVec2
csx_chart_centre (const CsxChart *self)
{
  return csx_rect_centre (&(CsxRect){ self->domain[CSX_AXIS_U], self->domain[CSX_AXIS_V] });
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxChart, csx_chart_clear)
