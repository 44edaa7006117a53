#include "io/buffer.h"
#include "io/text.h"
#include "model/material-private.h"
#include "model/report-private.h"
#include "obj/obj.h"
#include "obj/scanner.h"

#define COLOUR_DECIMALS 6
#define DIGEST_SIZE 8
#define LONGEST_STEM 200 /* bytes; most file systems take 255 */
#define SEAL_START "\n# Written by csx, "

/* A backslash would join the next line to this one, and a hash would start a comment. */
static char *
make_name (const char *name)
{
  return g_strstrip (g_strdelimit (csx_text_make_plain (name), "\\#", '_'));
}

void
csx_obj_add_name (GString *buffer, const char *keyword, const char *name)
{
  g_autofree char *plain = make_name (name);
  g_string_append_printf (buffer, "%s %s\n", keyword, *plain ? plain : "_");
}

void
csx_mtl_writer_init (CsxMtlWriter *self)
{
  *self = (CsxMtlWriter){ .names = g_hash_table_new (NULL, NULL),
                          .taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          .text = g_string_new (NULL) };
}

void
csx_mtl_writer_clear (CsxMtlWriter *self)
{
  g_hash_table_unref (self->names);
  g_hash_table_unref (self->taken);
  g_string_free (self->text, TRUE);
}

static char *
choose_name (CsxMtlWriter *self, const CsxMaterial *material)
{
  g_autofree char *wanted = make_name (!material        ? CSX_OBJ_DEFAULT_NAME
                                       : material->name ? material->name
                                                        : "colour");
  char *name = g_strdup (wanted);

  for (guint number = g_hash_table_size (self->taken) + 1;
       !*name || g_hash_table_contains (self->taken, name); number++) {
    g_free (name);
    name = g_strdup_printf ("%s_%u", wanted, number);
  }
  g_hash_table_add (self->taken, name);
  return name;
}

static void
define (GString *text, const char *name, const CsxMaterial *material)
{
  const CsxVec3 colour =
      material ? material->colour : csx_vec3 (CSX_DEFAULT_GREY, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY);

  g_string_append_printf (text, "%snewmtl %s\nKd", text->len ? "\n" : "", name);
  csx_buffer_add_numbers (text, (double[]){ colour.x, colour.y, colour.z }, 3, COLOUR_DECIMALS);
  if (material && material->opacity < 1)
    csx_buffer_add_numbers (g_string_append (text, "\nd"), &material->opacity, 1, COLOUR_DECIMALS);
  g_string_append_c (text, '\n');
  for (guint i = 0; material && material->statements && i < material->statements->len; i++) {
    g_autofree char *line = g_strstrip (csx_text_make_plain (material->statements->pdata[i]));
    if (csx_mtl_is_carried (line, strcspn (line, " ")) && !g_str_has_suffix (line, "\\"))
      g_string_append_printf (text, "%s\n", line);
  }
}

const char *
csx_mtl_writer_add (CsxMtlWriter *self, CsxMaterial *material)
{
  char *name = g_hash_table_lookup (self->names, material);

  if (!name) {
    name = choose_name (self, material);
    g_hash_table_insert (self->names, material, name);
    define (self->text, name, material);
  }
  return name;
}

const char *
csx_mtl_writer_use (CsxMtlWriter *self, CsxMaterial *material)
{
  if (!material && !self->current)
    return NULL;

  const char *name = csx_mtl_writer_add (self, material);
  return name == self->current ? NULL : (self->current = name);
}

static char *
make_digest (const char *data, gsize size)
{
  char *digest = g_compute_checksum_for_data (G_CHECKSUM_SHA1, (const guchar *) data, size);

  digest[DIGEST_SIZE] = '\0';
  return digest;
}

/* Named like the OBJ file, as far as other readers can follow that name. A name that had to be
 * changed, or that lacks the usual extension, gets a digest, or two files could share a library. */
static char *
name_library (const char *path)
{
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *stem = g_strdelimit (make_name (base), " \"", '_');
  char *dot = strrchr (stem, '.');
  const gboolean is_plain =
      g_str_equal (stem, base) && dot && g_ascii_strcasecmp (dot, ".obj") == 0;

  if (dot && dot > stem)
    *dot = '\0';
  if (is_plain)
    return g_strconcat (stem, ".mtl", NULL);

  g_autofree char *digest = make_digest (base, strlen (base));
  csx_text_shorten (stem, LONGEST_STEM);
  return g_strdup_printf ("%s-%s.mtl", stem, digest);
}

/* The last line of a library that holds nothing but the materials of its OBJ file. */
static char *
make_seal (const char *data, gsize size)
{
  g_autofree char *digest = make_digest (data, size);
  return g_strdup_printf (SEAL_START "%s\n", digest);
}

static gboolean
is_sealed (const CsxInput *library)
{
  const gsize length = strlen (SEAL_START "\n") + DIGEST_SIZE;

  if (library->size < length)
    return FALSE;

  g_autofree char *seal = make_seal (library->data, library->size - length);
  return memcmp (library->data + library->size - length, seal, length) == 0;
}

/* An earlier library of that name may serve other files, or hold materials that are not in use now.
 * Unless it is ours and untouched, those that we do not define stay, to the letter. */
static void
keep_other_materials (CsxMtlWriter *self, const char *path)
{
  g_auto (CsxInput) old = { 0 };

  if (!csx_input_open_regular (&old, path, NULL) || is_sealed (&old))
    return;

  g_auto (CsxObjScanner) scanner = csx_obj_scanner (&old);
  gboolean keeps = FALSE;
  for (const char *start = old.data; csx_obj_next (&scanner); start = scanner.next) {
    if (csx_obj_is_in_any_case (&scanner, "newmtl")) {
      g_autofree char *name = csx_obj_read_name (&scanner, NULL);
      keeps = !g_hash_table_contains (self->taken, name);
      g_string_append (self->text, keeps && *start != '\n' && *start != '\r' ? "\n" : "");
    }
    if (keeps)
      g_string_append_len (self->text, start, scanner.next - start);
  }
}

static gboolean
write_library (CsxMtlWriter *self, CsxOutput *output, const char *name, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (csx_output_get_path (output));
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *seal = make_seal (self->text->str, self->text->len);
  CsxOutput *library = csx_output_open_companion (output, path, error);
  const gsize own_size = self->text->len;

  if (!library)
    return FALSE;
  keep_other_materials (self, path);
  if (self->text->len == own_size)
    g_string_append (self->text, seal);
  csx_output_flush (library, self->text);
  return TRUE;
}

gboolean
csx_mtl_writer_finish (CsxMtlWriter *self, const CsxExport *export, GError **error)
{
  const char *path = csx_output_get_path (export->output);
  g_autoptr (GString) head = g_string_new ("# Written by csx\n");

  if (self->needs_default && self->text->len > 0)
    csx_mtl_writer_add (self, NULL);
  if (export->unit)
    g_string_append_printf (head, CSX_OBJ_UNIT_MARK "%s\n", csx_unit_get_symbol (export->unit));
  if (self->text->len > 0 && !path) {
    csx_report_add (export->job->report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                    "the colours, since a stream has no place for an MTL file");
  } else if (self->text->len > 0) {
    g_autofree char *name = name_library (path);
    if (!write_library (self, export->output, name, error))
      return FALSE;
    csx_obj_add_name (head, "mtllib", name);
  }
  csx_output_flush (export->output, head);
  return TRUE;
}
