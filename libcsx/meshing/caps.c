/* A cap is the constrained Delaunay triangulation of its hole, seen along the hole's vector area.
 * Where that view crosses itself, the cap is a fan about the hole's middle. */

#include "meshing/caps.h"

#include "math/measure.h"
#include "math/plane.h"
#include "math/triangulation.h"

/* Of the outer ring's size: how far from its plane an island may lie. */
#define COPLANAR 1e-4

/* In edge lengths: a shaped cap has no longer inner edge. */
#define LONGEST 1.6

typedef struct {
  CsxVec3 origin, x, y, normal;
} View;

static View
look_at (const CsxCapping *self, const CsxHole *hole)
{
  const CsxVec3 normal = csx_vec3_normalize (hole->area), x = csx_vec3_perpendicular (normal);

  return (View){ self->positions.at[hole->positions.at[0]], x, csx_vec3_cross (normal, x), normal };
}

static CsxVec2
see (const View *view, CsxVec3 point)
{
  const CsxVec3 way = csx_vec3_sub (point, view->origin);
  return csx_vec2 (csx_vec3_dot (way, view->x), csx_vec3_dot (way, view->y));
}

static gboolean
lies_in_view (const CsxCapping *self, const CsxHole *hole, const View *view, double distance)
{
  csx_array_foreach (position, &hole->positions)
    if (!(fabs (csx_vec3_dot (csx_vec3_sub (self->positions.at[*position], view->origin),
                              view->normal)) <= distance))
      return FALSE;
  return TRUE;
}

gboolean
csx_capping_encloses (const CsxCapping *self, const CsxHole *outer, const CsxHole *inner)
{
  const View view = look_at (self, outer);
  const double distance = COPLANAR * csx_box_diagonal (&outer->box);
  if (csx_vec3_dot (outer->area, inner->area) >= 0 ||
      !lies_in_view (self, inner, &view, distance) || !lies_in_view (self, outer, &view, distance))
    return FALSE;

  const CsxVec2 point = see (&view, self->positions.at[inner->positions.at[0]]);
  CsxVec2 from =
      csx_vec2_sub (see (&view, self->positions.at[csx_array_last (&outer->positions)]), point);
  gboolean is_inside = FALSE;
  csx_array_foreach (position, &outer->positions) {
    const CsxVec2 to = csx_vec2_sub (see (&view, self->positions.at[*position]), point);

    is_inside ^= (from.y > 0) != (to.y > 0) && (csx_vec2_cross (from, to) > 0) == (to.y > 0);
    from = to;
  }
  return is_inside;
}

/* A cap in the making. */
typedef struct {
  CsxCapping *capping;
  CsxTriangulation plane;
  CsxIndexArray positions; /* by vertex of that */
} Sheet;

/* FALSE if the rings meet or cross in this view. */
static gboolean
lay_out (Sheet *self, const CsxHole *const *holes, guint count)
{
  const View view = look_at (self->capping, holes[0]);
  csx_auto_array CSX_ARRAY (CsxVec2) points = { 0 };
  CsxRect bounds = csx_rect_empty ();

  for (guint i = 0; i < count; i++)
    csx_array_foreach (position, &holes[i]->positions) {
      csx_array_push (&points, see (&view, self->capping->positions.at[*position]));
      csx_rect_add (&bounds, csx_array_last (&points));
      if (!csx_vec2_is_usable (csx_array_last (&points)))
        return FALSE;
    }

  g_autofree guint32 *vertices = g_new (guint32, points.len);
  csx_triangulation_reset (&self->plane, &bounds);
  csx_triangulation_insert_all (&self->plane, points.at, NULL, points.len, vertices);
  if (self->plane.vertices.len != points.len + CSX_FRAME_VERTICES)
    return FALSE;

  csx_array_resize (&self->positions, self->plane.vertices.len);
  for (guint32 i = 0, first = 0; i < count; first += holes[i++]->positions.len)
    for (guint32 k = 0, length = holes[i]->positions.len; k < length; k++) {
      csx_auto_array CsxIndexArray path = { 0 };

      self->positions.at[vertices[first + k]] = holes[i]->positions.at[k];
      if (!csx_triangulation_constrain (&self->plane, vertices[first + k],
                                        vertices[first + (k + 1) % length], 1, &path) ||
          path.len > 1)
        return FALSE;
    }
  csx_triangulation_label (&self->plane);
  csx_array_foreach (triangle, &self->plane.triangles)
    if (triangle->winding != 0 && triangle->winding != 1)
      return FALSE;
  return TRUE;
}

