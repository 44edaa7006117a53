/* Each IGES entity against a closed form, as it is read and after each exact format. */

#include "files.h"

#define PI G_PI
#define ORIGIN_AND_AXES "116,0,0,0", "123,0,0,1", "123,1,0,0"
#define UNIT_CIRCLE "100,0,0,0,1,0,1,0"
#define SQUARE_4 "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,4,0,0,0,4,0,4,4,0,0,1,0,1"

/* A band between rims at z = 0 and z = 2, on the surface at pointer 7, with the edges 15/1 and
 * 15/2. */
#define BAND(top_radius)                                                                           \
  UNIT_CIRCLE, "100,2,0,0," top_radius ",0," top_radius ",0",                                      \
      "form=1|502,2,1,0,0," top_radius ",0,2", "form=1|504,2,9,13,1,13,1,11,13,2,13,2",            \
      "form=1|508,1,0,15,1,1,0", "form=1|508,1,0,15,2,0,0", "form=1|510,7,2,0,17,19"

typedef struct {
  const char *name;
  const char *const *entities;
  double area, volume; /* or, for a curve: */
  double t;
  CsxVec3 point;
} Case;

static const Case cases[] = {
  { "100", IGES ("100,5,1,1,1,3,3,1"), .t = PI, .point = { -1, 1, 5 } },
  { "102", IGES ("110,0,0,0,1,0,0", "100,0,0,0,1,0,-1,0", "102,2,1,3"), .t = 1 + PI / 2,
    .point = { 0, 1, 0 } },
  { "104-ellipse", IGES ("form=1|104,4,0,9,0,0,-36,1,3,0,-3,0"), .t = PI / 2,
    .point = { 0, 2, 1 } },
  { "104-moved-and-turned",
    IGES ("104,5,-6,5,-10,6,-3,0,2.414213562373095,1.414213562373095,2.414213562373095,1."
          "414213562373095"),
    .t = 1.5 * PI, .point = { 1 - G_SQRT2, -G_SQRT2, 0 } },
  { "104-hyperbola", IGES ("form=2|104,1,0,-1,0,0,-1,0,-1,0,-2.23606797749979,-2"), .t = PI / 4,
    .point = { -G_SQRT2, -1, 0 } },
  { "104-parabola", IGES ("form=3|104,0,0,1,-2,0,0,0,2,2,2,-2"), .t = 1, .point = { 0.5, -1, 0 } },
  { "106", IGES ("form=63|106,1,3,7,0,0,2,0,2,2"), .t = 2.5, .point = { 1, 1, 7 } },
  { "110-124",
    IGES ("124,1,0,0,10,0,1,0,0,0,0,1,0", "matrix=1|124,0,-1,0,0,1,0,0,0,0,0,1,0",
          "matrix=3|110,0,0,0,2.D0,0,0"),
    .t = 0.5, .point = { 10, 1, 0 } },
  { "112", IGES ("112,3,2,3,1,1,3,0,1,0,0,0,0,1,0,0,0,0,1"), .t = 2.5,
    .point = { 1.5, 2.25, 3.375 } },
  { "126", IGES ("126,2,2,1,0,0,0,0,0,0,1,1,1,1,0.7071067811865476,1,1,0,0,1,1,0,0,1,0,0,1"),
    .t = 0.5, .point = { G_SQRT2 / 2, G_SQRT2 / 2, 0 } },
  { "130", IGES ("110,0,0,0,4,0,0", "130,1,1,0,0,2,3,0,0,0,0,0,1,0,1"), .t = 0.5,
    .point = { 2, 3, 0 } },
  { "130-linear", IGES ("110,0,0,0,4,0,0", "130,1,2,0,0,1,1,0,3,4,0,0,1,0,1"), .t = 0.5,
    .point = { 2, 2, 0 } },
  { "142", IGES (SQUARE_4, "110,0,0,0,1,1,0", "142,0,1,3,0,1"), .t = 0.25, .point = { 1, 1, 0 } },
  { "108", IGES ("100,3,0,0,2,0,2,0", "form=1|108,0,0,2,6,1"), .area = 4 * PI },
  { "108-hole",
    IGES ("100,0,0,0,2,0,2,0", UNIT_CIRCLE, "form=1|108,0,0,1,0,1", "form=-1|108,0,0,1,0,3",
          "form=9|402,1,1,5,7"),
    .area = 3 * PI },
  { "114", IGES ("114,3,1,1,1,0,2,0,3,0,1,,,,,,,,,,,,,,,0,,,,2,,,,,,,,,,,,0"), .area = 12 },
  { "118", IGES ("110,0,0,0,4,0,0", "110,2,3,0,0,3,0", "form=1|118,1,3,1,0"), .area = 9 },
  { "118-point", IGES ("100,0,0,0,3,0,3,0", "116,0,0,4", "118,1,3,0,0"), .area = 15 * PI },
  { "120", IGES ("110,0,0,0,0,0,1", "110,2,0,0,2,0,3", "120,1,3,1,4.141592653589793"),
    .area = 6 * PI },
  { "122", IGES (UNIT_CIRCLE, "122,1,1,0,5"), .area = 10 * PI },
  { "128", IGES (SQUARE_4), .area = 16 },
  { "140", IGES (UNIT_CIRCLE, "122,1,1,0,5", "140,-1,0,0,1,3"), .area = 20 * PI },
  { "143", IGES (SQUARE_4, "100,0,2,2,3,2,3,2", "141,0,1,1,1,3,1,0", "143,0,1,1,5"), .area = PI },
  { "144", IGES (SQUARE_4, "100,0,.5,.5,.75,.5,.75,.5", "142,0,1,3,0,1", "144,1,0,1,0,5"),
    .area = 16 - PI },
  { "190", IGES (ORIGIN_AND_AXES, "form=1|190,1,3,5", UNIT_CIRCLE, "142,0,7,9,0,1", "144,7,1,0,11"),
    .area = PI },
  { "192", IGES (ORIGIN_AND_AXES, "form=1|192,1,3,1,5", BAND ("1"), "form=2|514,1,21,1"),
    .area = 4 * PI },
  { "192-degrees",
    IGES (ORIGIN_AND_AXES, "form=1|192,1,3,2,5", "form=63|106,1,4,0,0,0,90,0,90,3,0,3",
          "142,0,7,9,0,1", "144,7,1,0,11"),
    .area = 3 * PI },
  { "194", IGES (ORIGIN_AND_AXES, "form=1|194,1,3,1,45,5", BAND ("3")), .area = 8 * G_SQRT2 * PI },
  /* Open CASCADE counts v along the slope, which puts the tip's own (u, v) beyond the apex. */
  { "194-tip",
    IGES (ORIGIN_AND_AXES, "form=1|194,1,3,100,45,5", "100,-99,0,0,1,0,1,0",
          "form=1|502,2,1,0,-99,0,0,-100", "form=1|504,1,9,11,1,11,1", "110,0,-141,0,360,-141,0",
          "110,360,-140,0,0,-140,0", "form=1|508,2,1,11,2,1,1,0,15,0,13,1,0,1,0,17",
          "form=1|510,7,1,1,19"),
    .area = G_SQRT2 * PI },
  { "196", IGES ("116,1,2,3", "196,1,2"), .area = 16 * PI, .volume = 32 * PI / 3 },
  { "198", IGES (ORIGIN_AND_AXES, "form=1|198,1,3,3,1,5"), .area = 12 * PI * PI,
    .volume = 6 * PI * PI },
  { "198-outer-quarter",
    IGES (ORIGIN_AND_AXES, "form=1|198,1,3,3,1,5", "form=63|106,1,4,0,0,0,90,0,90,180,0,180",
          "142,0,7,9,0,1", "144,7,1,0,11"),
    .area = PI * (1.5 * PI + 1) },
  { "186",
    IGES (ORIGIN_AND_AXES, "form=1|192,1,3,1,5", BAND ("1"), "116,0,0,2", "190,1,3", "190,23,3",
          "form=1|508,1,0,15,2,1,0", "form=1|510,25,1,1,17", "form=1|510,27,1,1,29",
          "form=1|514,3,21,1,31,0,33,1", "186,35,1,0"),
    .area = 6 * PI, .volume = 2 * PI },
  { "514-falsely-closed",
    IGES (ORIGIN_AND_AXES, "form=1|192,1,3,1,5", BAND ("1"), "form=1|514,1,21,1", "116,0,0,2",
          "190,1,3", "190,25,3", "form=1|504,2,9,13,1,13,1,11,13,2,13,2", "form=1|508,1,0,31,1,1,0",
          "form=1|508,1,0,31,2,1,0", "form=1|510,27,1,1,33", "form=1|510,29,1,1,35",
          "form=1|514,2,37,0,39,1"),
    .area = 6 * PI, .volume = 2 * PI },
  { "186-void",
    IGES ("116,0,0,0", "196,1,2", "196,1,1", "form=1|510,3,0,0", "form=1|510,5,0,0",
          "form=1|514,1,7,1", "form=1|514,1,9,1", "186,11,1,1,13,0"),
    .area = 20 * PI, .volume = 28 * PI / 3 },
  { "184-430",
    IGES ("116,0,0,0", "196,1,1", "form=1|510,3,0,0", "form=1|514,1,5,1", "186,7,1,0",
          "124,2,0,0,9,0,2,0,0,0,0,2,0", "124,1,0,0,0,0,1,0,9,0,0,1,0", "form=1|184,2,9,9,0,11",
          "form=1|430,15", "matrix=13|430,15", "matrix=23|430,9", "124,2,0,0,-9,0,2,0,0,0,0,2,0"),
    .area = 56 * PI, .volume = 104 * PI / 3 },
  { "308-408",
    IGES ("116,0,0,0", "196,1,1", "308,0,4Hball,1,3", "form=1|124,-1,0,0,0,0,1,0,0,0,0,1,0",
          "408,5,9,0,0", "matrix=7|408,5,0,0,0,2"),
    .area = 20 * PI, .volume = 12 * PI },
};

