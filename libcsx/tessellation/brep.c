#include "tessellation/brep.h"

#include "model/model-private.h"

#include <csx/error.h>

/* In a small face of a large part, the part's distances would swallow whole edges. */
#define AGREEMENT_IN_FACE 2e-3

/* Of a shell's size. With more, a ball in a large machine would shrink to nothing. */
#define WIDEST_TOLERANCE 0.2

/* The limit on points along curves follows that on triangles. */
#define TRIANGLES_PER_CURVE_POINT 5
#define SPARE_CURVE_POINTS 1000000

static void
estimate_box (gsize index, guint worker, gpointer data)
{
  const CsxBrepFace *face = &((CsxBrep *) data)->faces.at[index];
  face->item->box = csx_face_estimate_box (face->sheet.face);
}

/* Returns the distances of each part. */
static CsxDistances *
choose_distances (CsxBrep *self)
{
  const CsxInventory *inventory = self->inventory;
  CsxDistances *distances = g_new (CsxDistances, inventory->parts.len);

  for (guint32 i = 0; i < inventory->parts.len; i++) {
    const CsxPart *part = &inventory->parts.at[i];
    CsxBox box = csx_box_empty ();

    for (guint32 j = 0; j < part->n_items; j++)
      csx_box_add_box (&box, &inventory->items.at[part->first_item + j].box);
    distances[i] = csx_distances_for (&box, inventory->model->resolution);
  }
  csx_array_foreach (face, &self->faces) {
    CsxDistances *own = &face->sheet.distances;

    *own = distances[face->item->part];
    own->agreement =
        CLAMP (AGREEMENT_IN_FACE * csx_box_diagonal (&face->item->box), own->tiny, own->agreement);
  }
  return distances;
}

/* The boundary, and a few points within it for faces that bulge. */
static CsxBox
measure_box (const CsxSheet *sheet)
{
  enum {
    STEPS = 4
  };
  const gboolean may_bulge =
      sheet->chart.degree[CSX_AXIS_U] != 1 && sheet->chart.degree[CSX_AXIS_V] != 1;
  CsxBox box = csx_box_empty ();

  csx_array_foreach (outline, &sheet->outlines) {
    const CsxRect bounds = csx_traces_bounds (&outline->traces);

    csx_array_foreach (trace, &outline->traces)
      csx_array_foreach (probe, &trace->probes)
        csx_box_add (&box, probe->point);
    for (guint i = 1; may_bulge && i < STEPS; i++)
      for (guint j = 1; j < STEPS; j++) {
        const CsxVec2 uv = csx_rect_lerp (&bounds, (double) i / STEPS, (double) j / STEPS);
        const CsxVec3 point = csx_chart_point (&sheet->chart, uv);
        CsxBox wider = box;

        csx_box_add (&wider, point);
        if (csx_vec3_is_finite (point) && csx_box_diagonal (&wider) > csx_box_diagonal (&box) &&
            csx_traces_winding (&outline->traces, uv) > 0)
          box = wider;
      }
  }
  return box;
}

static void
repair_face (gsize index, guint worker, gpointer data)
{
  const CsxBrep *self = data;
  CsxBrepFace *face = &self->faces.at[index];

  if (!csx_budget_holds (&self->curve_points))
    return;
  csx_sheet_repair (&face->sheet, self->cut);
  face->item->box = measure_box (&face->sheet);
}

/* Moves a face's outlines into patches and sides, with vertex numbers for the whole model. */
static void
add_patches (CsxBrep *self, guint32 index)
{
  CsxBrepFace *face = &self->faces.at[index];
  const guint32 first_vertex = self->vertices.len;

  for (guint32 i = 0; i < face->sheet.n_vertices; i++)
    csx_sets_add (&self->vertices);
  face->first_patch = self->patches.len;
  face->n_patches = face->sheet.outlines.len;
  csx_array_foreach (outline, &face->sheet.outlines) {
    CsxPatch patch = { .face = index, .cell = outline->cell };

    csx_array_reserve (&patch.sides, outline->traces.len);
    csx_array_foreach (trace, &outline->traces) {
      trace->vertices[0] += first_vertex;
      trace->vertices[1] += first_vertex;
      csx_array_push (&patch.sides, self->sides.len);
      csx_array_push (
          &self->sides,
          (CsxSide){ .trace = *trace, .patch = self->patches.len, .partner = CSX_NO_INDEX });
    }
    csx_array_clear (&outline->traces);
    csx_array_push (&self->patches, patch);
  }
  csx_array_clear (&face->sheet.outlines);
}

