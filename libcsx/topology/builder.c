#include "topology/builder.h"

#include "repair/face-box.h"
#include "repair/linked-loops.h"

CsxBrepBuilder
csx_brep_builder_begin (CsxNode *part, const CsxSewingRules *rules)
{
  CsxBrep *brep = g_object_new (CSX_TYPE_BREP, NULL);

  brep->part = g_object_ref (part);
  brep->rules = *rules;
  return (CsxBrepBuilder){ .brep = brep };
}

void
csx_brep_builder_clear (CsxBrepBuilder *self)
{
  g_clear_object (&self->brep);
  csx_array_clear (&self->junctions);
  csx_array_clear (&self->fronts);
}

static guint
revision_of (gpointer geometry)
{
  return geometry ? CSX_GEOMETRY_GET_CLASS (geometry)->get_revision (geometry) : 0;
}

/* Revisions only grow, so their sum changes whenever one does. */
static guint
sum_revisions (const CsxFace *face)
{
  guint sum = face->revision + revision_of (face->surface) + revision_of (face->region);

  for (guint i = 0; i < face->n_trims; i++)
    sum += revision_of (face->trims[i].uv_curve) + revision_of (face->trims[i].space_curve);
  return 2 * sum + (face->reversed != FALSE);
}

void
csx_brep_builder_add_face (CsxBrepBuilder *self, CsxDeclaration declaration)
{
  g_object_ref (declaration.face);
  declaration.revision = sum_revisions (declaration.face);
  csx_array_push (&self->brep->declarations, declaration);
}

gboolean
csx_brep_builder_matches (const CsxBrepBuilder *self, const CsxBrep *earlier)
{
  const CsxBrep *brep = self->brep;

  if (brep->declarations.len != earlier->declarations.len ||
      brep->rules.sew != earlier->rules.sew || brep->rules.distance != earlier->rules.distance ||
      brep->rules.resolution != earlier->rules.resolution)
    return FALSE;
  for (guint32 i = 0; i < brep->declarations.len; i++) {
    const CsxDeclaration *a = &brep->declarations.at[i], *b = &earlier->declarations.at[i];

    if (a->face != b->face || a->group != b->group || a->solid != b->solid || a->body != b->body ||
        a->hidden != b->hidden || a->revision != b->revision)
      return FALSE;
  }
  return TRUE;
}

static void
begin_face (gsize index, guint worker, gpointer data)
{
  CsxBrep *brep = data;
  CsxFace *face = brep->declarations.at[index].face;

  brep->faces.at[index] = (CsxFaceRecord){
    .public = { .face = face, .entity = CSX_NODE (face)->entity, .shell = CSX_NO_INDEX },
    .sheet = { .face = face, .box = csx_face_estimate_box (face) },
  };
}

static void
choose_distances (CsxBrep *brep)
{
  CsxBox box = csx_box_empty ();

  csx_array_foreach (face, &brep->faces)
    csx_box_add_box (&box, &face->sheet.box);
  brep->distances = csx_distances_for (&box, brep->rules.resolution);
}

static void
repair_face (gsize index, guint worker, gpointer data)
{
  const CsxBrepBuilder *self = data;
  CsxSheet *sheet = &self->brep->faces.at[index].sheet;

  if (!csx_budget_holds (self->curve_points))
    return;
  sheet->distances = csx_distances_narrow (self->brep->distances, &sheet->box);
  sheet->budget = self->curve_points;
  csx_sheet_repair (sheet);
  csx_sheet_cut (sheet);
  sheet->budget = NULL;
  sheet->box = csx_sheet_measure_box (sheet);
}

/* Moves an outline's traces into sides. @first_junction is the part's number for the face's first.
 */
static void
fill_patch (CsxBrep *brep, guint32 number, CsxOutline *outline, guint32 first_junction)
{
  CsxPatch *patch = &brep->patches.at[number];
  g_auto (CsxLinkedLoops) loops;

  patch->cell = outline->cell;
  patch->bounds = csx_traces_bounds (&outline->traces);
  csx_linked_loops_init (&loops, &outline->traces);
  csx_array_foreach (run, &loops.runs)
    for (guint32 i = 0; i < run->count; i++) {
      CsxSide *side = &brep->sides.at[patch->first_side + run->first + i];

      *side = (CsxSide){ .trace = outline->traces.at[loops.order.at[run->first + i]],
                         .patch = number,
                         .next = patch->first_side + run->first + (i + 1) % run->count,
                         .partner = CSX_NO_INDEX };
      side->trace.junctions[0] += first_junction;
      side->trace.junctions[1] += first_junction;
    }
  csx_array_clear (&outline->traces);
}

/* Where a face's share of the part's arrays starts. */
typedef struct {
  guint32 junction, curve;
} Firsts;

typedef struct {
  CsxBrep *brep;
  const Firsts *firsts;
} Filling;

