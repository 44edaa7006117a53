#include "io/input.h"

#include "io/caps.h"
#include "io/fail.h"
#include "io/unpack.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define SMALL_FILE_SIZE ((gsize) 8 << 20)
#define UTF8_MARK "\xef\xbb\xbf"

/* Takes @bytes, which are NULL after a failure. */
static gboolean
replace_content (CsxInput *self, GBytes *bytes, gboolean mapped)
{
  g_clear_pointer (&self->bytes, g_bytes_unref);
  self->bytes = bytes;
  self->mapped = mapped;
  self->data = bytes ? g_bytes_get_data (bytes, &self->size) : NULL;
  return bytes != NULL;
}

static gboolean
decode_text (CsxInput *self, GError **error)
{
  const char *encoding = csx_find_wide_encoding (self->data, self->size);
  if (encoding && !replace_content (
                      self, csx_unpack_wide_text (self->data, self->size, encoding, error), FALSE))
    return FALSE;
  self->recoded = encoding != NULL;

  const gsize length = strlen (UTF8_MARK);
  while (self->size >= length && memcmp (self->data, UTF8_MARK, length) == 0) {
    self->data += length;
    self->size -= length;
    self->recoded = TRUE;
  }
  return TRUE;
}

static gboolean
decode (CsxInput *self, GError **error)
{
  if (csx_is_gzip (self->data, self->size) &&
      !replace_content (self, csx_unpack_gzip (self->data, self->size, error), FALSE))
    return FALSE;
  return decode_text (self, error);
}

/* One call costs less than a fault for every few pages. A large file is let go of as it is read. */
static void
map_at_once (GMappedFile *map)
{
#ifdef MADV_POPULATE_READ
  const gsize size = g_mapped_file_get_length (map);

  if (size <= SMALL_FILE_SIZE)
    madvise (g_mapped_file_get_contents (map), size, MADV_POPULATE_READ);
#endif
}

static gboolean
read_descriptor (CsxInput *self, int fd, gboolean must_be_regular, GError **error)
{
  struct stat status;

  if (fstat (fd, &status) != 0)
    return csx_fail_with_errno (error, errno);
  if (must_be_regular && !S_ISREG (status.st_mode))
    return csx_fail (error, CSX_ERROR_FORMAT, "it is not a regular file");
  if ((guint64) status.st_size > CSX_MAX_FILE_SIZE)
    return csx_fail_too_large (error, "the file");
  if (must_be_regular && status.st_size == 0)
    return replace_content (self, g_bytes_new_static ("", 0), FALSE);

  const gboolean whole = S_ISREG (status.st_mode) && status.st_size > 0 && !lseek (fd, 0, SEEK_CUR);
  g_autoptr (GMappedFile) map = whole ? g_mapped_file_new_from_fd (fd, FALSE, NULL) : NULL;
  GBytes *bytes = map ? g_mapped_file_get_bytes (map) : csx_unpack_stream (fd, error);
  if (map)
    map_at_once (map);
  return replace_content (self, bytes, map != NULL) && decode (self, error);
}

static gboolean
read_path (CsxInput *self, const char *path, gboolean must_be_regular, GError **error)
{
  const int fd = open (path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (must_be_regular ? O_NONBLOCK : 0));

  *self = (CsxInput){ .path = path };
  if (fd < 0)
    return csx_fail_with_errno (error, errno);

  const gboolean done = read_descriptor (self, fd, must_be_regular, error);
  close (fd);
  return done;
}

gboolean
csx_input_open (CsxInput *self, const char *path, GError **error)
{
  *self = (CsxInput){ 0 };
  return g_str_equal (path, "-") ? read_descriptor (self, STDIN_FILENO, FALSE, error)
                                 : read_path (self, path, FALSE, error);
}

gboolean
csx_input_open_regular (CsxInput *self, const char *path, GError **error)
{
  /* Merely opening a device can set it off. */
  *self = (CsxInput){ 0 };
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return csx_fail (error, CSX_ERROR_FORMAT, "there is no such regular file");
  return read_path (self, path, TRUE, error);
}

gboolean
csx_input_open_bytes (CsxInput *self, GBytes *bytes, GError **error)
{
  *self = (CsxInput){ 0 };
  return replace_content (self, g_bytes_ref (bytes), FALSE) && decode (self, error);
}

gboolean
csx_input_open_unpacked (CsxInput *self, GBytes *bytes, GError **error)
{
  *self = (CsxInput){ 0 };
  return replace_content (self, g_bytes_ref (bytes), FALSE) && decode_text (self, error);
}

void
csx_input_clear (CsxInput *self)
{
  replace_content (self, NULL, FALSE);
}

void
csx_input_release (const CsxInput *self, const char *start, const char *end)
{
  const gsize page = (gsize) sysconf (_SC_PAGESIZE);
  const char *first = start + (page - (guintptr) start % page) % page;

  if (self->mapped && end - first >= (gssize) page)
    madvise ((void *) first, (gsize) (end - first) / page * page, MADV_DONTNEED);
}
