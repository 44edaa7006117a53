/* Point files as people save them, and the messages for faulty ones. */

#include "../geometry/checks.h"

static CsxPointSet *
load (const char *text, gsize size, const char *columns, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, size);
  return csx_point_set_load_bytes (bytes, 3, columns, error);
}

static void
assert_reads (const char *text, gsize size, const char *columns)
{
  static const CsxVec3 expected[] = { { 1.5, 2, -3.25 }, { 4, 5.5, 6 } };
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxPointSet) set = load (text, size, columns, &error);
  g_assert_no_error (error);

  gsize count;
  const CsxVec3 *points = csx_point_set_get_points (set, &count);
  g_assert_cmpmem (points, count * sizeof *points, expected, sizeof expected);
}

static const char *const spellings[][2] = {
  { "1.5,2,-3.25\n4,5.5,6" },
  { "1.5, 2, -3.25\r4, 5.5, 6\r" },
  { "\xef\xbb\xbfX;Y;Z\r\n1,5;2;-3,25\r\n;;\r\n4;5,5;6\r\n" },
  { "Site 12 of 2020\n\n  1,5   2  -3,25\n  4\t5,5  6e0\n" },
  { "# x (m) y (m) z (m)\n1.5 2 -3.25\n# between\n4 5.5 6\n" },
  { "Title\tof 7\nid\tZ [m]\tnote\tY\tX\n1\t−3.25\t\t2\t1.5\n2\t6\told oak\t5.5\t+4\n" },
  { "\"note\",\"x\",\"y\",\"z\"\n\"a, \"\"b\"\"\nc\",\"1,5\",2,\"-3,25\"\n,4,\"5,5\",6\n" },
  { "Northing,Easting,Elevation,Code\n2,1.5,-3.25,7\n5.5,4,6,7\n" },
  { "x,y,z\nm,m,ft\n1.5,2,-3.25\n#7,8,9\n4,5.5,6\n" },
  { "y,x,rain\n2,1.5,-3.25\n5.5,4,6\n" },
  { "P1,1.5,2,-3.25,kerb\nP2,4,5.5,6\n" },
  { "x,b,a,c\n9,2,1.5,-3.25\n9,5.5,4,6\n", "A,b, c" },
  { "1 2 1.5 -3.25\n2 5.5 4 6\n", "3,2,4" },
};

static void
test_spellings (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    assert_reads (spellings[i][0], strlen (spellings[i][0]), spellings[i][1]);

  gsize size;
  g_autofree char *wide = g_convert (spellings[5][0], -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  assert_reads (wide, size, NULL);
}

static void
test_messages (void)
{
  static const char *const cases[][2] = {
    { "", "no line holds" },
    { "x,y,z\n", "no points follow" },
    { "x,y,z\n0,0,1\n\n1,0,n/a\n", "line 4: z is \"n/a\"" },
    { "x,y,z\n0,0,1\n#DIV/0!,0,1\n", "line 3: x is \"#DIV/0!\"" },
    { "x,y,z\n#N/A,0,1\n", "line 2: x is" },
    { "0,0,oops\n1,0,1\n0,1,1\n1,1,1\n", "line 1: z is \"oops\"" },
    { "0,0,1\n1,0,1e999\n", "line 2: z is" },
    { "x,y,z\r\n0,0,1\r\n1,,2\r\n", "line 3: y is missing" },
    { "x,y,z\n0,5,0,1\n", "line 2 has 4 columns, not 3" },
    { "0,5;0;1\n1.234;0;1\n", "line 2: x is \"1.234\", which conflicts" },
    { "1,0,0,1\n2,1,0,1\n", "line 1: 4 columns hold numbers" },
    { "x,y,z\n0,0,1\n1,0,1\n", "three points or more" },
    { "x,y,z\n0,0,1\n1,0,1\n0,1,1\n1,0,2\n", "line 5: (1, 0) has the height 2, but 1 at line 3" },
    { "x,y,z\n0.1,0.3,1\n0.2,0.6,5\n0.3,0.9,1\n", "lines 2 to 4: the points are collinear" },
    { "1,1,1\n1,1,1\n1,1,1\n", "collinear" },
    { "0,0,1\n1,0,1\n0,1e200,1\n", "line 3: coordinates must be" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (CsxPointSet) set = load (cases[i][0], strlen (cases[i][0]), NULL, &error);
    if (set)
      g_assert_null (csx_interpolant_new (set, NULL, NULL, NULL, &error));
    if (!strstr (error->message, cases[i][1]))
      g_test_fail_printf ("expected \"%s\", not \"%s\"", cases[i][1], error->message);
  }
}

static void
test_repeats_merge (void)
{
  const char *text = "0,0,1\n0.3,0,2\n0,1,3\n0.30000000000000004,0,2\n0,0,1\n";
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxPointSet) set = load (text, strlen (text), NULL, NULL);
  g_autoptr (CsxParamSurface) surface = csx_interpolant_new (set, NULL, report, NULL, NULL);
  g_assert_cmpfloat (csx_report_get_value (report, 0), ==, 2);
  assert_near (csx_surface_point (surface, csx_vec2 (0.1, 0.25)).z, 1 + 1.0 / 3 + 0.5, 1e-12);
}

/* A damaged file gives a surface or an error. */
static void
test_damage (void)
{
  static const char alphabet[] = "0123456789,;.\t\n\r \"#-e(\xff";
  const char *whole = "t\nx,y,z\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n0.5,0.5,\"7\"\n0.2,0.9,1\n";
  for (guint trial = 0; trial < 3000; trial++) {
    g_autofree char *text = g_strdup (whole);
    const CsxInterval places = { 0, (double) strlen (whole) };
    for (guint i = 0; i <= trial % 4; i++)
      text[(gsize) random_in (places)] =
          alphabet[(gsize) random_in (csx_interval (0, sizeof alphabet))];

    g_autoptr (GError) error = NULL;
    g_autoptr (CsxPointSet) set =
        load (text, trial % 5 ? strlen (whole) : (gsize) random_in (places), NULL, &error);
    g_autoptr (CsxParamSurface) surface =
        set ? csx_interpolant_new (set, NULL, NULL, NULL, &error) : NULL;
    g_assert_true (surface ? csx_vec3_is_finite (csx_surface_point (surface, csx_vec2 (0.3, 0.4)))
                           : error != NULL);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/points/spellings", test_spellings);
  g_test_add_func ("/points/messages", test_messages);
  g_test_add_func ("/points/repeats-merge", test_repeats_merge);
  g_test_add_func ("/points/damage", test_damage);
  return g_test_run ();
}
