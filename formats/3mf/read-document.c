/* Reads the resources and the build of one model in a 3MF archive. */

#include "3mf/reader.h"
#include "io/fail.h"
#include "io/number.h"
#include "io/text.h"

#include <string.h>

typedef struct {
  Csx3mfReader *reader;
  Csx3mfDocument *document;
  const CsxXml *xml;
  Csx3mfObject *object;   /* that is open */
  Csx3mfPalette *palette; /* likewise */
  guint32 group, colour;  /* of the object */
} Parser;

/* Whether the value is just @count finite numbers. */
static gboolean
parse_numbers (CsxXmlAttribute attribute, double *numbers, gsize count)
{
  const char *p = attribute.start;

  for (gsize i = 0; p && i <= count; i++) {
    const char *word = p;
    while (word < attribute.end && g_ascii_isspace (*word))
      word++;
    if (i == count)
      return word == attribute.end;
    p = i == 0 || word > p ? csx_parse_number (word, attribute.end, &numbers[i]) : NULL;
    p = p && isfinite (numbers[i]) ? p : NULL;
  }
  return FALSE;
}

guint32
csx_3mf_get_index (const CsxXmlTag *tag, const char *name)
{
  double value;

  return parse_numbers (csx_xml_find (tag, name), &value, 1) && value >= 0 &&
                 value < CSX_NO_INDEX && value == (guint32) value
             ? (guint32) value
             : CSX_NO_INDEX;
}

static char *
get_name (const CsxXmlTag *tag, const char *attribute)
{
  const CsxXmlAttribute name = csx_xml_find (tag, attribute);
  return name.start ? csx_text_decode (NULL, name.start, (gsize) (name.end - name.start)) : NULL;
}

static gboolean
fail_here (const Parser *self, GError **error, const char *fault)
{
  return csx_fail (error, CSX_ERROR_SYNTAX, "line %d: %s", csx_xml_get_line (self->xml), fault);
}

static void
spoil_object (const Parser *self, const char *fault)
{
  if (!self->object->fault)
    self->object->fault = g_strdup_printf ("line %d: %s", csx_xml_get_line (self->xml), fault);
}

static void
read_model (Parser *self, const CsxXmlTag *tag, GError **error)
{
  g_autofree char *unit = csx_xml_dup (tag, "unit");
  g_autofree char *required = csx_xml_dup (tag, "requiredextensions");
  g_auto (GStrv) prefixes = g_strsplit (required ? required : "", " ", -1);

  self->document->unit = unit ? csx_3mf_find_unit (unit) : CSX_UNIT_MILLIMETRE;
  if (!self->document->unit)
    csx_fail (error, CSX_ERROR_SYNTAX, "\"%.40s\" is no unit of 3MF", unit);
  for (char **prefix = prefixes; *prefix && !*error; prefix++) {
    const char *uri = csx_xml_find_namespace (tag, *prefix);
    if (**prefix && g_strcmp0 (uri, CSX_3MF_MATERIALS) && g_strcmp0 (uri, CSX_3MF_PRODUCTION))
      csx_fail (error, CSX_ERROR_FORMAT, "it requires the extension %.200s, which csx lacks",
                uri ? uri : *prefix);
  }
}

static gboolean
add_resource (const Parser *self, GHashTable *table, guint32 id, gpointer resource, GError **error)
{
  if (g_hash_table_insert (table, GUINT_TO_POINTER (id), resource) && id != CSX_NO_INDEX)
    return TRUE;
  return fail_here (self, error, "a resource needs an id of its own");
}

static void
read_palette (Parser *self, const CsxXmlTag *tag, GError **error)
{
  self->palette = g_new0 (Csx3mfPalette, 1);
  if (g_str_equal (tag->name, "basematerials"))
    self->palette->materials = g_ptr_array_new_with_free_func (g_object_unref);
  add_resource (self, self->document->palettes, csx_3mf_get_index (tag, "id"), self->palette,
                error);
}

static gboolean
parse_colour (CsxXmlAttribute text, guint32 *colour)
{
  const gssize length = text.end - text.start;

  if (length != strlen ("#RRGGBB") && length != strlen ("#RRGGBBAA"))
    return FALSE;
  *colour = 0;
  for (gssize i = 1; i < (gssize) strlen ("#RRGGBBAA"); i++) {
    if (i < length && !g_ascii_isxdigit (text.start[i]))
      return FALSE;
    *colour = *colour << 4 | (guint32) g_ascii_xdigit_value (i < length ? text.start[i] : 'F');
  }
  return text.start[0] == '#';
}

