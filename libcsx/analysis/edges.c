/* The list of a model's edges. Those of a part are measured once, and listed for each occurrence.
 */

#include "analysis/continuity.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mapped-copy.h"
#include "model/model-private.h"
#include "topology/topology.h"

#include <csx/error.h>

struct _CsxEdges {
  GObject parent_instance;

  GPtrArray *breps;
  CSX_ARRAY (CsxMeasuredEdge) all;
};

/**
 * CsxEdges:
 *
 * The edges of a model's exact faces, with its instances expanded.
 */
G_DEFINE_FINAL_TYPE (CsxEdges, csx_edges, G_TYPE_OBJECT)

static void
csx_edges_finalize (GObject *object)
{
  g_ptr_array_unref (CSX_EDGES (object)->breps);
  csx_array_clear (&CSX_EDGES (object)->all);
  G_OBJECT_CLASS (csx_edges_parent_class)->finalize (object);
}

static void
csx_edges_class_init (CsxEdgesClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_edges_finalize;
}

static void
csx_edges_init (CsxEdges *self)
{
  self->breps = g_ptr_array_new_with_free_func (g_object_unref);
}

typedef struct {
  CsxEdges *edges;
  const CsxTopology *topology;
  GHashTable *first_edges;              /* from a part's node to its first in `measured` */
  CSX_ARRAY (CsxMeasuredEdge) measured; /* part by part */
  guint n_faces;                        /* that the walk has met */
} Listing;

static void
measure_edge (gsize index, guint worker, gpointer data)
{
  CsxMeasuredEdge *edge = &((Listing *) data)->measured.at[index];

  *edge = csx_brep_measure_edge (edge->brep, edge->index);
}

static void list_part (Listing *self, CsxNode *node, const CsxTransform *transform,
                       gboolean is_taken);

/* Numbers all faces below a node, and notes in @numbers those that its part has taken. */
static void
number_faces (Listing *self, CsxNode *node, const CsxTransform *transform, gboolean is_taken,
              CsxIndexArray *numbers)
{
  is_taken = is_taken && csx_inventory_takes (&self->topology->inventory, node);
  if (CSX_IS_FACE (node)) {
    self->n_faces++;
    if (is_taken)
      csx_array_push (numbers, self->n_faces);
  } else if (CSX_IS_GROUP (node)) {
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      number_faces (self, CSX_GROUP (node)->children->pdata[i], transform, is_taken, numbers);
  } else if (CSX_IS_INSTANCE (node)) {
    CsxTransform inner;

    csx_transform_compose (transform, &CSX_INSTANCE (node)->transform, &inner);
    list_part (self, CSX_INSTANCE (node)->definition, &inner, is_taken);
  }
}

static void
list_part (Listing *self, CsxNode *node, const CsxTransform *transform, gboolean is_taken)
{
  const CsxMeasuredEdge *first = g_hash_table_lookup (self->first_edges, node);
  const double scale = cbrt (fabs (csx_transform_determinant (transform)));
  csx_auto_array CsxIndexArray numbers = { 0 };

  number_faces (self, node, transform, is_taken, &numbers);
  if (!first || numbers.len == 0)
    return;

  const CsxBrep *brep = first->brep;
  for (guint32 i = 0; i < brep->edges.len; i++) {
    const guint32 other_use = brep->edges.at[i].other_use;
    CsxMeasuredEdge edge = first[i];

    edge.face = numbers.at[brep->uses.at[brep->edges.at[i].use].public.face];
    edge.other_face =
        other_use == CSX_NO_INDEX ? 0 : numbers.at[brep->uses.at[other_use].public.face];
    edge.transform = *transform;
    edge.length *= scale;
    edge.gap *= scale;
    edge.worst = csx_transform_point (transform, edge.worst);
    csx_array_push (&self->edges->all, edge);
  }
}

static gboolean
list_edges (CsxEdges *self, const CsxTopology *topology, GError **error)
{
  const CsxInventory *inventory = &topology->inventory;
  g_autoptr (GHashTable) first_edges = g_hash_table_new (NULL, NULL);
  Listing listing = { self, topology, .first_edges = first_edges };
  CsxTransform identity;
  double count = 0;

  for (guint32 part = 0; part < inventory->parts.len; part++)
    if (topology->breps[part]) {
      g_ptr_array_add (self->breps, g_object_ref (topology->breps[part]));
      count += inventory->parts.at[part].copies * topology->breps[part]->edges.len;
      for (guint32 i = 0; i < topology->breps[part]->edges.len; i++)
        csx_array_push (&listing.measured,
                        (CsxMeasuredEdge){ .brep = topology->breps[part], .index = i });
    }
  csx_array_foreach (edge, &listing.measured)
    if (edge->index == 0)
      g_hash_table_insert (first_edges, edge->brep->part, edge);

  const gboolean fits = count <= (double) topology->job->options->max_triangles;
  if (fits) {
    csx_job_run (topology->job, "Measuring edges", listing.measured.len, measure_edge, &listing);
    csx_transform_init_identity (&identity);
    list_part (&listing, CSX_NODE (inventory->model->root), &identity, TRUE);
  } else {
    g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
                 "its %.0f edges are more than the limit on triangles allows", count);
  }
  csx_array_clear (&listing.measured);
  return fits && csx_topology_may_go_on (topology, error);
}

/**
 * csx_model_compute_edges:
 * @self: a model
 * @options: (nullable): whether to sew, and whether to take hidden faces
 * @report: (nullable): gets the notes of csx_model_get_breps()
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled, or passes the limits on work
 *
 * Measures each edge between the faces of a part: its length, its gap, and how smoothly the faces
 * meet. An edge is open unless a face of its own part lies across it. Meshes have none.
 *
 * Returns: (transfer full) (nullable): the edges, or %NULL on error
 */
CsxEdges *
csx_model_compute_edges (CsxModel *self, CsxOptions *options, CsxReport *report,
                         GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && (!options || CSX_IS_OPTIONS (options)), NULL);

  g_autoptr (CsxEdges) edges = g_object_new (CSX_TYPE_EDGES, NULL);
  g_autoptr (CsxModel) model = csx_model_undistort (self);
  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_auto (CsxTopology) topology = { 0 };

  if (!csx_topology_init (&topology, model, job.options->include_hidden, &job, error) ||
      !list_edges (edges, &topology, error))
    return NULL;
  csx_topology_report (&topology);
  return g_steal_pointer (&edges);
}

/**
 * csx_edges_count:
 * @self: some edges
 *
 * Returns: their number
 */
guint
csx_edges_count (CsxEdges *self)
{
  g_return_val_if_fail (CSX_IS_EDGES (self), 0);

  return self->all.len;
}

/**
 * csx_edges_get:
 * @self: some edges
 * @index: that of one
 *
 * Returns: (transfer none): its figures
 */
const CsxMeasuredEdge *
csx_edges_get (CsxEdges *self, guint index)
{
  g_return_val_if_fail (CSX_IS_EDGES (self) && index < self->all.len, NULL);

  return &self->all.at[index];
}
