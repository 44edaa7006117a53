/* Fields of IGES that are easily passed over: each is used, or else reported. */

#include "files.h"

#define SQUARE_10 "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,10,0,0,0,10,0,10,10,0"
#define DIAGONAL "110,0,0,0,1,1,1"

static CsxModel *
load_entities (const char *const *entities, CsxReport *report)
{
  g_autofree char *text = make_iges (entities);
  return load_text (text, report);
}

/* @fields stand for the scale, the unit's flag and its name. */
static CsxModel *
load_with_unit (const char *fields, CsxReport *report)
{
  g_autofree char *text = make_iges (IGES (DIAGONAL));
  g_autofree char *line = g_strdup_printf (",,,,,,32,38,6,308,15,,%s,1,1.,,1E-7;%72s", fields, "");

  memcpy (strchr (text, '\n') + 1, line, 72);
  return load_text (text, report);
}

static void
test_units (void)
{
  static const struct {
    const char *fields;
    double millimetres;
    const char *warning;
  } cases[] = {
    { "1.,3,5HMETER", 1000, NULL },
    { "1.,3,11Hcentimetres", 10, NULL },
    { "1.,3,6HINCHES", 25.4, NULL },
    { "1.,3,4HMILS", 0.0254, NULL },
    { "1.,3,4HYARD", 914.4, NULL },
    { "1.,0,3HFT.", 304.8, NULL },
    { "1.,3,5HCUBIT", 1, "\"CUBIT\" is unknown" },
    { "1.,2,4HINCH", 1, "the flag was followed" },
    { "1.,,", 25.4, "means inches" },
    { ".125,2,2HMM", 1, "8 times this size" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (CsxReport) report = csx_report_new ();
    g_autoptr (CsxModel) model = load_with_unit (cases[i].fields, report);
    const double side =
        cases[i].millimetres / csx_unit_get_millimetres (csx_model_get_unit (model));

    assert_bounds (model, csx_vec3 (0, 0, 0), csx_vec3 (side, side, side));
    g_assert_cmpuint (csx_report_get_n_notes (report), ==, cases[i].warning != NULL);
    if (cases[i].warning)
      assert_noted (report, CSX_NOTE_WARNING, cases[i].warning);
  }
}

static void
assert_area (const char *const *entities, double area)
{
  g_autoptr (CsxModel) model = load_entities (entities, NULL);
  g_autoptr (CsxModel) copy = load_file (save_as (model, "m.igs", NULL, NULL));

  assert_near (get_area (model), area, 1e-4);
  assert_near (get_area (copy), area, 1e-4);
}

static void
test_limits_of_surfaces (void)
{
  assert_area (IGES (SQUARE_10 ",.2,.6,0,.5"), 20);
  assert_area (IGES (SQUARE_10 ",.2,.6,0,.5", "140,0,0,1,2,1"), 20);
  assert_area (IGES (SQUARE_10 ",.2,.6,0,.5", "form=63|106,1,4,0,.3,.1,.4,.1,.4,.2,.3,.2",
                     "142,0,1,3,0,1", "144,1,0,1,0,5"),
               19);
  /* A trim may overstep them, and they count only if both pairs make sense. */
  assert_area (IGES (SQUARE_10 ",.2,.6,0,.5", "form=63|106,1,4,0,0,0,.9,0,.9,.9,0,.9",
                     "142,0,1,3,0,1", "144,1,1,0,5"),
               81);
  assert_area (IGES (SQUARE_10 ",0,0,.5,1"), 100);
}

/* Of all the lines in an OBJ file. */
static void
assert_drawn_length (CsxModel *model, const char *format, const char *length)
{
  save_as (model, "m.obj", format, NULL);
  expect (0,
          "csx convert -q m.obj n.obj && awk '$1 == \"v\" { n++; x[n] = $2; y[n] = $3 } $1 == "
          "\"l\" { for (i = 3; i <= NF; i++) "
          "s += sqrt((x[$i] - x[$(i-1)])^2 + (y[$i] - y[$(i-1)])^2) } END { print \"=\" s \"=\" }' "
          "n.obj",
          length);
}

static void
test_composites_that_do_not_join (void)
{
  g_autoptr (CsxModel) shuffled = load_entities (
      IGES ("110,0,0,0,4,0,0", "110,4,3,0,4,0,0", "110,4,3,0,0,3,0", "102,3,3,5,1"), NULL);
  g_autoptr (CsxModel) apart =
      load_entities (IGES ("110,0,0,0,4,0,0", "110,0,9,0,5,9,0", "102,2,1,3"), NULL);
  g_autoptr (CsxModel) native = load_text (
      "<csx version='1'><wire><composite-curve><members><line><start>0 0 0</start><end>4 0 "
      "0</end></line>"
      "<line><start>0 9 0</start><end>5 9 0</end></line></members></composite-curve></wire></csx>",
      NULL);

  assert_drawn_length (shuffled, "obj", "=11=");
  g_assert_null (get_leaf (shuffled, 1).node);
  assert_drawn_length (apart, "obj", "=9=");
  assert_drawn_length (native, "obj", "=9=");
  assert_drawn_length (native, "obj-nurbs", "=9=");
  assert_area (IGES ("110,0,0,0,4,0,0", "110,4,3,0,4,0,0", "102,2,1,3", "122,5,0,0,2"), 14);
}

static void
test_networks (void)
{
  g_autoptr (CsxModel) model =
      load_entities (IGES (DIAGONAL, "320,0,1Hc,1,1,0,1HU,0,0", "420,3,5,0,0,2,,,0,2HU5,0,0",
                           "420,3,0,7,0,1,2,3,0,2HU7,0,0"),
                     NULL);

  assert_bounds (model, csx_vec3 (0, 0, 0), csx_vec3 (7, 9, 3));
  g_assert_cmpfloat (get_leaf (model, 0).transform.z.z, ==, 2);
  g_assert_cmpstr (csx_node_get_name (csx_group_get_child (csx_model_get_root (model), 1)), ==,
                   "U7");
  g_assert_null (get_leaf (model, 2).node);
}

static void
assert_copies (const char *array, const CsxVec3 *places, guint count)
{
  g_autoptr (CsxModel) model = load_entities (IGES (DIAGONAL, "308,0,1Hc,1,1", array), NULL);

  for (guint i = 0; i < count; i++) {
    const CsxLeaf leaf = get_leaf (model, i);
    g_assert_cmpfloat (csx_vec3_distance (leaf.transform.origin, places[i]), <, 1e-9);
    g_assert_cmpfloat (leaf.transform.x.y, ==, 0);
  }
  g_assert_null (get_leaf (model, count).node);
}

static void
test_arrays (void)
{
  g_autofree char *huge = make_iges (IGES (DIAGONAL, "412,1,,0,0,0,99999,99999,1,1,0,0,0"));

  assert_copies ("412,3,,1,2,3,2,2,10,20,0,0,0",
                 (CsxVec3[]){ { 1, 2, 3 }, { 1, 22, 3 }, { 11, 2, 3 }, { 11, 22, 3 } }, 4);
  assert_copies ("412,3,,0,0,0,2,2,10,20,1.5707963267948966,2,0,2,3",
                 (CsxVec3[]){ { -20, 0, 0 }, { 0, 10, 0 } }, 2);
  assert_copies ("414,3,4,0,0,1,5,0,1.5707963267948966,1,1,2",
                 (CsxVec3[]){ { 5, 0, 1 }, { -5, 0, 1 }, { 0, -5, 1 } }, 3);
  assert_refused (huge, -1, NULL, "limit on copies");
}

static void
test_remarks (void)
{
  const struct {
    const char *const *entities;
    CsxNoteKind kind;
    const char *words;
  } cases[] = {
    { IGES ("110,0,0,0,1,1,1,x"), CSX_NOTE_WARNING, "no number: 1, the first in entity 1" },
    { IGES ("status=10000|" SQUARE_10, "5555,1"), CSX_NOTE_WARNING, "out of place" },
    { IGES ("124,1,0,0,5,0,1,0,0,0,0,1,0", "matrix=-1|" DIAGONAL), CSX_NOTE_WARNING,
      "not applied" },
    { IGES ("form=2|" DIAGONAL), CSX_NOTE_APPROXIMATED, "endless" },
    { IGES (SQUARE_10 ",1,0,0,1"), CSX_NOTE_SKIPPED, "limits of splines" },
    { IGES ("form=3|106,3,1,0,0,0,0,0,1"), CSX_NOTE_SKIPPED, "vectors" },
    { IGES ("form=1|406,2,4,5", "level=-1|" DIAGONAL), CSX_NOTE_SKIPPED, "first of their levels" },
    { IGES ("colour=12|" DIAGONAL), CSX_NOTE_SKIPPED, "colours that the file does not define" },
    { IGES ("314,255,51,0", "colour=-1|" DIAGONAL), CSX_NOTE_REPAIRED, "255" },
    { IGES ("form=3|406,2,1,1Ha", DIAGONAL), CSX_NOTE_SKIPPED, "type 406" },
    { IGES (DIAGONAL, "308,0,1Hc,1,1", "116,0,0,0,3"), CSX_NOTE_SKIPPED, "type 308" },
    { IGES (DIAGONAL, "form=7|402,2,1,99"), CSX_NOTE_SKIPPED, "member 99" },
    { IGES (DIAGONAL, "136,1,2"), CSX_NOTE_LOST, "finite element" },
    { IGES (DIAGONAL, "110,1,0,0,2,0,0", "120,1,3,0,90"), CSX_NOTE_REPAIRED, "more than a turn" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (CsxReport) report = csx_report_new ();
    g_object_unref (load_entities (cases[i].entities, report));
    assert_noted (report, cases[i].kind, cases[i].words);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/iges-fields/units", test_units);
  g_test_add_func ("/iges-fields/limits-of-surfaces", test_limits_of_surfaces);
  g_test_add_func ("/iges-fields/composites-that-do-not-join", test_composites_that_do_not_join);
  g_test_add_func ("/iges-fields/networks", test_networks);
  g_test_add_func ("/iges-fields/arrays", test_arrays);
  g_test_add_func ("/iges-fields/remarks", test_remarks);
  return g_test_run ();
}
