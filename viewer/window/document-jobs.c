/* Starts the document's jobs in turn, and takes in their results. */

#include "window/document-private.h"

#include <string.h>

static char *
read_stamp (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  return info ? g_strdup (g_file_info_get_etag (info)) : NULL;
}

static void
on_file_changed (ViewDocument *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    return;
  self->file_touched = TRUE;
  view_document_schedule (self, NULL);
}

static void
watch (ViewDocument *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_free (self->stamp);
  self->stamp = read_stamp (path);
  if (g_strcmp0 (path, self->path) == 0)
    return;
  g_free (self->path);
  self->path = g_strdup (path);
  g_clear_object (&self->monitor);
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_file_changed), self,
                             G_CONNECT_SWAPPED);
}

/* The states that the user has changed meanwhile win over the job's. */
static ViewChange
take_picture (ViewDocument *self, ViewJob *job, gboolean keep_states)
{
  const guint count = job->states->len, kept = keep_states ? MIN (count, self->states->len) : 0;
  const ViewChange items = count != self->states->len ? VIEW_CHANGED_ITEMS : 0;

  g_byte_array_append (g_byte_array_set_size (self->states, kept), job->states->data + kept,
                       count - kept);
  memset (g_byte_array_set_size (self->outdated, count)->data, 0, count);
  g_clear_pointer (&self->preview, view_picture_unref);
  g_clear_pointer (&self->picture, view_picture_unref);
  self->picture = g_steal_pointer (&job->picture);
  self->scene_stale = FALSE;
  if (self->pick.item >= kept)
    self->pick.item = VIEW_NO_ITEM;
  else
    view_pick_follow (&self->pick, self->picture->scene);
  return items | VIEW_CHANGED_PICTURE | VIEW_CHANGED_STATES;
}

static ViewChange
take_model (ViewDocument *self, ViewJob *job)
{
  const gboolean again = g_strcmp0 (job->path, self->path) == 0;
  const guint n_lost = csx_report_count (job->report, CSX_NOTE_LOST) +
                       csx_report_count (job->scene->report, CSX_NOTE_LOST);

  g_set_object (&self->model, job->model);
  g_set_object (&self->report, job->report);
  g_clear_pointer (&self->drag, view_edit_free);
  g_ptr_array_set_size (self->edits, 0);
  self->n_applied = self->n_wanted = self->n_saved = 0;
  self->pick.item = VIEW_NO_ITEM;
  self->picture_stale |= self->settings.selection_only;
  watch (self, job->path);
  const ViewChange changes =
      take_picture (self, job, again && job->states->len == self->states->len);
  view_document_begin_blend (self, 0);
  if (n_lost > 0)
    view_document_say (self, TRUE, "Some geometry could not be read. The report names it.");
  else
    view_document_say (self, FALSE, "%s", again ? "Reloaded" : "");
  return changes | VIEW_CHANGED_ITEMS | (again ? 0 : VIEW_CHANGED_FILE);
}

static void
report_written (ViewDocument *self, const ViewJob *job)
{
  g_autofree char *name = g_filename_display_basename (job->path);
  const char *summary = "", *loss = NULL;

  for (guint i = 0; i < csx_report_get_n_notes (job->report); i++)
    if (csx_report_get_kind (job->report, i) == CSX_NOTE_WRITTEN)
      summary = csx_report_get_message (job->report, i);
    else if (csx_report_get_kind (job->report, i) == CSX_NOTE_LOST)
      loss = csx_report_get_message (job->report, i);
  view_document_say (self, loss != NULL, "Wrote %s%s: %s", name,
                     loss ? ", with geometry missing" : "", loss ? loss : summary);
}

