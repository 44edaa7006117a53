#include "io/plan.h"

/* About 100 kB, which stays in a core's cache. */
#define LINES_PER_BLOCK 2048

CsxPlan
csx_plan_begin (gconstpointer data)
{
  return (CsxPlan){ .text = g_string_new (NULL), .data = data };
}

void
csx_plan_clear (CsxPlan *self)
{
  g_string_free (self->text, TRUE);
  csx_array_clear (&self->runs);
  csx_array_clear (&self->block_ends);
}

void
csx_plan_add_run (CsxPlan *self, CsxRunFunc func, guint32 subject, guint32 first, guint32 count)
{
  while (count > 0) {
    const guint32 share = MIN (count, LINES_PER_BLOCK - self->lines_in_block);
    csx_array_push (&self->runs, (CsxRun){ func, subject, first, share, self->text->len });
    first += share;
    count -= share;
    self->lines_in_block = (self->lines_in_block + share) % LINES_PER_BLOCK;
    if (self->lines_in_block == 0)
      csx_array_push (&self->block_ends, self->runs.len);
  }
}

gsize
csx_plan_count_blocks (const CsxPlan *self)
{
  return (gsize) self->block_ends.len + 1;
}

static void
append_text_before (const CsxPlan *self, guint32 run, GString *buffer)
{
  const gsize start = run ? self->runs.at[run - 1].text_end : 0;
  const gsize end = run < self->runs.len ? self->runs.at[run].text_end : self->text->len;

  g_string_append_len (buffer, self->text->str + start, (gssize) (end - start));
}

void
csx_plan_make_block (gsize block, GString *buffer, gconstpointer plan)
{
  const CsxPlan *self = plan;
  const gboolean is_last = block == self->block_ends.len;
  const guint32 end = is_last ? self->runs.len : self->block_ends.at[block];

  for (guint32 i = block ? self->block_ends.at[block - 1] : 0; i < end; i++) {
    const CsxRun *run = &self->runs.at[i];
    append_text_before (self, i, buffer);
    run->func (buffer, self->data, run->subject, run->first, run->count);
  }
  if (is_last)
    append_text_before (self, end, buffer);
}

void
csx_plan_write (const CsxPlan *self, CsxOutput *output, CsxCrew *crew)
{
  csx_output_write_blocks (output, csx_plan_count_blocks (self), crew, csx_plan_make_block, self);
}
