#include "meshing/mesher.h"

#include "meshing/part-accuracy.h"

/* A patch's grid covers its bounds, of which the patch may be a small part. */
#define CELLS_PER_TRIANGLE 2

/* So much of a forecast is taken as sure. */
#define SURE_SHARE 0.9

/* Each quarters the sag where triangles cross. */
#define MAX_REFINEMENTS 8

/* An edge of fewer tolerances than this has a few hundred samples at most. */
#define FEW_SAMPLES 1e5

/* Of the tolerance: a thinner patch gets the lean triangles of a plane. */
#define LEAN_FLATNESS 0.02

/* Of the chart's resolution: rounding. Shaped triangles have inner vertices, which must lie on the
 * surface. */
#define SHAPED_FLATNESS 1e-3

/* In roundings: the breadth across which those tilt a normal by a tenth. */
#define NOISY_BREADTH 10

/* The triangles inside a patch, and those on its edges if they are long enough to matter. */
static double
forecast (const CsxBrep *brep, const CsxPatch *patch, const CsxFill *fill)
{
  const CsxRect *bounds = &fill->terrain.bounds;
  const CsxDoubleArray *lines = fill->spacing.lines;
  double area = 0, count = 0;

  csx_patch_foreach_side (side, brep, patch) {
    const CsxTrace *trace = &side->trace;

    area += csx_trace_area (trace, csx_vec2 (bounds->u.min, bounds->v.min));
    if (fill->terrain.chart->size > FEW_SAMPLES * fill->terrain.accuracy->tolerance)
      count += csx_sampler_forecast (trace->probes.at, trace->probes.len, fill->terrain.accuracy);
  }

  const double share = area / (csx_interval_length (bounds->u) * csx_interval_length (bounds->v));
  return fill->spacing.is_flat || !(share > 0)
             ? count
             : count +
                   2 * MIN (share, 1) * (lines[CSX_AXIS_U].len - 2) * (lines[CSX_AXIS_V].len - 2);
}

/* A plane gets no inner vertices but shaped ones, and those have no (u, v). */
static double
choose_flatness (const CsxMesher *self, const CsxTerrain *terrain)
{
  const double lean = LEAN_FLATNESS * terrain->accuracy->tolerance;

  if (terrain->accuracy->longest_edge < INFINITY)
    return 0;
  if (terrain->accuracy->edge_length == 0)
    return lean;
  return self->meshing->job.options->keep_parameters
             ? 0
             : fmin (SHAPED_FLATNESS * terrain->chart->resolution, lean);
}

static void
space_patch (gsize index, guint worker, gpointer data)
{
  CsxMesher *self = data;
  CsxMeshing *meshing = self->meshing;
  const CsxPatch *patch = &self->brep->patches.at[index];
  const CsxFaceRecord *face = &self->brep->faces.at[patch->face];
  CsxFill *fill = &self->fills[index];

  fill->terrain = (CsxTerrain){ .chart = &face->sheet.chart,
                                .accuracy = &self->accuracies[face->public.shell],
                                .bounds = patch->bounds,
                                .cell = csx_chart_inside_cell (&face->sheet.chart, &patch->cell) };
  fill->terrain.noise = NOISY_BREADTH * self->brep->distances.tiny;
  fill->terrain.flatness = choose_flatness (self, &fill->terrain);
  if (csx_meshing_may_go_on (meshing) &&
      csx_spacing_init (&fill->spacing, &fill->terrain,
                        CELLS_PER_TRIANGLE * (double) meshing->made.limit))
    csx_budget_spend (&meshing->foreseen, SURE_SHARE * forecast (self->brep, patch, fill));
  else
    csx_budget_exhaust (&meshing->foreseen);
}

/* The side that a strand follows should be one that was given in space, or else a curved one. */
static int
rank_as_leader (const CsxMesher *self, const CsxSide *side)
{
  return 2 * csx_trace_is_projected (&side->trace) + !self->fills[side->patch].spacing.is_flat;
}

static void
list_strands (CsxMesher *self)
{
  const CsxSide *sides = self->brep->sides.at;

  self->strand_of_side = g_new (guint32, self->brep->sides.len);
  for (guint32 i = 0; i < self->brep->sides.len; i++) {
    const guint32 partner = sides[i].partner;

    if (sides[i].trace.collapsed) {
      self->strand_of_side[i] = CSX_NO_INDEX;
    } else if (partner < i) {
      self->strand_of_side[i] = self->strand_of_side[partner];
    } else {
      const gboolean follows = partner != CSX_NO_INDEX && rank_as_leader (self, &sides[partner]) >
                                                              rank_as_leader (self, &sides[i]);

      self->strand_of_side[i] = self->strands.len;
      csx_array_push (&self->strands,
                      (CsxStrand){ .sides = { follows ? partner : i, follows ? i : partner } });
    }
  }
}

