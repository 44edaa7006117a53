#pragma once

#include <glib.h>

/* The ways in which the content of a file may have to be got at. Each fails with NULL. */

/* Gives up to @size bytes and returns their number: 0 at the end, and -1 with @error set. */
typedef gssize (*CsxSourceFunc) (gpointer data, gsize size, gpointer source, GError **error);

GBytes *csx_unpack_source (CsxSourceFunc func, gpointer source, GError **error);

/* Up to the end of a pipe or a device. */
GBytes *csx_unpack_stream (int fd, GError **error);

gboolean csx_is_gzip (const char *data, gsize size);
GBytes *csx_unpack_gzip (const char *packed, gsize packed_size, GError **error);

/* A kind of UTF-16 or UTF-32, or NULL for any other data. */
const char *csx_find_wide_encoding (const char *data, gsize size);
GBytes *csx_unpack_wide_text (const char *data, gsize size, const char *encoding, GError **error);
