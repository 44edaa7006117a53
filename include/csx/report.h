#pragma once

#include <csx/node.h>

G_BEGIN_DECLS

/**
 * CsxNoteKind:
 * @CSX_NOTE_SKIPPED: something that is no geometry, such as annotation, was passed over
 * @CSX_NOTE_REPAIRED: faulty data were mended
 * @CSX_NOTE_APPROXIMATED: a shape was replaced by a close one
 * @CSX_NOTE_LOST: geometry is missing from the result
 * @CSX_NOTE_OPEN_EDGE: an edge has a face on one side only; the value is its length
 * @CSX_NOTE_UNSOUND: a mesh is inconsistent, or a shape is not of the size that its file states
 * @CSX_NOTE_GAP: the value is the widest gap that sewing closed
 * @CSX_NOTE_DEVIATION: the value is the greatest distance found between mesh and exact faces
 * @CSX_NOTE_SHELL: describes faces that were sewn together; the value is 1 if they are closed
 * @CSX_NOTE_WRITTEN: sums up a file that was saved; the value is its number of triangles
 * @CSX_NOTE_WARNING: nothing is missing, but the user should be told all the same
 * @CSX_NOTE_STATED: a size that the file states is confirmed; the value is the relative difference
 * @CSX_NOTE_QUALITY: the value is the mean quality of triangles, from 0 to 1; the place is the
 * worst
 *
 * What a note in a report is about. Later releases may add kinds.
 */
typedef enum {
  CSX_NOTE_SKIPPED,
  CSX_NOTE_REPAIRED,
  CSX_NOTE_APPROXIMATED,
  CSX_NOTE_LOST,
  CSX_NOTE_OPEN_EDGE,
  CSX_NOTE_UNSOUND,
  CSX_NOTE_GAP,
  CSX_NOTE_DEVIATION,
  CSX_NOTE_SHELL,
  CSX_NOTE_WRITTEN,
  CSX_NOTE_WARNING,
  CSX_NOTE_STATED,
  CSX_NOTE_QUALITY,
} CsxNoteKind;

#define CSX_TYPE_REPORT (csx_report_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxReport, csx_report, CSX, REPORT, GObject)

CSX_API CsxReport *csx_report_new (void);
CSX_API guint csx_report_get_n_notes (CsxReport *self);
CSX_API guint csx_report_count (CsxReport *self, CsxNoteKind kind);
CSX_API CsxNoteKind csx_report_get_kind (CsxReport *self, guint index);
CSX_API const char *csx_report_get_message (CsxReport *self, guint index);
CSX_API CsxNode *csx_report_get_node (CsxReport *self, guint index);
CSX_API gboolean csx_report_get_position (CsxReport *self, guint index, CsxVec3 *position);
CSX_API double csx_report_get_value (CsxReport *self, guint index);

G_END_DECLS
