#pragma once

#include <gio/gio.h>

/* A file being written. It appears under its name, whole, only when it is committed; until then any
 * earlier file stays as it was. Open descriptors, pipes and devices are written directly.
 *
 * Writing never fails at once: the first fault is kept, and committing reports it. */
typedef struct _CsxOutput CsxOutput;

/* A @path of "-" stands for standard output. */
CsxOutput *csx_output_open (const char *path, GError **error);

/* Takes all of the data, or fails. */
typedef gboolean (*CsxSinkFunc) (gconstpointer data, gsize size, gpointer sink, GError **error);

/* A stream that ends in a function of the caller's. */
CsxOutput *csx_output_new_for_sink (CsxSinkFunc func, gpointer sink);

void csx_output_free (CsxOutput *self);

/* The path of the file itself, behind any link; or NULL for a stream. */
const char *csx_output_get_path (const CsxOutput *self);

/* A second file, which belongs to @self and is committed with it. */
CsxOutput *csx_output_open_companion (CsxOutput *self, const char *path, GError **error);

void csx_output_write (CsxOutput *self, gconstpointer data, gsize size);

/* Whether all has been written so far. */
gboolean csx_output_is_sound (const CsxOutput *self);

/* Writes and empties @buffer. */
void csx_output_flush (CsxOutput *self, GString *buffer);

/* Likewise, but only once it holds enough to be worth a system call. */
void csx_output_drain (CsxOutput *self, GString *buffer);

gboolean csx_output_commit (CsxOutput *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxOutput, csx_output_free)
