/* The first pass: parses the records in parallel, and builds what refers to nothing. */

#include "iges/reader.h"

#include <string.h>

#define LINES_PER_BATCH 100000

typedef struct {
  GString *joined;
  CsxIgesRecord record;
  char own_cache_line[64];
} Scratch;

typedef struct {
  CsxIgesReader *reader;
  CsxIgesEntity *entities;
  Scratch *scratch;
} Batch;

static void
parse_record (const CsxIgesText *text, const CsxIgesEntity *entity, Scratch *scratch)
{
  csx_iges_text_join (text, &text->parameters.at[entity->first_line], entity->n_lines,
                      CSX_IGES_PARAMETER_WIDTH, scratch->joined);
  csx_iges_record_parse (&scratch->record, scratch->joined->str,
                         scratch->joined->str + scratch->joined->len, text->delimiter,
                         text->terminator);
}

/* Gives the entity its own copy of the parameters from @first on. */
static void
keep_record (CsxIgesEntity *entity, CsxIgesRecord *record, guint first)
{
  const guint count = record->values.len - MIN (first, record->values.len);

  entity->record = (CsxIgesRecord){ .strings = record->strings, .garbled = record->garbled };
  if (count > 0)
    entity->record.values =
        (CsxDoubleArray){ g_memdup2 (record->values.at + first, count * sizeof (double)), count,
                          count };
  memset (&record->strings, 0, sizeof record->strings);
}

static void
parse_entity (gsize index, guint worker, gpointer data)
{
  const Batch *batch = data;
  CsxIgesEntity *entity = &batch->entities[index];
  Scratch *scratch = &batch->scratch[worker];

  if (entity->type->role < CSX_IGES_DATA)
    return;
  if (entity->n_lines == 0) {
    csx_iges_invalid (&entity->failure, "its parameters are missing");
    return;
  }
  parse_record (&batch->reader->text, entity, scratch);
  if (entity->type->layout) {
    keep_record (entity, &scratch->record, 0);
    csx_iges_follow_layout (batch->reader, entity);
    return;
  }

  entity->record = scratch->record;
  entity->object = entity->type->build (NULL, entity, &entity->failure);
  /* Only the pointers to its properties are of any further use. */
  const gboolean has_properties =
      entity->object &&
      csx_iges_int (entity, entity->n_own + 1) + csx_iges_int (entity, entity->n_own + 2) != 0;
  keep_record (entity, &scratch->record, has_properties ? entity->n_own : G_MAXUINT);
  entity->n_own = 0;
}

/* In the file's order, so that all is the same for any number of threads: decodes strings, and
 * numbers the edges. */
static void
finish_records (CsxIgesReader *self)
{
  guint n_edges = 0;

  for (CsxIgesEntity *e = self->entities; e < self->entities + self->n_entities; e++) {
    csx_array_foreach (string, &e->record.strings) {
      g_autofree char *bytes = string->text, *unescaped = csx_iges_unescape (bytes);
      const char *text = unescaped ? unescaped : bytes;
      string->text = csx_text_decode (&self->decoder, text, strlen (text));
    }
    if (e->number == IGES_EDGE_LIST && !e->failure) {
      e->first_edge = n_edges + 1;
      n_edges += (guint) csx_iges_count (e, 1);
    }
  }
}

/* Works in batches, so as to tell of progress and to let go of the text that has been read. */
static gboolean
parse_batches (CsxIgesReader *self, const CsxInput *input, Scratch *scratch, GError **error)
{
  const CsxIgesLines *lines = &self->text.parameters;

  for (guint first = 0, last = 0; first < self->n_entities; first = last) {
    guint low = G_MAXUINT, high = 0;
    for (guint count = 0; last < self->n_entities && count < LINES_PER_BATCH; last++) {
      const CsxIgesEntity *entity = &self->entities[last];
      count += entity->n_lines;
      low = entity->n_lines ? MIN (low, entity->first_line) : low;
      high = entity->n_lines ? MAX (high, entity->first_line) : high;
    }
    csx_crew_run (self->job->crew, last - first, parse_entity,
                  &(Batch){ self, self->entities + first, scratch });
    if (low < high && lines->len > LINES_PER_BATCH)
      csx_input_release (input, input->data + lines->at[low].offset,
                         input->data + lines->at[high].offset);
    csx_job_progress (self->job, "reading", (double) last / self->n_entities);
    if (g_cancellable_set_error_if_cancelled (self->job->cancellable, error))
      return FALSE;
  }
  finish_records (self);
  return TRUE;
}

/* Many whole files lack their Terminate line, so only missing parameters prove a cut. */
static gboolean
check_complete (const CsxIgesReader *self, Scratch *scratch, GError **error)
{
  const guint n_lines = self->text.parameters.len;

  for (guint i = 0; i < self->n_entities && !self->text.terminated; i++) {
    const CsxIgesEntity *entity = &self->entities[i];
    const gboolean is_last = entity->n_lines && entity->first_line + entity->n_lines == n_lines;
    if (is_last)
      parse_record (&self->text, entity, scratch);
    if (is_last ? !scratch->record.terminated : entity->number && entity->first_line >= n_lines)
      return csx_fail (error, CSX_ERROR_SYNTAX,
                       "the file is cut off after parameter line %u, at entity %u of %u", n_lines,
                       i + 1, self->n_entities);
  }
  return TRUE;
}

gboolean
csx_iges_parse_entities (CsxIgesReader *self, const CsxInput *input, GError **error)
{
  const guint threads = csx_crew_get_size (self->job->crew);
  g_autofree Scratch *scratch = g_new0 (Scratch, threads);
  for (guint i = 0; i < threads; i++)
    scratch[i].joined = g_string_new (NULL);
  const gboolean done =
      check_complete (self, scratch, error) && parse_batches (self, input, scratch, error);
  for (guint i = 0; i < threads; i++) {
    g_string_free (scratch[i].joined, TRUE);
    csx_iges_record_clear (&scratch[i].record);
  }
  return done;
}
