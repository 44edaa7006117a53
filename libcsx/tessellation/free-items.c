#include "tessellation/free-items.h"

#include "curves/sampler.h"
#include "model/mesh-private.h"
#include "model/point-private.h"
#include "model/report-private.h"
#include "model/wire-private.h"

#include <csx/face.h>

static void
sample (CsxBrep *brep, CsxNode *node, const CsxAccuracy *accuracy, CsxSampleArray *samples)
{
  CsxBudget *budget = &brep->curve_points;
  const CsxAccuracy limited = csx_accuracy_within (*accuracy, budget->limit);

  samples->len = 0;
  if (CSX_IS_WIRE (node) && csx_budget_holds (budget) &&
      !csx_sampler_sample_curve (CSX_WIRE (node)->curve, &limited, samples))
    csx_budget_exhaust (budget);
  if (CSX_IS_POINT (node))
    csx_array_push (samples, (CsxSample){ .point = CSX_POINT (node)->position });
  csx_budget_spend (budget, samples->len);
}

void
csx_brep_measure_free_items (CsxBrep *self)
{
  csx_auto_array CsxSampleArray samples = { 0 };
  CsxAccuracy rough = CSX_ACCURACY_DEFAULT;

  csx_array_foreach (item, &self->inventory->items) {
    const CsxMesh *mesh = CSX_IS_MESH (item->node) ? CSX_MESH (item->node) : NULL;

    sample (self, item->node, &rough, &samples);
    csx_array_foreach (at, &samples)
      if (csx_vec3_is_finite (at->point))
        csx_box_add (&item->box, at->point);
    for (guint32 i = 0; mesh && i < mesh->n_positions; i++)
      csx_box_add (&item->box, mesh->positions[i]);
  }
}

/* NULL if the item has points that are not finite. */
static CsxNode *
make_mesh (CsxBrep *brep, const CsxItem *item)
{
  csx_auto_array CsxSampleArray samples = { 0 };

  if (CSX_IS_MESH (item->node))
    return g_object_ref (item->node);
  sample (brep, item->node, &brep->inventory->parts.at[item->part].accuracy, &samples);
  csx_array_foreach (at, &samples)
    if (!csx_vec3_is_finite (at->point))
      return NULL;

  CsxMesh *mesh = csx_mesh_new ();
  mesh->positions = g_new (CsxVec3, samples.len);
  mesh->n_positions = samples.len;
  for (guint32 i = 0; i < samples.len; i++)
    mesh->positions[i] = samples.at[i].point;
  csx_mesh_make_point_cloud (mesh);
  if (CSX_IS_WIRE (item->node))
    mesh->parts[0].primitive = CSX_PRIMITIVE_LINES;
  mesh->parts[0].source = g_object_ref (item->node);
  csx_node_copy_style (CSX_NODE (mesh), item->node);
  return CSX_NODE (mesh);
}

static void
mesh_item (gsize index, guint worker, gpointer data)
{
  CsxBrep *brep = data;
  CsxItem *item = &brep->inventory->items.at[index];

  if (!CSX_IS_FACE (item->node))
    item->replacement = make_mesh (brep, item);
}

void
csx_brep_mesh_free_items (CsxBrep *self)
{
  const CsxInventory *inventory = self->inventory;

  csx_job_run (self->job, NULL, inventory->items.len, mesh_item, self);
  csx_array_foreach (item, &inventory->items)
    if (!item->replacement && !CSX_IS_FACE (item->node)) {
      g_autofree char *name = csx_node_describe (item->node);
      csx_report_add (self->job->report, CSX_NOTE_LOST, item->node, NULL, 0,
                      "%s is missing: it has points that are not finite", name);
    }
}
