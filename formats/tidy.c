#include "tidy.h"

#include "curves/conic.h"
#include "face-nurbs.h"
#include "meshing/part-accuracy.h"
#include "model/group-private.h"
#include "model/report-private.h"
#include "repair/linked-loops.h"
#include "repair/trace-curves.h"

#include <csx/curves.h>
#include <csx/meta-curves.h>

/* Fitted curves keep this share of the tolerance. */
#define FIT_SHARE 0.02

/* Sides that become one trim: all of an edge of a solid between two seams, or else just one. */
typedef struct {
  CsxIndexArray sides;        /* empty unless this side is the first of them */
  CsxParamCurve *space_curve; /* if it owns one, running its way */
} Stretch;

/* Tidies one part. */
typedef struct {
  const CsxTopology *topology;
  const CsxJob *job;
  guint32 part;
  const CsxBrep *brep;
  const CsxAccuracy *accuracy;
  Stretch *stretches; /* by side */
  GPtrArray **faces;  /* the tidy pieces of each face */
} Tidier;

static const CsxShellRecord *
get_shell (const Tidier *self, const CsxSide *side)
{
  return &self->brep->shells.at[csx_brep_face_of (self->brep, side)->public.shell];
}

static double
fit_tolerance (const Tidier *self, const CsxSide *side)
{
  return FIT_SHARE * csx_shell_resolve_accuracy (get_shell (self, side), self->accuracy).tolerance;
}

/* The faces of an open shell are written loose, whatever the options. */
static gboolean
is_of_solid (const Tidier *self, guint32 side)
{
  return self->job->options->brep && get_shell (self, &self->brep->sides.at[side])->public.closed;
}

/* Whether a side runs right on into the next of its use, and their partners do too. */
static gboolean
runs_on (const CsxBrep *brep, guint32 index, guint32 next)
{
  const CsxSide *sides = brep->sides.at, *side = &sides[index];

  return side->next == next && side->partner != CSX_NO_INDEX &&
         (side->aligned ? sides[side->partner].next == sides[next].partner
                        : sides[sides[next].partner].next == side->partner);
}

static void
find_stretches (const Tidier *self)
{
  const CsxBrep *brep = self->brep;
  g_autofree guint8 *is_taken = g_new0 (guint8, brep->sides.len);

  for (guint32 i = 0; self->job->options->brep && i < brep->uses.len; i++) {
    CsxIndexArray *sides = NULL;

    csx_use_foreach_side (side, brep, &brep->uses.at[i]) {
      if (!sides || !is_of_solid (self, *side) || !runs_on (brep, csx_array_last (sides), *side))
        sides = &self->stretches[*side].sides;
      csx_array_push (sides, *side);
      is_taken[*side] = TRUE;
    }
  }
  for (guint32 i = 0; i < brep->sides.len; i++)
    if (!is_taken[i] && !brep->sides.at[i].is_speck)
      csx_array_push (&self->stretches[i].sides, i);
}

/* The first side of the neighbour's stretch, or CSX_NO_INDEX. */
static guint32
find_partner (const Tidier *self, guint32 index)
{
  const CsxSide *sides = self->brep->sides.at;
  return sides[sides[index].aligned ? index : csx_array_last (&self->stretches[index].sides)]
      .partner;
}

/* The stretch whose space curve a stretch takes. An edge of a solid has one curve. A loose face
 * keeps its own, since readers expect a boundary to lie on its surface, unless the file's did not
 * either. */
static guint32
curve_owner (const Tidier *self, guint32 index)
{
  const CsxSide *sides = self->brep->sides.at;
  const guint32 partner = find_partner (self, index);

  return partner < index && (is_of_solid (self, index) ||
                             sides[index].trace.slack + sides[partner].trace.slack > 0)
             ? partner
             : index;
}

/* Creases are the mesher's business: the face is written whole. */
static gboolean
is_written (const Tidier *self, guint32 index)
{
  const CsxBrep *brep = self->brep;
  const CsxSide *side = &brep->sides.at[index];

  if (csx_brep_face_of (brep, side)->sheet.is_quartered || !csx_brep_is_inner (brep, side))
    return TRUE;

  const CsxVec2 here = csx_trace_end (&side->trace, 0)->uv,
                there = csx_trace_end (&brep->sides.at[side->partner].trace, 1)->uv;
  return side->patch == brep->sides.at[side->partner].patch || here.x != there.x ||
         here.y != there.y;
}

/* Takes a curve. The formats hold all but lines and circles as NURBS, whose parameter runs at
 * another pace than a conic's. The curves in (u, v) must follow the pace that is written. */
static CsxParamCurve *
settle_pace (CsxParamCurve *curve)
{
  CsxParamCurve *source = curve;

  while (source && CSX_IS_CURVE_PIECE (source))
    source = csx_curve_piece_get_source (CSX_CURVE_PIECE (source), &(double){ 0 }, &(double){ 0 });

  CsxNurbsCurve *nurbs = source && CSX_IS_CONIC (source) && !csx_curve_is_circle (source)
                             ? csx_param_curve_to_nurbs (curve, 0, FALSE, NULL)
                             : NULL;
  if (!nurbs)
    return curve;
  g_object_unref (curve);
  return CSX_PARAM_CURVE (nurbs);
}

