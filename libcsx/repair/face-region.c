/* The repaired region of a face, for users. */

#include "repair/face-box.h"
#include "repair/linked-loops.h"
#include "repair/trace-curves.h"

#include <csx/curves.h>
#include <csx/regions.h>
#include <csx/tessellate.h>

static void
add_borders (const CsxOutline *outline, double tolerance, GPtrArray *borders)
{
  g_auto (CsxLinkedLoops) loops;

  csx_linked_loops_init (&loops, &outline->traces);
  csx_array_foreach (run, &loops.runs) {
    g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_object_unref);

    for (guint32 i = run->first; i < run->first + run->count; i++)
      g_ptr_array_add (members,
                       csx_trace_to_uv_curve (&outline->traces.at[loops.order.at[i]], tolerance));

    CsxParamCurve *border =
        csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, NULL);
    if (border)
      g_ptr_array_add (borders, border);
  }
}

/**
 * csx_face_compute_region:
 * @self: a face
 *
 * Finds the part of the surface's (u, v) that the face covers, with its loops repaired as for
 * meshing: put in order, projected where need be, and closed along seams and poles. On a surface
 * with a period, the region may reach beyond the domain.
 *
 * Returns: (transfer full) (nullable): the region, or %NULL if the loops enclose nothing
 */
CsxParamRegion *
csx_face_compute_region (CsxFace *self)
{
  g_return_val_if_fail (CSX_IS_FACE (self), NULL);

  if (self->n_loops == 0)
    return self->region ? g_object_ref (self->region)
                        : csx_param_surface_get_region (self->surface);

  const CsxBox box = csx_face_estimate_box (self);
  CsxSheet sheet = { .face = self, .distances = csx_distances_for (&box, 0) };
  g_autoptr (GPtrArray) borders = g_ptr_array_new_with_free_func (g_object_unref);

  csx_sheet_repair (&sheet);
  csx_array_foreach (outline, &sheet.outlines)
    add_borders (outline, csx_distances_fitting (&sheet.distances), borders);
  csx_sheet_clear (&sheet);
  return borders->len
             ? csx_bounded_region_new ((CsxParamCurve **) borders->pdata, borders->len, NULL)
             : NULL;
}
