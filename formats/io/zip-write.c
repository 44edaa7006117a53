/* libzip lays out the archive, but is handed members that are already packed: it would pack them in
 * one thread, which takes several times as long as all the rest of a conversion. As in pigz, each
 * block is deflated on its own and ends on a byte, so that the blocks join into one stream. */

#include "io/fail.h"
#include "io/libzip.h"
#include "io/zip.h"

#include <string.h>
#include <zlib.h>

/* Higher levels take three times as long on the text of a mesh, and save a sixth. */
#define PACKING_LEVEL 2
#define DEFAULT_MEMORY_LEVEL 8
#define FLUSH_MARK_SIZE 16          /* at most, beyond deflateBound() */
#define FIRST_DOS_DATE (1 << 5 | 1) /* 1 January 1980 */
#define COPY_SIZE ((gsize) 1 << 16)

typedef struct {
  guchar *data;
  gsize size, unpacked_size;
  uLong checksum;
} Block;

typedef struct {
  char *name;
  Block *blocks;
  gsize n_blocks;
  gsize next_block, next_byte; /* for libzip to read */
} Member;

struct _CsxZipWriter {
  GPtrArray *members;
};

static void
free_member (gpointer data)
{
  Member *member = data;

  for (gsize i = 0; i < member->n_blocks; i++)
    g_free (member->blocks[i].data);
  g_free (member->blocks);
  g_free (member->name);
  g_free (member);
}

CsxZipWriter *
csx_zip_writer_new (void)
{
  CsxZipWriter *self = g_new (CsxZipWriter, 1);

  self->members = g_ptr_array_new_with_free_func (free_member);
  return self;
}

void
csx_zip_writer_free (CsxZipWriter *self)
{
  g_ptr_array_unref (self->members);
  g_free (self);
}

static voidpf
allocate (voidpf data, uInt count, uInt size)
{
  return g_malloc_n (count, size);
}

static void
release (voidpf data, voidpf memory)
{
  g_free (memory);
}

/* Given memory and room for its output, zlib cannot fail. */
static Block
pack (const char *data, gsize size, gboolean is_last)
{
  z_stream zlib = { .zalloc = allocate, .zfree = release };

  deflateInit2 (&zlib, PACKING_LEVEL, Z_DEFLATED, -MAX_WBITS, DEFAULT_MEMORY_LEVEL,
                Z_DEFAULT_STRATEGY);

  const gsize room = deflateBound (&zlib, size) + FLUSH_MARK_SIZE;
  guchar *packed = g_malloc (room);
  zlib.next_in = (Bytef *) data;
  zlib.avail_in = (uInt) size;
  zlib.next_out = packed;
  zlib.avail_out = (uInt) room;
  deflate (&zlib, is_last ? Z_FINISH : Z_SYNC_FLUSH);
  deflateEnd (&zlib);
  return (Block){ .data = g_realloc (packed, zlib.total_out),
                  .size = zlib.total_out,
                  .unpacked_size = size,
                  .checksum = crc32_z (0, (const Bytef *) data, size) };
}

static Member *
add_member (CsxZipWriter *self, const char *name, gsize n_blocks)
{
  Member *member = g_new (Member, 1);

  *member =
      (Member){ .name = g_strdup (name), .blocks = g_new0 (Block, n_blocks), .n_blocks = n_blocks };
  g_ptr_array_add (self->members, member);
  return member;
}

void
csx_zip_writer_add (CsxZipWriter *self, const char *name, const char *data, gsize size)
{
  add_member (self, name, 1)->blocks[0] = pack (data, size, TRUE);
}

typedef struct {
  Member *member;
  CsxBlockFunc func;
  gconstpointer data;
} Packing;

static void
make_block (gsize index, guint worker, gpointer data)
{
  const Packing *packing = data;
  g_autoptr (GString) text = g_string_new (NULL);

  packing->func (index, text, packing->data);
  packing->member->blocks[index] =
      pack (text->str, text->len, index + 1 == packing->member->n_blocks);
}

