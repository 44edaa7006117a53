#include "census.h"

#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mesh-private.h"

#include <csx/face.h>
#include <csx/wire.h>

#define RIGID_SLACK 1e-9

gboolean
csx_is_rigid (const CsxTransform *map)
{
  double scale;
  return csx_transform_is_similarity (map, &scale) && fabs (fabs (scale) - 1) <= RIGID_SLACK;
}

static double
get_reach (CsxVec3 v)
{
  return fabs (v.x) + fabs (v.y) + fabs (v.z);
}

static void
add_mesh (CsxCensus *sum, const CsxMesh *mesh)
{
  double triangles = 0;

  for (guint32 i = 0; i < mesh->n_parts; i++) {
    const CsxMeshPart *part = &mesh->parts[i];
    const guint32 corners = csx_mesh_element_start (mesh, part->first_element + part->n_elements) -
                            csx_mesh_element_start (mesh, part->first_element);
    if (part->primitive == CSX_PRIMITIVE_POLYGONS)
      triangles += corners - 2.0 * part->n_elements;
    else if (part->primitive == CSX_PRIMITIVE_LINES)
      sum->lines += part->n_elements;
  }
  for (guint32 i = 0; i < mesh->n_positions; i++)
    sum->reach = MAX (sum->reach, get_reach (mesh->positions[i]));

  sum->meshes += mesh->n_positions > 0;
  sum->triangles += triangles;
  sum->open_meshes += triangles > 0 && (!mesh->closed || mesh->is_unsound);
}

static void
add_census (CsxCensus *sum, const CsxCensus *below)
{
  sum->nodes += below->nodes;
  sum->deformed += below->deformed;
  sum->faces += below->faces;
  sum->wires += below->wires;
  sum->points += below->points;
  sum->meshes += below->meshes;

  sum->triangles += below->triangles;
  sum->lines += below->lines;
  sum->open_meshes += below->open_meshes;
  sum->reach = MAX (sum->reach, below->reach);
}

static void add_node (CsxCensus *sum, CsxNode *node, GHashTable *known);

static void
add_instance (CsxCensus *sum, const CsxInstance *instance, GHashTable *known)
{
  const CsxTransform *map = &instance->transform;
  const double stretch = MAX (get_reach (map->x), MAX (get_reach (map->y), get_reach (map->z)));

  add_node (sum, instance->definition, known);
  if (!csx_is_rigid (map))
    sum->deformed = sum->nodes;
  sum->reach = MIN (MAX (sum->reach, 1) * stretch + get_reach (map->origin), G_MAXDOUBLE);
}

static const CsxCensus *
count_below (CsxNode *node, GHashTable *known)
{
  CsxCensus *below = g_hash_table_lookup (known, node);

  if (below)
    return below;
  below = g_new0 (CsxCensus, 1);
  if (CSX_IS_INSTANCE (node))
    add_instance (below, CSX_INSTANCE (node), known);
  else if (CSX_IS_MESH (node))
    add_mesh (below, CSX_MESH (node));
  else
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      add_node (below, CSX_GROUP (node)->children->pdata[i], known);
  g_hash_table_insert (known, node, below);
  return below;
}

static void
add_node (CsxCensus *sum, CsxNode *node, GHashTable *known)
{
  sum->nodes++;
  if (CSX_IS_FACE (node))
    sum->faces++;
  else if (CSX_IS_WIRE (node))
    sum->wires++;
  else if (CSX_IS_GROUP (node) || CSX_IS_INSTANCE (node) || CSX_IS_MESH (node))
    add_census (sum, count_below (node, known));
  else
    sum->points++;
}

CsxCensus
csx_census_take (CsxModel *model)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return *count_below (CSX_NODE (csx_model_get_root (model)), known);
}
