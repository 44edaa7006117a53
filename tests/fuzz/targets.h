#pragma once

#include <glib.h>

/* Reads bytes in a format, or as "mtl" or "points", and meshes and writes what they hold. Refusals
 * are fine; crashes, leaks, warnings and endless work are not. */
void fuzz_one (const char *target, const guint8 *data, gsize size);
