/* Segments are forced in by flipping the edges that cross them (Sloan, 1993). */

#include "math/predicates.h"
#include "math/triangulation.h"

/* After so many detours, a segment takes the edges that are there. */
#define MAX_DETOURS 64

static CsxVec2
point_of (const CsxTriangulation *self, guint32 vertex)
{
  return csx_triangulation_point (self, vertex);
}

/* The next half-edge out of the same vertex, anticlockwise. The vertex is not on the frame. */
static guint32
rotate (const CsxTriangulation *self, guint32 edge)
{
  return self->edges.at[csx_half_edge_previous (edge)].twin;
}

/* The half-edge between two vertices that are known to be joined. */
static guint32
find_edge (const CsxTriangulation *self, guint32 from, guint32 to)
{
  const gboolean backwards = from < CSX_FRAME_VERTICES;
  guint32 edge = self->vertices.at[backwards ? to : from].edge;

  while (csx_triangulation_target (self, edge) != (backwards ? from : to))
    edge = rotate (self, edge);
  return backwards ? self->edges.at[edge].twin : edge;
}

/* The half-edge out of @from that points at @to, or else the one whose triangle lies that way. */
static guint32
find_way (const CsxTriangulation *self, guint32 from, guint32 to, gboolean *along_edge)
{
  const CsxVec2 a = point_of (self, from), b = point_of (self, to);
  guint32 edge = self->vertices.at[from].edge;

  *along_edge = TRUE;
  do {
    if (csx_triangulation_target (self, edge) == to)
      return edge;
    edge = rotate (self, edge);
  } while (edge != self->vertices.at[from].edge);

  for (;; edge = rotate (self, edge)) {
    const double right = csx_orient (a, b, point_of (self, csx_triangulation_target (self, edge)));

    if (right <= 0 && csx_orient (a, b, point_of (self, csx_triangulation_apex (self, edge))) > 0) {
      *along_edge = right == 0;
      return edge;
    }
  }
}

/* Lists in @crossed the ends of the edges that the segment crosses, right end first, starting with
 * @edge. Returns the first vertex on the segment, and sets @obstacle to the first fixed edge. */
static guint32
list_crossed (CsxTriangulation *self, guint32 from, guint32 to, guint32 edge, guint32 *obstacle)
{
  const CsxVec2 a = point_of (self, from), b = point_of (self, to);

  self->crossed.len = 0;
  *obstacle = CSX_NO_EDGE;
  for (;;) {
    const guint32 twin = self->edges.at[edge].twin;
    const guint32 beyond = csx_triangulation_apex (self, twin);
    const double side = csx_orient (a, b, point_of (self, beyond));

    csx_array_push (&self->crossed, csx_triangulation_origin (self, edge));
    csx_array_push (&self->crossed, csx_triangulation_target (self, edge));
    if (self->edges.at[edge].fixed && *obstacle == CSX_NO_EDGE)
      *obstacle = edge;
    if (side == 0)
      return beyond;
    edge = side > 0 ? csx_half_edge_next (twin) : csx_half_edge_previous (twin);
  }
}

static gboolean
separates (CsxVec2 a, CsxVec2 b, CsxVec2 p, CsxVec2 q)
{
  const double side_p = csx_orient (a, b, p), side_q = csx_orient (a, b, q);
  return (side_p > 0 && side_q < 0) || (side_p < 0 && side_q > 0);
}

/* Flips until no edge crosses. Those that do stay at the front of @crossed, the new ones behind. */
static void
flip_crossed (CsxTriangulation *self, guint32 from, guint32 to)
{
  const CsxVec2 a = point_of (self, from), b = point_of (self, to);
  guint32 *ends = self->crossed.at;

  for (guint32 remaining = self->crossed.len, i = 0; remaining > 0;
       i = i + 2 < remaining ? i + 2 : 0) {
    const guint32 edge = find_edge (self, ends[i], ends[i + 1]);
    if (!csx_triangulation_can_flip (self, edge))
      continue;

    const guint32 diagonal = csx_triangulation_flip (self, edge);
    ends[i] = csx_triangulation_origin (self, diagonal);
    ends[i + 1] = csx_triangulation_target (self, diagonal);
    if (!separates (a, b, point_of (self, ends[i]), point_of (self, ends[i + 1]))) {
      remaining -= 2;
      CSX_SWAP (ends[i], ends[remaining]);
      CSX_SWAP (ends[i + 1], ends[remaining + 1]);
    }
  }
}

