#include "analysis/extremes.h"

#include "math/box-tree.h"
#include "math/peak.h"
#include "math/transform-private.h"
#include "model/mesh-private.h"
#include "model/point-private.h"
#include "model/wire-private.h"
#include "repair/face-box.h"
#include "topology/nearest.h"

/* Of the distance that is mere rounding in the part's file. */
#define PRECISION 1e-4

#define MAX_CLIMBING_STEPS 40
#define LEAST_LINES 7

/* One of the six sides of a box, as seen from the coordinates of the geometry. */
typedef struct {
  CsxVec3 direction;
  double offset, sign;
  double *bound; /* in the box */
} Wall;

static void
find_walls (CsxBox *box, const CsxTransform *map, Wall walls[6])
{
  const CsxVec3 rows[3] = { { map->x.x, map->y.x, map->z.x },
                            { map->x.y, map->y.y, map->z.y },
                            { map->x.z, map->y.z, map->z.z } };
  const double offsets[3] = { map->origin.x, map->origin.y, map->origin.z };
  double *bounds[6] = {
    &box->max.x, &box->min.x, &box->max.y, &box->min.y, &box->max.z, &box->min.z
  };

  for (guint i = 0; i < 6; i++) {
    const double sign = i % 2 ? -1 : 1;
    walls[i] = (Wall){ csx_vec3_scale (rows[i / 2], sign), sign * offsets[i / 2], sign, bounds[i] };
  }
}

/* Positive beyond the wall. */
static double
height_over (const Wall *wall, CsxVec3 point)
{
  return csx_vec3_dot (wall->direction, point) + wall->offset - wall->sign * *wall->bound;
}

static void
push_out (const Wall *wall, double height)
{
  if (height > 0)
    *wall->bound += wall->sign * height;
}

gboolean
csx_box_holds_image (const CsxBox *self, const CsxBox *other, const CsxTransform *transform)
{
  CsxBox image;

  csx_transform_box (transform, other, &image);
  return csx_box_is_empty (other) ||
         (!csx_box_is_empty (self) && csx_box_distance (self, image.min) == 0 &&
          csx_box_distance (self, image.max) == 0);
}

void
csx_box_add_probes (CsxBox *self, const CsxBrep *brep, guint32 face, const CsxTransform *transform)
{
  csx_face_foreach_patch (patch, brep, &brep->faces.at[face])
    csx_patch_foreach_side (side, brep, patch)
      csx_array_foreach (probe, &side->trace.probes)
        csx_box_add (self, csx_transform_point (transform, probe->point));
}

typedef struct {
  CsxPath path;
  const Wall *wall;
} Ascent;

static double
height_on_path (double t, gconstpointer data)
{
  const Ascent *ascent = data;
  return height_over (ascent->wall, ascent->path.evaluate (ascent->path.data, t).point);
}

static void
add_side (CsxBox *self, const CsxBrep *brep, guint32 side, const CsxTransform *transform)
{
  const CsxTrace *trace = &brep->sides.at[side].trace;
  const double stretch = csx_transform_bound_stretch (transform),
               precision = PRECISION * stretch * brep->distances.tiny;
  Wall walls[6];

  find_walls (self, transform, walls);
  for (const Wall *wall = walls; wall < walls + 6; wall++) {
    CsxInterval heights = { INFINITY, -INFINITY };

    csx_array_foreach (probe, &trace->probes)
      csx_interval_add (&heights, height_over (wall, probe->point));

    /* An arc does not rise over its probes by more than they differ. */
    for (const CsxSample *a = trace->probes.at;
         csx_interval_length (heights) > precision && a < csx_trace_end (trace, 1); a++) {
      const CsxSpot start = { a->t, height_over (wall, a->point) },
                    end = { a[1].t, height_over (wall, a[1].point) };
      const double room = MIN (csx_interval_length (heights),
                               CSX_WIDEST_SAG * stretch * csx_vec3_distance (a->point, a[1].point));

      if (MAX (start.height, end.height) + room > 0)
        push_out (wall, csx_find_peak (height_on_path, &(Ascent){ csx_trace_path (trace), wall },
                                       start, end, precision)
                            .height);
    }
  }
}

