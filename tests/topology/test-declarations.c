/* What a file declares is believed; where it is wrong, it is mended and the report says so. */

#include "../formats/files.h"
#include "../meshing/shapes.h"

#define BALL(radius) (4 * G_PI * pow (radius, 3) / 3)

static CsxModel *
load_iges (const char *const *entities)
{
  g_autofree char *text = make_iges (entities);
  return load_text (text, NULL);
}

static gboolean
is_noted (CsxModel *model, const char *words)
{
  g_autoptr (CsxReport) report = csx_report_new ();

  g_assert_true (csx_model_check (model, NULL, report, NULL, NULL));
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (strstr (csx_report_get_message (report, i), words))
      return TRUE;
  return FALSE;
}

static void
assert_solid (CsxModel *model, guint shells, double volume)
{
  g_autoptr (CsxFigures) figures = figures_of (model);

  assert_valid (model, NULL);
  g_assert_cmpuint (figures->solids, ==, 1);
  g_assert_cmpuint (figures->shells, ==, shells);
  g_assert_cmpuint (figures->open_edges, ==, 0);
  assert_near (figures->volume, volume, 1e-6);
}

static CsxModel *
load_balls (const char *outer, const char *declared_void)
{
  g_autofree char *text = g_strdup_printf (
      "<csx version='2'><group solid='true'><face><sphere><radius>%s</radius></sphere></face>"
      "<group void='true'><face "
      "reversed='true'><sphere><radius>%s</radius></sphere></face></group></group></csx>",
      outer, declared_void);
  return load_text (text, NULL);
}

/* The wall is thinner than the tolerance of any mesh. */
static void
test_thin_void (void)
{
  g_autoptr (CsxModel) declared = load_balls ("7", "6.999"), loose = model_of (sphere (7));
  g_autoptr (CsxOptions) options = csx_options_new ();

  csx_options_set_brep (options, TRUE);
  add_face (loose, sphere (6.999));

  g_autoptr (CsxModel) as_186 = load_file (save_as (declared, "hollow.igs", NULL, options));
  assert_solid (declared, 2, BALL (7) - BALL (6.999));
  assert_solid (loose, 2, BALL (7) - BALL (6.999));
  assert_solid (as_186, 2, BALL (7) - BALL (6.999));
  g_assert_false (is_noted (as_186, "declared a void"));
}

static void
test_void_and_outer_shell_swapped (void)
{
  g_autoptr (CsxModel) model = load_balls ("1", "2");

  assert_solid (model, 2, BALL (2) - BALL (1));
  g_assert_true (is_noted (model, "declared a void"));
}

/* A ball of radius 5, cut at z = 4. The sphere's loop is flagged as outer, and runs clockwise. */
static void
test_face_lies_left_of_its_loop (void)
{
  g_autoptr (CsxModel) model = load_iges (
      IGES ("116,0,0,0", "123,0,0,1", "123,1,0,0", "116,0,0,4", "form=1|196,1,5,3,5",
            "form=1|190,7,3,5", "100,4,0,0,3,0,3,0", "form=1|502,1,3,0,4",
            "form=1|504,1,13,15,1,15,1", "form=1|508,1,0,17,1,0,0", "form=1|508,1,0,17,1,1,0",
            "form=1|510,9,1,1,19", "form=1|510,11,1,1,21", "form=1|514,2,23,1,25,1", "186,27,1,0"));

  assert_solid (model, 1, BALL (5) - G_PI * 14 / 3);
}

/* Such a face is sewn to itself, but is neither a solid nor a void. */
static void
test_face_shrunk_to_a_line (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxReport) report = csx_report_new ();

  for (guint i = 0; i < 2; i++) {
    const CsxVec3 ends[] = { { 1, 1, 1 }, { 1, 1, 1 }, { 1, 2, 1 + 9 * i }, { 1, 2, 1 + 9 * i } };

    add_face (model, csx_nurbs_surface_new (1, 1, ends, 2, 2, NULL, NULL, NULL, NULL, NULL));
  }
  add_box (model, csx_vec3 (0, 0, 0), csx_vec3 (2, 3, 4));
  g_ptr_array_unref (csx_model_get_breps (model, NULL, report, NULL, NULL));
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_LOST), ==, 2);
  g_assert_cmpuint (csx_brep_count (brep_of (model), CSX_ELEMENT_SHELL), ==, 1);
  g_assert_cmpuint (csx_brep_count (brep_of (model), CSX_ELEMENT_EDGE), ==, 12);
  assert_near (get_volume (model), 24, 1e-9);
}

static void
test_thin_faces_stay (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  const CsxVec3 size[3] = { { 400, 0, 0 }, { 0, 250, 0 }, { 0, 0, 0.01 } };

  for (guint side = 0; side < 6; side++) {
    const CsxVec3 u = size[(side + 1) % 3], v = size[(side + 2) % 3];
    const CsxTransform frame = { u, v, size[side % 3],
                                 csx_vec3_scale (size[side % 3], side < 3 ? 0 : 1) };

    add_face (model, as_nurbs (csx_plane_new (&frame, &(CsxRect){ { 0, 1 }, { 0, 1 } }, NULL)));
  }

  const MeshFacts facts = mesh_facts_with (model, NULL, NULL);
  assert_solid (model, 1, 1000);
  assert_watertight (&facts, 1000, 1e-9);
}

/* The loop in (u, v) jumps a whole turn at the seam and comes back, while that in space is clean.
 */
