/* Every kind of curve, through the same properties. */

#include "checks.h"

#include "base/crew.h"
#include "math/measure.h"

#define N_TRIALS 12

static double
random_parameter (CsxParamCurve *curve)
{
  return random_in (csx_curve_domain (curve));
}

static void
check_derivatives (gpointer curve)
{
  const CsxInterval domain = csx_curve_domain (curve);
  for (guint trial = 0; trial < N_TRIALS; trial++) {
    const double t = trial == 0 ? domain.min : trial == 1 ? domain.max : random_parameter (curve);
    CsxVec3 exact[5], numeric[5];
    csx_param_curve_derivatives (curve, t, 4, exact);
    csx_param_curve_differentiate (curve, t, 4, numeric);
    for (guint k = 0; k <= 4; k++) {
      const double tolerance[] = { 1e-13, 1e-7, 1e-5, 1e-3, 3e-2 };
      assert_same_point (exact[k], numeric[k], tolerance[k] * (1 + csx_vec3_length (exact[k])));
    }
  }
}

static void
check_batches (gpointer curve)
{
  const CsxInterval domain = csx_curve_domain (curve);
  double t[301];
  CsxVec3 many[301], even[301];
  for (guint i = 0; i <= 300; i++)
    t[i] = csx_interval_lerp (domain, 1 - i / 300.0);
  csx_param_curve_evaluate_many (curve, t, 301, many);
  csx_param_curve_evaluate_even (curve, domain.max, domain.min, 301, even);
  for (guint i = 0; i <= 300; i++) {
    assert_same_point (many[i], csx_curve_point (curve, t[i]), 0);
    assert_same_point (many[i], even[i], 1e-11);
  }
}

/* As many derivatives agree at a joint as it claims. */
static void
check_joints (gpointer curve)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_param_curve_get_joints (curve, joints);
  for (guint i = 0; i <= joints->len; i++)
    g_assert_cmpfloat (
        csx_interval_length (csx_joints_get_piece (joints, csx_curve_domain (curve), i)), >, 0);
  for (guint i = 0; i < joints->len; i++) {
    const CsxJoint *joint = csx_joint_at (joints, i);
    CsxVec3 before[4], after[4];
    csx_param_curve_derivatives (curve, joint->t - 1e-10, 3, before);
    csx_param_curve_derivatives (curve, joint->t + 1e-10, 3, after);
    for (guint k = 0; k <= MIN (joint->continuity, 3); k++)
      assert_same_point (before[k], after[k], 1e-6 * (1 + csx_vec3_length (after[k])));
  }
}

static void
check_polyline (gpointer curve)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (1e-3);
  gsize count;
  g_autofree CsxVec3 *points = csx_param_curve_to_polyline (curve, accuracy, &count);
  for (guint trial = 0; trial < 300; trial++) {
    const CsxVec3 point = csx_curve_point (curve, random_parameter (curve));
    double distance = INFINITY;
    for (gsize i = 1; i < count; i++)
      distance = fmin (distance, csx_segment_distance (points[i - 1], points[i], point));
    g_assert_cmpfloat (distance, <=, 1.02e-3);
  }
}

/* Length, bounds and the closest point, against a dense row of points. */
static void
check_measures (gpointer curve)
{
  enum {
    COUNT = 6001
  };
  const CsxInterval domain = csx_curve_domain (curve);
  const CsxVec3 target = { 0.3, 0.4, 0.5 };
  g_autofree CsxVec3 *points = g_new (CsxVec3, COUNT);
  csx_param_curve_evaluate_even (curve, domain.min, domain.max, COUNT, points);
  CsxBox box = csx_box_empty (), bounds;
  double length = 0, nearest = INFINITY;
  for (guint i = 0; i < COUNT; i++) {
    csx_box_add (&box, points[i]);
    length += csx_vec3_distance (points[i], points[MAX (i, 1) - 1]);
    nearest = fmin (nearest, csx_vec3_distance (points[i], target));
  }
  csx_param_curve_get_bounds (curve, &bounds);
  assert_near (csx_box_diagonal (&bounds), csx_box_diagonal (&box), 1e-3);
  csx_box_add_box (&box, &bounds);
  assert_same_point (bounds.min, box.min, 1e-12);
  assert_same_point (bounds.max, box.max, 1e-12);
  assert_near (csx_param_curve_get_length (curve), length, 1e-4 * length);
  g_assert_cmpfloat (
      csx_vec3_distance (csx_curve_point (curve, csx_param_curve_find_closest (curve, &target)),
                         target),
      <=, nearest + 1e-12);

  const double t = random_parameter (curve);
  assert_near (csx_param_curve_parameter_at_length (curve, csx_param_curve_length_at (curve, t)), t,
               1e-9);
}

