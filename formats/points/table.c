#include "points/table.h"

#include "io/number.h"

#include <math.h>
#include <string.h>

/* Later cells of a row are passed over. */
#define MAX_CELLS 16384

/* A quote that is not closed within so many bytes is an ordinary character. */
#define LONGEST_QUOTE 4096

#define LONGEST_NUMBER 128

#define NO_BREAK_SPACE "\xc2\xa0"
#define MINUS_SIGN "\xe2\x88\x92"
#define DOS_END_OF_FILE '\x1a'

static gboolean
is_blank (char c)
{
  return c == ' ' || c == '\t' || c == DOS_END_OF_FILE;
}

static gboolean
is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

static gboolean
starts_with (const char *start, const char *end, const char *prefix)
{
  return (gsize) (end - start) >= strlen (prefix) && memcmp (start, prefix, strlen (prefix)) == 0;
}

static CsxCell
trim (CsxCell cell)
{
  while (cell.start < cell.end) {
    if (is_blank (*cell.start))
      cell.start++;
    else if (is_blank (cell.end[-1]))
      cell.end--;
    else if (starts_with (cell.start, cell.end, NO_BREAK_SPACE))
      cell.start += 2;
    else if (cell.end - cell.start >= 2 && starts_with (cell.end - 2, cell.end, NO_BREAK_SPACE))
      cell.end -= 2;
    else
      break;
  }
  return cell;
}

static gboolean
ends_cell (const CsxTable *self, const char *p)
{
  return p == self->end || is_line_end (*p) ||
         (self->delimiter == CSX_BLANKS ? is_blank (*p) : *p == self->delimiter);
}

/* The quote that closes the one at @open, or NULL. Two in a row stand for one. */
static const char *
find_closing_quote (const CsxTable *self, const char *open)
{
  for (const char *p = open + 1; p < self->end && p - open < LONGEST_QUOTE; p++)
    if (starts_with (p, self->end, "\"\""))
      p++;
    else if (*p == '"')
      return p;
  return NULL;
}

static CsxCell
read_cell (CsxTable *self)
{
  const char *p = self->next;
  while (p < self->end && is_blank (*p) && (*p != self->delimiter || *p == CSX_BLANKS))
    p++;

  const char *start = p, *quote = p < self->end && *p == '"' ? find_closing_quote (self, p) : NULL;
  for (; quote && p < quote; p++)
    self->next_line += *p == '\n';
  while (!ends_cell (self, p))
    p++;
  self->next = p;

  const CsxCell cell = trim ((CsxCell){ start, p });
  return quote && cell.end == quote + 1 ? trim ((CsxCell){ start + 1, quote }) : cell;
}

void
csx_table_rewind (CsxTable *self, const char *text, gsize size, char delimiter)
{
  self->next = text;
  self->end = size ? text + size : text;
  self->delimiter = delimiter;
  self->next_line = 1;
}

gboolean
csx_table_next_row (CsxTable *self)
{
  guint32 n_filled = 0;
  while (n_filled == 0 && self->next < self->end) {
    self->line = self->next_line;
    self->cells.len = 0;
    do {
      const CsxCell cell = read_cell (self);
      if (self->cells.len < MAX_CELLS) {
        csx_array_push (&self->cells, cell);
        n_filled = cell.start < cell.end ? self->cells.len : n_filled;
      }
    } while (self->next < self->end && !is_line_end (*self->next++));
    if (starts_with (self->next - 1, self->end, "\r\n"))
      self->next++;
    self->next_line++;
  }
  self->cells.len = n_filled;
  return n_filled > 0;
}

gboolean
csx_table_at_comment (const CsxTable *self)
{
  /* A spreadsheet's marks of a failed cell start with the same sign. */
  static const char *const failures[] = { "#N/A", "#NV" };
  const CsxCell first = self->cells.at[0];
  if (!starts_with (first.start, first.end, "#"))
    return FALSE;

  gboolean failed =
      first.end - first.start > 2 && first.start[1] != ' ' && strchr ("!?#", first.end[-1]);
  for (gsize i = 0; i < G_N_ELEMENTS (failures); i++)
    failed |= starts_with (first.start, first.end, failures[i]);
  return !failed || self->cells.len == 1 ||
         !csx_cell_to_number (self->cells.at[1], &(double){ 0 }, NULL);
}

guint32
csx_table_count_numbers (const CsxTable *self)
{
  guint32 count = 0;
  csx_array_foreach (cell, &self->cells)
    count += csx_cell_to_number (*cell, &(double){ 0 }, NULL);
  return csx_table_at_comment (self) ? 0 : count;
}

void
csx_table_clear (CsxTable *self)
{
  csx_array_clear (&self->cells);
}

gboolean
csx_cell_to_number (CsxCell cell, double *value, char *mark)
{
  char text[LONGEST_NUMBER], *out = text, found = 0;
  if (cell.start == cell.end || cell.end - cell.start > LONGEST_NUMBER)
    return FALSE;
  if (starts_with (cell.start, cell.end, MINUS_SIGN)) {
    cell.start += strlen (MINUS_SIGN);
    *out++ = '-';
  }
  for (const char *p = cell.start; p < cell.end; p++) {
    found = *p == ',' || *p == '.' ? *p : found;
    *out++ = *p == ',' ? '.' : *p;
  }
  if (mark)
    *mark = found;

  /* A comma at the end parts cells. */
  return cell.end[-1] != ',' && csx_parse_number (text, out, value) == out && isfinite (*value);
}
