/* Point files: a row of text for each point. */

#include "design/point-set.h"
#include "io/fail.h"
#include "io/text.h"
#include "points/layout.h"

#define LONGEST_EXCERPT 40

typedef struct {
  CsxPointLayout layout;
  CsxTable table;
  char mark; /* the decimal sign, once one has been met */
  guint32 mark_line;
} Reader;

static gboolean
fail_at_cell (const Reader *self, guint axis, CsxCell cell, const char *fault, GError **error)
{
  g_autofree char *text =
      csx_text_decode (NULL, cell.start, MIN (cell.end - cell.start, LONGEST_EXCERPT));
  return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: %c is \"%s\", which %s", self->table.line,
                   "xyz"[axis], text, fault);
}

static gboolean
read_coordinate (Reader *self, guint axis, double *value, GError **error)
{
  const guint32 column = self->layout.columns[axis];
  const CsxCell cell =
      column < self->table.cells.len ? self->table.cells.at[column] : (CsxCell){ 0 };
  char mark;
  if (cell.start == cell.end)
    return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: %c is missing from column %u",
                     self->table.line, "xyz"[axis], column + 1);
  if (!csx_cell_to_number (cell, value, &mark))
    return fail_at_cell (self, axis, cell, "is not a plain number", error);
  if (mark && !self->mark) {
    self->mark = mark;
    self->mark_line = self->table.line;
  }
  if (!mark || mark == self->mark)
    return TRUE;

  g_autofree char *fault = g_strdup_printf (
      "conflicts with the decimal sign '%c' in line %u; use one sign, and none for thousands",
      self->mark, self->mark_line);
  return fail_at_cell (self, axis, cell, fault, error);
}

/* A number beyond the last column means that the columns have slipped. */
static gboolean
check_width (const Reader *self, GError **error)
{
  const CsxTable *table = &self->table;
  double value;
  if (table->cells.len <= self->layout.n_cells ||
      !csx_cell_to_number (table->cells.at[self->layout.n_cells], &value, NULL))
    return TRUE;
  return csx_fail (error, CSX_ERROR_SYNTAX, "line %u has %u columns, not %u; %s", table->line,
                   table->cells.len, self->layout.n_cells,
                   table->delimiter == ',' ? "with decimal commas, part them by semicolons"
                                           : "give each a name in the header");
}

static gboolean
read_rows (Reader *self, CsxPointSet *set, GError **error)
{
  while (csx_table_next_row (&self->table)) {
    double xyz[3] = { 0 };
    if (self->table.line < self->layout.first_line || csx_table_at_comment (&self->table))
      continue;
    if (self->table.line == self->layout.first_line && csx_table_count_numbers (&self->table) == 0)
      continue; /* units, under the header */
    if (set->points.len == CSX_MAX_POINTS)
      return csx_fail (error, CSX_ERROR_LIMIT, "line %u: over the limit of %d points",
                       self->table.line, CSX_MAX_POINTS);
    for (guint axis = 0; axis < self->layout.dimensions; axis++)
      if (!read_coordinate (self, axis, &xyz[axis], error))
        return FALSE;
    if (!check_width (self, error))
      return FALSE;
    csx_array_push (&set->points, csx_vec3 (xyz[0], xyz[1], xyz[2]));
    csx_array_push (&set->lines, self->table.line);
  }
  return set->points.len > 0 || csx_fail (error, CSX_ERROR_EMPTY, "no points follow the header");
}

static CsxPointSet *
read_points (const CsxInput *input, guint dimensions, const char *columns, GError **error)
{
  Reader self = { 0 };
  if (!csx_point_layout_find (&self.layout, input, dimensions, columns, error))
    return NULL;

  g_autoptr (CsxPointSet) set = csx_point_set_new (NULL, 0);
  csx_table_rewind (&self.table, input->data, input->size, self.layout.delimiter);
  const gboolean done = read_rows (&self, set, error);
  csx_table_clear (&self.table);
  return done ? g_steal_pointer (&set) : NULL;
}

/**
 * csx_point_set_load:
 * @path: (type filename): the file to read, or `-` for standard input
 * @dimensions: 3, or 2 to read only x and y and set z to 0
 * @columns: (nullable): that many names or numbers from 1, with commas between; by default the
 *   columns called x, y and z, or the only ones that hold numbers
 * @error: names the file, the line and the cause of a failure
 *
 * Reads a table of points whose cells are parted by commas, semicolons, tabs, bars or blanks.
 * Titles, empty rows, comments after `#` and other columns are passed over.
 *
 * Returns: (transfer full): the points, or %NULL
 */
CsxPointSet *
csx_point_set_load (const char *path, guint dimensions, const char *columns, GError **error)
{
  g_return_val_if_fail (path != NULL && (dimensions == 2 || dimensions == 3), NULL);

  g_auto (CsxInput) input = { 0 };
  CsxPointSet *set = csx_input_open (&input, path, error)
                         ? read_points (&input, dimensions, columns, error)
                         : NULL;
  const char *source = input.path ? path : "standard input";
  if (set)
    set->source = g_strdup (source);
  else
    g_prefix_error (error, "%s: ", source);
  return set;
}

/**
 * csx_point_set_load_bytes:
 * @bytes: the content of a file
 * @dimensions: 2 or 3
 * @columns: (nullable): the columns to read
 * @error: names the line and the cause of a failure
 *
 * Like csx_point_set_load(), but opens no file.
 *
 * Returns: (transfer full): the points, or %NULL
 */
CsxPointSet *
csx_point_set_load_bytes (GBytes *bytes, guint dimensions, const char *columns, GError **error)
{
  g_return_val_if_fail (bytes != NULL && (dimensions == 2 || dimensions == 3), NULL);

  g_auto (CsxInput) input = { 0 };
  return csx_input_open_bytes (&input, bytes, error)
             ? read_points (&input, dimensions, columns, error)
             : NULL;
}
