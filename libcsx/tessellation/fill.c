/* Stage 4. The boundary's segments become constraints, in (u, v) or in the plane of a flat patch,
 * and each triangle is taken as often as the boundary winds round it. The triangles thus end on
 * exactly the shared edges, even if the boundary crosses itself. */

#include "math/measure.h"
#include "tessellation/mesher.h"

/* How often a patch may ask for finer edges. */
#define MAX_ATTEMPTS 10

/* Grid points keep this many cells away from the boundary. */
#define CLEARANCE 0.4

/* The boundary is a list of points, in runs. Each run is one side. */
typedef struct {
  CsxFillVertex vertex;
  gboolean starts_run;
  CsxSegment segment; /* from the point before; its edge is CSX_NO_INDEX along a pole */
} BoundaryPoint;

typedef struct {
  CsxMesher *mesher;
  CsxFill *fill;
  CsxTriangulation *triangulation;
  CSX_ARRAY (BoundaryPoint) boundary;
  CSX_ARRAY (CsxVec2) plane; /* the points being inserted, */
  CsxDoubleArray stretches;  /* their stretches, */
  CsxIndexArray inserted;    /* and their vertices in the triangulation */
  CsxIndexArray patches;     /* triangles between segments and their detours, by boundary point */
  CsxIndexArray owners;      /* the first boundary point at each vertex of the triangulation */
  CsxIndexArray crossings;   /* boundary points that end a segment with a detour, or are on one */
} Filler;

