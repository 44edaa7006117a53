#pragma once

#include "base/array.h"
#include "io/blocks.h"

/* A long text, planned as short literal stretches between runs of lines that are yet to be made.
 * The runs are cut into blocks of like size, for threads to make. */

/* Appends @count lines from number @first on. @subject is the caller's number for what they tell
 * of, and @data is the plan's. May run in any thread. */
typedef void (*CsxRunFunc) (GString *buffer, gconstpointer data, guint32 subject, guint32 first,
                            guint32 count);

typedef struct {
  CsxRunFunc func;
  guint32 subject, first, count;
  gsize text_end; /* of the literal stretch before it */
} CsxRun;

typedef struct {
  GString *text; /* the caller appends the literal stretches here */
  gconstpointer data;
  CSX_ARRAY (CsxRun) runs;
  CsxIndexArray block_ends; /* in runs; the last block takes all that is left */
  guint32 lines_in_block;
} CsxPlan;

CsxPlan csx_plan_begin (gconstpointer data);
void csx_plan_clear (CsxPlan *self);
void csx_plan_add_run (CsxPlan *self, CsxRunFunc func, guint32 subject, guint32 first,
                       guint32 count);

gsize csx_plan_count_blocks (const CsxPlan *self);

/* A CsxBlockFunc, whose data is the plan. */
void csx_plan_make_block (gsize block, GString *buffer, gconstpointer plan);

void csx_plan_write (const CsxPlan *self, CsxOutput *output, CsxCrew *crew);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxPlan, csx_plan_clear)
