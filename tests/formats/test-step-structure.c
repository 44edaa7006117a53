/* What STEP says around its geometry: assemblies, units, styles, meshes and other files. */

#include "step-text.h"

#define TURNED_AT(point) "{AXIS2_PLACEMENT_3D " point ",<1,0,0>,<0,1,0>}"
#define USAGE(n, name, parent, child)                                                              \
  "#" #n "=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','" name "','',#" #parent ",#" #child ",$);\n"

/* The relationship #N0, from the shape of the product @first to that of @second. */
#define PLACING(n, first, second, from, to)                                                        \
  "#" #n "0=(REPRESENTATION_RELATIONSHIP('','',#" #first "0,#" #second "0)"                        \
  "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({ITEM_DEFINED_TRANSFORMATION('',''," from       \
  "," to ")})SHAPE_REPRESENTATION_RELATIONSHIP());\n"                                              \
  "#" #n "1=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#" #n "0," SHAPE_OF (n) ");\n"
#define PLACED(n, name, parent, child, frame)                                                      \
  USAGE (n, name, parent, child) PLACING (n, child, parent, XY, frame)
#define TWO_CANS                                                                                   \
  PRODUCT (1, "can", XY "," CAN)                                                                   \
  PRODUCT (2, "pair", XY)                                                                          \
  PLACED (3, "left", 2, 1, XY) PLACED (4, "right", 2, 1, TURNED_AT ("[10,0,0]"))

#define RGB(values) "{COLOUR_RGB " values "}"
#define FILL(colour)                                                                               \
  "{SURFACE_STYLE_FILL_AREA({FILL_AREA_STYLE ({FILL_AREA_STYLE_COLOUR " colour "})})}"
#define SIDE(styles) "{SURFACE_STYLE_USAGE(.BOTH.,{SURFACE_SIDE_STYLE (" styles ")})}"
#define STYLES(styles) "({PRESENTATION_STYLE_ASSIGNMENT((" styles "))})"
#define PAINT(values) STYLES (SIDE (FILL (RGB (values))))
#define RED_CAN "#90=STYLED_ITEM(''," PAINT ("1,0,0") "," CAN ");\n"

static void
assert_colour (CsxModel *model, guint leaf, double red, double green, double blue)
{
  CsxVec3 colour;

  g_assert_nonnull (get_leaf (model, leaf).material);
  csx_material_get_colour (get_leaf (model, leaf).material, &colour);
  g_assert_cmpfloat (csx_vec3_distance (colour, csx_vec3 (red, green, blue)), ==, 0);
}

static void
test_usages (void)
{
  g_autoptr (CsxModel) model = load_step (TWO_CANS, NULL);
  CsxGroup *pair = CSX_GROUP (csx_group_get_child (csx_model_get_root (model), 0));
  CsxNode *right = csx_group_get_child (pair, 1);

  assert_bounds (model, csx_vec3 (-2, -2, -2), csx_vec3 (13, 2, 3));
  g_assert_true (get_leaf (model, 0).node == get_leaf (model, 3).node);
  g_assert_cmpstr (csx_node_get_name (CSX_NODE (pair)), ==, "pair");
  g_assert_cmpstr (csx_node_get_name (right), ==, "right");
  g_assert_cmpstr (csx_node_get_name (csx_instance_get_definition (CSX_INSTANCE (right))), ==,
                   "can");
}

#define SHEET(face) XY ",{SHELL_BASED_SURFACE_MODEL ({OPEN_SHELL (" face ")})}"

static void
test_product_for_each_face (void)
{
  g_autoptr (CsxModel) model =
      load_step (PRODUCT (1, "wall", SHEET (CAN_WALL)) PRODUCT (2, "top", SHEET (TOP (2, 3)))
                     PRODUCT (3, "bottom", SHEET (BOTTOM (2))) PRODUCT (4, "can", XY)
                         PLACED (5, "", 4, 1, XY) PLACED (6, "", 4, 2, XY) PLACED (7, "", 4, 3, XY),
                 NULL);
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, NULL, NULL, NULL, NULL);

  g_assert_cmpuint (breps->len, ==, 1);
  g_assert_cmpuint (csx_brep_count (breps->pdata[0], CSX_ELEMENT_SOLID), ==, 1);
  g_assert_cmpstr (get_leaf (model, 1).name, ==, "top");
}

