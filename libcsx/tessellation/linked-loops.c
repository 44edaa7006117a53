#include "tessellation/linked-loops.h"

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

/* An unused trace that starts at a point, or G_MAXUINT32. */
static guint32
find_start (const StartArray *starts, const gboolean *used, CsxVec2 uv)
{
  const Start wanted = { uv, 0 };

  for (guint32 i = csx_array_lower_bound (starts, &wanted, by_place);
       i < starts->len && starts->at[i].uv.x == uv.x && starts->at[i].uv.y == uv.y; i++)
    if (!used[starts->at[i].trace])
      return starts->at[i].trace;
  return G_MAXUINT32;
}

void
csx_linked_loops_init (CsxLinkedLoops *self, const CsxTraceArray *traces)
{
  g_autofree gboolean *used = g_new0 (gboolean, traces->len);
  csx_auto_array StartArray starts = { 0 };

  *self = (CsxLinkedLoops){ 0 };
  for (guint32 i = 0; i < traces->len; i++)
    csx_array_push (&starts, (Start){ csx_trace_end (&traces->at[i], 0)->uv, i });
  csx_array_sort (&starts, by_place);

  for (guint32 first = 0; first < traces->len; first++) {
    const CsxVec2 origin = csx_trace_end (&traces->at[first], 0)->uv;
    CsxTraceRun run = { .first = self->order.len };

    for (guint32 i = first; i != G_MAXUINT32 && !used[i];) {
      const CsxVec2 end = csx_trace_end (&traces->at[i], 1)->uv;

      used[i] = TRUE;
      csx_array_push (&self->order, i);
      run.count++;
      run.area += csx_trace_area (&traces->at[i], origin);
      i = end.x == origin.x && end.y == origin.y ? G_MAXUINT32 : find_start (&starts, used, end);
    }
    if (run.count)
      csx_array_push (&self->runs, run);
  }
}

void
csx_linked_loops_clear (CsxLinkedLoops *self)
{
  csx_array_clear (&self->order);
  csx_array_clear (&self->runs);
}
