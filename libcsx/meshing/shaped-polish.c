/* Evens out shaped triangles by splitting, flipping and moving. The last two lower one sum: that of
 * each triangle's squared sides over its area, the inverse mean ratio of T. Munson, Math. Program.
 * 110 (2007). It grows without bound as a triangle flattens, so the worst gain most. Neither
 * strains an edge further beyond the accuracy. */

#include "math/measure.h"
#include "math/predicates.h"
#include "meshing/shaper.h"

#define MAX_SWEEPS 5

/* In sizes: a longer edge is split. */
#define LONGEST 1.55

/* Of its size: a vertex that would move less stays. */
#define LEAST_MOVE 0.04

/* Of a size: a longer move would outrun what is known of the surface. */
#define LONGEST_MOVE 0.5
#define MAX_HALVINGS 3

/* Of the tolerance: a triangle sags a third more than its edges. */
#define EDGE_SAG 0.72

/* Near ties are left alone, lest flips go round in circles. */
#define CLEARLY 1e-3

/* For a triangle without area, or upside down. It is finite, so that fewer of them are better. */
#define WORST 1e9

/* The star of a vertex with more triangles than this is left as it is. */
#define MAX_SPOKES 16

static inline double
distortion (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 normal)
{
  const double squares = csx_vec3_distance_squared (a, b) + csx_vec3_distance_squared (b, c) +
                         csx_vec3_distance_squared (c, a);
  const double twice_area = csx_vec3_dot (csx_triangle_area_vector (a, b, c), normal);

  return twice_area * WORST > squares ? squares / twice_area : WORST;
}

/* The square of how much of the accuracy an edge takes, as far as its ends tell; at least 1. */
static double
strain (const CsxShaper *self, const CsxSurfacePoint *a, const CsxSurfacePoint *b)
{
  const CsxAccuracy *accuracy = self->fill->terrain.accuracy;
  const CsxVec3 along = csx_vec3_sub (b->point, a->point),
                turn = csx_vec3_sub (b->normal, a->normal);
  const double squared = csx_vec3_dot (along, along),
               shortest = csx_accuracy_shortest_edge (accuracy);
  const double by_sag = fabs (csx_vec3_dot (along, turn)) / (8 * EDGE_SAG * accuracy->tolerance);
  const double by_angle = MIN (csx_vec3_dot (turn, turn) / (accuracy->angle * accuracy->angle),
                               squared / (shortest * shortest));
  const double by_length = squared / (accuracy->longest_edge * accuracy->longest_edge);

  return MAX (MAX (by_sag, by_angle), MAX (by_length, 1));
}

gboolean
csx_shaper_is_better_flipped (guint32 a, guint32 b, guint32 p, guint32 q, gconstpointer shaper)
{
  const CsxShaper *self = shaper;
  const CsxFillVertex *vertices = self->fill->vertices.at;
  CsxSurfacePoint newest;

  if (vertices[a].on_pole + vertices[b].on_pole + vertices[q].on_pole +
          (p < self->fill->vertices.len && vertices[p].on_pole) >
      1)
    return FALSE;
  if (p == self->fill->vertices.len) { /* refinement tells of a vertex only once it is in */
    const CsxSpot spot =
        csx_shaper_find_spot (self, csx_triangulation_point (self->triangulation, p));
    newest = csx_shaper_lift (self, &spot);
  }

  const CsxSurfacePoint *at_a = &vertices[a].at, *at_b = &vertices[b].at, *at_q = &vertices[q].at,
                        *at_p = p == self->fill->vertices.len ? &newest : &vertices[p].at;
  const CsxVec3 normal = csx_vec3_add (csx_vec3_add (at_a->normal, at_b->normal),
                                       csx_vec3_add (at_p->normal, at_q->normal));
  const double before = distortion (at_a->point, at_b->point, at_p->point, normal) +
                        distortion (at_b->point, at_a->point, at_q->point, normal);
  const double after = distortion (at_a->point, at_q->point, at_p->point, normal) +
                       distortion (at_q->point, at_b->point, at_p->point, normal);

  return after < (1 - CLEARLY) * before && strain (self, at_p, at_q) <= strain (self, at_a, at_b);
}

/* The half-edges that start at an inner vertex, anticlockwise. */
typedef struct {
  guint32 vertex;
  guint count;
  guint32 spokes[MAX_SPOKES];
  const CsxSurfacePoint *rim[MAX_SPOKES + 1]; /* their ends, with the first once more */
} Star;

