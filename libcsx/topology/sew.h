#pragma once

/* Sewing gives sides their partners. What the file declares goes first, and is believed unless the
 * two sides are far apart. For the rest, the reach starts at rounding level and widens in passes,
 * each on the sides that are still free, so the true neighbours of a thin wall meet first. */

#include "topology/builder.h"

/* Where more sides than this coincide, they stay open: to pair them would take quadratic time. */
#define CSX_MAX_CROWD 64

typedef struct {
  CsxBrepBuilder *builder;
  CsxBrep *brep;
  CsxIndexArray free;     /* the sides at hand */
  double distance;        /* of this pass */
  gboolean declared_only; /* this pass joins only what the file says is one edge */
} CsxSewer;

/* Searches run in parallel, in tasks of so many sides. Their results are joined in order. */
#define CSX_SIDES_PER_TASK 64

static inline gsize
csx_sewer_count_tasks (guint32 count)
{
  return ((gsize) count + CSX_SIDES_PER_TASK - 1) / CSX_SIDES_PER_TASK;
}

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define csx_sewer_foreach_in_task(index, task, count)                                              \
  for (gsize index = (task) *CSX_SIDES_PER_TASK;                                                   \
       index < MIN (((task) + 1) * CSX_SIDES_PER_TASK, (count)); index++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline CsxSide *
csx_sewer_side (const CsxSewer *self, guint32 index)
{
  return &self->brep->sides.at[index];
}

/* The name of the set of junctions that an end of a side is in. */
static inline guint32
csx_sewer_junction (const CsxSewer *self, const CsxSide *side, guint end)
{
  return csx_sets_find (&self->builder->junctions, side->trace.junctions[end]);
}

/* The widest gap that is closed unasked, or that the user allows, beside sides with this slack. */
static inline double
csx_sewer_widest_gap (const CsxSewer *self, double slack)
{
  return self->brep->rules.distance > 0 ? self->brep->rules.distance
                                        : self->brep->distances.sewing + slack;
}

/* sew.c. How far apart two sides may be in this pass; negative if they are not to be joined. */
double csx_sewer_reach (const CsxSewer *self, const CsxSide *a, const CsxSide *b);

/* sew-match.c. Sews two sides if they run together from end to end, within @limit. */
gboolean csx_sewer_try_pair (CsxSewer *self, guint32 side, guint32 partner, double limit);

/* sew-match.c. Sews all sides at hand that do so. */
void csx_sewer_match (CsxSewer *self);

/* sew-split.c. Splits the sides at hand where others end on them, as when one long edge meets
 * several short ones. Returns whether there were any. */
gboolean csx_sewer_split (CsxSewer *self);

/* specks.c. Collapses the specks among the sides at hand, or else among those that are sewn. */
void csx_sewer_collapse_free_specks (CsxSewer *self);
void csx_sewer_collapse_sewn_specks (CsxSewer *self);

/* specks.c. Likewise for what is left of declared edges, whose gaps may be wider than any pass. */
void csx_sewer_collapse_remnants (CsxSewer *self, const CsxIndexArray *sides);
