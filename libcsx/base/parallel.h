#pragma once

#include <glib.h>

/* @worker is below the number of threads, and no two running calls share it: it indexes scratch
 * space. Worker 0 is the calling thread. */
typedef void (*CsxParallelFunc) (gsize index, guint worker, gpointer data);

/* The number of threads that a request stands for: 0 asks for one per core. */
guint csx_parallel_threads (guint requested);

/* Calls @func for each index below @count, in no fixed order, and returns when all are done. */
void csx_parallel_for (gsize count, guint threads, CsxParallelFunc func, gpointer data);
