/* Writes 3MF: the tree of objects, and the package around it. */

#include "3mf/writer.h"
#include "bodies.h"
#include "io/buffer.h"
#include "io/zip.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/report-private.h"

#include <float.h>

#define XML_HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define PACKAGE "http://schemas.openxmlformats.org/package/2006/"

static const char content_types[] =
    XML_HEAD "<Types xmlns=\"" PACKAGE "content-types\">\n"
             "<Default Extension=\"rels\" "
             "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\n"
             "<Default Extension=\"model\" "
             "ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/>\n"
             "</Types>\n";

static const char relations[] =
    XML_HEAD "<Relationships xmlns=\"" PACKAGE "relationships\">\n"
             "<Relationship Id=\"model\" Target=\"/" CSX_3MF_USUAL_PATH "\" "
             "Type=\"" CSX_3MF_MODEL_RELATION "\"/>\n"
             "</Relationships>\n";

/* What an object is made for. A component cannot colour its object, and many programs turn one
 * that is mirrored inside out, so each such variant of a node is an object of its own. */
typedef struct {
  CsxNode *node;
  CsxMaterial *material;
  gboolean mirrored; /* x is negated */
} Variant;

static guint32 plan_object (Csx3mfWriter *self, Variant variant, const char *name);

/* Products of rotations leave crumbs such as 1e-61, and assimp refuses a number that is too small
 * for single precision. */
static CsxVec3
drop_crumbs (CsxVec3 row)
{
  const double least = MAX (DBL_EPSILON * csx_vec3_length (row), FLT_MIN);

  return csx_vec3 (fabs (row.x) < least ? 0 : row.x, fabs (row.y) < least ? 0 : row.y,
                   fabs (row.z) < least ? 0 : row.z);
}

static void
add_transform (GString *text, const CsxTransform *map, double scale)
{
  const CsxVec3 rows[] = { map->x, map->y, map->z, csx_vec3_scale (map->origin, scale) };

  if (csx_transform_is_identity (map))
    return;

  const gsize start = g_string_append (text, " transform=")->len;
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    csx_buffer_add_vec3 (text, drop_crumbs (rows[i]), CSX_ALL_DECIMALS);
  g_string_append_c (text, '"')->str[start] = '"';
}

/* Plans the object that a child of a group shows, and appends to @list the @element that places it.
 * Instances and groups of one become part of its transform, and lend it their names. */
static void
place_child (Csx3mfWriter *self, Variant child, const char *element, GString *list)
{
  const char *name = NULL, *label = NULL;
  CsxTransform map;

  csx_transform_init_scale (&map, child.mirrored ? -1 : 1, 1, 1);
  for (;;) {
    child.material = child.node->material ? child.node->material : child.material;
    label = child.node->name && CSX_IS_INSTANCE (child.node) ? child.node->name : label;
    name = child.node->name && !CSX_IS_INSTANCE (child.node) ? child.node->name : name;
    if (CSX_IS_INSTANCE (child.node)) {
      const CsxTransform outer = map;
      csx_transform_compose (&outer, &CSX_INSTANCE (child.node)->transform, &map);
      child.node = CSX_INSTANCE (child.node)->definition;
    } else if (CSX_IS_GROUP (child.node) && CSX_GROUP (child.node)->children->len == 1) {
      child.node = CSX_GROUP (child.node)->children->pdata[0];
    } else {
      break;
    }
  }
  child.mirrored = csx_transform_determinant (&map) < 0;
  map.x = csx_vec3_scale (map.x, child.mirrored ? -1 : 1);

  g_string_append_printf (list, "<%s objectid=\"%u\"", element, plan_object (self, child, name));
  if (g_str_equal (element, "item"))
    csx_3mf_add_text (list, "partnumber", label);
  add_transform (list, &map, self->scale);
  g_string_append (list, "/>\n");
}

static GString *
place_children (Csx3mfWriter *self, Variant group, const char *element)
{
  const GPtrArray *children = CSX_GROUP (group.node)->children;
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < children->len; i++)
    place_child (self, (Variant){ children->pdata[i], group.material, group.mirrored }, element,
                 list);
  return list;
}

static guint32
plan_group (Csx3mfWriter *self, Variant group, const char *name)
{
  g_autoptr (GString) components = place_children (self, group, "component");
  GString *text = self->plan.text;

  g_string_append_printf (text, "<object id=\"%u\" type=\"model\"", ++self->last_id);
  csx_3mf_add_text (text, "name", name);
  g_string_append_printf (text, ">\n<components>\n%s</components>\n</object>\n", components->str);
  return self->last_id;
}

