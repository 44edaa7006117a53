/* Measures triangles against the surface, at the middles of their edges and at their centres, and
 * flips or splits until they keep the accuracy. Marks in the triangulation say what is measured. */

#include "meshing/landmarks.h"

#define MAX_ROUNDS 40

/* A patch may grow this much over what its grid foresaw. Beyond that, its surface is broken. */
#define MAX_GROWTH 30
#define SPARE_VERTICES 2000
#define MOST_VERTICES (G_MAXUINT32 / 16) /* so that half-edges can be numbered */

/* The cosine below which a triangle stands too steeply on the surface. */
#define STEEP 0.5

/* A few points cannot find the very peak over a triangle, so they must stay a little lower. */
#define INNER_LIMIT 0.97

/* No point inside can mend the boundary, so its errors count as at most this. */
#define FIXED_ERROR 0.95

/* By how much a flip must raise a steep triangle's cosine, so that flips come to an end. */
#define WORTH_A_FLIP 0.1

/* What is known of an edge. */
enum {
  UNMEASURED,
  GOOD,
  BAD
};

typedef struct {
  CsxFill *fill;
  CsxTriangulation *triangulation;
  gboolean may_change;
} Refiner;

static const CsxFillVertex *
vertex_at (const Refiner *self, guint32 index)
{
  return &self->fill->vertices.at[index];
}

static CsxVec3
surface_point (const Refiner *self, CsxVec2 uv)
{
  return csx_surface_point (self->fill->terrain.chart->surface, uv);
}

/* An edge to a pole runs straight there in space, from wherever in (u, v) the pole is taken. */
static CsxSurfacePoint
as_seen_from (const Refiner *self, const CsxFillVertex *end, const CsxFillVertex *other)
{
  const CsxTerrain *terrain = &self->fill->terrain;

  for (guint i = 0; end->on_pole && i < terrain->chart->n_poles; i++) {
    const CsxPole *pole = &terrain->chart->poles[i];

    if (csx_vec3_distance (end->at.point, pole->point) <= 2 * terrain->chart->resolution)
      return csx_terrain_point (terrain, csx_vec2_with (other->at.uv, pole->fixed,
                                                        csx_vec2_get (end->at.uv, pole->fixed)));
  }
  return end->at;
}

static CsxChord
measure_chord (const Refiner *self, guint32 from, guint32 to)
{
  const CsxFillVertex *a = vertex_at (self, from), *b = vertex_at (self, to);

  if (G_LIKELY (!a->on_pole && !b->on_pole))
    return csx_terrain_measure (&self->fill->terrain, &a->at, &b->at,
                                surface_point (self, csx_vec2_lerp (a->at.uv, b->at.uv, 0.5)));
  if (a->vertex == b->vertex)
    return (CsxChord){ 0 };

  const CsxSurfacePoint start = as_seen_from (self, a, b), end = as_seen_from (self, b, a);
  return csx_terrain_measure (&self->fill->terrain, &start, &end,
                              surface_point (self, csx_vec2_lerp (start.uv, end.uv, 0.5)));
}

static void
set_measure (const Refiner *self, guint32 edge, CsxChord chord)
{
  CsxHalfEdge *half = &self->triangulation->edges.at[edge],
              *twin = &self->triangulation->edges.at[half->twin];

  half->marked = twin->marked = chord.badness > 1 && !half->fixed ? BAD : GOOD;
  half->measure = twin->measure =
      (float) (copysign (chord.error, chord.sag) / self->fill->terrain.accuracy->tolerance);
}

static void
measure_edge (const Refiner *self, guint32 edge)
{
  if (self->triangulation->edges.at[edge].marked == UNMEASURED)
    set_measure (self, edge,
                 measure_chord (self, csx_triangulation_origin (self->triangulation, edge),
                                csx_triangulation_target (self->triangulation, edge)));
}

/* The greatest height inside a triangle of the quadric with these heights over its edges' middles,
 * or 0 if that lies on an edge. */
static double
inner_peak (double a, double b, double c)
{
  const double weights[3] = { a * (b + c - a), b * (c + a - b), c * (a + b - c) };

  if (!(weights[0] > 0 && weights[1] > 0 && weights[2] > 0))
    return 0;
  return fabs (4 * a * b * c / (weights[0] + weights[1] + weights[2]));
}

static CsxVec3
area_vector (const Refiner *self, guint32 a, guint32 b, guint32 c)
{
  const CsxVec3 origin = vertex_at (self, a)->at.point;
  return csx_vec3_cross (csx_vec3_sub (vertex_at (self, b)->at.point, origin),
                         csx_vec3_sub (vertex_at (self, c)->at.point, origin));
}

