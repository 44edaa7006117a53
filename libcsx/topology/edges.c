/* Finds the elements that a user would count. Seams, creases and poles are left out, and sides that
 * only those or sewing have parted become one edge again. Edges that the file declares stay apart.
 */

#include "math/measure.h"
#include "topology/builder.h"

/* Two sides are one undeclared edge if they turn by less than this where they meet, and either
 * follow one curve or have curvatures that differ by less than this share. */
#define SMOOTH_TURN (1 * G_PI / 180)
#define SAME_CURVATURE 0.1

/* Of a patch's extent: the two sides of a seam or a crease are within this in (u, v). */
#define SAME_PARAMETERS 0.02

typedef struct {
  guint32 following; /* in its face's loop; CSX_NO_INDEX unless it is on the face's boundary */
  guint32 preceding;
  guint32 use;
  guint8 is_inner, after_seam, starts_use, is_decided;
} Link;

typedef struct {
  CsxBrep *brep;
  Link *links;       /* by side */
  guint32 *vertices; /* by junction */
} Finder;

static gboolean
are_one_place (const CsxChart *chart, const CsxRect *bounds, CsxVec2 here, CsxVec2 there)
{
  const CsxVec2 miss = csx_vec2_sub (csx_chart_unwrap (chart, there, here), here);

  return fabs (miss.x) <= SAME_PARAMETERS * csx_interval_length (bounds->u) &&
         fabs (miss.y) <= SAME_PARAMETERS * csx_interval_length (bounds->v);
}

gboolean
csx_brep_is_inner (const CsxBrep *self, const CsxSide *side)
{
  if (side->partner == CSX_NO_INDEX || side->aligned)
    return FALSE;

  const CsxSide *partner = &self->sides.at[side->partner];
  if (csx_brep_face_of (self, side) != csx_brep_face_of (self, partner))
    return FALSE;

  const CsxRect *bounds = &self->patches.at[MIN (side->patch, partner->patch)].bounds;
  const CsxTrace *here = &side->trace, *there = &partner->trace;
  if (are_one_place (here->chart, bounds, csx_trace_end (here, 0)->uv,
                     csx_trace_end (there, 1)->uv) &&
      are_one_place (here->chart, bounds, csx_trace_end (here, 1)->uv,
                     csx_trace_end (there, 0)->uv))
    return TRUE;

  /* Ends are moved to meet their neighbours, on a narrow face by much of its width. */
  const double middle = csx_interval_lerp (csx_trace_range (here), 0.5);
  return csx_traces_share_their_curve (here, there) &&
         are_one_place (here->chart, bounds, csx_trace_evaluate (here, middle).uv,
                        csx_trace_evaluate (there, -middle).uv);
}

/* Steps over poles, and across seams and creases. Each step has just one way back, so it ends. */
static void
link_sides (const Finder *self)
{
  const CsxSide *sides = self->brep->sides.at;
  Link *links = self->links;

  for (guint32 i = 0; i < self->brep->sides.len; i++)
    links[i] = (Link){ CSX_NO_INDEX, CSX_NO_INDEX, CSX_NO_INDEX,
                       .is_inner = sides[i].partner < i
                                       ? links[sides[i].partner].is_inner
                                       : (guint8) csx_brep_is_inner (self->brep, &sides[i]) };
  for (guint32 i = 0; i < self->brep->sides.len; i++) {
    guint32 next = sides[i].next;
    if (links[i].is_inner || sides[i].trace.collapsed)
      continue;

    while (links[next].is_inner || sides[next].trace.collapsed)
      next = sides[links[next].is_inner ? sides[next].partner : next].next;
    links[i].following = next;
    links[next].preceding = i;
    links[next].after_seam = next != sides[i].next;
  }
}

static guint
declared_number (const CsxBrep *brep, const CsxSide *side)
{
  return side->partner == CSX_NO_INDEX
             ? side->trace.edge_number
             : MAX (side->trace.edge_number, brep->sides.at[side->partner].trace.edge_number);
}

static gboolean
follow_one_curve (const CsxTrace *before, const CsxTrace *after)
{
  if (before->uv_curve || after->uv_curve)
    return before->uv_curve == after->uv_curve;
  if (before->space_curve || after->space_curve)
    return before->space_curve == after->space_curve;
  return csx_trace_end (before, 1)->t == csx_trace_end (after, 0)->t;
}

