#include "topology/nearest.h"

#include "math/box-tree.h"
#include "math/measure.h"
#include "repair/face-box.h"

/* Searches within a patch start from the lowest points of a grid with so many lines each way. */
#define LEAST_LINES 4
#define MOST_LINES 24

/* Of the tiny distance: measures count every digit. */
#define FINE 1e-4

/* Below this cosine, the normals at the nearest point do not tell the side. */
#define GRAZING 0.02

gboolean
csx_brep_patch_contains (const CsxBrep *self, const CsxPatch *patch, CsxVec2 uv)
{
  int winding = 0;

  csx_patch_foreach_side (side, self, patch)
    winding += csx_trace_wind_exactly (&side->trace, uv);
  return winding > 0;
}

CsxVec3
csx_brep_get_normal (const CsxBrep *self, const CsxPatch *patch, CsxVec2 uv)
{
  const CsxFaceRecord *face = &self->faces.at[patch->face];
  const CsxChart *chart = &face->sheet.chart;
  const CsxRect cell = csx_chart_inside_cell (chart, &patch->cell);
  const CsxVec2 inside = csx_rect_clamp (&cell, uv);
  const CsxTangents at = csx_surface_tangents (chart->surface, inside);

  return csx_vec3_scale (csx_surface_limit_normal (chart->surface, inside, &at, &patch->bounds),
                         face->public.reversed ? -1 : 1);
}

static gboolean
may_come_within (const CsxTrace *trace, CsxVec3 point, double distance)
{
  for (const CsxSample *probe = trace->probes.at; probe < csx_trace_end (trace, 1); probe++)
    if (csx_segment_distance (probe->point, probe[1].point, point) <
        distance + CSX_WIDEST_SAG * csx_vec3_distance (probe->point, probe[1].point))
      return TRUE;
  return FALSE;
}

void
csx_brep_approach_side (const CsxBrep *self, guint32 side, CsxVec3 point, CsxNearest *best)
{
  const CsxTrace *trace = &self->sides.at[side].trace;
  if (!may_come_within (trace, point, best->distance))
    return;

  CsxSample at = csx_trace_nearest (trace, point, FINE * self->distances.tiny);
  const double distance = csx_vec3_distance (at.point, point);
  if (distance < best->distance) {
    csx_trace_complete (trace, &at);
    *best = (CsxNearest){ distance, at, self->sides.at[side].patch, side };
  }
}

static void
descend_from (const CsxBrep *self, const CsxPatch *patch, CsxVec3 point, CsxVec2 start,
              CsxNearest *best)
{
  const CsxChart *chart = &self->faces.at[patch->face].sheet.chart;
  const CsxFoot foot = csx_chart_descend (chart, point, start);
  const CsxVec2 uv = csx_chart_unwrap (chart, foot.uv, csx_rect_centre (&patch->bounds));

  if (foot.distance < best->distance && csx_brep_patch_contains (self, patch, uv))
    *best = (CsxNearest){ foot.distance,
                          { .point = csx_chart_point (chart, uv), .uv = uv },
                          (guint32) (patch - self->patches.at),
                          CSX_NO_INDEX };
}

/* Lines between the bounds, about one for each row of control points there. */
static guint
choose_lines (const CsxChart *chart, const CsxRect *bounds, CsxAxis axis, double lines[MOST_LINES])
{
  const CsxInterval range = csx_rect_get (bounds, axis);
  const guint rows = csx_chart_count_rows (chart, csx_vec2_along (axis, range.min, 0),
                                           csx_vec2_along (axis, range.max, 0));
  const guint count = MIN (rows + MAX (chart->degree[axis], LEAST_LINES), MOST_LINES);

  for (guint i = 0; i < count; i++)
    lines[i] = csx_interval_lerp (range, (i + 0.5) / count);
  return count;
}

static void
search_grid (const CsxBrep *self, const CsxPatch *patch, CsxVec3 point, CsxNearest *best)
{
  const CsxChart *chart = &self->faces.at[patch->face].sheet.chart;
  double u[MOST_LINES], v[MOST_LINES], squares[MOST_LINES * MOST_LINES];
  CsxVec3 points[MOST_LINES * MOST_LINES];
  const guint n_u = choose_lines (chart, &patch->bounds, CSX_AXIS_U, u),
              n_v = choose_lines (chart, &patch->bounds, CSX_AXIS_V, v);

  csx_param_surface_evaluate_grid (chart->surface, u, n_u, v, n_v, points, NULL, NULL);
  for (guint k = 0; k < n_u * n_v; k++)
    squares[k] = csx_vec3_distance_squared (points[k], point);
  for (guint k = 0; k < n_u * n_v; k++) {
    const guint i = k % n_u, j = k / n_u;
    const double here = squares[k];

    if ((i == 0 || here < squares[k - 1]) && (i + 1 == n_u || here <= squares[k + 1]) &&
        (j == 0 || here < squares[k - n_u]) && (j + 1 == n_v || here <= squares[k + n_u]))
      descend_from (self, patch, point, csx_vec2 (u[i], v[j]), best);
  }
}

