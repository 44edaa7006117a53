#include "msh/pieces.h"

#include "base/disjoint-sets.h"
#include "format.h"

#include <string.h>

typedef struct {
  CsxBox box;
  CsxVec3 origin; /* one of its vertices */
  double volume;  /* negative if it faces inward */
  guint32 solid;
} Shell;

typedef CSX_ARRAY (Shell) Shells;

typedef struct {
  CsxMshCut *cut;
  const CsxMesh *mesh;
  guint32 *node_of; /* by position */
} Cutter;

static void
begin_piece (Cutter *self, const CsxMeshPart *part, guint32 shell)
{
  csx_array_push (&self->cut->pieces, (CsxMshPiece){ .part = part,
                                                     .first = self->cut->nodes.len,
                                                     .shell = shell,
                                                     .solid = CSX_NO_INDEX,
                                                     .first_node = self->cut->positions.len });
}

static void
add_element (Cutter *self, guint32 first_corner, guint32 n_corners)
{
  CsxMshPiece *piece = &csx_array_last (&self->cut->pieces);

  for (guint32 i = first_corner; i < first_corner + n_corners; i++) {
    const guint32 position = self->mesh->corners[i].position;
    if (self->node_of[position] == CSX_NO_INDEX) {
      self->node_of[position] = self->cut->positions.len;
      csx_array_push (&self->cut->positions, position);
      piece->n_nodes++;
    }
    csx_array_push (&self->cut->nodes, self->node_of[position]);
  }
  piece->count++;
}

static void
cut_curves (Cutter *self, const CsxMeshPart *part)
{
  const guint32 size = csx_least_corners (part->primitive);

  for (guint32 e = part->first_element; e < part->first_element + part->n_elements; e++) {
    const guint32 start = csx_mesh_element_start (self->mesh, e);
    for (guint32 i = start; i + size <= csx_mesh_element_start (self->mesh, e + 1); i++) {
      if (i == start || part->primitive == CSX_PRIMITIVE_POINTS)
        begin_piece (self, part, 0);
      add_element (self, i, size);
    }
  }
}

/* Returns the number of each position's shell. */
static guint32 *
find_shells (const CsxMesh *skin, Shells *shells)
{
  csx_auto_array CsxDisjointSets sets = { 0 };
  guint32 *numbers = g_new0 (guint32, skin->n_positions);

  csx_sets_reset (&sets, skin->n_positions);
  for (guint32 i = 0; i < skin->n_corners; i++)
    csx_sets_join (&sets, skin->corners[i].position, skin->corners[i - i % 3].position);
  for (guint32 i = 0; i < skin->n_positions; i++) {
    const guint32 least = csx_sets_find (&sets, i);
    numbers[i] = least == i ? shells->len : numbers[least];
    if (least == i)
      csx_array_push (shells, (Shell){ csx_box_empty (), skin->positions[i], 0, CSX_NO_INDEX });
    csx_box_add (&shells->at[numbers[i]].box, skin->positions[i]);
  }
  for (gsize i = 0; i < skin->n_corners; i += 3) {
    Shell *shell = &shells->at[numbers[skin->corners[i].position]];
    CsxVec3 p[3];
    for (gsize k = 0; k < 3; k++)
      p[k] = csx_vec3_sub (csx_mesh_corner_position (skin, i + k), shell->origin);
    shell->volume += csx_vec3_dot (p[0], csx_vec3_cross (p[1], p[2])) / 6;
  }
  return numbers;
}

static gboolean
may_hold (const Shell *outer, const Shell *inner)
{
  CsxBox both = outer->box;

  csx_box_add_box (&both, &inner->box);
  return outer->volume > -inner->volume &&
         csx_box_diagonal (&both) <= csx_box_diagonal (&outer->box);
}

/* A shell that faces inward is a void of the least solid around it, if there is one. */
static guint32
number_solids (Shells *shells)
{
  csx_auto_array CsxIndexArray outward = { 0 };
  guint32 count = 0;

  for (guint32 i = 0; i < shells->len; i++)
    if (shells->at[i].volume > 0) {
      shells->at[i].solid = count++;
      csx_array_push (&outward, i);
    }
  csx_array_foreach (shell, shells) {
    const Shell *around = NULL;
    if (!(shell->volume < 0))
      continue;
    csx_array_foreach (i, &outward)
      if (may_hold (&shells->at[*i], shell) && (!around || shells->at[*i].volume < around->volume))
        around = &shells->at[*i];
    shell->solid = around ? around->solid : count++;
  }
  return count;
}

static int
compare_keys (const void *a, const void *b)
{
  return CSX_COMPARE (*(const guint64 *) a, *(const guint64 *) b);
}

static void
cut_skin (Cutter *self)
{
  const CsxMesh *skin = self->mesh;
  csx_auto_array Shells shells = { 0 };
  g_autofree guint32 *shell_of = find_shells (skin, &shells);
  csx_auto_array CSX_ARRAY (guint64) keys = { 0 }; /* a shell above a triangle */

  for (const CsxMeshPart *part = skin->parts; part < skin->parts + skin->n_parts; part++) {
    keys.len = 0;
    for (gsize i = part->first_element; i < part->first_element + part->n_elements; i++)
      csx_array_push (&keys, (guint64) shell_of[skin->corners[3 * i].position] << 32 | i);
    if (shells.len > 1)
      csx_array_sort (&keys, compare_keys);
    for (guint32 i = 0; i < keys.len; i++) {
      if (i == 0 || keys.at[i] >> 32 != keys.at[i - 1] >> 32)
        begin_piece (self, part, (guint32) (keys.at[i] >> 32));
      add_element (self, 3 * (guint32) keys.at[i], 3);
    }
  }
  if (!skin->closed || shells.len == 0)
    return;
  self->cut->n_solids = number_solids (&shells);
  csx_array_foreach (piece, &self->cut->pieces)
    piece->solid = shells.at[piece->shell].solid;
}

CsxMshCut *
csx_msh_cut_new (const CsxMesh *mesh)
{
  g_autofree guint32 *node_of = g_new (guint32, mesh->n_positions);
  Cutter self = { g_new0 (CsxMshCut, 1), mesh, node_of };

  memset (node_of, 0xff, mesh->n_positions * sizeof *node_of);
  if (mesh->parts[0].primitive == CSX_PRIMITIVE_POLYGONS)
    cut_skin (&self);
  else
    for (guint32 i = 0; i < mesh->n_parts; i++)
      cut_curves (&self, &mesh->parts[i]);
  return self.cut;
}

void
csx_msh_cut_free (CsxMshCut *self)
{
  csx_array_clear (&self->pieces);
  csx_array_clear (&self->positions);
  csx_array_clear (&self->nodes);
  g_free (self);
}
