/* Keeps the reading up to the selection, and the model's figures and digest up to the model. */

#include "document/document-private.h"

typedef struct {
  ViewJob job;
  GArray *picks;
  ViewCut *cut;
  CsxMeasures *measures;
  ViewReading *result;
} ReadingJob;

static void
begin_reading (ViewJob *job, ViewDocument *document)
{
  ReadingJob *self = (ReadingJob *) job;

  self->picks = g_array_copy (document->picks);
  self->cut = document->cut ? view_cut_ref (document->cut) : NULL;
  g_set_object (&self->measures, document->measures);
}

static void
run_reading (ViewJob *job)
{
  ReadingJob *self = (ReadingJob *) job;
  const ViewSubject subject = view_job_get_subject (job);

  self->result = view_reading_new (
      &subject,
      &(ViewSelection){ self->picks, self->cut,
                        self->measures ? csx_measures_get_total (self->measures) : NULL });
}

static guint
take_reading (ViewJob *job, ViewDocument *document)
{
  g_clear_pointer (&document->reading, view_reading_free);
  document->reading = g_steal_pointer (&((ReadingJob *) job)->result);
  return VIEW_CHANGED_READING;
}

static void
clear_reading (ViewJob *job)
{
  ReadingJob *self = (ReadingJob *) job;

  g_clear_pointer (&self->picks, g_array_unref);
  g_clear_pointer (&self->cut, view_cut_unref);
  g_clear_object (&self->measures);
  g_clear_pointer (&self->result, view_reading_free);
}

const ViewJobClass view_reading_job = { sizeof (ReadingJob), NULL,
                                        VIEW_CHORE_READING,  FALSE,
                                        begin_reading,       run_reading,
                                        take_reading,        clear_reading };

typedef struct {
  ViewJob job;
  CsxReport *loading;
  CsxMeasures *measures;
  ViewDigest *result;
} DigestJob;

static void
begin_digest (ViewJob *job, ViewDocument *document)
{
  ((DigestJob *) job)->loading = g_object_ref (document->report);
}

static void
run_digest (ViewJob *job)
{
  DigestJob *self = (DigestJob *) job;
  const ViewScene *scene = job->picture->scene;

  csx_options_set_include_hidden (job->options, scene->is_all_hidden);
  self->measures =
      csx_model_compute_measures (job->model, job->options, NULL, job->cancellable, NULL);
  if (!g_cancellable_is_cancelled (job->cancellable))
    self->result = view_digest_new (
        scene, self->loading, self->measures ? csx_measures_get_total (self->measures) : NULL);
}

static guint
take_digest (ViewJob *job, ViewDocument *document)
{
  DigestJob *self = (DigestJob *) job;

  g_set_object (&document->measures, self->measures);
  g_clear_pointer (&document->digest, view_digest_free);
  document->digest = g_steal_pointer (&self->result);
  document->due |= document->picks->len == 0 ? VIEW_CHORE_READING : 0;
  return VIEW_CHANGED_DIGEST;
}

static void
clear_digest (ViewJob *job)
{
  DigestJob *self = (DigestJob *) job;

  g_clear_object (&self->loading);
  g_clear_object (&self->measures);
  g_clear_pointer (&self->result, view_digest_free);
}

const ViewJobClass view_digest_job = { sizeof (DigestJob), NULL,
                                       VIEW_CHORE_DIGEST,  FALSE,
                                       begin_digest,       run_digest,
                                       take_digest,        clear_digest };
