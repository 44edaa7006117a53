/* Saving and exporting. */

#include "document/document-private.h"

typedef struct {
  ViewJob job;
  char *path;
  const char *format;
  gboolean is_save;
  guint n_edits; /* that it holds */
} WriteJob;

static void
begin (ViewJob *job, ViewDocument *document)
{
  ((WriteJob *) job)->n_edits = document->n_applied;
}

static void
run (ViewJob *job)
{
  const WriteJob *self = (WriteJob *) job;
  csx_model_save (job->model, self->path, self->format, job->options, job->report, job->cancellable,
                  &job->error);
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  const WriteJob *self = (WriteJob *) job;
  g_autofree char *name = g_filename_display_basename (self->path);
  const char *summary = "", *loss = NULL;

  if (self->is_save) {
    document->n_saved = self->n_edits;
    view_document_watch (document, self->path);
  }
  for (guint i = 0; i < csx_report_get_n_notes (job->report); i++)
    if (csx_report_get_kind (job->report, i) == CSX_NOTE_WRITTEN)
      summary = csx_report_get_message (job->report, i);
    else if (csx_report_get_kind (job->report, i) == CSX_NOTE_LOST)
      loss = csx_report_get_message (job->report, i);
  if (loss)
    view_document_say (document, TRUE, "Wrote %s, with geometry missing: %s", name, loss);
  else
    view_document_say (document, FALSE, "Wrote %s: %s", name, summary);
  return 0;
}

static void
clear (ViewJob *job)
{
  g_free (((WriteJob *) job)->path);
}

static WriteJob *
new_job (const char *path, const char *format)
{
  static const ViewJobClass class = {
    sizeof (WriteJob), "writing", 0, TRUE, begin, run, take, clear
  };
  WriteJob *self = view_job_new (&class);

  self->path = g_canonicalize_filename (path, NULL);
  self->format = g_intern_string (format);
  return self;
}

void
view_document_save (ViewDocument *self, const char *path)
{
  WriteJob *job = new_job (path, "csx");

  job->is_save = TRUE;
  view_document_queue (self, job);
}

void
view_document_export (ViewDocument *self, const char *path, const char *format,
                      const ViewMeshing *meshing, CsxUnit unit)
{
  WriteJob *job = new_job (path, format);
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (meshing->tolerance);

  if (meshing->edge_length > 0)
    csx_accuracy_set_edge_length (accuracy, meshing->edge_length);
  csx_options_set_accuracy (job->job.options, accuracy);
  csx_options_set_output_unit (job->job.options, unit);
  view_document_queue (self, job);
}
