/* Turns each shell the right way, and gathers the closed ones into solids. An open shell then
 * follows most of the file's area, a closed one looks outward, and a void into its hollow. Both
 * questions are answered on the exact faces, by the side of a shell that a point lies on. */

#include "math/box-tree.h"
#include "repair/face-box.h"
#include "topology/builder.h"
#include "topology/nearest.h"

/* A shell has an outside if its open edges are shorter than this share of its diagonal. */
#define NEARLY_CLOSED 0.3

/* One answer may come from a flaw in the shell, so it takes a lead of two. A file that declares the
 * solid has a vote. */
#define DECISIVE_LEAD 2

/* So many of a shell's faces are tried for lying inside another. */
#define FACES_TRIED 6

typedef struct {
  CsxBrep *brep;
  CsxBox *boxes;   /* that surely hold each shell */
  guint32 *around; /* the shell that each is a void in, or CSX_NO_INDEX */
  CsxBoxTree closed;
} Nesting;

static void
turn_over (CsxBrep *brep, const CsxShellRecord *shell)
{
  csx_shell_foreach_face (face, brep, shell)
    brep->faces.at[*face].public.reversed = !brep->faces.at[*face].public.reversed;
}

static gboolean
is_turned (const CsxFaceRecord *face)
{
  return !face->public.reversed != !face->public.face->reversed;
}

/* Returns whether all its faces then look the way that the file has them. */
static gboolean
follow_the_file (CsxBrep *brep, const CsxShellRecord *shell)
{
  guint32 n_turned = 0;
  double turned = 0;

  csx_shell_foreach_face (face, brep, shell)
    n_turned += is_turned (&brep->faces.at[*face]) ? 1 : 0;

  const gboolean is_unanimous = n_turned == 0 || n_turned == shell->n_faces;
  csx_shell_foreach_face (face, brep, shell)
    turned += (is_turned (&brep->faces.at[*face]) ? 1 : -1) *
              (is_unanimous ? 1 : csx_brep_estimate_area (brep, &brep->faces.at[*face]));
  if (turned > 0)
    turn_over (brep, shell);
  return is_unanimous;
}

/* Just beyond all faces in a direction along an axis, over the one that reaches farthest. */
static CsxVec3
find_point_outside (const CsxBrep *brep, const CsxShellRecord *shell, CsxVec3 direction)
{
  CsxVec3 point = { 0, 0, 0 };
  double farthest = -INFINITY;

  csx_shell_foreach_face (face, brep, shell) {
    const CsxBox box = csx_sheet_get_roomy_box (&brep->faces.at[*face].sheet);
    const CsxVec3 centre = csx_vec3_lerp (box.min, box.max, 0.5);
    const double reach = MAX (csx_vec3_dot (box.min, direction), csx_vec3_dot (box.max, direction));

    if (reach > farthest) {
      farthest = reach;
      point = csx_vec3_add_scaled (centre, direction, reach - csx_vec3_dot (centre, direction));
    }
  }
  return csx_vec3_add_scaled (point, direction, brep->distances.sewing);
}

static gboolean
is_declared_void (const CsxBrep *brep, const CsxShellRecord *shell)
{
  const CsxDeclaration *declaration = &brep->declarations.at[csx_brep_first_face (brep, shell)];
  return declaration->solid && declaration->body != declaration->solid;
}

static void
turn_outward (gsize index, guint worker, gpointer data)
{
  static const CsxVec3 directions[] = { { 1, 0, 0 },  { 0, -1, 0 }, { 0, 0, 1 },
                                        { -1, 0, 0 }, { 0, 1, 0 },  { 0, 0, -1 } };
  CsxBrep *brep = data;
  const CsxShellRecord *shell = &brep->shells.at[index];
  const gboolean is_unanimous = follow_the_file (brep, shell);
  const gboolean is_meant =
      is_unanimous && brep->declarations.at[csx_brep_first_face (brep, shell)].solid;
  int lead = !is_meant ? 0 : is_declared_void (brep, shell) ? -1 : 1;

  if (shell->open_length > NEARLY_CLOSED * csx_box_diagonal (&shell->box))
    return;
  for (guint i = 0; i < G_N_ELEMENTS (directions) && abs (lead) < DECISIVE_LEAD; i++)
    lead +=
        csx_brep_locate (brep, (guint32) index, find_point_outside (brep, shell, directions[i]));
  if (lead < 0)
    turn_over (brep, shell);
}

/* Tries the boundary of some faces, and their middles, where a peg in a hole is not in its walls.
 * With @believed, only a point that is clearly outside counts against it. */
static gboolean
lies_inside (const CsxBrep *brep, guint32 inner, guint32 outer, gboolean believed)
{
  const CsxShellRecord *shell = &brep->shells.at[inner];
  const guint32 count = MIN (shell->n_faces, FACES_TRIED);
  const int least_wrong = believed ? 1 : 0;

  for (guint32 i = 0; i < count; i++) {
    const CsxFaceRecord *face =
        &brep->faces
             .at[brep->shell_faces.at[shell->first_face + (gsize) i * shell->n_faces / count]];
    const CsxPatch *patch = &brep->patches.at[face->first_patch];
    const CsxSampleArray *probes = &brep->sides.at[patch->first_side].trace.probes;
    const CsxVec2 middle = csx_rect_centre (&patch->bounds);

    if (csx_brep_locate (brep, outer, probes->at[probes->len / 2].point) >= least_wrong ||
        (csx_brep_patch_contains (brep, patch, middle) &&
         csx_brep_locate (brep, outer, csx_chart_point (&face->sheet.chart, middle)) >=
             least_wrong))
      return FALSE;
  }
  return TRUE;
}

