/* The second pass: builds curves, surfaces and faces in parallel, in rounds, each from what earlier
 * rounds have built. Whatever would fail, need a note or wait for another is left as it was for the
 * third pass, which reports in a fixed order. */

#include "iges/reader.h"

enum {
  ROUND_NEVER,
  ROUND_SIMPLE, /* what refers to nothing but a matrix */
  ROUND_COMPOSITE,
  ROUND_SURFACE,
  ROUND_FACE,
  N_ROUNDS
};

/* Of a face. Many faces may name one long loop, which only the third pass sets a limit to. */
#define MAX_TRIMS 200

#define ENTITIES_PER_TASK 128

static guint
find_round (const CsxIgesEntity *entity)
{
  const CsxIgesType *type = entity->type;

  if (!type->build)
    return ROUND_NEVER;
  if (!type->layout)
    return ROUND_SIMPLE;
  if (type->build == csx_iges_build_face)
    return ROUND_FACE;
  if (type->build == csx_iges_build_composite)
    return ROUND_COMPOSITE;
  return type->role == CSX_IGES_SURFACE ? ROUND_SURFACE : ROUND_NEVER;
}

gboolean
csx_iges_is_ready (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  return find_round (entity) < self->round && entity->done;
}

/* The object exists already, so nothing may fail once it is taken. */
static void
place_simple (CsxIgesReader *self, CsxIgesEntity *entity)
{
  CsxTransform matrix;

  if (csx_iges_get_matrix (self, entity->matrix, &matrix, NULL)) {
    entity->object = csx_iges_map (entity->object, &matrix);
    entity->done = true;
  }
}

/* @self is a copy of the reader, whose report nobody reads. */
static void
try_building (CsxIgesReader *self, CsxIgesEntity *entity)
{
  const guint n_notes = csx_report_get_n_notes (self->job->report);
  g_autoptr (GError) failure = NULL;

  self->current = entity;
  self->budget = MAX_TRIMS;

  g_autoptr (GObject) object = self->round == ROUND_FACE
                                   ? (gpointer) csx_iges_make_plain_face (self, entity, &failure)
                                   : csx_iges_build_placed (self, entity, &failure);
  if (!object || entity->repair || self->fatal ||
      csx_report_get_n_notes (self->job->report) > n_notes) {
    entity->repair = NULL;
    entity->weight = entity->height = 0;
    g_clear_error (&self->fatal);
  } else if (self->round == ROUND_FACE) {
    entity->face = (CsxFace *) g_steal_pointer (&object);
  } else {
    entity->object = g_steal_pointer (&object);
    entity->done = true;
  }
}

typedef struct {
  const CsxIgesReader *reader;
  guint number;
  CsxIndexArray entities;
} Round;

static void
run_task (gsize task, guint worker, gpointer data)
{
  const Round *round = data;
  const gsize last = MIN ((task + 1) * ENTITIES_PER_TASK, round->entities.len);
  g_autoptr (CsxReport) notes = csx_report_new ();
  CsxJob job = *round->reader->job;
  CsxIgesReader own = *round->reader;

  job.report = notes;
  own.job = &job;
  own.round = round->number;
  for (gsize i = task * ENTITIES_PER_TASK; i < last; i++)
    (round->number == ROUND_SIMPLE ? place_simple
                                   : try_building) (&own, &own.entities[round->entities.at[i]]);
}

void
csx_iges_build_ahead (CsxIgesReader *self)
{
  Round rounds[N_ROUNDS] = { 0 };

  for (guint i = 0; i < self->n_entities; i++) {
    CsxIgesEntity *entity = &self->entities[i];
    const guint number = entity->failure || entity->repair ? ROUND_NEVER : find_round (entity);

    if (number == ROUND_SIMPLE && entity->matrix <= 0)
      entity->done = true;
    else if (number != ROUND_NEVER)
      csx_array_push (&rounds[number].entities, i);
  }
  for (Round *round = &rounds[ROUND_SIMPLE]; round < rounds + N_ROUNDS; round++) {
    round->reader = self;
    round->number = (guint) (round - rounds);
    csx_job_run (self->job, NULL, (round->entities.len + ENTITIES_PER_TASK - 1) / ENTITIES_PER_TASK,
                 run_task, round);
    csx_array_clear (&round->entities);
  }
}