static void
filler_clear (Filler *self)
{
  csx_array_clear (&self->boundary);
  csx_array_clear (&self->plane);
  csx_array_clear (&self->stretches);
  csx_array_clear (&self->inserted);
  csx_array_clear (&self->patches);
  csx_array_clear (&self->owners);
  csx_array_clear (&self->crossings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Filler, filler_clear)

static void
add_pole_point (Filler *self, const CsxTrace *pole, CsxVec2 uv, gboolean starts_run)
{
  const CsxFillVertex vertex = { csx_terrain_point (&self->fill->terrain, uv), pole->vertices[0],
                                 TRUE };

  csx_array_push (&self->boundary, (BoundaryPoint){ vertex, starts_run, { CSX_NO_INDEX, 0 } });
}

/* A pole is one vertex, but a line in (u, v), with a point for each grid line that ends on it. */
static void
add_pole (Filler *self, const CsxTrace *pole)
{
  const CsxVec2 from = csx_trace_end (pole, 0)->uv, to = csx_trace_end (pole, 1)->uv;
  const CsxVec2 cells = csx_vec2_sub (csx_spacing_locate (&self->fill->spacing, to),
                                      csx_spacing_locate (&self->fill->spacing, from));
  const CsxAxis axis = fabs (cells.x) > fabs (cells.y) ? CSX_AXIS_U : CSX_AXIS_V;
  const CsxDoubleArray *lines = &self->fill->spacing.lines[axis];
  const double start = csx_vec2_get (from, axis), end = csx_vec2_get (to, axis);

  add_pole_point (self, pole, from, TRUE);
  for (guint32 i = 1; i + 1 < lines->len && start != end; i++) {
    const double line = lines->at[start < end ? i : lines->len - 1 - i],
                 share = (line - start) / (end - start);

    if (share > 1e-3 && share < 1 - 1e-3)
      add_pole_point (self, pole, csx_vec2_with (csx_vec2_lerp (from, to, share), axis, line),
                      FALSE);
  }
  add_pole_point (self, pole, to, FALSE);
}

static void
add_side (Filler *self, guint32 index)
{
  const CsxSide *sides = self->mesher->brep->sides.at, *side = &sides[index];
  const gboolean is_flat = self->fill->spacing.is_flat;

  /* In the plane, a disc needs neither its centre nor its seam. */
  if (is_flat &&
      (side->trace.collapsed || (side->partner != CSX_NO_INDEX &&
                                 sides[side->partner].patch == side->patch && !side->aligned)))
    return;
  if (side->trace.collapsed) {
    add_pole (self, &side->trace);
    return;
  }

  const guint32 number = self->mesher->edge_of_side[index];
  const CsxEdge *edge = &self->mesher->edges.at[number];
  const guint which = edge->sides[0] == index ? 0 : 1;
  const gboolean forwards = which == 0 || side->aligned;
  for (guint32 i = 0; i < edge->points.len; i++) {
    const guint32 place = forwards ? i : edge->points.len - 1 - i;
    const CsxEdgePoint *point = &edge->points.at[place];
    CsxFillVertex vertex = { point->on[which], point->vertex, FALSE };

    if (is_flat)
      vertex.at = (CsxSurfacePoint){ vertex.at.uv, self->mesher->brep->points.at[point->vertex],
                                     self->fill->spacing.normal };
    csx_array_push (&self->boundary,
                    (BoundaryPoint){ vertex, i == 0, { number, forwards ? place - 1 : place } });
  }
}

static CsxVec2
plane_point (const Filler *self, const CsxSurfacePoint *at)
{
  if (!self->fill->spacing.is_flat)
    return at->uv;

  const CsxVec3 x = csx_vec3_perpendicular (at->normal), y = csx_vec3_cross (at->normal, x);
  const CsxVec3 offset = csx_vec3_sub (at->point, self->boundary.at[0].vertex.at.point);
  return csx_vec2 (csx_vec3_dot (offset, x), csx_vec3_dot (offset, y));
}

static void
queue_point (Filler *self, CsxVec2 point)
{
  csx_array_push (&self->plane, point);
  csx_array_push (&self->stretches, self->fill->spacing.is_flat
                                        ? 1
                                        : csx_spacing_stretch (&self->fill->spacing, point));
}

static void
insert_queued (Filler *self)
{
  csx_array_resize (&self->inserted, self->plane.len);
  csx_triangulation_insert_all (self->triangulation, self->plane.at, self->stretches.at,
                                self->plane.len, self->inserted.at);
}

static gboolean
insert_boundary (Filler *self)
{
  CsxRect bounds = csx_rect_empty ();

  csx_array_foreach (point, &self->boundary) {
    const CsxVec2 place = plane_point (self, &point->vertex.at);

    if (!(fabs (place.x) + fabs (place.y) < 1e100))
      return FALSE;
    queue_point (self, place);
    csx_rect_add (&bounds, place);
  }
  csx_triangulation_reset (self->triangulation, &bounds);
  insert_queued (self);

  csx_array_resize (&self->owners, self->triangulation->vertices.len);
  for (guint32 i = self->boundary.len; i-- > 0;)
    self->owners.at[self->inserted.at[i]] = i;
  return TRUE;
}

static void
add_patch_triangle (Filler *self, guint32 a, guint32 b, guint32 c)
{
  const guint32 first = self->boundary.at[a].vertex.vertex,
                second = self->boundary.at[b].vertex.vertex,
                third = self->boundary.at[c].vertex.vertex;

  if (first == second || second == third || third == first)
    return;
  csx_array_push (&self->patches, a);
  csx_array_push (&self->patches, b);
  csx_array_push (&self->patches, c);
}

/* If a segment's edges pass other vertices, a fan fills the space between it and them. */
static void
constrain_boundary (Filler *self)
{
  csx_auto_array CsxIndexArray path = { 0 };

  for (guint32 end = 1; end < self->boundary.len; end++) {
    if (self->boundary.at[end].starts_run)
      continue;

    const guint32 n_patches = self->patches.len;
    path.len = 0;
    csx_array_push (&path, self->inserted.at[end - 1]);
    const gboolean is_straight = csx_triangulation_constrain (
        self->triangulation, self->inserted.at[end - 1], self->inserted.at[end], 1, &path);

    guint32 previous = end;
    for (guint32 i = path.len; i-- > 0;) {
      add_patch_triangle (self, end - 1, previous, self->owners.at[path.at[i]]);
      previous = self->owners.at[path.at[i]];
    }
    if (is_straight && (path.len <= 2 || self->patches.len == n_patches))
      continue;
    csx_array_push (&self->crossings, end);
    for (guint32 i = 1; i + 1 < path.len; i++)
      csx_array_push (&self->crossings, self->owners.at[path.at[i]]);
    csx_array_push (&self->crossings, CSX_NO_INDEX);
  }
  csx_triangulation_label (self->triangulation);
}

/* How far the segment that ends at a boundary point is from its edge, where the patch is filled. */
static double
segment_sag (const Filler *self, guint32 end)
{
  const BoundaryPoint *point = &self->boundary.at[end];
  if (end == self->boundary.len || point->starts_run || point->segment.edge == CSX_NO_INDEX)
    return 0;

  const CsxEdge *edge = &self->mesher->edges.at[point->segment.edge];
  const CsxEdgePoint *a = &edge->points.at[point->segment.index], *b = a + 1;
  const CsxSide *sides = self->mesher->brep->sides.at;
  const gboolean is_flat = self->fill->spacing.is_flat;
  const guint which =
      is_flat || &self->mesher->fills[sides[edge->sides[0]].patch] == self->fill ? 0 : 1;
  const CsxSample middle =
      csx_trace_evaluate (&sides[edge->sides[which]].trace, (a->t[which] + b->t[which]) / 2);
  if (is_flat)
    return csx_segment_distance (a->position, b->position, middle.point);

  const CsxVec2 along = csx_vec2_sub (b->on[which].uv, a->on[which].uv),
                offset = csx_vec2_sub (middle.uv, a->on[which].uv);
  const CsxTangents at = csx_chart_tangents (self->fill->terrain.chart, middle.uv);
  const double length =
      csx_vec3_length (csx_vec3_add_scaled (csx_vec3_scale (at.du, along.x), at.dv, along.y));
  return length > 0 ? fabs (csx_vec2_cross (along, offset)) *
                          csx_vec3_length (csx_vec3_cross (at.du, at.dv)) / length
                    : 0;
}

/* Of the segments that end at these boundary points, blames those that sag most. */
static void
blame (Filler *self, const CsxIndexArray *suspects)
{
  const double negligible = 1e-2 * self->fill->terrain.chart->resolution;
  g_autofree double *sags = g_new (double, suspects->len);
  double greatest = 0;

  for (guint32 i = 0; i < suspects->len; i++) {
    sags[i] = segment_sag (self, suspects->at[i]);
    greatest = MAX (sags[i], greatest);
  }
  for (guint32 i = 0; i < suspects->len; i++)
    if (sags[i] > negligible && sags[i] >= greatest / 2)
      csx_array_push (&self->fill->culprits, self->boundary.at[suspects->at[i]].segment);
}

static void
blame_crossings (Filler *self)
{
  csx_auto_array CsxIndexArray suspects = { 0 };

  csx_array_foreach (point, &self->crossings) {
    if (*point == CSX_NO_INDEX) {
      blame (self, &suspects);
      suspects.len = 0;
      continue;
    }
    csx_array_push (&suspects, *point);
    if (suspects.len > 1)
      csx_array_push (&suspects, *point + 1);
    if (*point > 0 && self->boundary.at[*point].starts_run)
      csx_array_push (&suspects, *point - 1);
  }
}

static void
blame_any (Filler *self)
{
  csx_auto_array CsxIndexArray suspects = { 0 };

  for (guint32 i = 1; i < self->boundary.len; i++)
    csx_array_push (&suspects, i);
  blame (self, &suspects);
}

/* Whether the boundary winds once round something, and otherwise round nothing. */
static gboolean
winds_plainly (const CsxTriangulation *triangulation)
{
  gboolean encloses = FALSE;

  csx_array_foreach (triangle, &triangulation->triangles) {
    if (triangle->winding != 0 && triangle->winding != 1)
      return FALSE;
    encloses = encloses || triangle->winding == 1;
  }
  return encloses;
}

/* Per grid point: the change of winding from the one before it in its row, and whether it is too
 * near the boundary. */
typedef struct {
  gint16 step;
  guint8 blocked;
} GridPoint;

static void
mark_grid (const Filler *self, CsxVec2 from, CsxVec2 to, GridPoint *grid)
{
  const CsxSpacing *spacing = &self->fill->spacing;
  const CsxDoubleArray *u = &spacing->lines[CSX_AXIS_U], *v = &spacing->lines[CSX_AXIS_V];
  const CsxVec2 a = csx_spacing_locate (spacing, from), b = csx_spacing_locate (spacing, to);
  const guint32 last_row = MIN ((guint32) (MAX (a.y, b.y) + CLEARANCE), v->len - 1);
  const guint32 last_column = MIN ((guint32) (MAX (a.x, b.x) + CLEARANCE), u->len - 1);

  for (guint32 j = (guint32) MIN (a.y, b.y); j <= last_row; j++) {
    GridPoint *row = &grid[(gsize) j * u->len];

    for (guint32 i = (guint32) MIN (a.x, b.x); i <= last_column; i++)
      if (csx_segment_distance (csx_vec3 (a.x, a.y, 0), csx_vec3 (b.x, b.y, 0),
                                csx_vec3 (i, j, 0)) < CLEARANCE)
        row[i].blocked = TRUE;
    if ((from.y > v->at[j]) != (to.y > v->at[j])) {
      const double crossing = from.x + (to.x - from.x) * (v->at[j] - from.y) / (to.y - from.y);
      GridPoint *after = &row[csx_double_array_find (u, crossing) + 1];

      after->step = (gint16) (after->step + (from.y > to.y ? 1 : -1));
    }
  }
}

static gboolean
insert_grid (Filler *self)
{
  CsxFill *fill = self->fill;
  const CsxDoubleArray *u = &fill->spacing.lines[CSX_AXIS_U], *v = &fill->spacing.lines[CSX_AXIS_V];
  if (u->len < 3 || v->len < 3)
    return TRUE;

  g_autofree GridPoint *grid = g_new0 (GridPoint, (gsize) u->len * v->len);
  for (guint32 i = 1; i < self->boundary.len; i++)
    if (!self->boundary.at[i].starts_run)
      mark_grid (self, self->plane.at[i - 1], self->plane.at[i], grid);

  self->plane.len = self->stretches.len = 0;
  for (guint32 j = 1; j + 1 < v->len; j++) {
    const GridPoint *row = &grid[(gsize) j * u->len];
    int winding = 0;

    for (guint32 i = 1; i + 1 < u->len; i++)
      if ((winding += row[i].step) > 0 && !row[i].blocked)
        queue_point (self, csx_vec2 (u->at[i], v->at[j]));
  }
  if (!csx_mesher_spend (self->mesher, fill->attempts == 1 ? 2.0 * self->plane.len : 0))
    return FALSE;

  insert_queued (self);
  csx_array_reserve (&fill->vertices, self->triangulation->vertices.len);
  for (guint32 i = fill->vertices.len; i < self->triangulation->vertices.len; i++)
    csx_array_push (
        &fill->vertices,
        (CsxFillVertex){
            csx_terrain_point (&fill->terrain, csx_triangulation_point (self->triangulation, i)),
            CSX_NO_INDEX, FALSE });
  return TRUE;
}

/* With a gap in the boundary, the winding leaks out to the frame. */
static gboolean
leaks (const CsxTriangulation *triangulation)
{
  for (guint32 edge = 0; edge < triangulation->edges.len; edge++)
    if (csx_triangulation_origin (triangulation, edge) < CSX_FRAME_VERTICES &&
        triangulation->triangles.at[edge / 3].winding != 0)
      return TRUE;
  return FALSE;
}

static void
take_boundary_vertices (Filler *self)
{
  CsxFillVertexArray *vertices = &self->fill->vertices;

  csx_array_resize (vertices, self->owners.len);
  memset (vertices->at, 0, CSX_FRAME_VERTICES * sizeof *vertices->at);
  for (guint32 i = CSX_FRAME_VERTICES; i < vertices->len; i++)
    vertices->at[i] = self->boundary.at[self->owners.at[i]].vertex;
  for (guint32 i = 0; i < self->boundary.len; i++)
    if (self->boundary.at[i].vertex.on_pole)
      vertices->at[self->inserted.at[i]].on_pole = TRUE;
}

static void
take_triangles (Filler *self)
{
  const CsxTriangulation *triangulation = self->triangulation;
  CsxFill *fill = self->fill;

  csx_array_reserve (&fill->corners, triangulation->edges.len);
  for (guint32 i = 0; i < triangulation->triangles.len; i++) {
    const int winding = triangulation->triangles.at[i].winding;

    for (int copy = 0; copy < abs (winding); copy++)
      for (guint32 corner = 0; corner < 3; corner++)
        csx_array_push (
            &fill->corners,
            csx_triangulation_origin (triangulation, 3 * i + (winding > 0 ? corner : 2 - corner)));
  }
  csx_array_foreach (point, &self->patches) {
    csx_array_push (&fill->corners, fill->vertices.len);
    csx_array_push (&fill->vertices, self->boundary.at[*point].vertex);
  }
}

void
csx_mesher_fill_patch (CsxMesher *self, guint32 patch, CsxTriangulation *triangulation)
{
  CsxFill *fill = &self->fills[patch];
  g_auto (Filler) filler = { .mesher = self, .fill = fill, .triangulation = triangulation };

  fill->vertices.len = fill->corners.len = 0;
  fill->attempts++;
  fill->is_filled = TRUE;
  csx_array_foreach (side, &self->brep->patches.at[patch].sides)
    add_side (&filler, *side);
  if (filler.boundary.len == 0)
    return;
  if (!insert_boundary (&filler)) {
    fill->failure = "its boundary has points that are not finite";
    return;
  }

  constrain_boundary (&filler);
  fill->crosses_itself = filler.crossings.len > 0 || !winds_plainly (triangulation);
  if (leaks (triangulation)) {
    fill->failure = "its boundary does not close";
    return;
  }
  if (fill->crosses_itself && fill->attempts < MAX_ATTEMPTS) {
    if (filler.crossings.len)
      blame_crossings (&filler);
    else if (fill->attempts < MAX_ATTEMPTS / 2)
      blame_any (&filler);
    if (fill->culprits.len)
      return;
  }

  take_boundary_vertices (&filler);
  if (!fill->spacing.is_flat) {
    if (!insert_grid (&filler))
      return;
    csx_mesher_refine (self, fill, triangulation);
  }
  take_triangles (&filler);
}