static void
make_space_curve (gsize index, guint worker, gpointer data)
{
  const Tidier *self = data;
  const CsxSide *side = &self->brep->sides.at[index];
  Stretch *stretch = &self->stretches[index];

  if (stretch->sides.len && !side->trace.collapsed && is_written (self, (guint32) index) &&
      curve_owner (self, (guint32) index) == index)
    stretch->space_curve = settle_pace (csx_brep_make_curve (
        self->brep, stretch->sides.at, stretch->sides.len, fit_tolerance (self, side)));
}

static CsxParamCurve *
make_uv_curve (const Tidier *self, const CsxIndexArray *sides, CsxParamCurve *space_curve,
               gboolean reversed)
{
  const CsxSide *first = &self->brep->sides.at[sides->at[0]];
  const double tolerance = fit_tolerance (self, first);
  g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func (g_object_unref);

  if (sides->len == 1)
    return space_curve
               ? csx_trace_to_uv_curve_in_step (&first->trace, space_curve, reversed, tolerance)
               : csx_trace_to_uv_curve (&first->trace, tolerance);
  csx_array_foreach (side, sides)
    g_ptr_array_add (pieces, csx_trace_to_uv_curve (&self->brep->sides.at[*side].trace, tolerance));
  return csx_composite_curve_new ((CsxParamCurve **) pieces->pdata, pieces->len, NULL);
}

static void
add_trim (const Tidier *self, guint32 index, CsxFace *face)
{
  const guint32 owner = curve_owner (self, index);
  const gboolean reversed = owner != index && !self->brep->sides.at[index].aligned;
  CsxParamCurve *space_curve = self->stretches[owner].space_curve;
  g_autoptr (CsxParamCurve) uv_curve =
      make_uv_curve (self, &self->stretches[index].sides, space_curve, reversed);

  if (uv_curve)
    csx_face_append_trim (
        face, &(CsxTrim){ .uv_curve = uv_curve,
                          .space_curve = space_curve,
                          .space_reversed = reversed,
                          .edge = space_curve ? MIN (index, find_partner (self, index)) + 1 : 0 });
}

/* Sides that enclose a region together, linked into loops. */
typedef struct {
  CsxIndexArray sides;
  CsxTraceArray traces; /* borrowed from those */
  CsxLinkedLoops loops;
} Outline;

static void
add_loop (const Tidier *self, const Outline *outline, const CsxTraceRun *run, CsxFace *face)
{
  csx_face_add_loop (face, run->area > 0 ? CSX_LOOP_OUTER : CSX_LOOP_HOLE);
  for (guint32 i = run->first; i < run->first + run->count; i++) {
    const guint32 side = outline->sides.at[outline->loops.order.at[i]];

    if (self->stretches[side].sides.len)
      add_trim (self, side, face);
  }
}

/* The smallest outer loop round a hole, or else the largest of all. */
static const CsxTraceRun *
find_owner (const Outline *outline, const CsxIndexArray *outers, const CsxTraceRun *hole)
{
  CsxTrace *traces = outline->traces.at;
  const guint32 *order = outline->loops.order.at;
  const CsxSampleArray *probes = &traces[order[hole->first]].probes;
  const CsxTraceRun *owner = NULL, *largest = NULL;

  csx_array_foreach (outer, outers) {
    const CsxTraceRun *run = &outline->loops.runs.at[*outer];
    int winding = 0;

    for (guint32 i = run->first; outers->len > 1 && i < run->first + run->count; i++)
      winding += csx_traces_winding (&(CsxTraceArray){ &traces[order[i]], 1, 1 },
                                     probes->at[probes->len / 2].uv);
    if (winding > 0 && (!owner || run->area < owner->area))
      owner = run;
    if (!largest || run->area > largest->area)
      largest = run;
  }
  return owner ? owner : largest;
}

static CsxFace *
new_face_like (const Tidier *self, guint32 number)
{
  const CsxItem *item = csx_topology_get_item (self->topology, self->part, number);
  const CsxBrepFace *old = &self->brep->faces.at[number].public;
  CsxFace *face = csx_face_new (old->face->surface, NULL);

  csx_node_copy_style (CSX_NODE (face), item->node);
  csx_node_set_material (CSX_NODE (face), item->material);
  CSX_NODE (face)->hidden = item->hidden;
  face->reversed = old->reversed;
  face->source = g_object_ref (old->face);
  return face;
}

