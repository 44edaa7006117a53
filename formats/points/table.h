#pragma once

#include "base/array.h"

/* Rows of text, as spreadsheets and people write them. */

/* Stands for any run of blanks and tabs. */
#define CSX_BLANKS ' '

typedef struct {
  const char *start, *end; /* without quotes, or blanks round it */
} CsxCell;

typedef struct {
  const char *next, *end;
  char delimiter;
  guint32 line, next_line;   /* where the current row starts, and the next, counted from 1 */
  CSX_ARRAY (CsxCell) cells; /* of the current row, up to the last that is not empty */
} CsxTable;

/* Starts, or starts again. All zeros is a valid state before that. */
void csx_table_rewind (CsxTable *self, const char *text, gsize size, char delimiter);

/* Moves to the next row that is not empty. */
gboolean csx_table_next_row (CsxTable *self);

gboolean csx_table_at_comment (const CsxTable *self);
guint32 csx_table_count_numbers (const CsxTable *self);

void csx_table_clear (CsxTable *self);

/* Reads a number with a decimal point or a decimal comma. @mark, unless NULL, gets that sign, or 0
 * if there is none. */
gboolean csx_cell_to_number (CsxCell cell, double *value, char *mark);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTable, csx_table_clear)
