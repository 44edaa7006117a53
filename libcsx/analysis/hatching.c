/* Lines and points spread over the trimmed part of a surface. */

#include "base/array.h"
#include "curves/line.h"
#include "math/plane.h"

#include <csx/analysis.h>

#include <csx/surface-curve.h>

#define LENGTH_STEPS 32
#define MOST_ROWS 256

/* Gives each of @count even levels of one parameter the values of the other at which it crosses a
 * border, in rising order: each pair is a stretch inside the region. */
static CsxDoubleArray *
cross_borders (CsxParamRegion *region, CsxAxis axis, const double *levels, guint count)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  CsxDoubleArray *crossings = g_new0 (CsxDoubleArray, count);

  for (guint i = 0; i < borders->len; i++) {
    gsize n_points;
    g_autofree CsxVec3 *points = csx_param_curve_to_polyline (borders->pdata[i], NULL, &n_points);
    for (gsize k = 0; k < n_points; k++) {
      const CsxVec3 *next = &points[(k + 1) % n_points];
      const CsxVec2 a = { points[k].x, points[k].y }, b = { next->x, next->y };
      const double from = csx_vec2_get (a, axis), to = csx_vec2_get (b, axis);
      for (guint row = 0; row < count; row++)
        if ((from < levels[row]) != (to < levels[row]))
          csx_array_push (&crossings[row],
                          csx_vec2_get (csx_vec2_lerp (a, b, (levels[row] - from) / (to - from)),
                                        csx_axis_other (axis)));
    }
  }
  for (guint row = 0; row < count; row++)
    csx_array_sort (&crossings[row], csx_compare_doubles);
  return crossings;
}

/**
 * csx_param_surface_trace_isolines:
 * @self: a surface
 * @region: the part to cover
 * @axis: the parameter that is constant along each line
 * @count: the number of its values, which divide the region's range evenly
 *
 * Returns: (transfer container) (element-type CsxSurfaceCurve): the stretches of the lines that lie
 * in the region
 */
GPtrArray *
csx_param_surface_trace_isolines (CsxParamSurface *self, CsxParamRegion *region, CsxAxis axis,
                                  guint count)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && CSX_IS_PARAM_REGION (region), NULL);

  GPtrArray *lines = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree double *levels = g_new (double, count);
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  for (guint row = 0; row < count; row++)
    levels[row] = csx_interval_lerp (csx_rect_get (&bounds, axis), (row + 1.0) / (count + 1.0));

  g_autofree CsxDoubleArray *crossings = cross_borders (region, axis, levels, count);
  for (guint row = 0; row < count; row++) {
    const double *at = crossings[row].at;
    for (guint32 i = 0; i + 1 < crossings[row].len; i += 2) {
      const CsxVec2 a = csx_vec2_along (axis, levels[row], at[i]),
                    b = csx_vec2_along (axis, levels[row], at[i + 1]);
      g_autoptr (CsxParamCurve) line = at[i] < at[i + 1] ? csx_line_new_in_plane (a, b) : NULL;
      if (line)
        g_ptr_array_add (lines, csx_surface_curve_new (self, line));
    }
    csx_array_clear (&crossings[row]);
  }
  return lines;
}

/* Divides the image of a line in (u, v) into pieces of about @spacing, and appends the shares of
 * the line at their middles. */
static void
divide (CsxParamSurface *surface, CsxVec2 from, CsxVec2 to, double spacing, CsxDoubleArray *shares)
{
  CsxVec2 uv[LENGTH_STEPS + 1];
  CsxVec3 points[LENGTH_STEPS + 1];
  double lengths[LENGTH_STEPS + 1] = { 0 };

  for (guint i = 0; i <= LENGTH_STEPS; i++)
    uv[i] = csx_vec2_lerp (from, to, (double) i / LENGTH_STEPS);
  csx_param_surface_evaluate_many (surface, uv, LENGTH_STEPS + 1, points, NULL, NULL);
  for (guint i = 0; i < LENGTH_STEPS; i++)
    lengths[i + 1] = lengths[i] + csx_vec3_distance (points[i], points[i + 1]);

  const double length = lengths[LENGTH_STEPS];
  if (!(length > 0 && isfinite (length)))
    return;
  const guint count = (guint) CLAMP (round (length / spacing), 1, MOST_ROWS);
  for (guint i = 0, step = 0; i < count; i++) {
    const double goal = length * (i + 0.5) / count;
    while (lengths[step + 1] < goal)
      step++;
    csx_array_push (shares, (step + (goal - lengths[step]) / (lengths[step + 1] - lengths[step])) /
                                LENGTH_STEPS);
  }
}

/**
 * csx_param_surface_spread_points:
 * @self: a surface
 * @region: the part to cover
 * @spacing: the distance in space between neighbours, roughly
 * @n_points: (out): the length of the array
 *
 * Chooses places for glyphs, in rows of constant v. There are at most 256 rows, and as many places
 * in each stretch of a row.
 *
 * Returns: (array length=n_points) (transfer container) (nullable): their (u, v)
 */
CsxVec2 *
csx_param_surface_spread_points (CsxParamSurface *self, CsxParamRegion *region, double spacing,
                                 gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && CSX_IS_PARAM_REGION (region), NULL);
  g_return_val_if_fail (spacing > 0 && n_points != NULL, NULL);

  CSX_ARRAY (CsxVec2) places = { 0 };
  csx_auto_array CsxDoubleArray levels = { 0 }, shares = { 0 };
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  const double middle = csx_interval_lerp (bounds.u, 0.5);
  divide (self, csx_vec2 (middle, bounds.v.min), csx_vec2 (middle, bounds.v.max), spacing, &levels);
  csx_array_foreach (level, &levels)
    *level = csx_interval_lerp (bounds.v, *level);

  g_autofree CsxDoubleArray *crossings = cross_borders (region, CSX_AXIS_V, levels.at, levels.len);
  for (guint32 row = 0; row < levels.len; row++) {
    for (guint32 i = 0; i + 1 < crossings[row].len; i += 2) {
      const CsxVec2 from = { crossings[row].at[i], levels.at[row] },
                    to = { crossings[row].at[i + 1], levels.at[row] };
      shares.len = 0;
      divide (self, from, to, spacing, &shares);
      csx_array_foreach (share, &shares)
        csx_array_push (&places, csx_vec2_lerp (from, to, *share));
    }
    csx_array_clear (&crossings[row]);
  }
  *n_points = places.len;
  return places.at;
}