void
csx_zip_writer_add_blocks (CsxZipWriter *self, const char *name, gsize count, CsxCrew *crew,
                           CsxBlockFunc func, gconstpointer data)
{
  if (count == 0)
    csx_zip_writer_add (self, name, "", 0);
  else
    csx_crew_run (crew, count, make_block,
                  &(Packing){ add_member (self, name, count), func, data });
}

static void
describe (const Member *member, zip_stat_t *status)
{
  *status = (zip_stat_t){ .valid = ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_COMP_METHOD |
                                   ZIP_STAT_CRC,
                          .comp_method = ZIP_CM_DEFLATE };
  for (gsize i = 0; i < member->n_blocks; i++) {
    const Block *block = &member->blocks[i];
    status->size += block->unpacked_size;
    status->comp_size += block->size;
    status->crc =
        (zip_uint32_t) crc32_combine (status->crc, block->checksum, (z_off_t) block->unpacked_size);
  }
}

static gsize
copy_packed (Member *member, void *out, gsize room)
{
  if (member->next_block == member->n_blocks)
    return 0;

  const Block *block = &member->blocks[member->next_block];
  const gsize count = MIN (room, block->size - member->next_byte);
  memcpy (out, block->data + member->next_byte, count);
  member->next_byte = (member->next_byte + count) % block->size;
  member->next_block += member->next_byte == 0;
  return count;
}

static zip_int64_t
serve_member (void *state, void *data, zip_uint64_t length, zip_source_cmd_t command)
{
  Member *member = state;

  switch (command) {
  case ZIP_SOURCE_SUPPORTS:
    return ZIP_SOURCE_SUPPORTS_READABLE;
  case ZIP_SOURCE_OPEN:
    member->next_block = member->next_byte = 0;
    return 0;
  case ZIP_SOURCE_READ:
    return (zip_int64_t) copy_packed (member, data, length);
  case ZIP_SOURCE_STAT:
    describe (member, data);
    return sizeof (zip_stat_t);
  default:
    return 0;
  }
}

static gboolean
list_member (const CsxLibzip *library, zip_t *archive, Member *member)
{
  zip_source_t *source = library->zip_source_function_create (serve_member, member, NULL);
  const zip_int64_t index =
      source ? library->zip_file_add (archive, member->name, source, ZIP_FL_ENC_UTF_8) : -1;

  if (index < 0)
    library->zip_source_free (source);
  return index >= 0 &&
         library->zip_file_set_dostime (archive, (zip_uint64_t) index, 0, FIRST_DOS_DATE, 0) == 0;
}

static gboolean
lay_out (const CsxZipWriter *self, const CsxLibzip *library, zip_source_t *memory)
{
  zip_t *archive = library->zip_open_from_source (memory, ZIP_TRUNCATE, NULL);
  gboolean sound = TRUE;

  if (!archive)
    return FALSE;
  library->zip_source_keep (memory);
  for (guint i = 0; sound && i < self->members->len; i++)
    sound = list_member (library, archive, self->members->pdata[i]);
  if (sound && library->zip_close (archive) == 0)
    return TRUE;
  library->zip_discard (archive);
  return FALSE;
}

static gboolean
copy_out (const CsxLibzip *library, zip_source_t *memory, CsxOutput *output)
{
  g_autofree char *buffer = g_malloc (COPY_SIZE);
  zip_int64_t count;

  if (library->zip_source_open (memory) != 0)
    return FALSE;
  while ((count = library->zip_source_read (memory, buffer, COPY_SIZE)) > 0)
    csx_output_write (output, buffer, (gsize) count);
  library->zip_source_close (memory);
  return count == 0;
}

/* The archive is made in memory, since libzip seeks and the output may be a pipe. */
gboolean
csx_zip_writer_finish (CsxZipWriter *self, CsxOutput *output, GError **error)
{
  const CsxLibzip *library = csx_libzip_get (error);

  if (!library)
    return FALSE;

  zip_source_t *memory = library->zip_source_buffer_create (NULL, 0, FALSE, NULL);
  const gboolean done =
      memory && lay_out (self, library, memory) && copy_out (library, memory, output);
  library->zip_source_free (memory);
  return done || csx_fail (error, CSX_ERROR_LIMIT, "there is no memory for the ZIP archive");
}
