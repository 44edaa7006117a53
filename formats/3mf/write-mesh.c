/* Writes the meshes and colours of a 3MF model. */

#include "3mf/writer.h"
#include "io/buffer.h"
#include "io/text.h"
#include "model/material-private.h"
#include "skin.h"

void
csx_3mf_add_text (GString *text, const char *attribute, const char *value)
{
  g_autofree char *plain = value ? csx_text_make_plain (value) : NULL;
  g_autofree char *escaped = plain ? g_markup_escape_text (plain, -1) : NULL;

  if (escaped)
    g_string_append_printf (text, " %s=\"%s\"", attribute, escaped);
}

static guint
to_byte (double share)
{
  return (guint) lround (255 * fmin (fmax (share, 0), 1));
}

static void
add_colour (GString *text, CsxVec3 colour)
{
  g_string_append_printf (text, "#%02X%02X%02X", to_byte (colour.x), to_byte (colour.y),
                          to_byte (colour.z));
}

static void
list_material (Csx3mfWriter *self, CsxMaterial *material)
{
  GString *text = self->plan.text;
  const guint index = g_hash_table_size (self->materials);

  if (g_hash_table_contains (self->materials, material))
    return;
  g_hash_table_insert (self->materials, material, GUINT_TO_POINTER (index));
  if (index == 0)
    g_string_append_printf (text, "<basematerials id=\"%d\">\n", CSX_3MF_MATERIALS_ID);
  csx_3mf_add_text (g_string_append (text, "<base"), "name",
                    !material        ? "default"
                    : material->name ? material->name
                                     : "colour");
  add_colour (g_string_append (text, " displaycolor=\""),
              material ? material->colour
                       : csx_vec3 (CSX_DEFAULT_GREY, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY));
  if (material && material->opacity < 1)
    g_string_append_printf (text, "%02X", to_byte (material->opacity));
  g_string_append (text, "\"/>\n");
}

static CsxMaterial *
get_material (const CsxMeshPart *part, CsxMaterial *inherited)
{
  return part->material ? part->material : inherited;
}

/* The colours of vertices stand in for materials. */
static gboolean
has_materials (const CsxMesh *skin, CsxMaterial *inherited)
{
  for (guint32 i = 0; i < skin->n_parts && !skin->colours; i++)
    if (get_material (&skin->parts[i], inherited))
      return TRUE;
  return FALSE;
}

static gboolean
list_materials (const CsxLeaf *leaf, gpointer data)
{
  const CsxMesh *skin = CSX_MESH (leaf->node);

  if (has_materials (skin, leaf->material))
    for (guint32 i = 0; i < skin->n_parts; i++)
      list_material (data, get_material (&skin->parts[i], leaf->material));
  return TRUE;
}

void
csx_3mf_plan_materials (Csx3mfWriter *self, CsxModel *bodies)
{
  csx_model_walk (bodies, list_materials, self);
  if (g_hash_table_size (self->materials) > 0)
    g_string_append (self->plan.text, "</basematerials>\n");
}

static void
write_colours (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxMesh *skin = ((const Csx3mfWriter *) data)->shapes.at[subject].placed.mesh;

  for (guint32 i = first; i < first + count; i++) {
    add_colour (g_string_append (buffer, "<m:color color=\""), skin->colours[i]);
    g_string_append (buffer, "\"/>\n");
  }
}

static void
write_vertices (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxPlacedMesh *placed = &((const Csx3mfWriter *) data)->shapes.at[subject].placed;

  for (guint32 i = first; i < first + count; i++) {
    const CsxVec3 p = csx_transform_point (&placed->transform, placed->mesh->positions[i]);
    char *out = csx_buffer_reserve (buffer, (gsize) 4 * CSX_NUMBER_SIZE);
    out = csx_format_fixed (stpcpy (out, "<vertex x=\""), p.x + 0.0, placed->decimals);
    out = csx_format_fixed (stpcpy (out, "\" y=\""), p.y + 0.0, placed->decimals);
    out = csx_format_fixed (stpcpy (out, "\" z=\""), p.z + 0.0, placed->decimals);
    csx_buffer_commit (buffer, stpcpy (out, "\"/>\n"));
  }
}

static char *
put_index (char *out, const char *attribute, guint32 index)
{
  return stpcpy (csx_format_integer (stpcpy (out, attribute), index), "\"");
}

