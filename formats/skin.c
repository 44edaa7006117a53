#include "skin.h"

#include "math/twins.h"
#include "model/mesh-extract.h"
#include "model/polygon.h"

#include <string.h>

typedef struct {
  guint32 open, branching;
} EdgeFaults;

/* The far ends of the edges at their lesser vertex, doubled, plus 1 where they run toward it. */
typedef struct {
  guint32 *starts; /* by vertex, and one more */
  guint64 *ends;
} Edges;

static int
compare_ends (const void *a, const void *b)
{
  return CSX_COMPARE (*(const guint64 *) a, *(const guint64 *) b);
}

static Edges
list_edges (const CsxMesh *skin)
{
  const Edges edges = { g_new0 (guint32, (gsize) skin->n_positions + 1),
                        g_new0 (guint64, (gsize) skin->n_corners + 1) };
  const CsxCorner *corners = skin->corners;

  for (guint32 i = 0; i < skin->n_corners; i++)
    edges.starts[MIN (corners[i].position, corners[csx_half_edge_next (i)].position)]++;
  for (guint32 i = 0; i < skin->n_positions; i++)
    edges.starts[i + 1] += edges.starts[i];
  for (guint32 i = 0; i < skin->n_corners; i++) {
    const guint32 from = corners[i].position, to = corners[csx_half_edge_next (i)].position;
    edges.ends[--edges.starts[MIN (from, to)]] = 2 * (guint64) MAX (from, to) + (from > to);
  }
  return edges;
}

static EdgeFaults
find_faults (const CsxMesh *skin)
{
  const Edges edges = list_edges (skin);
  EdgeFaults faults = { 0 };

  for (guint32 vertex = 0; vertex < skin->n_positions; vertex++) {
    const guint32 start = edges.starts[vertex], end = edges.starts[vertex + 1];
    qsort (edges.ends + start, end - start, sizeof *edges.ends, compare_ends);
    for (guint32 first = start, i = start; first < end; first = i) {
      guint32 backward = 0;
      for (; i < end && edges.ends[i] / 2 == edges.ends[first] / 2; i++)
        backward += edges.ends[i] % 2;
      faults.open += 2 * backward != i - first;
      faults.branching += i - first > 2;
    }
  }
  g_free (edges.starts);
  g_free (edges.ends);
  return faults;
}

guint32
csx_skin_count_branches (const CsxMesh *skin)
{
  return find_faults (skin).branching;
}

typedef struct {
  CSX_ARRAY (CsxVec3) positions, colours;
  CSX_ARRAY (CsxCorner) corners;
  CSX_ARRAY (CsxMeshPart) parts;
} Gathering;

/* Unless its mesh is alone in the skin, a part brings along what it inherits from that. */
static void
add_part (Gathering *self, const CsxMesh *mesh, const CsxMeshPart *part, gboolean alone)
{
  csx_auto_array CsxIndexArray triangles = { 0 };
  CsxMeshPart copy = csx_mesh_part_copy (part);
  const CsxNode *node = &mesh->parent_instance;

  csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &triangles);
  copy.first_element = self->corners.len / 3;
  copy.n_elements = triangles.len / 3;
  if (!alone && !copy.name)
    copy.name = g_strdup (node->name);
  if (!alone && !copy.material)
    g_set_object (&copy.material, node->material);
  csx_array_push (&self->parts, copy);
  csx_array_foreach (corner, &triangles)
    csx_array_push (&self->corners,
                    (CsxCorner){ self->positions.len + mesh->corners[*corner].position,
                                 CSX_NO_INDEX, CSX_NO_INDEX });
}

static CsxMesh *
gather (CsxMesh *const *meshes, guint count)
{
  Gathering self = { 0 };
  gboolean has_colours = FALSE;

  for (guint i = 0; i < count; i++)
    has_colours |= meshes[i]->colours != NULL;
  for (guint i = 0; i < count; i++) {
    const CsxMesh *mesh = meshes[i];
    for (guint32 k = 0; k < mesh->n_parts; k++)
      if (mesh->parts[k].primitive == CSX_PRIMITIVE_POLYGONS)
        add_part (&self, mesh, &mesh->parts[k], count == 1);
    for (guint32 k = 0; k < mesh->n_positions; k++)
      csx_array_push (&self.positions, mesh->positions[k]);
    for (guint32 k = 0; has_colours && k < mesh->n_positions; k++)
      csx_array_push (&self.colours, mesh->colours ? mesh->colours[k] : csx_vec3 (1, 1, 1));
  }

  CsxMesh *skin = csx_mesh_new ();
  skin->positions = self.positions.at;
  skin->colours = self.colours.at;
  skin->n_positions = self.positions.len;
  skin->corners = self.corners.at;
  skin->n_corners = self.corners.len;
  skin->parts = self.parts.at;
  skin->n_parts = self.parts.len;
  return skin;
}

static void
drop_collapsed (CsxMesh *skin)
{
  guint32 n_triangles = 0, n_parts = 0;

  for (guint32 i = 0; i < skin->n_parts; i++) {
    CsxMeshPart part = skin->parts[i];
    const guint32 first = part.first_element;

    part.first_element = n_triangles;
    for (gsize k = first; k < first + part.n_elements; k++) {
      const CsxCorner *c = &skin->corners[3 * k];
      if (c[0].position != c[1].position && c[1].position != c[2].position &&
          c[2].position != c[0].position)
        memmove (&skin->corners[3 * (gsize) n_triangles++], c, 3 * sizeof *c);
    }
    part.n_elements = n_triangles - part.first_element;
    if (part.n_elements > 0)
      skin->parts[n_parts++] = part;
    else
      csx_mesh_part_clear (&part);
  }
  skin->n_parts = n_parts;
  skin->n_elements = n_triangles;
  skin->n_corners = 3 * n_triangles;
  skin->closed = find_faults (skin).open == 0;
}

CsxMesh *
csx_skin_new (CsxMesh *const *meshes, guint count)
{
  g_autoptr (CsxMesh) skin = gather (meshes, count);

  drop_collapsed (skin);
  if (!skin->closed && !csx_mesh_is_tessellated (skin)) {
    g_autofree guint32 *twins = csx_find_twins (skin->positions, skin->n_positions);
    for (guint32 i = 0; i < skin->n_corners; i++)
      skin->corners[i].position = twins[skin->corners[i].position];
    drop_collapsed (skin);
  }
  if (skin->n_elements == 0)
    return NULL;
  csx_mesh_drop_unused (skin);
  csx_node_copy_style (CSX_NODE (skin), CSX_NODE (meshes[0]));
  if (count > 1)
    csx_node_set_material (CSX_NODE (skin), NULL);
  return g_steal_pointer (&skin);
}
