/* Lays out entities, and the sections around them, in lines of 80 columns. */

#include "iges/writer.h"
#include "io/buffer.h"
#include "io/fail.h"
#include "io/stamp.h"
#include "io/text.h"
#include "model/material-private.h"

#define MAX_LINES 9999999
#define SEQUENCE_WIDTH 7
#define VERSION_5_3 11
#define DEFAULT_RESOLUTION 1e-6 /* in millimetres */
#define GAP_MARGIN 1.5          /* for what lies between the places that were measured */

/* Right-aligned. */
static void
add_field (GString *text, gint64 value, gsize width)
{
  char digits[CSX_NUMBER_SIZE] = "-";
  const gsize length =
      (gsize) (csx_format_integer (digits + (value < 0), (guint64) ABS (value)) - digits);
  const gsize blanks = width - MIN (length, width);

  char *out = csx_buffer_reserve (text, width + length);
  memset (out, ' ', blanks);
  memcpy (out + blanks, digits, length);
  csx_buffer_commit (text, out + blanks + length);
}

static void
end_line (GString *text, char section, guint number)
{
  add_field (g_string_append_c (text, section), number, SEQUENCE_WIDTH);
  g_string_append_c (text, '\n');
}

static void
fill_line (CsxIgesWriter *self)
{
  const gsize blanks = (self->width - self->record->len % self->width) % self->width;
  csx_buffer_commit (self->record,
                     (char *) memset (csx_buffer_reserve (self->record, blanks), ' ', blanks) +
                         blanks);
}

static void
put_field (CsxIgesWriter *self, const char *text, gsize length)
{
  if (self->record->len % self->width + length + 1 > self->width)
    fill_line (self);
  g_string_append_c (g_string_append_len (self->record, text, (gssize) length), ',');
}

void
csx_iges_put_integer (CsxIgesWriter *self, gint64 value)
{
  char text[CSX_NUMBER_SIZE] = "-";
  const gsize length =
      (gsize) (csx_format_integer (text + (value < 0), (guint64) ABS (value)) - text);

  put_field (self, text, length);
}

void
csx_iges_put_reals (CsxIgesWriter *self, gconstpointer doubles, gsize count)
{
  for (const double *value = doubles; count > 0; value++, count--) {
    char text[CSX_NUMBER_SIZE + 1];
    gsize length = (gsize) (csx_format_shortest (text, *value + 0.0) - text);
    char *exponent = memchr (text, 'e', length);
    self->failed |= !isfinite (*value);
    if (exponent)
      *exponent = 'E';
    if (!memchr (text, '.', length)) {
      char *point = exponent ? exponent : text + length;
      memmove (point + 1, point, (gsize) (text + length++ - point));
      *point = '.';
    }
    put_field (self, text, length);
  }
}

/* Whether a string's field can start in a column: its count stays on one line, and no line ends
 * within a character. */
static gboolean
fits_at (const CsxIgesWriter *self, gsize column, const char *field, gsize unbroken)
{
  const gsize length = strlen (field);

  for (gsize at = self->width - column; at < length; at += self->width)
    if ((field[at] & 0xc0) == 0x80)
      return FALSE;
  return column + unbroken <= self->width;
}

/* Leads it by as many blanks as it needs, or fails. */
static gboolean
try_string (CsxIgesWriter *self, const char *text)
{
  g_autofree char *field = *text ? g_strdup_printf ("%zuH%s", strlen (text), text) : g_strdup ("");
  const gsize length = strlen (field);
  const gsize unbroken = length < self->width ? length + 1 : length - strlen (text);

  for (gsize blanks = 0; blanks < self->width; blanks++)
    if (fits_at (self, (self->record->len + blanks) % self->width, field, unbroken)) {
      g_string_append_printf (self->record, "%*s%s,", (int) blanks, "", field);
      return TRUE;
    }
  return FALSE;
}

/* More programs show UTF-8 than escapes, so those are the last resort. */
void
csx_iges_put_string (CsxIgesWriter *self, const char *text)
{
  g_autofree char *plain = csx_text_make_plain (text ? text : "");
  g_autofree char *misread = csx_iges_unescape (plain);

  if (misread || !try_string (self, plain)) {
    g_autofree char *escaped = csx_iges_escape (plain);
    try_string (self, escaped);
  }
}

