/* Tells why shells are open, and what would close them. Free sides that run beside each other leave
 * a gap, which wider sewing closes. Any other ring of them bounds a hole, which a cap closes. */

#include "math/box-tree.h"
#include "model/report-private.h"
#include "topology/sew.h"
#include "topology/topology.h"

/* A gap is no wider than this share of its shell's size, nor than that of its own length. */
#define WIDEST_IN_SHELL 0.05
#define WIDEST_IN_LENGTH 0.25

/* The way across a gap leads along its side by no more than this cosine. */
#define SLANT 0.5

/* The gap may be a little wider between the places where it is measured. */
#define SAMPLES 9
#define TO_SPARE 1.1

/* The widest of one kind of opening, in the model's unit. */
typedef struct {
  guint count;
  double width;
  CsxNode *face;
  CsxVec3 place;
} Openings;

typedef struct {
  const CsxBrep *brep;
  double scale;
  CsxIndexArray sides; /* the free ones that nothing meets */
  CsxBoxTree tree;     /* of those */
  CsxIndexArray nearby;
} Search;

static void
add_opening (Openings *self, const Search *search, const CsxSide *side, CsxVec3 place, double width)
{
  if (self->count++ == 0 || search->scale * width > self->width)
    *self = (Openings){ self->count, search->scale * width,
                        CSX_NODE (csx_brep_face_of (search->brep, side)->public.face), place };
}

/* From a place on a side to the nearest that it could be sewn to, or INFINITY beyond @reach. */
static double
measure_across (Search *self, const CsxSide *side, double share, double reach, CsxVec3 *place)
{
  const CsxBrep *brep = self->brep;
  const CsxPath path = csx_trace_path (&side->trace);
  const CsxInterval range = csx_trace_range (&side->trace);
  const double nudge = 1e-3;
  const guint32 face = csx_brep_face_number (brep, side);
  double least = INFINITY;

  *place = path.evaluate (path.data, csx_interval_lerp (range, share)).point;

  const CsxBox box = csx_box_around (*place, reach);
  csx_box_tree_search_up_to (&self->tree, &box, CSX_MAX_CROWD, &self->nearby);
  csx_array_foreach (number, &self->nearby) {
    const CsxSide *other = &brep->sides.at[*number];
    const guint32 other_face = csx_brep_face_number (brep, other);
    if (other_face == face ||
        brep->declarations.at[other_face].body != brep->declarations.at[face].body)
      continue;

    const CsxVec3 way = csx_vec3_sub (
        csx_trace_nearest (&other->trace, *place, csx_precision_for (brep->distances.sewing)).point,
        *place);
    const double distance = csx_vec3_length (way);
    if (distance > MIN (least, reach))
      continue;

    const CsxVec3 along = csx_vec3_normalize (csx_vec3_sub (
        path.evaluate (path.data, csx_interval_lerp (range, share + nudge)).point, *place));
    if (fabs (csx_vec3_dot (way, along)) <= SLANT * distance)
      least = distance;
  }
  return least;
}

/* Returns whether the side lies along a gap. Near its ends, the other side may have stopped. */
static gboolean
measure_gap (Search *self, const CsxSide *side, Openings *gaps)
{
  const CsxBrep *brep = self->brep;
  const double end = 0.01;
  const double reach = fmin (
      WIDEST_IN_SHELL *
          csx_box_diagonal (&brep->shells.at[csx_brep_face_of (brep, side)->public.shell].box),
      WIDEST_IN_LENGTH * csx_trace_length (&side->trace));
  CsxVec3 place, worst;
  double widest = measure_across (self, side, 0.5, reach, &worst);

  for (guint i = 0; i < SAMPLES && isfinite (widest); i++) {
    const double width = measure_across (
        self, side, CLAMP ((double) i / (SAMPLES - 1), end, 1 - end), reach, &place);

    if (width > widest && (isfinite (width) || (i > 0 && i < SAMPLES - 1))) {
      widest = width;
      worst = place;
    }
  }

  /* What sewing has left although it could reach, it would leave again. */
  if (!isfinite (widest) ||
      widest <= (brep->rules.distance > 0 ? brep->rules.distance : brep->distances.sewing))
    return FALSE;
  add_opening (gaps, self, side, worst, widest);
  return TRUE;
}

