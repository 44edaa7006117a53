/* Checks the rules that every boundary representation keeps, from its public elements and the
 * traces under them. It takes nothing over from the builder's own reasoning. */

#include "model/report-private.h"
#include "topology/nearest.h"

/* A vertex may lie off its edges by what sewing may close, this many times over: gaps add up. */
#define GAPS_AT_VERTEX 2

typedef struct {
  const CsxBrep *brep;
  CsxReport *report;
  gboolean is_valid;
} Validator;

static void
fail (Validator *self, guint32 face, CsxVec3 place, const char *fault)
{
  CsxNode *node = CSX_NODE (self->brep->faces.at[face].public.face);
  g_autofree char *name = csx_node_describe (node);

  csx_report_add (self->report, CSX_NOTE_UNSOUND, node, &place, 0, "%s: %s", name, fault);
  self->is_valid = FALSE;
}

/* The vertex at which a use starts, for @end 0, or ends. */
static guint32
vertex_of (const CsxBrep *brep, const CsxBrepUse *use, guint end)
{
  const CsxBrepEdge *edge = &brep->edges.at[use->edge];
  return !end == !use->reversed ? edge->start : edge->end;
}

/* Where its traces do, as seen from the front of its face. */
static CsxVec3
point_of (const CsxBrep *brep, const CsxUseRecord *use, guint end)
{
  const gboolean is_last = !end != !brep->faces.at[use->public.face].public.reversed;
  const guint32 side = brep->use_sides.at[use->first_side + (is_last ? use->n_sides - 1 : 0)];

  return csx_trace_end (&brep->sides.at[side].trace, is_last ? 1 : 0)->point;
}

static void
check_loop (Validator *self, const CsxBrepLoop *loop)
{
  const CsxBrep *brep = self->brep;
  const CsxUseRecord *uses = &brep->uses.at[loop->first_use];
  const double farthest =
      GAPS_AT_VERTEX * MAX (csx_distances_astray (&brep->distances), brep->rules.distance);

  for (guint32 i = 0; i < loop->n_uses; i++) {
    if (vertex_of (brep, &uses[i].public, 1) !=
        vertex_of (brep, &uses[(i + 1) % loop->n_uses].public, 0))
      fail (self, loop->face, point_of (brep, &uses[i], 1), "a loop does not close");

    for (guint end = 0; end < 2; end++) {
      const CsxBrepVertex *vertex = &brep->vertices.at[vertex_of (brep, &uses[i].public, end)];

      if (!(csx_vec3_distance (vertex->point, point_of (brep, &uses[i], end)) <=
            MIN (vertex->tolerance, farthest)))
        fail (self, loop->face, vertex->point, "a vertex lies off its edge");
    }
  }
}

static void
check_edge (Validator *self, guint32 index)
{
  const CsxBrep *brep = self->brep;
  const CsxBrepEdge *edge = &brep->edges.at[index];
  const CsxBrepUse *use = &brep->uses.at[edge->use].public;
  const char *fault = NULL;

  if (edge->other_use == CSX_NO_INDEX) {
    if (brep->declarations.at[use->face].solid && brep->rules.sew)
      fault = "it is declared to be of a solid, but has an open edge";
  } else if (use->edge != index || brep->uses.at[edge->other_use].public.edge != index) {
    fault = "an edge and its uses do not agree";
  } else if (use->reversed == brep->uses.at[edge->other_use].public.reversed) {
    fault = "an edge is used twice in the same direction, so the shell has no front";
  }
  if (fault)
    fail (self, use->face, csx_brep_get_edge_middle (brep, edge), fault);
}

static void
check_void (Validator *self, const CsxShellRecord *shell)
{
  const CsxBrep *brep = self->brep;
  const guint32 face = csx_brep_first_face (brep, shell);
  const CsxPatch *patch = &brep->patches.at[brep->faces.at[face].first_patch];
  const CsxVec3 point = csx_trace_end (&brep->sides.at[patch->first_side].trace, 0)->point;

  if (csx_brep_locate (brep, brep->solids.at[shell->public.solid].first_shell, point) > 0)
    fail (self, face, point, "its void does not lie inside its solid");
}

/**
 * csx_brep_validate:
 * @self: a boundary representation
 * @report: (nullable): gets a %CSX_NOTE_UNSOUND for each fault, with its face and its place
 *
 * Checks that loops close, that each shared edge is used once each way, that vertices lie on their
 * edges, that voids lie inside their solid, and that what the file declares a solid is closed.
 *
 * Returns: whether all of that holds
 */
gboolean
csx_brep_validate (CsxBrep *self, CsxReport *report)
{
  g_return_val_if_fail (CSX_IS_BREP (self), FALSE);

  Validator validator = { self, report, TRUE };

  csx_array_foreach (loop, &self->loops)
    check_loop (&validator, loop);
  for (guint32 i = 0; i < self->edges.len; i++)
    check_edge (&validator, i);
  csx_array_foreach (shell, &self->shells)
    if (shell->public.is_void)
      check_void (&validator, shell);
  return validator.is_valid;
}
