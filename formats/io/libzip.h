#pragma once

/* libzip is loaded only when it is needed: it links a cryptographic library, which takes longer to
 * load than a small file takes to convert. */

#include <glib.h>
#include <zip.h>

#define CSX_LIBZIP_FUNCTIONS(X)                                                                    \
  X (zip_close)                                                                                    \
  X (zip_discard)                                                                                  \
  X (zip_error_fini)                                                                               \
  X (zip_error_strerror)                                                                           \
  X (zip_fclose)                                                                                   \
  X (zip_file_add)                                                                                 \
  X (zip_file_set_dostime)                                                                         \
  X (zip_file_strerror)                                                                            \
  X (zip_fopen_index)                                                                              \
  X (zip_fread)                                                                                    \
  X (zip_get_name)                                                                                 \
  X (zip_get_num_entries)                                                                          \
  X (zip_open_from_source)                                                                         \
  X (zip_source_buffer_create)                                                                     \
  X (zip_source_close)                                                                             \
  X (zip_source_free)                                                                              \
  X (zip_source_function_create)                                                                   \
  X (zip_source_keep)                                                                              \
  X (zip_source_open)                                                                              \
  X (zip_source_read)                                                                              \
  X (zip_stat_index)                                                                               \
  X (zip_strerror)

typedef struct {
#define CSX_DECLARE(function) __typeof__ (function) *(function);
  CSX_LIBZIP_FUNCTIONS (CSX_DECLARE)
#undef CSX_DECLARE
} CsxLibzip;

/* Fails if it is not installed. */
const CsxLibzip *csx_libzip_get (GError **error);
