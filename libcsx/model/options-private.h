#pragma once

#include "math/accuracy-private.h"

#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

struct _CsxOptions {
  GObject parent_instance;

  CsxAccuracy accuracy;
  gboolean include_hidden;
  gboolean sew;
  gboolean keep_parameters; /* meshes get each face's (u, v) as texture coordinates */
  guint64 max_triangles;
  guint threads; /* 0 for one per core */
  CsxUnit input_unit, output_unit;
  const char *encoding; /* interned, or NULL */
  gboolean brep;

  CsxProgressFunc progress;
  gpointer progress_data;
  GDestroyNotify progress_destroy;
};

/* A copy of @self, or the defaults for NULL. It borrows the progress function's data. */
CsxOptions *csx_options_copy (const CsxOptions *self);

/* What a long piece of work carries along. */
typedef struct {
  CsxOptions *options; /* never NULL */
  CsxReport *report;   /* may be NULL */
  GCancellable *cancellable;
} CsxJob;

/* Tells the caller's progress function, if any. Only the thread that began the job calls this. */
void csx_job_progress (const CsxJob *job, const char *stage, double fraction);
