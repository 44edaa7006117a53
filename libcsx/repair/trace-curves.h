#pragma once

#include "repair/trace.h"

/* The way back from traces to curves: the file's own where those serve, else fitted ones. Each
 * function returns a new curve that runs the way of the trace. */

/* In the plane z = 0. On the surface, it is within @tolerance of the trace. */
CsxParamCurve *csx_trace_to_uv_curve (const CsxTrace *self, double tolerance);

/* As csx_trace_to_uv_curve(), but in step with a space curve along the trace: equal shares of their
 * domains give the same point. Other readers take that for granted. */
CsxParamCurve *csx_trace_to_uv_curve_in_step (const CsxTrace *self, CsxParamCurve *space_curve,
                                              gboolean reversed, double tolerance);

/* NULL unless the file has a space curve for just this trace. */
CsxParamCurve *csx_trace_find_space_curve (const CsxTrace *self);
CsxParamCurve *csx_trace_fit_space_curve (const CsxTrace *self, double tolerance);