static void
settle_crossed (CsxTriangulation *self)
{
  const guint32 *ends = self->crossed.at;

  for (guint32 i = 0; i < self->crossed.len; i += 2)
    if (MAX (ends[i], ends[i + 1]) >= CSX_FRAME_VERTICES)
      csx_array_push (&self->pending, find_edge (self, ends[i], ends[i + 1]));
  csx_triangulation_settle (self);
}

/* Returns the vertex at the far end. */
static guint32
fix_edge (CsxTriangulation *self, guint32 edge, int weight, CsxIndexArray *path)
{
  CsxHalfEdge *half = &self->edges.at[edge], *twin = &self->edges.at[half->twin];

  half->fixed = twin->fixed = TRUE;
  half->weight = (gint16) (half->weight + weight);
  twin->weight = (gint16) (twin->weight - weight);
  if (path)
    csx_array_push (path, twin->origin);
  return twin->origin;
}

/* Follows one bank of the crossed edges. Either may touch the frame, where the other takes over. */
static void
follow_bank (CsxTriangulation *self, guint32 from, guint32 to, int weight, CsxIndexArray *path)
{
  guint bank = 0;

  for (guint32 i = 0; i < self->crossed.len; i += 2) {
    const guint32 *ends = &self->crossed.at[i];

    if (ends[bank] < CSX_FRAME_VERTICES)
      bank = 1 - bank;
    if (ends[bank] != from)
      from = fix_edge (self, find_edge (self, from, ends[bank]), weight, path);
  }
  fix_edge (self, find_edge (self, from, to), weight, path);
}

/* The end of the obstacle that lies closer to the segment. */
static guint32
nearer_end (const CsxTriangulation *self, guint32 from, guint32 to, guint32 obstacle)
{
  const CsxVec2 a = point_of (self, from), along = csx_vec2_sub (point_of (self, to), a);
  const guint32 ends[2] = { csx_triangulation_origin (self, obstacle),
                            csx_triangulation_target (self, obstacle) };
  double distances[2];

  for (guint i = 0; i < 2; i++) {
    const CsxVec2 offset = csx_vec2_sub (point_of (self, ends[i]), a);
    const double share = csx_vec2_dot (offset, along) / csx_vec2_dot (along, along);

    distances[i] =
        csx_vec2_length (csx_vec2_sub (offset, csx_vec2_scale (along, CLAMP (share, 0, 1))));
  }
  return ends[distances[1] < distances[0]];
}

gboolean
csx_triangulation_constrain (CsxTriangulation *self, guint32 from, guint32 to, int weight,
                             CsxIndexArray *path)
{
  guint32 goals[MAX_DETOURS + 1] = { to };
  guint depth = 0, detours = 0;

  while (depth > 0 || from != to) {
    if (from == goals[depth]) {
      depth--;
      continue;
    }

    gboolean along_edge;
    const guint32 way = find_way (self, from, goals[depth], &along_edge);
    if (along_edge) {
      from = fix_edge (self, way, weight, path);
      continue;
    }

    guint32 obstacle;
    const guint32 reached =
        list_crossed (self, from, goals[depth], csx_half_edge_next (way), &obstacle);
    if (obstacle == CSX_NO_EDGE) {
      flip_crossed (self, from, reached);
      from = fix_edge (self, find_edge (self, from, reached), weight, path);
      settle_crossed (self);
    } else if (detours < MAX_DETOURS) {
      goals[depth + 1] = nearer_end (self, from, reached, obstacle);
      depth++;
      detours++;
    } else {
      follow_bank (self, from, reached, weight, path);
      from = reached;
    }
  }
  return detours == 0;
}

void
csx_triangulation_label (CsxTriangulation *self)
{
  const gint32 unknown = G_MININT32;
  const guint32 outside = self->vertices.at[0].edge / 3;
  CsxPlaneTriangle *triangles = self->triangles.at;

  for (guint32 i = 0; i < self->triangles.len; i++)
    triangles[i].winding = unknown;
  triangles[outside].winding = 0;
  csx_array_push (&self->pending, outside);

  while (self->pending.len) {
    const guint32 triangle = self->pending.at[--self->pending.len];

    for (guint32 edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const CsxHalfEdge *half = &self->edges.at[edge];

      if (half->twin != CSX_NO_EDGE && triangles[half->twin / 3].winding == unknown) {
        triangles[half->twin / 3].winding = triangles[triangle].winding - half->weight;
        csx_array_push (&self->pending, half->twin / 3);
      }
    }
  }
}
