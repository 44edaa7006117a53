/* The triangulation of scattered points. */

#include "design/sites.h"

#include "base/invalid.h"
#include "math/plane.h"
#include "math/predicates.h"
#include "math/triangle-grid.h"
#include "math/triangulation.h"

/* Places are the same if they round to the same of this many steps across the data. */
#define STEPS 0x1p31

/* Heights are the same within this share of the greatest. */
#define SAME_HEIGHT 1e-12

/* The least width of the data, as a share of their length. */
#define NARROWEST 1e-6

/* The least height of a triangle on the hull, as a share of its base. A lower one would hang a
 * curtain from a long edge to the points just inside it. */
#define SLIVER 1e-3

typedef struct {
  guint64 key;
  guint32 index;
} Ranked;

static guint64
hilbert_key (guint32 x, guint32 y)
{
  guint64 key = 0;
  for (int bit = 31; bit >= 0; bit--) {
    const guint32 right = x >> bit & 1, upper = y >> bit & 1;
    const guint32 swap = (x ^ y) & (upper - 1), flip = -right & (upper - 1);
    key = key << 2 | ((3 * right) ^ upper);
    x ^= swap ^ flip;
    y ^= swap ^ flip;
  }
  return key;
}

static int
compare_ranks (const void *first, const void *second)
{
  const Ranked *a = first, *b = second;
  return a->key != b->key ? CSX_COMPARE (a->key, b->key) : CSX_COMPARE (a->index, b->index);
}

static Ranked *
rank_points (const CsxPointSet *set, const CsxBox *box)
{
  const double size = MAX (MAX (box->max.x - box->min.x, box->max.y - box->min.y), DBL_MIN);
  Ranked *ranks = g_new (Ranked, set->points.len);
  for (guint32 i = 0; i < set->points.len; i++) {
    const CsxVec3 offset = csx_vec3_sub (set->points.at[i], box->min);
    ranks[i] = (Ranked){ hilbert_key ((guint32) round (offset.x / size * STEPS),
                                      (guint32) round (offset.y / size * STEPS)),
                         i };
  }
  qsort (ranks, set->points.len, sizeof *ranks, compare_ranks);
  return ranks;
}

gboolean
csx_sites_gather (CsxSites *self, const CsxPointSet *points, GError **error)
{
  CsxBox box = csx_box_empty ();
  csx_array_foreach (point, &points->points)
    csx_box_add (&box, *point);

  g_autofree Ranked *ranks = rank_points (points, &box);
  for (guint32 i = 0; i < points->points.len; i++) {
    const CsxVec3 p = points->points.at[ranks[i].index];
    if (i == 0 || ranks[i].key != ranks[i - 1].key) {
      csx_array_push (&self->places, csx_vec3_xy (p));
      csx_array_push (&self->heights, p.z);
    } else if (fabs (p.z - csx_array_last (&self->heights)) >
               SAME_HEIGHT * MAX (box.max.z, -box.min.z)) {
      const char *noun = csx_point_set_noun (points);
      return csx_invalid (error, "%s %u: (%.12g, %.12g) has the height %.12g, but %.12g at %s %u",
                          noun, csx_point_set_number (points, ranks[i].index), p.x, p.y, p.z,
                          csx_array_last (&self->heights), noun,
                          csx_point_set_number (points, ranks[i - 1].index));
    }
  }
  return TRUE;
}

/* Returns the vertex of each place. */
static guint32 *
insert_places (const CsxSites *self, CsxTriangulation *mesh)
{
  CsxRect bounds = csx_rect_empty ();
  guint32 *vertices = g_new (guint32, self->places.len);
  csx_array_foreach (place, &self->places)
    csx_rect_add (&bounds, *place);
  csx_triangulation_reset (mesh, &bounds);
  csx_triangulation_insert_all (mesh, self->places.at, NULL, self->places.len, vertices);
  return vertices;
}

/* Keeps the triangles with a winding, and the places that they use. */
static void
take_triangles (CsxSites *self, const CsxTriangulation *mesh, const guint32 *vertices)
{
  g_autofree guint32 *numbers = g_new0 (guint32, mesh->vertices.len);
  g_autofree guint8 *wanted = g_new0 (guint8, mesh->vertices.len);
  guint32 count = 0;
  self->corners.len = 0;
  for (guint32 edge = 0; edge < mesh->edges.len; edge++)
    if (mesh->triangles.at[edge / 3].winding != 0) {
      csx_array_push (&self->corners, csx_triangulation_origin (mesh, edge));
      wanted[csx_array_last (&self->corners)] = TRUE;
    }
  for (guint32 i = 0; i < self->places.len; i++)
    if (wanted[vertices[i]]) {
      wanted[vertices[i]] = FALSE;
      self->places.at[count] = self->places.at[i];
      self->heights.at[count] = self->heights.at[i];
      numbers[vertices[i]] = count++;
    }
  self->places.len = self->heights.len = count;
  csx_array_foreach (corner, &self->corners)
    *corner = numbers[*corner];
}

static gboolean
enclose (CsxTriangulation *mesh, const CsxIndexArray *loop)
{
  for (guint32 i = 0; i < loop->len; i++)
    if (!csx_triangulation_constrain (mesh, loop->at[i], loop->at[(i + 1) % loop->len], 1, NULL))
      return FALSE;
  csx_triangulation_label (mesh);
  return TRUE;
}

