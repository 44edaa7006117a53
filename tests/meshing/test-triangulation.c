#include "math/box-tree.h"
#include "math/predicates.h"
#include "math/triangulation.h"

static const CsxRect unit_square = { { 0, 1 }, { 0, 1 } };

static int
sign (double value)
{
  return (value > 0) - (value < 0);
}

/* Points a few bits off the line y = x, where the rounded determinant is wrong. */
static void
test_orient_is_exact (void)
{
  for (int i = 0; i < 32; i++)
    for (int j = 0; j < 32; j++) {
      const CsxVec2 point = { 0.5 + ldexp (i, -53), 0.5 + ldexp (j, -53) };
      g_assert_cmpint (sign (csx_orient (csx_vec2 (12, 12), csx_vec2 (24, 24), point)), ==,
                       sign (j - i));
    }
}

/* Any rectangle has its corners on a circle. */
static void
test_in_circle_is_exact (void)
{
  const CsxVec2 a = { 0.1, 0.3 }, b = { 1e6 + 0.7, 0.3 }, c = { 1e6 + 0.7, 2.9 };

  g_assert_cmpfloat (csx_in_circle (a, b, c, csx_vec2 (0.1, 2.9)), ==, 0);
  g_assert_cmpfloat (csx_in_circle (a, b, c, csx_vec2 (nextafter (0.1, 1), 2.9)), >, 0);
  g_assert_cmpfloat (csx_in_circle (a, b, c, csx_vec2 (nextafter (0.1, 0), 2.9)), <, 0);
}

static CsxVec2
corner (const CsxTriangulation *self, guint32 edge)
{
  return csx_triangulation_point (self, csx_triangulation_origin (self, edge));
}

static void
assert_delaunay (const CsxTriangulation *self)
{
  g_assert_cmpuint (self->triangles.len, ==, 2 * self->vertices.len - 5);
  for (guint32 edge = 0; edge < self->edges.len; edge++) {
    const CsxHalfEdge *half = &self->edges.at[edge];
    const CsxVec2 a = corner (self, edge), b = corner (self, csx_half_edge_next (edge)),
                  c = corner (self, csx_half_edge_previous (edge));

    g_assert_cmpfloat (csx_orient (a, b, c), >, 0);
    if (half->twin == CSX_NO_EDGE)
      continue;
    g_assert_cmpuint (self->edges.at[half->twin].twin, ==, edge);
    if (!half->fixed)
      g_assert_cmpfloat (
          csx_in_circle (a, b, c, corner (self, csx_half_edge_previous (half->twin))), <=, 0);
  }
}

static double
wound_area (const CsxTriangulation *self)
{
  double area = 0;

  for (guint32 i = 0; i < self->triangles.len; i++)
    area += self->triangles.at[i].winding *
            csx_orient (corner (self, 3 * i), corner (self, 3 * i + 1), corner (self, 3 * i + 2)) /
            2;
  return area;
}

/* On a coarse lattice, points repeat, line up and share circles all the time. */
static CsxVec2
lattice_point (GRand *random)
{
  const double x = g_rand_int_range (random, 0, 11) / 10.0;
  return csx_vec2 (x, g_rand_int_range (random, 0, 11) / 10.0);
}

static void
test_star_with_clutter (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_auto (CsxTriangulation) triangulation = { 0 };

  for (int trial = 0; trial < 50; trial++) {
    const int n = trial == 0 ? 9000 : 24; /* long lists are inserted in another order */
    g_autofree CsxVec2 *points = g_new (CsxVec2, n);
    g_autofree guint32 *vertices = g_new0 (guint32, n);
    double area = 0;

    csx_triangulation_reset (&triangulation, &unit_square);
    for (int i = 0; i < 150; i++)
      csx_triangulation_insert (&triangulation, lattice_point (random), 0, 0);
    for (int i = 0; i < n; i++) {
      const double radius = g_rand_double_range (random, 0.05, 0.5), angle = 2 * G_PI * i / n;
      points[i] = csx_vec2 (0.5 + radius * cos (angle), 0.5 + radius * sin (angle));
    }
    csx_triangulation_insert_all (&triangulation, points, NULL, n, vertices);
    for (int i = 0; i < n; i++) {
      g_assert_true (csx_triangulation_constrain (&triangulation, vertices[i],
                                                  vertices[(i + 1) % n], 1, NULL));
      area += csx_vec2_cross (points[i], points[(i + 1) % n]) / 2;
    }
    csx_triangulation_label (&triangulation);
    csx_triangulation_insert (&triangulation, csx_vec2 (0.51, 0.49), 0, 0);

    assert_delaunay (&triangulation);
    g_assert_cmpfloat_with_epsilon (wound_area (&triangulation), area, 1e-12);
  }
}

/* However a loop crosses itself, the triangles end on the path that its segments took. */
static void
test_crossing_loops (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_auto (CsxTriangulation) triangulation = { 0 };
  guint detours = 0;

  for (int trial = 0; trial < 200; trial++) {
    enum {
      CORNERS = 40
    };
    csx_auto_array CsxIndexArray path = { 0 };
    guint32 vertices[CORNERS];
    double area = 0;

    csx_triangulation_reset (&triangulation, &unit_square);
    for (int i = 0; i < CORNERS; i++)
      vertices[i] = csx_triangulation_insert (&triangulation, lattice_point (random), 0, 0);
    for (int i = 0; i < CORNERS; i++)
      detours += !csx_triangulation_constrain (&triangulation, vertices[i],
                                               vertices[(i + 1) % CORNERS], 1, &path);
    csx_triangulation_label (&triangulation);

    for (guint32 i = 0; i < path.len; i++)
      area +=
          csx_vec2_cross (csx_triangulation_point (&triangulation, path.at[i]),
                          csx_triangulation_point (&triangulation, path.at[(i + 1) % path.len])) /
          2;
    assert_delaunay (&triangulation);
    g_assert_cmpfloat_with_epsilon (wound_area (&triangulation), area, 1e-10);
  }
  g_assert_cmpuint (detours, >, 0);
}

static void
test_box_tree (void)
{
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray found = { 0 };

  for (guint32 i = 0; i < 1000; i++) {
    const guint32 x = i % 10, y = i / 10 % 10, z = i / 100;
    const CsxBox box = csx_box_around (csx_vec3 (x, y, z), 0.25);
    csx_box_tree_add (&tree, &box, i);
  }
  csx_box_tree_build (&tree);

  csx_box_tree_search (&tree, &(CsxBox){ { 2.2, 3, -5 }, { 4.8, 3, 0.7 } }, &found);
  g_assert_cmpuint (found.len, ==, 4);
  csx_array_foreach (id, &found)
    g_assert_true (*id >= 32 && *id <= 35);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/predicates/orient", test_orient_is_exact);
  g_test_add_func ("/predicates/in-circle", test_in_circle_is_exact);
  g_test_add_func ("/triangulation/star-with-clutter", test_star_with_clutter);
  g_test_add_func ("/triangulation/crossing-loops", test_crossing_loops);
  g_test_add_func ("/box-tree/search", test_box_tree);
  return g_test_run ();
}
