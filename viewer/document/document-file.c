/* Opening, saving and exporting, and watching the file for changes. */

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
  view_document_schedule (self, NULL);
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

static ViewJob *
new_load_job (const char *path)
{
  ViewJob *job = view_job_new (VIEW_JOB_LOAD);
  job->path = g_canonicalize_filename (path, NULL);
  return job;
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
