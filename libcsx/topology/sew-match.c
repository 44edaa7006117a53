/* Pairs sides. Where bodies touch, more than two coincide; the pairs that leave no choice go first,
 * and the rest then keep to the shells that those have begun. */

#include "math/measure.h"
#include "topology/point-grid.h"
#include "topology/sew.h"

/* A side is a ring, whose ends do not tell its direction, if they are within this share of it. */
#define RING 0.25

/* The share by which the lengths of two sides may differ, since their probes do. */
#define LENGTH_SLACK 0.2

typedef struct {
  guint32 side, partner;
  gboolean aligned;
  double gap;
  double cost; /* the lower, the likelier that both are of one body */
} Match;

typedef CSX_ARRAY (Match) MatchArray;

static guint32
face_of (const CsxSewer *self, guint32 side)
{
  return csx_brep_face_number (self->brep, csx_sewer_side (self, side));
}

static double
gap_between_ends (const CsxTrace *a, const CsxTrace *b, gboolean aligned)
{
  const double starts =
      csx_vec3_distance (csx_trace_end (a, 0)->point, csx_trace_end (b, !aligned)->point);
  const double ends =
      csx_vec3_distance (csx_trace_end (a, 1)->point, csx_trace_end (b, aligned ? 1 : 0)->point);

  return MAX (starts, ends);
}

/* A point at about this share of the trace, from its probes if it has enough. */
static CsxSample
inner_point (const CsxTrace *trace, guint quarters)
{
  const CsxPath path = csx_trace_path (trace);

  if (trace->probes.len > 4)
    return trace->probes.at[(trace->probes.len - 1) * (gsize) quarters / 4];
  return path.evaluate (path.data, csx_interval_lerp (csx_trace_range (trace), quarters / 4.0));
}

/* Fills in the direction and the gap, and returns whether that is within @limit. */
static gboolean
compare (const CsxTrace *a, const CsxTrace *b, double limit, Match *match)
{
  const double forwards = gap_between_ends (a, b, TRUE), backwards = gap_between_ends (a, b, FALSE);
  double feet[3];

  match->aligned = forwards < backwards;
  match->gap = MIN (forwards, backwards);
  for (guint i = 0; i < 3 && match->gap <= limit; i++) {
    const CsxVec3 point = inner_point (a, i + 1).point;
    const CsxSample foot = csx_trace_nearest (b, point, csx_precision_for (limit));

    feet[i] = foot.t;
    match->gap = fmax (match->gap, csx_vec3_distance (foot.point, point));
  }
  if (!(match->gap <= limit))
    return FALSE;

  /* Sides shorter than their gap are near each other whichever way they run. */
  const double length = csx_trace_length (a), other_length = csx_trace_length (b);
  if (csx_vec3_distance (csx_trace_end (a, 0)->point, csx_trace_end (a, 1)->point) < RING * length)
    match->aligned = feet[0] < feet[2];
  return match->gap < MIN (length, other_length) / 2 &&
         fabs (length - other_length) <= LENGTH_SLACK * length + 2 * match->gap;
}

/* Two sides of one patch are a seam if the surface goes a long way round between them. If it does
 * not, they are the sides of a sliver, and have neighbours of their own. */
static gboolean
is_sliver (const CsxSewer *self, const CsxTrace *a, const CsxTrace *b, const Match *match)
{
  const CsxSample here = csx_trace_evaluate (a, inner_point (a, 2).t);
  const CsxSample there = csx_trace_evaluate (
      b, csx_trace_nearest (b, here.point, csx_precision_for (self->distance)).t);
  const CsxVec3 between = csx_chart_point (a->chart, csx_vec2_lerp (here.uv, there.uv, 0.5));

  return match->gap > self->brep->distances.tiny &&
         csx_vec3_distance (between, here.point) <= 2 * match->gap;
}

/* What the partner's front is to the side's: 0 for Su × Sv with Su × Sv. */
static guint32
partner_front (const CsxSewer *self, const Match *match)
{
  return 2 * face_of (self, match->partner) + (match->aligned ? 1 : 0);
}