static CsxVec3
mean_normal (const Refiner *self, guint32 a, guint32 b, guint32 c)
{
  return csx_vec3_normalize (
      csx_vec3_add (csx_vec3_add (vertex_at (self, a)->at.normal, vertex_at (self, b)->at.normal),
                    vertex_at (self, c)->at.normal));
}

/* The cosine between a triangle and the surface under it; 1 for one that a pole swallows. */
static double
alignment (const Refiner *self, guint32 a, guint32 b, guint32 c)
{
  if (vertex_at (self, a)->on_pole + vertex_at (self, b)->on_pole + vertex_at (self, c)->on_pole >
      1)
    return 1;
  return csx_vec3_dot (csx_vec3_normalize (area_vector (self, a, b, c)),
                       mean_normal (self, a, b, c));
}

static CsxVec2
centre_of (const Refiner *self, const guint32 corners[3])
{
  const CsxVec2 sum = csx_vec2_add (
      csx_vec2_add (vertex_at (self, corners[0])->at.uv, vertex_at (self, corners[1])->at.uv),
      vertex_at (self, corners[2])->at.uv);
  return csx_vec2_scale (sum, 1.0 / 3);
}

/* In tolerances. */
static double
height_over_centre (const Refiner *self, const guint32 corners[3])
{
  const CsxFillVertex *a = vertex_at (self, corners[0]), *b = vertex_at (self, corners[1]),
                      *c = vertex_at (self, corners[2]);
  if (a->on_pole || b->on_pole || c->on_pole)
    return 0;

  const CsxVec3 centre =
      csx_vec3_scale (csx_vec3_add (csx_vec3_add (a->at.point, b->at.point), c->at.point), 1.0 / 3);
  const CsxVec3 offset = csx_vec3_sub (surface_point (self, centre_of (self, corners)), centre);
  return fabs (csx_vec3_dot (offset, mean_normal (self, corners[0], corners[1], corners[2]))) /
         self->fill->terrain.accuracy->tolerance;
}

/* Flips an edge if the other diagonal keeps the accuracy, and its triangles lie better than @least.
 */
static gboolean
try_flip (const Refiner *self, guint32 edge, double least)
{
  CsxTriangulation *triangulation = self->triangulation;
  if (!csx_triangulation_can_flip (triangulation, edge))
    return FALSE;

  const guint32 a = csx_triangulation_origin (triangulation, edge),
                b = csx_triangulation_target (triangulation, edge);
  const guint32 p = csx_triangulation_apex (triangulation, edge),
                q = csx_triangulation_apex (triangulation, triangulation->edges.at[edge].twin);
  if (!(alignment (self, a, q, p) > least && alignment (self, q, b, p) > least))
    return FALSE;

  const CsxChord chord = measure_chord (self, q, p);
  if (!(chord.badness <= 1))
    return FALSE;
  set_measure (self, csx_triangulation_flip (triangulation, edge), chord);
  return TRUE;
}

static gboolean
add_vertex (const Refiner *self, guint32 index, CsxVec2 uv)
{
  if (index != self->fill->vertices.len)
    return FALSE;
  csx_array_push (
      &self->fill->vertices,
      (CsxFillVertex){ csx_terrain_point (&self->fill->terrain, uv), CSX_NO_INDEX, FALSE });
  return TRUE;
}

static gboolean
split (const Refiner *self, guint32 edge)
{
  CsxTriangulation *triangulation = self->triangulation;
  const CsxVec2 middle = csx_vec2_lerp (
      csx_triangulation_point (triangulation, csx_triangulation_origin (triangulation, edge)),
      csx_triangulation_point (triangulation, csx_triangulation_target (triangulation, edge)), 0.5);

  return add_vertex (
      self,
      csx_triangulation_split_edge (triangulation, edge, middle,
                                    csx_spacing_stretch (&self->fill->spacing, middle)),
      middle);
}

/* The free edge with the greatest error, of the bad ones if there are any; or CSX_NO_EDGE. */
static guint32
worst_edge (const Refiner *self, guint32 first)
{
  const CsxHalfEdge *edges = self->triangulation->edges.at;
  guint32 worst = CSX_NO_EDGE;

  for (guint32 edge = first; edge < first + 3; edge++)
    if (!edges[edge].fixed && (worst == CSX_NO_EDGE || edges[edge].marked > edges[worst].marked ||
                               (edges[edge].marked == edges[worst].marked &&
                                fabsf (edges[edge].measure) > fabsf (edges[worst].measure))))
      worst = edge;
  return worst;
}