static int
get_colour (CsxIgesWriter *self, CsxMaterial *material)
{
  if (!material || g_hash_table_contains (self->pointers, material))
    return GPOINTER_TO_INT (g_hash_table_lookup (self->pointers, material));

  const CsxVec3 share = material->colour;
  const double percent[] = { 100 * CLAMP (share.x, 0, 1), 100 * CLAMP (share.y, 0, 1),
                             100 * CLAMP (share.z, 0, 1) };
  CsxIgesEntry entry = csx_iges_begin (self, IGES_COLOUR, 0, CSX_IGES_STATUS (DEFINITION));
  entry.colour = 1;
  for (guint number = 2; number <= CSX_IGES_N_COLOURS; number++)
    if (csx_vec3_distance (material->colour, csx_iges_standard_colour (number)) <
        csx_vec3_distance (material->colour, csx_iges_standard_colour ((guint) entry.colour)))
      entry.colour = (int) number;
  csx_iges_put_reals (self, percent, 3);
  csx_iges_put_string (self, material->name);

  const int colour = -csx_iges_end (self, &entry);
  g_hash_table_insert (self->pointers, material, GINT_TO_POINTER (colour));
  return colour;
}

CsxIgesEntry
csx_iges_begin (CsxIgesWriter *self, int type, int form, const CsxIgesStyle *style)
{
  CsxIgesEntry entry = {
    .type = type, .form = form, .style = *style, .colour = get_colour (self, style->material)
  };

  if (style->name) {
    const CsxIgesEntry name = csx_iges_begin (self, IGES_PROPERTY, 15, CSX_IGES_STATUS (PROPERTY));
    csx_iges_put_integer (self, 1);
    csx_iges_put_string (self, style->name);
    entry.name = csx_iges_end (self, &name);
  }
  csx_iges_put_integer (self, type);
  return entry;
}

/* Returns the number of its lines. */
static guint
end_record (CsxIgesWriter *self)
{
  self->record->str[self->record->len - 1] = ';';
  fill_line (self);
  return (guint) (self->record->len / self->width);
}

/* By default, an entity's colour and visibility override those of all below it. That is right only
 * for what is hidden. */
static gboolean
defers_to_children (const CsxIgesEntry *entry)
{
  return !entry->style.hidden && (entry->type == IGES_SOLID || entry->type == IGES_SHELL ||
                                  entry->type == IGES_SUBFIGURE || entry->type == IGES_INSTANCE);
}

int
csx_iges_end (CsxIgesWriter *self, const CsxIgesEntry *entry)
{
  if (entry->name)
    csx_iges_put_integers (self, 0, 1, entry->name);

  const guint pointer = 2 * self->n_entities++ + 1, n_lines = end_record (self);
  const gint64 first[] = {
    entry->type, self->n_lines + 1, 0, 0, MIN (entry->style.level, MAX_LINES), 0, entry->matrix, 0
  };
  const gint64 second[] = { entry->type, 0, entry->colour, n_lines, entry->form };
  for (gsize i = 0; i < G_N_ELEMENTS (first); i++)
    add_field (self->directory, first[i], CSX_IGES_FIELD_WIDTH);
  g_string_append_printf (self->directory, "%02d%06d", entry->style.hidden,
                          (int) entry->style.status + defers_to_children (entry));
  end_line (self->directory, 'D', pointer);
  for (gsize i = 0; i < G_N_ELEMENTS (second); i++)
    add_field (self->directory, second[i], CSX_IGES_FIELD_WIDTH);
  add_field (self->directory, 0, 4 * CSX_IGES_FIELD_WIDTH);
  end_line (self->directory, 'D', pointer + 1);

  for (gsize i = 0; i < n_lines; i++) {
    g_string_append_len (self->parameters, self->record->str + i * CSX_IGES_PARAMETER_WIDTH,
                         CSX_IGES_PARAMETER_WIDTH);
    add_field (self->parameters, pointer, CSX_IGES_FIELD_WIDTH);
    end_line (self->parameters, 'P', ++self->n_lines);
  }
  g_string_truncate (self->record, 0);
  return (int) pointer;
}

