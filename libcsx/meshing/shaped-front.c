/* Frontal Delaunay insertion, after S. Rebay, J. Comput. Phys. 106 (1993), in the metric of the
 * surface. Triangles of the right size are accepted. On each edge between those and the rest, a new
 * point goes where it makes an ideal triangle, but never beyond the centre of the circle that is
 * there, which keeps it clear of all other points. Marks in the triangulation say which triangles
 * are accepted, and which edges wait their turn. */

#include "meshing/shaper.h"

/* In sizes: the widest circle about an accepted triangle. An ideal one has 0.577. */
#define WIDEST_CIRCLE 0.76

/* Of its base: the sides of a new triangle are no shorter. */
#define SHORTEST_SIDE 0.7

/* How much longer a way may be over the surface than straight through space, and be taken as that.
 */
#define DETOUR 1.5

/* Of a size: how well a new point must hit its ideal place. */
#define AIM 0.05
#define MAX_STEPS 5

/* Near ties are left alone, lest flips go round in circles. */
#define CLEARLY 1e-6

/* So many edges of a row come in an order of their own, and so stay in the cache. */
#define SHUFFLED 1024

typedef struct {
  guint32 from, to;
} FrontEdge;

typedef CSX_ARRAY (FrontEdge) Row;

typedef struct {
  CsxShaper *shaper;
  CsxTriangulation *triangulation;
  Row next;
  guint32 random;
} Front;

/* Where a step in the plane leads, in the tangent plane of a vertex. */
static inline CsxVec3
push_forward (const CsxShapedVertex *at, CsxVec2 step)
{
  return csx_vec3_add_scaled (csx_vec3_scale (at->dx, step.x), at->dy, step.y);
}

gboolean
csx_shaper_is_in_circle (guint32 a, guint32 b, guint32 p, guint32 q, gconstpointer shaper)
{
  const CsxShaper *self = shaper;
  const CsxPlaneVertex *plane = self->triangulation->vertices.at;
  const CsxShapedVertex *at = &self->vertices.at[p < self->vertices.len ? p : q];
  const CsxVec2 pa = csx_vec2_sub (plane[a].point, plane[p].point),
                pb = csx_vec2_sub (plane[b].point, plane[p].point),
                qa = csx_vec2_sub (plane[a].point, plane[q].point),
                qb = csx_vec2_sub (plane[b].point, plane[q].point);

  /* The cotangents of the angles at p and q, but for a common factor, add up to less than 0. */
  const double at_p =
      csx_vec3_dot (push_forward (at, pa), push_forward (at, pb)) * csx_vec2_cross (qb, qa);
  const double at_q =
      csx_vec3_dot (push_forward (at, qa), push_forward (at, qb)) * csx_vec2_cross (pa, pb);
  return at_p + at_q < -CLEARLY * (fabs (at_p) + fabs (at_q));
}

static gboolean
is_accepted (const Front *self, guint32 edge)
{
  return self->triangulation->triangles.at[edge / 3].marked;
}

/* Queues a half-edge if it has an open triangle on its left, and none on its right. */
static void
offer (Front *self, guint32 edge)
{
  CsxHalfEdge *half = &self->triangulation->edges.at[edge];

  if (half->marked || is_accepted (self, edge) || !csx_shaper_is_inside (self->shaper, edge) ||
      !(half->fixed || is_accepted (self, half->twin)))
    return;
  half->marked = TRUE;
  csx_array_push (&self->next, (FrontEdge){ half->origin,
                                            csx_triangulation_target (self->triangulation, edge) });
}

static void
accept (Front *self, guint32 edge)
{
  self->triangulation->triangles.at[edge / 3].marked = TRUE;
  for (guint32 side = edge - edge % 3; side < edge - edge % 3 + 3; side++)
    offer (self, self->triangulation->edges.at[side].twin);
}

/* An edge of the front. Its frame has x along it, and y into its triangle. */
typedef struct {
  CsxVec3 start, end;
  CsxVec2 middle;        /* in the plane */
  CsxVec2 across;        /* the step in the plane that leads one unit along y */
  CsxShapedVertex shape; /* the mean of its ends' */
  double half_length;
} Base;