static void
test_extra_turns (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxFace *wall = add_face (model, cylinder (2, 0, 3));
  const double turn = 2 * G_PI;
  const CsxVec2 corners[] = { { 0, 0 },    { turn, 0 }, { 0, 0 }, { turn, 0 },
                              { turn, 3 }, { 0, 3 },    { 0, 0 } };

  csx_face_add_loop (wall, CSX_LOOP_OUTER);
  for (guint i = 1; i < G_N_ELEMENTS (corners); i++)
    add_trim (wall, uv_line (corners[i - 1].x, corners[i - 1].y, corners[i].x, corners[i].y), NULL);
  add_disc (model, csx_vec3 (0, 0, 0), 2, 0);
  add_disc (model, csx_vec3 (0, 0, 3), 2, 0);

  const MeshFacts facts = mesh_facts (model, 0.001, NULL);
  assert_solid (model, 1, 12 * G_PI);
  assert_watertight (&facts, 12 * G_PI, 0.001);
}

static void
test_preferred_curve (void)
{
  for (guint preference = 1; preference <= 2; preference++) {
    g_autofree char *boundary = g_strdup_printf ("142,0,1,3,5,%u", preference);
    g_autoptr (CsxModel) model = load_iges (
        IGES ("128,1,1,1,1,0,0,1,0,0,0,0,9,9,0,0,9,9,1,1,1,1,0,0,0,9,0,0,0,9,0,9,9,0,0,9,0,9",
              "status=10500|100,0,4,4,7,4,7,4", "status=10000|100,0,4,4,6,4,6,4", boundary,
              "144,1,1,0,7"));
    g_autoptr (CsxModel) stored = load_file (save_as (model, "preferred.csx", NULL, NULL));

    assert_near (get_area (model), preference == 1 ? 9 * G_PI : 4 * G_PI, 1e-6);
    assert_near (get_area (stored), get_area (model), 1e-9);
  }
}

static void
test_body_in_several_meshes (void)
{
  g_autoptr (CsxModel) model = load_text ("v 0 0 0\nv 2 0 0\nv 0 3 0\nv 0 0 4\no base\nf 1 3 2\n"
                                          "o walls\nf 1 2 4\nf 1 4 3\no roof\nf 2 3 4\n",
                                          NULL);
  g_autoptr (CsxModel) solids = load_file (save_as (model, "patches.stl", "stl-text", NULL));
  g_autoptr (CsxFigures) figures = figures_of (model);

  assert_solid (model, 1, 4);
  assert_solid (solids, 1, 4);
  g_assert_cmpuint (figures->edges, ==, 6);
  g_assert_cmpuint (figures->vertices, ==, 4);
  g_assert_false (is_noted (model, "an edge of a mesh"));
}

static void
test_half_meets_its_mirror_image (void)
{
  g_autoptr (CsxModel) half = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxTransform mirror;

  for (guint side = 1; side < 6; side++)
    add_box_side (half, csx_vec3 (0, 0, 0), csx_vec3 (1, 2, 3), side);
  csx_transform_init_scale (&mirror, -1, 1, 1);

  g_autoptr (CsxModel) whole = placed (half, &mirror);
  g_assert_true (is_noted (whole, "open edge"));

  g_autoptr (CsxInstance) other =
      csx_instance_new (CSX_NODE (csx_model_get_root (half)),
                        &(CsxTransform){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 0, 0, 0 } });
  csx_group_add (csx_model_get_root (whole), CSX_NODE (other));
  assert_solid (whole, 1, 12);
  g_assert_false (is_noted (whole, "open edge"));
}

static gboolean
add_colour (const CsxLeaf *leaf, gpointer data)
{
  CsxMaterial *material =
      CSX_IS_MESH (leaf->node) && csx_mesh_get_part (CSX_MESH (leaf->node), 0)->material
          ? csx_mesh_get_part (CSX_MESH (leaf->node), 0)->material
          : leaf->material;
  CsxVec3 colour = { 0, 0, 0 };

  if (material)
    csx_material_get_colour (material, &colour);
  g_string_append_c (data, colour.x > 0.9 ? 'r' : colour.z > 0.9 ? 'b' : '-');
  return TRUE;
}

static void
test_overrides (void)
{
  g_autoptr (CsxModel) model = load_file (source_file ("tests/install/version-2/declarations.csx"));
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, NULL, NULL, NULL, NULL);
  g_autoptr (GString) colours = g_string_new (NULL);

  csx_model_walk (model, add_colour, colours);
  csx_model_walk (meshes, add_colour, g_string_append_c (colours, ' '));
  g_assert_cmpstr (colours->str, ==, "r---bbbb- r---bbbb-");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/declarations/thin-void", test_thin_void);
  g_test_add_func ("/declarations/void-and-outer-shell-swapped", test_void_and_outer_shell_swapped);
  g_test_add_func ("/declarations/face-lies-left-of-its-loop", test_face_lies_left_of_its_loop);
  g_test_add_func ("/declarations/face-shrunk-to-a-line", test_face_shrunk_to_a_line);
  g_test_add_func ("/declarations/thin-faces-stay", test_thin_faces_stay);
  g_test_add_func ("/declarations/extra-turns", test_extra_turns);
  g_test_add_func ("/declarations/preferred-curve", test_preferred_curve);
  g_test_add_func ("/declarations/body-in-several-meshes", test_body_in_several_meshes);
  g_test_add_func ("/declarations/half-meets-its-mirror-image", test_half_meets_its_mirror_image);
  g_test_add_func ("/declarations/overrides", test_overrides);
  return g_test_run ();
}