/* From the parabola through three points at an end. The tangent points away from that end. */
static void
measure_end (const CsxTrace *trace, guint end, CsxVec3 *tangent, CsxVec3 *curvature)
{
  const CsxPath path = csx_trace_path (trace);
  const CsxVec3 start = path.evaluate (path.data, csx_trace_end (trace, end)->t).point;
  const CsxVec3 near = csx_vec3_sub (csx_trace_near_end (trace, end, 1).point, start),
                far = csx_vec3_sub (csx_trace_near_end (trace, end, 2).point, start);
  const CsxVec3 first = csx_vec3_add_scaled (csx_vec3_scale (near, 2), far, -0.5),
                second = csx_vec3_add_scaled (far, near, -2);

  *tangent = csx_vec3_normalize (first);
  *curvature =
      csx_vec3_scale (csx_vec3_add_scaled (second, *tangent, -csx_vec3_dot (second, *tangent)),
                      1 / csx_vec3_dot (first, first));
}

static gboolean
run_on_smoothly (const CsxTrace *before, const CsxTrace *after, gboolean is_one_curve)
{
  CsxVec3 tangents[2], curvatures[2];

  measure_end (before, 1, &tangents[0], &curvatures[0]);
  measure_end (after, 0, &tangents[1], &curvatures[1]);

  const double straight = SMOOTH_TURN / (csx_trace_length (before) + csx_trace_length (after));
  return csx_turn_between (csx_vec3_scale (tangents[0], -1), tangents[1]) < SMOOTH_TURN &&
         (is_one_curve || csx_vec3_distance (curvatures[0], curvatures[1]) <=
                              SAME_CURVATURE * csx_vec3_length (curvatures[0]) + straight);
}

/* The side that starts, in the other face, where @index starts in its own; or CSX_NO_INDEX if the
 * other face does not run along both that side and the one before it. */
static guint32
find_twin (const Finder *self, guint32 index)
{
  const CsxSide *after = &self->brep->sides.at[index],
                *before = &self->brep->sides.at[self->links[index].preceding];
  if (before->partner == CSX_NO_INDEX || after->partner == CSX_NO_INDEX ||
      before->aligned != after->aligned)
    return CSX_NO_INDEX;

  const guint32 twin = after->aligned ? after->partner : before->partner;
  return self->links[twin].preceding == (after->aligned ? before->partner : after->partner)
             ? twin
             : CSX_NO_INDEX;
}

/* Whether a side goes on with the edge of the one before it. */
static gboolean
goes_on (const Finder *self, guint32 index, guint32 twin)
{
  const CsxSide *sides = self->brep->sides.at;
  const CsxSide *after = &sides[index], *before = &sides[self->links[index].preceding];
  const guint number = declared_number (self->brep, after);

  if (after == before ||
      (twin == CSX_NO_INDEX && !(csx_side_is_free (before) && csx_side_is_free (after))) ||
      number != declared_number (self->brep, before))
    return FALSE;
  return number != 0 ||
         run_on_smoothly (&before->trace, &after->trace,
                          follow_one_curve (&before->trace, &after->trace) ||
                              (twin != CSX_NO_INDEX &&
                               follow_one_curve (&sides[self->links[twin].preceding].trace,
                                                 &sides[twin].trace)));
}

/* Decides for both faces at once, so that they agree. */
static void
decide (const Finder *self, guint32 index, guint32 twin, gboolean starts_use)
{
  self->links[index].starts_use = (guint8) starts_use;
  self->links[index].is_decided = TRUE;
  if (twin != CSX_NO_INDEX)
    decide (self, twin, CSX_NO_INDEX, starts_use);
}

/* A loop of one closed edge starts where a seam ends on it, if one does, as writers need. */
static guint32
find_start (const Finder *self, guint32 any)
{
  guint32 start = any, index = any;

  do {
    if (self->links[index].starts_use)
      return index;

    const guint32 twin = find_twin (self, index);
    if (self->links[index].after_seam || (twin != CSX_NO_INDEX && self->links[twin].after_seam))
      start = index;
    index = self->links[index].following;
  } while (index != any);
  decide (self, start, find_twin (self, start), TRUE);
  return start;
}

