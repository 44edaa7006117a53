/* Reads from the slicers' own files which pieces of an object are not meant to be printed, and what
 * the pieces are called. Without these files, such pieces look like any solid. */

#include "3mf/reader.h"
#include "io/text.h"

static const char *const paths[] = {
  "Metadata/Slic3r_PE_model.config", /* PrusaSlicer and SuperSlicer */
  "Metadata/model_settings.config",  /* Bambu Studio and OrcaSlicer */
};

typedef struct {
  Csx3mfReader *reader;
  Csx3mfSettings *object; /* that is open */
  gboolean in_volume;
} Parser;

static Csx3mfRole
find_role (const char *type)
{
  if (!type || g_str_equal (type, "ModelPart") || g_str_equal (type, "normal_part"))
    return CSX_3MF_SOLID;
  return g_str_equal (type, "NegativeVolume") || g_str_equal (type, "negative_part")
             ? CSX_3MF_NEGATIVE
             : CSX_3MF_MODIFIER;
}

static void
read_metadata (const Parser *self, const CsxXmlTag *tag)
{
  Csx3mfVolume *volume = self->in_volume ? &csx_array_last (&self->object->volumes) : NULL;
  g_autofree char *key = csx_xml_dup (tag, "key"), *value = csx_xml_dup (tag, "value");

  if (!key || !value)
    return;
  if (g_str_equal (key, "name")) {
    char **name = volume ? &volume->name : &self->object->name;
    g_free (*name);
    *name = csx_text_decode (NULL, value, strlen (value));
  } else if (volume && g_str_equal (key, "volume_type")) {
    volume->role = find_role (value);
  } else if (volume && g_str_equal (key, "modifier") && g_str_equal (value, "1")) {
    volume->role = MAX (volume->role, CSX_3MF_MODIFIER);
  }
}

static gboolean
is_volume (const char *element)
{
  return g_str_equal (element, "volume") || g_str_equal (element, "part");
}

static void
on_start (const CsxXml *xml, const CsxXmlTag *tag, gpointer data, GError **error)
{
  Parser *self = data;

  if (g_str_equal (tag->name, "object")) {
    self->object = g_new0 (Csx3mfSettings, 1);
    self->in_volume = FALSE;
    g_hash_table_insert (self->reader->settings, GUINT_TO_POINTER (csx_3mf_get_index (tag, "id")),
                         self->object);
  } else if (self->object && is_volume (tag->name)) {
    g_autofree char *type = csx_xml_dup (tag, "subtype");
    csx_array_push (&self->object->volumes,
                    (Csx3mfVolume){ .role = find_role (type),
                                    .first = csx_3mf_get_index (tag, "firstid"),
                                    .last = csx_3mf_get_index (tag, "lastid"),
                                    .object = csx_3mf_get_index (tag, "id") });
    self->in_volume = TRUE;
  } else if (self->object && g_str_equal (tag->name, "metadata")) {
    read_metadata (self, tag);
  }
}

static void
on_end (const CsxXml *xml, const char *name, gpointer data, GError **error)
{
  Parser *self = data;

  if (g_str_equal (name, "object"))
    self->object = NULL;
  else if (is_volume (name))
    self->in_volume = FALSE;
}

void
csx_3mf_read_settings (Csx3mfReader *reader)
{
  static const CsxXmlHandlers handlers = { .start = on_start, .end = on_end };
  guint index;

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++) {
    g_autoptr (GError) error = NULL;
    if (csx_zip_find (reader->zip, paths[i], &index) &&
        !csx_3mf_parse_member (reader, index, &handlers, &(Parser){ .reader = reader }, &error))
      csx_report_add (reader->job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                      "modifier volumes may pass for solids: %s", error->message);
  }
}

void
csx_3mf_settings_free (Csx3mfSettings *self)
{
  csx_array_foreach (volume, &self->volumes)
    g_free (volume->name);
  csx_array_clear (&self->volumes);
  g_free (self->name);
  g_free (self);
}
