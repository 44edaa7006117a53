/* Reads the directory, and finds each entity's record. */

#include "iges/reader.h"
#include "io/number.h"

#include <string.h>

/* The fields of an entry's first line, and of its second, counted from 0. */
enum {
  FIELD_TYPE = 0,
  FIELD_RECORD = 1,
  FIELD_FONT = 3,
  FIELD_LEVEL = 4,
  FIELD_VIEW = 5,
  FIELD_MATRIX = 6,
  FIELD_STATUS = 8,

  FIELD_WEIGHT = 1,
  FIELD_COLOUR = 2,
  FIELD_FORM = 4,
  FIELD_LABEL = 7,
};

/* The pairs of digits in the status. */
enum {
  STATUS_BLANK,
  STATUS_SUBORDINATE,
  STATUS_USE
};

#define FONT_SOLID 1
#define THINNEST_WEIGHT 1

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
  return csx_iges_parse_field (row + number * CSX_IGES_FIELD_WIDTH);
}

static guint8
get_status (const Row row, gsize pair)
{
  const char digit = row[(gsize) FIELD_STATUS * CSX_IGES_FIELD_WIDTH + 2 * pair + 1];
  return g_ascii_isdigit (digit) ? (guint8) (digit - '0') : 0;
}

static void
read_entry (const CsxIgesText *text, guint index, CsxIgesEntity *entity)
{
  Row first, second;

  get_row (text, 2 * index, first);
  get_row (text, 2 * index + 1, second);
  entity->pointer = 2 * index + 1;
  entity->number = get_field (first, FIELD_TYPE);
  entity->first_line = (guint) get_field (first, FIELD_RECORD) - 1;
  entity->level = get_field (first, FIELD_LEVEL);
  entity->matrix = get_field (first, FIELD_MATRIX);
  entity->hidden = get_status (first, STATUS_BLANK) == 1;
  entity->dependent = get_status (first, STATUS_SUBORDINATE) & 1;
  entity->use = get_status (first, STATUS_USE);
  entity->colour = get_field (second, FIELD_COLOUR);
  entity->form = get_field (second, FIELD_FORM);
  entity->type = csx_iges_find_type (entity->number, entity->form);
  entity->has_line_style = (guint) get_field (first, FIELD_FONT) > FONT_SOLID ||
                           get_field (first, FIELD_VIEW) != 0 ||
                           get_field (second, FIELD_WEIGHT) > THINNEST_WEIGHT;
}

char *
csx_iges_get_label (CsxIgesReader *self, const CsxIgesEntity *entity)
{
  const gsize start = (gsize) FIELD_LABEL * CSX_IGES_FIELD_WIDTH;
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
    if (entity && starts_record (&self->text, line, entity)) {
      entity->first_line = line;
      entity->n_lines = 1;
    }
    previous = owner;
  }
}

typedef struct {
  CsxIgesReader *reader;
  atomic_bool has_wrong_pointers;
} Listing;

/* Gives the entity one line, if its record starts where it says. */
static void
list_entity (gsize index, guint worker, gpointer data)
{
  Listing *self = data;
  const CsxIgesText *text = &self->reader->text;
  CsxIgesEntity *entity = &self->reader->entities[index];

  memset (entity, 0, sizeof *entity);
  read_entry (text, (guint) index, entity);
  entity->n_lines = starts_record (text, entity->first_line, entity) ? 1 : 0;
  if (entity->number && entity->n_lines == 0)
    self->has_wrong_pointers = TRUE;
}

/* A record runs up to the start of the next, since the stated number of lines is often wrong. No
 * line belongs to two records, so the work is in step with the size of the file. */
static void
measure_records (CsxIgesReader *self)
{
  const guint n_lines = self->text.parameters.len;
  g_autofree guint8 *starts = g_new0 (guint8, n_lines + 1);

  for (CsxIgesEntity *e = self->entities; e < self->entities + self->n_entities; e++)
    if (e->n_lines && starts[e->first_line])
      e->n_lines = 0;
    else if (e->n_lines)
      starts[e->first_line] = TRUE;
  starts[n_lines] = TRUE;
  for (CsxIgesEntity *e = self->entities; e < self->entities + self->n_entities; e++)
    if (e->n_lines) {
      const guint8 *start = starts + e->first_line;
      e->n_lines =
          (guint) ((const guint8 *) memchr (start + 1, TRUE, n_lines - e->first_line) - start);
    }
}

void
csx_iges_read_directory (CsxIgesReader *self)
{
  Listing listing = { .reader = self };

  self->n_entities = self->text.directory.len / 2;
  self->entities = g_new (CsxIgesEntity, self->n_entities + 1);
  csx_crew_run (self->job->crew, self->n_entities, list_entity, &listing);
  if (listing.has_wrong_pointers)
    find_records_by_owner (self);
  measure_records (self);
}
