/* Decides which loops a face has: those of its trims, and where they leave it open, its region's.
 */

#include "repair/sheet.h"

#include "curves/line.h"
#include "regions/region-private.h"

/* Two seams, each cut in four, there and back. */
#define MAX_SEAM_TRIMS 16

typedef CSX_ARRAY (CsxTraceLoop) LoopArray;

gboolean
csx_face_has_outer_loop (const CsxFace *face)
{
  for (guint i = 0; i < face->n_loops; i++)
    if (face->loops[i].role != CSX_LOOP_HOLE && face->loops[i].n_trims > 0)
      return TRUE;
  return FALSE;
}

static gboolean
is_finite (const CsxTraceArray *traces)
{
  csx_array_foreach (trace, traces)
    csx_array_foreach (probe, &trace->probes)
      if (!csx_vec3_is_finite (probe->point) || !csx_vec2_is_usable (probe->uv))
        return FALSE;
  return TRUE;
}

/* Once some (u, v) curves have proved wrong, a line that no space curve confirms is less sure than
 * the bridge that takes its place. The loop is then traced again, without those. */
static void
trace_trims (CsxSheet *self, CsxProjector *projector, const CsxTrim *trims, guint n_trims,
             CsxTraceArray *traces)
{
  const gboolean distrusts = (self->repairs & CSX_REPAIR_PROJECTED) != 0;
  guint n_bare = 0;

  csx_array_reserve (traces, n_trims);
  for (guint i = 0; i < n_trims && csx_budget_holds (self->budget); i++) {
    const gboolean is_bare = !trims[i].space_curve && n_trims > 1 &&
                             CSX_IS_LINE (trims[i].uv_curve) &&
                             trims[(i + 1) % n_trims].space_curve;

    n_bare += is_bare;
    if ((!is_bare || !distrusts) && !csx_sheet_trace_plainly (self, &trims[i], traces))
      csx_sheet_trace_trim (self, projector, &trims[i], traces);
  }
  if (n_bare && !distrusts && self->repairs & CSX_REPAIR_PROJECTED) {
    csx_traces_clear (traces);
    trace_trims (self, projector, trims, n_trims, traces);
  }
}

/* Like a sphere or a torus, it can be a face without any boundary. */
static gboolean
has_no_border (const CsxChart *chart)
{
  const guint closed = (chart->period[CSX_AXIS_U] > 0) + (chart->period[CSX_AXIS_V] > 0);
  return closed == 2 || (closed == 1 && chart->n_poles == 2);
}

/* Whether a loop runs along one edge twice, a turn apart. The face then lies between those two,
 * whichever way the loop runs: Open CASCADE writes it backwards on some tori. */
static gboolean
has_seam (const CsxChart *chart, const CsxTraceLoop *loop)
{
  g_autoptr (GHashTable) earlier = g_hash_table_new (NULL, NULL);

  csx_array_foreach (trace, &loop->traces) {
    const CsxTrace *twin = g_hash_table_lookup (earlier, trace->space_curve);

    if (twin && twin->reversed != trace->reversed &&
        csx_trace_end (twin, 1)->t == -csx_trace_end (trace, 0)->t &&
        csx_chart_is_leap (chart, csx_trace_end (twin, 1)->uv, csx_trace_end (trace, 0)->uv))
      return TRUE;
    if (csx_trace_is_projected (trace))
      g_hash_table_insert (earlier, trace->space_curve, trace);
  }
  return FALSE;
}

/* Whether a loop has only edges that it also runs back along, as the seams of a whole torus. */
static gboolean
is_all_seams (const CsxTrim *trims, guint n_trims)
{
  for (guint i = 0; i < n_trims; i++) {
    int n_uses = 0, n_reversed = 0;

    for (guint j = 0; j < n_trims && n_trims <= MAX_SEAM_TRIMS; j++)
      if (trims[j].edge == trims[i].edge) {
        n_uses++;
        n_reversed += trims[j].space_reversed ? 1 : 0;
      }
    if (!trims[i].edge || trims[i].uv_curve || n_uses != 2 || n_reversed != 1)
      return FALSE;
  }
  return TRUE;
}

static void
add_loop (CsxSheet *self, CsxProjector *projector, const CsxTrim *trims, guint n_trims,
          CsxLoopRole role, LoopArray *loops)
{
  CsxTraceLoop loop = { .role = role };

  trace_trims (self, projector, trims, n_trims, &loop.traces);
  if (!is_finite (&loop.traces)) {
    self->failure = "its boundary has points that are not finite";
    csx_traces_clear (&loop.traces);
  }
  csx_sheet_join_loop (self, &loop);
  if (role == CSX_LOOP_LEFT && loop.area < 0 && !loop.turns[CSX_AXIS_U] &&
      !loop.turns[CSX_AXIS_V] && has_no_border (&self->chart) && has_seam (&self->chart, &loop))
    loop.role = CSX_LOOP_OUTER;
  if (loop.traces.len)
    csx_array_push (loops, loop);
  else
    csx_traces_clear (&loop.traces);
}

