#pragma once

/* The index of a Part 21 file: where each instance is, and of what type. It is made in one pass on
 * all threads, and then only read. Attributes stay in the text until record.h is asked for them. */

#include "base/array.h"
#include "io/input.h"
#include "model/job.h"
#include "step/types.h"

#include <stdbool.h>

/* An instance, by its place among those of its file, from 1. 0 stands for none. */
typedef guint32 CsxStepId;

typedef struct {
  guint32 number; /* after the # */
  guint32 offset; /* of its keyword, or of the bracket around its parts */
  guint8 type;
  guint8 head; /* from there to just within its bracket; 0 if that has to be searched for */
  bool complex;
} CsxStepEntity;

typedef CSX_ARRAY (CsxStepEntity) CsxStepEntities;

typedef struct {
  const char *text;
  gsize size;
  CsxStepEntity
      *entities; /* in the file's order, with a blank before the first and after the last */
  CsxStepId last;
  guint32 counts[CSX_STEP_N_TYPES];

  CsxStepId *ids; /* by number; or if the numbers are sparse, in their order */
  gsize n_ids;
  gboolean sparse;

  guint32 n_repeats, first_repeat; /* of numbers that an earlier instance has */
  guint32 n_strays, first_stray;   /* of text among the instances, and its line */
} CsxStepFile;

gboolean csx_step_recognise (const CsxInput *input);
gboolean csx_step_file_init (CsxStepFile *self, const CsxInput *input, const CsxJob *job,
                             GError **error);
void csx_step_file_clear (CsxStepFile *self);

CsxStepId csx_step_file_search (const CsxStepFile *self, guint64 number);

static inline CsxStepId
csx_step_file_find (const CsxStepFile *self, guint64 number)
{
  if (self->sparse)
    return csx_step_file_search (self, number);
  return number < self->n_ids ? self->ids[number] : 0;
}

/* scan.c */

typedef enum {
  CSX_STEP_SCAN_PAUSED,   /* at a statement at or after the place to stop */
  CSX_STEP_SCAN_FINISHED, /* at the mark that ends the file */
  CSX_STEP_SCAN_RAN_OUT,  /* between statements */
  CSX_STEP_SCAN_CUT_OFF,
  CSX_STEP_SCAN_OPEN_STRING,
  CSX_STEP_SCAN_OPEN_COMMENT,
  CSX_STEP_SCAN_HUGE_NUMBER,
} CsxStepScanEnd;

/* What one stretch of a file holds. */
typedef struct {
  CsxStepEntities entities;
  CsxIndexArray others; /* the offsets of statements that are no instances */
  const char *start, *stop;
  CsxStepScanEnd outcome; /* and @stop is its place */
} CsxStepScan;

/* Lists the statements that start from self->start up to @pause, and never reads beyond @end. */
void csx_step_scan (CsxStepScan *self, const CsxStepNames *names, const char *text,
                    const char *pause, const char *end);