#define CAN_AND_TOP(items) PRODUCT (1, "can", AT ("[0,0,1]") "," CAN) PRODUCT (2, "top", items)
#define TARGET TURNED_AT ("[10,0,0]")
#define MAPPED "{MAPPED_ITEM {REPRESENTATION_MAP(" AT ("[0,0,1]") ",#10)}," TARGET "}"

/* Each is a way to say the same. */
static void
test_placings (void)
{
  static const char *const files[] = {
    CAN_AND_TOP (TARGET) USAGE (3, "", 2, 1) PLACING (3, 1, 2, AT ("[0,0,1]"), TARGET),
    CAN_AND_TOP (TARGET) USAGE (3, "", 2, 1) PLACING (3, 2, 1, TARGET, AT ("[0,0,1]")),
    CAN_AND_TOP (TARGET) USAGE (3, "", 2, 1) PLACING (3, 1, 2, TARGET, AT ("[0,0,1]")),
    CAN_AND_TOP (MAPPED) USAGE (3, "", 2, 1),
    CAN_AND_TOP (MAPPED) USAGE (3, "", 2, 1) "#30=SHAPE_DEFINITION_REPRESENTATION(" SHAPE_OF (
        3) ",{SHAPE_REPRESENTATION (" MAPPED ")," IN_MM "});",
    "#10=SHAPE_REPRESENTATION('',(" CAN ")," IN_MM ");#20=SHAPE_REPRESENTATION('',(" MAPPED
    ")," IN_MM ");",
    PRODUCT (2, "top",
             XY) "#10=SHAPE_REPRESENTATION('',(" CAN ")," IN_MM
                 ");#3=SHAPE_REPRESENTATION_RELATIONSHIP('','',{SHAPE_REPRESENTATION (" MAPPED
                 ")," IN_MM "},#20);",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++) {
    g_autoptr (CsxModel) model = load_step (files[i], NULL);

    assert_bounds (model, csx_vec3 (9, -2, -2), csx_vec3 (12, 2, 2));
    assert_near (get_volume (model), CAN_VOLUME, 1e-7);
  }
}

#define INCH UNIT_OF ("LENGTH", 2.54, "{(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))}")
#define METRE "{(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))}"
#define DEGREE UNIT_OF ("PLANE_ANGLE", 0.0174532925, RADIAN)

static void
test_units (void)
{
  g_autoptr (CsxModel) arc = load_step (
      PRODUCT_IN (1, "",
                  "{TRIMMED_CURVE " CIRCLE (
                      XY, 2) ",(PARAMETER_VALUE(90)),(PARAMETER_VALUE(270)),.T.,.PARAMETER.}",
                  CONTEXT (DEGREE "," INCH)),
      NULL);
  g_assert_cmpint (csx_model_get_unit (arc), ==, CSX_UNIT_INCH);
  assert_bounds (arc, csx_vec3 (-2, -2, 0), csx_vec3 (0, 2, 0));

  g_autoptr (CsxModel) mixed = load_step (PRODUCT_IN (1, "ball", BALL (1), CONTEXT (INCH))
                                              PRODUCT_IN (2, "top", XY, CONTEXT (METRE))
                                                  PLACED (3, "", 2, 1, AT ("[1,0,0]")),
                                          NULL);
  g_assert_cmpint (csx_model_get_unit (mixed), ==, CSX_UNIT_METRE);
  assert_bounds (mixed, csx_vec3 (0.9746, -0.0254, -0.0254), csx_vec3 (1.0254, 0.0254, 0.0254));
}

