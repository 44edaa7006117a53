#include "topology/mesh-shells.h"

#include "math/transform-private.h"

/* Of a rim's distance from the origin: placing it in single precision moves it by less. */
#define ROUNDING 2e-7

/* Of open meshes, with instances expanded. With more, contacts are not searched. */
#define MAX_VERTICES (25.0 * CSX_MAX_RIMS)

static void
number_shells (CsxMeshShells *self, const CsxMesh *mesh, const CsxPolygonSides *sides)
{
  csx_auto_array CsxDisjointSets sets = { 0 };
  g_autofree guint8 *has_sides = g_new0 (guint8, mesh->n_elements);

  csx_sets_reset (&sets, mesh->n_elements);
  for (guint32 i = 0, count; i < sides->len; i += count) {
    count = csx_sides_count_along (sides, i);
    for (guint32 k = i; k < i + count; k++) {
      csx_sets_join (&sets, sides->at[i].element, sides->at[k].element);
      has_sides[sides->at[k].element] = TRUE;
    }
  }
  self->shell_of_element = g_new (guint32, mesh->n_elements);
  for (guint32 i = 0; i < mesh->n_elements; i++) {
    const guint32 first = csx_sets_find (&sets, i);

    self->shell_of_element[i] = !has_sides[i] ? CSX_NO_INDEX
                                : first < i   ? self->shell_of_element[first]
                                              : self->flaws.len;
    if (self->shell_of_element[i] == self->flaws.len)
      csx_array_push (&self->flaws, 0);
  }
}

void
csx_mesh_shells_init (CsxMeshShells *self, CsxMesh *mesh)
{
  csx_auto_array CsxPolygonSides sides = { 0 };
  g_autofree guint8 *is_used = g_new0 (guint8, mesh->n_positions);

  *self = (CsxMeshShells){ 0 };
  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  number_shells (self, mesh, &sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    guint32 n_forward = 0;

    count = csx_sides_count_along (&sides, i);
    for (const CsxPolygonSide *side = &sides.at[i]; side < &sides.at[i] + count; side++) {
      n_forward += side->from < side->to;
      self->n_vertices += !is_used[side->from];
      is_used[side->from] = TRUE;
    }
    if (count == 1)
      csx_array_push (&self->rims, sides.at[i]);
    if (2 * n_forward != count)
      self->flaws.at[self->shell_of_element[sides.at[i].element]] |=
          count == 1 ? CSX_MESH_SHELL_OPEN : CSX_MESH_SHELL_TORN;
    self->n_edges++;
  }
  self->is_met = g_new0 (guint8, self->rims.len);
}

void
csx_mesh_shells_clear (CsxMeshShells *self)
{
  g_free (self->shell_of_element);
  g_free (self->is_met);
  csx_array_clear (&self->flaws);
  csx_array_clear (&self->rims);
}

static void
add_rims (CsxMeshTopology *self, guint32 item, const CsxTransform *transform)
{
  const CsxMesh *mesh = CSX_MESH (self->inventory->items.at[item].node);
  const CsxMeshShells *shells = &self->shells[item];
  CsxContacts *contacts = &self->contacts;
  const gboolean is_mirrored = csx_transform_determinant (transform) < 0;

  csx_array_foreach (side, &shells->rims) {
    const CsxVec3 a = csx_transform_point (transform, mesh->positions[side->from]),
                  b = csx_transform_point (transform, mesh->positions[side->to]);
    const double rounding = ROUNDING * MAX (csx_vec3_length (a), csx_vec3_length (b));
    CsxRim rim = { { a, b },
                   { contacts->n_vertices + side->from, contacts->n_vertices + side->to },
                   MIN (rounding, csx_vec3_distance (a, b) / 4),
                   contacts->n_shells + shells->shell_of_element[side->element],
                   CSX_NO_INDEX };

    if (is_mirrored)
      csx_rim_reverse (&rim);
    csx_array_push (&contacts->rims, rim);
  }
  csx_array_push (&self->open_meshes, (CsxOpenMesh){ item, contacts->n_shells, *transform });
  contacts->n_shells += shells->flaws.len;
  contacts->n_vertices += mesh->n_positions;
}

static void
add_occurrence (guint32 part, const CsxTransform *transform, gpointer data)
{
  CsxMeshTopology *self = data;
  const CsxPart *record = &self->inventory->parts.at[part];

  for (guint32 i = record->first_item; i < record->first_item + record->n_items; i++)
    if (self->shells[i].rims.len)
      add_rims (self, i, transform);
}

/* Straight edges with the same ends are the same. */
static gboolean
accept (guint32 a, guint32 b, gboolean *aligned, gpointer data)
{
  return TRUE;
}

static void
mark_met (const CsxMeshTopology *self)
{
  const CsxRim *rim = self->contacts.rims.at;

  csx_array_foreach (open, &self->open_meshes)
    memset (self->shells[open->item].is_met, TRUE, self->shells[open->item].rims.len);
  csx_array_foreach (open, &self->open_meshes)
    for (guint32 i = 0; i < self->shells[open->item].rims.len; i++, rim++)
      if (rim->mate == CSX_NO_INDEX)
        self->shells[open->item].is_met[i] = FALSE;
}

void
csx_mesh_topology_init (CsxMeshTopology *self, const CsxInventory *inventory)
{
  g_autofree guint8 *has_rims = g_new0 (guint8, inventory->parts.len);
  double n_occurrences = 0, n_rims = 0, n_vertices = 0;

  *self = (CsxMeshTopology){ .inventory = inventory };
  for (guint32 i = 0; i < inventory->items.len; i++) {
    const CsxItem *item = &inventory->items.at[i];
    if (!CSX_IS_MESH (item->node))
      continue;

    if (!self->shells)
      self->shells = g_new0 (CsxMeshShells, inventory->items.len);
    csx_mesh_shells_init (&self->shells[i], CSX_MESH (item->node));

    const double copies = self->shells[i].rims.len ? inventory->parts.at[item->part].copies : 0;
    has_rims[item->part] |= copies > 0;
    n_occurrences += copies;
    n_rims += copies * self->shells[i].rims.len;
    n_vertices += copies * CSX_MESH (item->node)->n_positions;
  }
  if (n_occurrences < 2 || n_rims > CSX_MAX_RIMS || n_vertices > MAX_VERTICES)
    return;
  csx_inventory_expand (inventory, has_rims, add_occurrence, self);
  csx_contacts_find (&self->contacts, accept, NULL);
  mark_met (self);
  csx_array_foreach (open, &self->open_meshes)
    for (guint32 i = 0; i < self->shells[open->item].flaws.len; i++)
      if (self->shells[open->item].flaws.at[i] & CSX_MESH_SHELL_TORN)
        self->contacts.is_open[csx_contacts_get_body (&self->contacts, open->first_shell + i)] =
            TRUE;
}

void
csx_mesh_topology_clear (CsxMeshTopology *self)
{
  for (guint32 i = 0; self->shells && i < self->inventory->items.len; i++)
    csx_mesh_shells_clear (&self->shells[i]);
  g_clear_pointer (&self->shells, g_free);
  csx_array_clear (&self->open_meshes);
  csx_contacts_clear (&self->contacts);
}
