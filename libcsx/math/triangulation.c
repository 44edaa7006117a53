/* Insertion and flips, after Lawson. Constraints are in triangulation-constraints.c. */

#include "math/triangulation.h"

#include "math/plane.h"
#include "math/predicates.h"

/* With a stretch, near ties are left alone: grids and circles are full of them. */
#define CLEARLY_INSIDE 1e-9

/* A varying stretch can make flips go round in circles, so each pending edge has a budget. */
#define STRETCHED_FLIPS_PER_EDGE 64

#define SCOUT_SPACING 16 /* a power of two */

static CsxHalfEdge
new_edge (guint32 origin, guint32 twin)
{
  return (CsxHalfEdge){ .origin = origin, .twin = twin };
}

static guint32
add_vertex (CsxTriangulation *self, CsxVec2 point, double stretch)
{
  csx_array_push (&self->vertices, (CsxPlaneVertex){ point, stretch, 0 });
  return self->vertices.len - 1;
}

/* Returns the first half-edge of a new triangle with the winding of the one at @like. */
static guint32
add_triangle (CsxTriangulation *self, guint32 like)
{
  const CsxPlaneTriangle triangle = { .winding = self->triangles.at[like / 3].winding };

  csx_array_push (&self->triangles, triangle);
  csx_array_resize (&self->edges, 3 * (gsize) self->triangles.len);
  return self->edges.len - 3;
}

/* Makes the triangle that starts at @first from an existing edge and two more. */
static inline void
set_triangle (CsxTriangulation *self, guint32 first, CsxHalfEdge outer, CsxHalfEdge second,
              CsxHalfEdge third)
{
  CsxHalfEdge *edges = self->edges.at;

  edges[first] = outer;
  edges[first + 1] = second;
  edges[first + 2] = third;
  for (guint32 edge = first; edge < first + 3; edge++) {
    if (edges[edge].twin != CSX_NO_EDGE)
      edges[edges[edge].twin].twin = edge;
    self->vertices.at[edges[edge].origin].edge = edge;
  }
  self->triangles.at[first / 3].marked = FALSE;
}

void
csx_triangulation_reset (CsxTriangulation *self, const CsxRect *bounds)
{
  const CsxVec2 centre = csx_rect_centre (bounds);
  const double width = MAX (csx_interval_length (bounds->u), fabs (centre.x) * 1e-9);
  const double height = MAX (csx_interval_length (bounds->v), fabs (centre.y) * 1e-9);
  const CsxVec2 reach = csx_vec2 (width > 0 ? 8 * width : 1, height > 0 ? 8 * height : 1);

  self->vertices.len = self->edges.len = self->triangles.len = self->pending.len = 0;
  self->random = 1;
  self->rule = NULL;
  add_vertex (self, csx_vec2 (centre.x - reach.x, centre.y - reach.y), 0);
  add_vertex (self, csx_vec2 (centre.x + reach.x, centre.y - reach.y), 0);
  add_vertex (self, csx_vec2 (centre.x, centre.y + reach.y), 0);
  csx_array_push (&self->triangles, (CsxPlaneTriangle){ 0 });
  csx_array_resize (&self->edges, 3);
  set_triangle (self, 0, new_edge (0, CSX_NO_EDGE), new_edge (1, CSX_NO_EDGE),
                new_edge (2, CSX_NO_EDGE));
}

void
csx_triangulation_clear (CsxTriangulation *self)
{
  csx_array_clear (&self->vertices);
  csx_array_clear (&self->edges);
  csx_array_clear (&self->triangles);
  csx_array_clear (&self->pending);
  csx_array_clear (&self->crossed);
}

/* An edge from a to b, with p on its left and q on its right. */
typedef struct {
  const CsxPlaneVertex *a, *b, *p, *q;
} Quad;

