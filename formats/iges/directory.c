/* The first pass: reads the directory, finds each entity's record, and parses them in parallel. */

#include "base/parallel.h"
#include "iges/reader.h"
#include "io/number.h"

#include <string.h>

#define LINES_PER_THREAD 1500 /* fewer are parsed before a thread has started */
#define LINES_PER_BATCH 100000

typedef char Row[CSX_IGES_GLOBAL_WIDTH];

/* A line that is too short has lost blanks at its start. One that is too long has a label that is
 * not ASCII, unless it is indented. */
static void
get_row (const CsxIgesText *text, guint line, Row row)
{
  const CsxIgesLine *stretch = &text->directory.at[line];
  const char *start = text->data + stretch->offset;
  gsize length = stretch->length;

  for (; length > sizeof (Row) && start[CSX_IGES_FIELD_WIDTH - 1] == ' '; length--)
    start++;
  length = MIN (length, sizeof (Row));
  memset (row, ' ', sizeof (Row) - length);
  memcpy (row + sizeof (Row) - length, start, length);
}

static int
get_field (const Row row, gsize number)
{
  return csx_iges_parse_field (row + (number - 1) * CSX_IGES_FIELD_WIDTH);
}

static guint8
get_status (const Row row, gsize pair)
{
  const char digit = row[8 * CSX_IGES_FIELD_WIDTH + 2 * pair + 1];
  return g_ascii_isdigit (digit) ? (guint8) (digit - '0') : 0;
}

static void
read_entry (const CsxIgesText *text, guint index, CsxIgesEntity *entity)
{
  Row first, second;

  get_row (text, 2 * index, first);
  get_row (text, 2 * index + 1, second);
  entity->pointer = 2 * index + 1;
  entity->number = get_field (first, 1);
  entity->first_line = (guint) get_field (first, 2) - 1;
  entity->level = get_field (first, 5);
  entity->matrix = get_field (first, 7);
  entity->hidden = get_status (first, 0) == 1;
  entity->dependent = get_status (first, 1) & 1;
  entity->use = get_status (first, 2);
  entity->colour = get_field (second, 3);
  entity->form = get_field (second, 5);
  entity->type = csx_iges_find_type (entity->number, entity->form);
}

char *
csx_iges_get_label (CsxIgesReader *self, const CsxIgesEntity *entity)
{
  const gsize start = 7 * CSX_IGES_FIELD_WIDTH;
  const CsxIgesLine *line = &self->text.directory.at[entity->pointer];
  Row row;

  get_row (&self->text, entity->pointer, row);
  if (memcmp (row + start, "        ", CSX_IGES_FIELD_WIDTH) == 0)
    return NULL;

  const char *text = self->text.data + line->offset;
  const gboolean widened = line->length > sizeof (Row) && text[CSX_IGES_FIELD_WIDTH - 1] != ' ';
  g_autofree char *label =
      widened ? csx_text_decode (&self->decoder, text + start,
                                 line->length - start - CSX_IGES_FIELD_WIDTH)
              : csx_text_decode (&self->decoder, row + start, CSX_IGES_FIELD_WIDTH);
  const int subscript = csx_iges_parse_field (widened ? text + line->length - CSX_IGES_FIELD_WIDTH
                                                      : row + start + CSX_IGES_FIELD_WIDTH);
  if (!*label || g_str_equal (label, "0"))
    return NULL;
  return subscript > 0 ? g_strdup_printf ("%s(%d)", label, subscript) : g_steal_pointer (&label);
}

static gboolean
starts_record (const CsxIgesText *text, guint line, const CsxIgesEntity *entity)
{
  if (line >= text->parameters.len)
    return FALSE;

  const char *p = text->data + text->parameters.at[line].offset;
  const char *end = p + text->parameters.at[line].length;
  double number;
  while (p < end && *p == ' ')
    p++;
  return csx_parse_number (p, end, &number) && number == entity->number;
}

