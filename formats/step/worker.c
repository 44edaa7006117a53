/* What all readers of geometry share. */

#include "step/geometry.h"

/* Real files nest curves and surfaces a few deep. */
#define MAX_GEOMETRY_DEPTH 32

void
csx_step_worker_clear (CsxStepWorker *self)
{
  while (self->own) {
    CsxStepKept *kept = self->own;

    self->own = kept->next;
    g_object_unref (kept->object);
    g_free (kept);
  }
  g_clear_pointer (&self->recent, g_free);
  csx_array_clear (&self->loops);
  csx_array_clear (&self->trims);
  csx_extent_clear (&self->extent);
  g_clear_error (&self->parser.failure);
}

const CsxStepKept *
csx_step_recall (const CsxStepWorker *self, CsxStepId id)
{
  const CsxStepKept *kept = atomic_load_explicit (&self->kept[id], memory_order_acquire);

  return kept && kept->length == self->units->length ? kept : NULL;
}

gpointer
csx_step_hold (CsxStepWorker *self, gpointer object)
{
  CsxStepKept *kept = g_new (CsxStepKept, 1);

  *kept = (CsxStepKept){ object, FALSE, self->units->length, self->own };
  self->own = kept;
  return object;
}

const CsxStepKept *
csx_step_keep (CsxStepWorker *self, CsxStepId id, gpointer object, gboolean reversed)
{
  csx_step_hold (self, object);

  CsxStepKept *kept = self->own, *earlier = NULL;
  kept->reversed = reversed;
  return atomic_compare_exchange_strong (&self->kept[id], &earlier, kept) ||
                 earlier->length != kept->length
             ? kept
             : earlier;
}

void
csx_step_mend (CsxStepWorker *self, CsxStepMend mend, CsxStepId id)
{
  if (id && (!self->mended[mend] || id < self->mended[mend]))
    self->mended[mend] = id;
}

gboolean
csx_step_descend (CsxStepWorker *self, CsxStepId id)
{
  if (++self->depth > MAX_GEOMETRY_DEPTH)
    csx_step_fail (&self->parser, id, "is defined by itself, or nests deeper than the limit of %d",
                   MAX_GEOMETRY_DEPTH);
  return !self->parser.failure;
}

CsxStepStyle
csx_step_get_style (const CsxStepWorker *self, CsxStepId id, CsxStepStyle around)
{
  const CsxStepStyle *own = g_hash_table_lookup (self->styles, GUINT_TO_POINTER (id));

  if (!own)
    return around;
  return (CsxStepStyle){ own->surface ? own->surface : around.surface,
                         own->curve ? own->curve : around.curve,
                         own->level ? own->level : around.level, own->hidden || around.hidden };
}

char *
csx_step_item_name (CsxStepWorker *self, CsxStepId id)
{
  if (self->parser.failure)
    return NULL;

  CsxStepRecord record = csx_step_open (&self->parser, id, "REPRESENTATION_ITEM");
  char *name = csx_step_name (&record, &self->decoder);

  g_clear_error (&self->parser.failure);
  return name;
}
