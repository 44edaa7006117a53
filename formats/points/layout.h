#pragma once

#include "io/input.h"
#include "points/table.h"

/* Where the coordinates stand in a point file. */
typedef struct {
  guint dimensions;
  char delimiter;
  guint32 first_line; /* of the data */
  guint32 n_cells;    /* in the header, or else in the first row */
  guint32 columns[3];
} CsxPointLayout;

/* @columns is NULL, or their names or numbers with commas between. */
gboolean csx_point_layout_find (CsxPointLayout *self, const CsxInput *input, guint dimensions,
                                const char *columns, GError **error);