/* For files whose directory points to the wrong lines: the lines also name their entity. */
static void
find_records_by_owner (CsxIgesReader *self)
{
  int previous = 0;

  for (guint line = 0; line < self->text.parameters.len; line++) {
    const int owner = csx_iges_text_get_owner (&self->text, line);
    CsxIgesEntity *entity = owner != previous ? csx_iges_find (self, owner) : NULL;
    if (entity && starts_record (&self->text, line, entity))
      entity->first_line = line;
    previous = owner;
  }
}

/* A record runs up to the start of the next, since the stated number of lines is often wrong. No
 * line belongs to two records, so the work is in step with the size of the file. */
static void
find_records (CsxIgesReader *self)
{
  const guint n_lines = self->text.parameters.len;
  g_autofree bool *starts = g_new0 (bool, n_lines + 1);

  for (guint i = 0; i < self->n_entities; i++)
    if (self->entities[i].number &&
        !starts_record (&self->text, self->entities[i].first_line, &self->entities[i])) {
      find_records_by_owner (self);
      break;
    }
  for (CsxIgesEntity *e = self->entities; e < self->entities + self->n_entities; e++)
    if (e->first_line < n_lines && !starts[e->first_line] &&
        starts_record (&self->text, e->first_line, e)) {
      starts[e->first_line] = true;
      e->n_lines = 1;
    }
  starts[n_lines] = true;
  for (CsxIgesEntity *e = self->entities; e < self->entities + self->n_entities; e++)
    while (e->n_lines && !starts[e->first_line + e->n_lines])
      e->n_lines++;
}

typedef struct {
  GString *joined;
  CsxIgesRecord record;
  char own_cache_line[64];
} Scratch;

typedef struct {
  const CsxIgesText *text;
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

  entity->record = (CsxIgesRecord){ .strings = record->strings };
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
  parse_record (batch->text, entity, scratch);
  if (entity->type->layout) {
    keep_record (entity, &scratch->record, 0);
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

/* In the file's order, so that a note on their encoding is the same for any number of threads. */
static void
decode_strings (CsxIgesReader *self)
{
  for (guint i = 0; i < self->n_entities; i++)
    csx_array_foreach (string, &self->entities[i].record.strings) {
      g_autofree char *bytes = string->text;
      string->text = csx_text_decode (&self->decoder, bytes, strlen (bytes));
    }
}

/* Works in batches, so as to tell of progress and to let go of the text that has been read. */
static gboolean
parse_entities (CsxIgesReader *self, const CsxInput *input, Scratch *scratch, guint threads,
                GError **error)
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
    csx_parallel_for (last - first, threads, parse_entity,
                      &(Batch){ &self->text, self->entities + first, scratch });
    if (low < high && lines->len > LINES_PER_BATCH)
      csx_input_release (input, input->data + lines->at[low].offset,
                         input->data + lines->at[high].offset);
    csx_job_progress (self->job, "reading", (double) last / self->n_entities);
    if (g_cancellable_set_error_if_cancelled (self->job->cancellable, error))
      return FALSE;
  }
  decode_strings (self);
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
csx_iges_read_entities (CsxIgesReader *self, const CsxInput *input, GError **error)
{
  self->n_entities = self->text.directory.len / 2;
  self->entities = g_new0 (CsxIgesEntity, self->n_entities + 1);
  for (guint i = 0; i < self->n_entities; i++)
    read_entry (&self->text, i, &self->entities[i]);
  find_records (self);

  const guint threads = MIN (csx_parallel_threads (self->job->options->threads),
                             self->text.parameters.len / LINES_PER_THREAD + 1);
  g_autofree Scratch *scratch = g_new0 (Scratch, threads);
  for (guint i = 0; i < threads; i++)
    scratch[i].joined = g_string_new (NULL);
  const gboolean done = check_complete (self, scratch, error) &&
                        parse_entities (self, input, scratch, threads, error);
  for (guint i = 0; i < threads; i++) {
    g_string_free (scratch[i].joined, TRUE);
    csx_iges_record_clear (&scratch[i].record);
  }
  return done;
}
