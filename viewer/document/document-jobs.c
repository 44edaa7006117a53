/* Starts the document's jobs in turn. */

#include "document/document-private.h"

static void
on_job_done (GObject *source, GAsyncResult *result, gpointer data)
{
  ViewDocument *self = VIEW_DOCUMENT (source);
  g_autoptr (ViewJob) job = data;
  const gboolean written = job->kind == VIEW_JOB_SAVE || job->kind == VIEW_JOB_EXPORT;

  /* The job stays in place meanwhile, so that nothing that a listener asks for starts early. */
  if (!job->error && (written || !g_cancellable_is_cancelled (job->cancellable)))
    view_document_notify (self, view_document_take_result (self, job));
  else if (!g_cancellable_is_cancelled (job->cancellable))
    view_document_say (self, TRUE, "%s", job->error->message);
  self->job = NULL;
  view_document_schedule (self, NULL);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  view_job_run (data);
  g_task_return_boolean (task, TRUE);
}

static ViewJob *
new_draw_job (ViewDocument *self)
{
  ViewJob *job = view_job_new (VIEW_JOB_DRAW);

  job->scene = view_scene_ref (self->picture->scene);
  job->scene_stale = self->scene_stale;
  job->states = g_byte_array_append (g_byte_array_new (), self->states->data, self->states->len);
  self->picture_stale = FALSE;
  return job;
}

/* A drag comes first, then what the user asked for, then a changed file, then a new picture. */
static ViewJob *
choose_job (ViewDocument *self)
{
  ViewJob *job = self->model ? view_document_apply_edits (self) : NULL;

  if (job || self->drag)
    return job;
  job = g_queue_pop_head (&self->waiting);
  if (!job && self->file_touched)
    job = view_document_check_file (self);
  if (!job && self->picture_stale && self->model)
    job = new_draw_job (self);
  if (!job)
    return NULL;

  if (job->kind != VIEW_JOB_LOAD)
    job->model = g_object_ref (self->model);
  job->settings = self->settings;
  return job;
}

static void
start_next_job (ViewDocument *self)
{
  self->job = choose_job (self);
  if (!self->job)
    return;
  g_autoptr (GTask) task = g_task_new (self, NULL, on_job_done, self->job);
  g_task_set_task_data (task, self->job, NULL);
  g_task_run_in_thread (task, run_job);
}

void
view_document_schedule (ViewDocument *self, ViewJob *job)
{
  if (job)
    g_queue_push_tail (&self->waiting, job);
  /* A picture that is overtaken is not worth waiting for. */
  if (self->job && self->job->kind == VIEW_JOB_DRAW &&
      (job || self->picture_stale || self->drag_moved || self->n_wanted != self->n_applied)) {
    g_cancellable_cancel (self->job->cancellable);
    self->picture_stale = TRUE;
  }
  if (!self->job)
    start_next_job (self);
  view_document_notify (self, VIEW_CHANGED_STATUS);
}

void
view_document_cancel (ViewDocument *self)
{
  g_queue_clear_full (&self->waiting, (GDestroyNotify) view_job_free);
  if (!self->job)
    return;
  g_cancellable_cancel (self->job->cancellable);
  if (self->job->kind == VIEW_JOB_DRAW) {
    self->picture_stale = FALSE;
    self->settings = self->picture->settings;
    view_document_notify (self, VIEW_CHANGED_SETTINGS);
  }
}
