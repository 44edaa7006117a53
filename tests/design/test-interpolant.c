/* Interpolants, against the functions that their data come from. */

#include "../geometry/checks.h"
#include "franke.h"
#include "math/triangle-grid.h"

typedef double (*Function) (double x, double y);

static const CsxInterval unit = { 0, 1 };

static double
plane (double x, double y)
{
  return 3 + 2 * x - 0.7 * y;
}

static double
quadratic (double x, double y)
{
  return plane (x, y) + 1.5 * x * x - 2.2 * x * y + 0.4 * y * y;
}

static double
cliff (double x, double y)
{
  return x > 0.5;
}

/* A grid of @side² points over the unit square, and @n_random more within it. */
static CsxPointSet *
sample (Function function, guint side, guint n_random)
{
  const guint count = side * side + n_random;
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  for (guint i = 0; i < count; i++) {
    const guint row = i / side;
    const double x = row < side ? (i % side) / (side - 1.0) : random_in (unit),
                 y = row < side ? row / (side - 1.0) : random_in (unit);
    points[i] = csx_vec3 (x, y, function (x, y));
  }
  return csx_point_set_new (points, count);
}

static CsxParamSurface *
interpolate (CsxPointSet *points, guint order, double tension, CsxPointSet *boundary)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxInterpolantOptions) options = csx_interpolant_options_new ();
  csx_interpolant_options_set_order (options, order);
  csx_interpolant_options_set_tension (options, tension);
  csx_interpolant_options_set_boundary (options, boundary);
  CsxParamSurface *surface = csx_interpolant_new (points, options, report, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_APPROXIMATED), ==, 0);
  return surface;
}

/* The root mean square, at the centres of a grid of cells. */
static double
measure_error (CsxParamSurface *surface, Function function)
{
  const guint side = 40;
  double sum = 0;
  for (guint i = 0; i < side; i++)
    for (guint j = 0; j < side; j++) {
      const double x = (i + 0.5) / side, y = (j + 0.5) / side;
      sum += pow (csx_surface_point (surface, csx_vec2 (x, y)).z - function (x, y), 2);
    }
  return sqrt (sum) / side;
}

static void
test_passes_through_data (gconstpointer order)
{
  g_autoptr (CsxPointSet) set = sample (franke, 2, 700);
  g_autoptr (CsxParamSurface) surface = interpolate (set, GPOINTER_TO_UINT (order), 2, NULL);
  gsize count;
  const CsxVec3 *points = csx_point_set_get_points (set, &count);
  for (gsize i = 0; i < count; i++)
    assert_same_point (csx_surface_point (surface, csx_vec2 (points[i].x, points[i].y)), points[i],
                       1e-14);
}

static void
test_smooth_across_edges (gconstpointer order)
{
  g_autoptr (CsxPointSet) set = sample (franke, 5, 30);
  g_autoptr (CsxParamSurface) surface = interpolate (set, GPOINTER_TO_UINT (order), 0, NULL);
  gsize count;
  g_autofree CsxVec3 *ends = csx_interpolant_get_network (CSX_INTERPOLANT (surface), 1, &count);
  g_assert_cmpuint (count / 2, ==, 3 * 55 - 3 - 16); /* Euler's formula */
  for (gsize i = 0; i < count; i += 2) {
    const CsxVec3 p = csx_vec3_lerp (ends[i], ends[i + 1], random_in (csx_interval (0.02, 0.98)));
    const CsxVec3 step = csx_vec3_scale (csx_vec3_sub (ends[i + 1], ends[i]), 1e-12);
    CsxSurfaceLocal left, right;
    csx_param_surface_measure (surface, p.x - step.y, p.y + step.x, &left);
    csx_param_surface_measure (surface, p.x + step.y, p.y - step.x, &right);
    assert_same_point (ends[i], csx_surface_point (surface, csx_vec2 (ends[i].x, ends[i].y)),
                       1e-13);
    assert_same_point (left.point, right.point, 1e-9);
    assert_same_point (left.normal, right.normal, 1e-7);
    if (GPOINTER_TO_UINT (order) == 3)
      assert_near (left.mean, right.mean, 1e-4);
  }
}

static void
test_reproduces_planes (gconstpointer order)
{
  static const guint counts[] = { 0, 1, 40, 900 };
  for (guint i = 0; i < G_N_ELEMENTS (counts); i++) {
    g_autoptr (CsxPointSet) set = sample (plane, 2, counts[i]);
    g_autoptr (CsxParamSurface) surface =
        interpolate (set, GPOINTER_TO_UINT (order), i % 2 * 5, NULL);
    g_assert_cmpfloat (measure_error (surface, plane), <, 1e-10);
    assert_near (csx_surface_point (surface, csx_vec2 (2, -1)).z, plane (2, -1), 1e-8);
  }
}