/* The sides that hang together by their junctions. */
typedef struct {
  const CsxSide *first;
  CsxBox box;
  gboolean has_gap;
} Ring;

static void
find_openings (Search *self, Openings *gaps, Openings *holes)
{
  const CsxBrep *brep = self->brep;
  csx_auto_array CsxDisjointSets sets = { 0 };
  g_autofree Ring *rings = g_new0 (Ring, brep->junctions.len);

  csx_sets_reset (&sets, brep->junctions.len);
  csx_array_foreach (number, &self->sides) {
    const CsxTrace *trace = &brep->sides.at[*number].trace;
    const CsxBox box = csx_trace_box (trace);

    csx_box_tree_add (&self->tree, &box, *number);
    csx_sets_join (&sets, trace->junctions[0], trace->junctions[1]);
  }
  csx_box_tree_build (&self->tree);
  csx_array_foreach (number, &self->sides) {
    const CsxSide *side = &brep->sides.at[*number];
    Ring *ring = &rings[csx_sets_find (&sets, side->trace.junctions[0])];

    if (!ring->first)
      *ring = (Ring){ side, csx_box_empty (), FALSE };
    ring->has_gap |= measure_gap (self, side, gaps);
    csx_array_foreach (probe, &side->trace.probes)
      csx_box_add (&ring->box, probe->point);
  }

  /* A lone face is a sheet, whose border is no hole. */
  for (const Ring *ring = rings; ring < rings + brep->junctions.len; ring++)
    if (ring->first && !ring->has_gap &&
        brep->shells.at[csx_brep_face_of (brep, ring->first)->public.shell].n_faces > 1)
      add_opening (holes, self, ring->first, csx_vec3_lerp (ring->box.min, ring->box.max, 0.5),
                   csx_box_diagonal (&ring->box));
}

static void
search_part (const CsxTopology *self, guint32 part, Openings *gaps, Openings *holes)
{
  const CsxBrep *brep = self->breps[part];
  Search search = { .brep = brep, .scale = self->inventory.parts.at[part].scale };

  for (guint32 i = 0; i < brep->edges.len; i++)
    if (brep->edges.at[i].other_use == CSX_NO_INDEX &&
        !(self->is_met[part] && self->is_met[part][i]))
      csx_use_foreach_side (side, brep, &brep->uses.at[brep->edges.at[i].use])
        csx_array_push (&search.sides, *side);
  if (search.sides.len > 0)
    find_openings (&search, gaps, holes);
  csx_array_clear (&search.sides);
  csx_box_tree_clear (&search.tree);
  csx_array_clear (&search.nearby);
}

/* To two digits. */
static double
round_up (double value)
{
  const double step = pow (10, floor (log10 (value)) - 1);
  return ceil (value / step) * step;
}

void
csx_topology_report_openings (const CsxTopology *self, gboolean offers_caps)
{
  const double factor = csx_topology_get_output_scale (self);
  Openings gaps = { 0 }, holes = { 0 };

  if (!self->job->report || !self->job->options->sew)
    return;
  for (guint32 i = 0; i < self->inventory.parts.len; i++)
    if (self->breps[i] && self->breps[i]->n_open_edges > 0)
      search_part (self, i, &gaps, &holes);
  if (gaps.count > 0)
    csx_report_add (self->job->report, CSX_NOTE_WARNING, gaps.face, &gaps.place, gaps.width,
                    "gaps up to %.3g wide are left open; --sew-distance %.2g closes them",
                    factor * gaps.width, round_up (TO_SPARE * factor * gaps.width));
  if (holes.count > 0 && offers_caps)
    csx_report_add (self->job->report, CSX_NOTE_WARNING, holes.face, &holes.place, holes.width,
                    holes.count == 1
                        ? "%u opening is left, %.3g across; --fill-holes caps it"
                        : "%u openings are left, up to %.3g across; --fill-holes caps them",
                    holes.count, factor * holes.width);
}