static void
approach_inside (const CsxBrep *self, const CsxPatch *patch, CsxVec3 point, CsxNearest *best)
{
  CsxVec2 uv;

  if (csx_param_surface_invert (self->faces.at[patch->face].sheet.chart.surface, &point, &uv))
    descend_from (self, patch, point, uv, best);
  else
    search_grid (self, patch, point, best);
}

void
csx_brep_approach_boundary (const CsxBrep *self, guint32 face, CsxVec3 point, CsxNearest *best)
{
  csx_face_foreach_patch (patch, self, &self->faces.at[face])
    for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
      if (!self->sides.at[i].trace.collapsed)
        csx_brep_approach_side (self, i, point, best);
}

static void
approach_face (const CsxBrep *self, guint32 face, CsxVec3 point, CsxNearest *best)
{
  csx_face_foreach_patch (patch, self, &self->faces.at[face])
    approach_inside (self, patch, point, best);
  csx_brep_approach_boundary (self, face, point, best);
}

static double
least_distance_to (const CsxFaceRecord *face, CsxVec3 point)
{
  const CsxBox box = csx_sheet_get_roomy_box (&face->sheet);
  return csx_box_distance (&box, point);
}

/* The likeliest face goes first, so that most others can be passed over. */
static void
approach_shell (const CsxBrep *self, guint32 shell, CsxVec3 point, CsxNearest *best)
{
  const CsxShellRecord *record = &self->shells.at[shell];
  guint32 likeliest = csx_brep_first_face (self, record);
  double least = INFINITY;

  csx_shell_foreach_face (face, self, record) {
    const CsxBox *box = &self->faces.at[*face].sheet.box;
    const double distance = csx_box_distance (box, point) + CSX_WIDEST_SAG * csx_box_diagonal (box);

    if (distance < least) {
      least = distance;
      likeliest = *face;
    }
  }
  approach_face (self, likeliest, point, best);
  csx_shell_foreach_face (face, self, record)
    if (*face != likeliest && least_distance_to (&self->faces.at[*face], point) < best->distance)
      approach_face (self, *face, point, best);
}

/* The junction at which the nearest point lies, or CSX_NO_INDEX. */
static guint32
find_junction (const CsxBrep *self, const CsxNearest *nearest)
{
  const CsxTrace *trace = &self->sides.at[nearest->side].trace;

  for (guint end = 0; end < 2; end++)
    if (csx_vec3_distance (nearest->at.point, csx_trace_end (trace, end)->point) <=
        self->distances.tiny)
      return trace->junctions[end];
  return CSX_NO_INDEX;
}

/* Moves from a junction a little way along the side that leans most toward @away, which then loses
 * its part along that side. Of all the surface around, that side is the nearest to that direction.
 */
static void
leave_junction (const CsxBrep *self, guint32 shell, guint32 junction, CsxNearest *nearest,
                CsxVec3 *away)
{
  CsxVec3 chosen = { 0, 0, 0 };
  double most = -INFINITY;

  csx_shell_foreach_face (face, self, &self->shells.at[shell])
    csx_face_foreach_patch (patch, self, &self->faces.at[*face])
      csx_patch_foreach_side (side, self, patch) {
        if (side->trace.junctions[0] != junction || side->trace.collapsed)
          continue;

        const CsxSample at = csx_trace_near_end (&side->trace, 0, 1);
        const CsxVec3 heading =
            csx_vec3_normalize (csx_vec3_sub (at.point, csx_trace_end (&side->trace, 0)->point));
        if (csx_vec3_dot (heading, *away) > most) {
          most = csx_vec3_dot (heading, *away);
          chosen = heading;
          *nearest =
              (CsxNearest){ nearest->distance, at, side->patch, (guint32) (side - self->sides.at) };
        }
      }
  *away = csx_vec3_add_scaled (*away, chosen, -csx_vec3_dot (chosen, *away));
}

/* On a side, the sum of the normals of both faces tells in front from behind (Bærentzen and Aanæs,
 * "Signed distance computation using the angle weighted pseudonormal", 2005). */
int
csx_brep_locate (const CsxBrep *self, guint32 shell, CsxVec3 point)
{
  CsxNearest nearest = CSX_NOTHING_NEAR, across = CSX_NOTHING_NEAR;

  approach_shell (self, shell, point, &nearest);
  if (!(nearest.distance > self->distances.tiny && isfinite (nearest.distance)))
    return 0;

  CsxVec3 away = csx_vec3_normalize (csx_vec3_sub (point, nearest.at.point));
  if (nearest.side != CSX_NO_INDEX) {
    const guint32 junction = find_junction (self, &nearest);

    if (junction != CSX_NO_INDEX)
      leave_junction (self, shell, junction, &nearest, &away);
    if (self->sides.at[nearest.side].partner == CSX_NO_INDEX)
      return 0;
    csx_brep_approach_side (self, self->sides.at[nearest.side].partner, nearest.at.point, &across);
  }

  CsxVec3 normal = csx_brep_get_normal (self, &self->patches.at[nearest.patch], nearest.at.uv);
  if (across.patch != CSX_NO_INDEX)
    normal = csx_vec3_add (
        normal, csx_brep_get_normal (self, &self->patches.at[across.patch], across.at.uv));
  return (csx_vec3_dot (normal, away) > GRAZING) - (csx_vec3_dot (normal, away) < -GRAZING);
}
