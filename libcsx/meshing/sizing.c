/* Finds how large shaped triangles may be. A lean mesh serves as the survey: its triangles lie
 * inside the trims and are narrow wherever the surface bends, so they show where to measure the
 * curvature, and their areas tell how many shaped ones there will be. */

#include "math/measure.h"
#include "meshing/mesher.h"

/* Shaped edges vary about their size, so that aims at this share of what the accuracy allows. */
#define AIM 0.8

/* Over an equilateral triangle with sides s, a sphere of curvature k rises k s² / 6. */
#define SIDES_SQUARED_PER_SAG 6

/* Sources lie at most this many of their sizes apart. */
#define SOURCE_SPACING 1.5

/* Of the edge length: a shorter edge gets a few thin triangles, not a crowd of small ones. */
#define LEAST_SIZE_AT_EDGE (1.0 / 256)

/* So much of the forecast is taken as sure. */
#define SURE_SHARE 0.8

static double
size_for_curvature (const CsxAccuracy *accuracy, double curvature)
{
  const double allowed = fmin (sqrt (SIDES_SQUARED_PER_SAG * accuracy->tolerance / curvature),
                               accuracy->angle / curvature);

  return fmin (AIM * fmax (allowed, csx_accuracy_shortest_edge (accuracy)), accuracy->edge_length);
}

/* A line through a lean triangle, from the middle of its shortest side to the corner opposite. */
typedef struct {
  const CsxTerrain *terrain;
  CsxSurfacePoint from, to;
  double area;
  double least; /* its width at the start: it keeps the accuracy, so triangles of that size do */
} Median;

static Median
find_median (const CsxFill *fill, guint32 triangle)
{
  const CsxSurfacePoint *at[3];
  double lengths[3], longest = 0;
  guint apex = 0;

  for (guint i = 0; i < 3; i++)
    at[i] = &fill->vertices.at[fill->corners.at[3 * (gsize) triangle + i]].at;
  for (guint i = 0; i < 3; i++) {
    lengths[i] = csx_vec3_distance (at[(i + 1) % 3]->point, at[(i + 2) % 3]->point);
    apex = lengths[i] < lengths[apex] ? i : apex;
    longest = MAX (lengths[i], longest);
  }

  const CsxSurfacePoint *a = at[(apex + 1) % 3], *b = at[(apex + 2) % 3];
  const double twice_area =
      csx_vec3_length (csx_triangle_area_vector (a->point, b->point, at[apex]->point));
  return (Median){ &fill->terrain,
                   { .uv = csx_vec2_lerp (a->uv, b->uv, 0.5),
                     .point = csx_vec3_lerp (a->point, b->point, 0.5) },
                   *at[apex],
                   twice_area / 2,
                   twice_area > 0 ? AIM * twice_area / longest : 0 };
}

/* The size that the greater principal curvature asks for, at a share of the way along. */
static CsxSizeSource
measure_at (const Median *median, double share)
{
  const CsxTerrain *terrain = median->terrain;
  const CsxVec2 uv =
      csx_rect_clamp (&terrain->cell, csx_vec2_lerp (median->from.uv, median->to.uv, share));
  CsxVec3 jet[6];

  csx_param_surface_derivatives (terrain->chart->surface, uv.x, uv.y, 2, jet);

  const CsxVec3 cross = csx_vec3_cross (jet[1], jet[2]), normal = csx_vec3_normalize (cross);
  const double l = csx_vec3_dot (jet[3], normal), m = csx_vec3_dot (jet[4], normal),
               n = csx_vec3_dot (jet[5], normal), determinant = csx_vec3_dot (cross, cross);
  const double gaussian = (l * n - m * m) / determinant;
  const double mean = (l * csx_vec3_dot (jet[2], jet[2]) - 2 * m * csx_vec3_dot (jet[1], jet[2]) +
                       n * csx_vec3_dot (jet[1], jet[1])) /
                      (2 * determinant);
  const double curvature = fabs (mean) + sqrt (fmax (mean * mean - gaussian, 0));
  const double size = size_for_curvature (terrain->accuracy, curvature > 0 ? curvature : 0);

  return (CsxSizeSource){ jet[0], fmin (fmax (size, (1 - share) * median->least),
                                        terrain->accuracy->edge_length) };
}

/* Between two shares of the median, which are at these points. */
static void
scatter (const Median *median, CsxInterval shares, CsxVec3 from, CsxVec3 to,
         CsxSizeSources *sources)
{
  const double least_share = 1e-6, middle = csx_interval_lerp (shares, 0.5);
  const CsxSizeSource source = measure_at (median, middle);
  const double reach = SOURCE_SPACING * source.size;

  if (source.size < median->terrain->accuracy->edge_length && csx_vec3_is_finite (source.point))
    csx_array_push (sources, source);
  if (csx_interval_length (shares) < least_share)
    return;
  if (csx_vec3_distance (source.point, from) > reach)
    scatter (median, csx_interval (shares.min, middle), from, source.point, sources);
  if (csx_vec3_distance (source.point, to) > reach)
    scatter (median, csx_interval (middle, shares.max), source.point, to, sources);
}

