/* Opening a file, and watching it for changes. */

#include "document/document-private.h"

static char *
read_etag (const char *path)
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
  view_document_schedule (self, 0);
}

void
view_document_watch (ViewDocument *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_free (self->etag);
  self->etag = read_etag (path);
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

void
view_document_tell_of_losses (ViewDocument *self, const char *news)
{
  if (csx_report_count (self->report, CSX_NOTE_LOST) > 0 ||
      csx_report_count (self->picture->scene->report, CSX_NOTE_LOST) > 0)
    view_document_say (self, TRUE, "Some geometry could not be read. The report names it.");
  else if (*news)
    view_document_say (self, FALSE, "%s", news);
}

typedef struct {
  ViewJob job;
  char *path;
  gboolean is_again;
  CsxModel *model;
  ViewPicture *picture;
} LoadJob;

static void
begin (ViewJob *job, ViewDocument *document)
{
  LoadJob *self = (LoadJob *) job;
  self->is_again = g_strcmp0 (self->path, document->path) == 0 && !document->is_bare;
}

/* A new file shows its tree before it is meshed. One that is read again stays in view meanwhile. */
static void
run (ViewJob *job)
{
  LoadJob *self = (LoadJob *) job;

  self->model =
      csx_model_load (self->path, NULL, job->options, job->report, job->cancellable, &job->error);
  if (!self->model)
    return;
  g_autoptr (ViewScene) bare = view_scene_new (self->model, NULL, NULL, NULL, NULL);
  if (!self->is_again || bare->n_items != job->states->len) {
    g_byte_array_unref (job->states);
    job->states = view_scene_new_states (bare);
  }
  self->picture = self->is_again
                      ? view_job_draw (job, self->model, NULL, job->states)
                      : view_picture_new (&(ViewSubject){ bare, job->states->data,
                                                          .settings = &VIEW_DEFAULT_SETTINGS },
                                          NULL, NULL);
}

static void
forget_edits (ViewDocument *self)
{
  g_clear_pointer (&self->move, view_edit_free);
  g_ptr_array_set_size (self->edits, 0);
  view_blending_clear (&self->blending);
  self->n_applied = self->n_wanted = self->n_saved = 0;
  self->move_pending = FALSE;
  self->handle.control = NULL;
}

/* These were chosen for the size and the place of another model. */
static void
forget_layout (ViewDocument *self)
{
  self->settings.layout = (ViewLayout){ 0 };
  self->settings.edge_length = self->settings.export_tolerance = 0;
  view_settings_show (&self->settings, &view_deviation, FALSE);
  g_clear_object (&self->other);
  g_clear_pointer (&self->other_path, g_free);
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  LoadJob *self = (LoadJob *) job;
  ViewChange changes =
      VIEW_CHANGED_ITEMS | VIEW_CHANGED_PICKS | VIEW_CHANGED_READING | VIEW_CHANGED_SETTINGS;

  if (document->path && !self->is_again)
    forget_layout (document);
  forget_edits (document);
  view_document_keep_picks (document, 0);
  g_clear_pointer (&document->reading, view_reading_free);
  g_set_object (&document->model, self->model);
  g_set_object (&document->report, job->report);
  view_document_watch (document, self->path);
  if (!self->is_again || document->states->len != job->states->len)
    g_byte_array_set_size (document->states, 0);
  changes |= view_document_take_picture (document, self->picture, FALSE);

  document->is_bare = document->scene_stale = !self->is_again;
  if (self->is_again) {
    view_document_tell_of_losses (document, "Reloaded");
    return changes;
  }
  document->due |= VIEW_CHORE_PICTURE;
  view_document_say (document, FALSE, "%s", "");
  return changes | VIEW_CHANGED_FILE;
}

static void
clear (ViewJob *job)
{
  LoadJob *self = (LoadJob *) job;

  g_free (self->path);
  g_clear_object (&self->model);
  g_clear_pointer (&self->picture, view_picture_unref);
}

static const ViewJobClass load_job = {
  sizeof (LoadJob), "reading", 0, FALSE, begin, run, take, clear
};

static ViewJob *
new_load_job (const char *path)
{
  LoadJob *self = view_job_new (&load_job);

  self->path = g_canonicalize_filename (path, NULL);
  return &self->job;
}

ViewJob *
view_document_check_file (ViewDocument *self)
{
  g_autofree char *etag = read_etag (self->path);

  self->file_touched = FALSE;
  if (!etag || g_strcmp0 (etag, self->etag) == 0)
    return NULL;
  if (!view_document_is_modified (self))
    return new_load_job (self->path);
  view_document_say (self, TRUE,
                     "The file has changed on disk. Reloading it would lose your edits.");
  return NULL;
}

void
view_document_open (ViewDocument *self, const char *path)
{
  if (self->job && self->job->class == &load_job)
    g_cancellable_cancel (self->job->cancellable);
  view_document_queue (self, new_load_job (path));
}