static gboolean
find_star (const CsxShaper *self, guint32 vertex, Star *star)
{
  const guint32 first = self->triangulation->vertices.at[vertex].edge;
  guint32 edge = first;

  star->vertex = vertex;
  star->count = 0;
  do {
    if (star->count == MAX_SPOKES)
      return FALSE;
    star->spokes[star->count] = edge;
    star->rim[star->count++] =
        &self->fill->vertices.at[csx_triangulation_target (self->triangulation, edge)].at;
    edge = csx_shaper_turn (self, edge);
  } while (edge != first);
  star->rim[star->count] = star->rim[0];
  return TRUE;
}

static gboolean
is_collapsed (const CsxShaper *self, guint32 spoke)
{
  return csx_shaper_are_one (self, csx_triangulation_target (self->triangulation, spoke),
                             csx_triangulation_apex (self->triangulation, spoke));
}

/* Sums the distortion of a star's triangles. @move gets Newton's step towards its least, with the
 * second derivative that equilateral triangles would have. */
static double
measure_star (const CsxShaper *self, const Star *star, const CsxSurfacePoint *centre, CsxVec3 *move)
{
  CsxVec3 pull = { 0, 0, 0 };
  double sum = 0, weights = 0;

  for (guint i = 0; i < star->count; i++) {
    const CsxVec3 a = csx_vec3_sub (star->rim[i]->point, centre->point),
                  b = csx_vec3_sub (star->rim[i + 1]->point, centre->point);
    if (is_collapsed (self, star->spokes[i]))
      continue;

    const double own = distortion (csx_vec3 (0, 0, 0), a, b, centre->normal);
    sum += own;
    if (!move)
      continue;

    /* For a thin triangle that derivative is far too small, so its step is cut short. */
    const double steepest = 8;
    const double squares =
        csx_vec3_dot (a, a) + csx_vec3_dot (b, b) + csx_vec3_distance_squared (a, b);
    const double weight = MIN (own, steepest * steepest) / squares;
    const CsxVec3 ideal = csx_vec3_add_scaled (csx_vec3_lerp (a, b, 0.5),
                                               csx_vec3_cross (centre->normal, csx_vec3_sub (b, a)),
                                               MIN (own, steepest) / 4);
    pull = csx_vec3_add_scaled (pull, ideal, weight);
    weights += weight;
  }
  if (move)
    *move = csx_vec3_scale (pull, 1 / weights);
  return sum;
}

static gboolean
stays_in_star (const CsxShaper *self, const Star *star, CsxVec2 place)
{
  const CsxTriangulation *triangulation = self->triangulation;

  for (guint i = 0; i < star->count; i++)
    if (!(csx_orient (csx_triangulation_point (
                          triangulation, csx_triangulation_target (triangulation, star->spokes[i])),
                      csx_triangulation_point (
                          triangulation, csx_triangulation_apex (triangulation, star->spokes[i])),
                      place) > 0))
      return FALSE;
  return TRUE;
}

static double
strain_of_star (const CsxShaper *self, const Star *star, const CsxSurfacePoint *centre)
{
  double sum = 0;

  for (guint i = 0; i < star->count; i++)
    sum += strain (self, centre, star->rim[i]);
  return sum;
}

static gboolean
try_place (CsxShaper *self, const Star *star, CsxVec2 place, double to_beat)
{
  CsxSurfacePoint *centre = &self->fill->vertices.at[star->vertex].at;
  if (!csx_vec2_is_usable (place))
    return FALSE;

  const CsxSpot spot = csx_shaper_find_spot (self, place);
  const CsxSurfacePoint moved = csx_shaper_lift (self, &spot);
  if (!stays_in_star (self, star, spot.place) ||
      !(measure_star (self, star, &moved, NULL) < to_beat))
    return FALSE;

  const double strained = strain_of_star (self, star, &moved);
  if (strained > star->count && strained > strain_of_star (self, star, centre))
    return FALSE;
  *centre = moved;
  self->triangulation->vertices.at[star->vertex].point = spot.place;
  self->vertices.at[star->vertex].dx = spot.tangents.du;
  self->vertices.at[star->vertex].dy = spot.tangents.dv;
  return TRUE;
}

