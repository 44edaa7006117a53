#include "model/report-private.h"
#include "tessellation/brep.h"

static const struct {
  CsxRepairs repair;
  const char *message;
} repairs[] = {
  { CSX_REPAIR_PROJECTED,
    "a trim's (u, v) curve strays from its 3D curve, which was projected instead" },
  { CSX_REPAIR_IGNORED_SPACE_CURVE, "a trim's 3D curve is off the surface, and was ignored" },
  { CSX_REPAIR_REORDERED, "trims were put in order or turned round" },
  { CSX_REPAIR_BRIDGED, "a gap in a loop was bridged" },
  { CSX_REPAIR_CROSSING, "its boundary crosses itself, and was filled by its winding" },
  { CSX_REPAIR_VANISHED, "it is too thin to have triangles, and was left out" },
};

static void
report_face (const CsxBrep *self, const CsxBrepFace *face)
{
  CsxReport *report = self->job->report;
  CsxNode *node = face->item->node;

  if (!face->sheet.failure && !face->sheet.repairs && face->n_patches)
    return;

  g_autofree char *name = csx_node_describe (node);
  if (face->sheet.failure)
    csx_report_add (report, CSX_NOTE_LOST, node, NULL, 0, "%s is missing: %s", name,
                    face->sheet.failure);
  else if (face->n_patches == 0)
    csx_report_add (report, CSX_NOTE_REPAIRED, node, NULL, 0, "%s has no area, and was left out",
                    name);
  for (guint i = 0; i < G_N_ELEMENTS (repairs); i++)
    if (face->sheet.repairs & repairs[i].repair)
      csx_report_add (report, CSX_NOTE_REPAIRED, node, NULL, 0, "%s: %s", name, repairs[i].message);
}

static const CsxVec3 *
middle_of (const CsxSide *side)
{
  return &side->trace.probes.at[side->trace.probes.len / 2].point;
}

void
csx_brep_report (const CsxBrep *self)
{
  CsxReport *report = self->job->report;
  const CsxSide *widest = NULL;

  if (!report)
    return;
  csx_array_foreach (face, &self->faces)
    report_face (self, face);
  csx_array_foreach (side, &self->sides) {
    if (side->partner != CSX_NO_INDEX && (!widest || side->gap > widest->gap))
      widest = side;
    if (!csx_side_is_free (side))
      continue;

    CsxNode *node = csx_brep_face_of (self, side)->item->node;
    const CsxSample middle =
        csx_trace_evaluate (&side->trace, csx_interval_lerp (csx_trace_range (&side->trace), 0.5));
    g_autofree char *name = csx_node_describe (node);
    csx_report_add (report, CSX_NOTE_OPEN_EDGE, node, &middle.point,
                    csx_trace_length (&side->trace), "%s has an open edge", name);
  }
  if (widest)
    csx_report_add (report, CSX_NOTE_GAP, csx_brep_face_of (self, widest)->item->node,
                    middle_of (widest), widest->gap, "widest gap closed");
}
