/* A pole is a line in (u, v) that has no length in space, so the surface's metric says nothing of
 * use there. A ring of points one size away, each with its own point on the pole, turns the cap
 * into a row of cells that are square in the ring's metric, and into a fan in space. */

#include "meshing/shaper.h"

#define RING_PROBES 16
#define DEPTH_STEPS 8

/* Of the patch's extent: where the search for the ring starts, and how far in that may lie. */
#define FIRST_DEPTH 0.01
#define DEEPEST 0.4

/* The line of points that are one size from a pole. */
typedef struct {
  const CsxTerrain *terrain;
  CsxVec2 from, to;
  CsxVec2 inward; /* across all of the patch */
  CsxVec3 pole;
  double size;
} Ring;

static Ring
ring_around (const CsxFill *fill, const CsxTrace *pole)
{
  const CsxRect *bounds = &fill->terrain.bounds;
  const CsxVec2 extent = { csx_interval_length (bounds->u), csx_interval_length (bounds->v) };
  const CsxSample *start = csx_trace_end (pole, 0), *end = csx_trace_end (pole, 1);
  const CsxVec2 along = csx_vec2_sub (end->uv, start->uv);
  const gboolean runs_along_u = fabs (along.x) * extent.y > fabs (along.y) * extent.x;

  return (Ring){ &fill->terrain,
                 start->uv,
                 end->uv,
                 runs_along_u ? csx_vec2 (0, copysign (extent.y, along.x))
                              : csx_vec2 (copysign (extent.x, -along.y), 0),
                 start->point,
                 csx_size_field_get (fill->sizes, start->point, &(guint32){ 0 }) };
}

/* The square root damps the steps, since many surfaces start from their pole at no speed. */
static CsxSurfacePoint
ring_point (const Ring *self, double share)
{
  const CsxVec2 foot = csx_vec2_lerp (self->from, self->to, share);
  CsxSurfacePoint at = { 0 };
  double depth = FIRST_DEPTH;

  for (guint i = 0; i < DEPTH_STEPS; i++) {
    at.uv = csx_rect_clamp (&self->terrain->cell,
                            csx_vec2_add (foot, csx_vec2_scale (self->inward, depth)));
    at.point = csx_surface_point (self->terrain->chart->surface, at.uv);
    depth = fmin (depth * sqrt (self->size / csx_vec3_distance (at.point, self->pole)), DEEPEST);
  }
  return at;
}

void
csx_filler_find_ring (CsxFiller *self, const CsxTrace *pole, CsxVec2Array *feet)
{
  const Ring ring = ring_around (self->fill, pole);
  csx_auto_array CsxDoubleArray lengths = { 0 };
  CsxVec3 first = ring_point (&ring, 0).point, last = first;

  csx_array_push (&lengths, 0);
  for (guint i = 1; i <= RING_PROBES; i++) {
    const CsxVec3 point = ring_point (&ring, (double) i / RING_PROBES).point;
    const double length = csx_array_last (&lengths) + csx_vec3_distance (last, point);

    csx_array_push (&lengths, length);
    last = point;
  }

  const double length = csx_array_last (&lengths);
  const gboolean is_closed = csx_vec3_distance (first, last) < length / RING_PROBES;
  const double count = fmin (fmax (round (length / ring.size), is_closed ? 3 : 1), RING_PROBES);
  for (guint i = 0; i <= count; i++) {
    const guint32 probe = csx_double_array_find (&lengths, length * i / count);
    const double beyond =
        (length * i / count - lengths.at[probe]) / (lengths.at[probe + 1] - lengths.at[probe]);
    const double share = i == 0       ? 0
                         : i == count ? 1
                                      : (probe + fmin (fmax (beyond, 0), 1)) / RING_PROBES;

    csx_array_push (
        &self->rings,
        (CsxRingPoint){ self->boundary.len + i, ring_point (&ring, share).uv, i > 0 && i < count });
    csx_array_push (feet, i == count ? ring.to : csx_vec2_lerp (ring.from, ring.to, share));
  }
}

void
csx_shaper_ring_poles (CsxShaper *self)
{
  CsxTriangulation *triangulation = self->triangulation;

  csx_array_foreach (point, &self->filler->rings) {
    const guint32 foot = self->filler->inserted.at[point->foot];
    const CsxSpot spot = csx_shaper_find_spot (self, point->uv);

    self->vertices.at[foot].dx = spot.tangents.du;
    self->vertices.at[foot].dy = spot.tangents.dv;
    if (!point->is_inner)
      continue;

    const guint32 edge = csx_triangulation_find (triangulation, spot.place,
                                                 triangulation->vertices.at[foot].edge, FALSE);
    if (edge != CSX_NO_EDGE && csx_shaper_is_inside (self, edge))
      csx_shaper_insert (self, &spot, edge, FALSE);
  }
}
