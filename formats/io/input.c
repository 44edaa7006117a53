#include "io/input.h"

#include "io/caps.h"
#include "io/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define STEP_SIZE ((gsize) 1 << 20)
#define SMALL_FILE_SIZE ((gsize) 8 << 20)
#define SNIFF_SIZE 512
#define GZIP_WINDOW (MAX_WBITS + 16)

static gboolean
fail_too_long (GError **error, const char *what)
{
  return csx_fail (error, CSX_ERROR_LIMIT,
                   "%s is over the limit of %zu MB; give it as a plain file instead", what,
                   CSX_MAX_STREAM_SIZE >> 20);
}

/* Room for STEP_SIZE more bytes. Large blocks grow in place, so small steps cost little. */
static char *
make_room (char *data, gsize size)
{
  return g_realloc (data, (size / STEP_SIZE + 2) * STEP_SIZE);
}

static GBytes *
read_stream (int fd, GError **error)
{
  g_autofree char *data = NULL;

  for (gsize size = 0; size <= CSX_MAX_STREAM_SIZE;) {
    data = make_room (data, size);
    const gssize count = read (fd, data + size, STEP_SIZE);
    if (count == 0)
      return g_bytes_new_take (g_steal_pointer (&data), size);
    if (count < 0 && errno != EINTR) {
      csx_fail_with_errno (error, errno);
      return NULL;
    }
    size += (gsize) MAX (count, 0);
  }
  fail_too_long (error, "the stream");
  return NULL;
}

static gboolean
starts_with (const char *data, gsize size, const char *mark, gsize mark_size)
{
  return size >= mark_size && memcmp (data, mark, mark_size) == 0;
}

static gboolean
is_gzip (const char *data, gsize size)
{
  return starts_with (data, size, "\x1f\x8b\x08", 3);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (z_stream, inflateEnd)

static GBytes *
decompress (const char *packed, gsize packed_size, GError **error)
{
  g_auto (z_stream) zlib = { .next_in = (Bytef *) packed };
  g_autofree char *data = NULL;
  int result = inflateInit2 (&zlib, GZIP_WINDOW);

  for (gsize size = 0, left = packed_size; size <= CSX_MAX_STREAM_SIZE;) {
    const uInt offered = (uInt) MIN (left, STEP_SIZE);
    data = make_room (data, size);
    zlib.avail_in = offered;
    zlib.next_out = (Bytef *) data + size;
    zlib.avail_out = STEP_SIZE;
    result = result == Z_OK ? inflate (&zlib, Z_NO_FLUSH) : result;
    if (result != Z_OK && result != Z_STREAM_END) {
      csx_fail (error, CSX_ERROR_SYNTAX, "the gzip data are damaged or cut off");
      return NULL;
    }
    left -= offered - zlib.avail_in;
    size += STEP_SIZE - zlib.avail_out;
    if (size > CSX_FREE_EXPANSION && size / CSX_MAX_EXPANSION > packed_size - left) {
      csx_fail (
          error, CSX_ERROR_LIMIT,
          "the gzip data expand over the limit of %d times; give them as a plain file instead",
          CSX_MAX_EXPANSION);
      return NULL;
    }
    if (result == Z_STREAM_END && !is_gzip ((const char *) zlib.next_in, left))
      return g_bytes_new_take (g_steal_pointer (&data), size);
    if (result == Z_STREAM_END)
      result = inflateReset (&zlib);
  }
  fail_too_long (error, "the decompressed file");
  return NULL;
}

/* Without a mark, UTF-16 shows by a zero in every other byte. The sample reaches past the header of
 * a binary STL file, which may be such text. */
static gboolean
alternates_with_zeros (const char *data, gsize size, gsize zero_at)
{
  const gsize pairs = MIN (size, SNIFF_SIZE) / 2;
  gsize matches = 0;

  for (gsize i = 0; i < pairs; i++)
    matches += data[2 * i + zero_at] == 0 && data[2 * i + 1 - zero_at] != 0;
  return size % 2 == 0 && matches * 10 > pairs * 9;
}

static const char *
find_wide_encoding (const char *data, gsize size)
{
  if (starts_with (data, size, "\xff\xfe\0\0", 4) || starts_with (data, size, "\0\0\xfe\xff", 4))
    return "UTF-32";
  if (starts_with (data, size, "\xff\xfe", 2) || starts_with (data, size, "\xfe\xff", 2))
    return "UTF-16";
  if (alternates_with_zeros (data, size, 1))
    return "UTF-16LE";
  return alternates_with_zeros (data, size, 0) ? "UTF-16BE" : NULL;
}

static GBytes *
recode (const char *data, gsize size, const char *encoding, GError **error)
{
  gsize taken = 0, length = 0;
  char *text = g_convert (data, (gssize) size, "UTF-8", encoding, &taken, &length, NULL);

  if (!text) {
    csx_fail (error, CSX_ERROR_SYNTAX, "byte %zu is not valid in %s text", taken, encoding);
    return NULL;
  }
  return g_bytes_new_take (text, length);
}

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
decode (CsxInput *self, GError **error)
{
  if (is_gzip (self->data, self->size) &&
      !replace_content (self, decompress (self->data, self->size, error), FALSE))
    return FALSE;

  const char *encoding = find_wide_encoding (self->data, self->size);
  if (encoding && !replace_content (self, recode (self->data, self->size, encoding, error), FALSE))
    return FALSE;
  self->recoded = encoding != NULL;

  while (starts_with (self->data, self->size, "\xef\xbb\xbf", 3)) {
    self->data += 3, self->size -= 3;
    self->recoded = TRUE;
  }
  return TRUE;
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
    return csx_fail (error, CSX_ERROR_LIMIT, "the file is over the limit of 4 GB");
  if (must_be_regular && status.st_size == 0)
    return replace_content (self, g_bytes_new_static ("", 0), FALSE);

  const gboolean whole = S_ISREG (status.st_mode) && status.st_size > 0 && !lseek (fd, 0, SEEK_CUR);
  g_autoptr (GMappedFile) map = whole ? g_mapped_file_new_from_fd (fd, FALSE, NULL) : NULL;
  if (whole && !map && (gsize) status.st_size > CSX_MAX_STREAM_SIZE)
    return csx_fail_with_errno (error, ENOMEM);

  GBytes *bytes = map ? g_mapped_file_get_bytes (map) : read_stream (fd, error);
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

void
csx_input_clear (CsxInput *self)
{
  replace_content (self, NULL, FALSE);
}

void
csx_input_release (const CsxInput *self, const char *start, const char *end)
{
  const gsize page = (gsize) getpagesize ();
  const char *first = start + (page - (guintptr) start % page) % page;

  if (self->mapped && end - first >= (gssize) page)
    madvise ((void *) first, (gsize) (end - first) / page * page, MADV_DONTNEED);
}