static void
read_colour (Parser *self, const CsxXmlTag *tag, GError **error)
{
  GPtrArray *materials = self->palette->materials;
  guint32 colour = CSX_3MF_GREY;

  if (!parse_colour (csx_xml_find (tag, materials ? "displaycolor" : "color"), &colour)) {
    self->reader->n_bad_colours++;
    colour = CSX_3MF_GREY;
  }
  csx_array_push (&self->palette->colours, colour);
  if (materials) {
    g_autofree char *name = get_name (tag, "name");
    g_ptr_array_add (materials, csx_3mf_make_material (name, colour));
  }
}

static void
read_object (Parser *self, const CsxXmlTag *tag, GError **error)
{
  g_autofree char *type = csx_xml_dup (tag, "type");

  self->object = g_new0 (Csx3mfObject, 1);
  self->object->id = csx_3mf_get_index (tag, "id");
  self->object->name = get_name (tag, "name");
  self->object->is_aid = type && (strstr (type, "support") || g_str_equal (type, "other"));
  self->group = csx_3mf_get_index (tag, "pid");
  self->colour = csx_3mf_get_index (tag, "pindex");
  add_resource (self, self->document->objects, self->object->id, self->object, error);
}

static void
read_vertex (Parser *self, const CsxXmlTag *tag, GError **error)
{
  CsxVec3 p;

  if (parse_numbers (csx_xml_find (tag, "x"), &p.x, 1) &&
      parse_numbers (csx_xml_find (tag, "y"), &p.y, 1) &&
      parse_numbers (csx_xml_find (tag, "z"), &p.z, 1))
    csx_array_push (&self->object->vertices, p);
  else
    spoil_object (self, "a vertex needs three finite numbers, with decimal points");
}

static guint32
get_index_or (const CsxXmlTag *tag, const char *name, guint32 otherwise)
{
  const guint32 index = tag->n_attributes > 3 ? csx_3mf_get_index (tag, name) : CSX_NO_INDEX;
  return index != CSX_NO_INDEX ? index : otherwise;
}

static void
colour_triangle (const Parser *self, const CsxXmlTag *tag, Csx3mfTriangle *triangle)
{
  const guint32 own = get_index_or (tag, "p1", CSX_NO_INDEX);
  const guint32 group = own != CSX_NO_INDEX ? get_index_or (tag, "pid", self->group) : self->group;

  if (group == CSX_NO_INDEX)
    return;

  const Csx3mfPalette *palette =
      g_hash_table_lookup (self->document->palettes, GUINT_TO_POINTER (group));
  guint32 *colours = triangle->colours;
  colours[0] = own != CSX_NO_INDEX ? own : self->colour != CSX_NO_INDEX ? self->colour : 0;
  colours[1] = get_index_or (tag, "p2", colours[0]);
  colours[2] = get_index_or (tag, "p3", colours[0]);
  if (palette && MAX (colours[0], MAX (colours[1], colours[2])) < palette->colours.len)
    triangle->palette = palette;
  else
    self->reader->n_textured++;
}

static void
read_triangle (Parser *self, const CsxXmlTag *tag, GError **error)
{
  Csx3mfTriangle triangle = { .corners = { csx_3mf_get_index (tag, "v1"),
                                           csx_3mf_get_index (tag, "v2"),
                                           csx_3mf_get_index (tag, "v3") } };
  const guint32 *corners = triangle.corners;

  if (MAX (corners[0], MAX (corners[1], corners[2])) >= self->object->vertices.len) {
    spoil_object (self, "a triangle names a vertex that is missing");
    return;
  }
  colour_triangle (self, tag, &triangle);
  self->reader->n_painted +=
      tag->n_attributes > 3 &&
      (csx_xml_find (tag, "paint_color").start || csx_xml_find (tag, "mmu_segmentation").start);
  csx_array_push (&self->object->triangles, triangle);
}

static void
read_reference (Parser *self, const CsxXmlTag *tag, GError **error)
{
  const CsxXmlAttribute transform = csx_xml_find (tag, "transform");
  Csx3mfReference reference = { .object = csx_3mf_get_index (tag, "objectid"),
                                .line = csx_xml_get_line (self->xml) };
  double n[12] = { 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0 };

  /* One that cannot be read is left flat, which loses the reference. */
  if (transform.start == transform.end || parse_numbers (transform, n, G_N_ELEMENTS (n)))
    reference.transform = (CsxTransform){
      { n[0], n[1], n[2] }, { n[3], n[4], n[5] }, { n[6], n[7], n[8] }, { n[9], n[10], n[11] }
    };
  reference.label = get_name (tag, "partnumber");
  reference.path = csx_xml_dup (tag, "path");
  csx_array_push (self->object ? &self->object->components : &self->document->items, reference);
}

