#pragma once

#include "base/crew.h"
#include "model/options-private.h"

#include <csx/report.h>
#include <gio/gio.h>

/* What a long piece of work carries along. */
typedef struct {
  CsxOptions *options; /* never NULL */
  CsxReport *report;   /* may be NULL */
  GCancellable *cancellable;
  CsxCrew *crew;
} CsxJob;

/* The job has its own copy of @options, which may be NULL. */
CsxJob csx_job_begin (const CsxOptions *options, CsxReport *report, GCancellable *cancellable);
void csx_job_clear (CsxJob *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxJob, csx_job_clear)

/* Tells the caller's progress function, if any. Only the thread that began the job calls this. */
void csx_job_progress (const CsxJob *job, const char *stage, double fraction);

/* Runs @func on the job's threads, shows progress, and skips what is left once it is cancelled. */
void csx_job_run (const CsxJob *job, const char *stage, gsize count, CsxLoopFunc func,
                  gpointer data);