static void
assert_same_curve (CsxParamCurve *a, CsxParamCurve *b, double tolerance)
{
  g_assert_cmpfloat (csx_curve_domain (a).min, ==, csx_curve_domain (b).min);
  g_assert_cmpfloat (csx_curve_domain (a).max, ==, csx_curve_domain (b).max);
  for (guint trial = 0; trial < 200; trial++) {
    const double t = random_parameter (a);
    assert_same_point (csx_curve_point (a, t), csx_curve_point (b, t), tolerance);
  }
}

static void
check_nurbs (gpointer curve)
{
  CsxFidelity fidelity;
  g_autoptr (CsxNurbsCurve) kept = csx_param_curve_to_nurbs (curve, 1e-6, TRUE, &fidelity);
  g_assert_cmpint (fidelity, ==,
                   csx_param_curve_get_degree (curve) > 0 && !is_one_of (curve, " surface-curve ")
                       ? CSX_FIDELITY_EXACT
                       : CSX_FIDELITY_WITHIN_TOLERANCE);
  assert_same_curve (curve, CSX_PARAM_CURVE (kept), fidelity == CSX_FIDELITY_EXACT ? 1e-12 : 1e-6);

  g_autoptr (CsxNurbsCurve) loose = csx_param_curve_to_nurbs (curve, 1e-6, FALSE, &fidelity);
  g_assert_cmpint (fidelity == CSX_FIDELITY_SAME_SHAPE, ==,
                   is_one_of (curve, " circle ellipse hyperbola composite-curve "));
  const double tolerance = fidelity == CSX_FIDELITY_SAME_SHAPE ? 1e-12 : 1e-6;
  for (guint trial = 0; trial < N_TRIALS; trial++) {
    const CsxVec3 point = csx_curve_point (curve, random_parameter (curve));
    assert_same_point (
        point,
        csx_curve_point (CSX_PARAM_CURVE (loose),
                         csx_param_curve_find_closest (CSX_PARAM_CURVE (loose), &point)),
        tolerance);
  }
}

static void
check_fields (gpointer curve)
{
  g_assert_cmpint (csx_geometry_is_storable (curve), !=, is_one_of (curve, " CsxCallbackCurve "));
  if (!csx_geometry_is_storable (curve))
    return;
  g_autoptr (CsxParamCurve) copy = copy_by_fields (curve);
  assert_same_curve (curve, copy, 0);
}

/* Vertex curves stay their kind, so for them this is affine invariance. */
static void
check_transform (gpointer curve)
{
  for (guint i = 0; i < N_TEST_MAPS; i++) {
    const CsxTransform map = test_map (i);
    g_autoptr (CsxParamCurve) image = csx_param_curve_transform (curve, &map);
    if (CSX_IS_VERTEX_CURVE (curve))
      g_assert_true (csx_geometry_get_kind (image) == csx_geometry_get_kind (curve));
    for (guint trial = 0; trial < N_TRIALS; trial++) {
      const double t = random_parameter (curve);
      assert_same_point (csx_curve_point (image, t),
                         csx_transform_point (&map, csx_curve_point (curve, t)), 1e-10);
    }
  }
}