static void
sew (CsxSewer *self, const Match *match)
{
  CsxSide *a = csx_sewer_side (self, match->side), *b = csx_sewer_side (self, match->partner);

  a->partner = match->partner;
  b->partner = match->side;
  a->aligned = b->aligned = match->aligned;
  a->gap = b->gap = match->gap;
  csx_sets_join (&self->builder->junctions, a->trace.junctions[0],
                 b->trace.junctions[match->aligned ? 0 : 1]);
  csx_sets_join (&self->builder->junctions, a->trace.junctions[1],
                 b->trace.junctions[match->aligned ? 1 : 0]);
  csx_brep_builder_join_fronts (self->builder, a);
}

gboolean
csx_sewer_try_pair (CsxSewer *self, guint32 side, guint32 partner, double limit)
{
  const CsxTrace *a = &csx_sewer_side (self, side)->trace,
                 *b = &csx_sewer_side (self, partner)->trace;
  Match match = { .side = side, .partner = partner, .aligned = a->reversed == b->reversed };

  /* The first try finds the gap more exactly. */
  if (!csx_traces_share_their_curve (a, b) &&
      !compare (a, b, MIN (self->brep->distances.agreement, limit), &match) &&
      !compare (a, b, limit, &match))
    return FALSE;
  sew (self, &match);
  return TRUE;
}

/* Exporters write a body's faces in a row, and often in a group. */
static double
cost_of (const CsxSewer *self, const Match *match)
{
  const CsxSide *a = csx_sewer_side (self, match->side), *b = csx_sewer_side (self, match->partner);
  const guint32 first = face_of (self, match->side), second = face_of (self, match->partner);
  const gboolean same_group =
      self->brep->declarations.at[first].group == self->brep->declarations.at[second].group;

  if (a->trace.edge_number && a->trace.edge_number == b->trace.edge_number)
    return -1;
  return (same_group ? 0 : (double) self->brep->faces.len) + fabs ((double) first - second) +
         match->gap / self->distance / 2;
}

typedef struct {
  const CsxSewer *sewer;
  CsxVec3 *centres; /* of the sides at hand: halfway between their ends */
  CsxPointGrid grid;
  MatchArray *found; /* by task */
} Search;

static void
find_centres (gsize task, guint worker, gpointer data)
{
  const Search *self = data;

  csx_sewer_foreach_in_task (i, task, self->sewer->free.len) {
    const CsxTrace *trace = &csx_sewer_side (self->sewer, self->sewer->free.at[i])->trace;

    self->centres[i] =
        csx_vec3_lerp (csx_trace_end (trace, 0)->point, csx_trace_end (trace, 1)->point, 0.5);
  }
}

static gboolean
assess (const CsxSewer *self, Match *match)
{
  const CsxSide *side = csx_sewer_side (self, match->side),
                *partner = csx_sewer_side (self, match->partner);

  if (!compare (&side->trace, &partner->trace, csx_sewer_reach (self, side, partner), match) ||
      (side->patch == partner->patch && is_sliver (self, &side->trace, &partner->trace, match)))
    return FALSE;
  match->cost = cost_of (self, match);
  return TRUE;
}

static void
search_matches (gsize task, guint worker, gpointer data)
{
  const Search *self = data;
  const CsxIndexArray *free = &self->sewer->free;
  csx_auto_array CsxIndexArray nearby = { 0 };
  MatchArray found = { 0 };

  csx_sewer_foreach_in_task (i, task, free->len) {
    if (!csx_point_grid_search (&self->grid, self->centres[i], CSX_MAX_CROWD, &nearby))
      continue;
    csx_array_foreach (other, &nearby) {
      Match match = { .side = free->at[i], .partner = free->at[*other] };

      if (match.side < match.partner && assess (self->sewer, &match))
        csx_array_push (&found, match);
    }
  }
  self->found[task] = found;
}