static void
add_loop (const Finder *self, guint32 face, guint32 start)
{
  CsxBrep *brep = self->brep;
  CsxBrepLoop loop = { .face = face, .first_use = brep->uses.len };
  guint32 index = start;

  do {
    if (self->links[index].starts_use)
      csx_array_push (&brep->uses, (CsxUseRecord){ { CSX_NO_INDEX, brep->loops.len, face, FALSE },
                                                   .first_side = brep->use_sides.len });
    csx_array_push (&brep->use_sides, index);
    csx_array_last (&brep->uses).n_sides++;
    index = self->links[index].following;
  } while (index != start);
  loop.n_uses = brep->uses.len - loop.first_use;

  CsxUseRecord *uses = &brep->uses.at[loop.first_use];
  for (guint32 i = 0; brep->faces.at[face].public.reversed && i < loop.n_uses / 2; i++)
    CSX_SWAP (uses[i], uses[loop.n_uses - 1 - i]);
  for (guint32 i = 0; i < loop.n_uses; i++)
    csx_use_foreach_side (side, brep, &uses[i])
      self->links[*side].use = loop.first_use + i;
  csx_array_push (&brep->loops, loop);
}

static void
find_loops (const Finder *self, guint32 number)
{
  CsxBrep *brep = self->brep;
  CsxFaceRecord *face = &brep->faces.at[number];

  face->public.first_loop = brep->loops.len;
  csx_face_foreach_patch (patch, brep, face)
    for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
      if (self->links[i].following != CSX_NO_INDEX && self->links[i].use == CSX_NO_INDEX)
        add_loop (self, number, find_start (self, i));
  face->public.n_loops = brep->loops.len - face->public.first_loop;
}

static const CsxSide *
side_at_end (const CsxBrep *brep, const CsxUseRecord *use, guint end)
{
  return &brep->sides.at[brep->use_sides.at[use->first_side + (end ? use->n_sides - 1 : 0)]];
}

/* The vertex at an end of a use's traces, widened to hold that end. */
static guint32
reach_vertex (const Finder *self, const CsxUseRecord *use, guint end)
{
  CsxBrep *brep = self->brep;
  const CsxTrace *trace = &side_at_end (brep, use, end)->trace;
  guint32 *number = &self->vertices[trace->junctions[end]];

  if (*number == CSX_NO_INDEX) {
    *number = brep->vertices.len;
    csx_array_push (&brep->vertices, (CsxBrepVertex){ brep->junctions.at[trace->junctions[end]],
                                                      brep->distances.tiny });
  }

  CsxBrepVertex *vertex = &brep->vertices.at[*number];
  vertex->tolerance =
      MAX (vertex->tolerance, csx_vec3_distance (vertex->point, csx_trace_end (trace, end)->point));
  return *number;
}

static void
attach_use (const Finder *self, guint32 number)
{
  CsxBrep *brep = self->brep;
  CsxUseRecord *use = &brep->uses.at[number];
  const CsxSide *first = side_at_end (brep, use, 0);
  const guint32 other =
      first->partner == CSX_NO_INDEX ? CSX_NO_INDEX : self->links[first->partner].use;
  const guint32 start = reach_vertex (self, use, 0), end = reach_vertex (self, use, 1);

  csx_brep_look_ahead (brep, brep->use_sides.at[use->first_side]);
  use->public.edge = other < number ? brep->uses.at[other].public.edge : brep->edges.len;
  use->public.reversed =
      (other < number && !first->aligned) != brep->faces.at[use->public.face].public.reversed;
  if (other >= number)
    csx_array_push (&brep->edges, (CsxBrepEdge){ start, end, number, other, 0 });
  brep->n_open_edges += other == CSX_NO_INDEX;

  CsxBrepEdge *edge = &brep->edges.at[use->public.edge];
  csx_use_foreach_side (side, brep, use)
    edge->gap =
        MAX (edge->gap, MAX (brep->sides.at[*side].gap, brep->sides.at[*side].trace.offset));
}

void
csx_brep_builder_find_edges (CsxBrepBuilder *builder)
{
  CsxBrep *brep = builder->brep;
  g_autofree Link *links = g_new (Link, (gsize) brep->sides.len + 1);
  g_autofree guint32 *vertices = g_new (guint32, (gsize) brep->junctions.len + 1);
  const Finder self = { brep, links, vertices };

  memset (vertices, 0xff, brep->junctions.len * sizeof *vertices);
  link_sides (&self);
  for (guint32 i = 0; i < brep->sides.len; i++)
    if (links[i].following != CSX_NO_INDEX && !links[i].is_decided) {
      const guint32 twin = find_twin (&self, i);
      decide (&self, i, twin, !goes_on (&self, i, twin));
    }

  csx_array_reserve (&brep->use_sides, brep->sides.len);
  csx_array_reserve (&brep->uses, brep->sides.len);
  for (guint32 i = 0; i < brep->faces.len; i++)
    find_loops (&self, i);
  for (guint32 i = 0; i < brep->uses.len; i++)
    attach_use (&self, i);
}