static void
check_curve (const Case *test, CsxModel *model)
{
  CsxVec3 point;

  csx_param_curve_evaluate (csx_wire_get_curve (CSX_WIRE (get_leaf (model, 0).node)), test->t,
                            &point);
  g_assert_cmpfloat (csx_vec3_distance (point, test->point), <, 1e-9);
  g_assert_null (get_leaf (model, 1).node);
}

static void
check_faces (const Case *test, CsxModel *model)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0.002);
  g_autoptr (CsxOptions) options = csx_options_new ();
  CsxBox bounds;
  double area, volume;

  csx_options_set_accuracy (options, accuracy);
  g_assert_true (csx_model_measure (model, options, NULL, &bounds, &area, &volume, NULL, NULL));
  assert_near (area, test->area, 0.005);
  if (test->volume > 0)
    assert_near (volume, test->volume, 0.008);
  else
    g_assert_true (isnan (volume));
}

static void
test_entity (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *text = make_iges (test->entities);
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = load_text (text, report);
  g_autoptr (CsxModel) native = load_file (save_as (model, "m.csx", NULL, NULL));
  g_autoptr (CsxOptions) options = csx_options_new ();

  g_assert_cmpuint (csx_report_get_n_notes (report), ==, 0);
  (test->area > 0 ? check_faces : check_curve) (test, model);
  (test->area > 0 ? check_faces : check_curve) (test, native);
  for (int way = 0; way < 3 && test->area > 0; way++) {
    csx_options_set_brep (options, way == 1);
    g_autoptr (CsxModel) copy =
        load_file (save_as (model, "m", way < 2 ? "iges" : "obj-nurbs", options));
    check_faces (test, copy);
  }
}

