/* Stage 5 for closed shells: the sign of the volume turns them outward, and rays find the voids. */

#include "math/box-tree.h"
#include "math/predicates.h"
#include "model/mesh-private.h"
#include "tessellation/mesher.h"

/* A shell is a void only if all of this many of its vertices are inside another. */
#define TEST_POINTS 8

/* A shell has an inside if its open edges are shorter than this share of its volume's cube root. */
#define NEARLY_CLOSED 1.0

typedef struct {
  CsxMesh *mesh; /* NULL unless the shell is closed, or nearly */
  const CsxItem *item;
  CsxBox box;
  double volume;
  CsxBoxTree triangles; /* built when first needed */
} Body;

static Body
measure_body (CsxMesh *mesh, const CsxItem *item)
{
  Body body = { .mesh = mesh, .item = item, .box = csx_box_empty () };
  const CsxVec3 origin = mesh->positions[0];

  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_box_add (&body.box, mesh->positions[i]);
  for (gsize i = 0; i < mesh->n_corners; i += 3)
    body.volume +=
        csx_vec3_dot (
            csx_vec3_sub (csx_mesh_corner_position (mesh, i), origin),
            csx_vec3_cross (csx_vec3_sub (csx_mesh_corner_position (mesh, i + 1), origin),
                            csx_vec3_sub (csx_mesh_corner_position (mesh, i + 2), origin))) /
        6;
  return body;
}

/* Whether the ray straight up from a point meets a triangle. A ray through an edge meets just one
 * of the two triangles on it, by the usual half-open rule. */
static gboolean
is_above (const CsxMesh *mesh, guint32 triangle, CsxVec3 point)
{
  const CsxVec3 corners[3] = { csx_mesh_corner_position (mesh, 3 * (gsize) triangle),
                               csx_mesh_corner_position (mesh, 3 * (gsize) triangle + 1),
                               csx_mesh_corner_position (mesh, 3 * (gsize) triangle + 2) };
  const CsxVec3 normal =
      csx_vec3_cross (csx_vec3_sub (corners[1], corners[0]), csx_vec3_sub (corners[2], corners[0]));
  gboolean covers = FALSE;

  for (guint i = 0; i < 3; i++) {
    const CsxVec3 a = corners[i], b = corners[(i + 1) % 3];

    if ((a.y > point.y) != (b.y > point.y) &&
        csx_orient (csx_vec3_xy (a.y < b.y ? a : b), csx_vec3_xy (a.y < b.y ? b : a),
                    csx_vec3_xy (point)) > 0)
      covers = !covers;
  }
  return covers && csx_vec3_dot (csx_vec3_sub (corners[0], point), normal) * normal.z > 0;
}

static gboolean
contains_point (Body *body, CsxVec3 point)
{
  const CsxBox ray = { point, { point.x, point.y, INFINITY } };
  csx_auto_array CsxIndexArray nearby = { 0 };
  gboolean inside = FALSE;

  if (body->triangles.items.len == 0) {
    for (guint32 i = 0; i < body->mesh->n_elements; i++) {
      CsxBox box = csx_box_empty ();

      for (gsize corner = 0; corner < 3; corner++)
        csx_box_add (&box, csx_mesh_corner_position (body->mesh, 3 * (gsize) i + corner));
      csx_box_tree_add (&body->triangles, &box, i);
    }
    csx_box_tree_build (&body->triangles);
  }
  csx_box_tree_search (&body->triangles, &ray, &nearby);
  csx_array_foreach (triangle, &nearby)
    inside ^= is_above (body->mesh, *triangle, point);
  return inside;
}

static gboolean
is_strictly_within (const CsxBox *inner, const CsxBox *outer)
{
  const CsxBox room = csx_box_grown (*outer, -1e-6 * csx_box_diagonal (outer));
  return inner->min.x > room.min.x && inner->min.y > room.min.y && inner->min.z > room.min.z &&
         inner->max.x < room.max.x && inner->max.y < room.max.y && inner->max.z < room.max.z;
}

static gboolean
encloses (Body *outer, const Body *inner)
{
  if (outer->item->solid != inner->item->solid || outer->item->hidden != inner->item->hidden ||
      !is_strictly_within (&inner->box, &outer->box))
    return FALSE;
  for (gsize i = 0; i < TEST_POINTS; i++)
    if (!contains_point (outer, inner->mesh->positions[i * inner->mesh->n_positions / TEST_POINTS]))
      return FALSE;
  return TRUE;
}

/* Among the shells from @first to before @end, which are those of one part. */
static void
find_voids (CsxBrep *brep, Body *bodies, guint32 first, guint32 end)
{
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray nearby = { 0 };

  for (guint32 i = first; i < end; i++)
    if (bodies[i].mesh)
      csx_box_tree_add (&tree, &bodies[i].box, i);
  csx_box_tree_build (&tree);

  csx_array_foreach (item, &tree.items) {
    const CsxBox corner = csx_box_around (item->box.min, 0);
    guint32 innermost = CSX_NO_INDEX, depth = 0;

    csx_box_tree_search (&tree, &corner, &nearby);
    csx_array_foreach (other, &nearby)
      if (encloses (&bodies[*other], &bodies[item->id])) {
        depth++;
        if (innermost == CSX_NO_INDEX ||
            fabs (bodies[*other].volume) < fabs (bodies[innermost].volume))
          innermost = *other;
      }
    if (depth % 2 && brep->shells.at[item->id].closed && brep->shells.at[innermost].closed)
      brep->shells.at[item->id].around = innermost;
  }
}

static void
turn_over (CsxBrep *brep, const CsxShell *shell, CsxMesh *mesh)
{
  for (gsize i = 0; i < mesh->n_corners; i += 3)
    CSX_SWAP (mesh->corners[i], mesh->corners[i + 2]);
  for (guint32 i = 0; i < mesh->n_normals; i++)
    mesh->normals[i] = csx_vec3_scale (mesh->normals[i], -1);
  csx_array_foreach (face, &shell->faces)
    brep->faces.at[*face].flipped = !brep->faces.at[*face].flipped;
}

void
csx_brep_orient_closed (CsxBrep *self, GPtrArray *meshes)
{
  g_autofree Body *bodies = g_new0 (Body, self->shells.len);

  for (guint32 i = 0; i < self->shells.len; i++) {
    bodies[i].item = self->faces.at[self->shells.at[i].faces.at[0]].item;
    if (!meshes->pdata[i])
      continue;

    const Body body = measure_body (meshes->pdata[i], bodies[i].item);
    if (self->shells.at[i].open_length <= NEARLY_CLOSED * cbrt (fabs (body.volume)))
      bodies[i] = body;
  }
  for (guint32 first = 0, end = 0; first < self->shells.len; first = end) {
    while (end < self->shells.len && bodies[end].item->part == bodies[first].item->part)
      end++;
    find_voids (self, bodies, first, end);
  }
  for (guint32 i = 0; i < self->shells.len; i++) {
    if (bodies[i].mesh && (bodies[i].volume < 0) == (self->shells.at[i].around == CSX_NO_INDEX))
      turn_over (self, &self->shells.at[i], bodies[i].mesh);
    csx_box_tree_clear (&bodies[i].triangles);
  }
}
