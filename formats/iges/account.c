/* Accounts for all in an IGES file that did not go into the model: entities, and single fields. */

#include "iges/reader.h"

static int
compare_types (const void *a, const void *b)
{
  return CSX_COMPARE ((*(const CsxIgesEntity *const *) a)->number,
                      (*(const CsxIgesEntity *const *) b)->number);
}

/* Such as the symbol of a point, or a curve of an entity that was lost. */
static gboolean
is_unused_geometry (const CsxIgesEntity *entity)
{
  return entity->skipped || (entity->type->role > CSX_IGES_DATA && !entity->shown && !entity->used);
}

/* One note for each type. */
static void
report_entities (const CsxIgesReader *self)
{
  g_autoptr (GPtrArray) skipped = g_ptr_array_new ();

  for (CsxIgesEntity *entity = self->entities; entity < self->entities + self->n_entities; entity++)
    if (is_unused_geometry (entity) || entity->type->role == CSX_IGES_ANNOTATION)
      g_ptr_array_add (skipped, entity);
    else if (entity->type->role == CSX_IGES_UNSUPPORTED)
      csx_iges_note (self,
                     entity->use == CSX_IGES_USE_ANNOTATION ? CSX_NOTE_SKIPPED : CSX_NOTE_LOST,
                     entity, "type %d is not supported", entity->number);

  g_ptr_array_sort (skipped, compare_types);
  for (guint first = 0, last = 0; first < skipped->len; first = last) {
    const CsxIgesEntity *entity = skipped->pdata[first];
    while (last < skipped->len && compare_types (&skipped->pdata[last], &entity) == 0)
      last++;
    csx_report_add (self->job->report, CSX_NOTE_SKIPPED, NULL, NULL, last - first,
                    "%u %s of type %d (%s%s)", last - first,
                    last - first == 1 ? "entity" : "entities", entity->number, entity->type->name,
                    is_unused_geometry (entity) ? ", not part of the shape" : "");
  }
}

static const struct {
  CsxNoteKind kind;
  const char *what;
} remarks[CSX_IGES_N_REMARKS] = {
  [CSX_IGES_GARBLED] = { CSX_NOTE_WARNING, "records with a field that is no number" },
  [CSX_IGES_ORPHANED] = { CSX_NOTE_WARNING, "objects that may be out of place, as an entity of an "
                                            "unknown type may own "
                                            "them" },
  [CSX_IGES_IDLE_MATRIX] = { CSX_NOTE_WARNING,
                             "matrices that are not applied, as IGES does not allow them there" },
  [CSX_IGES_ENDLESS_LINE] = { CSX_NOTE_APPROXIMATED, "endless lines, cut at their two points" },
  [CSX_IGES_ODD_LIMITS] = { CSX_NOTE_SKIPPED, "limits of splines that do not fit their knots" },
  [CSX_IGES_POINT_VECTORS] = { CSX_NOTE_SKIPPED,
                               "lists of points with vectors, which are dropped" },
  [CSX_IGES_LINE_STYLE] = { CSX_NOTE_SKIPPED, "line fonts, line weights and views of objects" },
  [CSX_IGES_MORE_LEVELS] = { CSX_NOTE_SKIPPED, "objects that keep only the first of their levels" },
  [CSX_IGES_NO_COLOUR] = { CSX_NOTE_SKIPPED, "colours that the file does not define" },
  [CSX_IGES_BRIGHT_COLOUR] = { CSX_NOTE_REPAIRED, "colours over 100%, taken to count to 255" },
};

static gboolean
has_unknown_types (const CsxIgesReader *self)
{
  for (guint i = 0; i < self->n_entities; i++)
    if (self->entities[i].type->number == 0 && self->entities[i].number != IGES_NULL)
      return TRUE;
  return FALSE;
}

/* Faces apply their matrices, and so do shells that stand alone. */
static gboolean
has_idle_matrix (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  const gboolean is_topology = entity->number == IGES_VERTEX_LIST ||
                               entity->number == IGES_EDGE_LIST || entity->number == IGES_LOOP ||
                               (entity->number == IGES_SHELL && !entity->done);
  CsxTransform matrix;

  return (is_topology || entity->matrix < 0) &&
         csx_iges_get_matrix (self, ABS (entity->matrix), &matrix, NULL) &&
         !csx_transform_is_identity (&matrix);
}

static void
add_remarks (const CsxIgesReader *self, CsxIgesEntity *entity, gboolean may_be_owned)
{
  const gboolean is_read = (entity->shown || entity->used) && !entity->failure && !entity->skipped;

  if (entity->record.garbled && !entity->failure)
    csx_iges_remark (entity, CSX_IGES_GARBLED);
  if (is_read && may_be_owned && entity->dependent && !entity->has_parent && !entity->in_group)
    csx_iges_remark (entity, CSX_IGES_ORPHANED);
  if (is_read && has_idle_matrix (self, entity))
    csx_iges_remark (entity, CSX_IGES_IDLE_MATRIX);
  if (is_read && entity->shown && entity->number == IGES_LINE && entity->form > 0)
    csx_iges_remark (entity, CSX_IGES_ENDLESS_LINE);
  if (is_read && entity->shown && entity->has_line_style)
    csx_iges_remark (entity, CSX_IGES_LINE_STYLE);
}

void
csx_iges_account (const CsxIgesReader *self)
{
  const gboolean may_be_owned = has_unknown_types (self);
  guint counts[CSX_IGES_N_REMARKS] = { 0 }, firsts[CSX_IGES_N_REMARKS] = { 0 };

  report_entities (self);
  for (CsxIgesEntity *entity = self->entities; entity < self->entities + self->n_entities;
       entity++) {
    add_remarks (self, entity, may_be_owned);
    for (guint i = 0; i < CSX_IGES_N_REMARKS && entity->remarks; i++)
      if (entity->remarks >> i & 1 && counts[i]++ == 0)
        firsts[i] = entity->pointer;
  }
  for (guint i = 0; i < CSX_IGES_N_REMARKS; i++)
    if (counts[i] > 0)
      csx_report_add (self->job->report, remarks[i].kind, NULL, NULL, counts[i],
                      "%s: %u, the first in entity %u", remarks[i].what, counts[i], firsts[i]);
}
