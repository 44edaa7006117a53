/* Finds where a patch is narrower than its triangles would be, and asks for smaller ones there. The
 * width at a point of a side is its distance from the other sides that lie before it: the local
 * feature size of J. Ruppert, J. Algorithms 18 (1995). */

#include "meshing/mesher.h"

/* A row of triangles may be this much longer than wide. */
#define SIZE_PER_WIDTH 1.5

/* Of the edge length: a narrower patch gets thin triangles, not a crowd of small ones. */
#define LEAST_SIZE (1.0 / 64)

/* Another side lies before a point if the way to it leads inward by at least this cosine. */
#define INWARD 0.5

/* Two sides that meet are narrow only if they part by less than this share of their length. */
#define WIDEST_WEDGE 0.35

/* Of the least size. */
#define PRECISION 0.05

typedef struct {
  const CsxMesher *mesher;
  const CsxFill *fill;
  const CsxSide *sides;
  CsxBoxTree tree; /* of the sides */
  CsxIndexArray nearby;
  double least, widest; /* of the widths that matter */
} Gauge;

static gboolean
is_wedge_too_wide (const CsxTrace *own, const CsxTrace *other, CsxVec3 point, double width)
{
  for (guint end = 0; end < 2; end++)
    if ((own->junctions[end] == other->junctions[0] ||
         own->junctions[end] == other->junctions[1]) &&
        width > WIDEST_WEDGE * csx_vec3_distance (point, csx_trace_end (own, end)->point))
      return TRUE;
  return FALSE;
}

static double
measure_width (Gauge *self, const CsxSide *side, CsxVec3 point, CsxVec3 inward)
{
  const CsxBox reach = csx_box_around (point, self->widest);
  double width = self->widest;

  csx_box_tree_search (&self->tree, &reach, &self->nearby);
  csx_array_foreach (number, &self->nearby) {
    const CsxSide *other = &self->sides[*number];
    if (other == side || *number == side->partner)
      continue;

    const CsxVec3 way = csx_vec3_sub (
        csx_trace_nearest (&other->trace, point, PRECISION * self->least).point, point);
    const double distance = csx_vec3_length (way);
    if (distance < width && csx_vec3_dot (way, inward) > INWARD * distance &&
        !is_wedge_too_wide (&side->trace, &other->trace, point, distance))
      width = distance;
  }
  return MAX (width, self->least);
}

/* Measures halfway between two samples, and again on either side if the patch may narrow there. */
static void
gauge_between (Gauge *self, const CsxSide *side, const CsxSample *from, const CsxSample *to,
               guint depth, CsxSizeSources *sources)
{
  const guint max_depth = 20;
  const CsxPath path = csx_trace_path (&side->trace);
  CsxSample middle = path.evaluate (path.data, (from->t + to->t) / 2);

  if (csx_trace_is_projected (&side->trace))
    middle.uv = csx_vec2_lerp (from->uv, to->uv, 0.5); /* near enough for a normal */

  const CsxVec3 normal = self->fill->spacing.is_flat
                             ? self->fill->spacing.normal
                             : csx_terrain_point (&self->fill->terrain, middle.uv).normal;
  const CsxVec3 inward =
      csx_vec3_normalize (csx_vec3_cross (normal, csx_vec3_sub (to->point, from->point)));
  const double width = measure_width (self, side, middle.point, inward);

  if (width < self->widest)
    csx_array_push (sources, (CsxSizeSource){ middle.point, SIZE_PER_WIDTH * width });
  for (guint i = 0; i < 2 && depth < max_depth; i++)
    if (csx_vec3_distance (middle.point, (i ? to : from)->point) > SIZE_PER_WIDTH * width)
      gauge_between (self, side, i ? &middle : from, i ? to : &middle, depth + 1, sources);
}

/* Probes that lie close together count as one stretch. */
static void
gauge_side (Gauge *self, const CsxSide *side, CsxSizeSources *sources)
{
  const guint least_stretches = 8;
  const double shortest =
      fmin (self->widest, csx_trace_length (&side->trace) / least_stretches) / 2;
  const CsxSample *from = csx_trace_end (&side->trace, 0), *end = csx_trace_end (&side->trace, 1);

  for (const CsxSample *to = from + 1; to <= end; to++)
    if (to == end || csx_vec3_distance (from->point, to->point) > shortest) {
      gauge_between (self, side, from, to, 0, sources);
      from = to;
    }
}

void
csx_mesher_size_narrows (const CsxMesher *self, guint32 number, CsxSizeSources *sources)
{
  const CsxPatch *patch = &self->brep->patches.at[number];
  const double length = self->fills[number].terrain.accuracy->edge_length;
  Gauge gauge = { self, &self->fills[number], self->brep->sides.at,
                  .least = LEAST_SIZE * length / SIZE_PER_WIDTH,
                  .widest = length / SIZE_PER_WIDTH };

  csx_patch_foreach_side (side, self->brep, patch)
    if (!side->trace.collapsed) {
      const CsxBox box = csx_trace_box (&side->trace);
      csx_box_tree_add (&gauge.tree, &box, (guint32) (side - gauge.sides));
    }
  csx_box_tree_build (&gauge.tree);
  csx_patch_foreach_side (side, self->brep, patch)
    if (!side->trace.collapsed)
      gauge_side (&gauge, side, sources);
  csx_box_tree_clear (&gauge.tree);
  csx_array_clear (&gauge.nearby);
}
