/* The text of STEP files: every way to lay it out, and damage to it. */

#include "step-text.h"

static char *
make_can (const char *from, const char *to)
{
  g_autofree char *text = make_step_part (CAN, "");
  GString *changed = g_string_new (text);

  g_assert_cmpuint (g_string_replace (changed, from, to, 0), >, 0);
  return g_string_free (changed, FALSE);
}

static void
test_layouts (void)
{
  static const char *const filters[] = {
    "tr -d '\\n'",
    "tr -d '\\n' | fold -w 1",
    "tr -d '\\n' | fold -w 7 | sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "sed \"/^#/s|[(,=]| /* ';#1=* */ & |g\"",
    "tr A-Z a-z",
    "sed 's/#\\([0-9]*\\)/#\\1000000/g'",
    "sed \"s/^#1010=/ENDSEC;DATA('more',('x'));&/; s/^DATA/ANCHOR;<a>=#1;ENDSEC;&/\"",
    "(printf '\\357\\273\\277'; cat)",
    "iconv -t UTF-16",
    "gzip",
    "zip -q",
  };
  g_autofree char *text = make_step_part (CAN, "");

  scratch_with ("can.p21", text);
  expect (0, "csx convert can.p21 wanted.stl", "(closed)");
  for (gsize i = 0; i < G_N_ELEMENTS (filters); i++) {
    g_autofree char *command = g_strdup_printf (
        "cat can.p21 | %s >m.stpZ && csx convert m.stpZ m.stl && cmp m.stl wanted.stl", filters[i]);
    expect (0, command, "");
  }
  expect (0, "cp can.p21 can.igs && csx convert can.igs m.stl && cmp m.stl wanted.stl", "");
}

