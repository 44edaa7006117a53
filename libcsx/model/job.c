#include "model/job.h"

CsxJob
csx_job_begin (const CsxOptions *options, CsxReport *report, GCancellable *cancellable)
{
  CsxOptions *own = csx_options_copy (options);

  return (CsxJob){ own, report, cancellable, csx_crew_new (own->threads), FALSE };
}

void
csx_job_clear (CsxJob *self)
{
  g_clear_pointer (&self->crew, csx_crew_free);
  g_clear_object (&self->options);
}

void
csx_job_progress (const CsxJob *job, const char *stage, double fraction)
{
  if (job->options->progress && !job->is_quiet)
    job->options->progress (stage, fraction, job->options->progress_data);
}

typedef struct {
  const CsxJob *job;
  const char *stage;
  gsize count;
  CsxLoopFunc func;
  gpointer data;
} Run;

static void
run_one (gsize index, guint worker, gpointer data)
{
  const Run *run = data;

  if (g_cancellable_is_cancelled (run->job->cancellable))
    return;
  if (worker == 0 && run->stage)
    csx_job_progress (run->job, run->stage, (double) index / (double) run->count);
  run->func (index, worker, run->data);
}

void
csx_job_run (const CsxJob *job, const char *stage, gsize count, CsxLoopFunc func, gpointer data)
{
  csx_crew_run (job->crew, count, run_one, &(Run){ job, stage, count, func, data });
}
