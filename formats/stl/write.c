#include "io/binary.h"
#include "io/fail.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "precision.h"
#include "stl/stl.h"

typedef struct {
  const CsxExport *export;
  GString *buffer; /* NULL while the facets are only counted */
  CsxIndexArray triangles;
  guint64 n_facets, n_collapsed, n_others;
  gboolean overflows;
} Writer;

/* A facet that single precision has collapsed is left out; its neighbours then meet each other. */
static void
add_facet (Writer *self, const CsxVec3 corners[3], gboolean had_area)
{
  const CsxVec3 a = corners[0], b = corners[1], c = corners[2];

  self->overflows |= !csx_vec3_is_finite (csx_vec3_add (csx_vec3_add (a, b), c));
  if (csx_has_twin_corners (corners)) {
    self->n_collapsed += had_area;
    return;
  }
  self->n_facets++;
  if (!self->buffer)
    return;
  csx_binary_add_vec3 (
      self->buffer, csx_vec3_normalize (csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a))));
  for (guint i = 0; i < 3; i++)
    csx_binary_add_vec3 (self->buffer, corners[i]);
  csx_output_drain (self->export->output, g_string_append_len (self->buffer, "\0", 2));
}

static gboolean
add_leaf (const CsxLeaf *leaf, gpointer data)
{
  Writer *self = data;
  const CsxMesh *mesh = CSX_MESH (leaf->node);
  const gboolean mirrored = csx_transform_determinant (&leaf->transform) < 0;

  for (const CsxMeshPart *part = mesh->parts; part && part < mesh->parts + mesh->n_parts; part++) {
    const gboolean has_area = part->primitive == CSX_PRIMITIVE_POLYGONS;
    self->n_others += has_area ? 0 : part->n_elements;
    csx_mesh_triangulate (mesh, part->first_element, has_area ? part->n_elements : 0,
                          &self->triangles);
    for (guint32 i = 0; i < self->triangles.len; i += 3) {
      CsxVec3 local[3], corners[3];
      for (guint k = 0; k < 3; k++) {
        local[k] = csx_mesh_corner_position (mesh, self->triangles.at[i + k]);
        corners[mirrored ? 2 - k : k] = csx_binary_round (
            csx_vec3_scale (csx_transform_point (&leaf->transform, local[k]), self->export->scale));
      }
      add_facet (self, corners, !csx_has_twin_corners (local));
    }
  }
  return TRUE;
}

gboolean
csx_stl_write (const CsxExport *export, GError **error)
{
  g_autoptr (GString) buffer = g_string_new ("Binary STL from csx");
  Writer count = { .export = export }, self = { .export = export, .buffer = buffer };

  csx_model_walk (export->model, add_leaf, &count);
  csx_array_clear (&count.triangles);
  if (count.n_facets == 0 && count.n_collapsed > 0)
    return csx_fail (error, CSX_ERROR_EMPTY,
                     "single precision leaves no triangle whole; if the model lies far from the "
                     "origin, move it with --to-origin");
  if (count.n_facets == 0)
    return csx_fail (error, CSX_ERROR_EMPTY, "STL holds only triangles, and the model gives none");
  if (count.overflows || count.n_facets > G_MAXUINT32)
    return csx_fail (error, CSX_ERROR_LIMIT, "the model is too large for STL's numbers");
  if (count.n_others > 0)
    csx_report_add (export->job->report, CSX_NOTE_SKIPPED, NULL, NULL, (double) count.n_others,
                    "curves and points, which STL cannot hold: %" G_GUINT64_FORMAT, count.n_others);
  csx_report_collapsed (export, count.n_collapsed);

  if (export->unit)
    g_string_append_printf (buffer, ", in %s", csx_unit_get_symbol (export->unit));
  while (buffer->len < CSX_STL_HEADER_SIZE)
    g_string_append_c (buffer, ' ');
  csx_binary_add_word (buffer, (guint32) count.n_facets);
  csx_model_walk (export->model, add_leaf, &self);
  csx_array_clear (&self.triangles);
  csx_output_flush (export->output, buffer);
  return TRUE;
}
