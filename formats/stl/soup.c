#include "math/twins.h"
#include "model/polygon.h"
#include "stl/stl.h"

#include <csx/group.h>

void
csx_stl_add_mesh (CsxModel *model, CsxStlSoup *soup, const char *name)
{
  g_autoptr (CsxMesh) mesh = csx_mesh_new ();
  g_autofree guint32 *twins = csx_find_twins (soup->at, soup->len);

  mesh->n_corners = soup->len;
  mesh->n_elements = soup->len / 3;
  mesh->corners = g_new (CsxCorner, soup->len);
  for (guint32 i = 0; i < soup->len; i++) {
    if (twins[i] == i)
      soup->at[mesh->n_positions] = soup->at[i];
    mesh->corners[i] =
        (CsxCorner){ twins[i] == i ? mesh->n_positions++ : mesh->corners[twins[i]].position,
                     CSX_NO_INDEX, CSX_NO_INDEX };
  }
  mesh->positions = g_memdup2 (soup->at, mesh->n_positions * sizeof (CsxVec3));
  mesh->parts = g_memdup2 (&(CsxMeshPart){ .n_elements = mesh->n_elements }, sizeof (CsxMeshPart));
  mesh->n_parts = 1;
  csx_node_set_name (CSX_NODE (mesh), name);
  if (soup->len > 0)
    csx_group_add (model->root, CSX_NODE (mesh));
  soup->len = 0;
}
