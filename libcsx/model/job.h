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
  gboolean is_quiet; /* it is one of several pieces of work, and shows no progress of its own */
} CsxJob;

/* The job has its own copy of @options, which may be NULL. */
CsxJob csx_job_begin (const CsxOptions *options, CsxReport *report, GCancellable *cancellable);
void csx_job_clear (CsxJob *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxJob, csx_job_clear)

/* The job, for one of @count pieces of it that run side by side. It needs no clearing. */
static inline CsxJob
csx_job_piece (const CsxJob *job, gsize count)
{
  CsxJob piece = *job;

  piece.is_quiet |= count > 1;
  return piece;
}

/* Tells the caller's progress function, if any. Only the thread that began the job calls this. */
void csx_job_progress (const CsxJob *job, const char *stage, double fraction);

/* Runs @func on the job's threads, shows progress, and skips what is left once it is cancelled. */
void csx_job_run (const CsxJob *job, const char *stage, gsize count, CsxLoopFunc func,
                  gpointer data);
