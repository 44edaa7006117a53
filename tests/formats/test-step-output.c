/* What a STEP file keeps of a model, beside the shapes of test-step-geometry.c. */

#include "../meshing/shapes.h"
#include "step-text.h"

static void
assert_count (const char *words, guint count)
{
  g_autofree char *text = read_file (scratch ("m.step"));
  g_auto (GStrv) pieces = g_strsplit (text, words, -1);

  g_assert_cmpuint (g_strv_length (pieces) - 1, ==, count);
}

static double
get_red (CsxModel *model, guint leaf)
{
  CsxVec3 colour;

  csx_material_get_colour (get_leaf (model, leaf).material, &colour);
  return colour.x;
}

/* The model holds the instance. */
static CsxInstance *
place (CsxModel *model, CsxModel *part, CsxTransform transform)
{
  g_autoptr (CsxInstance) instance =
      csx_instance_new (CSX_NODE (csx_model_get_root (part)), &transform);

  csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
  return instance;
}

static CsxTransform
stretch (double x, double y, double z, double shift)
{
  return (CsxTransform){ .x.x = x, .y.y = y, .z.z = z, .origin.x = shift };
}

/* Each face of these files is a loose NURBS. */
static void
test_loose_faces (void)
{
  g_autoptr (CsxModel) can = load_step_part (CAN, "", NULL);
  g_autoptr (CsxModel) loose = load_file (save_as (can, "loose.obj", "obj-nurbs", NULL));
  g_autoptr (CsxModel) copy = copy_through_step (loose);

  assert_count ("MANIFOLD_SOLID_BREP", 1);
  assert_count ("CYLINDRICAL_SURFACE", 1);
  assert_count ("=CIRCLE", 2);
  assert_count ("B_SPLINE", 0);
  assert_near (get_volume (copy), CAN_VOLUME, 1e-4);
}

static void
test_instances (void)
{
  g_autoptr (CsxModel) can = load_step_part (CAN, "", NULL), model = csx_model_new (CSX_UNIT_FOOT);

  csx_node_set_name (CSX_NODE (place (model, can, (CsxTransform){ .x.y = 1, .y.z = 1, .z.x = 1 })),
                     "it's \\ é 😀");
  place (model, can, stretch (1, 1, 1, 10));
  place (model, can, stretch (1, 1, -1, 20));
  place (model, can, stretch (-1, 1, 1, 30));
  place (model, can, stretch (3, 1, 2, 40));

  g_autoptr (CsxModel) copy = copy_through_step (model);
  CsxGroup *top = CSX_GROUP (csx_group_get_child (csx_model_get_root (copy), 0));
  assert_count ("MANIFOLD_SOLID_BREP", 3);
  assert_count ("NEXT_ASSEMBLY", 5);
  assert_count ("PRODUCT('part'", 3);
  assert_near (get_volume (copy), 10 * CAN_VOLUME, 1e-7);
  assert_bounds (copy, csx_vec3 (0, -2, -3), csx_vec3 (46, 2, 6));
  g_assert_cmpint (csx_model_get_unit (copy), ==, CSX_UNIT_FOOT);
  g_assert_cmpstr (csx_node_get_name (csx_group_get_child (top, 0)), ==, "it's \\ é 😀");
}

static void
test_colours (void)
{
  g_autoptr (CsxModel) can = load_step_part (CAN, "", NULL), model = csx_model_new (CSX_UNIT_METRE);
  g_autoptr (CsxMaterial) dark = csx_material_new ("dark", 0.25, 0, 0),
                          bright = csx_material_new (NULL, 1, 0, 0);
  CsxNode *wall = get_leaf (can, 0).node;

  csx_material_set_opacity (bright, 0.5);
  csx_node_set_level (wall, 12);
  csx_node_set_material (CSX_NODE (csx_model_get_root (model)), dark);
  place (model, can, stretch (1, 1, 1, 0));
  csx_node_set_material (CSX_NODE (place (model, can, stretch (1, 1, 1, 10))), bright);
  csx_instance_override_material (place (model, can, stretch (1, 1, 1, 20)), &wall, 1, bright);

  g_autoptr (CsxModel) copy = copy_through_step (model);
  for (guint i = 0; i < 9; i++)
    g_assert_cmpfloat (get_red (copy, i), ==, i >= 3 && i <= 6 ? 1 : 0.25);
  g_assert_cmpstr (csx_material_get_name (get_leaf (copy, 0).material), ==, "dark");
  g_assert_cmpfloat (csx_material_get_opacity (get_leaf (copy, 3).material), ==, 0.5);
  g_assert_cmpint (csx_node_get_level (get_leaf (copy, 0).node), ==, 12);
}

