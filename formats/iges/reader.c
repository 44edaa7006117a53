/* Reads an IGES file: runs the passes, and chooses what to show. */

#include "iges/reader.h"
#include "model/mapped-copy.h"

#include <csx/group.h>

/* A trim takes at least this many bytes of a file, unless lists repeat each other. */
#define BYTES_PER_TRIM 2

/* From this type on, annotation only defines fonts, views and the like. */
#define FIRST_DEFINITION 300

static void
clear_entity (gsize index, guint worker, gpointer entities)
{
  CsxIgesEntity *entity = (CsxIgesEntity *) entities + index;

  csx_iges_record_clear (&entity->record);
  g_clear_object (&entity->object);
  g_clear_object (&entity->node);
  g_clear_object (&entity->face);
  g_clear_error (&entity->failure);
  g_free (entity->limits);
}

static void
reader_clear (CsxIgesReader *self)
{
  csx_crew_run (self->job->crew, self->n_entities, clear_entity, self->entities);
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
    entity->hidden |= entity->number == IGES_SUBFIGURE || entity->number == IGES_NETWORK;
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

CsxModel *
csx_iges_read (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (CsxIgesReader) self = { .job = job,
                                  .decoder = { .job = job },
                                  .budget = (gint64) input->size / BYTES_PER_TRIM };

  if (!csx_iges_text_init (&self.text, input, job->crew, error))
    return NULL;
  self.global = csx_iges_read_global (&self.text, job);
  csx_iges_read_directory (&self);
  if (!csx_iges_parse_entities (&self, input, error))
    return NULL;
  csx_iges_build_ahead (&self);

  g_autoptr (CsxModel) model = csx_model_new (self.global.unit);
  model->resolution = self.global.resolution;
  show_roots (&self, model->root);
  if (self.fatal) {
    g_propagate_error (error, g_steal_pointer (&self.fatal));
    return NULL;
  }
  csx_iges_account (&self);
  return self.global.stretch == 1 ? g_steal_pointer (&model)
                                  : csx_model_scale (model, self.global.stretch, model->unit);
}
