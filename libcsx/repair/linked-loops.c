#include "repair/linked-loops.h"

typedef struct {
  CsxVec2 uv;
  guint32 trace;
} Start;

typedef CSX_ARRAY (Start) StartArray;

static int
by_place (const void *a, const void *b)
{
  const Start *first = a, *second = b;

  if (first->uv.x != second->uv.x)
    return CSX_COMPARE (first->uv.x, second->uv.x);
  return first->uv.y != second->uv.y ? CSX_COMPARE (first->uv.y, second->uv.y)
                                     : CSX_COMPARE (first->trace, second->trace);
}

static gboolean
is_at (CsxVec2 a, CsxVec2 b)
{
  return a.x == b.x && a.y == b.y;
}

typedef struct {
  const CsxTraceArray *traces;
  gboolean *used;
  StartArray starts; /* sorted, once they are needed */
} Linker;

/* An unused trace that starts where trace @index ends, or G_MAXUINT32. Mostly it is the next. */
static guint32
find_next (Linker *self, guint32 index)
{
  const CsxTrace *traces = self->traces->at;
  const Start wanted = { csx_trace_end (&traces[index], 1)->uv, 0 };
  StartArray *starts = &self->starts;

  if (index + 1 < self->traces->len && !self->used[index + 1] &&
      is_at (csx_trace_end (&traces[index + 1], 0)->uv, wanted.uv))
    return index + 1;
  if (starts->len == 0) {
    for (guint32 i = 0; i < self->traces->len; i++)
      csx_array_push (starts, (Start){ csx_trace_end (&traces[i], 0)->uv, i });
    csx_array_sort (starts, by_place);
  }
  for (guint32 i = csx_array_lower_bound (starts, &wanted, by_place);
       i < starts->len && is_at (starts->at[i].uv, wanted.uv); i++)
    if (!self->used[starts->at[i].trace])
      return starts->at[i].trace;
  return G_MAXUINT32;
}

void
csx_linked_loops_init (CsxLinkedLoops *self, const CsxTraceArray *traces)
{
  g_autofree gboolean *used = g_new0 (gboolean, traces->len);
  Linker linker = { .traces = traces, .used = used };

  *self = (CsxLinkedLoops){ 0 };
  csx_array_reserve (&self->order, traces->len);
  for (guint32 first = 0; first < traces->len; first++) {
    const CsxVec2 origin = csx_trace_end (&traces->at[first], 0)->uv;
    CsxTraceRun run = { .first = self->order.len };

    for (guint32 i = first; i != G_MAXUINT32 && !used[i];) {
      used[i] = TRUE;
      csx_array_push (&self->order, i);
      run.count++;
      run.area += csx_trace_area (&traces->at[i], origin);
      i = is_at (csx_trace_end (&traces->at[i], 1)->uv, origin) ? G_MAXUINT32
                                                                : find_next (&linker, i);
    }
    if (run.count)
      csx_array_push (&self->runs, run);
  }
  csx_array_clear (&linker.starts);
}

void
csx_linked_loops_clear (CsxLinkedLoops *self)
{
  csx_array_clear (&self->order);
  csx_array_clear (&self->runs);
}