static void
test_hidden (void)
{
  g_autofree char *text = make_step_part (CAN "," BALL (1), "#5=INVISIBILITY((" CAN "));");

  scratch_with ("in.step", text);
  expect (0, "csx convert in.step m.step", "4 faces");
  expect (0, "csx convert m.step m.csx && csx convert m.csx n.step",
          "left out, since most programs would show them: 3");
  expect (0, "csx convert m.csx n.step --hidden", "4 faces");
}

static void
test_meshes (void)
{
  g_autoptr (CsxModel) model = load_step_part (CAN, "", NULL);
  g_autoptr (CsxModel) mesh =
      load_text ("v 9 0 0\nv 10 0 0\nv 9 2 0\nv 9 0 3\nf 1 3 2\nf 1 2 4\ng lid\nf 2 3 4\nf 1 4 3\n"
                 "v 20 0 0\nv 0 0 30\nl 1 5\np 6\n",
                 NULL);

  csx_group_add (csx_model_get_root (model), CSX_NODE (csx_model_get_root (mesh)));

  g_autoptr (CsxModel) copy = copy_through_step (model);
  assert_count ("AP242", 1);
  assert_near (get_area (copy), 20 * G_PI + 9, 1e-7);
  assert_bounds (copy, csx_vec3 (-2, -2, 0), csx_vec3 (20, 2, 30));
}

/* The lid is 0.001 too high, which is within what is sewn. */
static void
test_uncertainty (void)
{
  g_autoptr (CsxModel) model = load_step_part ("{SHELL_BASED_SURFACE_MODEL ({OPEN_SHELL (" CAN_WALL
                                               "," TOP (2, 3.001) "," BOTTOM (2) ")})}",
                                               "", NULL);
  g_autofree char *text = read_file (save_as (model, "m.step", NULL, NULL));
  const double stated =
      g_ascii_strtod (strstr (text, "(LENGTH_MEASURE(") + strlen ("(LENGTH_MEASURE("), NULL);

  assert_count ("MANIFOLD_SOLID_BREP", 1);
  g_assert_cmpfloat (stated, >=, 0.000999);
  g_assert_cmpfloat (stated, <, 0.003);
}

static void
test_face_without_area (void)
{
  g_autofree char *text = make_iges (IGES (
      "status=10000|128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,1,0,0,0,1,0,1,1,1,0,1,0,1",
      "form=11 status=10500|106,1,3,0,0.2,0.2,0.8,0.2,0.2,0.2", "status=10000|142,0,1,3,0,1",
      "144,1,1,0,5", "116,0,0,9"));

  scratch_with ("in.igs", text);
  expect (3, "csx convert in.igs m.step", "no area");
  assert_count ("ADVANCED_FACE", 0);
}

/* Open CASCADE takes the rest of the cone for a face whose tip is no bound. */
static void
test_tip (void)
{
  g_autoptr (CsxModel) cone = load_step_part (
      SOLID (FACE (BOUND (AGAINST (RING (3, 3)), T),
                   "{CONICAL_SURFACE " XY ",0,0.7853981633974483}", T) "," TOP (3, 3)),
      "", NULL);
  g_autoptr (CsxModel) copy = copy_through_step (cone);

  assert_count ("VERTEX_LOOP", 1);
  assert_near (get_volume (copy), 9 * G_PI, 1e-7);
}

/* A wall of height 1 over some points in the plane. */
static CsxModel *
raise_wall (const CsxVec2 *plan, guint count, guint degree, const double *knots)
{
  g_autofree CsxVec3 *points = g_new (CsxVec3, (gsize) 2 * count);
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (guint i = 0; i < 2 * count; i++)
    points[i] = csx_vec3 (plan[i % count].x, plan[i % count].y, i < count ? 0 : 1);

  g_autoptr (CsxParamSurface) surface = csx_nurbs_surface_new (
      degree, 1, points, count, 2, NULL, knots, (double[]){ 0, 0, 1, 1 }, NULL, NULL);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  return model;
}

