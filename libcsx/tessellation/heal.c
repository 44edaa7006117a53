#include "tessellation/heal.h"

#include "model/group-private.h"
#include "tessellation/linked-loops.h"
#include "tessellation/mesher.h"
#include "tessellation/trace-curves.h"

#include <csx/meta-curves.h>

/* Fitted curves keep this share of the tolerance. */
#define FIT_SHARE 0.02

#define SPECK 0.2 /* of the loop's extent */

typedef struct {
  CsxBrep *brep;
  CsxParamCurve **space_curves; /* for each side that owns one, running its way */
  GPtrArray **faces;            /* the healed parts of each face */
} Healer;

static double
fit_tolerance (const CsxBrep *brep, const CsxBrepFace *face)
{
  return FIT_SHARE * csx_brep_accuracy_of (brep, face)->tolerance;
}

/* The side whose space curve a side takes. An edge of a solid has one curve. A loose face keeps its
 * own, since readers expect a boundary to lie on its surface, unless the file's did not either. */
static guint32
curve_owner (const CsxBrep *brep, guint32 index)
{
  const CsxSide *side = &brep->sides.at[index];

  if (side->partner >= index)
    return index;
  return brep->job->options->brep ||
                 side->trace.slack + brep->sides.at[side->partner].trace.slack > 0
             ? side->partner
             : index;
}

/* The file's own curve, or else the neighbour's if that is as good, or else a fitted one. */
static void
make_space_curve (gsize index, guint worker, gpointer data)
{
  const Healer *self = data;
  const CsxSide *side = &self->brep->sides.at[index];
  const double tolerance = fit_tolerance (self->brep, csx_brep_face_of (self->brep, side));
  if (side->trace.collapsed || curve_owner (self->brep, index) != index)
    return;

  CsxParamCurve *curve = csx_trace_find_space_curve (&side->trace);
  if (!curve && side->partner != CSX_NO_INDEX && side->gap <= tolerance) {
    g_autoptr (CsxParamCurve) other =
        csx_trace_find_space_curve (&self->brep->sides.at[side->partner].trace);

    if (other)
      curve = side->aligned ? g_object_ref (other) : csx_param_curve_reverse (other);
  }
  self->space_curves[index] = curve ? curve : csx_trace_fit_space_curve (&side->trace, tolerance);
}

/* Unlike a pole, it is short in (u, v) too. Readers bridge such a gap, but make an open edge of a
 * trim there. */
static gboolean
is_speck (const CsxTrace *trace, const CsxRect *bounds, double longest)
{
  const CsxVec2 span = csx_vec2_sub (csx_trace_end (trace, 1)->uv, csx_trace_end (trace, 0)->uv);

  return csx_trace_length (trace) <= longest &&
         fabs (span.x) < SPECK * csx_interval_length (bounds->u) &&
         fabs (span.y) < SPECK * csx_interval_length (bounds->v);
}

static void
add_loop (const Healer *self, const CsxPatch *patch, const CsxLinkedLoops *loops,
          const CsxTraceRun *run, CsxFace *face)
{
  CsxRect bounds = csx_rect_empty ();

  for (guint32 i = run->first; i < run->first + run->count; i++)
    csx_array_foreach (probe,
                       &self->brep->sides.at[patch->sides.at[loops->order.at[i]]].trace.probes)
      csx_rect_add (&bounds, probe->uv);
  csx_face_add_loop (face, run->area > 0 ? CSX_LOOP_OUTER : CSX_LOOP_HOLE);
  for (guint32 i = run->first; i < run->first + run->count; i++) {
    const guint32 index = patch->sides.at[loops->order.at[i]];
    const CsxSide *side = &self->brep->sides.at[index];
    if (side->trace.collapsed &&
        is_speck (&side->trace, &bounds, self->brep->faces.at[patch->face].sheet.distances.sewing))
      continue;

    const guint32 owner = curve_owner (self->brep, index);
    const double tolerance = fit_tolerance (self->brep, &self->brep->faces.at[patch->face]);
    const gboolean reversed = owner != index && !side->aligned;
    CsxParamCurve *space_curve = self->space_curves[owner];
    g_autoptr (CsxParamCurve) uv_curve =
        space_curve ? csx_trace_to_uv_curve_in_step (&side->trace, space_curve, reversed, tolerance)
                    : csx_trace_to_uv_curve (&side->trace, tolerance);

    csx_face_append_trim (face,
                          &(CsxTrim){ .uv_curve = uv_curve,
                                      .space_curve = space_curve,
                                      .space_reversed = reversed,
                                      .edge = space_curve ? MIN (index, side->partner) + 1 : 0 });
  }
}

/* The smallest outer loop round a hole, or else the largest of all. */
static const CsxTraceRun *
find_owner (const CsxTraceArray *traces, const CsxLinkedLoops *loops, const CsxIndexArray *outers,
            const CsxTraceRun *hole)
{
  const CsxTrace *first = &traces->at[loops->order.at[hole->first]];
  const CsxVec2 point = first->probes.at[first->probes.len / 2].uv;
  const CsxTraceRun *owner = NULL, *largest = NULL;

  csx_array_foreach (outer, outers) {
    const CsxTraceRun *run = &loops->runs.at[*outer];
    int winding = 0;

    for (guint32 i = run->first; outers->len > 1 && i < run->first + run->count; i++)
      winding +=
          csx_traces_winding (&(CsxTraceArray){ &traces->at[loops->order.at[i]], 1, 1 }, point);
    if (winding > 0 && (!owner || run->area < owner->area))
      owner = run;
    if (!largest || run->area > largest->area)
      largest = run;
  }
  return owner ? owner : largest;
}