static gboolean
inherits_material (const CsxMesh *skin)
{
  for (guint32 i = 0; i < skin->n_parts && !skin->colours; i++)
    if (!skin->parts[i].material)
      return TRUE;
  return FALSE;
}

static guint32
plan_object (Csx3mfWriter *self, Variant variant, const char *name)
{
  CsxMesh *skin = CSX_IS_MESH (variant.node) ? CSX_MESH (variant.node) : NULL;

  if (skin && !inherits_material (skin))
    variant.material = NULL;

  g_autofree char *key = g_strdup_printf ("%p %p %d", (void *) variant.node,
                                          (void *) variant.material, variant.mirrored);
  guint32 id = GPOINTER_TO_UINT (g_hash_table_lookup (self->objects, key));
  if (!id) {
    id = skin ? csx_3mf_plan_skin (self, skin, name, variant.material, variant.mirrored)
              : plan_group (self, variant, name);
    g_hash_table_insert (self->objects, g_steal_pointer (&key), GUINT_TO_POINTER (id));
  }
  return id;
}

static void
plan_model (Csx3mfWriter *self, CsxModel *bodies, const char *unit)
{
  CsxNode *root = CSX_NODE (bodies->root);
  GString *text = self->plan.text;

  g_string_append_printf (text,
                          XML_HEAD "<model unit=\"%s\" xmlns=\"" CSX_3MF_CORE
                                   "\" xmlns:m=\"" CSX_3MF_MATERIALS "\">\n"
                                   "<metadata name=\"Application\">csx</metadata>\n<resources>\n",
                          unit);
  csx_3mf_plan_materials (self, bodies);

  g_autoptr (GString) items =
      place_children (self, (Variant){ root, root->material, FALSE }, "item");
  g_string_append_printf (text, "</resources>\n<build>\n%s</build>\n</model>\n", items->str);
}

static void
warn_of_faults (const Csx3mfWriter *self)
{
  if (self->n_open > 0)
    csx_report_add (self->report, CSX_NOTE_WARNING, NULL, NULL, self->n_open,
                    "open meshes were written as surfaces, which slicers refuse: %u; leave them "
                    "out with --exclude, or write STL",
                    self->n_open);
  if (self->n_branches > 0)
    csx_report_add (self->report, CSX_NOTE_WARNING, NULL, NULL, self->n_branches,
                    "edges with more than two triangles, which 3MF forbids in a solid: %u",
                    self->n_branches);
}

static void
writer_clear (Csx3mfWriter *self)
{
  csx_plan_clear (&self->plan);
  g_hash_table_unref (self->objects);
  g_hash_table_unref (self->materials);
  csx_array_clear (&self->shapes);
  csx_array_clear (&self->patches);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Csx3mfWriter, writer_clear)

gboolean
csx_3mf_write (const CsxExport *export, GError **error)
{
  g_autoptr (CsxModel) bodies = csx_gather_bodies (export, CSX_BODIES_JOIN_PATCHES, "3MF", error);
  if (!bodies)
    return FALSE;

  const CsxUnit unit = csx_3mf_name_unit (export->unit) ? export->unit : CSX_UNIT_MILLIMETRE;
  g_auto (Csx3mfWriter) self = {
    .plan = csx_plan_begin (&self),
    .report = export->job->report,
    .scale =
        export->scale * csx_unit_get_millimetres (export->unit) / csx_unit_get_millimetres (unit),
    .last_id = CSX_3MF_MATERIALS_ID,
    .objects = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .materials = g_hash_table_new (NULL, NULL),
  };
  plan_model (&self, bodies, csx_3mf_name_unit (unit));
  warn_of_faults (&self);

  g_autoptr (CsxZipWriter) zip = csx_zip_writer_new ();
  csx_zip_writer_add (zip, "[Content_Types].xml", content_types, strlen (content_types));
  csx_zip_writer_add (zip, CSX_3MF_RELATIONS_PATH, relations, strlen (relations));
  csx_zip_writer_add_blocks (zip, CSX_3MF_USUAL_PATH, csx_plan_count_blocks (&self.plan),
                             export->job->crew, csx_plan_make_block, &self.plan);
  return csx_zip_writer_finish (zip, export->output, error);
}