static gboolean
may_enclose (const Nesting *self, guint32 outer, guint32 inner)
{
  const CsxBrep *brep = self->brep;
  const CsxShellRecord *shells = brep->shells.at;
  const CsxDeclaration *a = &brep->declarations.at[csx_brep_first_face (brep, &shells[outer])],
                       *b = &brep->declarations.at[csx_brep_first_face (brep, &shells[inner])];

  return outer != inner && a->solid == b->solid && a->hidden == b->hidden &&
         csx_box_distance (&self->boxes[outer], shells[inner].box.min) == 0 &&
         csx_box_distance (&self->boxes[outer], shells[inner].box.max) == 0;
}

/* A shell is a void if an odd number of others lie around it, as a ball in a hollow is a solid. */
static void
find_around (gsize index, guint worker, gpointer data)
{
  const Nesting *self = data;
  const CsxBrep *brep = self->brep;
  const CsxShellRecord *shells = brep->shells.at;
  const CsxBox corner = csx_box_around (shells[index].box.min, 0);
  csx_auto_array CsxIndexArray nearby = { 0 };
  guint32 innermost = CSX_NO_INDEX, depth = 0;

  if (!shells[index].public.closed)
    return;
  csx_box_tree_search (&self->closed, &corner, &nearby);
  csx_array_foreach (other, &nearby) {
    if (!may_enclose (self, *other, (guint32) index) ||
        !lies_inside (brep, (guint32) index, *other,
                      is_declared_void (brep, &shells[index]) &&
                          !is_declared_void (brep, &shells[*other])))
      continue;
    if (depth++ == 0 || lies_inside (brep, *other, innermost, FALSE))
      innermost = *other;
  }
  self->around[index] = depth % 2 ? innermost : CSX_NO_INDEX;
}

static void
find_voids (const CsxBrepBuilder *builder, guint32 *around)
{
  CsxBrep *brep = builder->brep;
  g_autofree CsxBox *boxes = g_new (CsxBox, brep->shells.len);
  Nesting self = { .brep = brep, .boxes = boxes, .around = around };

  for (guint32 i = 0; i < brep->shells.len; i++) {
    boxes[i] = csx_box_empty ();
    csx_shell_foreach_face (face, brep, &brep->shells.at[i]) {
      const CsxBox box = csx_sheet_get_roomy_box (&brep->faces.at[*face].sheet);
      csx_box_add_box (&boxes[i], &box);
    }
    if (brep->shells.at[i].public.closed)
      csx_box_tree_add (&self.closed, &boxes[i], i);
  }
  csx_box_tree_build (&self.closed);
  csx_job_run (builder->job, NULL, brep->shells.len, find_around, &self);
  csx_box_tree_clear (&self.closed);

  /* Shells that cut each other can seem to lie in a void directly. */
  for (guint32 i = 0; i < brep->shells.len; i++)
    if (around[i] != CSX_NO_INDEX && around[around[i]] != CSX_NO_INDEX)
      around[i] = CSX_NO_INDEX;
}

static void
add_shell (CsxBrep *brep, CsxShellRecord shell, gboolean is_void)
{
  shell.public.is_void = is_void;
  if (is_void)
    turn_over (brep, &shell);
  else if (shell.public.closed)
    csx_array_push (&brep->solids, (CsxBrepSolid){ .first_shell = brep->shells.len });
  if (shell.public.closed) {
    shell.public.solid = brep->solids.len - 1;
    csx_array_last (&brep->solids).n_shells++;
  }
  if (is_declared_void (brep, &shell) && shell.public.closed && !is_void)
    brep->faces.at[csx_brep_first_face (brep, &shell)].mends |= CSX_MEND_NOT_VOID;
  csx_shell_foreach_face (face, brep, &shell)
    brep->faces.at[*face].public.shell = brep->shells.len;
  csx_array_push (&brep->shells, shell);
}

/* Puts each solid's voids right after its outer shell. */
static void
gather_solids (CsxBrep *brep, const guint32 *around)
{
  const guint32 count = brep->shells.len;
  g_autofree CsxShellRecord *shells = g_memdup2 (brep->shells.at, count * sizeof *shells);
  g_autofree guint32 *next_void = g_new (guint32, count);

  memset (next_void, 0xff, count * sizeof *next_void);
  for (guint32 i = count; i-- > 0;)
    if (around[i] != CSX_NO_INDEX) {
      next_void[i] = next_void[around[i]];
      next_void[around[i]] = i;
    }
  brep->shells.len = 0;
  for (guint32 outer = 0; outer < count; outer++)
    for (guint32 i = outer; around[outer] == CSX_NO_INDEX && i != CSX_NO_INDEX; i = next_void[i])
      add_shell (brep, shells[i], i != outer);
}

/* Only a file that declares a solid's edges means the senses of its faces. Exporters do not agree
 * on those of a void. */
static void
note_turned_faces (CsxBrep *brep)
{
  for (guint32 i = 0; i < brep->faces.len; i++) {
    CsxFaceRecord *face = &brep->faces.at[i];
    const CsxFace *given = face->public.face;

    if (brep->declarations.at[i].solid &&
        brep->declarations.at[i].solid == brep->declarations.at[i].body && face->n_patches &&
        is_turned (face) && given->n_trims && given->trims[0].edge)
      face->mends |= CSX_MEND_TURNED;
  }
}

void
csx_brep_builder_find_solids (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;
  if (brep->shells.len == 0)
    return;

  g_autofree guint32 *around = g_new (guint32, brep->shells.len);
  memset (around, 0xff, brep->shells.len * sizeof *around);
  csx_job_run (self->job, NULL, brep->shells.len, turn_outward, brep);
  if (brep->shells.len > 1)
    find_voids (self, around);
  gather_solids (brep, around);
  note_turned_faces (brep);
}