static void
test_reproduces_quadratics (void)
{
  static const guint sizes[][2] = { { 2, 6 }, { 3, 0 }, { 30, 0 }, { 2, 80 }, { 5, 900 } };
  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++) {
    g_autoptr (CsxPointSet) set = sample (quadratic, sizes[i][0], sizes[i][1]);
    g_autoptr (CsxParamSurface) surface = interpolate (set, 3, 0, NULL);
    CsxVec3 jet[6];
    csx_param_surface_derivatives (surface, 0.5, 0.5, 2, jet);
    g_assert_cmpfloat (measure_error (surface, quadratic), <, 1e-9);
    assert_near (jet[4].z, -2.2, 1e-7);
  }
}

/* Four times the points must cut the error as a method of that order does. */
static void
test_converges (gconstpointer order)
{
  double errors[2];
  for (guint i = 0; i < 2; i++) {
    g_autoptr (CsxPointSet) set = sample (franke, 12 << i, 200 << 2 * i);
    g_autoptr (CsxParamSurface) surface = interpolate (set, GPOINTER_TO_UINT (order), 0, NULL);
    errors[i] = measure_error (surface, franke);
  }
  g_assert_cmpfloat (errors[1], <, errors[0] / (1 << GPOINTER_TO_UINT (order)));
  g_assert_cmpfloat (errors[1], <, GPOINTER_TO_UINT (order) == 2 ? 2.6e-4 : 5e-5);
}

static void
test_tension_damps_overshoot (gconstpointer order)
{
  g_autoptr (CsxPointSet) set = sample (cliff, 10, 0);
  double highest[2] = { 0 };
  for (guint k = 0; k < 2; k++) {
    g_autoptr (CsxParamSurface) surface = interpolate (set, GPOINTER_TO_UINT (order), 20 * k, NULL);
    for (guint i = 0; i < 200; i++)
      highest[k] = fmax (highest[k], csx_surface_point (surface, csx_vec2 (i / 200.0, 0.5)).z);
  }
  g_assert_cmpfloat (highest[1] - 1, <, 0.9 * (highest[0] - 1));
}

/* A turned grid in survey coordinates: rounding leaves its sides not quite straight. */
static void
test_survey (gconstpointer order)
{
  const CsxTransform map = {
    { 80, 60, 0 }, { -60, 80, 0 }, { 0, 0, 10 }, { 512345.678, 5412345.678, 0 }
  };
  g_autoptr (CsxPointSet) near = sample (franke, 30, 0);
  gsize count;
  const CsxVec3 *points = csx_point_set_get_points (near, &count);
  g_autofree CsxVec3 *moved = g_new (CsxVec3, count);
  for (gsize i = 0; i < count; i++)
    moved[i] = csx_transform_point (&map, points[i]);
  g_autoptr (CsxPointSet) far = csx_point_set_new (moved, count);
  g_autoptr (CsxParamSurface) surface = interpolate (far, GPOINTER_TO_UINT (order), 0, NULL);
  for (guint i = 0; i < 400; i++) {
    const double x = random_in (unit), y = i % 2 ? random_in (unit) : 0;
    const CsxVec3 p = csx_transform_point (&map, csx_vec3 (x, y, franke (x, y)));
    assert_near (csx_surface_point (surface, csx_vec2 (p.x, p.y)).z, p.z, 0.02);
  }
}

/* A dense cluster within a few far points, and pairs that all but coincide. */
static void
test_uneven (gconstpointer order)
{
  CsxVec3 points[1204];
  for (guint i = 0; i < G_N_ELEMENTS (points); i++) {
    const gboolean twin = i > 4 && i % 50 == 0;
    const double x = i < 4  ? (i & 1 ? 300 : -300)
                     : twin ? points[i - 1].x + 1e-6
                            : random_in (unit),
                 y = i < 4  ? (i & 2 ? 300 : -300)
                     : twin ? points[i - 1].y
                            : random_in (unit);
    points[i] = csx_vec3 (x, y, franke (CLAMP (x, 0, 1), CLAMP (y, 0, 1)));
  }
  g_autoptr (CsxPointSet) set = csx_point_set_new (points, G_N_ELEMENTS (points));
  g_autoptr (CsxParamSurface) surface = interpolate (set, GPOINTER_TO_UINT (order), 0, NULL);
  for (guint i = 0; i < 200; i++) {
    const double x = random_in (csx_interval (0.1, 0.9)), y = random_in (csx_interval (0.1, 0.9));
    assert_near (csx_surface_point (surface, csx_vec2 (x, y)).z, franke (x, y), 0.005);
  }
}

