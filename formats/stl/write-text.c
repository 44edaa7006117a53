/* Writes text STL, with a solid for each occurrence of a part. */

#include "bodies.h"
#include "io/buffer.h"
#include "io/plan.h"
#include "io/text.h"
#include "model/mesh-private.h"
#include "precision.h"
#include "stl/stl.h"

#define NORMAL_DECIMALS 7

typedef struct {
  CsxPlan plan;
  CSX_ARRAY (CsxPlacedMesh) placed;
  char *name; /* of the solid that is open, or NULL */
  double scale;
} Writer;

static void
write_facets (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxPlacedMesh *placed = &((const Writer *) data)->placed.at[subject];

  for (gsize i = first; i < first + count; i++) {
    CsxVec3 p[3];
    for (gsize k = 0; k < 3; k++)
      p[placed->mirrored ? 2 - k : k] = csx_transform_point (
          &placed->transform, csx_mesh_corner_position (placed->mesh, 3 * i + k));

    const CsxVec3 normal =
        csx_vec3_normalize (csx_vec3_cross (csx_vec3_sub (p[1], p[0]), csx_vec3_sub (p[2], p[0])));
    csx_buffer_add_vec3 (g_string_append (buffer, "  facet normal"), normal, NORMAL_DECIMALS);
    g_string_append (buffer, "\n    outer loop");
    for (gsize k = 0; k < 3; k++)
      csx_buffer_add_vec3 (g_string_append (buffer, "\n      vertex"), p[k], placed->decimals);
    g_string_append (buffer, "\n    endloop\n  endfacet\n");
  }
}

static void
end_solid (Writer *self)
{
  if (self->name)
    g_string_append_printf (self->plan.text, "endsolid %s\n", self->name);
  g_clear_pointer (&self->name, g_free);
}

static gboolean
are_equal (const CsxTransform *a, const CsxTransform *b)
{
  return csx_vec3_distance_squared (a->x, b->x) + csx_vec3_distance_squared (a->y, b->y) +
             csx_vec3_distance_squared (a->z, b->z) +
             csx_vec3_distance_squared (a->origin, b->origin) ==
         0;
}

/* Bodies of one name in one place, such as the loose faces of a part, share a solid. */
static gboolean
plan_leaf (const CsxLeaf *leaf, gpointer data)
{
  Writer *self = data;
  const CsxPlacedMesh placed = csx_place_mesh (leaf, self->scale);
  g_autofree char *name = csx_text_make_plain (leaf->name ? leaf->name : CSX_UNNAMED_PART);

  if (!self->name || !g_str_equal (name, self->name) ||
      !are_equal (&placed.transform, &csx_array_last (&self->placed).transform)) {
    end_solid (self);
    self->name = g_steal_pointer (&name);
    g_string_append_printf (self->plan.text, "solid %s\n", self->name);
  }
  csx_plan_add_run (&self->plan, write_facets, self->placed.len, 0, placed.mesh->n_elements);
  csx_array_push (&self->placed, placed);
  return TRUE;
}

gboolean
csx_stl_write_text (const CsxExport *export, GError **error)
{
  g_autoptr (CsxModel) bodies = csx_gather_bodies (export, 0, "STL", error);
  if (!bodies)
    return FALSE;

  Writer self = { .plan = csx_plan_begin (&self), .scale = export->scale };
  csx_model_walk (bodies, plan_leaf, &self);
  end_solid (&self);
  csx_plan_write (&self.plan, export->output, export->job->crew);
  csx_plan_clear (&self.plan);
  csx_array_clear (&self.placed);
  return TRUE;
}
