/* Files as people really have them, and bad ones. */

#include "files.h"

#include <string.h>

static char *
make_named_line (const char *hollerith)
{
  g_autofree char *name = g_strconcat ("form=15|406,1,", hollerith, ",0,0", NULL);
  return make_iges (IGES (name, "110,0,0,0,1,2,3,0,1,1"));
}

static void
assert_name (const char *data, gsize size, const char *name)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxModel) model = csx_model_load_bytes (bytes, NULL, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpint (csx_model_get_unit (model), ==, CSX_UNIT_MILLIMETRE);
  g_assert_cmpstr (get_leaf (model, 0).name, ==, name);
}

static void
test_line_ends (void)
{
  static const char *const changes[][2] = {
    { "\n", "\r\n" },   { "\n", "\r" },         { "\n", "" },
    { "\n", "   \n" },  { "\n", "\n\n" },       { "\n     ", "\n" },
    { ";      ", ";" }, { ";     ", "; note" }, { "T      1\n", "T      1\x1a" }
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++) {
    g_autofree char *clean = make_named_line ("3Hrod");
    g_autoptr (GString) text = g_string_new (clean);
    g_assert_cmpuint (g_string_replace (text, changes[i][0], changes[i][1], 0), >, 0);
    assert_name (text->str, text->len, "rod");
  }
}

static void
test_names (void)
{
  static const char *const names[][2] = { { "5Hcafé", "café" },
                                          { "4Hcafé", "café" },
                                          { "4Hcaf\xe9", "café" },
                                          { "5Hcaf\xe9", "café" },
                                          { "4H\x95\x94\x95\x69", "部品" },
                                          { "3Ha\x1b"
                                            "b",
                                            "a b" } };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *text = make_named_line (names[i][0]);
    assert_name (text, strlen (text), names[i][1]);
  }
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32" };
  g_autofree char *text = make_named_line ("4Hcafé");
  g_autoptr (GZlibCompressor) zlib = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  char packed[1024];
  gsize size, taken;

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++) {
    g_autofree char *wide = g_convert (text, -1, encodings[i], "UTF-8", NULL, &size, NULL);
    assert_name (wide, size, "café");
  }
  g_converter_convert (G_CONVERTER (zlib), text, strlen (text), packed, sizeof packed,
                       G_CONVERTER_INPUT_AT_END, &taken, &size, NULL);
  assert_name (packed, size, "café");
  assert_refused (packed, (gssize) size / 2, NULL, "gzip");
}

static void
assert_iges_refused (const char *const *entities, const char *words)
{
  g_autofree char *text = make_iges (entities);
  assert_refused (text, -1, NULL, words);
}

static void
test_refusals (void)
{
  g_autofree char *text = make_named_line ("3Hrod");

  assert_refused (" \n", -1, NULL, "empty");
  assert_refused ("ISO-10303-21;\nHEADER;", -1, NULL, "cut off");
  assert_refused ("hello", -1, "iges", "not an IGES file");
  assert_refused (text, (gssize) strlen (text) - 150, NULL, "cut off");
  assert_refused (text, 300, NULL, "cut off");
  assert_refused ("solid a\nvertex 0 0 0\n", -1, NULL, "cut off");
  assert_iges_refused (IGES ("126,2000000000,3,0,0,1,0"), "needs");
  assert_iges_refused (IGES ("126,99,40,0,0,1,0"), "limit");
  assert_iges_refused (IGES ("102,2000000000,1"), "count");
  assert_iges_refused (IGES ("102,1,1"), "contains itself");
  assert_iges_refused (IGES ("matrix=1|124,1,0,0,0,0,1,0,0,0,0,1,0", "matrix=1|110,0,0,0,1,0,0"),
                       "cycle");
  assert_iges_refused (IGES ("184,1,1,0"), "contains itself");
  assert_iges_refused (IGES ("430,3", "158,1,0,0,0"), "not to a solid with faces");
  assert_iges_refused (IGES ("110,0,0,0,nan,0,0"), "finite");
  assert_refused ("<?xml version='1.0' encoding='Shift_JIS'?><csx version='1' name='\x81 '/>", -1,
                  NULL, "encoding");
  assert_refused ("<csx version='3'><new/></csx>", -1, NULL, "newer");
  assert_refused ("<!DOCTYPE csx [<!ENTITY a 'b'>]><csx version='1'/>", -1, NULL, "DOCTYPE");
  assert_refused ("<csx version='1'>\n<wire>\n<use ref='a'/></wire></csx>", -1, NULL, "line 3");
  assert_refused ("<csx version='1'>\n<point at='1 2'/></csx>", -1, NULL, "line 2");
  assert_refused ("<csx version='1'><group>", -1, NULL, "cut off");
}