static inline gboolean
get_free_quad (const CsxTriangulation *self, guint32 edge, Quad *quad)
{
  const CsxHalfEdge *half = &self->edges.at[edge];
  const CsxPlaneVertex *vertices = self->vertices.at;

  if (half->fixed || half->twin == CSX_NO_EDGE)
    return FALSE;
  quad->a = &vertices[half->origin];
  quad->b = &vertices[csx_triangulation_origin (self, half->twin)];
  quad->p = &vertices[csx_triangulation_apex (self, edge)];
  quad->q = &vertices[csx_triangulation_apex (self, half->twin)];
  return TRUE;
}

static inline gboolean
is_convex (const Quad *quad)
{
  return csx_orient (quad->a->point, quad->q->point, quad->p->point) > 0 &&
         csx_orient (quad->q->point, quad->b->point, quad->p->point) > 0;
}

gboolean
csx_triangulation_can_flip (const CsxTriangulation *self, guint32 edge)
{
  Quad quad;
  return get_free_quad (self, edge, &quad) && is_convex (&quad);
}

static inline CsxVec2
stretched (const CsxPlaneVertex *vertex, const CsxPlaneVertex *origin, double stretch)
{
  return csx_vec2 (vertex->point.x - origin->point.x,
                   (vertex->point.y - origin->point.y) * stretch);
}

static inline gboolean
should_flip (const CsxTriangulation *self, guint32 edge)
{
  Quad quad;
  if (!get_free_quad (self, edge, &quad))
    return FALSE;
  if (self->rule) {
    const CsxPlaneVertex *first = self->vertices.at;

    return self->rule ((guint32) (quad.a - first), (guint32) (quad.b - first),
                       (guint32) (quad.p - first), (guint32) (quad.q - first), self->rule_data) &&
           is_convex (&quad);
  }

  const double stretch =
      ((quad.a->stretch + quad.b->stretch) + (quad.p->stretch + quad.q->stretch)) / 4;
  if (stretch == 0)
    return csx_in_circle (quad.a->point, quad.b->point, quad.p->point, quad.q->point) > 0;

  double magnitude;
  const double inside = csx_in_circle_rounded (stretched (quad.a, quad.q, stretch),
                                               stretched (quad.b, quad.q, stretch),
                                               stretched (quad.p, quad.q, stretch), &magnitude);
  return inside > CLEARLY_INSIDE * magnitude && is_convex (&quad);
}

guint32
csx_triangulation_flip (CsxTriangulation *self, guint32 edge)
{
  const CsxHalfEdge *edges = self->edges.at;
  const guint32 twin = edges[edge].twin;
  const guint32 left = edge - edge % 3, right = twin - twin % 3;
  const CsxHalfEdge bp = edges[csx_half_edge_next (edge)],
                    pa = edges[csx_half_edge_previous (edge)];
  const CsxHalfEdge aq = edges[csx_half_edge_next (twin)],
                    qb = edges[csx_half_edge_previous (twin)];

  /* The first half-edge of both new triangles faces p; insertion relies on that. */
  set_triangle (self, left, aq, new_edge (qb.origin, right + 2), pa);
  set_triangle (self, right, qb, bp, new_edge (pa.origin, left + 1));
  return left + 1;
}

void
csx_triangulation_settle (CsxTriangulation *self)
{
  const gboolean is_stretched = self->rule || csx_array_last (&self->vertices).stretch != 0;
  gsize budget = is_stretched ? STRETCHED_FLIPS_PER_EDGE * (gsize) self->pending.len : G_MAXSIZE;

  while (self->pending.len) {
    const guint32 edge = self->pending.at[--self->pending.len];
    if (budget == 0 || !should_flip (self, edge))
      continue;

    const guint32 diagonal = csx_triangulation_flip (self, edge);
    const guint32 twin = self->edges.at[diagonal].twin;
    csx_array_push (&self->pending, csx_half_edge_next (diagonal));
    csx_array_push (&self->pending, csx_half_edge_previous (diagonal));
    csx_array_push (&self->pending, csx_half_edge_next (twin));
    csx_array_push (&self->pending, csx_half_edge_previous (twin));
    budget--;
  }
}

