#pragma once

#include <glib.h>

/* Threads that share loops with the thread that made them. They start when first needed and then
 * stay: a new thread often waits for milliseconds before it first runs, and a woken one does not.
 */
typedef struct CsxCrew CsxCrew;

/* @worker is below the crew's size, and no two running calls share it: it indexes scratch space.
 * Worker 0 is the thread that made the crew. */
typedef void (*CsxLoopFunc) (gsize index, guint worker, gpointer data);

/* @size counts the calling thread too. 0 asks for one thread per core. */
CsxCrew *csx_crew_new (guint size);
void csx_crew_free (CsxCrew *self);

guint csx_crew_get_size (const CsxCrew *self);

/* Calls @func for each index below @count, in no fixed order, and returns when all are done.
 * @func may run loops of its own, which idle threads then share; but it must not hold its worker's
 * scratch space across them. */
void csx_crew_run (CsxCrew *self, gsize count, CsxLoopFunc func, gpointer data);
