/* Reads a second file to compare with. */

#include "document/document-private.h"

typedef struct {
  ViewJob job;
  char *path;
  CsxLocator *result;
} CompareJob;

static void
run (ViewJob *job)
{
  CompareJob *self = (CompareJob *) job;
  g_autoptr (CsxModel) model =
      csx_model_load (self->path, NULL, job->options, job->report, job->cancellable, &job->error);

  if (!model)
    return;
  csx_options_set_output_unit (job->options,
                               job->model ? csx_model_get_unit (job->model) : CSX_UNIT_NONE);
  self->result = csx_locator_new (model, job->options, job->report, job->cancellable, &job->error);
  g_prefix_error (&job->error, "%s: ", self->path);
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  CompareJob *self = (CompareJob *) job;

  if (csx_report_count (job->report, CSX_NOTE_LOST) > 0)
    view_document_say (document, TRUE, "Some geometry of %s could not be read", self->path);
  g_set_object (&document->other, self->result);
  g_free (document->other_path);
  document->other_path = g_steal_pointer (&self->path);
  view_settings_show (&document->settings, &view_deviation, TRUE);
  document->due |= VIEW_CHORE_PICTURE;
  return VIEW_CHANGED_SETTINGS;
}

static void
clear (ViewJob *job)
{
  g_free (((CompareJob *) job)->path);
  g_clear_object (&((CompareJob *) job)->result);
}

void
view_document_compare (ViewDocument *self, const char *path)
{
  static const ViewJobClass class = {
    sizeof (CompareJob), "reading", 0, FALSE, NULL, run, take, clear
  };
  CompareJob *job = view_job_new (&class);

  job->path = g_strdup (path);
  view_document_queue (self, job);
}