static void
test_colours (void)
{
  g_autoptr (CsxModel) model = load_step_part (
      CAN "," CIRCLE (XY, 9),
      RED_CAN "#91=OVER_RIDING_STYLED_ITEM(''," STYLES (SIDE (FILL (
          "{DRAUGHTING_PRE_DEFINED_COLOUR('cyan')"
          "}") ",{SURFACE_STYLE_RENDERING_WITH_"
               "PROPERTIES(.NORMAL_SHADING."
               "," RGB (
                   "0,0,0") ",({SURFACE_"
                            "STYLE_"
                            "TRANSPARENT(0."
                            "25)}))}")) "," TOP (2,
                                                 3) ",#90);"
                                                    "#92=STYLED_ITEM(''," STYLES (
                                                        "{CURVE_STYLE "
                                                        "$,POSITIVE_"
                                                        "LENGTH_MEASURE("
                                                        "0.1)," RGB (
                                                            "0,"
                                                            "0."
                                                            "5,"
                                                            "0") "}") "," CIRCLE (XY,
                                                                                  9) ");"
                                                                                     "#93="
                                                                                     "PRESENTATION_"
                                                                                     "LAYER_"
                                                                                     "ASSIGNMENT('"
                                                                                     "7','',"
                                                                                     "(" BOTTOM (
                                                                                         2) "));#"
                                                                                            "94="
                                                                                            "INVISI"
                                                                                            "BILITY"
                                                                                            "((#92)"
                                                                                            ");",
      NULL);

  assert_colour (model, 0, 1, 0, 0);
  assert_colour (model, 1, 0, 1, 1);
  assert_colour (model, 3, 0, 0.5, 0);
  g_assert_cmpfloat (csx_material_get_opacity (get_leaf (model, 1).material), ==, 0.75);
  g_assert_cmpint (csx_node_get_level (get_leaf (model, 2).node), ==, 7);
  g_assert_false (get_leaf (model, 2).hidden);
  g_assert_true (get_leaf (model, 3).hidden);
}

static void
test_colours_of_occurrences (void)
{
  g_autoptr (CsxModel) face =
      load_step (TWO_CANS RED_CAN "#91=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM(''," PAINT (
                     "0,0,1") "," TOP (2, 3) ",#90,(#40));",
                 NULL);
  for (guint i = 0; i < 6; i++)
    assert_colour (face, i, i != 4, 0, i == 4);

  g_autoptr (CsxModel) whole = load_step (
      TWO_CANS RED_CAN "#5=SHAPE_REPRESENTATION('',()," IN_MM
                       ");#6=SHAPE_DEFINITION_REPRESENTATION(" SHAPE_OF (
                           3) ",#5);"
                              "#91=STYLED_ITEM('',({PRESENTATION_STYLE_BY_CONTEXT((" SIDE (
                                  FILL (RGB ("0,0,1"))) "),#5)})," CAN ");",
      NULL);
  for (guint i = 0; i < 6; i++)
    assert_colour (whole, i, i >= 3, 0, i < 3);
}

#define CORNERS "{COORDINATES_LIST 4,((0,0,0),(1,0,0),(0,2,0),(0,0,3))}"
#define MESH_SOLID(faces) "{TESSELLATED_SOLID (" faces "),$}"
#define TETRAHEDRON                                                                                \
  MESH_SOLID ("{TRIANGULATED_FACE " CORNERS ",4,(),$,(),((1,3,2),(1,2,4),(2,3,4),(1,4,3))}")