/* The pending edges face the newest vertex. Each flip adds an edge at it, so this ends. */
static void
settle_around_newest (CsxTriangulation *self)
{
  while (self->pending.len) {
    const guint32 edge = self->pending.at[--self->pending.len];
    if (!should_flip (self, edge))
      continue;

    const guint32 diagonal = csx_triangulation_flip (self, edge);
    csx_array_push (&self->pending, diagonal - 1);
    csx_array_push (&self->pending, self->edges.at[diagonal].twin - 2);
  }
}

/* Fills the polygon with these sides by a fan round the newest vertex. @spokes[i] runs from that
 * vertex to the start of side i, and the triangles start at @firsts. */
static void
fill_fan (CsxTriangulation *self, guint count, const CsxHalfEdge *sides, const CsxHalfEdge *spokes,
          const guint32 *firsts)
{
  for (guint i = 0; i < count; i++) {
    const guint next = i + 1 < count ? i + 1 : 0, previous = i ? i - 1 : count - 1;
    CsxHalfEdge inward = spokes[next], outward = spokes[i];

    inward.origin = sides[next].origin;
    inward.twin = firsts[next] + 2;
    inward.weight = (gint16) -inward.weight;
    outward.origin = self->vertices.len - 1;
    outward.twin = firsts[previous] + 1;
    set_triangle (self, firsts[i], sides[i], inward, outward);
    csx_array_push (&self->pending, firsts[i]);
  }
  settle_around_newest (self);
}

static void
split_triangle (CsxTriangulation *self, guint32 first)
{
  const CsxHalfEdge sides[3] = { self->edges.at[first], self->edges.at[first + 1],
                                 self->edges.at[first + 2] };
  const CsxHalfEdge spokes[3] = { 0 };
  const guint32 second = add_triangle (self, first), third = add_triangle (self, first);

  fill_fan (self, 3, sides, spokes, (guint32[]){ first, second, third });
}

static void
split_edge (CsxTriangulation *self, guint32 edge)
{
  const CsxHalfEdge *edges = self->edges.at;
  const guint32 twin = edges[edge].twin;
  const CsxHalfEdge sides[4] = { edges[csx_half_edge_next (edge)],
                                 edges[csx_half_edge_previous (edge)],
                                 edges[csx_half_edge_next (twin)],
                                 edges[csx_half_edge_previous (twin)] };
  const CsxHalfEdge spokes[4] = {
    [0] = { .weight = edges[edge].weight, .fixed = edges[edge].fixed },
    [2] = { .weight = edges[twin].weight, .fixed = edges[twin].fixed },
  };
  const guint32 left = add_triangle (self, edge), right = add_triangle (self, twin);

  fill_fan (self, 4, sides, spokes, (guint32[]){ edge - edge % 3, left, twin - twin % 3, right });
}

static double
side_of (const CsxTriangulation *self, guint32 edge, CsxVec2 point)
{
  return csx_orient (csx_triangulation_point (self, csx_triangulation_origin (self, edge)),
                     csx_triangulation_point (self, csx_triangulation_target (self, edge)), point);
}

/* Walks to the triangle that holds the point and returns a half-edge of it: one that the point is
 * on, if @on_edge comes back set. Trying the exits in a random order keeps the walk from cycling.
 */
static guint32
locate (CsxTriangulation *self, CsxVec2 point, guint32 edge, gboolean stays_inside,
        gboolean *on_edge)
{
  double entry_side = side_of (self, edge, point);

  if (entry_side < 0) {
    if (stays_inside && self->edges.at[edge].fixed)
      return CSX_NO_EDGE;
    edge = self->edges.at[edge].twin;
    entry_side = 1;
  }
  for (;;) {
    guint32 first = csx_half_edge_next (edge), second = csx_half_edge_previous (edge);

    self->random = self->random * 1664525u + 1013904223u;
    if (self->random >> 31)
      CSX_SWAP (first, second);

    const double first_side = side_of (self, first, point);
    const double second_side = first_side < 0 ? 1 : side_of (self, second, point);
    if (first_side >= 0 && second_side >= 0) {
      *on_edge = entry_side == 0 || first_side == 0 || second_side == 0;
      return first_side == 0 ? first : second_side == 0 ? second : edge;
    }
    edge = self->edges.at[first_side < 0 ? first : second].twin;
    if (edge == CSX_NO_EDGE || (stays_inside && self->edges.at[edge].fixed))
      return CSX_NO_EDGE;
    entry_side = 1;
  }
}