static void
check_style (CsxModel *model)
{
  const CsxLeaf line = get_leaf (model, 0), point = get_leaf (model, 1);
  CsxVec3 vector;

  g_assert_cmpstr (csx_node_get_name (csx_group_get_child (csx_model_get_root (model), 0)), ==,
                   "a,b;c");
  g_assert_cmpstr (line.name, ==, "Gehäuse");
  g_assert_cmpint (csx_node_get_level (line.node), ==, 7);
  g_assert_cmpstr (csx_material_get_name (line.material), ==, "rust");
  csx_material_get_colour (line.material, &vector);
  g_assert_cmpfloat (vector.y, ==, 0.25);
  g_assert_false (line.hidden);
  g_assert_true (point.hidden);
  g_assert_cmpstr (csx_material_get_name (point.material), ==, "green");
  csx_point_get_position (CSX_POINT (point.node), &vector);
  g_assert_cmpfloat (vector.z, ==, 3);
}

static void
test_style (void)
{
  g_autofree char *text =
      make_iges (IGES ("314,50,25,0,4Hrust", "form=15|406,1,7HGeh\xe4use", "form=15|406,1,5Ha,b;c",
                       "colour=-1 level=7|110,0,0,0,1,0,0,0,1,3", "status=1020000|116,1,2,3",
                       "form=7 colour=3|402,2,7,9,0,1,5", "212,0", "7777,1"));
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = load_text (text, report);
  g_autoptr (CsxModel) native = load_file (save_as (model, "m.csx", NULL, NULL));
  g_autoptr (CsxModel) iges = load_file (save_as (native, "m.igs", NULL, NULL));

  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_SKIPPED), ==, 2);
  check_style (model);
  check_style (iges);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = g_strconcat ("/iges/entity/", cases[i].name, NULL);
    g_test_add_data_func (path, &cases[i], test_entity);
  }
  g_test_add_func ("/iges/style", test_style);
  return g_test_run ();
}
