#include "topology/contacts.h"

#include "math/box-tree.h"

/* Where more rims than this coincide, they stay open: to pair them would take quadratic time. */
#define MAX_CROWD 64

static CsxVec3
centre_of (const CsxRim *rim)
{
  return csx_vec3_lerp (rim->ends[0], rim->ends[1], 0.5);
}

static gboolean
have_same_ends (const CsxRim *a, const CsxRim *b, gboolean aligned)
{
  return csx_vec3_distance (a->ends[0], b->ends[aligned ? 0 : 1]) <= a->reach &&
         csx_vec3_distance (a->ends[1], b->ends[aligned ? 1 : 0]) <= a->reach;
}

/* Fails if the shells are known to face each other's other way, as then the body has no front. */
static gboolean
join (CsxContacts *self, guint32 a, guint32 b, gboolean aligned)
{
  const guint32 front = 2 * self->rims.at[a].shell,
                other = 2 * self->rims.at[b].shell + (aligned ? 1 : 0);

  if (csx_sets_find (&self->fronts, front) == csx_sets_find (&self->fronts, other ^ 1))
    return FALSE;
  csx_sets_join (&self->fronts, front, other);
  csx_sets_join (&self->fronts, front ^ 1, other ^ 1);
  for (guint end = 0; end < 2; end++)
    csx_sets_join (&self->vertices, self->rims.at[a].vertices[end],
                   self->rims.at[b].vertices[aligned ? end : 1 - end]);
  self->rims.at[a].mate = b;
  self->rims.at[b].mate = a;
  return TRUE;
}

static void
pair_rims (CsxContacts *self, CsxRimTest test, gpointer data)
{
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray nearby = { 0 };

  for (guint32 i = 0; i < self->rims.len; i++) {
    const CsxBox centre = csx_box_around (centre_of (&self->rims.at[i]), 0);
    csx_box_tree_add (&tree, &centre, i);
  }
  csx_box_tree_build (&tree);

  for (guint32 i = 0; i < self->rims.len; i++) {
    const CsxRim *rim = &self->rims.at[i];
    const CsxBox around = csx_box_around (centre_of (rim), rim->reach);

    if (rim->mate != CSX_NO_INDEX ||
        !csx_box_tree_search_up_to (&tree, &around, MAX_CROWD, &nearby))
      continue;
    csx_array_foreach (index, &nearby) {
      const CsxRim *other = &self->rims.at[*index];
      gboolean aligned = !have_same_ends (rim, other, FALSE);

      if (other->shell != rim->shell && other->mate == CSX_NO_INDEX &&
          have_same_ends (rim, other, aligned) && test (i, *index, &aligned, data) &&
          join (self, i, *index, aligned))
        break;
    }
  }
}

void
csx_contacts_find (CsxContacts *self, CsxRimTest test, gpointer data)
{
  csx_sets_reset (&self->fronts, 2 * self->n_shells);
  csx_sets_reset (&self->vertices, self->n_vertices);
  if (self->rims.len > 0 && self->n_shells > 1)
    pair_rims (self, test, data);
  for (guint32 i = 0; i < self->fronts.len; i++)
    self->fronts.at[i] = csx_sets_find (&self->fronts, i);

  self->is_open = g_new0 (guint8, self->n_shells);
  csx_array_foreach (rim, &self->rims)
    if (rim->mate == CSX_NO_INDEX)
      self->is_open[csx_contacts_get_body (self, rim->shell)] = TRUE;
}

void
csx_contacts_clear (CsxContacts *self)
{
  csx_array_clear (&self->rims);
  csx_array_clear (&self->fronts);
  csx_array_clear (&self->vertices);
  g_clear_pointer (&self->is_open, g_free);
}
