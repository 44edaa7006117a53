/* What faces and edges are, and how smoothly they meet. */

#include "../formats/files.h"
#include "../meshing/shapes.h"

#define EXACT 1e-7

static CsxShape
shape_of (CsxParamSurface *surface)
{
  g_autoptr (CsxModel) model = model_of (surface);
  CsxShape shape;

  csx_brep_recognise_face (brep_of (model), 0, &shape);
  return shape;
}

static void
assert_on_axis (const CsxShape *shape, const CsxTransform *frame)
{
  g_assert_cmpfloat (csx_vec3_length (csx_vec3_cross (shape->frame.z, frame->z)), <, EXACT);
  g_assert_cmpfloat (csx_vec3_length (csx_vec3_cross (
                         csx_vec3_sub (shape->frame.origin, frame->origin), frame->z)),
                     <, EXACT);
}

/* Any part of each kind, anywhere, by its own name and as NURBS. */
static void
test_faces (void)
{
  for (guint round = 0; round < 30; round++) {
    const CsxTransform frame = random_motion (100);
    const double radius = random_between (2, 9), angle = random_between (0.05, 1),
                 start = random_between (0, 3);
    const CsxRect part = { { start, start + random_between (0.3, 3) },
                           { 0.1, random_between (0.5, 1.4) } };
    CsxParamSurface *const surfaces[] = { csx_plane_new (&frame, &part, NULL),
                                          csx_cylinder_new (&frame, radius, &part, NULL),
                                          csx_cone_new (&frame, radius, angle, &part, NULL),
                                          csx_sphere_new (&frame, radius, &part, NULL),
                                          csx_torus_new (&frame, radius, 1.5, &part, NULL) };
    CsxShape found[G_N_ELEMENTS (surfaces)];

    for (guint i = 0; i < G_N_ELEMENTS (surfaces); i++) {
      found[i] = shape_of (round % 3 ? as_nurbs (surfaces[i]) : surfaces[i]);
      g_assert_cmpint (found[i].kind, ==, CSX_SHAPE_PLANE + i);
      g_assert_false (found[i].is_hollow);
    }
    assert_near (csx_vec3_dot (found[0].frame.z, frame.z), 1, EXACT);
    assert_on_axis (&found[1], &frame);
    assert_near (found[1].radius, radius, EXACT);
    assert_on_axis (&found[2], &frame);
    assert_near (found[2].half_angle, angle, EXACT);
    assert_near (found[2].radius,
                 radius +
                     tan (angle) *
                         csx_vec3_dot (csx_vec3_sub (found[2].frame.origin, frame.origin), frame.z),
                 EXACT);
    for (guint i = 3; i < 5; i++) {
      g_assert_cmpfloat (csx_vec3_distance (found[i].frame.origin, frame.origin), <,
                         EXACT * radius);
      assert_near (found[i].radius, radius, EXACT);
    }
    assert_near (found[4].minor_radius, 1.5, EXACT);
  }
}

static void
test_other_faces (void)
{
  g_autoptr (CsxParamCurve) slant = line (csx_vec3 (2, 0, 0), csx_vec3 (3, 0, 1)),
                            skew = line (csx_vec3 (2, 0, 0), csx_vec3 (2, 2, 1));
  const CsxVec3 origin = { 0, 0, 0 }, z = { 0, 0, 1 };
  const CsxInterval turn = { 0, 2 * G_PI };

  assert_near (shape_of (csx_revolution_new (slant, &origin, &z, &turn, NULL)).half_angle, G_PI / 4,
               EXACT);
  g_assert_cmpint (shape_of (csx_revolution_new (skew, &origin, &z, &turn, NULL)).kind, ==,
                   CSX_SHAPE_FREE_FORM);
  g_assert_cmpint (shape_of (csx_ellipsoid_new (NULL, &(CsxVec3){ 1, 1, 1.001 }, NULL, NULL)).kind,
                   ==, CSX_SHAPE_FREE_FORM);
}

static void
test_curves (void)
{
  for (guint round = 0; round < 30; round++) {
    const CsxTransform frame = random_motion (100);
    const double start = random_between (0, 6), minor = round % 2 ? 3 : 1.25;
    g_autoptr (CsxParamCurve) conic = csx_ellipse_new (
        &frame, 3, minor, &(CsxInterval){ start, start + random_between (1, 6) }, NULL);
    g_autoptr (CsxNurbsCurve) nurbs = csx_param_curve_to_nurbs (conic, 0, FALSE, NULL);
    CsxShape shape;

    csx_param_curve_recognise (round % 3 ? CSX_PARAM_CURVE (nurbs) : conic, 0, &shape);
    g_assert_cmpint (shape.kind, ==, round % 2 ? CSX_SHAPE_CIRCLE : CSX_SHAPE_ELLIPSE);
    assert_near (shape.radius, 3, EXACT);
    assert_near (csx_vec3_dot (shape.frame.z, frame.z), 1, EXACT);
    g_assert_cmpfloat (csx_vec3_distance (shape.frame.origin, frame.origin), <, EXACT);
    if (shape.kind == CSX_SHAPE_ELLIPSE)
      assert_near (fabs (csx_vec3_dot (shape.frame.x, frame.x)) * shape.minor_radius, minor, EXACT);
  }

  g_autoptr (CsxParamCurve) helix = csx_helix_new (NULL, 1, 0.01, &(CsxInterval){ 0, 6 }, NULL);
  g_autoptr (CsxParamCurve) parabola = csx_parabola_new (NULL, 1, &(CsxInterval){ -1, 2 }, NULL);
  CsxShape shape;
  csx_param_curve_recognise (helix, 0, &shape);
  g_assert_cmpint (shape.kind, ==, CSX_SHAPE_FREE_FORM);
  csx_param_curve_recognise (parabola, 0, &shape);
  g_assert_cmpint (shape.kind, ==, CSX_SHAPE_FREE_FORM);
}

