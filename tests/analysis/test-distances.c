/* Comparisons, clearances, walls and draft, against closed forms. */

#include "../formats/files.h"
#include "../meshing/shapes.h"

#define EXACT 1e-6

static CsxLocator *
locator_of (CsxModel *model)
{
  return csx_locator_new (model, NULL, NULL, NULL, NULL);
}

/* Takes both models. */
static CsxComparison
compare (CsxModel *a, CsxModel *b)
{
  g_autoptr (CsxLocator) first = locator_of (a), second = locator_of (b);
  CsxComparison found;

  g_assert_true (csx_locator_compare (first, second, NULL, &found, NULL, NULL));
  g_object_unref (a);
  g_object_unref (b);
  return found;
}

static CsxModel *
box (CsxVec3 low, CsxVec3 high)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, low, high);
  return model;
}

/* They differ by far less than the mesh's tolerance. */
static void
test_two_balls (void)
{
  const CsxVec3 origin = { 0, 0, 0 }, shift = { 3e-4, -4e-4, 12e-4 };
  const CsxComparison grown = compare (ball (origin, 10), ball (origin, 10.001)),
                      moved = compare (ball (origin, 10), ball (shift, 10));

  assert_near (grown.a_to_b.length, 0.001, EXACT);
  assert_near (grown.b_to_a.length, 0.001, EXACT);
  assert_near (grown.mean, 0.001, EXACT);
  assert_near (moved.a_to_b.length, 13e-4, EXACT);
  assert_near (moved.mean, 13e-4 / 2, 1e-3);
  assert_near (fabs (moved.a_to_b.from.z), 120.0 / 13, 1e-3);
}

static void
test_a_model_and_itself (void)
{
  const CsxComparison same = compare (drilled_box (5, 2), drilled_box (5, 2));

  g_assert_cmpfloat (MAX (same.a_to_b.length, same.b_to_a.length), <, 1e-9);
}

/* The hole is far smaller than the lattice. */
static void
test_a_small_hole (void)
{
  const CsxComparison found =
      compare (box (csx_vec3 (-5, -5, -5), csx_vec3 (5, 5, 5)), drilled_box (5, 0.02));

  assert_near (found.a_to_b.length, 0.02, EXACT);
  assert_near (found.b_to_a.length, 5 - 0.02 * G_SQRT2 / 2, EXACT);
}

/* The mesh is an octahedron in the ball. */
static void
test_a_mesh_and_its_ball (void)
{
  const CsxComparison found =
      compare (ball (csx_vec3 (0, 0, 0), 1),
               load_text ("v 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 -1 0\nv 0 0 1\nv 0 0 -1\nf 1 2 5\nf 2 3 "
                          "5\nf 3 4 5\nf 4 1 5\nf 2 1 6\nf 3 2 6\nf 4 3 6\nf 1 4 6\n",
                          NULL));

  assert_near (found.a_to_b.length, 1 - 1 / sqrt (3), EXACT);
  assert_near (found.b_to_a.length, 1 - 1 / sqrt (3), EXACT);
}

static void
test_a_stretched_instance (void)
{
  g_autoptr (CsxModel) round = ball (csx_vec3 (0, 0, 0), 1);
  CsxTransform stretch;
  CsxLocation nearest;

  csx_transform_init_scale (&stretch, 2, 1, 1);
  g_autoptr (CsxModel) egg = placed (round, &stretch);
  g_autoptr (CsxLocator) locator = locator_of (egg);
  csx_locator_find_nearest (locator, &(CsxVec3){ 1.2, 0, 0 }, &nearest);
  assert_near (nearest.distance, sqrt (1 - 1.2 * 1.2 / 3), EXACT);
}

/* Takes both elements. */
static CsxSeparation
separate (CsxElement *a, CsxElement *b)
{
  CsxSeparation found;

  g_assert_true (csx_element_compute_separation (a, b, &found, NULL, NULL));
  g_object_unref (a);
  g_object_unref (b);
  return found;
}

static CsxElement *
whole (CsxModel *model, const CsxTransform *transform)
{
  return csx_element_new_for_node (CSX_NODE (csx_model_get_root (model)), transform);
}

static void
test_clearance_of_parts (void)
{
  g_autoptr (CsxModel) tyre = model_of (as_nurbs (torus (5, 1))),
                       marble = ball (csx_vec3 (0, 0, 0), 1);

  for (guint round = 0; round < 4; round++) {
    CsxTransform place = random_motion (1);

    place.origin = csx_vec3_add (random_point (2), csx_vec3 (5, 0, 4.2));
    assert_near (separate (whole (tyre, NULL), whole (marble, &place)).span.length,
                 hypot (hypot (place.origin.x, place.origin.y) - 5, place.origin.z) - 2, EXACT);
  }
  g_assert_cmpfloat (
      separate (
          whole (tyre, NULL),
          whole (tyre, &(CsxTransform){ { 0, 1, 0 }, { 0, 0, 1 }, { 1, 0, 0 }, { 0.3, 0.2, 0.1 } }))
          .span.length,
      ==, 0);
}

static CsxElement *
find_element (CsxBrep *brep, CsxElementKind kind, CsxShapeKind shape_kind, CsxVec3 axis,
              const CsxTransform *transform)
{
  for (guint i = 0;; i++) {
    g_autoptr (CsxElement) element = csx_element_new (brep, kind, i, transform);
    CsxShape shape;

    csx_element_get_shape (element, &shape);
    if (shape.kind == shape_kind &&
        csx_vec3_dot (shape.frame.z, axis) > -0.5 + (shape_kind == CSX_SHAPE_PLANE))
      return g_steal_pointer (&element);
  }
}