static CsxFace *
new_face_like (const CsxBrepFace *old)
{
  CsxFace *face = csx_face_new (old->sheet.face->surface, NULL);

  csx_node_copy_style (CSX_NODE (face), old->item->node);
  csx_node_set_material (CSX_NODE (face), old->item->material);
  CSX_NODE (face)->hidden = old->item->hidden;
  face->reversed = old->flipped;
  return face;
}

/* Adds a face for each outer loop. */
static void
heal_patch (const Healer *self, const CsxPatch *patch, GPtrArray *faces)
{
  csx_auto_array CsxTraceArray traces = { 0 };
  csx_auto_array CsxIndexArray outers = { 0 };
  g_auto (CsxLinkedLoops) loops;

  csx_array_foreach (side, &patch->sides)
    csx_array_push (&traces, self->brep->sides.at[*side].trace);
  csx_linked_loops_init (&loops, &traces);

  g_autofree CsxFace **face_of_run = g_new0 (CsxFace *, loops.runs.len);
  for (guint32 i = 0; i < loops.runs.len; i++)
    if (loops.runs.at[i].area > 0) {
      face_of_run[i] = new_face_like (&self->brep->faces.at[patch->face]);
      add_loop (self, patch, &loops, &loops.runs.at[i], face_of_run[i]);
      g_ptr_array_add (faces, face_of_run[i]);
      csx_array_push (&outers, i);
    }
  csx_array_foreach (run, &loops.runs)
    if (!(run->area > 0) && outers.len)
      add_loop (self, patch, &loops, run,
                face_of_run[find_owner (&traces, &loops, &outers, run) - loops.runs.at]);
}

static void
heal_face (gsize index, guint worker, gpointer data)
{
  const Healer *self = data;
  const CsxBrepFace *face = &self->brep->faces.at[index];

  self->faces[index] = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint32 i = 0; i < face->n_patches; i++)
    heal_patch (self, &self->brep->patches.at[face->first_patch + i], self->faces[index]);
}

/* Each shell stands where its first face stood, and each void at the end of its solid. */
static void
group_shells (const Healer *self)
{
  const CsxBrep *brep = self->brep;
  g_autoptr (GPtrArray) groups = g_ptr_array_new_with_free_func (g_object_unref);

  csx_array_foreach (shell, &brep->shells) {
    CsxGroup *group = csx_group_new ();

    group->solid = shell->closed && shell->around == CSX_NO_INDEX;
    csx_array_foreach (face, &shell->faces)
      for (guint i = 0; i < self->faces[*face]->len; i++)
        csx_group_add (group, self->faces[*face]->pdata[i]);
    g_ptr_array_add (groups, group);
  }
  for (guint32 i = 0; i < brep->shells.len; i++) {
    const CsxShell *shell = &brep->shells.at[i];

    if (shell->around != CSX_NO_INDEX)
      csx_group_add (groups->pdata[shell->around], groups->pdata[i]);
    else if (csx_group_get_n_children (groups->pdata[i]))
      brep->faces.at[shell->faces.at[0]].item->replacement = g_object_ref (groups->pdata[i]);
  }
}

static void
heal_faces (CsxBrep *brep)
{
  g_autofree CsxParamCurve **space_curves = g_new0 (CsxParamCurve *, brep->sides.len);
  g_autofree GPtrArray **faces = g_new0 (GPtrArray *, brep->faces.len);
  Healer healer = { brep, space_curves, faces };

  csx_job_run (brep->job, "Fitting edges", brep->sides.len, make_space_curve, &healer);
  csx_job_run (brep->job, "Fitting trims", brep->faces.len, heal_face, &healer);
  if (!g_cancellable_is_cancelled (brep->job->cancellable))
    group_shells (&healer);
  for (guint32 i = 0; i < brep->sides.len; i++)
    g_clear_object (&space_curves[i]);
  for (guint32 i = 0; i < brep->faces.len; i++)
    g_clear_pointer (&faces[i], g_ptr_array_unref);
}

/* It takes a mesh to tell inside from outside, but only a plain one. */
static gboolean
orient (CsxBrep *brep, GError **error)
{
  g_auto (CsxMesher) mesher = { 0 };
  CsxAccuracy plain = CSX_ACCURACY_DEFAULT;

  plain.angle = G_PI / 2;
  csx_brep_resolve_accuracy (brep, &plain);
  if (!csx_mesher_init (&mesher, brep, error))
    return FALSE;
  g_ptr_array_unref (csx_mesher_make_meshes (&mesher));
  return TRUE;
}

CsxModel *
csx_model_heal (CsxModel *model, const CsxJob *job, GError **error)
{
  g_auto (CsxInventory) inventory = { 0 };
  g_auto (CsxBrep) brep = { 0 };

  csx_inventory_init (&inventory, model, TRUE);
  if (!csx_brep_init (&brep, &inventory, job, CSX_CUT_FOR_EXPORT, error))
    return NULL;
  csx_brep_report (&brep);
  if (!orient (&brep, error))
    return NULL;

  csx_brep_resolve_accuracy (&brep, &job->options->accuracy);
  heal_faces (&brep);
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return NULL;
  csx_array_foreach (item, &inventory.items)
    if (!CSX_IS_FACE (item->node))
      item->replacement = g_object_ref (item->node);
  return csx_inventory_rebuild (&inventory);
}
