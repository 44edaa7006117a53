#include "io/buffer.h"
#include "model/mesh-private.h"
#include "native/writer.h"

#define SIZES_PER_LINE 24

/* One member of the corners, an element to a line. */
static void
write_indices (CsxNativeWriter *self, const char *name, const CsxMesh *mesh,
               const CsxMeshPart *part, gsize member)
{
  const guint32 end = part->first_element + part->n_elements;
  gboolean any = FALSE;

  for (guint32 i = csx_mesh_element_start (mesh, part->first_element);
       !any && i < csx_mesh_element_start (mesh, end); i++)
    any = G_STRUCT_MEMBER (guint32, &mesh->corners[i], member) != CSX_NO_INDEX;
  if (!any)
    return;
  csx_xml_start (&self->xml, name);
  csx_xml_enter (&self->xml);
  for (guint32 element = part->first_element; element < end; element++) {
    const guint32 first = csx_mesh_element_start (mesh, element),
                  last = csx_mesh_element_start (mesh, element + 1);
    csx_xml_new_line (&self->xml);
    char *out = csx_buffer_reserve (self->xml.text, (gsize) (last - first) * CSX_NUMBER_SIZE);
    for (guint32 i = first; i < last; i++) {
      const guint32 index = G_STRUCT_MEMBER (guint32, &mesh->corners[i], member);
      out = index == CSX_NO_INDEX ? stpcpy (out, "-1") : csx_format_integer (out, index);
      *out++ = ' ';
    }
    csx_buffer_commit (self->xml.text, out - 1);
  }
  csx_xml_leave (&self->xml, name, TRUE);
}

static void
write_part (CsxNativeWriter *self, const CsxMesh *mesh, const CsxMeshPart *part)
{
  g_autofree double *sizes = g_new (double, part->n_elements);
  gboolean all_least = TRUE;

  for (guint32 i = 0, element = part->first_element; i < part->n_elements; i++, element++) {
    sizes[i] = csx_mesh_element_start (mesh, element + 1) - csx_mesh_element_start (mesh, element);
    all_least &= sizes[i] == csx_least_corners (part->primitive);
  }
  csx_xml_start (&self->xml, csx_native_primitives[part->primitive]);
  csx_xml_add_text (&self->xml, "name", part->name);
  csx_native_add_id (self, "material", part->material);
  csx_xml_enter (&self->xml);
  csx_xml_write_numbers (&self->xml, "sizes", sizes, all_least ? 0 : part->n_elements,
                         SIZES_PER_LINE);
  write_indices (self, "positions", mesh, part, offsetof (CsxCorner, position));
  write_indices (self, "normals", mesh, part, offsetof (CsxCorner, normal));
  write_indices (self, "texcoords", mesh, part, offsetof (CsxCorner, texcoord));
  csx_xml_leave (&self->xml, csx_native_primitives[part->primitive], TRUE);
}

void
csx_native_write_mesh (CsxNativeWriter *self, const CsxMesh *mesh)
{
  csx_xml_write_numbers (&self->xml, "positions", mesh->positions, 3 * (gsize) mesh->n_positions,
                         3);
  csx_xml_write_numbers (&self->xml, "colours", mesh->colours,
                         mesh->colours ? 3 * (gsize) mesh->n_positions : 0, 3);
  csx_xml_write_numbers (&self->xml, "normals", mesh->normals, 3 * (gsize) mesh->n_normals, 3);
  csx_xml_write_numbers (&self->xml, "texcoords", mesh->texcoords, 2 * (gsize) mesh->n_texcoords,
                         2);
  for (guint32 i = 0; i < mesh->n_parts; i++)
    write_part (self, mesh, &mesh->parts[i]);
}
