#include "topology/sew.h"

#include "topology/point-grid.h"

/* Each pass reaches so many times farther than the one before. */
#define WIDENING 6

/* A last pass is saved where this much more reaches the end. */
#define STRETCH 1.5

static const CsxDeclaration *
declaration_of (const CsxSewer *self, const CsxSide *side)
{
  return &self->brep->declarations.at[csx_brep_face_number (self->brep, side)];
}

double
csx_sewer_reach (const CsxSewer *self, const CsxSide *a, const CsxSide *b)
{
  const CsxDeclaration *first = declaration_of (self, a), *second = declaration_of (self, b);
  const gboolean are_one_edge =
      a->trace.edge_number && a->trace.edge_number == b->trace.edge_number;

  if (first->body != second->body)
    return -1;
  if (self->declared_only)
    return are_one_edge ? self->distance : -1;
  return first == second || are_one_edge ||
                 (self->brep->rules.sew && first->hidden == second->hidden)
             ? MIN (self->distance, csx_sewer_widest_gap (self, a->trace.slack + b->trace.slack))
             : -1;
}

static void
drop_sewn (CsxSewer *self)
{
  guint32 kept = 0;

  csx_array_foreach (index, &self->free)
    if (csx_side_is_free (csx_sewer_side (self, *index)))
      self->free.at[kept++] = *index;
  self->free.len = kept;
}

/* The widest gap that any two sides at hand may have between them. */
static double
widest_reach (const CsxSewer *self)
{
  double slack = 0;

  if (self->declared_only)
    return csx_distances_astray (&self->brep->distances);
  csx_array_foreach (index, &self->free)
    slack = MAX (slack, csx_sewer_side (self, *index)->trace.slack);
  return csx_sewer_widest_gap (self, 2 * slack);
}

static void
run_passes (CsxSewer *self)
{
  self->distance = self->brep->distances.tiny;
  while (self->free.len && !g_cancellable_is_cancelled (self->builder->job->cancellable)) {
    csx_sewer_match (self);
    drop_sewn (self);
    if (self->free.len && csx_sewer_split (self)) {
      csx_sewer_match (self);
      drop_sewn (self);
    }
    if (!self->declared_only) {
      csx_sewer_collapse_free_specks (self);
      drop_sewn (self);
    }

    const double widest = widest_reach (self), wider = WIDENING * self->distance;
    if (!(self->distance < widest && self->distance > 0))
      break;
    self->distance = STRETCH * wider > widest ? widest : wider;
  }
}

/* The sides that a file gives one edge within one body, as a chain. */
typedef struct {
  guint32 edge, body;
  guint32 first, last, count;
} Declared;

typedef CSX_ARRAY (Declared) DeclaredArray;

/* Lists the edges in the order of their first sides. They are found by open addressing. */
static void
find_declared (const CsxSewer *self, DeclaredArray *edges, guint32 *next_sides)
{
  const CsxBrep *brep = self->brep;
  const guint bits = g_bit_storage (brep->sides.len) + 1;
  g_autofree guint32 *slots = NULL; /* from 1 */

  for (guint32 i = 0; i < brep->sides.len; i++) {
    const CsxSide *side = &brep->sides.at[i];
    if (!side->trace.edge_number || !csx_side_is_free (side))
      continue;

    const Declared new = { side->trace.edge_number, declaration_of (self, side)->body, i, i, 0 };
    gsize slot = ((guint64) new.body << 32 | new.edge) * CSX_GOLDEN_RATIO >> (64 - bits);
    slots = slots ? slots : g_new0 (guint32, (gsize) 1 << bits);
    while (slots[slot] && (edges->at[slots[slot] - 1].edge != new.edge ||
                           edges->at[slots[slot] - 1].body != new.body))
      slot = (slot + 1) % ((gsize) 1 << bits);
    if (!slots[slot]) {
      csx_array_push (edges, new);
      slots[slot] = edges->len;
    }

    Declared *edge = &edges->at[slots[slot] - 1];
    edge->last = next_sides[edge->last] = i;
    edge->count++;
  }
}

/* An edge that was cut at a seam or a corner has more than two sides, which are left at hand. */
static void
pair_declared (CsxSewer *self)
{
  const CsxBrep *brep = self->brep;
  g_autofree guint32 *next_sides = g_new (guint32, brep->sides.len);
  csx_auto_array DeclaredArray edges = { 0 };

  find_declared (self, &edges, next_sides);
  csx_array_foreach (edge, &edges) {
    const gboolean joins_faces = declaration_of (self, &brep->sides.at[edge->first]) !=
                                 declaration_of (self, &brep->sides.at[edge->last]);

    if (edge->count == 2 &&
        csx_sewer_try_pair (self, edge->first, edge->last,
                            joins_faces ? csx_distances_astray (&brep->distances)
                                        : brep->distances.sewing))
      continue;
    for (guint32 i = 0, side = edge->first; joins_faces && i < edge->count; i++) {
      side = i > 0 ? next_sides[side] : side;
      csx_array_push (&self->free, side);
    }
  }
}

/* @doubtful are the sides that could not be sewn as they were declared. */
static void
note_mends (const CsxSewer *self, const CsxIndexArray *doubtful)
{
  CsxBrep *brep = self->brep;

  csx_array_foreach (index, doubtful)
    if (csx_side_is_free (&brep->sides.at[*index]))
      brep->faces.at[csx_brep_face_number (brep, &brep->sides.at[*index])].mends |= CSX_MEND_PARTED;
  csx_array_foreach (side, &brep->sides) {
    const CsxSide *partner = side->partner == CSX_NO_INDEX ? side : &brep->sides.at[side->partner];

    if (side->trace.edge_number && side->trace.edge_number < partner->trace.edge_number &&
        declaration_of (self, side)->solid)
      brep->faces.at[csx_brep_face_number (brep, side)].mends |= CSX_MEND_JOINED;
  }
}

void
csx_brep_builder_sew (CsxBrepBuilder *builder)
{
  CsxBrep *brep = builder->brep;
  CsxSewer self = { .builder = builder, .brep = brep, .declared_only = TRUE };
  csx_auto_array CsxIndexArray doubtful = { 0 };

  csx_array_foreach (side, &brep->sides)
    if (side->trace.collapsed)
      csx_sets_join (&builder->junctions, side->trace.junctions[0], side->trace.junctions[1]);
  pair_declared (&self);
  run_passes (&self);
  CSX_SWAP (doubtful, self.free);

  self.declared_only = FALSE;
  for (guint32 i = 0; i < brep->sides.len; i++)
    if (csx_side_is_free (&brep->sides.at[i]))
      csx_array_push (&self.free, i);
  run_passes (&self);
  self.distance = INFINITY;
  csx_sewer_collapse_sewn_specks (&self);
  csx_sewer_collapse_remnants (&self, &doubtful);
  note_mends (&self, &doubtful);
  csx_array_clear (&self.free);
}