/* Whatever happens to a byte, the result is a model or an error. */
static void
test_damage (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autofree char *clean = read_file (source_file (name));

  for (int round = 0; round < 300; round++) {
    g_autofree char *text = g_strdup (clean);
    g_autoptr (GError) error = NULL;
    const int size = (int) strlen (clean);
    for (int i = 0; i < 4; i++)
      text[g_rand_int_range (random, 0, size)] = "0139-,;.EH \n"[g_rand_int_range (random, 0, 12)];
    g_autoptr (GBytes) bytes =
        g_bytes_new (text, (gsize) (round % 8 ? size : g_rand_int_range (random, 1, size)));
    g_autoptr (CsxModel) model = csx_model_load_bytes (bytes, NULL, NULL, NULL, NULL, &error);
    g_assert_true ((model == NULL) != (error == NULL));
  }
}

static void
test_legacy_encodings (void)
{
  static const char *const names[][2] = { { "GBK", "零件" },
                                          { "CP949", "부품" },
                                          { "CP1251", "деталь" } };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *name = g_convert (names[i][1], -1, names[i][0], "UTF-8", NULL, NULL, NULL);
    g_autofree char *hollerith = g_strdup_printf ("%zuH%s", strlen (name), name);
    g_autofree char *iges = make_named_line (hollerith);
    g_autofree char *obj = g_strdup_printf ("o %s\n" TRIANGLE_OBJ, name);
    g_autofree char *stl =
        g_strdup_printf ("solid %s\nvertex 0 0 0 vertex 1 0 0 vertex 0 1 0 endloop endsolid", name);
    g_autofree char *command = g_strconcat ("csx info part --encoding ", names[i][0], NULL);
    for (const char *const *text = (const char *[]){ iges, obj, stl, NULL }; *text; text++) {
      scratch_with ("part", *text);
      expect (0, "csx convert part out.csx", "give their --encoding");

      g_autofree char *output = run_shell (0, command);
      g_assert_nonnull (strstr (output, names[i][1]));
      g_assert_null (strstr (output, "repaired"));
    }
  }
  expect (2, "csx info part --encoding runes", "is no encoding");
}

/* Without the first of these lines, the fields of the second would pass for others. */
static void
test_damaged_global_section (void)
{
  g_autofree char *clean = make_named_line ("3Hrod");
  g_autoptr (GString) text = g_string_new (clean);

  g_assert_cmpuint (g_string_replace (text, "G      1\n", "G     1?\n,,G      2\n", 1), ==, 1);
  assert_refused (text->str, -1, NULL, "line 2 has no section letter");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/input/line-ends", test_line_ends);
  g_test_add_func ("/input/names", test_names);
  g_test_add_func ("/input/encodings", test_encodings);
  g_test_add_func ("/input/refusals", test_refusals);
  g_test_add_data_func ("/input/damage/iges", "samples/hull.igs", test_damage);
  g_test_add_data_func ("/input/damage/csx", "samples/hull.csx", test_damage);
  g_test_add_func ("/input/legacy-encodings", test_legacy_encodings);
  g_test_add_func ("/input/damaged-global-section", test_damaged_global_section);
  return g_test_run ();
}
