/* Tells what building a boundary representation mended, lost and left open. */

#include "model/report-private.h"
#include "topology/brep-private.h"

typedef struct {
  guint flag;
  const char *message;
} Wording;

static const Wording repairs[] = {
  { CSX_REPAIR_PROJECTED,
    "a trim's (u, v) curve strays from its 3D curve, which was projected instead" },
  { CSX_REPAIR_IGNORED_SPACE_CURVE, "a trim's 3D curve is off the surface, and was ignored" },
  { CSX_REPAIR_PREFERRED_UV_CURVE,
    "a trim's two curves differ, and that in (u, v) was taken, as the file prefers" },
  { CSX_REPAIR_REORDERED, "trims were put in order or turned round" },
  { CSX_REPAIR_BRIDGED, "a gap in a loop was bridged" },
  { CSX_REPAIR_EXTRA_TURNS, "a loop ran round the surface and straight back, which was left out" },
  { 0 },
};

static const Wording mends[] = {
  { CSX_MEND_PARTED, "it does not meet a face that the file has it share an edge with" },
  { CSX_MEND_JOINED, "it was sewn along an edge that the file leaves open in a solid" },
  { CSX_MEND_TURNED, "it looked into its solid, and was turned over" },
  { CSX_MEND_NOT_VOID,
    "its shell is declared a void but lies in no solid, and was taken as an outer one" },
  { 0 },
};

static void
report_flags (CsxNode *node, const char *name, guint flags, const Wording *wordings,
              CsxReport *report)
{
  for (const Wording *wording = wordings; wording->flag; wording++)
    if (flags & wording->flag)
      csx_report_add (report, CSX_NOTE_REPAIRED, node, NULL, 0, "%s: %s", name, wording->message);
}

static void
report_face (const CsxFaceRecord *face, CsxReport *report)
{
  CsxNode *node = CSX_NODE (face->public.face);

  if (!face->sheet.repairs && !face->mends && face->n_patches)
    return;

  g_autofree char *name = csx_node_describe (node);
  if (face->n_patches == 0)
    csx_report_add (report, CSX_NOTE_LOST, node, NULL, 0, "%s is missing: %s", name,
                    face->sheet.failure ? face->sheet.failure : "its boundary encloses nothing");
  report_flags (node, name, face->sheet.repairs, repairs, report);
  report_flags (node, name, face->mends, mends, report);
}

static void
report_open_edge (const CsxBrep *self, const CsxBrepEdge *edge, CsxReport *report)
{
  CsxNode *node = CSX_NODE (self->faces.at[self->uses.at[edge->use].public.face].public.face);
  const CsxVec3 middle = csx_brep_get_edge_middle (self, edge);
  g_autofree char *name = csx_node_describe (node);

  csx_report_add (report, CSX_NOTE_OPEN_EDGE, node, &middle,
                  csx_brep_estimate_edge_length (self, edge), "%s has an open edge", name);
}

void
csx_brep_report (const CsxBrep *self, CsxReport *report)
{
  csx_array_foreach (face, &self->faces)
    report_face (face, report);
}

void
csx_brep_report_open_edges (const CsxBrep *self, const guint8 *is_met, CsxReport *report)
{
  for (guint32 i = 0; i < self->edges.len; i++)
    if (self->edges.at[i].other_use == CSX_NO_INDEX && !(is_met && is_met[i]))
      report_open_edge (self, &self->edges.at[i], report);
}