static gboolean
is_at (const CsxTriangulation *self, guint32 vertex, CsxVec2 point)
{
  return self->vertices.at[vertex].point.x == point.x &&
         self->vertices.at[vertex].point.y == point.y;
}

guint32
csx_triangulation_insert (CsxTriangulation *self, CsxVec2 point, double stretch, guint32 near)
{
  gboolean on_edge;
  const guint32 edge = locate (self, point, self->vertices.at[near].edge, FALSE, &on_edge);

  if (on_edge && is_at (self, csx_triangulation_origin (self, edge), point))
    return csx_triangulation_origin (self, edge);
  if (on_edge && is_at (self, csx_triangulation_target (self, edge), point))
    return csx_triangulation_target (self, edge);
  return csx_triangulation_insert_at (self, edge, point, stretch);
}

guint32
csx_triangulation_find (CsxTriangulation *self, CsxVec2 point, guint32 edge, gboolean stays_inside)
{
  gboolean on_edge = FALSE;

  edge = locate (self, point, edge, stays_inside, &on_edge);
  return on_edge && (self->edges.at[edge].fixed ||
                     is_at (self, csx_triangulation_origin (self, edge), point) ||
                     is_at (self, csx_triangulation_target (self, edge), point))
             ? CSX_NO_EDGE
             : edge;
}

guint32
csx_triangulation_insert_at (CsxTriangulation *self, guint32 edge, CsxVec2 point, double stretch)
{
  const guint32 vertex = add_vertex (self, point, stretch);

  if (side_of (self, edge, point) == 0)
    split_edge (self, edge);
  else
    split_triangle (self, edge - edge % 3);
  return vertex;
}

/* Inserts the points at odd multiples of @stride. In a gear, those may all lie on a circle of their
 * own, where in plain order each would flip all edges ahead; so a few go first. */
static void
insert_level (CsxTriangulation *self, const CsxVec2 *points, const double *stretches, gsize count,
              gsize stride, guint32 *vertices)
{
  gsize step = 2 * stride;

  while (step * SCOUT_SPACING * SCOUT_SPACING < count)
    step *= SCOUT_SPACING;
  for (gsize done_step = 0; step > stride; done_step = step, step /= SCOUT_SPACING)
    for (gsize i = stride; i < count; i += step)
      if (!done_step || ((i - stride) & (done_step - 1)) != 0)
        vertices[i] = csx_triangulation_insert (self, points[i], stretches ? stretches[i] : 0,
                                                vertices[i - stride]);
}

void
csx_triangulation_insert_all (CsxTriangulation *self, const CsxVec2 *points,
                              const double *stretches, guint32 count, guint32 *vertices)
{
  if (count == 0)
    return;

  /* Going from coarse to fine keeps the flips per point few, and gives each a near neighbour. */
  vertices[0] = csx_triangulation_insert (self, points[0], stretches ? stretches[0] : 0,
                                          self->vertices.len - 1);
  for (gsize stride = (gsize) 1 << (g_bit_storage (count) - 1); stride > 0; stride /= 2)
    insert_level (self, points, stretches, count, stride, vertices);
}

guint32
csx_triangulation_split_edge (CsxTriangulation *self, guint32 edge, CsxVec2 point, double stretch)
{
  const guint32 twin = self->edges.at[edge].twin;
  const guint32 sides[4] = { csx_half_edge_next (edge), csx_half_edge_previous (edge),
                             csx_half_edge_next (twin), csx_half_edge_previous (twin) };

  for (guint i = 0; i < 4; i++)
    if (!(side_of (self, sides[i], point) > 0))
      return 0;

  const guint32 vertex = add_vertex (self, point, stretch);
  split_edge (self, edge);
  return vertex;
}
