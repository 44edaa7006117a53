#include "meshing/free-items.h"

#include "curves/chains.h"
#include "curves/sampler.h"
#include "model/mesh-private.h"
#include "model/point-private.h"
#include "model/report-private.h"
#include "model/wire-private.h"

#include <csx/face.h>

static void
sample (CsxTopology *topology, CsxNode *node, const CsxAccuracy *accuracy, CsxSampleArray *samples)
{
  CsxBudget *budget = &topology->curve_points;
  CsxAccuracy limited = csx_accuracy_within (*accuracy, budget->limit);

  if (limited.edge_length > 0)
    limited.longest_edge = fmin (limited.longest_edge, limited.edge_length);
  samples->len = 0;
  if (CSX_IS_WIRE (node) && csx_budget_holds (budget) &&
      !csx_sampler_sample_curve (CSX_WIRE (node)->curve, &limited, samples))
    csx_budget_exhaust (budget);
  if (CSX_IS_POINT (node))
    csx_array_push (samples, (CsxSample){ .point = CSX_POINT (node)->position });
  csx_budget_spend (budget, samples->len);
}

CsxBox
csx_topology_measure_free_items (CsxTopology *self, guint32 part)
{
  const CsxPart *record = &self->inventory.parts.at[part];
  csx_auto_array CsxSampleArray samples = { 0 };
  const CsxAccuracy rough = CSX_ACCURACY_DEFAULT;
  CsxBox box = csx_box_empty ();

  for (guint32 i = 0; i < record->n_items && record->faces.len < record->n_items; i++) {
    CsxNode *node = self->inventory.items.at[record->first_item + i].node;
    const CsxMesh *mesh = CSX_IS_MESH (node) ? CSX_MESH (node) : NULL;

    sample (self, node, &rough, &samples);
    csx_array_foreach (at, &samples)
      if (csx_vec3_is_finite (at->point))
        csx_box_add (&box, at->point);
    for (guint32 k = 0; mesh && k < mesh->n_positions; k++)
      csx_box_add (&box, mesh->positions[k]);
  }
  return box;
}

typedef struct {
  CsxTopology *topology;
  const CsxAccuracy *accuracies;
  gboolean takes_only_meshes;
} Work;

/* Appends the points of a curve without gaps, or a lone point. FALSE unless they are finite. */
static gboolean
add_element (const Work *work, const CsxItem *item, CsxNode *piece, CsxMesh *mesh)
{
  csx_auto_array CsxSampleArray samples = { 0 };

  sample (work->topology, piece, &work->accuracies[item->part], &samples);
  mesh->positions = g_renew (CsxVec3, mesh->positions, (gsize) mesh->n_positions + samples.len);
  csx_array_foreach (at, &samples) {
    if (!csx_vec3_is_finite (at->point))
      return FALSE;
    mesh->positions[mesh->n_positions++] = at->point;
  }
  return TRUE;
}

/* NULL if the item has points that are not finite. */
static CsxNode *
make_mesh (const Work *work, const CsxItem *item)
{
  if (CSX_IS_MESH (item->node))
    return g_object_ref (item->node);

  g_autoptr (GPtrArray) chains =
      CSX_IS_WIRE (item->node) ? csx_curve_find_chains (CSX_WIRE (item->node)->curve) : NULL;
  const guint count = chains ? chains->len : 1;
  g_autofree guint32 *starts = g_new0 (guint32, (gsize) count + 1);
  g_autoptr (CsxMesh) mesh = csx_mesh_new ();
  for (guint i = 0; i < count; i++) {
    g_autoptr (CsxWire) chain = chains ? csx_wire_new (chains->pdata[i]) : NULL;
    if (!add_element (work, item, chain ? CSX_NODE (chain) : item->node, mesh))
      return NULL;
    starts[i + 1] = mesh->n_positions;
  }

  csx_mesh_make_point_cloud (mesh);
  g_free (mesh->element_starts);
  mesh->element_starts = g_steal_pointer (&starts);
  mesh->n_elements = mesh->parts[0].n_elements = count;
  if (CSX_IS_WIRE (item->node))
    mesh->parts[0].primitive = CSX_PRIMITIVE_LINES;
  mesh->parts[0].source = g_object_ref (item->node);
  csx_node_copy_style (CSX_NODE (mesh), item->node);
  return CSX_NODE (g_steal_pointer (&mesh));
}

static void
mesh_item (gsize index, guint worker, gpointer data)
{
  const Work *work = data;
  CsxItem *item = &work->topology->inventory.items.at[index];

  if (work->takes_only_meshes ? CSX_IS_MESH (item->node) : !CSX_IS_FACE (item->node))
    item->replacement = make_mesh (work, item);
}

void
csx_topology_mesh_free_items (CsxTopology *self, const CsxAccuracy *accuracies)
{
  const CsxInventory *inventory = &self->inventory;
  gsize n_faces = 0;

  csx_array_foreach (part, &inventory->parts)
    n_faces += part->faces.len;
  if (n_faces == inventory->items.len)
    return;

  /* Beside shaped faces, axes and sketches would only be stray points that a solver stops at. */
  Work work = { self, accuracies, n_faces > 0 && self->job->options->accuracy.edge_length > 0 };
  guint n_skipped = 0;

  csx_job_run (self->job, NULL, inventory->items.len, mesh_item, &work);
  csx_array_foreach (item, &inventory->items) {
    if (item->replacement || CSX_IS_FACE (item->node))
      continue;
    if (work.takes_only_meshes)
      n_skipped++;
    else
      csx_report_not_finite (self->job->report, item->node);
  }
  if (n_skipped > 0)
    csx_report_add (self->job->report, CSX_NOTE_WARNING, NULL, NULL, n_skipped,
                    "curves and points that bound no face are left out of a shaped mesh: %u",
                    n_skipped);
}