typedef struct {
  const CsxBrep *brep;
  const CsxPatch *patch;
  const CsxChart *chart;
  double precision;
  CsxDoubleArray lines[2];
  CsxVec3 *points;
} Grid;

/* Newton's method, damped in the surface's metric as Levenberg and Marquardt's is. */
static CsxVec2
climb (const Grid *grid, CsxVec3 direction, CsxVec2 uv)
{
  const CsxRect cell = csx_chart_inside_cell (grid->chart, &grid->patch->cell);
  const CsxRect domain = { grid->chart->domain[CSX_AXIS_U], grid->chart->domain[CSX_AXIS_V] };
  double damping = 1e-3 * csx_vec3_length (direction) / grid->chart->size;
  CsxVec3 jet[6];

  csx_param_surface_derivatives (grid->chart->surface, uv.x, uv.y, 2, jet);
  for (guint i = 0; i < MAX_CLIMBING_STEPS; i++) {
    const CsxVec2 slope = { csx_vec3_dot (direction, jet[1]), csx_vec3_dot (direction, jet[2]) };
    const double a = damping * csx_vec3_dot (jet[1], jet[1]) - csx_vec3_dot (direction, jet[3]),
                 b = damping * csx_vec3_dot (jet[1], jet[2]) - csx_vec3_dot (direction, jet[4]),
                 c = damping * csx_vec3_dot (jet[2], jet[2]) - csx_vec3_dot (direction, jet[5]);
    const CsxVec2 step = csx_vec2_scale (
        csx_vec2 (c * slope.x - b * slope.y, a * slope.y - b * slope.x), 1 / (a * c - b * b));
    const gboolean leads_up = a > 0 && a * c > b * b;
    CsxVec2 next = csx_rect_clamp (&cell, csx_vec2_add (uv, step));

    for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
      if (grid->chart->period[axis] == 0 || grid->chart->wraps[axis])
        next = csx_vec2_with (
            next, axis,
            csx_interval_clamp (csx_rect_get (&domain, axis), csx_vec2_get (next, axis)));
    if (leads_up && csx_vec2_dot (slope, csx_vec2_sub (next, uv)) <= grid->precision)
      break;
    if (leads_up &&
        csx_vec3_dot (direction,
                      csx_vec3_sub (csx_surface_point (grid->chart->surface, next), jet[0])) > 0) {
      uv = next;
      damping /= 4;
      csx_param_surface_derivatives (grid->chart->surface, uv.x, uv.y, 2, jet);
    } else {
      damping *= 8;
    }
  }
  return uv;
}

/* Whether no neighbour is higher, and a top among them might reach beyond the wall. */
static gboolean
is_promising (const Grid *grid, const Wall *wall, guint32 column, guint32 row)
{
  const guint32 n_u = grid->lines[CSX_AXIS_U].len, n_v = grid->lines[CSX_AXIS_V].len;
  const double here = height_over (wall, grid->points[(gsize) row * n_u + column]);
  double lowest = here;

  for (guint32 j = row - (row > 0); j < MIN (row + 2, n_v); j++)
    for (guint32 i = column - (column > 0); i < MIN (column + 2, n_u); i++) {
      const double there = height_over (wall, grid->points[(gsize) j * n_u + i]);

      if (there > here + grid->precision)
        return FALSE;
      lowest = MIN (lowest, there);
    }
  return here + (here - lowest) > grid->precision;
}

static void
push_by_tops (const Grid *grid, const Wall *wall)
{
  const CsxDoubleArray *u = &grid->lines[CSX_AXIS_U], *v = &grid->lines[CSX_AXIS_V];

  for (guint32 row = 0; row < v->len; row++)
    for (guint32 column = 0; column < u->len; column++) {
      if (!is_promising (grid, wall, column, row))
        continue;

      const CsxVec2 top = csx_chart_unwrap (
          grid->chart, climb (grid, wall->direction, csx_vec2 (u->at[column], v->at[row])),
          csx_rect_centre (&grid->patch->bounds));
      const double height = height_over (wall, csx_chart_point (grid->chart, top));
      if (height > grid->precision && csx_brep_patch_contains (grid->brep, grid->patch, top))
        push_out (wall, height);
    }
}

