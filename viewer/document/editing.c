/* Moving control points, and the history of edits. */

#include "document/document-private.h"

#include <string.h>

typedef struct {
  ViewJob job;
  guint8 *items;
  ViewDetail *result;
} PreviewJob;

static void
run_preview (ViewJob *job)
{
  PreviewJob *self = (PreviewJob *) job;
  ViewSubject subject = view_job_get_subject (job);

  subject.settings = &job->picture->settings;
  self->result =
      view_detail_new (job->picture, &subject, self->items, subject.scene->tolerance, &job->error);
}

static guint
take_preview (ViewJob *job, ViewDocument *document)
{
  g_clear_pointer (&document->detail, view_detail_unref);
  document->detail = g_steal_pointer (&((PreviewJob *) job)->result);
  return VIEW_CHANGED_DETAIL | VIEW_CHANGED_EDITING;
}

static void
clear_preview (ViewJob *job)
{
  g_free (((PreviewJob *) job)->items);
  g_clear_pointer (&((PreviewJob *) job)->result, view_detail_unref);
}

/* It draws what the move shapes, and what earlier moves have shaped since the last picture. */
static ViewJob *
new_preview_job (ViewDocument *self)
{
  static const ViewJobClass class = {
    sizeof (PreviewJob), NULL, 0, FALSE, NULL, run_preview, take_preview, clear_preview
  };
  PreviewJob *job = view_job_new (&class);

  job->items = g_new0 (guint8, self->states->len);
  if (self->scene_stale && self->detail)
    memcpy (job->items, self->detail->items, self->states->len);
  else
    g_clear_pointer (&self->detail, view_detail_unref);
  for (guint i = 0; i < self->move->items->len; i++)
    job->items[g_array_index (self->move->items, guint, i)] = TRUE;
  return &job->job;
}

static void
outdate_scene (ViewDocument *self)
{
  self->scene_stale = TRUE;
  self->due |= VIEW_CHORE_PICTURE;
}

void
view_document_record (ViewDocument *self, ViewEdit *edit)
{
  if (self->n_saved > self->n_applied)
    self->n_saved = G_MAXUINT;
  g_ptr_array_set_size (self->edits, (int) self->n_applied);
  g_ptr_array_add (self->edits, edit);
  self->n_wanted = self->edits->len;
}

static void
follow_history (ViewDocument *self)
{
  if (self->n_applied != self->n_wanted)
    outdate_scene (self);
  while (self->n_applied > self->n_wanted)
    view_edit_revert (self->edits->pdata[--self->n_applied], self->model);
  while (self->n_applied < self->n_wanted)
    view_edit_apply (self->edits->pdata[self->n_applied++], self->model);
}

static void
finish_move (ViewDocument *self)
{
  ViewEdit *move = g_steal_pointer (&self->move);

  if (move->applied && self->move_dropped)
    view_edit_revert (move, self->model);
  if (move->applied)
    view_document_record (self, move);
  else
    view_edit_free (move);
  self->due |= self->scene_stale ? VIEW_CHORE_PICTURE : 0;
}

ViewJob *
view_document_apply_edits (ViewDocument *self)
{
  if (self->move && self->move_pending) {
    ViewJob *job = new_preview_job (self);

    self->move_pending = FALSE;
    self->scene_stale = TRUE;
    view_edit_apply (self->move, self->model);
    return job;
  }
  if (self->move && self->move_ended)
    finish_move (self);
  follow_history (self);
  return NULL;
}

gboolean
view_document_is_modified (const ViewDocument *self)
{
  return self->n_wanted != self->n_saved || (self->move && self->move->applied);
}

void
view_document_update_tool (ViewDocument *self)
{
  const gboolean has_net =
      self->picture && self->picture->possible & 1u << view_overlay_get_index (&view_control_net);

  self->handle.control = NULL;
  view_document_end_move (self, FALSE);
  view_document_show (self, &view_control_net,
                      self->is_editing && !self->blending.continuity && has_net);
  view_document_notify (self, VIEW_CHANGED_EDITING);
}

void
view_document_set_editing (ViewDocument *self, gboolean is_editing)
{
  if (is_editing == self->is_editing)
    return;
  self->is_editing = is_editing;
  view_document_set_blend (self, 0, 1);
  view_document_update_tool (self);
}

void
view_document_bind_moves (ViewDocument *self, CsxVec3 axis)
{
  self->move_axis = axis;
  view_document_notify (self, VIEW_CHANGED_EDITING);
}

void
view_document_choose_handle (ViewDocument *self, const ViewHandle *handle)
{
  if (self->move)
    return;
  self->handle = *handle;
  view_document_notify (self, VIEW_CHANGED_EDITING);
}

/* After an undo, the scene may have items that the model has not. */
static gboolean
may_begin_move (const ViewDocument *self)
{
  const gboolean is_busy = self->job && !self->job->class->chore;
  return !is_busy && self->n_wanted == self->n_applied && (!self->scene_stale || self->detail);
}

gboolean
view_document_move_to (ViewDocument *self, CsxVec3 point)
{
  const ViewScene *scene = self->picture->scene;
  CsxTransform to_own;

  if (!self->handle.control || (self->move ? self->move_ended : !may_begin_move (self)) ||
      !csx_transform_invert (&scene->items[self->handle.item].transform, &to_own))
    return FALSE;
  if (!self->move) {
    self->move = view_edit_new_move (scene, &self->handle);
    self->move_ended = self->move_dropped = FALSE;
  }
  self->move->to = csx_transform_point (&to_own, point);
  self->move_pending = TRUE;
  view_document_schedule (self, 0);
  return TRUE;
}

void
view_document_end_move (ViewDocument *self, gboolean keep)
{
  if (!self->move || self->move_ended)
    return;
  self->move_ended = TRUE;
  self->move_dropped = !keep;
  self->move_pending &= keep;
  view_document_schedule (self, 0);
}

void
view_document_step_history (ViewDocument *self, int step)
{
  if (self->move || self->n_wanted + step > self->edits->len)
    return;
  self->n_wanted += step;
  view_document_set_blend (self, 0, 1);
}
