/* Reads the package of a 3MF file, and tells what was not used. */

#include "3mf/reader.h"
#include "io/fail.h"

#include <string.h>

/* The names of the members stand at the end of an archive. */
#define DIRECTORY_REACH ((gsize) 1 << 20)

gboolean
csx_3mf_recognise (const CsxInput *input)
{
  const gsize size = MIN (input->size, DIRECTORY_REACH);
  const char *tail = input->data + input->size - size;

  return csx_is_zip (input->data, input->size) &&
         memmem (tail, size, ".model", strlen (".model")) &&
         memmem (tail, size, ".rels", strlen (".rels"));
}

gboolean
csx_3mf_parse_member (Csx3mfReader *self, guint index, const CsxXmlHandlers *handlers,
                      gpointer data, GError **error)
{
  g_auto (CsxInput) input = { 0 };

  if (!csx_zip_open_member (self->zip, index, &input, error))
    return FALSE;
  if (csx_xml_stream (&input, handlers, data, error))
    return TRUE;
  g_prefix_error (error, "%s: ", csx_zip_get_name (self->zip, index));
  return FALSE;
}

gboolean
csx_3mf_find_member (const Csx3mfReader *self, const char *path, guint *index)
{
  g_autofree char *unescaped = g_uri_unescape_string (path, NULL);

  return csx_zip_find (self->zip, path, index) ||
         (unescaped && csx_zip_find (self->zip, unescaped, index));
}

static void
find_target (const CsxXml *xml, const CsxXmlTag *tag, gpointer data, GError **error)
{
  g_autofree char *type = csx_xml_dup (tag, "Type");
  char **target = data;

  if (!*target && g_strcmp0 (type, CSX_3MF_MODEL_RELATION) == 0)
    *target = csx_xml_dup (tag, "Target");
}

static gboolean
read_root (Csx3mfReader *self, GError **error)
{
  static const CsxXmlHandlers handlers = { .start = find_target };
  g_autofree char *target = NULL;
  guint index;

  if (csx_zip_find (self->zip, CSX_3MF_RELATIONS_PATH, &index) &&
      !csx_3mf_parse_member (self, index, &handlers, &target, error))
    return FALSE;

  const char *path = target ? target : CSX_3MF_USUAL_PATH;
  if (!csx_3mf_find_member (self, path, &index))
    return csx_fail (error, CSX_ERROR_SYNTAX, "the archive lacks its model, \"%.200s\"", path);
  self->root = csx_3mf_read_document (self, index, error);
  return self->root != NULL;
}

static void
report_counts (const Csx3mfReader *self)
{
  const struct {
    guint64 count;
    CsxNoteKind kind;
    const char *what;
  } counts[] = {
    { self->n_modifiers, CSX_NOTE_WARNING, "a slicer's modifier volumes, which are kept hidden" },
    { self->n_negatives, CSX_NOTE_LOST,
      "the hollows of a slicer's negative volumes, which are kept hidden and not taken away" },
    { self->n_aids, CSX_NOTE_WARNING, "supports and other aids, which are kept hidden" },
    { self->n_painted, CSX_NOTE_SKIPPED, "a slicer's paint, on triangles" },
    { self->n_textured, CSX_NOTE_SKIPPED,
      "textures, mixed materials and colours that are missing, on triangles" },
    { self->n_bad_colours, CSX_NOTE_REPAIRED, "colours that cannot be read, and are now grey" },
    { self->n_blended, CSX_NOTE_APPROXIMATED,
      "corners that took the colour of another at their vertex" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    if (counts[i].count > 0)
      csx_report_add (self->job->report, counts[i].kind, NULL, NULL, (double) counts[i].count,
                      "%s: %" G_GUINT64_FORMAT, counts[i].what, counts[i].count);
}

static void
reader_clear (Csx3mfReader *self)
{
  g_hash_table_unref (self->documents);
  g_hash_table_unref (self->settings);
  g_hash_table_unref (self->colours);
  g_clear_pointer (&self->zip, csx_zip_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Csx3mfReader, reader_clear)

CsxModel *
csx_3mf_read (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (Csx3mfReader) self = {
    .job = job,
    .zip = csx_zip_open (input->data, input->size, error),
    .documents = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) csx_3mf_document_free),
    .settings = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) csx_3mf_settings_free),
    .colours = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref),
  };

  if (!self.zip || !read_root (&self, error))
    return NULL;
  csx_3mf_read_settings (&self);

  CsxModel *model = csx_3mf_build (&self, error);
  if (model)
    report_counts (&self);
  return model;
}