static void
test_nearly_closed_spline (void)
{
  g_autoptr (CsxModel) tube =
      raise_wall ((CsxVec2[]){ { 0, 0 }, { 0, 2 }, { 5, 1 }, { 0, -2 }, { 1e-6, 0 } }, 5, 4,
                  (double[]){ 0, 0, 0, 0, 0, 1, 1, 1, 1, 1 });

  g_object_unref (copy_through_step (tube));
  assert_count (".UNSPECIFIED.,.T.,.F.,.F.,", 1);
}

/* The wall turns back on itself, so its edges do not tell where on it they are. */
static void
test_folded_spline (void)
{
  g_autoptr (CsxModel) wall =
      raise_wall ((CsxVec2[]){ { 4, 0 }, { 0, 0 }, { 0, 0 }, { 8, 0 }, { 9, 0 }, { 9, 9 } }, 6, 2,
                  (double[]){ 0, 0, 0, 1, 2, 3, 4, 4, 4 });
  g_autoptr (CsxModel) copy = copy_through_step (wall);

  assert_count ("GEOMETRIC_SET", 1);
  assert_near (get_area (copy), get_area (wall), 1e-9);
  expect (0, "csx convert m.step n.step", "without edges");
}

static void
test_command (void)
{
  expect (
      0,
      "export SOURCE_DATE_EPOCH=86400; csx convert $S/bracket.igs m.step --threads 1 && mv m.step "
      "first && "
      "csx convert $S/bracket.igs m.step --threads 3 && cmp m.step first && grep FILE_NAME first",
      "1970-01-02T00:00:00");
}

static void
test_fits (void)
{
  g_autoptr (CsxParamCurve) helix =
      csx_helix_new (NULL, 3, 8 * G_PI, &(CsxInterval){ 0, 10 }, NULL);
  g_autoptr (CsxWire) wire = csx_wire_new (helix);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxReport) report = csx_report_new ();

  csx_group_add (csx_model_get_root (model), CSX_NODE (wire));
  g_assert_true (csx_model_save (model, scratch ("m.step"), NULL, NULL, report, NULL, NULL));
  assert_noted (report, CSX_NOTE_APPROXIMATED, "within 5e-05: 1");
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_WARNING), ==, 0);

  g_autoptr (CsxModel) copy = load_file (scratch ("m.step"));
  assert_near (csx_param_curve_get_length (csx_wire_get_curve (CSX_WIRE (get_leaf (copy, 0).node))),
               50, 1e-5);
}

/* Smooth along its border, with a cliff across its middle. */
static void
evaluate_cliff (double u, double v, CsxVec3 *point, gpointer data)
{
  *point = csx_vec3 (u, v, hypot (u - 0.5, v - 0.5) < 0.3 ? 0.1 : 0);
}

static void
test_misfit (void)
{
  static const char *const names[] = { "m.step", "m.igs" };
  g_autoptr (CsxModel) model = model_of (
      csx_callback_surface_new (&(CsxRect){ { 0, 1 }, { 0, 1 } }, evaluate_cliff, NULL, NULL));

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autoptr (CsxReport) report = csx_report_new ();

    g_assert_true (csx_model_save (model, scratch (names[i]), NULL, NULL, report, NULL, NULL));
    assert_noted (report, CSX_NOTE_WARNING, "too rough");
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step-output/loose-faces", test_loose_faces);
  g_test_add_func ("/step-output/instances", test_instances);
  g_test_add_func ("/step-output/colours", test_colours);
  g_test_add_func ("/step-output/hidden", test_hidden);
  g_test_add_func ("/step-output/meshes", test_meshes);
  g_test_add_func ("/step-output/uncertainty", test_uncertainty);
  g_test_add_func ("/step-output/face-without-area", test_face_without_area);
  g_test_add_func ("/step-output/tip", test_tip);
  g_test_add_func ("/step-output/nearly-closed-spline", test_nearly_closed_spline);
  g_test_add_func ("/step-output/folded-spline", test_folded_spline);
  g_test_add_func ("/step-output/command", test_command);
  g_test_add_func ("/step-output/fits", test_fits);
  g_test_add_func ("/step-output/misfit", test_misfit);
  return g_test_run ();
}
