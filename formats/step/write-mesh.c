/* Meshes, as the tessellated geometry of AP242. */

#include "model/polygon-sides.h"
#include "model/polygon.h"
#include "step/writer.h"

typedef struct {
  CsxStepWriter *writer;
  const CsxMesh *mesh;
  guint32 coordinates;
  guint32 *places; /* by position: among those of the face in hand, from 1; else 0 */
} Meshing;

/* Gives 0 if it has no triangles. */
static guint32
write_triangles (const Meshing *self, const CsxMeshPart *part)
{
  csx_auto_array CsxIndexArray corners = { 0 }, used = { 0 };

  csx_mesh_triangulate (self->mesh, part->first_element, part->n_elements, &corners);
  if (corners.len == 0)
    return 0;
  csx_array_foreach (corner, &corners) {
    const guint32 position = self->mesh->corners[*corner].position;

    if (!self->places[position]) {
      csx_array_push (&used, position);
      self->places[position] = used.len;
    }
    *corner = self->places[position];
  }

  const guint32 number = csx_step_begin (self->writer);
  csx_step_put (self->writer, "TRIANGULATED_FACE(\",#,+,(),$,", part->name, self->coordinates,
                used.len);
  for (guint32 i = 0; i < used.len; i++) {
    csx_step_put (self->writer, "~+", csx_step_separator (i), used.at[i] + 1);
    self->places[used.at[i]] = 0;
  }
  csx_step_put (self->writer, "),");
  for (guint32 i = 0; i < corners.len; i += 3)
    csx_step_put (self->writer, "~(+,+,+)", csx_step_separator (i), corners.at[i],
                  corners.at[i + 1], corners.at[i + 2]);
  csx_step_put (self->writer, "))");
  csx_step_end (self->writer);
  return number;
}

static void
put_run (const Meshing *self, guint32 first_element, guint32 end_element)
{
  const guint32 first = csx_mesh_element_start (self->mesh, first_element);

  for (guint32 i = first; i < csx_mesh_element_start (self->mesh, end_element); i++)
    csx_step_put (self->writer, "~+", csx_step_separator (i - first),
                  self->mesh->corners[i].position + 1);
  csx_step_put (self->writer, ")");
}

static guint32
write_lines_or_points (const Meshing *self, const CsxMeshPart *part)
{
  const gboolean has_lines = part->primitive == CSX_PRIMITIVE_LINES;
  const guint32 number = csx_step_begin (self->writer);

  csx_step_put (self->writer, "TESSELLATED_~_SET(\",#,", has_lines ? "CURVE" : "POINT", part->name,
                self->coordinates);
  for (guint32 i = 0; has_lines && i < part->n_elements; i++) {
    csx_step_put (self->writer, "~", csx_step_separator (i));
    put_run (self, part->first_element + i, part->first_element + i + 1);
  }
  if (!has_lines)
    put_run (self, part->first_element, part->first_element + part->n_elements);
  csx_step_put (self->writer, has_lines ? "))" : ")");
  csx_step_end (self->writer);
  return number;
}

static guint32
write_coordinates (CsxStepWriter *self, const CsxMesh *mesh)
{
  const guint32 number = csx_step_begin (self);

  csx_step_put (self, "COORDINATES_LIST('',+,", mesh->n_positions);
  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_step_put (self, "~^", csx_step_separator (i), mesh->positions[i]);
  csx_step_put (self, "))");
  csx_step_end (self);
  return number;
}

void
csx_step_write_mesh (CsxStepWriter *writer, const CsxItem *item, CsxStepLook around,
                     CsxIndexArray *items)
{
  CsxMesh *mesh = CSX_MESH (item->node);
  if (mesh->n_elements == 0)
    return;

  g_autofree guint32 *places = g_new0 (guint32, mesh->n_positions);
  const Meshing self = { writer, mesh, write_coordinates (writer, mesh), places };
  const CsxStepLook look = csx_step_look_of (item, around);
  csx_auto_array CsxIndexArray faces = { 0 };

  for (const CsxMeshPart *part = mesh->parts; part < mesh->parts + mesh->n_parts; part++) {
    const gboolean is_face = part->primitive == CSX_PRIMITIVE_POLYGONS;
    const guint32 number = is_face            ? write_triangles (&self, part)
                           : part->n_elements ? write_lines_or_points (&self, part)
                                              : 0;
    CsxStepLook own = is_face ? (CsxStepLook){ 0 } : look;
    if (!number)
      continue;

    own.material = part->material ? part->material : look.material;
    csx_step_write_look (writer, number, own, !is_face);
    csx_array_push (is_face ? &faces : items, number);
  }
  if (faces.len == 0)
    return;
  csx_array_push (items, csx_step_write (writer, "TESSELLATED_~(\",@,$)",
                                         csx_mesh_is_closed (mesh) ? "SOLID" : "SHELL",
                                         item->node->name, &faces));
  csx_step_write_look (writer, writer->last, look, FALSE);
}
