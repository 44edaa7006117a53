#pragma once

#include "base/array.h"

#include <csx/box.h>

/* A constrained Delaunay triangulation in the plane, on exact predicates.
 *
 * Reset it, insert points, constrain segments, and label it: the triangles of a region are then
 * those with a winding other than 0. Triangle t has the half-edges 3t to 3t + 2, anticlockwise.
 * All zeros is a valid state, and a reset keeps the memory for the next use. */

/* The first vertices are the corners of a frame around everything. */
#define CSX_FRAME_VERTICES 3
#define CSX_NO_EDGE G_MAXUINT32

typedef struct {
  CsxVec2 point;
  /* How many times more a step in y counts than one in x when triangles near this vertex are
   * shaped; or 0 at every vertex, for the true Delaunay triangulation. */
  double stretch;
  guint32 edge; /* some half-edge that starts here */
} CsxPlaneVertex;

typedef struct {
  guint32 origin;
  guint32 twin;  /* CSX_NO_EDGE on the frame */
  gint16 weight; /* the winding on its left less that on its right */
  guint8 fixed;  /* part of a constraint */
  guint8 marked; /* for the user; clear on a new edge */
  float measure; /* for the user */
} CsxHalfEdge;

typedef struct {
  gint32 winding;
  gboolean marked; /* for the user; cleared whenever the triangle changes */
} CsxPlaneTriangle;

/* Whether the edge from a to b, with p on its left and q on its right, should become that from p to
 * q. During an insertion, p is the new vertex. */
typedef gboolean (*CsxFlipRule) (guint32 a, guint32 b, guint32 p, guint32 q, gconstpointer data);

typedef struct {
  CSX_ARRAY (CsxPlaneVertex) vertices;
  CSX_ARRAY (CsxHalfEdge) edges;
  CSX_ARRAY (CsxPlaneTriangle) triangles;
  CsxIndexArray pending, crossed; /* scratch */
  guint32 random;
  CsxFlipRule rule; /* for the user to set in place of Delaunay's; a reset clears it */
  gconstpointer rule_data;
} CsxTriangulation;

static inline guint32
csx_half_edge_next (guint32 edge)
{
  return edge % 3 == 2 ? edge - 2 : edge + 1;
}
static inline guint32
csx_half_edge_previous (guint32 edge)
{
  return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/* The vertex at which a half-edge starts; the corners of triangle t for 3t to 3t + 2. */
static inline guint32
csx_triangulation_origin (const CsxTriangulation *self, guint32 edge)
{
  return self->edges.at[edge].origin;
}
static inline guint32
csx_triangulation_target (const CsxTriangulation *self, guint32 edge)
{
  return self->edges.at[csx_half_edge_next (edge)].origin;
}

/* The vertex that faces a half-edge in its triangle. */
static inline guint32
csx_triangulation_apex (const CsxTriangulation *self, guint32 edge)
{
  return self->edges.at[csx_half_edge_previous (edge)].origin;
}
static inline CsxVec2
csx_triangulation_point (const CsxTriangulation *self, guint32 vertex)
{
  return self->vertices.at[vertex].point;
}

/* Starts afresh, for finite points within @bounds. */
void csx_triangulation_reset (CsxTriangulation *self, const CsxRect *bounds);
void csx_triangulation_clear (CsxTriangulation *self);

/* Returns the new vertex, or the one that is already at that point. The search for its place
 * starts at the vertex @near. A constraint that it lands on is split. */
guint32 csx_triangulation_insert (CsxTriangulation *self, CsxVec2 point, double stretch,
                                  guint32 near);

/* Walks from the triangle of a half-edge to that which holds a point, and returns a half-edge of
 * it. That is CSX_NO_EDGE if the point is on a vertex or a constraint, or with @stays_inside beyond
 * one. */
guint32 csx_triangulation_find (CsxTriangulation *self, CsxVec2 point, guint32 edge,
                                gboolean stays_inside);

/* Inserts a point at the half-edge that was found for it. */
guint32 csx_triangulation_insert_at (CsxTriangulation *self, guint32 edge, CsxVec2 point,
                                     double stretch);

/* Inserts points and stores their vertices. It takes near-linear time if points that are close in
 * the list are mostly close in the plane. @stretches may be NULL. */
void csx_triangulation_insert_all (CsxTriangulation *self, const CsxVec2 *points,
                                   const double *stretches, guint32 count, guint32 *vertices);

/* Splits an edge that is not fixed at a point on or near it. Returns the new vertex, or 0 if a
 * triangle would turn over. */
guint32 csx_triangulation_split_edge (CsxTriangulation *self, guint32 edge, CsxVec2 point,
                                      double stretch);

/* Whether the edge is free and its two triangles form a convex quadrilateral. */
gboolean csx_triangulation_can_flip (const CsxTriangulation *self, guint32 edge);

/* Swaps an edge for the other diagonal, and returns that. The half-edges of both triangles are
 * numbered anew. */
guint32 csx_triangulation_flip (CsxTriangulation *self, guint32 edge);

/* Flips the edges in @pending, and those that this affects, until all are locally Delaunay. */
void csx_triangulation_settle (CsxTriangulation *self);

/* Joins two vertices by fixed edges, and raises the winding on their left by @weight. Returns FALSE
 * if an earlier constraint was in the way; the edges then make a detour round its nearer end, so
 * that closed loops stay closed. The vertices passed after @from are appended to @path, if given.
 */
gboolean csx_triangulation_constrain (CsxTriangulation *self, guint32 from, guint32 to, int weight,
                                      CsxIndexArray *path);

/* Sets the winding of each triangle from the weights, which must form closed loops. Later
 * insertions keep it. */
void csx_triangulation_label (CsxTriangulation *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTriangulation, csx_triangulation_clear)