static int
compare_by_x (gconstpointer first, gconstpointer second, gpointer mesh)
{
  const CsxVec2 a = csx_triangulation_point (mesh, *(const guint32 *) first),
                b = csx_triangulation_point (mesh, *(const guint32 *) second);
  return a.x != b.x ? CSX_COMPARE (a.x, b.x) : CSX_COMPARE (a.y, b.y);
}

/* Andrew's monotone chain. Each corner of the hull is a neighbour of the frame. */
static void
find_hull (CsxTriangulation *mesh, CsxIndexArray *hull)
{
  csx_auto_array CsxIndexArray outer = { 0 };
  for (guint32 edge = 0; edge < mesh->edges.len; edge++)
    if (csx_triangulation_origin (mesh, edge) < CSX_FRAME_VERTICES &&
        csx_triangulation_target (mesh, edge) >= CSX_FRAME_VERTICES)
      csx_array_push (&outer, csx_triangulation_target (mesh, edge));
  g_qsort_with_data (outer.at, (int) outer.len, sizeof *outer.at, compare_by_x, mesh);

  for (guint pass = 0; pass < 2; pass++) {
    const guint32 start = hull->len;
    for (guint32 i = 0; i < outer.len; i++) {
      const guint32 next = outer.at[pass ? outer.len - 1 - i : i];
      while (hull->len >= start + 2 &&
             csx_orient (csx_triangulation_point (mesh, hull->at[hull->len - 2]),
                         csx_triangulation_point (mesh, csx_array_last (hull)),
                         csx_triangulation_point (mesh, next)) <= 0)
        hull->len--;
      csx_array_push (hull, next);
    }
    hull->len--;
  }
}

/* Its area over its length; 0 for a line. */
static double
measure_width (const CsxTriangulation *mesh, const CsxIndexArray *hull)
{
  double area = 0, length = 0;
  for (guint32 i = 1; i + 1 < hull->len; i++) {
    const CsxVec2 a = csx_triangulation_point (mesh, hull->at[0]),
                  b = csx_triangulation_point (mesh, hull->at[i]),
                  c = csx_triangulation_point (mesh, hull->at[i + 1]);
    area += csx_triangle_area2 (a, b, c) / 2;
    length = MAX (length, MAX (hypot (b.x - a.x, b.y - a.y), hypot (c.x - a.x, c.y - a.y)));
  }
  return area > NARROWEST * length * length ? area / length : 0;
}

/* A triangle stays if its tip is on the border already, so no point is lost or pinched. */
static void
peel_slivers (CsxTriangulation *mesh, double width)
{
  csx_auto_array CsxIndexArray border = { 0 };
  g_autofree guint8 *on_border = g_new0 (guint8, mesh->vertices.len);
  for (guint32 edge = 0; edge < mesh->edges.len; edge++)
    if (mesh->edges.at[edge].weight > 0) {
      csx_array_push (&border, edge);
      on_border[csx_triangulation_origin (mesh, edge)] = TRUE;
    }
  while (border.len > 0) {
    const guint32 edge = border.at[--border.len], tip = csx_triangulation_apex (mesh, edge);
    const CsxVec2 a = csx_triangulation_point (mesh, csx_triangulation_origin (mesh, edge)),
                  b = csx_triangulation_point (mesh, csx_triangulation_target (mesh, edge));
    const double base = hypot (b.x - a.x, b.y - a.y);
    if (on_border[tip] || csx_triangle_area2 (a, b, csx_triangulation_point (mesh, tip)) / base >
                              SLIVER * MIN (base, width))
      continue;
    mesh->triangles.at[edge / 3].winding = 0;
    on_border[tip] = TRUE;
    csx_array_push (&border, mesh->edges.at[csx_half_edge_next (edge)].twin);
    csx_array_push (&border, mesh->edges.at[csx_half_edge_previous (edge)].twin);
  }
}

gboolean
csx_sites_fill_hull (CsxSites *self, GError **error)
{
  g_auto (CsxTriangulation) mesh = { 0 };
  csx_auto_array CsxIndexArray hull = { 0 };
  g_autofree guint32 *vertices = insert_places (self, &mesh);
  find_hull (&mesh, &hull);

  const double width = measure_width (&mesh, &hull);
  if (width == 0 || !enclose (&mesh, &hull))
    return csx_invalid (error, "the points are collinear in (x, y), so they span no surface");
  peel_slivers (&mesh, width);
  take_triangles (self, &mesh, vertices);
  return TRUE;
}

gboolean
csx_sites_fill_loop (CsxSites *self, const CsxIndexArray *loop)
{
  g_auto (CsxTriangulation) mesh = { 0 };
  csx_auto_array CsxIndexArray corners = { 0 };
  g_autofree guint32 *vertices = insert_places (self, &mesh);
  csx_array_foreach (place, loop)
    csx_array_push (&corners, vertices[*place]);
  if (!enclose (&mesh, &corners))
    return FALSE;

  /* A crossing at a shared point is no obstacle, but shows in the windings. */
  CsxInterval windings = { 0, 0 };
  csx_array_foreach (triangle, &mesh.triangles)
    csx_interval_add (&windings, triangle->winding);
  take_triangles (self, &mesh, vertices);
  return csx_interval_length (windings) == 1;
}

void
csx_sites_clear (CsxSites *self)
{
  csx_array_clear (&self->places);
  csx_array_clear (&self->heights);
  csx_array_clear (&self->corners);
}