/* Adds a face for each outer loop of an outline that has its sides, and clears it. */
static void
add_faces (const Tidier *self, guint32 number, Outline *outline)
{
  csx_auto_array CsxIndexArray outers = { 0 };

  csx_array_foreach (side, &outline->sides)
    csx_array_push (&outline->traces, self->brep->sides.at[*side].trace);
  csx_linked_loops_init (&outline->loops, &outline->traces);

  const CsxTraceRun *runs = outline->loops.runs.at;
  g_autofree CsxFace **face_of_run = g_new0 (CsxFace *, outline->loops.runs.len);
  for (guint32 i = 0; i < outline->loops.runs.len; i++)
    if (runs[i].area > 0) {
      face_of_run[i] = new_face_like (self, number);
      add_loop (self, outline, &runs[i], face_of_run[i]);
      g_ptr_array_add (self->faces[number], face_of_run[i]);
      csx_array_push (&outers, i);
    }
  csx_array_foreach (run, &outline->loops.runs)
    if (!(run->area > 0) && outers.len)
      add_loop (self, outline, run, face_of_run[find_owner (outline, &outers, run) - runs]);

  csx_linked_loops_clear (&outline->loops);
  csx_array_clear (&outline->traces);
  csx_array_clear (&outline->sides);
}

static void
tidy_face (gsize index, guint worker, gpointer data)
{
  const Tidier *self = data;
  const CsxFaceRecord *face = &self->brep->faces.at[index];
  Outline outline = { 0 };

  self->faces[index] = g_ptr_array_new_with_free_func (g_object_unref);
  csx_face_foreach_patch (patch, self->brep, face) {
    for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
      if (is_written (self, i))
        csx_array_push (&outline.sides, i);
    if (face->sheet.is_quartered)
      add_faces (self, (guint32) index, &outline);
  }
  add_faces (self, (guint32) index, &outline);
}

/* Each shell stands where its first face stood, and each void at the end of its solid. */
static void
group_shells (const Tidier *self)
{
  const CsxBrep *brep = self->brep;
  g_autoptr (CsxGroup) outer = NULL;

  csx_array_foreach (shell, &brep->shells) {
    g_autoptr (CsxGroup) group = csx_group_new ();

    group->is_void = shell->public.is_void;
    group->solid = shell->public.closed && !group->is_void &&
                   !csx_brep_is_folded_flat (self->topology->breps[self->part],
                                             csx_brep_first_face (brep, shell));
    csx_shell_foreach_face (face, brep, shell)
      for (guint i = 0; i < self->faces[*face]->len; i++)
        csx_group_add (group, self->faces[*face]->pdata[i]);
    if (!group->is_void)
      g_set_object (&outer, group);
    if (group->children->len == 0)
      continue;
    if (group->is_void)
      csx_group_add (outer, CSX_NODE (group));
    else
      csx_topology_get_item (self->topology, self->part, csx_brep_first_face (brep, shell))
          ->replacement = CSX_NODE (g_steal_pointer (&group));
  }
}

static void
report_losses (const Tidier *self)
{
  for (guint32 i = 0; i < self->brep->faces.len; i++)
    if (self->faces[i]->len == 0 && self->brep->faces.at[i].n_patches > 0) {
      CsxNode *node = CSX_NODE (self->brep->faces.at[i].public.face);
      g_autofree char *name = csx_node_describe (node);

      csx_report_add (self->job->report, CSX_NOTE_LOST, node, NULL, 0,
                      "%s is missing: it has no area", name);
    }
}

static void
tidy_part (const CsxTopology *topology, guint32 part, const CsxAccuracy *accuracy)
{
  const CsxBrep *brep = topology->breps[part];
  g_autofree Stretch *stretches = g_new0 (Stretch, brep->sides.len);
  g_autofree GPtrArray **faces = g_new0 (GPtrArray *, brep->faces.len);
  Tidier self = { topology, topology->job, part, brep, accuracy, stretches, faces };

  find_stretches (&self);
  csx_job_run (self.job, "Fitting edges", brep->sides.len, make_space_curve, &self);
  csx_job_run (self.job, "Fitting trims", brep->faces.len, tidy_face, &self);
  if (!g_cancellable_is_cancelled (self.job->cancellable)) {
    group_shells (&self);
    report_losses (&self);
  }
  for (guint32 i = 0; i < brep->sides.len; i++) {
    g_clear_object (&stretches[i].space_curve);
    csx_array_clear (&stretches[i].sides);
  }
  for (guint32 i = 0; i < brep->faces.len; i++)
    g_clear_pointer (&faces[i], g_ptr_array_unref);
}

CsxModel *
csx_model_tidy (CsxModel *model, const CsxJob *job, GError **error)
{
  g_auto (CsxTopology) topology = { 0 };
  if (!csx_topology_init (&topology, model, TRUE, job, error))
    return NULL;

  g_autofree CsxAccuracy *accuracies =
      csx_topology_resolve_accuracy (&topology, &job->options->accuracy);
  csx_topology_report (&topology);
  csx_topology_report_openings (&topology, FALSE);
  for (guint32 i = 0; i < topology.inventory.parts.len; i++)
    if (topology.breps[i])
      tidy_part (&topology, i, &accuracies[i]);
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return NULL;
  csx_array_foreach (item, &topology.inventory.items)
    if (!CSX_IS_FACE (item->node))
      item->replacement = g_object_ref (item->node);
  return csx_inventory_rebuild (&topology.inventory);
}
