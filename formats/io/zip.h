#pragma once

#include "io/blocks.h"
#include "io/input.h"

/* zip-read.c */

/* An archive being read. Not thread-safe. Together, the members that are read from it may expand no
 * more than gzip data may. */
typedef struct _CsxZip CsxZip;

/* Whether the data start as a ZIP archive does. Does not load libzip. */
gboolean csx_is_zip (const char *data, gsize size);

/* @data must outlive the archive. */
CsxZip *csx_zip_open (const char *data, gsize size, GError **error);
void csx_zip_free (CsxZip *self);

/* Folders are members too; their names end in a slash. */
guint csx_zip_get_n_members (const CsxZip *self);

/* In UTF-8, with slashes between folders and none at the start. */
const char *csx_zip_get_name (const CsxZip *self, guint index);

/* Ignores the case of ASCII letters and a slash at the start. @index may be NULL. */
gboolean csx_zip_find (const CsxZip *self, const char *name, guint *index);

/* Unpacks a member, checks it against its checksum, and decodes it as a file's content is. Errors
 * name it. Clear @input even after a failure. */
gboolean csx_zip_open_member (CsxZip *self, guint index, CsxInput *input, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxZip, csx_zip_free)

/* zip-write.c */

/* An archive being made. Its bytes depend only on its members, not on the time or the threads. */
typedef struct _CsxZipWriter CsxZipWriter;

CsxZipWriter *csx_zip_writer_new (void);
void csx_zip_writer_free (CsxZipWriter *self);

void csx_zip_writer_add (CsxZipWriter *self, const char *name, const char *data, gsize size);

/* Adds a member whose blocks are made and packed in parallel, so that it is never whole in memory.
 * Each block is under 1 GB, and packs well from 100 kB up. */
void csx_zip_writer_add_blocks (CsxZipWriter *self, const char *name, gsize count, CsxCrew *crew,
                                CsxBlockFunc func, gconstpointer data);

gboolean csx_zip_writer_finish (CsxZipWriter *self, CsxOutput *output, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxZipWriter, csx_zip_writer_free)