static void
sample_strand (gsize index, guint worker, gpointer data)
{
  CsxMesher *self = data;

  if (csx_meshing_may_go_on (self->meshing))
    csx_mesher_sample_strand (self, &self->strands.at[index]);
}

static void
number_point (CsxMesher *self, CsxStrandPoint *point)
{
  point->vertex = self->points.len;
  csx_array_push (&self->points, point->position);
}

typedef struct {
  CsxMesher *mesher;
  CsxIndexArray patches;
} Round;

static void
fill_patch (gsize index, guint worker, gpointer data)
{
  const Round *round = data;
  CsxMesher *self = round->mesher;
  const CsxFill *fill = &self->fills[round->patches.at[index]];
  const guint32 before = fill->corners.len / 3;

  if (!csx_meshing_may_go_on (self->meshing))
    return;
  csx_mesher_fill_patch (self, round->patches.at[index], &self->meshing->scratch[worker]);

  /* A first filling counts its triangles as it goes. */
  if (fill->attempts > 1 && before > 0 && fill->corners.len / 3 > before)
    csx_mesher_spend (self, fill->corners.len / 3.0 - before);
}

static int
from_the_end (const void *a, const void *b)
{
  const CsxSegment *first = a, *second = b;
  return first->strand != second->strand ? CSX_COMPARE (first->strand, second->strand)
                                         : CSX_COMPARE (second->index, first->index);
}

/* Splits the segments that the round's patches blame, and leaves those that blame any in it. */
static void
split_culprits (CsxMesher *self, Round *round)
{
  csx_auto_array CsxSegmentArray culprits = { 0 };
  guint32 kept = 0;

  csx_array_foreach (patch, &round->patches) {
    CsxFill *fill = &self->fills[*patch];

    if (fill->culprits.len)
      round->patches.at[kept++] = *patch;
    csx_array_foreach (culprit, &fill->culprits)
      csx_array_push (&culprits, *culprit);
    csx_array_clear (&fill->culprits);
  }
  round->patches.len = kept;

  csx_array_sort (&culprits, from_the_end);
  csx_array_foreach (culprit, &culprits) {
    CsxStrand *strand = &self->strands.at[culprit->strand];

    if (culprit > culprits.at && from_the_end (culprit - 1, culprit) == 0)
      continue;
    csx_mesher_split_segment (self, *culprit);
    number_point (self, &strand->points.at[culprit->index + 1]);
    for (guint i = 0; i < 2 && strand->sides[i] != CSX_NO_INDEX; i++)
      self->fills[self->brep->sides.at[strand->sides[i]].patch].is_filled = FALSE;
  }
}

/* Coarse samples can make a narrow patch's boundary cross itself. Such patches get finer edges
 * until they are filled, and their neighbours are then filled anew. Attempts are limited. */
static void
fill_patches (CsxMesher *self)
{
  const CsxJob *job = &self->meshing->job;
  Round round = { .mesher = self };

  for (const char *stage = "Meshing"; csx_meshing_may_go_on (self->meshing); stage = NULL) {
    if (round.patches.len == 0)
      for (guint32 i = 0; i < self->brep->patches.len; i++)
        if (!self->fills[i].is_filled)
          csx_array_push (&round.patches, i);
    if (round.patches.len == 0)
      break;
    csx_job_run (job, stage, round.patches.len, fill_patch, &round);
    split_culprits (self, &round);
  }
  csx_array_clear (&round.patches);
}

/* Meshes the shells, and again more finely where their triangles cross. */
static void
mesh_shells (CsxMesher *self)
{
  Round round = { .mesher = self };

  for (guint refinements = 0;; refinements++) {
    fill_patches (self);
    if (!csx_meshing_may_go_on (self->meshing))
      break;
    csx_mesher_gather_shells (self);
    if (refinements == MAX_REFINEMENTS || !csx_meshing_may_go_on (self->meshing))
      break;
    csx_mesher_blame_faults (self);
    round.patches.len = 0;
    for (guint32 i = 0; i < self->brep->patches.len; i++)
      if (!self->fills[i].is_filled)
        csx_array_push (&round.patches, i);
    if (round.patches.len == 0)
      break;
    split_culprits (self, &round);
  }
  csx_array_clear (&round.patches);
}

