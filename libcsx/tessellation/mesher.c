#include "tessellation/mesher.h"

#include <csx/error.h>

/* A patch's grid covers its bounds, of which the patch may be a small part. */
#define CELLS_PER_TRIANGLE 2

/* So much of a forecast is taken as sure. */
#define SURE_SHARE 0.9

/* An edge of fewer tolerances than this has a few hundred samples at most. */
#define FEW_SAMPLES 1e5

/* Evaluation keeps this share of the domain clear of a crease, to get the normal of its own side.
 */
#define CREASE_CLEARANCE 1e-11

gboolean
csx_mesher_spend (CsxMesher *self, double n_triangles)
{
  csx_budget_spend (&self->triangles, n_triangles);
  return csx_mesher_may_go_on (self);
}

void
csx_set_budget_error (GError **error, guint64 max_triangles)
{
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "the mesh would have more than %" G_GUINT64_FORMAT
               " triangles; choose a wider tolerance or a higher limit",
               max_triangles);
}

static CsxInterval
inside (CsxInterval cell, CsxInterval domain)
{
  const double clearance =
      CREASE_CLEARANCE * MAX (csx_interval_length (domain), 1e-3 * fabs (domain.max));
  return csx_interval (cell.min + clearance, cell.max - clearance);
}

/* The triangles inside a patch, and those on its edges if they are long enough to matter. */
static double
forecast (const CsxBrep *brep, const CsxPatch *patch, const CsxFill *fill)
{
  const CsxRect *bounds = &fill->terrain.bounds;
  const CsxDoubleArray *lines = fill->spacing.lines;
  double area = 0, count = 0;

  csx_array_foreach (side, &patch->sides) {
    const CsxTrace *trace = &brep->sides.at[*side].trace;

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

static void
space_patch (gsize index, guint worker, gpointer data)
{
  CsxMesher *self = data;
  const CsxBrep *brep = self->brep;
  const CsxPatch *patch = &brep->patches.at[index];
  const CsxBrepFace *face = &brep->faces.at[patch->face];
  const CsxChart *chart = &face->sheet.chart;
  const double budget = (double) brep->job->options->max_triangles;
  CsxFill *fill = &self->fills[index];

  fill->terrain = (CsxTerrain){
    .chart = chart,
    .accuracy = csx_brep_accuracy_of (brep, face),
    .bounds = csx_rect_empty (),
    .cell = { inside (patch->cell.u, chart->domain[CSX_AXIS_U]),
              inside (patch->cell.v, chart->domain[CSX_AXIS_V]) },
  };
  csx_array_foreach (side, &patch->sides)
    csx_array_foreach (probe, &brep->sides.at[*side].trace.probes)
      csx_rect_add (&fill->terrain.bounds, probe->uv);
  if (csx_mesher_may_go_on (self) &&
      csx_spacing_init (&fill->spacing, &fill->terrain, CELLS_PER_TRIANGLE * budget))
    csx_mesher_spend (self, SURE_SHARE * forecast (brep, patch, fill));
  else
    csx_budget_exhaust (&self->triangles);
}

/* The side that an edge follows should be one that was given in space, or else a curved one. */
static int
rank_as_leader (const CsxMesher *self, const CsxSide *side)
{
  return 2 * csx_trace_is_projected (&side->trace) + !self->fills[side->patch].spacing.is_flat;
}

static void
list_edges (CsxMesher *self)
{
  const CsxSide *sides = self->brep->sides.at;

  self->edge_of_side = g_new (guint32, self->brep->sides.len);
  for (guint32 i = 0; i < self->brep->sides.len; i++) {
    const guint32 partner = sides[i].partner;

    if (sides[i].trace.collapsed) {
      self->edge_of_side[i] = CSX_NO_INDEX;
    } else if (partner < i) {
      self->edge_of_side[i] = self->edge_of_side[partner];
    } else {
      const gboolean follows = partner != CSX_NO_INDEX && rank_as_leader (self, &sides[partner]) >
                                                              rank_as_leader (self, &sides[i]);

      self->edge_of_side[i] = self->edges.len;
      csx_array_push (&self->edges,
                      (CsxEdge){ .sides = { follows ? partner : i, follows ? i : partner } });
    }
  }
}

static void
sample_edge (gsize index, guint worker, gpointer data)
{
  CsxMesher *self = data;

  if (csx_mesher_may_go_on (self))
    csx_mesher_sample_edge (self, &self->edges.at[index]);
}

static void
number_point (CsxMesher *self, CsxEdgePoint *point)
{
  point->vertex = self->brep->points.len;
  csx_array_push (&self->brep->points, point->position);
}

typedef struct {
  CsxMesher *mesher;
  CsxIndexArray patches;
} Round;

static void
fill_patch (gsize index, guint worker, gpointer data)
{
  const Round *round = data;

  if (csx_mesher_may_go_on (round->mesher))
    csx_mesher_fill_patch (round->mesher, round->patches.at[index],
                           &round->mesher->scratch[worker]);
}

static int
from_the_end (const void *a, const void *b)
{
  const CsxSegment *first = a, *second = b;
  return first->edge != second->edge ? CSX_COMPARE (first->edge, second->edge)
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
    CsxEdge *edge = &self->edges.at[culprit->edge];

    if (culprit > culprits.at && from_the_end (culprit - 1, culprit) == 0)
      continue;
    csx_mesher_split_segment (self, *culprit);
    number_point (self, &edge->points.at[culprit->index + 1]);
    for (guint i = 0; i < 2 && edge->sides[i] != CSX_NO_INDEX; i++)
      self->fills[self->brep->sides.at[edge->sides[i]].patch].is_filled = FALSE;
  }
}

/* Coarse samples can make a narrow patch's boundary cross itself. Such patches get finer edges
 * until they are filled, and their neighbours are then filled anew. Attempts are limited. */
static void
fill_patches (CsxMesher *self)
{
  const CsxJob *job = self->brep->job;
  Round round = { .mesher = self };

  for (const char *stage = "Meshing"; csx_mesher_may_go_on (self); stage = NULL) {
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

static void
clear_scratch (CsxMesher *self)
{
  for (guint i = 0; self->scratch && i < csx_crew_get_size (self->brep->job->crew); i++)
    csx_triangulation_clear (&self->scratch[i]);
  csx_array_foreach (edge, &self->edges)
    csx_array_clear (&edge->points);
  csx_array_clear (&self->edges);
  g_clear_pointer (&self->edge_of_side, g_free);
  g_clear_pointer (&self->scratch, g_free);
}

gboolean
csx_mesher_init (CsxMesher *self, CsxBrep *brep, GError **error)
{
  const CsxJob *job = brep->job;

  *self = (CsxMesher){ .brep = brep,
                       .triangles.limit = job->options->max_triangles,
                       .fills = g_new0 (CsxFill, (gsize) brep->patches.len + 1),
                       .scratch = g_new0 (CsxTriangulation, csx_crew_get_size (job->crew)) };
  csx_job_run (job, "Measuring curvature", brep->patches.len, space_patch, self);

  /* The forecast has served to refuse early. From here on, what is made counts. */
  if (csx_mesher_may_go_on (self))
    self->triangles.spent = 0;
  list_edges (self);
  csx_job_run (job, "Sampling edges", self->edges.len, sample_edge, self);
  csx_array_foreach (edge, &self->edges)
    for (guint32 i = 1; i + 1 < edge->points.len; i++)
      number_point (self, &edge->points.at[i]);
  fill_patches (self);
  clear_scratch (self);

  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return FALSE;
  if (!csx_mesher_may_go_on (self)) {
    csx_set_budget_error (error, job->options->max_triangles);
    return FALSE;
  }
  for (guint32 i = 0; i < brep->patches.len; i++) {
    CsxBrepFace *face = &brep->faces.at[brep->patches.at[i].face];

    if (self->fills[i].failure) {
      face->sheet.failure = self->fills[i].failure;
      brep->shells.at[face->shell].closed = FALSE;
    } else if (self->fills[i].crosses_itself) {
      face->sheet.repairs |= CSX_REPAIR_CROSSING;
    }
  }
  return TRUE;
}

void
csx_mesher_clear (CsxMesher *self)
{
  if (!self->brep)
    return;
  clear_scratch (self);
  for (guint32 i = 0; i < self->brep->patches.len; i++) {
    csx_spacing_clear (&self->fills[i].spacing);
    csx_array_clear (&self->fills[i].vertices);
    csx_array_clear (&self->fills[i].corners);
    csx_array_clear (&self->fills[i].culprits);
  }
  g_clear_pointer (&self->fills, g_free);
}
