/* A face without area is sewn to itself, and would then pass for a closed body. OpenVSP writes
 * dozens, whose surfaces shrink to lines; elsewhere a boundary only runs there and back. Such a
 * face is lost. One that has a neighbour stays, since it may close a shell. */

#include "topology/builder.h"

/* Of the surface's domain. A face that closes on itself covers far more, unless it is empty. */
#define NO_REGION 1e-3

/* The stretch of a surface is tried on a grid of so many points each way. */
#define GRID_POINTS 3

static gboolean
meets_only_itself (const CsxBrep *brep, const CsxFaceRecord *face)
{
  csx_face_foreach_patch (patch, brep, face)
    csx_patch_foreach_side (side, brep, patch)
      if (side->partner == CSX_NO_INDEX
              ? !side->trace.collapsed
              : csx_brep_face_of (brep, &brep->sides.at[side->partner]) != face)
        return FALSE;
  return face->n_patches > 0;
}

/* The most area in space that a unit of (u, v) has. */
static double
find_greatest_stretch (const CsxChart *chart, const CsxRect *bounds)
{
  double greatest = 0;

  for (guint i = 0; i < GRID_POINTS; i++)
    for (guint j = 0; j < GRID_POINTS; j++) {
      const CsxTangents at = csx_chart_tangents (
          chart, csx_rect_lerp (bounds, (i + 0.5) / GRID_POINTS, (j + 0.5) / GRID_POINTS));

      greatest = fmax (greatest, csx_vec3_length (csx_vec3_cross (at.du, at.dv)));
    }
  return greatest;
}

static gboolean
has_area (const CsxBrep *brep, const CsxFaceRecord *face)
{
  const CsxChart *chart = &face->sheet.chart;
  double region = 0, area = 0;

  csx_face_foreach_patch (patch, brep, face) {
    const double stretch = find_greatest_stretch (chart, &patch->bounds);

    csx_patch_foreach_side (side, brep, patch) {
      const double swept = csx_trace_area (&side->trace, csx_rect_centre (&patch->bounds));

      region += swept;
      area += swept * stretch;
    }
  }
  return area > brep->distances.tiny * csx_box_diagonal (&face->sheet.box) &&
         region > NO_REGION * csx_interval_length (chart->domain[CSX_AXIS_U]) *
                      csx_interval_length (chart->domain[CSX_AXIS_V]);
}

/* Keeps only the patches and sides that the faces still count. */
static void
compact (CsxBrep *brep)
{
  g_autofree guint32 *places = g_new (guint32, brep->sides.len);
  guint32 n_patches = 0, n_sides = 0;

  memset (places, 0xff, brep->sides.len * sizeof *places);
  csx_array_foreach (face, &brep->faces) {
    for (guint32 i = 0; i < face->n_patches; i++) {
      CsxPatch patch = brep->patches.at[face->first_patch + i];

      for (guint32 side = patch.first_side; side < patch.first_side + patch.n_sides; side++) {
        brep->sides.at[side].patch = n_patches;
        places[side] = n_sides++;
      }
      patch.first_side = n_sides - patch.n_sides;
      brep->patches.at[n_patches++] = patch;
    }
    face->first_patch = n_patches - face->n_patches;
  }
  brep->patches.len = n_patches;
  csx_brep_builder_move_sides (brep, places, n_sides);
}

void
csx_brep_builder_drop_empty_faces (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;
  gboolean has_dropped = FALSE;

  csx_array_foreach (face, &brep->faces)
    if (meets_only_itself (brep, face) && !has_area (brep, face)) {
      face->n_patches = 0;
      face->sheet.failure = "it has no area";
      has_dropped = TRUE;
    }
  if (has_dropped)
    compact (brep);
}