static gboolean
move_centre (CsxShaper *self, const Star *star)
{
  const CsxShapedVertex *shape = &self->vertices.at[star->vertex];
  const CsxSurfacePoint *centre = &self->fill->vertices.at[star->vertex].at;
  CsxVec3 move;
  const double before = measure_star (self, star, centre, &move);

  move = csx_vec3_add_scaled (move, centre->normal, -csx_vec3_dot (move, centre->normal));

  const double length = csx_vec3_length (move),
               reach =
                   MIN (shape->size, csx_vec3_distance (star->rim[0]->point, star->rim[1]->point) +
                                         csx_vec3_distance (star->rim[0]->point, centre->point));
  if (!(length > LEAST_MOVE * reach))
    return FALSE;

  const CsxVec2 place = csx_triangulation_point (self->triangulation, star->vertex);
  CsxVec2 step = csx_tangents_solve (&(CsxTangents){ centre->point, shape->dx, shape->dy },
                                     csx_vec3_scale (move, MIN (1, LONGEST_MOVE * reach / length)));
  for (guint i = 0; i <= MAX_HALVINGS; i++, step = csx_vec2_scale (step, 0.5))
    if (try_place (self, star, csx_vec2_add (place, step), before))
      return TRUE;
  return FALSE;
}

/* After a move, the star must be measured anew, may want flips, and its rim may want to follow. */
static void
disturb (CsxShaper *self, const Star *star, guint8 *is_restless)
{
  CsxTriangulation *triangulation = self->triangulation;

  is_restless[star->vertex] = TRUE;
  for (guint i = 0; i < star->count; i++) {
    CsxHalfEdge *spoke = &triangulation->edges.at[star->spokes[i]];

    spoke->marked = triangulation->edges.at[spoke->twin].marked = FALSE;
    triangulation->triangles.at[star->spokes[i] / 3].marked = FALSE;
    is_restless[csx_triangulation_target (triangulation, star->spokes[i])] = TRUE;
  }
}

/* Where fronts met badly, or a triangle had to be accepted as it was. */
static void
split_long_edges (CsxShaper *self)
{
  CsxTriangulation *triangulation = self->triangulation;
  const guint64 most = 4 * (guint64) self->vertices.len;
  const guint max_halvings = 16; /* an edge that outlasts these spans a fold, and never shortens */

  for (guint32 before = 0, round = 0;
       before < self->vertices.len && self->vertices.len < most && round < max_halvings; round++) {
    before = self->vertices.len;
    for (guint32 edge = 0, end = triangulation->edges.len; edge < end; edge++) {
      const guint32 a = csx_triangulation_origin (triangulation, edge),
                    b = csx_triangulation_target (triangulation, edge);
      const double size = (self->vertices.at[a].size + self->vertices.at[b].size) / 2;
      if (a > b || triangulation->edges.at[edge].fixed || !csx_shaper_is_inside (self, edge) ||
          csx_vec3_distance (csx_shaper_point (self, a), csx_shaper_point (self, b)) <=
              LONGEST * size)
        continue;

      const CsxSpot middle = csx_shaper_find_spot (
          self, csx_vec2_lerp (csx_triangulation_point (triangulation, a),
                               csx_triangulation_point (triangulation, b), 0.5));
      if (csx_shaper_is_clear (self, middle.tangents.point, edge / 3, size) &&
          csx_shaper_is_clear (self, middle.tangents.point, triangulation->edges.at[edge].twin / 3,
                               size))
        csx_shaper_insert (self, &middle, edge, TRUE);
    }
  }
}

static void
flip_where_restless (CsxShaper *self, const guint8 *is_restless)
{
  CsxTriangulation *triangulation = self->triangulation;

  for (guint32 edge = 0; edge < triangulation->edges.len; edge++) {
    const guint32 a = csx_triangulation_origin (triangulation, edge),
                  b = csx_triangulation_target (triangulation, edge);

    if (a < b && is_restless[a] && is_restless[b] && csx_shaper_is_inside (self, edge))
      csx_array_push (&triangulation->pending, edge);
  }
  csx_triangulation_settle (triangulation);
}

void
csx_shaper_polish (CsxShaper *self, guint32 first)
{
  if (first == 0)
    split_long_edges (self);

  const guint32 count = self->vertices.len;
  g_autofree guint8 *is_restless = g_new0 (guint8, count);
  gboolean has_moved = TRUE;

  memset (is_restless + first, TRUE, count - first);
  for (guint sweep = 0; sweep < MAX_SWEEPS && has_moved; sweep++) {
    has_moved = FALSE;
    for (guint32 vertex = self->first_inner; vertex < count; vertex++) {
      Star star;
      if (!is_restless[vertex])
        continue;

      is_restless[vertex] = FALSE;
      if (find_star (self, vertex, &star) && move_centre (self, &star)) {
        disturb (self, &star, is_restless);
        has_moved = TRUE;
      }
    }
    flip_where_restless (self, is_restless);
  }
}