static void
test_meshes (void)
{
  static const char *const items[] = {
    TETRAHEDRON,
    MESH_SOLID ("{COMPLEX_TRIANGULATED_FACE " CORNERS ",4,(),$,(),((1,3,2,4,1,3)),()}"),
    MESH_SOLID ("{COMPLEX_TRIANGULATED_FACE " CORNERS
                ",4,(),$,(),(),((1,3,2,4,3))},{TRIANGULATED_FACE " CORNERS
                ",3,((6,3,2)),$,(2,3,4),((1,2,3))}"),
    "{TRIANGULATED_SURFACE_SET " CORNERS ",4,(),(4,3,2,1),((4,2,3),(4,3,1),(3,2,1),(4,1,2))}",
    "{COMPLEX_TRIANGULATED_SURFACE_SET " CORNERS ",4,(),(),((2,3,4,4)),((1,3,2,4,3))}",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (items); i++) {
    g_autoptr (CsxModel) model = load_step_part (items[i], "", NULL);

    assert_near (get_volume (model), 1, 1e-12);
    assert_near (get_area (model), 9, 1e-12);
  }

  g_autoptr (CsxModel) lines = load_step_part ("{TESSELLATED_CURVE_SET " CORNERS
                                               ",((1,2))},{TESSELLATED_POINT_SET " CORNERS ",(4)}",
                                               "", NULL);
  assert_bounds (lines, csx_vec3 (0, 0, 0), csx_vec3 (1, 0, 3));
}

static void
test_skipped (void)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model =
      load_step_part (CAN "," TETRAHEDRON,
                      "#5=DIMENSIONAL_SIZE($,'diameter');#6=FLATNESS_TOLERANCE('','',$,$);#7="
                      "ANNOTATION_CURVE_OCCURRENCE('',()," CIRCLE (XY, 9) ");",
                      report);

  assert_near (get_volume (model), CAN_VOLUME, 1e-7);
  assert_noted (report, CSX_NOTE_SKIPPED, "1 dimension");
  assert_noted (report, CSX_NOTE_SKIPPED, "1 geometric tolerance");
  assert_noted (report, CSX_NOTE_SKIPPED, "1 drawn annotation");
  assert_noted (report, CSX_NOTE_SKIPPED, "1 mesh of a part that has an exact shape too");
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_LOST), ==, 0);
}

static void
put_step (const char *name, const char *data)
{
  g_autofree char *text = make_step (data);

  keep_as_seed (text, "step");
  scratch_with (name, text);
}

#define STATED(items)                                                                              \
  PRODUCT (1, "can", CAN)                                                                          \
  "#5=PROPERTY_DEFINITION_REPRESENTATION({PROPERTY_DEFINITION('geometric validation "              \
  "property',''," SHAPE_OF (1) ")},{REPRESENTATION (" items ")," IN_MM "});"
#define CUBIC_CM(value)                                                                            \
  "{MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(" #value                           \
  "),{DERIVED_UNIT(({DERIVED_UNIT_ELEMENT({(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))}," \
  "3)}))})}"

static void
test_stated_sizes (void)
{
  put_step ("right.stp",
            STATED (CUBIC_CM (0.0376991) ",{CARTESIAN_POINT('centre point',(0,0,1.5))}"));
  expect (0, "csx check right.stp", "states a volume of 37.6991");
  put_step ("volume.stp", STATED (CUBIC_CM (0.05)));
  expect (3, "csx check volume.stp", "states a volume of 50, and it has 37.");
  put_step ("centre.stp", STATED ("{CARTESIAN_POINT('centre point',(0,0,0))}"));
  expect (3, "csx check centre.stp", "states its centre at (0, 0, 0)");
}

#define REFERRING(file)                                                                            \
  PRODUCT (1, "linked", XY)                                                                        \
  PRODUCT (2, "top", BALL (1))                                                                     \
  PLACED (3, "", 2, 1, AT ("[10,0,0]"))                                                            \
  "#5=APPLIED_DOCUMENT_REFERENCE({DOCUMENT_FILE('" file "','','',$,'','')},'',(#1));"

