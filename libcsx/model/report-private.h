#pragma once

#include <csx/report.h>

/* Adds a note; a NULL report drops it. @node and @position may be NULL. Not thread-safe: parallel
 * work gathers its notes and adds them in a fixed order. */
void csx_report_add (CsxReport *self, CsxNoteKind kind, CsxNode *node, const CsxVec3 *position,
                     double value, const char *format, ...) G_GNUC_PRINTF (6, 7);

/* Moves all notes of @other to the end of @self. Either may be NULL. */
void csx_report_take (CsxReport *self, CsxReport *other);

/* Notes that a node is lost for its numbers. */
void csx_report_not_finite (CsxReport *self, CsxNode *node);

/* A fault, with how often it occurs and where first. */
typedef struct {
  guint count;
  CsxVec3 first;
} CsxFinding;

static inline void
csx_finding_add (CsxFinding *self, CsxVec3 place)
{
  if (self->count++ == 0)
    self->first = place;
}

/* Adds a note if the fault occurs at all. @what names it, in the plural. */
void csx_report_finding (CsxReport *self, CsxNoteKind kind, CsxNode *node,
                         const CsxFinding *finding, const char *what);
