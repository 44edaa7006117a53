/* Counts placed shells that meet along their open edges as one, and measures the bodies that they
 * close. Each part has counted its own as open, and without volume. */

#include "analysis/tally.h"

typedef struct {
  const CsxContacts *contacts;
  CsxMoments *bodies; /* by their first shell; with an area of 0 if they do not close */
  guint32 *n_members; /* likewise; 0 for a shell that meets none */
} Joining;

static void
joining_clear (Joining *self)
{
  g_free (self->bodies);
  g_free (self->n_members);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Joining, joining_clear)

static Joining
begin (const CsxContacts *contacts)
{
  const Joining self = { contacts, g_new0 (CsxMoments, contacts->n_shells),
                         g_new0 (guint32, contacts->n_shells) };

  for (guint32 i = 0; i < contacts->n_shells; i++) {
    const guint32 body = csx_contacts_get_body (contacts, i);
    if (body != i)
      self.n_members[body] = MAX (self.n_members[body], 1) + 1;
  }
  csx_array_foreach (rim, &contacts->rims)
    self.bodies[csx_contacts_get_body (contacts, rim->shell)].origin = rim->ends[0];
  return self;
}

/* The moments of the body that a shell helps to close, or NULL. */
static CsxMoments *
find_closed_body (const Joining *self, guint32 shell)
{
  const guint32 body = csx_contacts_get_body (self->contacts, shell);
  return self->n_members[body] && csx_contacts_is_closed (self->contacts, shell)
             ? &self->bodies[body]
             : NULL;
}

static void
add_to_body (const Joining *self, guint32 shell, CsxMoments moments)
{
  csx_moments_scale_volume (&moments, csx_contacts_is_turned (self->contacts, shell) ? -1 : 1);
  csx_moments_add (find_closed_body (self, shell), &moments);
}

static void
finish (const Joining *self, CsxTally *tally)
{
  const CsxContacts *contacts = self->contacts;

  csx_array_foreach (rim, &contacts->rims)
    if (rim->mate != CSX_NO_INDEX) {
      tally->edges -= 0.5;
      tally->open_edges--;
    }
  for (guint32 i = 0; i < contacts->vertices.len; i++)
    tally->vertices -= contacts->vertices.at[i] != i ? 1 : 0;

  for (guint32 i = 0; i < contacts->n_shells; i++) {
    CsxMoments body = self->bodies[i];

    tally->shells -= MAX (self->n_members[i], 1) - 1;
    tally->open_shells -= MAX (self->n_members[i], 1) - 1;
    if (!(body.area > 0))
      continue;
    csx_moments_scale_volume (&body, body.volume < 0 ? -1 : 1);
    body.area = body.area_error = 0;
    body.area_moment = csx_vec3 (0, 0, 0);
    csx_moments_add (&tally->moments, &body);
    tally->open_shells--;
    tally->solids++;
  }
}

void
csx_tally_join_faces (CsxTally *self, const CsxTopology *topology)
{
  g_auto (Joining) joining = begin (&topology->contacts);

  csx_array_foreach (occurrence, &topology->open_occurrences) {
    const CsxBrep *brep = topology->breps[occurrence->part];

    for (guint32 i = 0; i < brep->shells.len; i++) {
      const CsxMoments *body = find_closed_body (&joining, occurrence->first_shell + i);
      if (!body)
        continue;

      csx_shell_foreach_face (face, brep, &brep->shells.at[i])
        add_to_body (&joining, occurrence->first_shell + i,
                     csx_brep_integrate_face (brep, *face, &occurrence->transform, body->origin));
    }
  }
  finish (&joining, self);
}

static void
add_mesh (const Joining *self, const CsxMeshTopology *meshes, const CsxOpenMesh *open)
{
  const CsxMeshShells *shells = &meshes->shells[open->item];
  g_autofree CsxMoments *by_shell = g_new0 (CsxMoments, shells->flaws.len);
  gboolean closes_any = FALSE;

  for (guint32 i = 0; i < shells->flaws.len; i++) {
    const CsxMoments *body = find_closed_body (self, open->first_shell + i);

    by_shell[i].origin = body ? body->origin : by_shell[i].origin;
    closes_any |= body != NULL;
  }
  if (!closes_any)
    return;
  csx_mesh_integrate (CSX_MESH (meshes->inventory->items.at[open->item].node), shells,
                      &open->transform, by_shell);
  for (guint32 i = 0; i < shells->flaws.len; i++)
    if (find_closed_body (self, open->first_shell + i))
      add_to_body (self, open->first_shell + i, by_shell[i]);
}

void
csx_tally_join_meshes (CsxTally *self, const CsxMeshTopology *meshes)
{
  g_auto (Joining) joining = begin (&meshes->contacts);

  csx_array_foreach (open, &meshes->open_meshes)
    add_mesh (&joining, meshes, open);
  finish (&joining, self);
}
