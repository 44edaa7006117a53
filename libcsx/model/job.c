#include "model/job.h"

void
csx_job_progress (const CsxJob *job, const char *stage, double fraction)
{
  if (job->options->progress)
    job->options->progress (stage, fraction, job->options->progress_data);
}

typedef struct {
  const CsxJob *job;
  const char *stage;
  gsize count;
  CsxParallelFunc func;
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
csx_job_run (const CsxJob *job, const char *stage, gsize count, CsxParallelFunc func, gpointer data)
{
  csx_parallel_for (count, job->options->threads, run_one, &(Run){ job, stage, count, func, data });
}
