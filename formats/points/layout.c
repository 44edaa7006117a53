/* Tells the delimiter, the header and the columns of a point file from its first rows. */

#include "points/layout.h"

#include "io/fail.h"
#include "io/text.h"

#include <string.h>

#define ROWS_EXAMINED 1000
#define NO_COLUMN G_MAXUINT32

/* What each coordinate may be called, the best name first. */
static const char *const usual_names[3][7] = {
  { "x", "easting", "east", "longitude", "lon", "long" },
  { "y", "northing", "north", "latitude", "lat" },
  { "z", "height", "elevation", "altitude", "elev" },
};

static gboolean
is_number (const CsxTable *table, guint32 column)
{
  double value;
  return column < table->cells.len && csx_cell_to_number (table->cells.at[column], &value, NULL);
}

/* That which gives the most numbers, in rows with two or more. A comma comes last: it may be a
 * decimal one. */
static char
find_delimiter (CsxTable *table, const CsxInput *input)
{
  static const char delimiters[] = { '\t', ';', '|', CSX_BLANKS, ',' };
  guint most = 0;
  char best = ',';
  for (gsize i = 0; i < G_N_ELEMENTS (delimiters); i++) {
    guint score = 0;
    csx_table_rewind (table, input->data, input->size, delimiters[i]);
    for (guint row = 0; row < ROWS_EXAMINED && csx_table_next_row (table); row++) {
      const guint32 count = csx_table_count_numbers (table);
      score += count < 2 ? 0 : MIN (count, 3);
    }
    best = score > most ? delimiters[i] : best;
    most = MAX (most, score);
  }
  return best;
}

/* Without regard to case, or to a unit in brackets. */
static char *
simplify_name (const char *start, const char *end)
{
  while (start < end && (*start == '#' || *start == '/'))
    start++;
  g_autofree char *text = csx_text_decode (NULL, start, end - start);
  text[strcspn (text, "([")] = '\0';
  return g_utf8_casefold (g_strstrip (text), -1);
}

/* Where blanks part the cells, a unit or a comment sign is no column of its own. */
static GPtrArray *
list_names (const CsxTable *table)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  csx_array_foreach (cell, &table->cells) {
    g_autofree char *name = simplify_name (cell->start, cell->end);
    if (*name || cell->start == cell->end || table->delimiter != CSX_BLANKS)
      g_ptr_array_add (names, g_steal_pointer (&name));
  }
  return names;
}

static guint32
find_name (GPtrArray *names, const char *const *choices)
{
  guint column;
  for (; *choices; choices++)
    if (g_ptr_array_find_with_equal_func (names, *choices, g_str_equal, &column))
      return column;
  return NO_COLUMN;
}

/* The column with a number from 1, or NO_COLUMN if @text is a name. */
static guint32
parse_column_number (const char *text)
{
  guint64 number;
  return g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT, &number, NULL) ? number - 1 : NO_COLUMN;
}

/* Takes the columns from the current row if that names all of @wanted, or else x and y. */
static gboolean
read_header (CsxPointLayout *self, const CsxTable *table, char **wanted)
{
  g_autoptr (GPtrArray) names = list_names (table);
  guint32 columns[3];
  for (guint k = 0; k < self->dimensions; k++) {
    columns[k] = self->columns[k] != NO_COLUMN ? self->columns[k]
                 : wanted ? find_name (names, (const char *[]){ wanted[k], NULL })
                          : find_name (names, usual_names[k]);
    if (columns[k] == NO_COLUMN && (wanted || k < 2))
      return FALSE;
  }
  memcpy (self->columns, columns, self->dimensions * sizeof *columns);
  self->first_line = table->next_line;
  self->n_cells = names->len;
  return TRUE;
}

static guint
count_open_columns (const CsxPointLayout *self)
{
  guint count = 0;
  for (guint k = 0; k < self->dimensions; k++)
    count += self->columns[k] == NO_COLUMN;
  return count;
}

/* Gives the coordinates that have no column yet the other numbers of the current row. */
static gboolean
take_remaining_columns (CsxPointLayout *self, const CsxTable *table, GError **error)
{
  const guint n_named = self->dimensions - count_open_columns (self);
  guint k = n_named;
  for (guint32 i = 0; i < table->cells.len && n_named < self->dimensions; i++) {
    if (!is_number (table, i) || i == self->columns[0] || i == self->columns[1])
      continue;
    if (k == self->dimensions)
      return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: %u columns hold numbers; %s", table->line,
                       csx_table_count_numbers (table),
                       k == 3 ? "name x, y and z in a header, or choose the columns"
                              : "name x and y in a header");
    self->columns[k++] = i;
  }
  return TRUE;
}

/* Without a header, the data start at the first row of numbers; or earlier, at a row that looks
 * like a faulty one, so that it is not taken for a title. */
static void
find_first_line (CsxPointLayout *self, CsxTable *table, const CsxInput *input)
{
  self->first_line = table->line;
  self->n_cells = table->cells.len;
  csx_table_rewind (table, input->data, input->size, self->delimiter);
  while (csx_table_next_row (table) && table->line < self->first_line)
    if (csx_table_count_numbers (table) >= 2 &&
        csx_table_count_numbers (table) + 1 >= table->cells.len)
      self->first_line = table->line;
}

static char **
parse_columns (CsxPointLayout *self, const char *columns, GError **error)
{
  g_auto (GStrv) wanted = g_strsplit (columns, ",", -1);
  if (g_strv_length (wanted) != self->dimensions) {
    csx_fail (error, CSX_ERROR_INVALID, "%u columns must be chosen, with commas between",
              self->dimensions);
    return NULL;
  }
  for (guint k = 0; k < self->dimensions; k++) {
    g_autofree char *given = wanted[k];
    wanted[k] = simplify_name (given, given + strlen (given));
    self->columns[k] = parse_column_number (wanted[k]);
  }
  return g_steal_pointer (&wanted);
}

gboolean
csx_point_layout_find (CsxPointLayout *self, const CsxInput *input, guint dimensions,
                       const char *columns, GError **error)
{
  g_auto (CsxTable) table = { 0 };
  *self = (CsxPointLayout){ .dimensions = dimensions,
                            .delimiter = find_delimiter (&table, input),
                            .columns = { NO_COLUMN, NO_COLUMN, NO_COLUMN } };
  g_auto (GStrv) wanted = columns ? parse_columns (self, columns, error) : NULL;
  if (columns && !wanted)
    return FALSE;

  gboolean has_header = FALSE;
  csx_table_rewind (&table, input->data, input->size, self->delimiter);
  for (guint row = 0; !has_header && count_open_columns (self) > 0 && row < ROWS_EXAMINED &&
                      csx_table_next_row (&table);
       row++)
    has_header =
        csx_table_count_numbers (&table) < dimensions && read_header (self, &table, wanted);
  if (count_open_columns (self) == 0 && has_header)
    return TRUE;
  if (count_open_columns (self) > 0 && wanted)
    return csx_fail (error, CSX_ERROR_SYNTAX, "no header names the columns %s", columns);

  csx_table_rewind (&table, input->data, input->size, self->delimiter);
  while (csx_table_next_row (&table))
    if (table.line >= self->first_line && csx_table_count_numbers (&table) >= dimensions) {
      if (!take_remaining_columns (self, &table, error))
        return FALSE;
      if (!has_header)
        find_first_line (self, &table, input);
      return TRUE;
    }
  return csx_fail (error, CSX_ERROR_EMPTY, "no line holds the %u numbers of a point", dimensions);
}