static void
sew_parts (CsxBrep *self, const CsxDistances *distances)
{
  gsize n_sides = 0;

  csx_array_foreach (face, &self->faces)
    csx_array_foreach (outline, &face->sheet.outlines)
      n_sides += outline->traces.len;
  csx_array_reserve (&self->sides, n_sides + n_sides / 8);
  csx_sets_reset (&self->fronts, 2 * self->faces.len);

  for (guint32 face = 0; face < self->faces.len;) {
    const guint32 part = self->faces.at[face].item->part, first_side = self->sides.len;

    csx_job_progress (self->job, "Sewing", (double) face / self->faces.len);
    while (face < self->faces.len && self->faces.at[face].item->part == part)
      add_patches (self, face++);
    csx_brep_sew (self, first_side, &distances[part]);
  }
}

/* Numbers the vertices that sewing has left, and puts each amid the ends that meet there. */
static void
place_vertices (CsxBrep *self)
{
  g_autofree guint32 *numbers = g_new (guint32, self->vertices.len);
  csx_auto_array CsxIndexArray counts = { 0 };

  memset (numbers, 0xff, self->vertices.len * sizeof *numbers);
  csx_array_foreach (side, &self->sides)
    for (guint end = 0; end < 2; end++) {
      guint32 *number = &numbers[csx_sets_find (&self->vertices, side->trace.vertices[end])];
      const CsxVec3 point = csx_trace_end (&side->trace, end)->point;

      if (*number == CSX_NO_INDEX) {
        *number = self->points.len;
        csx_array_push (&self->points, point);
        csx_array_push (&counts, 0);
      }
      self->points.at[*number] =
          csx_vec3_lerp (self->points.at[*number], point, 1.0 / ++counts.at[*number]);
      side->trace.vertices[end] = *number;
    }
  csx_array_clear (&self->vertices);
}

void
csx_brep_join_fronts (CsxBrep *self, const CsxSide *side)
{
  const guint32 front = 2 * self->patches.at[side->patch].face;
  const guint32 other =
      2 * self->patches.at[self->sides.at[side->partner].patch].face + (side->aligned ? 1 : 0);

  if (csx_sets_find (&self->fronts, front) != csx_sets_find (&self->fronts, other ^ 1)) {
    csx_sets_join (&self->fronts, front, other);
    csx_sets_join (&self->fronts, front ^ 1, other ^ 1);
  }
}

/* Starts afresh, since some edges are gone. Long ones go first: a short one may be a slip. */
static void
settle_fronts (CsxBrep *self)
{
  csx_sets_reset (&self->fronts, 2 * self->faces.len);
  for (int long_ones = TRUE; long_ones >= FALSE; long_ones--)
    csx_array_foreach (side, &self->sides) {
      const double reach =
          csx_vec3_distance (side->trace.probes.at[0].point,
                             side->trace.probes.at[(side->trace.probes.len + 1) / 2].point);

      if (side->partner != CSX_NO_INDEX &&
          (reach > 4 * csx_brep_face_of (self, side)->sheet.distances.sewing) == long_ones)
        csx_brep_join_fronts (self, side);
    }
}

