/* Keeps the picture up to the model and the overlays. */

#include "document/document-private.h"

typedef struct {
  ViewJob job;
  gboolean is_stale;
  ViewPicture *result;
} PictureJob;

/* Edits add and remove items only at the end, so the states of the others stay. */
static void
fit_states (GByteArray *states, const ViewScene *scene)
{
  g_autoptr (GByteArray) fresh = view_scene_new_states (scene);
  const guint kept = MIN (states->len, fresh->len);

  g_byte_array_append (g_byte_array_set_size (states, kept), fresh->data + kept, fresh->len - kept);
  view_scene_mark_caps (scene, states->data);
}

static gboolean
is_meshed_as (const ViewScene *scene, const ViewMeshing *meshing)
{
  return scene->meshing.tolerance == meshing->tolerance &&
         scene->meshing.longest_edge == meshing->longest_edge &&
         scene->meshing.edge_length == meshing->edge_length;
}

ViewPicture *
view_job_draw (ViewJob *job, CsxModel *model, ViewScene *given, GByteArray *states)
{
  g_autoptr (ViewScene) scene = given ? view_scene_ref (given)
                                      : view_scene_new (model, &(ViewMeshing){ 0 }, job->options,
                                                        job->cancellable, &job->error);

  if (!scene)
    return NULL;
  const ViewMeshing meshing = view_settings_get_meshing (&job->settings, scene);
  if (!is_meshed_as (scene, &meshing)) {
    view_scene_unref (scene);
    scene = view_scene_new (model, &meshing, job->options, job->cancellable, &job->error);
  }
  if (!scene)
    return NULL;
  fit_states (states, scene);
  return view_picture_new (
      &(ViewSubject){ scene, states->data, &job->settings, job->other, job->cancellable },
      view_job_note_progress, job);
}

ViewChange
view_document_take_picture (ViewDocument *self, ViewPicture *picture, gboolean is_same_model)
{
  ViewChange changes = VIEW_CHANGED_PICTURE | VIEW_CHANGED_DETAIL | VIEW_CHANGED_STATES;

  if (picture->scene->n_items != self->states->len)
    changes |= VIEW_CHANGED_ITEMS;
  g_clear_pointer (&self->detail, view_detail_unref);
  g_clear_pointer (&self->picture, view_picture_unref);
  self->picture = view_picture_ref (picture);
  self->scene_stale = FALSE;
  self->due |= VIEW_CHORE_READING | VIEW_CHORE_CUT | VIEW_CHORE_DETAIL;
  fit_states (self->states, picture->scene);
  if (is_same_model)
    return changes;

  self->due |= VIEW_CHORE_DIGEST;
  g_clear_object (&self->measures);
  g_clear_pointer (&self->digest, view_digest_free);
  if (self->handle.item >= picture->scene->n_items)
    self->handle.control = NULL;
  changes |= view_document_keep_picks (self, 1 << VIEW_PICK_ITEM |
                                                 (self->is_bare ? 1 << VIEW_PICK_BRANCH : 0));
  for (guint i = 0; i < self->picks->len; i++)
    view_pick_follow (&g_array_index (self->picks, ViewPick, i), picture->scene);
  return changes | view_document_drop_cut (self) | VIEW_CHANGED_DIGEST | VIEW_CHANGED_EDITING;
}

static void
begin (ViewJob *job, ViewDocument *document)
{
  ((PictureJob *) job)->is_stale = document->scene_stale;
}

static void
run (ViewJob *job)
{
  PictureJob *self = (PictureJob *) job;
  self->result =
      view_job_draw (job, job->model, self->is_stale ? NULL : job->picture->scene, job->states);
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  PictureJob *self = (PictureJob *) job;
  const ViewChange changes = view_document_take_picture (document, self->result, !self->is_stale);

  if (!document->is_bare)
    return changes;
  document->is_bare = FALSE;
  view_document_tell_of_losses (document, "");
  return changes | VIEW_CHANGED_READY;
}

static void
clear (ViewJob *job)
{
  g_clear_pointer (&((PictureJob *) job)->result, view_picture_unref);
}

const ViewJobClass view_picture_job = {
  sizeof (PictureJob), "drawing", VIEW_CHORE_PICTURE, FALSE, begin, run, take, clear
};