/* Each vertex curve either passes through its points or stays within their hull. */
static void
check_control_points (gpointer curve)
{
  gsize count, n_knots;
  const CsxVec3 *points = csx_vertex_curve_get_points (curve, &count);
  const double *knots = csx_vertex_curve_get_knots (curve, &n_knots);
  if (is_one_of (curve, " bezier-curve nurbs-curve uniform-bspline beta-spline "))
    for (guint trial = 0; trial < 50; trial++)
      assert_in_hull (csx_curve_point (curve, random_parameter (curve)), points, count);
  else
    for (gsize i = 0; i < count; i++)
      assert_same_point (csx_curve_point (curve, knots ? knots[i] : (double) i), points[i], 1e-14);
}

typedef struct {
  CsxParamCurve *curve;
  double lengths[8];
} Readers;

static void
read_length (gsize index, guint worker, gpointer data)
{
  Readers *readers = data;
  readers->lengths[index] = csx_param_curve_get_length (readers->curve);
}

/* Several threads are the first to ask for what a curve caches. */
static void
check_threads (gpointer original)
{
  const CsxTransform map = test_map (0);
  g_autoptr (CsxParamCurve) curve = csx_param_curve_transform (original, &map);
  Readers readers = { .curve = curve };
  CsxCrew *crew = csx_crew_new (4);
  csx_crew_run (crew, G_N_ELEMENTS (readers.lengths), read_length, &readers);
  csx_crew_free (crew);
  for (gsize i = 0; i < G_N_ELEMENTS (readers.lengths); i++)
    assert_near (readers.lengths[i], 2 * csx_param_curve_get_length (original), 1e-8);
}

static void
count_change (CsxGeometry *geometry, guint *changes)
{
  (*changes)++;
}

/* After each edit, it and a wrapper with a cache are what they would be if built anew. */
static void
check_edits (gpointer original)
{
  g_autoptr (CsxVertexCurve) curve = copy_by_fields (original);
  g_autoptr (CsxParamCurve) wrapper = csx_arc_length_curve_new (CSX_PARAM_CURVE (curve));
  guint changes = 0;
  gsize start, count;
  g_signal_connect (curve, "changed", G_CALLBACK (count_change), &changes);
  csx_vertex_curve_get_points (curve, &start);
  for (guint edit = 0; edit < 7; edit++) {
    const CsxVec3 point = { edit, 1, 2 };
    const double length = csx_param_curve_get_length (wrapper);
    csx_vertex_curve_get_points (curve, &count);
    const gsize index = edit % 3 == 1 ? 0 : edit % 3 == 2 ? 2 : count;
    if (edit == 0)
      csx_vertex_curve_move_point (curve, 1, &point);
    else
      g_assert_true (edit <= 3 ? csx_vertex_curve_insert_point (curve, index, &point)
                               : csx_vertex_curve_remove_point (curve, MIN (index, count - 1)));
    g_autoptr (CsxParamCurve) fresh = copy_by_fields (wrapper);
    assert_same_point (csx_curve_point (wrapper, 0.4), csx_curve_point (fresh, 0.4), 0);
    g_assert_true (edit > 0 || csx_param_curve_get_length (wrapper) != length);
  }
  g_assert_cmpuint (changes, ==, 7);
  csx_vertex_curve_get_points (curve, &count);
  g_assert_cmpuint (count, ==, start);
  while (csx_vertex_curve_remove_point (curve, 0))
    count--;
  g_assert_cmpuint (count, >=, 2);
}

static void
check_vertices (gpointer curve)
{
  if (!CSX_IS_VERTEX_CURVE (curve)) {
    g_test_skip ("it has no control points");
    return;
  }
  check_control_points (curve);
  check_edits (curve);
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "derivatives", check_derivatives }, { "batches", check_batches },
    { "joints", check_joints },           { "polyline", check_polyline },
    { "measures", check_measures },       { "nurbs", check_nurbs },
    { "fields", check_fields },           { "transform", check_transform },
    { "vertices", check_vertices },       { "threads", check_threads },
  };
  g_test_init (&argc, &argv, NULL);
  return run_on_gallery (CSX_TYPE_PARAM_CURVE, properties, G_N_ELEMENTS (properties));
}
