#pragma once

#include <gio/gio.h>

/* The whole content of a file: decompressed, without a byte-order mark, and turned from UTF-16 or
 * UTF-32 into UTF-8. It does not end in a terminator. */
typedef struct {
  const char *data;
  gsize size;
  const char *path; /* borrowed; NULL unless it came from a named file */
  gboolean recoded; /* it is UTF-8, whatever it says of itself */
  gboolean mapped;
  GBytes *bytes;
} CsxInput;

/* A @path of "-" stands for standard input. */
gboolean csx_input_open (CsxInput *self, const char *path, GError **error);

/* For a file that another file names, which must be a regular one. */
gboolean csx_input_open_regular (CsxInput *self, const char *path, GError **error);

gboolean csx_input_open_bytes (CsxInput *self, GBytes *bytes, GError **error);

/* For what came out of an archive. It is not unpacked again, which would multiply the limits. */
gboolean csx_input_open_unpacked (CsxInput *self, GBytes *bytes, GError **error);

void csx_input_clear (CsxInput *self);

/* Gives the memory of a stretch that has been read back to the system, if the file is mapped. It
 * can still be read again. */
void csx_input_release (const CsxInput *self, const char *start, const char *end);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxInput, csx_input_clear)