static gboolean
is_chord (const Sheet *self, guint32 from, guint32 to)
{
  const gint64 key = csx_edge_key (self->positions.at[from], self->positions.at[to]);
  return g_hash_table_contains (self->capping->chords, &key);
}

/* Flips away the inner edges that the mesh has already. FALSE if one must stay. */
static gboolean
avoid_chords (Sheet *self)
{
  CsxTriangulation *plane = &self->plane;

  for (guint round = 0; round < 2; round++)
    for (guint32 edge = 0; edge < plane->edges.len; edge++) {
      if (plane->triangles.at[edge / 3].winding == 0 || plane->edges.at[edge].fixed ||
          !is_chord (self, csx_triangulation_origin (plane, edge),
                     csx_triangulation_target (plane, edge)))
        continue;
      if (round > 0)
        return FALSE;
      if (csx_triangulation_can_flip (plane, edge))
        csx_triangulation_flip (plane, edge);
    }
  return TRUE;
}

static gboolean
split_if_long (Sheet *self, guint32 edge)
{
  CsxCapping *capping = self->capping;
  const guint32 from = csx_triangulation_origin (&self->plane, edge),
                to = csx_triangulation_target (&self->plane, edge);
  const CsxVec2 start = csx_triangulation_point (&self->plane, from),
                end = csx_triangulation_point (&self->plane, to);
  const CsxVec3 middle = csx_vec3_lerp (capping->positions.at[self->positions.at[from]],
                                        capping->positions.at[self->positions.at[to]], 0.5);

  if (csx_vec2_length (csx_vec2_sub (end, start)) <= LONGEST * capping->edge_length ||
      !csx_triangulation_split_edge (&self->plane, edge, csx_vec2_lerp (start, end, 0.5), 0))
    return FALSE;
  csx_array_push (&self->positions, capping->positions.len);
  csx_array_push (&capping->positions, middle);
  return TRUE;
}

static void
split_edges (Sheet *self)
{
  const guint max_rounds = 64; /* each about halves the edges, but none can mend a long boundary */
  gboolean has_split = self->capping->edge_length > 0;

  for (guint round = 0; round < max_rounds && has_split; round++) {
    has_split = FALSE;
    for (guint32 edge = 0, end = self->plane.edges.len; edge < end; edge++)
      if (self->plane.triangles.at[edge / 3].winding > 0 && !self->plane.edges.at[edge].fixed)
        has_split |= split_if_long (self, edge);
  }
}

static void
add_fan (CsxCapping *self, const CsxHole *hole)
{
  const guint32 count = hole->positions.len, hub = self->positions.len;
  CsxVec3 middle = { 0, 0, 0 };

  for (guint32 i = 0; i < count; i++) {
    middle = csx_vec3_add_scaled (middle, self->positions.at[hole->positions.at[i]], 1.0 / count);
    csx_array_push (&self->corners, hole->positions.at[i]);
    csx_array_push (&self->corners, hole->positions.at[(i + 1) % count]);
    csx_array_push (&self->corners, hub);
  }
  csx_array_push (&self->positions, middle);
}

void
csx_capping_add_cap (CsxCapping *self, const CsxHole *const *holes, guint count)
{
  Sheet sheet = { .capping = self };

  if (lay_out (&sheet, holes, count) && avoid_chords (&sheet)) {
    split_edges (&sheet);
    for (guint32 edge = 0; edge < sheet.plane.edges.len; edge++)
      if (sheet.plane.triangles.at[edge / 3].winding > 0)
        csx_array_push (&self->corners,
                        sheet.positions.at[csx_triangulation_origin (&sheet.plane, edge)]);
  } else {
    for (guint i = 0; i < count; i++)
      add_fan (self, holes[i]);
  }
  csx_triangulation_clear (&sheet.plane);
  csx_array_clear (&sheet.positions);
}