static void
read_foreign_shape (Parser *self, const CsxXmlTag *tag, GError **error)
{
  g_autofree char *fault = g_strdup_printf ("csx does not read <%s>", tag->name);
  spoil_object (self, fault);
}

typedef enum {
  OUTSIDE,
  IN_OBJECT,
  IN_PALETTE
} Place;

static const struct {
  const char *name;
  Place place;
  void (*read) (Parser *self, const CsxXmlTag *tag, GError **error);
} elements[] = {
  { "triangle", IN_OBJECT, read_triangle },
  { "vertex", IN_OBJECT, read_vertex },
  { "color", IN_PALETTE, read_colour },
  { "base", IN_PALETTE, read_colour },
  { "component", IN_OBJECT, read_reference },
  { "beamlattice", IN_OBJECT, read_foreign_shape },
  { "booleanshape", IN_OBJECT, read_foreign_shape },
  { "displacementmesh", IN_OBJECT, read_foreign_shape },
  { "levelset", IN_OBJECT, read_foreign_shape },
  { "item", OUTSIDE, read_reference },
  { "object", OUTSIDE, read_object },
  { "basematerials", OUTSIDE, read_palette },
  { "colorgroup", OUTSIDE, read_palette },
  { "model", OUTSIDE, read_model },
};

static void
on_start (const CsxXml *xml, const CsxXmlTag *tag, gpointer data, GError **error)
{
  Parser *self = data;
  const Place place = self->object ? IN_OBJECT : self->palette ? IN_PALETTE : OUTSIDE;

  self->xml = xml;
  for (gsize i = 0; i < G_N_ELEMENTS (elements); i++)
    if (elements[i].place == place && g_str_equal (tag->name, elements[i].name)) {
      elements[i].read (self, tag, error);
      return;
    }
}

static void
on_end (const CsxXml *xml, const char *name, gpointer data, GError **error)
{
  Parser *self = data;

  if (self->object && g_str_equal (name, "object")) {
    self->object = NULL;
    g_cancellable_set_error_if_cancelled (self->reader->job->cancellable, error);
  } else if (self->palette &&
             (g_str_equal (name, "basematerials") || g_str_equal (name, "colorgroup"))) {
    self->palette = NULL;
  }
}

static void
clear_references (Csx3mfReferences *references)
{
  csx_array_foreach (reference, references) {
    g_free (reference->path);
    g_free (reference->label);
  }
  csx_array_clear (references);
}

static void
free_object (gpointer data)
{
  Csx3mfObject *object = data;

  g_free (object->name);
  g_free (object->fault);
  g_free (object->numbers);
  csx_array_clear (&object->vertices);
  csx_array_clear (&object->triangles);
  clear_references (&object->components);
  g_clear_object (&object->node);
  g_free (object);
}

static void
free_palette (gpointer data)
{
  Csx3mfPalette *palette = data;

  csx_array_clear (&palette->colours);
  g_clear_pointer (&palette->materials, g_ptr_array_unref);
  g_free (palette);
}

void
csx_3mf_document_free (Csx3mfDocument *self)
{
  g_hash_table_unref (self->objects);
  g_hash_table_unref (self->palettes);
  clear_references (&self->items);
  g_free (self);
}

Csx3mfDocument *
csx_3mf_read_document (Csx3mfReader *reader, guint index, GError **error)
{
  static const CsxXmlHandlers handlers = { .start = on_start, .end = on_end };
  Csx3mfDocument *document = g_new (Csx3mfDocument, 1);
  Parser parser = { .reader = reader, .document = document };

  *document =
      (Csx3mfDocument){ .path = csx_zip_get_name (reader->zip, index),
                        .objects = g_hash_table_new_full (NULL, NULL, NULL, free_object),
                        .palettes = g_hash_table_new_full (NULL, NULL, NULL, free_palette) };
  g_hash_table_insert (reader->documents, GUINT_TO_POINTER (index), document);
  if (!csx_3mf_parse_member (reader, index, &handlers, &parser, error))
    return NULL;
  if (!document->unit)
    csx_fail (error, CSX_ERROR_SYNTAX, "%s: it holds no <model>", document->path);
  return document->unit ? document : NULL;
}
