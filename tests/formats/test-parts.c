/* Choosing parts by name, and splitting an assembly. */

#include "files.h"

#define AT(x) " transform='1 0 0 0 1 0 0 0 1 " #x " 0 0'"

/* A plate, two units of a bolt and a nut, and one more nut. Each has a volume of 1. */
static const char assembly[] =
    "<csx version='1' unit='mm'>" TETRAHEDRON_XML ("name='plate'") "<instance name='left'" AT (
        10) "><group id='unit' name='fastener'>"
            "<instance>" TETRAHEDRON_XML (
                "name='bolt[M6]'") "</instance>"
                                   "<instance" AT (2) ">" TETRAHEDRON_XML (
                                       "id='nut' name='nut'") "</instance></group></instance>"
                                                              "<instance name='right'" AT (
                                                                  20) "><use "
                                                                      "ref='unit'/></instance>"
                                                                      "<instance" AT (
                                                                          30) "><use "
                                                                              "ref='nut'/></"
                                                                              "instance></csx>";

static void
assert_chosen (const char *const *only, const char *const *exclude, double volume, double first,
               double last)
{
  g_autoptr (CsxModel) model = load_text (assembly, NULL);
  g_autoptr (CsxModel) chosen = csx_model_select (model, only, exclude, NULL);

  assert_near (get_volume (chosen), volume, 1e-12);
  assert_bounds (chosen, csx_vec3 (first, 0, 0), csx_vec3 (last + 1, 2, 3));
  assert_near (get_volume (model), 6, 1e-12);
}

#define NAMES(...) ((const char *const[]){ __VA_ARGS__, NULL })

static void
test_select (void)
{
  assert_chosen (NAMES ("nut"), NULL, 3, 12, 30);
  assert_chosen (NAMES ("bolt[M6]", "pl?t*"), NULL, 3, 0, 20);
  assert_chosen (NAMES ("fastener"), NAMES ("left"), 2, 20, 22);
  assert_chosen (NULL, NAMES ("[n-p]*"), 2, 10, 20);
}

static void
test_commands (void)
{
  scratch_with ("in.csx", assembly);
  expect (0, "csx info in.csx --only nut --json", "\"meshes\": 3");
  expect (0, "csx convert in.csx m.stl --exclude nut --exclude plate", "8 triangles");
  expect (1, "csx check in.csx --only Nutt",
          "no name matches \"Nutt\"; the nearest names are \"nut\"");
  expect (1, "csx convert in.csx n.stl --only nut --exclude nut", "leaves nothing");
  expect (2, "csx convert in.csx n.stl --split", "--output-dir");
  expect (0, "csx convert $S/bracket.csx m.obj --only 'near side' && grep '^g' m.obj | xargs",
          "g near side\n");
}

static void
test_unwanted_parts_are_not_meshed (void)
{
  scratch_with ("in.csx", "<csx version='1'><face "
                          "name='ball'><sphere><radius>9</radius></sphere></face>" TETRAHEDRON_XML (
                              "") "</csx>");
  expect (1, "csx convert in.csx m.stl --max-triangles 10", "limit");
  expect (0, "csx convert in.csx m.stl --max-triangles 10 --exclude ball", "4 triangles");
}

static void
test_split (void)
{
  scratch_with ("in.csx", assembly);
  expect (0, "csx convert -q in.csx --split -o out --to stl && ls out | xargs",
          "bolt[M6].stl nut.stl plate.stl\n");

  g_autoptr (CsxModel) nut = load_file (scratch ("out/nut.stl"));
  assert_bounds (nut, csx_vec3 (0, 0, 0), csx_vec3 (1, 2, 3));

  /* IGES faces declare no solids. */
  expect (0,
          "csx convert $S/bearing.igs --split -o loose --to stl 2>&1 | grep -c '(closed)'; ls "
          "loose | xargs",
          "3\nball 1.stl inner ring.stl outer ring.stl\n");
}

static void
test_mirror_image_is_another_part (void)
{
  g_autoptr (CsxModel) model = load_text (
      "<csx version='1'><instance>" TETRAHEDRON_XML (
          "id='a'") "</instance>"
                    "<instance transform='.6 .8 0 -.8 .6 0 0 0 1 5 0 0'><use ref='a'/></instance>"
                    "<instance transform='1 0 0 0 -1 0 0 0 1 9 0 0'><use "
                    "ref='a'/></instance></csx>",
      NULL);
  g_autoptr (GPtrArray) parts = csx_model_split (model, NULL);

  g_assert_cmpuint (parts->len, ==, 2);
  assert_bounds (parts->pdata[1], csx_vec3 (-1, 0, 0), csx_vec3 (0, 2, 3));
}

static void
test_file_names (void)
{
  scratch_with ("in.csx",
                "<csx version='1'>" TETRAHEDRON_XML ("name='../up'") TETRAHEDRON_XML ("name='a/b'")
                    TETRAHEDRON_XML ("name='A:b'") TETRAHEDRON_XML ("name='-x'")
                        TETRAHEDRON_XML ("name='con'") TETRAHEDRON_XML ("name='in'") "</csx>");
  expect (0,
          "cp in.csx kept; csx convert -q in.csx --split -o . --to csx && cmp in.csx kept && "
          "LC_ALL=C ls -A | xargs",
          "A_b-2.csx _._up.csx _con.csx _x.csx a_b.csx in-2.csx in.csx kept\n");
}

static void
test_text_stl (void)
{
  scratch_with ("in.csx", assembly);
  expect (0, "csx convert -q in.csx m.stl --to stl-text && grep ^solid m.stl | cut -c7- | xargs",
          "plate bolt[M6] nut bolt[M6] nut nut\n");

  g_autoptr (CsxModel) copy = load_file (scratch ("m.stl"));
  assert_near (get_volume (copy), 6, 1e-12);
  assert_bounds (copy, csx_vec3 (0, 0, 0), csx_vec3 (31, 2, 3));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/parts/select", test_select);
  g_test_add_func ("/parts/commands", test_commands);
  g_test_add_func ("/parts/unwanted-parts-are-not-meshed", test_unwanted_parts_are_not_meshed);
  g_test_add_func ("/parts/split", test_split);
  g_test_add_func ("/parts/mirror-image-is-another-part", test_mirror_image_is_another_part);
  g_test_add_func ("/parts/file-names", test_file_names);
  g_test_add_func ("/parts/text-stl", test_text_stl);
  return g_test_run ();
}
