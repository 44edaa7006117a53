/* Fills a patch. The boundary's segments become constraints, in (u, v) or in the plane of a flat
 * patch, and each triangle is taken as often as the boundary winds round it. The triangles thus end
 * on exactly the strands, even if the boundary crosses itself. */

#include "math/predicates.h"
#include "meshing/filler.h"

/* How often a patch may ask for finer edges. */
#define MAX_ATTEMPTS 10

/* What tells a tangle from a boundary with slips. */
#define CROSSINGS_PER_POINT 16
#define SPARE_CROSSINGS 20000

static void
filler_clear (CsxFiller *self)
{
  csx_array_clear (&self->boundary);
  csx_array_clear (&self->rings);
  csx_array_clear (&self->plane);
  csx_array_clear (&self->stretches);
  csx_array_clear (&self->inserted);
  csx_array_clear (&self->patches);
  csx_array_clear (&self->owners);
  csx_array_clear (&self->crossings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxFiller, filler_clear)

/* Its origin is by the boundary, for the sake of the digits, and on the surface. */
static CsxFlatFrame
choose_frame (const CsxFiller *self)
{
  const CsxSpacing *spacing = &self->fill->spacing;
  const CsxVec3 first = self->boundary.at[0].vertex.at.point,
                x = csx_vec3_perpendicular (spacing->normal);
  const double height = csx_vec3_dot (csx_vec3_sub (first, spacing->point), spacing->normal);

  return (CsxFlatFrame){ csx_vec3_add_scaled (first, spacing->normal, -height), x,
                         csx_vec3_cross (spacing->normal, x) };
}

static CsxVec2
plane_point (const CsxFiller *self, const CsxSurfacePoint *at)
{
  if (!self->fill->spacing.is_flat)
    return at->uv;

  const CsxVec3 offset = csx_vec3_sub (at->point, self->boundary.at[0].vertex.at.point);
  return csx_vec2 (csx_vec3_dot (offset, self->frame.x), csx_vec3_dot (offset, self->frame.y));
}

/* That of the surface itself, in the middle of the patch. */
static double
measure_stretch (const CsxTerrain *terrain)
{
  const CsxTangents at = csx_chart_tangents (terrain->chart, csx_rect_centre (&terrain->bounds));
  const double stretch = csx_vec3_length (at.dv) / csx_vec3_length (at.du);

  return isnormal (stretch) ? stretch : 1;
}

static double
stretch_at (const CsxFiller *self, CsxVec2 point)
{
  return self->stretch > 0 ? self->stretch : csx_spacing_stretch (&self->fill->spacing, point);
}

static void
queue_point (CsxFiller *self, CsxVec2 point)
{
  csx_array_push (&self->plane, point);
  csx_array_push (&self->stretches, stretch_at (self, point));
}

static void
insert_queued (CsxFiller *self)
{
  csx_array_resize (&self->inserted, self->plane.len);
  csx_triangulation_insert_all (self->triangulation, self->plane.at, self->stretches.at,
                                self->plane.len, self->inserted.at);
}

static gboolean
insert_boundary (CsxFiller *self)
{
  CsxRect bounds = csx_rect_empty ();

  if (self->fill->spacing.is_flat) {
    self->frame = choose_frame (self);
    self->stretch = 1;
  } else if (csx_fill_is_shaped (self->fill)) {
    self->stretch = measure_stretch (&self->fill->terrain);
  }
  csx_array_reserve (&self->plane, self->boundary.len);
  csx_array_reserve (&self->stretches, self->boundary.len);
  csx_array_foreach (point, &self->boundary) {
    const CsxVec2 place = plane_point (self, &point->vertex.at);

    if (!csx_vec2_is_usable (place))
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
add_patch_triangle (CsxFiller *self, guint32 a, guint32 b, guint32 c)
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

/* If a segment's edges pass other vertices, a fan fills the space between it and them. Gives up on
 * a tangle, whose crossings grow with the square of its length. */
static gboolean
constrain_boundary (CsxFiller *self)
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
    if (self->crossings.len > SPARE_CROSSINGS + CROSSINGS_PER_POINT * (gsize) end)
      return FALSE;
  }
  csx_triangulation_label (self->triangulation);
  csx_array_foreach (triangle, &self->triangulation->triangles)
    if (abs (triangle->winding) > CSX_MAX_WINDING)
      return FALSE;
  return TRUE;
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

static gboolean
insert_grid (CsxFiller *self)
{
  CsxFill *fill = self->fill;
  csx_auto_array CsxVec2Array points = { 0 };

  csx_filler_find_grid_points (self, &points);
  self->plane.len = self->stretches.len = 0;
  csx_array_foreach (point, &points)
    queue_point (self, *point);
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

static void
insert_pins (CsxFiller *self)
{
  CsxFill *fill = self->fill;
  CsxTriangulation *triangulation = self->triangulation;

  csx_array_foreach (pin, &fill->pins) {
    const CsxVec2 place = plane_point (self, pin);
    const guint32 edge = csx_triangulation_find (
        triangulation, place, csx_array_last (&triangulation->vertices).edge, FALSE);

    if (edge != CSX_NO_EDGE && triangulation->triangles.at[edge / 3].winding > 0) {
      csx_triangulation_insert_at (triangulation, edge, place, stretch_at (self, place));
      csx_array_push (&fill->vertices, (CsxFillVertex){ *pin, CSX_NO_INDEX, FALSE });
    }
  }
}

static gboolean
fill_leanly (CsxFiller *self)
{
  const gboolean bends = csx_spacing_bends (&self->fill->spacing);

  if (bends && !insert_grid (self))
    return FALSE;
  insert_pins (self);
  if (bends)
    csx_mesher_refine (self->mesher, self->fill, self->triangulation);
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
take_boundary_vertices (CsxFiller *self)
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
take_triangles (CsxFiller *self)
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

/* Many faces are flat, convex quadrilaterals, which only need their better diagonal. */
static gboolean
fill_quadrilateral (CsxFiller *self)
{
  CsxFill *fill = self->fill;
  const CsxBoundaryPoint *boundary = self->boundary.at;
  CsxVec2 at[4];

  if (!fill->spacing.is_flat || fill->sizes || fill->pins.len || self->boundary.len != 8)
    return FALSE;
  self->frame = choose_frame (self);
  for (guint i = 0; i < 4; i++) {
    if (!boundary[2 * i].starts_run ||
        boundary[2 * i + 1].vertex.vertex != boundary[(2 * i + 2) % 8].vertex.vertex)
      return FALSE;
    at[i] = plane_point (self, &boundary[2 * i].vertex.at);
  }
  for (guint i = 0; i < 4; i++)
    if (!csx_vec2_is_usable (at[i]) || !(csx_orient (at[i], at[(i + 1) % 4], at[(i + 2) % 4]) > 0))
      return FALSE;

  double magnitude;
  const guint32 first =
      csx_in_circle_rounded (csx_vec2_sub (at[0], at[3]), csx_vec2_sub (at[1], at[3]),
                             csx_vec2_sub (at[2], at[3]), &magnitude) > 0;
  const guint32 corners[] = { 0, 1, 2, 0, 2, 3 };
  for (guint i = 0; i < 4; i++)
    csx_array_push (&fill->vertices, boundary[2 * i].vertex);
  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    csx_array_push (&fill->corners, (first + corners[i]) % 4);
  fill->crosses_itself = FALSE;
  return TRUE;
}

void
csx_mesher_fill_patch (CsxMesher *self, guint32 patch, CsxTriangulation *triangulation)
{
  CsxFill *fill = &self->fills[patch];
  g_auto (CsxFiller) filler = { .mesher = self, .fill = fill, .triangulation = triangulation };

  fill->vertices.len = fill->corners.len = 0;
  fill->attempts++;
  fill->is_filled = TRUE;
  fill->is_cleared = FALSE;
  csx_filler_take_boundary (&filler, &self->brep->patches.at[patch]);
  if (filler.boundary.len == 0 || fill_quadrilateral (&filler))
    return;
  if (!insert_boundary (&filler)) {
    fill->failure = "its boundary has points that are not finite";
    return;
  }

  if (!constrain_boundary (&filler)) {
    fill->failure = "its boundary crosses itself too often";
    return;
  }
  fill->crosses_itself = filler.crossings.len > 0 || !winds_plainly (triangulation);
  if (leaks (triangulation)) {
    fill->failure = "its boundary does not close";
    return;
  }
  if (fill->crosses_itself && fill->attempts < MAX_ATTEMPTS) {
    if (filler.crossings.len)
      csx_filler_blame_crossings (&filler);
    else if (fill->attempts < MAX_ATTEMPTS / 2)
      csx_filler_blame_any (&filler);
    if (fill->culprits.len)
      return;
  }

  take_boundary_vertices (&filler);
  if (csx_fill_is_shaped (fill) ? csx_filler_shape (&filler) : fill_leanly (&filler))
    take_triangles (&filler);
}
