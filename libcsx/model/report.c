#include "model/report-private.h"

typedef struct {
  CsxNoteKind kind;
  char *message;
  CsxNode *node;
  gboolean has_position;
  CsxVec3 position;
  double value;
} Note;

struct _CsxReport {
  GObject parent_instance;

  GArray *notes;
};

static void
clear_note (gpointer data)
{
  Note *note = data;

  g_free (note->message);
  g_clear_object (&note->node);
}

G_DEFINE_FINAL_TYPE (CsxReport, csx_report, G_TYPE_OBJECT)

static void
csx_report_finalize (GObject *object)
{
  g_array_unref (CSX_REPORT (object)->notes);
  G_OBJECT_CLASS (csx_report_parent_class)->finalize (object);
}

static void
csx_report_class_init (CsxReportClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_report_finalize;
}

static void
csx_report_init (CsxReport *self)
{
  self->notes = g_array_new (FALSE, FALSE, sizeof (Note));
  g_array_set_clear_func (self->notes, clear_note);
}

/**
 * csx_report_new:
 *
 * A report gathers notes on what loading, tessellating and saving skipped, mended or lost.
 *
 * Returns: (transfer full): an empty report
 */
CsxReport *
csx_report_new (void)
{
  return g_object_new (CSX_TYPE_REPORT, NULL);
}

void
csx_report_add (CsxReport *self, CsxNoteKind kind, CsxNode *node, const CsxVec3 *position,
                double value, const char *format, ...)
{
  if (!self)
    return;

  Note note = { .kind = kind, .has_position = position != NULL, .value = value };
  va_list arguments;
  va_start (arguments, format);
  note.message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_set_object (&note.node, node);
  if (position)
    note.position = *position;
  g_array_append_val (self->notes, note);
}

void
csx_report_take (CsxReport *self, CsxReport *other)
{
  gsize count = 0;
  g_autofree Note *notes = self && other ? g_array_steal (other->notes, &count) : NULL;

  if (count > 0)
    g_array_append_vals (self->notes, notes, (guint) count);
}

/**
 * csx_report_get_n_notes:
 * @self: a report
 *
 * Returns: the number of its notes
 */
guint
csx_report_get_n_notes (CsxReport *self)
{
  g_return_val_if_fail (CSX_IS_REPORT (self), 0);

  return self->notes->len;
}

/**
 * csx_report_count:
 * @self: a report
 * @kind: a kind of note
 *
 * Returns: the number of its notes of that kind
 */
guint
csx_report_count (CsxReport *self, CsxNoteKind kind)
{
  g_return_val_if_fail (CSX_IS_REPORT (self), 0);

  guint count = 0;
  for (guint i = 0; i < self->notes->len; i++)
    count += g_array_index (self->notes, Note, i).kind == kind;
  return count;
}

/**
 * csx_report_get_kind:
 * @self: a report
 * @index: the number of a note, counted from 0
 *
 * Returns: what the note is about
 */
CsxNoteKind
csx_report_get_kind (CsxReport *self, guint index)
{
  g_return_val_if_fail (index < csx_report_get_n_notes (self), CSX_NOTE_SKIPPED);

  return g_array_index (self->notes, Note, index).kind;
}

/**
 * csx_report_get_message:
 * @self: a report
 * @index: the number of a note, counted from 0
 *
 * Returns: the note in words, which may quote names from a file
 */
const char *
csx_report_get_message (CsxReport *self, guint index)
{
  g_return_val_if_fail (index < csx_report_get_n_notes (self), NULL);

  return g_array_index (self->notes, Note, index).message;
}

/**
 * csx_report_get_node:
 * @self: a report
 * @index: the number of a note, counted from 0
 *
 * Returns: (nullable) (transfer none): the node that it concerns
 */
CsxNode *
csx_report_get_node (CsxReport *self, guint index)
{
  g_return_val_if_fail (index < csx_report_get_n_notes (self), NULL);

  return g_array_index (self->notes, Note, index).node;
}

/**
 * csx_report_get_value:
 * @self: a report
 * @index: the number of a note, counted from 0
 *
 * Returns: its figure, where its kind has one
 */
double
csx_report_get_value (CsxReport *self, guint index)
{
  g_return_val_if_fail (index < csx_report_get_n_notes (self), 0);

  return g_array_index (self->notes, Note, index).value;
}

/**
 * csx_report_get_position:
 * @self: a report
 * @index: the number of a note, counted from 0
 * @position: (out caller-allocates): the place that it concerns
 *
 * Returns: whether the note has a place
 */
gboolean
csx_report_get_position (CsxReport *self, guint index, CsxVec3 *position)
{
  g_return_val_if_fail (index < csx_report_get_n_notes (self) && position != NULL, FALSE);

  const Note *note = &g_array_index (self->notes, Note, index);
  *position = note->position;
  return note->has_position;
}

void
csx_report_not_finite (CsxReport *self, CsxNode *node)
{
  g_autofree char *name = csx_node_describe (node);

  csx_report_add (self, CSX_NOTE_LOST, node, NULL, 0,
                  "%s is missing: it has points that are not finite", name);
}

void
csx_report_finding (CsxReport *self, CsxNoteKind kind, CsxNode *node, const CsxFinding *finding,
                    const char *what)
{
  if (finding->count == 0)
    return;

  g_autofree char *name = csx_node_describe (node);
  csx_report_add (self, kind, node, &finding->first, finding->count, "%s: %s: %u", name, what,
                  finding->count);
}
