#include "gltf/gltf.h"
#include "model/material-private.h"

#define PLAIN_GREY 0.9 /* of what has no material */

/* The curve of IEC 61966-2-1. */
double
csx_gltf_to_linear (double srgb)
{
  const double c = CLAMP (srgb, 0, 1);
  return c <= 0.04045 ? c / 12.92 : MIN (pow ((c + 0.055) / 1.055, 2.4), 1);
}

guint
csx_gltf_get_material (CsxGltf *self, CsxMaterial *material, gboolean vertex_colours)
{
  GHashTable *numbers = self->material_numbers[vertex_colours];

  if (!g_hash_table_contains (numbers, material)) {
    const CsxVec3 colour = vertex_colours ? csx_vec3 (1, 1, 1)
                           : material     ? material->colour
                                          : csx_vec3 (PLAIN_GREY, PLAIN_GREY, PLAIN_GREY);
    const double opacity = material ? material->opacity : 1;
    g_autoptr (GString) json = g_string_new (opacity < 1 ? "\"alphaMode\":\"BLEND\"," : "");
    csx_gltf_add_name (json, material ? material->name : NULL);
    g_string_append (json, "\"doubleSided\":true,\"pbrMetallicRoughness\":{");
    csx_gltf_add_numbers (json, "baseColorFactor",
                          (double[]){ csx_gltf_to_linear (colour.x), csx_gltf_to_linear (colour.y),
                                      csx_gltf_to_linear (colour.z), opacity },
                          4);
    const guint number = csx_gltf_list_add (
        &self->materials, "{%s\"metallicFactor\":0,\"roughnessFactor\":0.6}}", json->str);
    g_hash_table_insert (numbers, material, GUINT_TO_POINTER (number + 1));
  }
  return GPOINTER_TO_UINT (g_hash_table_lookup (numbers, material)) - 1;
}
