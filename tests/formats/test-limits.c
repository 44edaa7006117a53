/* Small files that ask for much. */

#include "files.h"

#define WIRE "<wire id='n0'><circle><radius>1</radius></circle></wire>"
#define SHIFT "1 0 0 0 1 0 0 0 1 1 0 0"

/* Each level holds the one below twice. @leaf has the id n0. */
static void
write_doubling (const char *leaf, int levels, const char *transform)
{
  g_autoptr (GString) text = g_string_new ("<csx version='1'>");

  g_string_append (text, leaf);
  for (int i = 0; i < levels; i++)
    g_string_append_printf (text,
                            "<group id='n%d'><use ref='n%d'/>"
                            "<instance transform='%s'><use ref='n%d'/></instance></group>",
                            i + 1, i, transform, i);
  scratch_with ("in.csx", g_string_append (text, "</csx>")->str);
}

static void
test_instances (void)
{
  write_doubling (WIRE, 60, SHIFT);
  expect (1, "csx info in.csx", "objects, over the limit of 10000000");
  write_doubling (WIRE, 19, SHIFT);
  expect (1, "csx convert in.csx out.obj --angle 1", "vertices, over the limit of 150000000");
  expect (1, "csx convert in.csx out.glb", "nodes, over the limit of 2000000");
  expect (0, "csx convert in.csx out.igs", "1048575 curves");
  write_doubling (WIRE, 19, "2 0 0 0 2 0 0 0 2 0 0 0");
  expect (1, "csx convert in.csx out.igs", "copies, over the limit of 1000000");
}

static void
test_coordinates (void)
{
  write_doubling (WIRE, 2, "1e200 0 0 0 1e200 0 0 0 1e200 0 0 0");
  expect (1, "csx convert in.csx out.obj", "reach over the limit");
  assert_refused (TRIANGLE_OBJ "v 1e308 0 0\n", -1, NULL, "reach over the limit");
}

static void
test_gzip (void)
{
  expect (0, "yes 'v 0 0 0' | head -n 10000 | gzip | csx convert - out.csx", "");
  expect (1, "yes 'v 0 0 0' | head -n 2000000 | gzip | csx convert - out.csx",
          "limit of 100 times");
}

static void
test_xml (void)
{
  expect (1, "{ echo '<csx version=\"1\"'; seq -f 'a%g=\"\"' 30000; } | csx info -",
          "limit of 1000 attributes");
  expect (1, "{ echo '<csx version=\"1\">'; yes '<group>' | head -n 400; } | csx info -",
          "deeper than the limit");
}

static void
test_notes (void)
{
  g_autoptr (GString) text = g_string_new (TRIANGLE_OBJ);
  g_autoptr (CsxReport) report = csx_report_new ();

  for (int i = 0; i < 5000; i++)
    g_string_append_printf (text, "f 1 2\nmtllib %d.mtl\n", i);
  g_object_unref (load_text (text->str, report));
  /* The libraries up to the limit, one note on the rest, and one on the short elements. */
  g_assert_cmpuint (csx_report_get_n_notes (report), ==, 1002);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/limits/instances", test_instances);
  g_test_add_func ("/limits/coordinates", test_coordinates);
  g_test_add_func ("/limits/gzip", test_gzip);
  g_test_add_func ("/limits/xml", test_xml);
  g_test_add_func ("/limits/notes", test_notes);
  return g_test_run ();
}