static void
find_shells (CsxBrep *self)
{
  settle_fronts (self);
  for (guint32 i = 0; i < self->faces.len; i++) {
    CsxBrepFace *face = &self->faces.at[i];
    const guint32 front = csx_sets_find (&self->fronts, 2 * i);

    face->shell = front / 2 == i ? self->shells.len : self->faces.at[front / 2].shell;
    face->flipped = front % 2 == 1;
    if (face->shell == self->shells.len)
      csx_array_push (&self->shells,
                      (CsxShell){ .closed = face->n_patches > 0, .around = CSX_NO_INDEX });
    csx_array_push (&self->shells.at[face->shell].faces, i);
  }
  csx_array_clear (&self->fronts);

  csx_array_foreach (side, &self->sides) {
    const CsxBrepFace *face = csx_brep_face_of (self, side);
    const gboolean is_twisted =
        side->partner != CSX_NO_INDEX &&
        side->aligned ==
            (face->flipped == csx_brep_face_of (self, &self->sides.at[side->partner])->flipped);

    if (csx_side_is_free (side))
      self->shells.at[face->shell].open_length += csx_trace_length (&side->trace);
    if (csx_side_is_free (side) || is_twisted)
      self->shells.at[face->shell].closed = FALSE;
  }
}

gboolean
csx_brep_may_go_on (const CsxBrep *self, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (self->job->cancellable, error))
    return FALSE;
  if (csx_budget_holds (&self->curve_points))
    return TRUE;
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "its curves would take more than %" G_GUINT64_FORMAT
               " points; a higher limit on triangles also allows more of these",
               self->curve_points.limit);
  return FALSE;
}

gboolean
csx_brep_init (CsxBrep *self, CsxInventory *inventory, const CsxJob *job, CsxCutRule cut,
               GError **error)
{
  const guint64 max_points =
      SPARE_CURVE_POINTS + job->options->max_triangles / TRIANGLES_PER_CURVE_POINT;

  *self =
      (CsxBrep){ .job = job, .inventory = inventory, .cut = cut, .curve_points.limit = max_points };
  csx_array_foreach (item, &inventory->items)
    if (CSX_IS_FACE (item->node))
      csx_array_push (&self->faces, (CsxBrepFace){ .sheet = { .face = CSX_FACE (item->node),
                                                              .budget = &self->curve_points },
                                                   .item = item });
  if (self->faces.len == 0)
    return TRUE;

  csx_job_run (job, NULL, self->faces.len, estimate_box, self);
  g_autofree CsxDistances *distances = choose_distances (self);
  csx_job_run (job, "Repairing", self->faces.len, repair_face, self);
  if (!csx_brep_may_go_on (self, error))
    return FALSE;
  sew_parts (self, distances);
  if (self->sides.len)
    place_vertices (self);
  find_shells (self);
  return TRUE;
}

void
csx_brep_resolve_accuracy (CsxBrep *self, const CsxAccuracy *accuracy)
{
  csx_inventory_resolve_accuracy (self->inventory, accuracy);
  csx_array_foreach (shell, &self->shells) {
    const guint32 part = self->faces.at[shell->faces.at[0]].item->part;
    CsxBox box = csx_box_empty ();

    csx_array_foreach (face, &shell->faces)
      csx_box_add_box (&box, &self->faces.at[*face].item->box);

    const double widest = WIDEST_TOLERANCE * csx_box_diagonal (&box);
    shell->accuracy = self->inventory->parts.at[part].accuracy;
    if (widest > 0 && widest < shell->accuracy.tolerance)
      shell->accuracy.tolerance = widest;
  }
}

void
csx_brep_clear (CsxBrep *self)
{
  csx_array_foreach (face, &self->faces)
    csx_sheet_clear (&face->sheet);
  csx_array_foreach (patch, &self->patches)
    csx_array_clear (&patch->sides);
  csx_array_foreach (side, &self->sides)
    csx_array_clear (&side->trace.probes);
  csx_array_foreach (shell, &self->shells)
    csx_array_clear (&shell->faces);
  csx_array_clear (&self->faces);
  csx_array_clear (&self->patches);
  csx_array_clear (&self->sides);
  csx_array_clear (&self->points);
  csx_array_clear (&self->shells);
  csx_array_clear (&self->vertices);
  csx_array_clear (&self->fronts);
}
