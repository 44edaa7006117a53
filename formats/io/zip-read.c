#include "io/caps.h"
#include "io/fail.h"
#include "io/libzip.h"
#include "io/text.h"
#include "io/zip.h"

#include <errno.h>
#include <string.h>

#define MEMBER_MARK "PK\3\4"

struct _CsxZip {
  const CsxLibzip *library;
  zip_t *archive;
  GPtrArray *names;
  GHashTable *indices; /* by name in lower case */
  guint64 allowance;   /* the bytes that may still be unpacked */
};

gboolean
csx_is_zip (const char *data, gsize size)
{
  return size >= strlen (MEMBER_MARK) && memcmp (data, MEMBER_MARK, strlen (MEMBER_MARK)) == 0;
}

/* Some Windows programs write backslashes, against the specification. */
static char *
normalise_name (const char *name)
{
  return g_strdelimit (csx_text_make_plain (name + strspn (name, "/\\")), "\\", '/');
}

static void
list_members (CsxZip *self)
{
  const zip_int64_t count = self->library->zip_get_num_entries (self->archive, 0);

  for (guint i = 0; i < count; i++) {
    const char *stored = self->library->zip_get_name (self->archive, i, 0);
    char *name = normalise_name (stored ? stored : "");
    g_ptr_array_add (self->names, name);
    g_hash_table_insert (self->indices, g_ascii_strdown (name, -1), GUINT_TO_POINTER (i));
  }
}

static zip_t *
open_archive (const CsxLibzip *library, const char *data, gsize size, GError **error)
{
  zip_error_t fault = { 0 };
  zip_source_t *source = library->zip_source_buffer_create (data, size, FALSE, &fault);
  zip_t *archive = source ? library->zip_open_from_source (source, ZIP_RDONLY, &fault) : NULL;

  if (!archive) {
    csx_fail (error, CSX_ERROR_SYNTAX, "the ZIP archive is damaged or cut off (%s)",
              library->zip_error_strerror (&fault));
    library->zip_source_free (source);
  }
  library->zip_error_fini (&fault);
  return archive;
}

CsxZip *
csx_zip_open (const char *data, gsize size, GError **error)
{
  const CsxLibzip *library = csx_libzip_get (error);
  zip_t *archive = library ? open_archive (library, data, size, error) : NULL;

  if (!archive)
    return NULL;

  CsxZip *self = g_new (CsxZip, 1);
  *self = (CsxZip){ .library = library,
                    .archive = archive,
                    .names = g_ptr_array_new_with_free_func (g_free),
                    .indices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                    .allowance = CSX_FREE_EXPANSION + (guint64) size * CSX_MAX_EXPANSION };
  list_members (self);
  return self;
}

void
csx_zip_free (CsxZip *self)
{
  self->library->zip_discard (self->archive);
  g_ptr_array_unref (self->names);
  g_hash_table_unref (self->indices);
  g_free (self);
}

guint
csx_zip_get_n_members (const CsxZip *self)
{
  return self->names->len;
}

const char *
csx_zip_get_name (const CsxZip *self, guint index)
{
  return self->names->pdata[index];
}

gboolean
csx_zip_find (const CsxZip *self, const char *name, guint *index)
{
  g_autofree char *normal = normalise_name (name);
  g_autofree char *key = g_ascii_strdown (normal, -1);
  gpointer found = NULL;
  const gboolean exists = g_hash_table_lookup_extended (self->indices, key, NULL, &found);

  if (index)
    *index = GPOINTER_TO_UINT (found);
  return exists;
}

static gboolean
spend_allowance (CsxZip *self, guint64 size, GError **error)
{
  if (size > CSX_MAX_FILE_SIZE)
    return csx_fail_too_large (error, "it");
  if (size > self->allowance)
    return csx_fail (error, CSX_ERROR_LIMIT, "the ZIP archive expands over the limit of %d times",
                     CSX_MAX_EXPANSION);
  self->allowance -= size;
  return TRUE;
}

/* @data has room for a byte more than @size, which shows a member that is longer than it says. The
 * checksum is tested by the read that finds the end. */
static gboolean
unpack (const CsxZip *self, guint index, char *data, gsize size, GError **error)
{
  const CsxLibzip *library = self->library;
  zip_file_t *file = library->zip_fopen_index (self->archive, index, 0);
  zip_int64_t count = 0;
  gsize done = 0;

  if (!file)
    return csx_fail (error, CSX_ERROR_FORMAT, "it cannot be unpacked (%s)",
                     library->zip_strerror (self->archive));
  while (done <= size && (count = library->zip_fread (file, data + done, size + 1 - done)) > 0)
    done += (gsize) count;

  const gboolean whole = count == 0 && done == size;
  if (!whole)
    csx_fail (error, CSX_ERROR_SYNTAX, "it is damaged (%s)",
              count < 0 ? library->zip_file_strerror (file) : "not of its stated size");
  library->zip_fclose (file);
  return whole;
}

static GBytes *
read_member (CsxZip *self, guint index, GError **error)
{
  zip_stat_t status = { 0 };

  self->library->zip_stat_index (self->archive, index, 0, &status);
  if (!spend_allowance (self, status.size, error))
    return NULL;

  g_autofree char *data = g_try_malloc (status.size + 1);
  if (!data)
    csx_fail_with_errno (error, ENOMEM);
  if (!data || !unpack (self, index, data, status.size, error))
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&data), status.size);
}

gboolean
csx_zip_open_member (CsxZip *self, guint index, CsxInput *input, GError **error)
{
  g_autoptr (GBytes) bytes = read_member (self, index, error);

  *input = (CsxInput){ 0 };
  if (bytes && csx_input_open_unpacked (input, bytes, error))
    return TRUE;
  g_prefix_error (error, "%s: ", csx_zip_get_name (self, index));
  return FALSE;
}