static void
add_rectangle (CsxSheet *self, const CsxRect *rect, LoopArray *loops)
{
  const CsxVec2 corners[4] = { { rect->u.min, rect->v.min },
                               { rect->u.max, rect->v.min },
                               { rect->u.max, rect->v.max },
                               { rect->u.min, rect->v.max } };
  CsxTraceLoop loop = { .role = CSX_LOOP_OUTER };

  for (guint32 i = 0; i < 4; i++)
    csx_array_push (&loop.traces,
                    csx_trace_line (&self->chart, corners[i], corners[(i + 1) % 4],
                                    self->n_junctions + i, self->n_junctions + (i + 1) % 4));
  self->n_junctions += 4;
  csx_array_foreach (trace, &loop.traces)
    csx_budget_spend (self->budget, trace->probes.len);
  if (!is_finite (&loop.traces))
    self->failure = "its surface has points that are not finite";
  csx_trace_loop_measure (&loop);
  csx_array_push (loops, loop);
}

static void
add_region (CsxSheet *self, CsxProjector *projector, LoopArray *loops)
{
  g_autoptr (CsxParamRegion) region = self->face->region
                                          ? g_object_ref (self->face->region)
                                          : csx_param_surface_get_region (self->face->surface);

  if (CSX_IS_RECT_REGION (region)) {
    CsxRect rect;

    csx_param_region_get_bounds (region, &rect);
    add_rectangle (self, &rect, loops);
    return;
  }

  self->borders = csx_param_region_get_borders (region);
  for (guint i = 0; i < self->borders->len; i++)
    add_loop (self, projector, &(CsxTrim){ .uv_curve = self->borders->pdata[i] }, 1, CSX_LOOP_LEFT,
              loops);
}

/* Whether the loops leave the face to end where its region does. With @is_whole, one that is not
 * among them has said so. */
static gboolean
needs_region (const CsxSheet *self, const LoopArray *loops, gboolean is_whole)
{
  const gboolean borderless = has_no_border (&self->chart);

  csx_array_foreach (loop, loops) {
    const gboolean goes_round = loop->turns[CSX_AXIS_U] || loop->turns[CSX_AXIS_V];
    const gboolean is_hole = is_whole || loop->role == CSX_LOOP_HOLE ||
                             (loop->role == CSX_LOOP_LEFT && loop->area < 0 && borderless);

    if (goes_round || !is_hole)
      return FALSE;
  }
  return loops->len > 0 || borderless || !csx_face_has_outer_loop (self->face);
}

/* Turns along both parameters multiply. */
static gboolean
winds_too_far (const CsxChart *chart, const LoopArray *loops)
{
  csx_array_foreach (loop, loops) {
    double turns = 1;

    for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
      if (chart->period[axis] > 0)
        turns *= fmax (1, csx_interval_length (csx_rect_get (&loop->bounds, axis)) /
                              chart->period[axis]);
    if (turns > CSX_MAX_TURNS)
      return TRUE;
  }
  return FALSE;
}

void
csx_sheet_repair (CsxSheet *self)
{
  const CsxFace *face = self->face;
  g_auto (CsxProjector) projector = { .chart = &self->chart };
  csx_auto_array LoopArray loops = { 0 };
  gboolean is_whole = FALSE;

  csx_chart_init (&self->chart, face->surface, self->distances.agreement);
  for (guint i = 0; i < face->n_loops; i++) {
    const CsxLoop *loop = &face->loops[i];

    if (loop->n_trims == 0)
      continue;
    if (has_no_border (&self->chart) &&
        is_all_seams (&face->trims[loop->first_trim], loop->n_trims))
      is_whole = TRUE;
    else
      add_loop (self, &projector, &face->trims[loop->first_trim], loop->n_trims, loop->role,
                &loops);
  }
  if (needs_region (self, &loops, is_whole)) {
    csx_array_foreach (loop, &loops)
      loop->role = CSX_LOOP_HOLE;
    add_region (self, &projector, &loops);
  }

  if (!self->failure && winds_too_far (&self->chart, &loops))
    self->failure = "it goes round its surface more than " G_STRINGIFY (CSX_MAX_TURNS) " times";
  if (loops.len && !self->failure) {
    CsxOutline outline = csx_sheet_outline (self, loops.at, loops.len);

    if (self->failure)
      csx_traces_clear (&outline.traces);
    else
      csx_array_push (&self->outlines, outline);
  }
  csx_array_foreach (loop, &loops)
    csx_traces_clear (&loop->traces);
}

void
csx_sheet_clear (CsxSheet *self)
{
  csx_array_foreach (outline, &self->outlines)
    csx_traces_clear (&outline->traces);
  csx_array_clear (&self->outlines);
  csx_chart_clear (&self->chart);
  g_clear_pointer (&self->borders, g_ptr_array_unref);
}