static ViewChange
take_result (ViewDocument *self, ViewJob *job)
{
  switch (job->kind) {
  case VIEW_JOB_LOAD:
    return take_model (self, job);
  case VIEW_JOB_DRAW:
    return take_picture (self, job, TRUE);
  case VIEW_JOB_PREVIEW:
    g_clear_pointer (&self->preview, view_picture_unref);
    self->preview = g_steal_pointer (&job->picture);
    view_pick_follow (&self->pick, self->picture->scene);
    return VIEW_CHANGED_PICTURE;
  case VIEW_JOB_SAVE:
    self->n_saved = self->n_applied;
    watch (self, job->path);
    G_GNUC_FALLTHROUGH;
  case VIEW_JOB_EXPORT:
    report_written (self, job);
    break;
  case VIEW_JOB_BLEND:
    view_document_finish_blend (self, job->blend);
    break;
  }
  return 0;
}

static void
on_job_done (GObject *source, GAsyncResult *result, gpointer data)
{
  ViewDocument *self = VIEW_DOCUMENT (source);
  g_autoptr (ViewJob) job = data;
  const gboolean written = job->kind == VIEW_JOB_SAVE || job->kind == VIEW_JOB_EXPORT;

  /* The job stays in place meanwhile, so that nothing that a listener asks for starts early. */
  if (!job->error && (written || !g_cancellable_is_cancelled (job->cancellable)))
    view_document_notify (self, take_result (self, job));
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
new_load_job (const char *path)
{
  ViewJob *job = view_job_new (VIEW_JOB_LOAD);
  job->path = g_canonicalize_filename (path, NULL);
  return job;
}

static ViewJob *
check_file (ViewDocument *self)
{
  g_autofree char *stamp = read_stamp (self->path);

  self->file_touched = FALSE;
  if (!stamp || g_strcmp0 (stamp, self->stamp) == 0)
    return NULL;
  if (!view_document_is_modified (self))
    return new_load_job (self->path);
  view_document_say (self, TRUE,
                     "The file has changed on disk. Reloading it would lose your edits.");
  return NULL;
}

static ViewJob *
choose_job (ViewDocument *self)
{
  ViewJob *job = self->model ? view_document_apply_edits (self) : NULL;

  if (job || self->drag)
    return job;
  job = g_queue_pop_head (&self->waiting);
  if (!job && self->file_touched)
    job = check_file (self);
  if (!job && self->picture_stale && self->model) {
    job = view_job_new (VIEW_JOB_DRAW);
    job->scene = view_scene_ref (self->picture->scene);
    job->scene_stale = self->scene_stale;
    job->states = g_byte_array_append (g_byte_array_new (), self->states->data, self->states->len);
    self->picture_stale = FALSE;
  }
  if (job && job->kind != VIEW_JOB_LOAD)
    job->model = g_object_ref (self->model);
  if (job)
    job->settings = self->settings;
  return job;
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
  if (!self->job && (self->job = choose_job (self)) != NULL) {
    g_autoptr (GTask) task = g_task_new (self, NULL, on_job_done, self->job);
    g_task_set_task_data (task, self->job, NULL);
    g_task_run_in_thread (task, run_job);
  }
  view_document_notify (self, VIEW_CHANGED_STATUS);
}

void
view_document_open (ViewDocument *self, const char *path)
{
  if (self->job && self->job->kind == VIEW_JOB_LOAD)
    g_cancellable_cancel (self->job->cancellable);
  view_document_schedule (self, new_load_job (path));
}

void
view_document_save (ViewDocument *self, const char *path)
{
  ViewJob *job = view_job_new (VIEW_JOB_SAVE);
  job->path = g_canonicalize_filename (path, NULL);
  job->format = "csx";
  view_document_schedule (self, job);
}

void
view_document_export (ViewDocument *self, const char *path, const char *format, double tolerance,
                      CsxUnit unit)
{
  ViewJob *job = view_job_new (VIEW_JOB_EXPORT);
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);

  job->path = g_strdup (path);
  job->format = g_intern_string (format);
  csx_options_set_accuracy (job->options, accuracy);
  csx_options_set_output_unit (job->options, unit);
  view_document_schedule (self, job);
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
