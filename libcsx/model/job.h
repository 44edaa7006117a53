#pragma once

#include "base/parallel.h"
#include "model/options-private.h"

/* Runs @func on the job's threads, shows progress, and skips what is left once it is cancelled. */
void csx_job_run (const CsxJob *job, const char *stage, gsize count, CsxParallelFunc func,
                  gpointer data);
