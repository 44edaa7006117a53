#pragma once

#include "base/crew.h"
#include "io/output.h"

/* Appends block number @index to @buffer. May run in any thread. */
typedef void (*CsxBlockFunc) (gsize index, GString *buffer, gconstpointer data);

/* Makes blocks in parallel, and writes them in order. */
void csx_output_write_blocks (CsxOutput *self, gsize count, CsxCrew *crew, CsxBlockFunc func,
                              gconstpointer data);