static Base
measure_base (const Front *self, guint32 from, guint32 to)
{
  const CsxShapedVertex *a = &self->shaper->vertices.at[from], *b = &self->shaper->vertices.at[to];
  const CsxVec2 start = csx_triangulation_point (self->triangulation, from),
                end = csx_triangulation_point (self->triangulation, to);
  Base base = { csx_shaper_point (self->shaper, from), csx_shaper_point (self->shaper, to),
                csx_vec2_lerp (start, end, 0.5),
                .shape = { csx_vec3_lerp (a->dx, b->dx, 0.5), csx_vec3_lerp (a->dy, b->dy, 0.5),
                           .size = (a->size + b->size) / 2 } };
  const CsxVec3 along = push_forward (&base.shape, csx_vec2_sub (end, start));
  const CsxVec2 across = { -csx_vec3_dot (along, base.shape.dy),
                           csx_vec3_dot (along, base.shape.dx) };

  base.across = csx_vec2_scale (across, 1 / csx_vec3_length (push_forward (&base.shape, across)));
  base.half_length = csx_vec3_distance (base.start, base.end) / 2;
  return base;
}

/* How far along y the centre of the circle through the base and a vertex lies. */
static double
find_centre (const Front *self, const Base *base, guint32 apex)
{
  const CsxVec3 straight = csx_vec3_sub (csx_shaper_point (self->shaper, apex),
                                         csx_vec3_lerp (base->start, base->end, 0.5));
  const CsxVec3 over_surface =
      push_forward (&base->shape, csx_vec2_sub (csx_triangulation_point (self->triangulation, apex),
                                                base->middle));
  const gboolean is_near = self->shaper->fill->vertices.at[apex].on_pole ||
                           csx_vec3_dot (over_surface, over_surface) <=
                               DETOUR * DETOUR * csx_vec3_dot (straight, straight);
  const CsxVec3 way = is_near ? straight : over_surface;
  const double height =
      csx_vec3_length (csx_vec3_cross (way, csx_vec3_sub (base->end, base->start))) /
      (2 * base->half_length);

  return (csx_vec3_dot (way, way) - base->half_length * base->half_length) / (2 * height);
}

/* The point of the surface that stands this high over the middle of the base, by Newton's method.
 */
static CsxSpot
find_apex (const Front *self, const Base *base, double height)
{
  const CsxVec3 middle = csx_vec3_lerp (base->start, base->end, 0.5);
  const CsxVec3 along =
      csx_vec3_scale (csx_vec3_sub (base->end, base->start), 0.5 / base->half_length);
  CsxVec2 place = csx_vec2_add (base->middle, csx_vec2_scale (base->across, height));
  CsxSpot best = { .place = { NAN, NAN } };
  double least = INFINITY;

  for (guint step = 0; step < MAX_STEPS && least > AIM * height && csx_vec2_is_usable (place);
       step++) {
    const CsxSpot spot = csx_shaper_find_spot (self->shaper, place);
    const CsxVec3 way = csx_vec3_sub (spot.tangents.point, middle);
    const CsxVec3 up =
        csx_vec3_normalize (csx_vec3_add_scaled (way, along, -csx_vec3_dot (way, along)));
    const CsxVec3 miss = csx_vec3_sub (csx_vec3_scale (up, height), way);
    const double distance = csx_vec3_length (miss);

    if (distance < least) {
      best = spot;
      least = distance;
    }
    /* Where the speed changes fast, a first step can be far too long. */
    place = distance > height || distance > least
                ? csx_vec2_lerp (distance > least ? best.place : base->middle, spot.place, 0.5)
                : csx_vec2_add (spot.place, csx_tangents_solve (&spot.tangents, miss));
  }
  return best;
}