static void
test_other_files (void)
{
  expect (0, "mkdir -p in/parts; ln -s ../outside.stp in/link.stp; mkfifo in/pipe.stp", "");
  put_step ("in/parts/can.stp", PRODUCT_IN (1, "can", CAN, CONTEXT (INCH)));
  put_step ("outside.stp", PRODUCT (1, "can", CAN));
  put_step ("in/main.stp", REFERRING ("parts\\\\can.stp"));

  g_autoptr (CsxModel) model = load_file (scratch ("in/main.stp"));
  assert_bounds (model, csx_vec3 (-40.8, -50.8, -1), csx_vec3 (60.8, 50.8, 76.2));
  expect (0, "cd in; zip -qr ../all.stpZ main.stp parts; csx convert ../all.stpZ ../m.csx",
          "4 faces");

  static const char *const refused[] = { REFERRING ("gone.stp"), REFERRING ("../outside.stp"),
                                         REFERRING ("link.stp"), REFERRING ("pipe.stp") };
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++) {
    put_step ("in/main.stp", refused[i]);
    expect (3, "csx convert in/main.stp m.stl", ".stp\", which is not in the main file's folder");
  }
  put_step ("in/main.stp", REFERRING ("back.stp"));
  put_step ("in/back.stp", REFERRING ("main.stp"));
  expect (1, "csx convert in/main.stp m.stl", "in a cycle");
}

/* The broken face shows whether its part is read. */
static void
test_choice (void)
{
  put_step ("m.stp", TWO_CANS PRODUCT (5, "broken", SOLID (FACE ("", "#999", T) ",#7")) PLACED (
                         6, "", 2, 5, XY) "#7=ADVANCED_FACE('dome',()," SPHERE (1) ",.T.);");
  expect (3, "csx convert m.stp m.csx", "#999");
  expect (0, "csx convert m.stp m.csx --only right", "3 faces");
  expect (0, "csx convert m.stp m.csx --exclude broken", "6 faces");
  expect (0, "csx convert m.stp m.csx --only dome --only can --exclude left", "4 faces");
  expect (0, "csx convert m.stp m.csx --only can --exclude dome", "6 faces");
  expect (1, "csx convert m.stp m.csx --only dime",
          "m.stp: no name matches \"dime\"; the nearest names are \"dome\"");
}

static void
test_cycle_of_products (void)
{
  g_autofree char *text = make_step (TWO_CANS PLACED (5, "", 1, 2, XY));

  assert_refused (text, -1, NULL, "contains itself, in a cycle");
}

/* Each level uses the next @copies times. */
static void
assert_nest_refused (guint depth, guint copies, const char *words)
{
  g_autoptr (GString) data = g_string_new ("#100000=SHAPE_REPRESENTATION('',(" CAN ")," IN_MM ");");

  for (guint level = 100001; level <= 100000 + depth; level++) {
    g_string_append_printf (data, "#%u=SHAPE_REPRESENTATION('',(" XY, level);
    for (guint i = 0; i < copies; i++)
      g_string_append_printf (data,
                              ",{MAPPED_ITEM {REPRESENTATION_MAP(" XY ",#%u)}," AT ("[%u,0,0]") "}",
                              level - 1, i);
    g_string_append (data, ")," IN_MM ");");
  }

  g_autofree char *text = make_step (data->str);
  assert_refused (text, -1, NULL, words);
}

static void
test_nesting (void)
{
  assert_nest_refused (5000, 1, "nested deeper than the limit");
  assert_nest_refused (20, 10, "instances expand to");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/usages", test_usages);
  g_test_add_func ("/step/product-for-each-face", test_product_for_each_face);
  g_test_add_func ("/step/placings", test_placings);
  g_test_add_func ("/step/units", test_units);
  g_test_add_func ("/step/colours", test_colours);
  g_test_add_func ("/step/colours-of-occurrences", test_colours_of_occurrences);
  g_test_add_func ("/step/meshes", test_meshes);
  g_test_add_func ("/step/skipped", test_skipped);
  g_test_add_func ("/step/stated-sizes", test_stated_sizes);
  g_test_add_func ("/step/other-files", test_other_files);
  g_test_add_func ("/step/cycle-of-products", test_cycle_of_products);
  g_test_add_func ("/step/choice", test_choice);
  g_test_add_func ("/step/nesting", test_nesting);
  return g_test_run ();
}