/* A triangle that lies upside down covers what it should not, by as much as it is thick. */
static gboolean
split_if_thick (const Refiner *self, guint32 first, const guint32 corners[3])
{
  guint32 longest = 0;
  double lengths[3];

  for (guint32 i = 0; i < 3; i++) {
    lengths[i] = csx_vec3_distance (vertex_at (self, corners[i])->at.point,
                                    vertex_at (self, corners[(i + 1) % 3])->at.point);
    longest = lengths[i] > lengths[longest] ? i : longest;
  }

  const double thickness =
      csx_vec3_length (area_vector (self, corners[0], corners[1], corners[2])) / lengths[longest];
  return thickness > csx_accuracy_shortest_edge (self->fill->terrain.accuracy) &&
         !self->triangulation->edges.at[first + longest].fixed && split (self, first + longest);
}

static gboolean
improve (const Refiner *self, guint32 first, const guint32 corners[3], double inner_error)
{
  const guint32 worst = worst_edge (self, first);

  if (worst != CSX_NO_EDGE && self->triangulation->edges.at[worst].marked == BAD)
    return try_flip (self, worst, STEEP) || split (self, worst);
  if (inner_error > INNER_LIMIT) {
    const CsxVec2 centre = centre_of (self, corners);
    return add_vertex (self,
                       csx_triangulation_insert (self->triangulation, centre,
                                                 csx_spacing_stretch (&self->fill->spacing, centre),
                                                 corners[0]),
                       centre);
  }

  const double own = alignment (self, corners[0], corners[1], corners[2]);
  for (guint32 edge = first; own < STEEP && edge < first + 3; edge++)
    if (try_flip (self, edge, own + WORTH_A_FLIP))
      return TRUE;
  return own < 0 && split_if_thick (self, first, corners);
}

/* Returns whether that changed the triangulation. */
static gboolean
check_triangle (const Refiner *self, guint32 triangle)
{
  CsxTriangulation *triangulation = self->triangulation;
  const guint32 first = 3 * triangle;
  const CsxHalfEdge *edges = &triangulation->edges.at[first];
  const guint32 corners[3] = { edges[0].origin, edges[1].origin, edges[2].origin };
  double errors[3], on_edges = 0;

  for (guint32 i = 0; i < 3; i++) {
    measure_edge (self, first + i);
    on_edges = MAX (fabsf (edges[i].measure), on_edges);

    errors[i] =
        edges[i].fixed ? CLAMP (edges[i].measure, -FIXED_ERROR, FIXED_ERROR) : edges[i].measure;
  }

  double inside = inner_peak (errors[0], errors[1], errors[2]);
  if (on_edges <= 1 && inside <= 1)
    inside = fmax (inside, height_over_centre (self, corners));
  if (self->may_change && improve (self, first, corners, inside))
    return TRUE;

  triangulation->triangles.at[triangle].marked = TRUE;
  const double deviation = MAX (on_edges, inside) * self->fill->terrain.accuracy->tolerance;
  if (deviation > self->fill->deviation &&
      (deviation <= self->fill->terrain.accuracy->tolerance || !self->may_change)) {
    self->fill->deviation = deviation;
    self->fill->worst_place = surface_point (self, centre_of (self, corners));
  } else if (deviation > self->fill->deviation) {
    triangulation->triangles.at[triangle].marked = FALSE; /* a neighbour may yet mend it */
  }
  return FALSE;
}

/* Returns whether anything changed. */
static gboolean
check_all (const Refiner *self, guint32 max_vertices)
{
  const CsxTriangulation *triangulation = self->triangulation;
  const guint32 count = triangulation->triangles.len;
  gboolean changed = FALSE;

  for (guint32 i = 0; i < count && triangulation->vertices.len <= max_vertices; i++)
    if (!triangulation->triangles.at[i].marked && triangulation->triangles.at[i].winding > 0 &&
        check_triangle (self, i))
      changed = TRUE;
  return changed;
}

void
csx_mesher_refine (CsxMesher *self, CsxFill *fill, CsxTriangulation *triangulation)
{
  g_auto (CsxLandmarks) landmarks;
  csx_landmarks_init (&landmarks, fill->terrain.chart->surface);
  const guint32 max_vertices =
      (guint32) MIN (MAX_GROWTH * ((guint64) fill->vertices.len + landmarks.count) + SPARE_VERTICES,
                     MOST_VERTICES);
  Refiner refiner = { fill, triangulation, TRUE };

  fill->deviation = 0;
  for (guint round = 0; round < MAX_ROUNDS; round++) {
    const guint32 before = fill->vertices.len;
    const gboolean missed = csx_landmarks_insert_missed (&landmarks, fill, triangulation);

    if (!check_all (&refiner, max_vertices) && !missed)
      break;
    if (!csx_mesher_spend (self, fill->attempts == 1 ? 2.0 * (fill->vertices.len - before) : 0))
      return;
  }
  refiner.may_change = FALSE;
  check_all (&refiner, G_MAXUINT32);
}
