#include "tessellation/free-items.h"

#include "curves/sampler.h"
#include "model/mesh-private.h"
#include "model/point-private.h"
#include "model/wire-private.h"

#include <csx/face.h>

static void
sample (CsxNode *node, const CsxAccuracy *accuracy, CsxSampleArray *samples)
{
  samples->len = 0;
  if (CSX_IS_WIRE (node))
    csx_sampler_sample_curve (CSX_WIRE (node)->curve, accuracy, samples);
  else if (CSX_IS_POINT (node))
    csx_array_push (samples, (CsxSample){ .point = CSX_POINT (node)->position });
}

void
csx_inventory_measure_free_items (CsxInventory *self)
{
  csx_auto_array CsxSampleArray samples = { 0 };
  CsxAccuracy rough = CSX_ACCURACY_DEFAULT;

  csx_array_foreach (item, &self->items) {
    const CsxMesh *mesh = CSX_IS_MESH (item->node) ? CSX_MESH (item->node) : NULL;

    sample (item->node, &rough, &samples);
    csx_array_foreach (at, &samples)
      if (csx_vec3_is_finite (at->point))
        csx_box_add (&item->box, at->point);
    for (guint32 i = 0; mesh && i < mesh->n_positions; i++)
      csx_box_add (&item->box, mesh->positions[i]);
  }
}

CsxNode *
csx_item_to_mesh (const CsxItem *item, const CsxAccuracy *accuracy)
{
  csx_auto_array CsxSampleArray samples = { 0 };

  if (CSX_IS_MESH (item->node))
    return g_object_ref (item->node);
  sample (item->node, accuracy, &samples);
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
