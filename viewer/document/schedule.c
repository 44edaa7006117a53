/* Starts the document's jobs in turn. */

#include "document/document-private.h"

/* In the order of their bits. */
static const ViewJobClass *const chores[] = { &view_picture_job, &view_blend_job,
                                              &view_reading_job, &view_cut_job,
                                              &view_detail_job,  &view_digest_job };

static void
free_job (GTask *task, gpointer source, gpointer job, GCancellable *cancellable)
{
  view_job_free (job);
  g_task_return_boolean (task, TRUE);
}

/* A job may hold the last of a large scene, which takes a while to free. */
static void
discard (ViewJob *job)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, free_job);
}

static void
on_job_done (GObject *source, GAsyncResult *result, gpointer data)
{
  ViewDocument *self = VIEW_DOCUMENT (source);
  ViewJob *job = data;
  const gboolean is_cancelled = g_cancellable_is_cancelled (job->cancellable);

  /* The job stays in place meanwhile, so that nothing that a listener asks for starts early. */
  job->is_done = TRUE;
  if (!job->error && (job->class->is_final || !is_cancelled))
    view_document_notify (self, job->class->take (job, self));
  else if (!is_cancelled)
    view_document_say (self, TRUE, "%s", job->error->message);
  self->job = NULL;
  discard (job);
  view_document_schedule (self, 0);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  ViewJob *job = data;

  job->class->run (job);
  g_task_return_boolean (task, TRUE);
}

/* All but the picture need a scene that fits the model. */
static ViewJob *
take_chore (ViewDocument *self)
{
  const ViewChore possible = self->scene_stale ? self->due & VIEW_CHORE_PICTURE : self->due;

  if (!possible || !self->picture)
    return NULL;
  const ViewJobClass *class = chores[g_bit_nth_lsf (possible, -1)];
  self->due &= ~class->chore;
  return view_job_new (class);
}

/* A move comes first, then what the user asked for, then a changed file, then the chores. */
static ViewJob *
choose_job (ViewDocument *self)
{
  ViewJob *job = self->model ? view_document_apply_edits (self) : NULL;

  if (job || self->move)
    return job;
  job = g_queue_pop_head (&self->waiting);
  if (!job && self->file_touched)
    job = view_document_check_file (self);
  return job ? job : take_chore (self);
}

static void
start (ViewDocument *self, ViewJob *job)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, on_job_done, job);

  self->job = job;
  job->settings = self->settings;
  job->states = g_byte_array_append (g_byte_array_new (), self->states->data, self->states->len);
  job->picture = self->picture ? view_picture_ref (self->picture) : NULL;
  g_set_object (&job->model, self->model);
  g_set_object (&job->other, self->other);
  if (job->class->begin)
    job->class->begin (job, self);
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, run_job);
}

/* A chore is not worth waiting for if it is due again, or something more urgent is. */
static gboolean
is_overtaken (const ViewDocument *self, ViewChore chore)
{
  return self->due & (2 * chore - 1) || self->waiting.length > 0 || self->move_pending ||
         self->n_wanted != self->n_applied;
}

void
view_document_schedule (ViewDocument *self, ViewChore chores_due)
{
  ViewJob *job = self->job;

  self->due |= chores_due;
  if (job && job->class->chore && !job->is_done && !g_cancellable_is_cancelled (job->cancellable) &&
      is_overtaken (self, job->class->chore)) {
    g_cancellable_cancel (job->cancellable);
    self->due |= job->class->chore;
  }
  if (!job && (job = choose_job (self)))
    start (self, job);
  view_document_notify (self, VIEW_CHANGED_STATUS);
}

void
view_document_queue (ViewDocument *self, gpointer job)
{
  g_queue_push_tail (&self->waiting, job);
  view_document_schedule (self, 0);
}

/* The overlays go back to those that are drawn. */
gboolean
view_document_cancel (ViewDocument *self)
{
  const gboolean was_busy = self->waiting.length > 0 || (self->job && self->job->class->stage);

  g_queue_clear_full (&self->waiting, (GDestroyNotify) view_job_free);
  if (!self->job || !self->job->class->stage)
    return was_busy;
  g_cancellable_cancel (self->job->cancellable);
  self->due &= ~self->job->class->chore;
  if (self->job->class == &view_picture_job) {
    view_settings_take_drawn (&self->settings, &self->picture->settings);
    view_document_notify (self, VIEW_CHANGED_SETTINGS);
    if (self->is_bare)
      view_document_say (self, TRUE, "Meshing was stopped. Reload the file to see the model.");
  }
  return TRUE;
}

void
view_document_close (ViewDocument *self)
{
  view_document_cancel (self);
  self->due = 0;
  self->file_touched = FALSE;
  g_clear_object (&self->monitor);
  if (self->job)
    g_cancellable_cancel (self->job->cancellable);
}
