/* Gathers sewn faces into shells. The faces of each then agree on their front, unless it is
 * one-sided, and no junction belongs to two shells. */

#include "topology/builder.h"

/* A side that reaches so many sewing distances is surely sewn the right way round. */
#define LONG_SIDE 4

void
csx_brep_builder_join_fronts (CsxBrepBuilder *self, const CsxSide *side)
{
  const CsxBrep *brep = self->brep;
  const guint32 front = 2 * csx_brep_face_number (brep, side);
  const guint32 other =
      2 * csx_brep_face_number (brep, &brep->sides.at[side->partner]) + (side->aligned ? 1 : 0);

  if (csx_sets_find (&self->fronts, front) != csx_sets_find (&self->fronts, other ^ 1)) {
    csx_sets_join (&self->fronts, front, other);
    csx_sets_join (&self->fronts, front ^ 1, other ^ 1);
  }
}

/* Starts afresh, since specks are gone. Long sides go first: a short one may be a slip. */
static void
settle_fronts (CsxBrepBuilder *self)
{
  const CsxBrep *brep = self->brep;
  csx_auto_array CsxIndexArray short_ones = { 0 };

  csx_sets_reset (&self->fronts, 2 * brep->faces.len);
  for (guint32 i = 0; i < brep->sides.len; i++) {
    const CsxSide *side = &brep->sides.at[i];
    const CsxSampleArray *probes = &side->trace.probes;

    csx_brep_look_ahead (brep, i);
    if (side->partner == CSX_NO_INDEX || side->partner < i)
      continue;
    if (csx_vec3_distance (probes->at[0].point, probes->at[(probes->len + 1) / 2].point) >
        LONG_SIDE * brep->distances.sewing)
      csx_brep_builder_join_fronts (self, side);
    else
      csx_array_push (&short_ones, i);
  }
  csx_array_foreach (index, &short_ones)
    csx_brep_builder_join_fronts (self, &brep->sides.at[*index]);
}

static void
assign_faces (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;

  for (guint32 i = 0; i < brep->faces.len; i++) {
    CsxFaceRecord *face = &brep->faces.at[i];
    const guint32 front = csx_sets_find (&self->fronts, 2 * i);
    if (face->n_patches == 0)
      continue;

    face->public.shell = front / 2 == i ? brep->shells.len : brep->faces.at[front / 2].public.shell;
    face->public.reversed = front % 2 == 1;
    if (face->public.shell == brep->shells.len)
      csx_array_push (&brep->shells,
                      (CsxShellRecord){ .public = { .solid = CSX_NO_INDEX, .closed = TRUE },
                                        .box = csx_box_empty () });
    brep->shells.at[face->public.shell].n_faces++;
    csx_box_add_box (&brep->shells.at[face->public.shell].box, &face->sheet.box);
  }
}

static void
list_faces (CsxBrep *brep)
{
  guint32 count = 0;

  csx_array_foreach (shell, &brep->shells) {
    shell->first_face = count;
    count += shell->n_faces;
    shell->n_faces = 0;
  }
  csx_array_resize (&brep->shell_faces, count);
  for (guint32 i = 0; i < brep->faces.len; i++)
    if (brep->faces.at[i].n_patches > 0) {
      CsxShellRecord *shell = &brep->shells.at[brep->faces.at[i].public.shell];
      brep->shell_faces.at[shell->first_face + shell->n_faces++] = i;
    }
}

static void
find_openings (CsxBrep *brep)
{
  csx_array_foreach (side, &brep->sides) {
    const CsxBrepFace *face = &csx_brep_face_of (brep, side)->public;
    CsxShellRecord *shell = &brep->shells.at[face->shell];

    if (csx_side_is_free (side)) {
      shell->open_length += csx_trace_length (&side->trace);
      shell->public.closed = FALSE;
    } else if (side->partner != CSX_NO_INDEX) {
      const CsxBrepFace *other = &csx_brep_face_of (brep, &brep->sides.at[side->partner])->public;

      if (side->aligned == (face->reversed == other->reversed))
        shell->public.closed = FALSE;
    }
  }
}

typedef struct {
  guint32 *numbers; /* by the junctions' sets; below `first` they are those of another shell */
  guint32 first;
  CsxIndexArray n_ends;
} Placing;

static void
place_ends (CsxBrepBuilder *self, Placing *placing, guint32 side)
{
  CsxBrep *brep = self->brep;
  CsxTrace *trace = &brep->sides.at[side].trace;

  csx_brep_look_ahead (brep, side);
  for (guint end = 0; end < 2; end++) {
    guint32 *number = &placing->numbers[csx_sets_find (&self->junctions, trace->junctions[end])];
    const CsxVec3 point = csx_trace_end (trace, end)->point;

    if (*number == CSX_NO_INDEX || *number < placing->first) {
      *number = brep->junctions.len;
      csx_array_push (&brep->junctions, point);
      csx_array_push (&placing->n_ends, 0);
    }
    brep->junctions.at[*number] =
        csx_vec3_lerp (brep->junctions.at[*number], point, 1.0 / ++placing->n_ends.at[*number]);
    trace->junctions[end] = *number;
  }
}

/* Numbers the junctions that sewing has left, and puts each amid the ends that meet there. */
static void
place_junctions (CsxBrepBuilder *self)
{
  CsxBrep *brep = self->brep;
  g_autofree guint32 *numbers = g_new (guint32, (gsize) self->junctions.len + 1);
  Placing placing = { .numbers = numbers };

  memset (numbers, 0xff, self->junctions.len * sizeof *numbers);
  csx_array_foreach (shell, &brep->shells) {
    placing.first = brep->junctions.len;
    csx_shell_foreach_face (face, brep, shell)
      csx_face_foreach_patch (patch, brep, &brep->faces.at[*face])
        for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
          place_ends (self, &placing, i);
  }
  csx_array_clear (&placing.n_ends);
}

void
csx_brep_builder_find_shells (CsxBrepBuilder *self)
{
  settle_fronts (self);
  assign_faces (self);
  list_faces (self->brep);
  find_openings (self->brep);
  place_junctions (self);
}
