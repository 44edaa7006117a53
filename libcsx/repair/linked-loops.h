#pragma once

#include "repair/trace.h"

/* A run of traces, head to tail, in a list of their indices. */
typedef struct {
  guint32 first, count;
  double area;
} CsxTraceRun;

typedef struct {
  CsxIndexArray order;
  CSX_ARRAY (CsxTraceRun) runs;
} CsxLinkedLoops;

/* Links the traces of an outline into loops. */
void csx_linked_loops_init (CsxLinkedLoops *self, const CsxTraceArray *traces);
void csx_linked_loops_clear (CsxLinkedLoops *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxLinkedLoops, csx_linked_loops_clear)
