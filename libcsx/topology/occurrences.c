/* Finds the open edges of parts that meet once the parts are placed. Both must have the same ends,
 * within the distance at which two curves agree. */

#include "math/transform-private.h"
#include "topology/nearest.h"
#include "topology/topology.h"

typedef struct {
  guint32 occurrence, edge;
} Source;

typedef struct {
  CsxTopology *topology;
  CSX_ARRAY (Source) sources; /* by rim */
} Search;

/* Whether a placed edge has the front of its face on its right. */
static gboolean
runs_backwards (const CsxBrep *brep, const CsxBrepEdge *edge, const CsxTransform *transform)
{
  return brep->uses.at[edge->use].public.reversed != (csx_transform_determinant (transform) < 0);
}

static void
add_occurrence (guint32 part, const CsxTransform *transform, gpointer data)
{
  Search *self = data;
  CsxTopology *topology = self->topology;
  CsxContacts *contacts = &topology->contacts;
  const CsxBrep *brep = topology->breps[part];
  const double reach = brep->distances.agreement * csx_transform_bound_stretch (transform);

  for (guint32 i = 0; i < brep->edges.len; i++) {
    const CsxBrepEdge *edge = &brep->edges.at[i];
    if (edge->other_use != CSX_NO_INDEX)
      continue;

    CsxRim rim = { { csx_transform_point (transform, brep->vertices.at[edge->start].point),
                     csx_transform_point (transform, brep->vertices.at[edge->end].point) },
                   { contacts->n_vertices + edge->start, contacts->n_vertices + edge->end },
                   reach,
                   contacts->n_shells +
                       brep->faces.at[brep->uses.at[edge->use].public.face].public.shell,
                   CSX_NO_INDEX };
    if (runs_backwards (brep, edge, transform))
      csx_rim_reverse (&rim);
    csx_array_push (&contacts->rims, rim);
    csx_array_push (&self->sources, (Source){ topology->open_occurrences.len, i });
  }
  csx_array_push (&topology->open_occurrences,
                  (CsxOpenOccurrence){ part, contacts->n_shells, *transform });
  contacts->n_shells += brep->shells.len;
  contacts->n_vertices += brep->vertices.len;
}

/* How far along an edge's sides a point in the model lies, or NAN if it is not on them. */
static double
find_along (const Search *self, guint32 rim, CsxVec3 point)
{
  const CsxOpenOccurrence *occurrence =
      &self->topology->open_occurrences.at[self->sources.at[rim].occurrence];
  const CsxBrep *brep = self->topology->breps[occurrence->part];
  const CsxBrepEdge *edge = &brep->edges.at[self->sources.at[rim].edge];
  CsxNearest nearest = CSX_NOTHING_NEAR;
  CsxTransform inverse;
  double along = NAN;

  if (!csx_transform_invert (&occurrence->transform, &inverse))
    return NAN;
  nearest.distance = brep->distances.agreement;
  csx_use_foreach_side (side, brep, &brep->uses.at[edge->use]) {
    csx_brep_approach_side (brep, *side, csx_transform_point (&inverse, point), &nearest);
    if (nearest.side == *side) {
      const CsxInterval range = csx_trace_range (&brep->sides.at[*side].trace);
      along = (double) (side - brep->use_sides.at) +
              (nearest.at.t - range.min) / csx_interval_length (range);
    }
  }
  return runs_backwards (brep, edge, &occurrence->transform) ? -along : along;
}

static gboolean
run_together (guint32 a, guint32 b, gboolean *aligned, gpointer data)
{
  const Search *self = data;
  const CsxOpenOccurrence *occurrence =
      &self->topology->open_occurrences.at[self->sources.at[a].occurrence];
  const CsxBrep *brep = self->topology->breps[occurrence->part];
  const CsxBrepEdge *edge = &brep->edges.at[self->sources.at[a].edge];
  const CsxUseRecord *use = &brep->uses.at[edge->use];
  const CsxTrace *trace = &brep->sides.at[brep->use_sides.at[use->first_side]].trace;
  double along[2];

  if (self->sources.at[a].occurrence == self->sources.at[b].occurrence)
    return FALSE;
  for (guint third = 1; third <= 2; third++) {
    const double t = csx_interval_lerp (csx_trace_range (trace), third / 3.0);

    along[third - 1] = find_along (
        self, b, csx_transform_point (&occurrence->transform, csx_trace_evaluate (trace, t).point));
    if (isnan (along[third - 1]))
      return FALSE;
  }
  *aligned = (along[0] < along[1]) != runs_backwards (brep, edge, &occurrence->transform);
  return TRUE;
}

static void
mark_met (const Search *self, const guint8 *has_open_edges)
{
  CsxTopology *topology = self->topology;

  for (guint32 part = 0; part < topology->inventory.parts.len; part++)
    if (has_open_edges[part])
      topology->is_met[part] = memset (g_malloc (topology->breps[part]->edges.len), TRUE,
                                       topology->breps[part]->edges.len);
  for (guint32 i = 0; i < self->sources.len; i++) {
    const Source *source = &self->sources.at[i];

    if (topology->contacts.rims.at[i].mate == CSX_NO_INDEX)
      topology->is_met[topology->open_occurrences.at[source->occurrence].part][source->edge] =
          FALSE;
  }
}

void
csx_topology_find_contacts (CsxTopology *self)
{
  const CsxInventory *inventory = &self->inventory;
  g_autofree guint8 *has_open_edges = g_new0 (guint8, inventory->parts.len);
  double n_occurrences = 0, work = 0;

  for (guint32 i = 0; i < inventory->parts.len; i++)
    if (self->breps[i] && self->breps[i]->n_open_edges) {
      has_open_edges[i] = TRUE;
      n_occurrences += inventory->parts.at[i].copies;
      work += inventory->parts.at[i].copies * self->breps[i]->edges.len;
    }
  if (n_occurrences < 2 || work > CSX_MAX_RIMS)
    return;

  Search search = { .topology = self };
  csx_inventory_expand (inventory, has_open_edges, add_occurrence, &search);
  csx_contacts_find (&self->contacts, run_together, &search);
  mark_met (&search, has_open_edges);
  csx_array_clear (&search.sources);
}