/* Returns the new vertex, or 0 if the triangle should stay. */
static guint32
build_on (Front *self, guint32 edge, FrontEdge ends)
{
  const Base base = measure_base (self, ends.from, ends.to);
  const double size = base.shape.size, half = base.half_length;
  const double centre =
      find_centre (self, &base, csx_triangulation_apex (self->triangulation, edge));
  if (!(centre > 0 && centre * centre + half * half > WIDEST_CIRCLE * WIDEST_CIRCLE * size * size))
    return 0;

  const double side = MAX (size, 2 * SHORTEST_SIDE * half);
  const CsxSpot apex = find_apex (self, &base, fmin (sqrt (side * side - half * half), centre));
  const guint32 found = csx_vec2_is_usable (apex.place)
                            ? csx_triangulation_find (self->triangulation, apex.place, edge, TRUE)
                            : CSX_NO_EDGE;

  return found != CSX_NO_EDGE &&
                 csx_shaper_is_clear (self->shaper, apex.tangents.point, found / 3, size)
             ? csx_shaper_insert (self->shaper, &apex, found, FALSE)
             : 0;
}

static guint32
find_edge (const Front *self, FrontEdge ends)
{
  const guint32 first = self->triangulation->vertices.at[ends.from].edge;

  for (guint32 edge = first;;) {
    if (csx_triangulation_target (self->triangulation, edge) == ends.to)
      return edge;
    edge = csx_shaper_turn (self->shaper, edge);
    if (edge == first)
      return CSX_NO_EDGE;
  }
}

static void
advance_edge (Front *self, FrontEdge ends)
{
  CsxTriangulation *triangulation = self->triangulation;
  guint32 edge = find_edge (self, ends);
  if (edge == CSX_NO_EDGE)
    return;

  CsxHalfEdge *half = &triangulation->edges.at[edge];
  half->marked = FALSE;
  if (is_accepted (self, edge) || !(half->fixed || is_accepted (self, half->twin)) ||
      csx_shaper_are_one (self->shaper, ends.from, ends.to))
    return;

  const guint32 vertex = build_on (self, edge, ends);
  if (!vertex) {
    accept (self, edge);
    return;
  }

  const guint32 first = triangulation->vertices.at[vertex].edge;
  edge = first;
  do {
    const guint32 opposite = csx_half_edge_next (edge);

    if (csx_triangulation_origin (triangulation, opposite) == ends.from &&
        csx_triangulation_target (triangulation, opposite) == ends.to)
      accept (self, opposite);
    else
      offer (self, opposite);
    edge = csx_shaper_turn (self->shaper, edge);
  } while (edge != first);
}

/* In their own order, the points of a straight row would each flip all the edges ahead. */
static void
shuffle (Front *self, Row *row)
{
  for (guint32 i = 1; i < row->len; i++) {
    self->random = self->random * 1664525u + 1013904223u;

    const guint32 other = i - (guint32) (((guint64) self->random * MIN (i + 1, SHUFFLED)) >> 32);
    CSX_SWAP (row->at[i], row->at[other]);
  }
}

gboolean
csx_shaper_advance (CsxShaper *self)
{
  CsxTriangulation *triangulation = self->triangulation;
  Front front = { self, triangulation, .random = 1 };
  csx_auto_array Row row = { 0 };
  gboolean may_go_on = TRUE;

  for (guint32 edge = 0; edge < triangulation->edges.len; edge++)
    offer (&front, edge);
  while (front.next.len > 0 && may_go_on) {
    const guint32 before = self->vertices.len;

    CSX_SWAP (row, front.next);
    front.next.len = 0;
    shuffle (&front, &row);
    csx_array_foreach (ends, &row)
      advance_edge (&front, *ends);
    may_go_on = csx_mesher_spend (
        self->filler->mesher, self->fill->attempts == 1 ? 2.0 * (self->vertices.len - before) : 0);
  }
  csx_array_clear (&front.next);
  csx_array_foreach (triangle, &triangulation->triangles)
    triangle->marked = FALSE;
  csx_array_foreach (edge, &triangulation->edges)
    edge->marked = FALSE;
  return may_go_on;
}
