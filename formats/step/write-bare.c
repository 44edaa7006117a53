/* A reader finds a face's (u, v) by projecting its edges. That goes astray where a surface folds
 * over, or has whole stretches without area, as the wings of OpenVSP have. */

#include "regions/region-private.h"
#include "step/writer.h"

/* Of the face's area in (u, v). Probes give it only roughly. */
#define SAME_AREA 0.02

static double
measure_outlines (const CsxSheet *sheet)
{
  double area = 0;

  csx_array_foreach (outline, &sheet->outlines)
    csx_array_foreach (trace, &outline->traces)
      area += csx_trace_area (trace, csx_chart_centre (&sheet->chart));
  return area;
}

/* The face as a reader would get it. */
static CsxFace *
bound_in_space (CsxBrep *brep, const CsxBrepFace *source)
{
  CsxFace *face = csx_face_new (csx_face_get_surface (source->face), NULL);

  for (guint32 i = 0; i < source->n_loops; i++) {
    const CsxBrepLoop *loop = csx_brep_get_loop (brep, source->first_loop + i);

    csx_face_add_loop (face, CSX_LOOP_LEFT);
    for (guint32 j = 0; j < loop->n_uses; j++) {
      const CsxBrepUse *use =
          csx_brep_get_use (brep, loop->first_use + (source->reversed ? loop->n_uses - 1 - j : j));
      g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (brep, use->edge);

      if (curve)
        csx_face_append_trim (face, &(CsxTrim){ .space_curve = curve,
                                                .space_reversed = use->reversed != source->reversed,
                                                .edge = use->edge + 1 });
    }
  }
  return face;
}

gboolean
csx_step_needs_no_edges (CsxBrep *brep, guint index)
{
  const CsxFaceRecord *record = &brep->faces.at[index];
  const CsxFace *given = record->public.face;
  const guint32 solid = csx_brep_get_shell (brep, record->public.shell)->solid;
  if (given->n_loops > 0 || given->region || record->public.n_loops == 0 ||
      (solid != CSX_NO_INDEX && csx_brep_get_solid (brep, solid)->n_shells > 1))
    return FALSE;

  const CsxInterval *domain = record->sheet.chart.domain;
  const double area =
      csx_interval_length (domain[CSX_AXIS_U]) * csx_interval_length (domain[CSX_AXIS_V]);
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (given->surface);
  if (!CSX_IS_RECT_REGION (region))
    return FALSE;

  g_autoptr (CsxFace) face = bound_in_space (brep, &record->public);
  CsxSheet sheet = { .face = face, .distances = record->sheet.distances };
  csx_sheet_repair (&sheet);

  const gboolean is_misread = (sheet.repairs & CSX_REPAIR_BRIDGED) != 0 ||
                              !(fabs (measure_outlines (&sheet) - area) <= SAME_AREA * area);
  csx_sheet_clear (&sheet);
  return is_misread;
}