static void
forecast_patch (gsize index, guint worker, gpointer data)
{
  const CsxMesher *self = data;
  const CsxFill *fill = &self->fills[index];
  double count = 0;

  for (guint32 i = 0; i < fill->corners.len / 3; i++) {
    const Median median = find_median (fill, i);
    const double size = csx_spacing_bends (&fill->spacing) ? measure_at (&median, 0.5).size
                                                           : fill->terrain.accuracy->edge_length;

    count += median.area / (CSX_EQUILATERAL_AREA * size * size);
  }
  csx_budget_spend (&self->meshing->foreseen,
                    SURE_SHARE * count *
                        self->meshing->topology->inventory.parts.at[self->part].copies);
}

void
csx_mesher_forecast_shaped (CsxMesher *self)
{
  csx_job_run (&self->meshing->job, NULL, self->brep->patches.len, forecast_patch, self);
}

/* Asks for the size that an edge's own bends and its length need. An arc of curvature k lies
 * k l² / 8 from a chord of length l. */
static void
scatter_along (const CsxMesher *self, const CsxStrand *strand, const CsxAccuracy *accuracy,
               CsxSizeSources *sources)
{
  const CsxPath path = csx_trace_path (&self->brep->sides.at[strand->sides[0]].trace);
  const CsxStrandPoint *points = strand->points.at;
  double length = 0;

  for (guint32 i = 1; i < strand->points.len; i++)
    length += csx_vec3_distance (points[i - 1].position, points[i].position);
  length = fmax (length, LEAST_SIZE_AT_EDGE * accuracy->edge_length);

  for (guint32 i = 1; i < strand->points.len; i++) {
    const CsxVec3 from = points[i - 1].position, to = points[i].position;
    const CsxVec3 middle =
        path.evaluate (path.data, (points[i - 1].t[0] + points[i].t[0]) / 2).point;
    const double curvature =
        8 * csx_segment_distance (from, to, middle) / csx_vec3_distance_squared (from, to);
    const double size = fmin (size_for_curvature (accuracy, curvature > 0 ? curvature : 0), length);

    if (size < accuracy->edge_length && csx_vec3_is_finite (middle))
      csx_array_push (sources, (CsxSizeSource){ middle, size });
  }
}

typedef struct {
  CsxMesher *mesher;
  CsxSizeSources *sources; /* by patch */
} Sizing;

static void
size_patch (gsize index, guint worker, gpointer data)
{
  const Sizing *sizing = data;
  const CsxMesher *self = sizing->mesher;
  const CsxFill *fill = &self->fills[index];
  CsxSizeSources *sources = &sizing->sources[index];

  for (guint32 i = 0; csx_spacing_bends (&fill->spacing) && i < fill->corners.len / 3; i++) {
    const Median median = find_median (fill, i);

    if (median.area > 0)
      scatter (&median, csx_interval (0, 1), median.from.point, median.to.point, sources);
  }
  csx_patch_foreach_side (side, self->brep, &self->brep->patches.at[index]) {
    const guint32 number = (guint32) (side - self->brep->sides.at),
                  strand = self->strand_of_side[number];

    if (strand != CSX_NO_INDEX && self->strands.at[strand].sides[0] == number)
      scatter_along (self, &self->strands.at[strand], fill->terrain.accuracy, sources);
  }
  if (!fill->spacing.is_thread)
    csx_mesher_size_narrows (self, (guint32) index, sources);
}

static void
build_field (gsize index, guint worker, gpointer data)
{
  CsxMesher *self = data;

  self->sizes[index].greatest = self->accuracies[index].edge_length;
  csx_size_field_build (&self->sizes[index]);
}

void
csx_mesher_find_sizes (CsxMesher *self)
{
  const CsxBrep *brep = self->brep;
  g_autofree CsxSizeSources *sources = g_new0 (CsxSizeSources, brep->patches.len);

  self->sizes = g_new0 (CsxSizeField, brep->shells.len);
  csx_job_run (&self->meshing->job, "Choosing sizes", brep->patches.len, size_patch,
               &(Sizing){ self, sources });
  for (guint32 i = 0; i < brep->patches.len; i++) {
    CsxSizeField *field = &self->sizes[brep->faces.at[brep->patches.at[i].face].public.shell];

    csx_size_field_add (field, &sources[i]);
    csx_array_clear (&sources[i]);
    self->fills[i].sizes = field;
  }
  csx_job_run (&self->meshing->job, NULL, brep->shells.len, build_field, self);
}