static void
test_elements (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  CsxBrep *brep = brep_of (model);
  const CsxVec3 any = { 0, 0, 0 }, x = { 1, 0, 0 }, back = { -1, 0, 0 };
  const CsxTransform beside = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 12, 9, 1 } },
                     across = { { 0, 1, 0 }, { 0, 0, 1 }, { 1, 0, 0 }, { 1, 20, 0 } };

  CsxSeparation found =
      separate (find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_PLANE, x, NULL),
                find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_PLANE, back, NULL));
  assert_near (found.span.length, 10, EXACT);
  assert_near (found.angle, 180, EXACT);

  found = separate (find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_PLANE, x, NULL),
                    find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_CYLINDER, any, NULL));
  assert_near (found.span.length, 3, EXACT);
  assert_near (found.centres.length, 5, EXACT);

  found = separate (find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_CYLINDER, any, NULL),
                    find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_CYLINDER, any, &beside));
  assert_near (found.span.length, 11, EXACT);
  assert_near (found.centres.length, 15, EXACT);

  found = separate (find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_CYLINDER, any, NULL),
                    find_element (brep, CSX_ELEMENT_FACE, CSX_SHAPE_CYLINDER, any, &across));
  assert_near (found.span.length, 16, EXACT);
  assert_near (found.angle, 90, EXACT);
  g_assert_true (isnan (found.centres.length));

  g_autoptr (CsxElement) rim = find_element (brep, CSX_ELEMENT_EDGE, CSX_SHAPE_CIRCLE, any, NULL);
  g_autoptr (CsxPoint) point = csx_point_new (&(CsxVec3){ 3, 4, 0 });
  assert_near (csx_element_get_length (rim), 4 * G_PI, EXACT);
  assert_near (
      separate (g_object_ref (rim), csx_element_new_for_node (CSX_NODE (point), NULL)).span.length,
      hypot (3, 5), EXACT);
}

static void
test_thickness (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  CsxSpan wall;

  g_autoptr (CsxLocator) drilled = locator_of (model);
  g_assert_true (csx_locator_compute_thickness (drilled, &(CsxVec3){ 5.1, 1.2, 0 }, NULL, &wall));
  assert_near (wall.length, 5 - 1.6, EXACT);
  g_assert_true (csx_locator_compute_thickness (drilled, &(CsxVec3){ 5, 1.2, 5 },
                                                &(CsxVec3){ 0, 0, 1 }, &wall));
  assert_near (wall.length, 10, EXACT);
  g_assert_true (csx_locator_compute_thickness (drilled, &(CsxVec3){ 1.2, 1.6, 0 }, NULL, &wall));
  assert_near (wall.length, 5 / 0.8 - 2, EXACT);

  g_autoptr (CsxModel) sheet = model_of (plane (csx_vec3 (0, 0, 0), csx_vec3 (0, 0, 1), 1));
  g_autoptr (CsxLocator) flat = locator_of (sheet);
  g_assert_false (csx_locator_compute_thickness (flat, &(CsxVec3){ 0, 0, 1 }, NULL, &wall));
}

static void
test_draft (void)
{
  g_autoptr (CsxModel) model = ball (csx_vec3 (0, 0, 0), 10);
  g_autoptr (CsxLocator) locator = locator_of (model);

  assert_near (
      csx_locator_compute_draft (locator, &(CsxVec3){ 5 * sqrt (3), 0, -5 }, &(CsxVec3){ 0, 0, 2 }),
      -30, EXACT);
}

static void
test_command (void)
{
  scratch_with (
      "a.csx",
      "<csx version='1' unit='mm'><face><sphere><radius>25</radius></sphere></face></csx>");
  scratch_with (
      "b.csx", "<csx version='1' unit='in'><face><sphere><radius>1</radius></sphere></face></csx>");
  expect (0, "csx compare a.csx b.csx", "greatest  0.4 mm");
  expect (3, "csx compare a.csx b.csx --within 0.39", "Not within 0.39 mm");
  expect (0, "csx compare b.csx a.csx --within 0.016 --json", "\"a_to_b\": 0.015748031");
  expect (0, "csx convert -q a.csx a.stl -t 0.1 && csx compare a.csx a.stl --within 0.11",
          "Within");
  expect (1, "csx compare a.csx missing.csx", "missing.csx");
  expect (2, "csx compare a.csx b.csx --within -1", "negative");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/distances/two-balls", test_two_balls);
  g_test_add_func ("/distances/a-model-and-itself", test_a_model_and_itself);
  g_test_add_func ("/distances/a-small-hole", test_a_small_hole);
  g_test_add_func ("/distances/a-mesh-and-its-ball", test_a_mesh_and_its_ball);
  g_test_add_func ("/distances/a-stretched-instance", test_a_stretched_instance);
  g_test_add_func ("/distances/clearance-of-parts", test_clearance_of_parts);
  g_test_add_func ("/distances/elements", test_elements);
  g_test_add_func ("/distances/thickness", test_thickness);
  g_test_add_func ("/distances/draft", test_draft);
  g_test_add_func ("/distances/command", test_command);
  return g_test_run ();
}