static void
test_hole (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  CsxBrep *brep = brep_of (model);
  guint holes = 0, circles = 0;
  CsxShape shape;

  for (guint i = 0; i < csx_brep_count (brep, CSX_ELEMENT_FACE); i++) {
    csx_brep_recognise_face (brep, i, &shape);
    holes += shape.kind == CSX_SHAPE_CYLINDER && shape.is_hollow && fabs (shape.radius - 2) < EXACT;
    if (shape.kind == CSX_SHAPE_PLANE)
      assert_near (csx_vec3_dot (shape.frame.origin, shape.frame.z), 5, EXACT);
  }
  for (guint i = 0; i < csx_brep_count (brep, CSX_ELEMENT_EDGE); i++) {
    csx_brep_recognise_edge (brep, i, &shape);
    circles += shape.kind != CSX_SHAPE_LINE;
  }
  g_assert_cmpuint (holes, ==, 1);
  g_assert_cmpuint (circles, ==, 2);
}

static void
count_edges (CsxModel *model, guint counts[4], double *length)
{
  g_autoptr (CsxEdges) edges = csx_model_compute_edges (model, NULL, NULL, NULL, NULL);

  *length = 0;
  memset (counts, 0, 4 * sizeof *counts);
  for (guint i = 0; i < csx_edges_count (edges); i++) {
    const CsxMeasuredEdge *edge = csx_edges_get (edges, i);
    const CsxContinuity continuity =
        csx_measured_edge_classify (edge, CSX_TANGENT_ANGLE, CSX_EVEN_CURVATURE);

    counts[continuity]++;
    *length += edge->length;
    if (continuity != CSX_CONTINUITY_OPEN)
      g_assert_cmpfloat_with_epsilon (edge->angle, continuity == CSX_CONTINUITY_G0 ? 90 : 0, 1e-6);
  }
}

static void
test_edges_of_a_fillet (void)
{
  g_autoptr (CsxModel) model = filleted_box (2);
  CsxTransform twice;
  guint counts[4];
  double length;

  csx_transform_init_scale (&twice, 2, -2, 2);
  g_autoptr (CsxModel) mirrored = placed (model, &twice);
  count_edges (mirrored, counts, &length);
  g_assert_cmpmem (counts, sizeof counts, ((guint[]){ 0, 13, 2, 0 }), sizeof counts);
  assert_near (length, 2 * (5 * 8 + 2 * (32 - 4 + G_PI)), EXACT);
}

static void
test_edges_of_two_tubes (void)
{
  g_autoptr (CsxModel) model = model_of (cylinder (2, 0, 1));
  guint counts[4];
  double length;

  add_face (model, as_nurbs (cylinder (2, 1, 3)));
  count_edges (model, counts, &length);
  g_assert_cmpmem (counts, sizeof counts, ((guint[]){ 2, 0, 0, 1 }), sizeof counts);
  assert_near (length, 12 * G_PI, EXACT);
}

static void
test_command (void)
{
  g_autoptr (CsxModel) model = filleted_box (2);

  save_as (model, "fillet.csx", NULL, NULL);
  expect (0, "csx edges fillet.csx", "15 edges: 0 open, 13 G0, 2 G1, 0 G2");
  expect (0, "csx edges fillet.csx --g1-angle 91 --g2-jump 101", "0 G0, 0 G1, 15 G2");
  expect (0, "csx edges fillet.csx --json | grep -c '\"continuity\": \"G1\"'", "2");
  expect (0, "csx info fillet.csx", "cylinder r=2");
  expect (0, "csx info fillet.csx --json --shapes | grep -c '\"radius\": 2 '", "1");
  expect (2, "csx edges fillet.csx --g1-angle -1", "negative");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/shapes/faces", test_faces);
  g_test_add_func ("/shapes/other-faces", test_other_faces);
  g_test_add_func ("/shapes/curves", test_curves);
  g_test_add_func ("/shapes/hole", test_hole);
  g_test_add_func ("/shapes/edges-of-a-fillet", test_edges_of_a_fillet);
  g_test_add_func ("/shapes/edges-of-two-tubes", test_edges_of_two_tubes);
  g_test_add_func ("/shapes/command", test_command);
  return g_test_run ();
}
