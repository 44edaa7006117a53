/* Reads an IGES file: chooses what to show, and accounts for the rest. */

#include "iges/reader.h"

#include <csx/group.h>

/* A trim takes at least this many bytes of a file, unless lists repeat each other. */
#define BYTES_PER_TRIM 2

/* From this type on, annotation only defines fonts, views and the like. */
#define FIRST_DEFINITION 300

static void
reader_clear (CsxIgesReader *self)
{
  for (guint i = 0; i < self->n_entities; i++) {
    CsxIgesEntity *entity = &self->entities[i];
    csx_iges_record_clear (&entity->record);
    g_clear_object (&entity->object);
    g_clear_object (&entity->node);
    g_clear_error (&entity->failure);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (self->standard_colours); i++)
    g_clear_object (&self->standard_colours[i]);
  g_free (self->entities);
  g_clear_error (&self->fatal);
  csx_iges_text_clear (&self->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxIgesReader, reader_clear)

/* Whether the file has entities that we do not look into, and that may own curves. */
static gboolean
has_opaque_parents (const CsxIgesReader *self)
{
  for (guint i = 0; i < self->n_entities; i++) {
    const CsxIgesEntity *entity = &self->entities[i];
    if (entity->failure || entity->type->role == CSX_IGES_UNSUPPORTED ||
        (entity->type->role == CSX_IGES_ANNOTATION && entity->number < FIRST_DEFINITION))
      return TRUE;
  }
  return FALSE;
}

/* The flag for dependence is too often wrong to go by alone: a root is what nothing points to. */
static void
show_roots (CsxIgesReader *self, CsxGroup *root)
{
  const gboolean trust_flags = has_opaque_parents (self);

  for (guint i = 0; i < self->n_entities && !self->fatal; i++) {
    CsxIgesEntity *entity = &self->entities[i];
    if (entity->has_parent || entity->in_group || entity->type->role <= CSX_IGES_DATA)
      continue;
    /* A subfigure without an instance is kept, but not shown. */
    entity->hidden |= entity->number == IGES_SUBFIGURE;
    if (entity->dependent && trust_flags && entity->type->role == CSX_IGES_CURVE)
      entity->skipped = true;
    else
      csx_iges_show (self, entity, root);
  }
  /* What only groups in a cycle hold, or a group that could not be read. */
  for (guint i = 0; i < self->n_entities && !self->fatal; i++) {
    CsxIgesEntity *entity = &self->entities[i];
    if (entity->in_group && !entity->has_parent && !entity->shown)
      csx_iges_show (self, entity, root);
  }
}

static int
compare_types (const void *a, const void *b)
{
  return CSX_COMPARE ((*(const CsxIgesEntity *const *) a)->number,
                      (*(const CsxIgesEntity *const *) b)->number);
}

/* One note for each type. */
static void
report_skipped (const CsxIgesReader *self)
{
  g_autoptr (GPtrArray) skipped = g_ptr_array_new ();

  for (CsxIgesEntity *entity = self->entities; entity < self->entities + self->n_entities; entity++)
    if (entity->skipped || entity->type->role == CSX_IGES_ANNOTATION)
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
                    entity->skipped ? ", not part of the shape" : "");
  }
  if (self->global.scale != 1 && self->global.scale > 0)
    csx_report_add (self->job->report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                    "the file's model space scale is not 1; its coordinates are kept as they are");
}

CsxModel *
csx_iges_read (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (CsxIgesReader) self = { .job = job,
                                  .decoder = { .job = job },
                                  .budget = (gint64) input->size / BYTES_PER_TRIM };

  if (!csx_iges_text_init (&self.text, input, error))
    return NULL;
  self.global = csx_iges_read_global (&self.text);
  csx_iges_read_directory (&self);
  if (!csx_iges_parse_entities (&self, input, error))
    return NULL;
  for (guint i = 0; i < self.n_entities; i++)
    csx_iges_follow_layout (&self, &self.entities[i]);

  g_autoptr (CsxModel) model = csx_model_new (self.global.unit);
  model->resolution = self.global.resolution;
  show_roots (&self, model->root);
  if (self.fatal) {
    g_propagate_error (error, g_steal_pointer (&self.fatal));
    return NULL;
  }
  report_skipped (&self);
  return g_steal_pointer (&model);
}