static double
mast (double x, double y)
{
  return hypot (x - 0.37, y - 0.22) < 0.001 ? 0.1 : 0;
}

static gboolean
find_top (const CsxLeaf *leaf, gpointer top)
{
  gsize count;
  const CsxVec3 *positions = csx_mesh_get_positions (CSX_MESH (leaf->node), &count);
  for (gsize i = 0; i < count; i++)
    *(double *) top = fmax (*(double *) top, positions[i].z);
  return TRUE;
}

static void
test_mesh_finds_lone_peak (void)
{
  g_autoptr (CsxPointSet) set = sample (mast, 201, 0);
  g_autoptr (CsxParamSurface) surface = interpolate (set, 2, 0, NULL);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_METRE);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_autoptr (CsxModel) meshed = csx_model_tessellate (model, NULL, NULL, NULL, NULL);
  double top = 0;
  csx_model_walk (meshed, find_top, &top);
  assert_near (top, 0.1, 0.001);
}

static void
test_boundary (void)
{
  /* Clockwise, closed, partly through data and partly between them. */
  const CsxVec3 corners[] = { { 0, 0, 0 },   { 0, 1, 0 }, { 0.43, 1, 0 }, { 0.43, 0.5, 0 },
                              { 1, 0.5, 0 }, { 1, 0, 0 }, { 0, 0, 0 } };
  g_autoptr (CsxPointSet) set = sample (quadratic, 11, 50);
  g_autoptr (CsxPointSet) boundary = csx_point_set_new (corners, G_N_ELEMENTS (corners));
  g_autoptr (CsxParamSurface) surface = interpolate (set, 3, 0, boundary);
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (surface);
  for (guint i = 0; i < 500; i++) {
    const double x = random_in (unit), y = random_in (unit);
    g_assert_cmpint (csx_param_region_contains (region, x, y), ==, x < 0.43 || y < 0.5);
    if (x < 0.43 || y < 0.5)
      assert_near (csx_surface_point (surface, csx_vec2 (x, y)).z, quadratic (x, y), 1e-9);
  }
}

static void
test_bad_boundaries (void)
{
  static const CsxVec3 polygons[][4] = {
    { { 0, 0, 0 }, { 1, 1, 0 }, { 1, 0, 0 }, { 0, 1, 0 } },
    { { 0, 0, 0 }, { 1, 0.9, 0 }, { 1, 0, 0 }, { 0, 0.7, 0 } },
    { { 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 3, 0, 0 } },
    { { 5, 5, 0 }, { 5, 5, 0 }, { 5, 5, 0 }, { 5, 5, 0 } },
    { { 5, 5, 0 }, { 6, 5, 0 }, { 6, 6, 0 }, { 5, 6, 0 } },
  };
  g_autoptr (CsxPointSet) set = sample (plane, 5, 0);
  for (guint i = 0; i < G_N_ELEMENTS (polygons); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (CsxPointSet) boundary = csx_point_set_new (polygons[i], 4);
    g_autoptr (CsxInterpolantOptions) options = csx_interpolant_options_new ();
    csx_interpolant_options_set_boundary (options, boundary);
    g_assert_null (csx_interpolant_new (set, options, NULL, NULL, &error));
    g_assert_nonnull (strstr (error->message, i < 4 ? "crosses itself" : "none of the points"));
  }
}

int
main (int argc, char **argv)
{
  static const struct {
    const char *name;
    GTestDataFunc run;
  } by_order[] = {
    { "passes-through-data", test_passes_through_data },
    { "smooth-across-edges", test_smooth_across_edges },
    { "reproduces-planes", test_reproduces_planes },
    { "converges", test_converges },
    { "tension-damps-overshoot", test_tension_damps_overshoot },
    { "uneven", test_uneven },
    { "survey", test_survey },
  };
  g_test_init (&argc, &argv, NULL);
  for (guint order = 2; order <= 3; order++)
    for (guint i = 0; i < G_N_ELEMENTS (by_order); i++) {
      g_autofree char *path = g_strdup_printf ("/order-%u/%s", order, by_order[i].name);
      g_test_add_data_func (path, GUINT_TO_POINTER (order), by_order[i].run);
    }
  g_test_add_func ("/order-3/reproduces-quadratics", test_reproduces_quadratics);
  g_test_add_func ("/mesh-finds-lone-peak", test_mesh_finds_lone_peak);
  g_test_add_func ("/boundary/concave", test_boundary);
  g_test_add_func ("/boundary/bad", test_bad_boundaries);
  return g_test_run ();
}