static void
fill_patches (gsize index, guint worker, gpointer data)
{
  const Filling *self = data;
  CsxFaceRecord *face = &self->brep->faces.at[index];
  const CsxTrim *trims = face->public.face->trims;
  CsxParamCurve **kept = self->brep->kept.at;

  for (guint32 i = 0; i < face->n_patches; i++)
    fill_patch (self->brep, face->first_patch + i, &face->sheet.outlines.at[i],
                self->firsts[index].junction);
  csx_array_clear (&face->sheet.outlines);
  for (guint32 i = 0, at = self->firsts[index].curve; i < face->public.face->n_trims; i++) {
    kept[at++] = trims[i].uv_curve ? g_object_ref (trims[i].uv_curve) : NULL;
    kept[at++] = trims[i].space_curve ? g_object_ref (trims[i].space_curve) : NULL;
  }
}

static void
add_patches (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;
  g_autofree Firsts *firsts = g_new (Firsts, brep->faces.len);
  Firsts next = { 0 };
  gsize n_sides = 0;

  for (guint32 i = 0; i < brep->faces.len; i++) {
    CsxFaceRecord *face = &brep->faces.at[i];

    firsts[i] = next;
    next.junction += face->sheet.n_junctions;
    next.curve += 2 * face->public.face->n_trims;
    face->first_patch = brep->patches.len;
    face->n_patches = face->sheet.outlines.len;
    csx_array_foreach (outline, &face->sheet.outlines) {
      csx_array_push (
          &brep->patches,
          (CsxPatch){ .face = i, .first_side = (guint32) n_sides, .n_sides = outline->traces.len });
      n_sides += outline->traces.len;
    }
  }
  csx_array_reserve (&brep->sides, n_sides + n_sides / 8);
  csx_array_resize (&brep->sides, n_sides);
  csx_array_resize (&brep->kept, next.curve);
  csx_crew_run (self->job->crew, brep->faces.len, fill_patches, &(Filling){ brep, firsts });
  csx_sets_reset (&self->junctions, next.junction);
  csx_sets_reset (&self->fronts, 2 * brep->faces.len);
}

void
csx_brep_builder_move_sides (CsxBrep *brep, const guint32 *places, guint32 count)
{
  g_autofree CsxSide *old = brep->sides.at;

  brep->sides.at = g_new (CsxSide, count);
  for (guint32 i = 0; i < brep->sides.len; i++) {
    if (places[i] == CSX_NO_INDEX) {
      csx_array_clear (&old[i].trace.probes);
      continue;
    }

    CsxSide *side = &brep->sides.at[places[i]];
    *side = old[i];
    side->next = places[side->next];
    side->partner = side->partner == CSX_NO_INDEX ? CSX_NO_INDEX : places[side->partner];
  }
  brep->sides.len = brep->sides.capacity = count;
}

/* Puts the sides that sewing has appended in their places in the loops. */
static void
sort_sides (CsxBrep *brep)
{
  g_autofree guint32 *places = g_new (guint32, brep->sides.len);
  const CsxSide *sides = brep->sides.at;
  guint32 count = 0;

  memset (places, 0xff, brep->sides.len * sizeof *places);
  csx_array_foreach (patch, &brep->patches) {
    const guint32 first = count;

    for (guint32 start = patch->first_side; start < patch->first_side + patch->n_sides; start++)
      for (guint32 i = start; places[i] == CSX_NO_INDEX; i = sides[i].next)
        places[i] = count++;
    patch->first_side = first;
    patch->n_sides = count - first;
  }
  csx_brep_builder_move_sides (brep, places, count);
}

static gboolean
may_go_on (const CsxBrepBuilder *self)
{
  return csx_budget_holds (self->curve_points) &&
         !g_cancellable_is_cancelled (self->job->cancellable);
}

static gboolean
repair_faces (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;

  brep->faces.len = brep->faces.capacity = brep->declarations.len;
  brep->faces.at = g_new0 (CsxFaceRecord, brep->faces.len);
  csx_job_run (self->job, NULL, brep->faces.len, begin_face, brep);
  choose_distances (brep);
  csx_job_run (self->job, "Repairing", brep->faces.len, repair_face, self);
  return may_go_on (self);
}

CsxBrep *
csx_brep_builder_finish (CsxBrepBuilder *self, const CsxJob *job, CsxBudget *curve_points)
{
  self->job = job;
  self->curve_points = curve_points;
  if (!repair_faces (self))
    return NULL;

  csx_job_progress (job, "Sewing", 0);
  add_patches (self);
  const guint32 n_sides = self->brep->sides.len;
  csx_brep_builder_sew (self);
  if (!may_go_on (self))
    return NULL;
  if (self->brep->sides.len > n_sides)
    sort_sides (self->brep);
  csx_brep_builder_drop_empty_faces (self);

  csx_job_progress (job, "Orienting", 0);
  csx_brep_builder_find_shells (self);
  csx_brep_builder_find_solids (self);
  csx_brep_builder_find_edges (self);
  return may_go_on (self) ? g_steal_pointer (&self->brep) : NULL;
}
