#include "io/unpack.h"

#include "io/caps.h"
#include "io/fail.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#define STEP_SIZE ((gsize) 1 << 20)
#define SNIFF_SIZE 512
#define GZIP_WINDOW (MAX_WBITS + 16)

/* Room for STEP_SIZE more bytes. Large blocks grow in place, so small steps cost little. */
static gboolean
make_room (char **data, gsize size, GError **error)
{
  char *grown = g_try_realloc (*data, (size / STEP_SIZE + 2) * STEP_SIZE);

  if (!grown)
    return csx_fail_with_errno (error, ENOMEM);
  *data = grown;
  return TRUE;
}

GBytes *
csx_unpack_source (CsxSourceFunc func, gpointer source, GError **error)
{
  g_autofree char *data = NULL;

  for (gsize size = 0; size <= CSX_MAX_FILE_SIZE;) {
    if (!make_room (&data, size, error))
      return NULL;
    const gssize count = func (data + size, STEP_SIZE, source, error);
    if (count == 0)
      return g_bytes_new_take (g_steal_pointer (&data), size);
    if (count < 0)
      return NULL;
    size += (gsize) count;
  }
  csx_fail_too_large (error, "the stream");
  return NULL;
}

static gssize
read_descriptor (gpointer data, gsize size, gpointer fd, GError **error)
{
  gssize count;

  do
    count = read (*(const int *) fd, data, size);
  while (count < 0 && errno == EINTR);
  if (count < 0)
    csx_fail_with_errno (error, errno);
  return count;
}

GBytes *
csx_unpack_stream (int fd, GError **error)
{
  return csx_unpack_source (read_descriptor, &fd, error);
}

static gboolean
starts_with (const char *data, gsize size, const char *mark, gsize mark_size)
{
  return size >= mark_size && memcmp (data, mark, mark_size) == 0;
}

gboolean
csx_is_gzip (const char *data, gsize size)
{
  return starts_with (data, size, "\x1f\x8b\x08", 3);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (z_stream, inflateEnd)

GBytes *
csx_unpack_gzip (const char *packed, gsize packed_size, GError **error)
{
  g_auto (z_stream) zlib = { .next_in = (Bytef *) packed };
  g_autofree char *data = NULL;
  int result = inflateInit2 (&zlib, GZIP_WINDOW);

  for (gsize size = 0, left = packed_size; size <= CSX_MAX_FILE_SIZE;) {
    const uInt offered = (uInt) MIN (left, STEP_SIZE);
    if (!make_room (&data, size, error))
      return NULL;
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
    if (result == Z_STREAM_END && !csx_is_gzip ((const char *) zlib.next_in, left))
      return g_bytes_new_take (g_steal_pointer (&data), size);
    if (result == Z_STREAM_END)
      result = inflateReset (&zlib);
  }
  csx_fail_too_large (error, "the decompressed file");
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

const char *
csx_find_wide_encoding (const char *data, gsize size)
{
  if (starts_with (data, size, "\xff\xfe\0\0", 4) || starts_with (data, size, "\0\0\xfe\xff", 4))
    return "UTF-32";
  if (starts_with (data, size, "\xff\xfe", 2) || starts_with (data, size, "\xfe\xff", 2))
    return "UTF-16";
  if (alternates_with_zeros (data, size, 1))
    return "UTF-16LE";
  return alternates_with_zeros (data, size, 0) ? "UTF-16BE" : NULL;
}

GBytes *
csx_unpack_wide_text (const char *data, gsize size, const char *encoding, GError **error)
{
  gsize taken = 0, length = 0;
  char *text = g_convert (data, (gssize) size, "UTF-8", encoding, &taken, &length, NULL);

  if (!text) {
    csx_fail (error, CSX_ERROR_SYNTAX, "byte %zu is not valid in %s text", taken, encoding);
    return NULL;
  }
  return g_bytes_new_take (text, length);
}