static void
test_strings (void)
{
  static const char *const rows[][2] = {
    { "it''s; #1=/* a\\\\b", "it's; #1=/* a\\b" },
    { "caf\\X\\E9 caf\\S\\i", "café café" },
    { "\\X2\\30D630ECD83DDE00\\X0\\\\X4\\0001F600\\X0\\", "ブレ😀😀" },
    { "\\PE\\\\S\\P", "а" },
    { "C:\\parts\\bo\r\nlt", "C:\\parts\\bolt" },
    { "6' pipe", "6' pipe" },
    { "Geh\xe4use", "Gehäuse" },
    { "螺丝\xe9\x92", "螺丝" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autofree char *text = make_can ("part", rows[i][0]);
    g_autoptr (CsxModel) model = load_text (text, NULL);

    g_assert_cmpstr (csx_node_get_name (csx_group_get_child (csx_model_get_root (model), 0)), ==,
                     rows[i][1]);
  }
}

/* The file is indexed in stretches, each of which must guess where an instance starts. */
static void
test_instances_in_strings_and_comments (void)
{
  g_autoptr (GString) decoy = g_string_new (NULL);

  for (guint i = 0; i < 20000; i++)
    g_string_append (decoy, ";\n#10=NOTHING(1,2,3)");

  g_autofree char *more = g_strdup_printf ("#7=NOTE('%s');/*%s*/#10=", decoy->str, decoy->str);
  g_autofree char *text = make_can ("#10=", more);
  g_autoptr (CsxModel) model = load_file (scratch_with ("m.stp", text));
  assert_near (get_volume (model), CAN_VOLUME, 1e-7);
}

static void
test_broken_faces (void)
{
  static const char *const rows[][2] = {
    { "#999", "refers to #999, which does not exist" },
    { "{WARPED_SURFACE " XY "}", "(WARPED_SURFACE) cannot be read as" },
    { "{SPHERICAL_SURFACE " XY ",-1}", "(SPHERICAL_SURFACE) is invalid" },
    { "{SPHERICAL_SURFACE " XY "}", "where a number belongs" },
    { "{SPHERICAL_SURFACE " XY ",1E999}", "a number of a likely size" },
    { "{PLANE {AXIS2_PLACEMENT_3D [0,0,0],<0,0,0>,$}}", "(DIRECTION) has no length" },
    { "{PLANE " AT ("[1]") "}", "has 1 coordinates" },
    { "#6", "(OFFSET_SURFACE) is defined by itself" },
    { "{B_SPLINE_SURFACE_WITH_KNOTS "
      "1,1,(([0,0,0],[0,1,0]),([1,0,0],[1,1,0])),$,$,$,$,(2,4000000000),(2,2),(0,1),(0,1),$}",
      "has 4000000002 knots" },
    { "{BEZIER_SURFACE 1,1,(([0,0,0],[0,1,0]),([1,0,0])),$,$,$,$}", "rows of different lengths" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autofree char *more =
        g_strdup_printf ("#5=ADVANCED_FACE('',(" BOUND (
                             ALONG (RING (2, 0)), T) "),%s,.T.);#6=OFFSET_SURFACE('',#6,1,.F.);",
                         rows[i][0]);
    g_autoptr (CsxReport) report = csx_report_new ();
    g_autoptr (CsxModel) model = load_step_part (SOLID (CAN_WALL ",#5," TOP (2, 3)), more, report);

    assert_noted (report, CSX_NOTE_LOST, "#5 (ADVANCED_FACE)");
    assert_noted (report, CSX_NOTE_LOST, rows[i][1]);
    assert_near (get_area (model), 16 * G_PI, 1e-7);
  }

  g_autofree char *text = make_can ("CYLINDRICAL", "ODD");
  scratch_with ("m.stp", text);
  expect (3, "csx convert m.stp m.stl", "(ODD_SURFACE)");
}

static void
test_refusals (void)
{
  static const char *const rows[][3] = {
    { "AUTOMOTIVE_DESIGN", "IFC4", "an IFC file" },
    { "ISO-10303-21;\nHEADER", "HEADER", "starts with \"ISO-10303-21;\"" },
    { "#10=", "#7=NOTE('open);\n#10=", "a string is never closed" },
    { "#10=", "/* #10=", "a comment is never closed" },
    { "#10=", "#99999999999=", "number is over the limit" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autofree char *text = make_can (rows[i][0], rows[i][1]);
    assert_refused (text, -1, "step", rows[i][2]);
  }
}

static void
test_cut_off (void)
{
  g_autofree char *text = make_step_part (CAN, "");

  for (gssize size = (gssize) strlen ("ISO-10303-21"); size < g_strrstr (text, "ENDSEC") - text;
       size++) {
    assert_refused (text, size, NULL, "cut off");
    assert_refused (text, size, NULL, "line ");
  }
}

static void
test_endless_brackets (void)
{
  g_autofree char *brackets = g_strnfill (1000000, '(');
  g_autofree char *item = g_strdup_printf ("{POLYLINE %s}", brackets);
  g_autofree char *text = make_step_part (item, "");

  assert_refused (text, -1, NULL, "(POLYLINE) has \"((((");
}

/* Each composite holds the one before it ten times. */
static void
test_repetition (void)
{
  g_autoptr (GString) more = g_string_new ("#100=POLYLINE('',([0,0,0],[1,0,0],[0,0,0]));");

  for (guint level = 101; level <= 120; level++) {
    g_string_append_printf (more, "#%u=COMPOSITE_CURVE('',(", level);
    for (guint i = 0; i < 10; i++)
      g_string_append_printf (more, "%s{COMPOSITE_CURVE_SEGMENT($,.T.,#%u)}", i ? "," : "",
                              level - 1);
    g_string_append (more, "),.F.);");
  }

  g_autofree char *text = make_step_part ("#120", more->str);
  assert_refused (text, -1, NULL, "repeat each other");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/layouts", test_layouts);
  g_test_add_func ("/step/strings", test_strings);
  g_test_add_func ("/step/instances-in-strings-and-comments",
                   test_instances_in_strings_and_comments);
  g_test_add_func ("/step/broken-faces", test_broken_faces);
  g_test_add_func ("/step/refusals", test_refusals);
  g_test_add_func ("/step/cut-off", test_cut_off);
  g_test_add_func ("/step/endless-brackets", test_endless_brackets);
  g_test_add_func ("/step/repetition", test_repetition);
  return g_test_run ();
}