static void
write_triangles (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const Csx3mfWriter *self = data;
  const Csx3mfPatch *patch = &self->patches.at[subject];
  const Csx3mfShape *shape = &self->shapes.at[patch->shape];
  const gboolean mirrored = shape->placed.mirrored;

  for (gsize i = first; i < first + count; i++) {
    const CsxCorner *corners = &shape->placed.mesh->corners[3 * i];
    const guint32 a = corners[0].position, b = corners[mirrored ? 2 : 1].position,
                  c = corners[mirrored ? 1 : 2].position;
    char *out = csx_buffer_reserve (buffer, (gsize) 8 * CSX_NUMBER_SIZE);

    out = put_index (put_index (put_index (out, "<triangle v1=\"", a), " v2=\"", b), " v3=\"", c);
    if (shape->colours_id) {
      out = put_index (out, " pid=\"", shape->colours_id);
      out = put_index (put_index (put_index (out, " p1=\"", a), " p2=\"", b), " p3=\"", c);
    } else if (patch->material != CSX_NO_INDEX) {
      out = put_index (put_index (out, " pid=\"", CSX_3MF_MATERIALS_ID), " p1=\"", patch->material);
    }
    csx_buffer_commit (buffer, stpcpy (out, "/>\n"));
  }
}

static guint32
number_material (const Csx3mfWriter *self, const CsxMeshPart *part, CsxMaterial *inherited)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->materials, get_material (part, inherited)));
}

/* Where a mesh has several materials, each triangle names its own, as some programs need. */
static void
plan_triangles (Csx3mfWriter *self, const CsxMesh *skin, CsxMaterial *inherited)
{
  gboolean is_mixed = FALSE;

  for (guint32 i = 1; i < skin->n_parts; i++)
    is_mixed |= get_material (&skin->parts[i], inherited) != get_material (skin->parts, inherited);
  for (const CsxMeshPart *part = skin->parts; part < skin->parts + skin->n_parts; part++) {
    csx_plan_add_run (&self->plan, write_triangles, self->patches.len, part->first_element,
                      part->n_elements);
    csx_array_push (
        &self->patches,
        (Csx3mfPatch){ self->shapes.len - 1,
                       is_mixed ? number_material (self, part, inherited) : CSX_NO_INDEX });
  }
}

guint32
csx_3mf_plan_skin (Csx3mfWriter *self, CsxMesh *skin, const char *name, CsxMaterial *inherited,
                   gboolean mirrored)
{
  const CsxLeaf leaf = { .node = CSX_NODE (skin),
                         .transform = { .x.x = mirrored ? -1 : 1, .y.y = 1, .z.z = 1 } };
  const Csx3mfShape shape = { csx_place_mesh (&leaf, self->scale),
                              skin->colours ? ++self->last_id : 0 };
  const guint32 index = self->shapes.len;
  GString *text = self->plan.text;

  csx_array_push (&self->shapes, shape);
  self->n_open += !skin->closed;
  self->n_branches += skin->closed ? csx_skin_count_branches (skin) : 0;
  if (shape.colours_id) {
    g_string_append_printf (text, "<m:colorgroup id=\"%u\">\n", shape.colours_id);
    csx_plan_add_run (&self->plan, write_colours, index, 0, skin->n_positions);
    g_string_append (text, "</m:colorgroup>\n");
  }

  g_string_append_printf (text, "<object id=\"%u\" type=\"%s\"", ++self->last_id,
                          skin->closed ? "model" : "surface");
  csx_3mf_add_text (text, "name", name);
  if (shape.colours_id)
    g_string_append_printf (text, " pid=\"%u\" pindex=\"0\"", shape.colours_id);
  else if (has_materials (skin, inherited))
    g_string_append_printf (text, " pid=\"%d\" pindex=\"%u\"", CSX_3MF_MATERIALS_ID,
                            number_material (self, skin->parts, inherited));
  g_string_append (text, ">\n<mesh>\n<vertices>\n");
  csx_plan_add_run (&self->plan, write_vertices, index, 0, skin->n_positions);
  g_string_append (text, "</vertices>\n<triangles>\n");
  plan_triangles (self, skin, inherited);
  g_string_append (text, "</triangles>\n</mesh>\n</object>\n");
  return self->last_id;
}
