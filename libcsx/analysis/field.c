/* Quantities of the exact surfaces over a mesh that was made from them. */

#include "model/mesh-private.h"
#include "surfaces/projector.h"
#include <csx/analysis.h>
#include <csx/face.h>

/**
 * csx_surface_local_flip:
 * @self: the measures at one place
 *
 * Turns the normal round, with all that depends on its side, as for a reversed face.
 */
void
csx_surface_local_flip (CsxSurfaceLocal *self)
{
  g_return_if_fail (self != NULL);

  /* Subtracting from zero leaves no negative zeros. */
  const CsxSurfaceLocal old = *self;
  self->normal = csx_vec3_sub (csx_vec3 (0, 0, 0), old.normal);
  for (guint k = 0; k < 3; k++)
    self->second_form[k] = 0 - old.second_form[k];
  self->mean = 0 - old.mean;
  self->k_min = 0 - old.k_max;
  self->k_max = 0 - old.k_min;
  self->direction_min = old.direction_max;
  self->direction_max = old.direction_min;
}

/**
 * csx_surface_local_get_quantity:
 * @self: the measures at one place
 * @quantity: which one
 * @value: (out): its value, or 0 if it is undefined
 *
 * Returns: whether it is defined
 */
gboolean
csx_surface_local_get_quantity (const CsxSurfaceLocal *self, CsxQuantity quantity, double *value)
{
  g_return_val_if_fail (self != NULL && quantity <= CSX_QUANTITY_N && value != NULL, FALSE);

  const double *first = self->first_form, *second = self->second_form;
  const double stretch = csx_vec3_length (csx_vec3_cross (self->du, self->dv));
  const double values[] = { self->gaussian, self->mean, self->k_min, self->k_max,
                            first[0],       first[1],   first[2],    stretch,
                            second[0],      second[1],  second[2] };
  *value = values[quantity];
  return quantity <= CSX_QUANTITY_K_MAX ? self->has_curvature
                                        : quantity < CSX_QUANTITY_L || self->has_normal;
}

/* What is known of the positions, while one part is worked on. */
typedef struct {
  guint32 part; /* 1 + the part that it was measured for */
  CsxFieldSample sample;
} Visit;

static void
measure_part (const CsxMesh *mesh, guint32 index, CsxQuantity quantity, Visit *visits,
              CsxFieldSample *samples)
{
  const CsxMeshPart *part = &mesh->parts[index];
  CsxParamSurface *surface = csx_face_get_surface (CSX_FACE (part->source));
  g_auto (CsxChart) chart;
  csx_chart_init (&chart, surface, 0);
  g_auto (CsxProjector) projector = { .chart = &chart };
  const CsxVec2 middle = csx_chart_centre (&chart);

  CsxFoot foot = { middle, 0 };
  for (gsize i = csx_mesh_element_start (mesh, part->first_element);
       i < csx_mesh_element_start (mesh, part->first_element + part->n_elements); i++) {
    const guint32 position = mesh->corners[i].position;
    Visit *visit = &visits[position];
    if (visit->part != index + 1) {
      foot = csx_chart_descend (&chart, mesh->positions[position], foot.uv);
      if (!(foot.distance <= chart.resolution))
        foot = csx_projector_search (&projector, mesh->positions[position]);
      foot.uv = csx_chart_unwrap (&chart, foot.uv, middle);
      CsxSurfaceLocal local;
      csx_param_surface_measure (surface, foot.uv.x, foot.uv.y, &local);
      if (csx_face_get_reversed (CSX_FACE (part->source)))
        csx_surface_local_flip (&local);
      visit->part = index + 1;
      visit->sample.defined =
          csx_surface_local_get_quantity (&local, quantity, &visit->sample.value);
    }
    samples[i] = visit->sample;
  }
}

/**
 * csx_mesh_compute_field:
 * @self: a mesh, in the unit of its faces
 * @quantity: what to measure
 * @n_corners: (out): the length of the array
 *
 * Measures the exact faces under a mesh from csx_model_tessellate(). Signs follow the front of each
 * face. In parts that come from no face the quantity is undefined.
 *
 * Returns: (array length=n_corners) (transfer container): a sample for each corner of each element,
 * in order
 */
CsxFieldSample *
csx_mesh_compute_field (CsxMesh *self, CsxQuantity quantity, gsize *n_corners)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && quantity <= CSX_QUANTITY_N && n_corners != NULL,
                        NULL);

  g_autofree Visit *visits = g_new0 (Visit, self->n_positions);
  CsxFieldSample *samples = g_new0 (CsxFieldSample, self->n_corners);
  for (guint32 i = 0; i < self->n_parts; i++)
    if (CSX_IS_FACE (self->parts[i].source))
      measure_part (self, i, quantity, visits, samples);
  *n_corners = self->n_corners;
  return samples;
}