static void
sample_strands (CsxMesher *self)
{
  csx_job_run (&self->meshing->job, "Sampling edges", self->strands.len, sample_strand, self);
  csx_array_foreach (junction, &self->brep->junctions)
    csx_array_push (&self->points, *junction);
  csx_array_foreach (strand, &self->strands)
    for (guint32 i = 1; i + 1 < strand->points.len; i++)
      number_point (self, &strand->points.at[i]);
}

void
csx_mesher_clear (CsxMesher *self)
{
  if (!self->brep)
    return;
  csx_array_foreach (strand, &self->strands)
    csx_array_clear (&strand->points);
  csx_array_clear (&self->strands);
  g_free (self->strand_of_side);
  for (guint32 i = 0; i < self->brep->patches.len; i++) {
    csx_spacing_clear (&self->fills[i].spacing);
    csx_array_clear (&self->fills[i].vertices);
    csx_array_clear (&self->fills[i].corners);
    csx_array_clear (&self->fills[i].culprits);
    csx_array_clear (&self->fills[i].pins);
    csx_array_clear (&self->fills[i].pinches);
  }
  for (guint32 i = 0; i < self->brep->shells.len; i++) {
    g_clear_object (&self->shells[i].mesh);
    csx_triangles_clear (&self->shells[i].triangles);
    csx_array_clear (&self->shells[i].patches);
    csx_faults_clear (&self->shells[i].faults);
    if (self->sizes)
      csx_size_field_clear (&self->sizes[i]);
  }
  g_free (self->sizes);
  g_free (self->shells);
  csx_array_clear (&self->welded);
  g_free (self->fills);
  g_free (self->accuracies);
  csx_array_clear (&self->points);
  *self = (CsxMesher){ 0 };
}

static void
find_deviation (const CsxMesher *self, CsxMeshOutcome *outcome)
{
  for (guint32 i = 0; i < self->brep->patches.len; i++)
    if (!outcome->worst_face || self->fills[i].deviation > outcome->deviation) {
      outcome->worst_face =
          CSX_NODE (self->brep->faces.at[self->brep->patches.at[i].face].public.face);
      outcome->deviation = self->fills[i].deviation;
      outcome->worst_place = self->fills[i].worst_place;
    }
}

void
csx_mesher_begin (CsxMesher *self, CsxMeshing *meshing, guint32 part, const CsxAccuracy *accuracy)
{
  const CsxBrep *brep = meshing->topology->breps[part];

  *self = (CsxMesher){ .meshing = meshing,
                       .part = part,
                       .brep = brep,
                       .accuracies = g_new (CsxAccuracy, brep->shells.len),
                       .fills = g_new0 (CsxFill, brep->patches.len),
                       .shells = g_new0 (CsxShellMesh, brep->shells.len) };
  for (guint32 i = 0; i < brep->shells.len; i++)
    self->accuracies[i] = csx_shell_resolve_accuracy (&brep->shells.at[i], accuracy);
  csx_job_run (&meshing->job, "Measuring curvature", brep->patches.len, space_patch, self);
  list_strands (self);
  sample_strands (self);
  fill_patches (self);
}

/* Puts aside the lean triangles, once they have shown the sizes. */
static void
begin_shaping (CsxMesher *self)
{
  csx_mesher_find_sizes (self);
  for (guint32 i = 0; i < self->brep->shells.len; i++)
    self->accuracies[i].longest_edge = CSX_LONGEST_IN_SIZES * self->accuracies[i].edge_length;
  for (CsxFill *fill = self->fills; fill < self->fills + self->brep->patches.len; fill++) {
    fill->attempts = 0;
    fill->is_filled = FALSE;
    fill->failure = NULL;
  }
  csx_array_foreach (strand, &self->strands)
    strand->points.len = 0;
  self->points.len = 0;
  sample_strands (self);
}

void
csx_mesher_finish (CsxMesher *self, CsxMeshOutcome *outcome)
{
  if (self->meshing->job.options->accuracy.edge_length > 0 && csx_meshing_may_go_on (self->meshing))
    begin_shaping (self);
  mesh_shells (self);
  if (!csx_meshing_may_go_on (self->meshing))
    return;
  find_deviation (self, outcome);
  csx_mesher_mend_shells (self, outcome->notes);
  csx_mesher_place_meshes (self, outcome->notes);
}