/* Lists each match once, from its lower side. */
static void
find_matches (const CsxSewer *self, MatchArray *matches)
{
  const gsize n_tasks = csx_sewer_count_tasks (self->free.len);
  g_autofree CsxVec3 *centres = g_new0 (CsxVec3, self->free.len);
  g_autofree MatchArray *found = g_new0 (MatchArray, n_tasks);
  Search search = { .sewer = self, .centres = centres, .found = found };

  csx_job_run (self->builder->job, NULL, n_tasks, find_centres, &search);
  csx_point_grid_init (&search.grid, centres, self->free.len, self->distance);
  csx_job_run (self->builder->job, NULL, n_tasks, search_matches, &search);
  csx_point_grid_clear (&search.grid);
  for (gsize i = 0; i < n_tasks; i++) {
    csx_array_foreach (match, &found[i])
      csx_array_push (matches, *match);
    csx_array_clear (&found[i]);
  }
}

static int
by_side_and_cost (const void *a, const void *b)
{
  const Match *first = a, *second = b;

  if (first->side != second->side)
    return CSX_COMPARE (first->side, second->side);
  return first->cost != second->cost ? CSX_COMPARE (first->cost, second->cost)
                                     : CSX_COMPARE (first->partner, second->partner);
}

static int
by_cost (const void *a, const void *b)
{
  const Match *first = a, *second = b;
  return first->cost != second->cost ? CSX_COMPARE (first->cost, second->cost)
                                     : by_side_and_cost (a, b);
}

/* The first of a side's matches, in an array that is sorted by side. */
static const Match *
first_match (const MatchArray *matches, guint32 side)
{
  const Match least = { .side = side, .cost = -INFINITY };

  return &matches->at[csx_array_lower_bound (matches, &least, by_side_and_cost)];
}

/* A match for the side that is still open, and within its shell as that is oriented; or NULL. */
static const Match *
match_within_shell (const CsxSewer *self, const MatchArray *matches, guint32 side)
{
  CsxDisjointSets *fronts = &self->builder->fronts;

  for (const Match *match = first_match (matches, side);
       match <= &csx_array_last (matches) && match->side == side; match++)
    if (csx_side_is_free (csx_sewer_side (self, match->partner)) &&
        csx_sets_find (fronts, 2 * face_of (self, side)) ==
            csx_sets_find (fronts, partner_front (self, match)))
      return match;
  return NULL;
}

static gboolean
is_open (const CsxSewer *self, const Match *match)
{
  return csx_side_is_free (csx_sewer_side (self, match->side)) &&
         csx_side_is_free (csx_sewer_side (self, match->partner));
}

/* Sews the matches that have no rival, and lists the others. */
static void
sew_sure_matches (CsxSewer *self, MatchArray *contested)
{
  g_autofree guint8 *n_matches = g_new0 (guint8, self->brep->sides.len);
  csx_auto_array MatchArray all = { 0 };

  find_matches (self, &all);
  csx_array_foreach (match, &all) {
    n_matches[match->side] += n_matches[match->side] < 2;
    n_matches[match->partner] += n_matches[match->partner] < 2;
  }
  csx_array_foreach (match, &all)
    if (n_matches[match->side] == 1 && n_matches[match->partner] == 1)
      sew (self, match);
    else
      csx_array_push (contested, *match);
}

void
csx_sewer_match (CsxSewer *self)
{
  CsxDisjointSets *fronts = &self->builder->fronts;
  csx_auto_array MatchArray contested = { 0 };
  csx_auto_array MatchArray matches = { 0 }; /* the same, each both ways */

  sew_sure_matches (self, &contested);
  csx_array_foreach (match, &contested) {
    csx_array_push (&matches, *match);
    csx_array_push (&matches, *match);
    CSX_SWAP (csx_array_last (&matches).side, csx_array_last (&matches).partner);
  }
  csx_array_sort (&matches, by_side_and_cost);
  csx_array_sort (&contested, by_cost);
  csx_array_foreach (match, &contested) {
    if (!is_open (self, match))
      continue;

    const Match *better = match_within_shell (self, &matches, match->side);
    if (!better)
      better = match_within_shell (self, &matches, match->partner);
    if (better)
      sew (self, better);
    else if (csx_sets_find (fronts, 2 * face_of (self, match->side)) !=
             csx_sets_find (fronts, partner_front (self, match) ^ 1))
      sew (self, match);
  }
}