int
csx_iges_write_list (CsxIgesWriter *self, int type, int form, const CsxIgesStyle *style,
                     const GArray *integers)
{
  const CsxIgesEntry entry = csx_iges_begin (self, type, form, style);

  for (guint i = 0; i < integers->len; i++)
    csx_iges_put_integer (self, g_array_index (integers, int, i));
  return csx_iges_end (self, &entry);
}

int
csx_iges_write_matrix (CsxIgesWriter *self, const CsxTransform *m)
{
  if (csx_transform_is_identity (m))
    return 0;

  const CsxIgesEntry entry =
      csx_iges_begin (self, IGES_MATRIX, csx_transform_determinant (m) < 0, CSX_IGES_STATUS (ROOT));
  csx_iges_put_reals (self,
                      (double[]){ m->x.x, m->y.x, m->z.x, m->origin.x, m->x.y, m->y.y, m->z.y,
                                  m->origin.y, m->x.z, m->y.z, m->z.z, m->origin.z },
                      12);
  return csx_iges_end (self, &entry);
}

static void
put_global (CsxIgesWriter *self)
{
  const CsxModel *model = self->export->model;
  const char *path = csx_output_get_path (self->export->output),
             *product = CSX_NODE (model->root)->name, *unit;
  g_autofree char *file = g_path_get_basename (path ? path : "model.igs"),
                  *time = csx_format_time_stamp ("%Y%m%d.%H%M%S");
  g_autofree char *ascii =
      g_strcanon (g_strdup (file), G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS ".-", '_');
  const char *const texts[] = { ",", ";", product ? product : ascii, ascii, "csx", "csx" };
  const double inherited = model->resolution > 0
                               ? model->resolution
                               : DEFAULT_RESOLUTION / csx_unit_get_millimetres (model->unit);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    csx_iges_put_string (self, texts[i]);
  /* The bits of an integer; the greatest exponent and the digits of a float, and of a double. */
  csx_iges_put_integers (self, 32, 38, 6, 308, 15);
  csx_iges_put_string (self, NULL);
  csx_iges_put_reals (self, &(double){ 1 }, 1);
  csx_iges_put_integer (self, csx_iges_unit_flag (model->unit, &unit));
  csx_iges_put_string (self, unit);
  csx_iges_put_integer (self, 1);
  csx_iges_put_reals (self, &(double){ 1 }, 1);
  csx_iges_put_string (self, time);
  csx_iges_put_reals (self, (double[]){ MAX (inherited, GAP_MARGIN * self->widest_gap), 0 }, 2);
  csx_iges_put_string (self, NULL);
  csx_iges_put_string (self, NULL);
  csx_iges_put_integers (self, VERSION_5_3, 0);
  csx_iges_put_string (self, time);
}

gboolean
csx_iges_write_sections (CsxIgesWriter *self, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->failed)
    return csx_fail_not_finite (error);
  if (MAX (self->n_lines, 2 * self->n_entities) > MAX_LINES)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "the model needs more than the %d lines that IGES can number", MAX_LINES);

  self->width = CSX_IGES_GLOBAL_WIDTH;
  put_global (self);
  g_string_printf (text, "%-72s", "Written by csx");
  end_line (text, 'S', 1);
  const guint n_global = end_record (self);
  for (guint i = 0; i < n_global; i++)
    end_line (g_string_append_len (text, self->record->str + (gsize) i * CSX_IGES_GLOBAL_WIDTH,
                                   CSX_IGES_GLOBAL_WIDTH),
              'G', i + 1);
  csx_output_flush (self->export->output, text);
  csx_output_flush (self->export->output, self->directory);
  csx_output_flush (self->export->output, self->parameters);
  g_string_printf (text, "S%7uG%7uD%7uP%7u%40s", 1, n_global, 2 * self->n_entities, self->n_lines,
                   "");
  end_line (text, 'T', 1);
  csx_output_flush (self->export->output, text);
  return TRUE;
}