/* They keep off the patch's bounds, where poles lie, and see every piece of the surface. */
static void
choose_lines (const Grid *grid, CsxAxis axis, CsxDoubleArray *lines)
{
  const CsxInterval range = csx_rect_get (&grid->patch->bounds, axis);

  csx_sampler_seed (grid->chart->joints[axis], grid->chart->degree[axis], range, lines);
  if (lines->len <= LEAST_LINES) {
    csx_array_resize (lines, LEAST_LINES + 1);
    for (guint32 i = 0; i < lines->len; i++)
      lines->at[i] = csx_interval_lerp (range, (double) i / LEAST_LINES);
  }
  lines->len--;
  for (guint32 i = 0; i < lines->len; i++)
    lines->at[i] = (lines->at[i] + lines->at[i + 1]) / 2;
}

static void
add_inside (CsxBox *box, const CsxBrep *brep, const CsxPatch *patch, const CsxTransform *transform)
{
  Grid grid = { brep, patch, &brep->faces.at[patch->face].sheet.chart,
                .precision =
                    PRECISION * csx_transform_bound_stretch (transform) * brep->distances.tiny };
  const CsxDoubleArray *u = &grid.lines[CSX_AXIS_U], *v = &grid.lines[CSX_AXIS_V];
  Wall walls[6];

  choose_lines (&grid, CSX_AXIS_U, &grid.lines[CSX_AXIS_U]);
  choose_lines (&grid, CSX_AXIS_V, &grid.lines[CSX_AXIS_V]);
  grid.points = g_new (CsxVec3, (gsize) u->len * v->len);
  csx_param_surface_evaluate_grid (grid.chart->surface, u->at, u->len, v->at, v->len, grid.points,
                                   NULL, NULL);
  find_walls (box, transform, walls);
  for (guint i = 0; i < 6; i++)
    push_by_tops (&grid, &walls[i]);
  g_free (grid.points);
  csx_array_clear (&grid.lines[CSX_AXIS_U]);
  csx_array_clear (&grid.lines[CSX_AXIS_V]);
}

void
csx_box_add_face (CsxBox *self, const CsxBrep *brep, guint32 face, const CsxTransform *transform)
{
  const CsxFaceRecord *record = &brep->faces.at[face];
  const CsxBox roomy = csx_sheet_get_roomy_box (&record->sheet);

  if (record->n_patches == 0 || csx_box_holds_image (self, &roomy, transform))
    return;
  csx_box_add_probes (self, brep, face, transform);
  csx_face_foreach_patch (patch, brep, record) {
    for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
      add_side (self, brep, i, transform);
    if (csx_chart_may_bulge (&record->sheet.chart))
      add_inside (self, brep, patch, transform);
  }
}

gboolean
csx_box_add_leaf (CsxBox *self, CsxNode *leaf, const CsxTransform *transform)
{
  CsxBox own = csx_box_empty ();

  if (CSX_IS_POINT (leaf)) {
    csx_box_add (&own, csx_transform_point (transform, CSX_POINT (leaf)->position));
  } else if (CSX_IS_WIRE (leaf)) {
    CsxParamCurve *curve = CSX_WIRE (leaf)->curve;
    g_autoptr (CsxParamCurve) placed = csx_transform_is_identity (transform)
                                           ? g_object_ref (curve)
                                           : csx_param_curve_transform (curve, transform);

    csx_param_curve_get_bounds (placed, &own);
  } else {
    for (guint32 i = 0; i < CSX_MESH (leaf)->n_corners; i++)
      csx_box_add (self,
                   csx_transform_point (transform, csx_mesh_corner_position (CSX_MESH (leaf), i)));
    return TRUE;
  }
  if (!csx_vec3_is_finite (own.min) || !csx_vec3_is_finite (own.max))
    return FALSE;
  csx_box_add_box (self, &own);
  return TRUE;
}
