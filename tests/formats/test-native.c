/* The .csx format as one writes it by hand. */

#include "files.h"
#include "model/kinds.h"

#include <string.h>

#define CIRCLE "<circle><radius>1</radius></circle>"
#define POSITIONS "<positions>0 0 0 1 0 0 0 1 0</positions>"
#define PLANE "<plane><domain>0 1 0 1</domain></plane>"

static void
test_nothing_is_passed_over (void)
{
  static const char *const cases[][2] = {
    { "<mesh>" POSITIONS POSITIONS "</mesh>", "<positions>: <mesh> may hold only one" },
    { "<mesh>" POSITIONS "<point/></mesh>", "<mesh>: it cannot hold nodes" },
    { "<mesh>" POSITIONS "<polygons>0 1 2</polygons></mesh>", "must stand in <positions>" },
    { "<point id='a'/><use ref='a'><point/></use>", "<use>: it cannot hold nodes" },
    { "<point>1 2 3</point>", "<point>: it cannot hold numbers" },
    { "<point at='1-2 3'/>", "3 finite numbers" },
    { "<point level='1.5'/>", "whole number" },
    { "<point hidden='true false'/>", "true or false" },
    { "<material color='1 0 0'/>", "it takes: id name colour opacity" },
    { "<csx/>", "does not belong" },
    { CIRCLE, "a curve must stand in a <wire>" },
    { "<wire><circle><r>1</r></circle></wire>", "<radius> <domain> <frame>" },
    { "<wire><circle><radius>1" CIRCLE "</radius></circle></wire>", "<radius>: it cannot hold" },
    { "<face>" PLANE "<loop role='hole'><trim><uv>" CIRCLE "</uv><uv>" CIRCLE
      "</uv></trim></loop></face>",
      "<trim> may hold only one" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strconcat ("<csx version='1'>", cases[i][0], "</csx>", NULL);
    assert_refused (text, -1, NULL, cases[i][1]);
  }
}

/* Two washers. */
static void
test_example (void)
{
  g_autofree char *page = read_file (source_file ("docs/native-format.md"));
  char *example = strstr (page, "<csx version");

  *strstr (example, "```") = '\0';
  g_autoptr (CsxModel) model = load_text (example, NULL);
  assert_near (get_area (model), 2 * (400 - 16 * G_PI), 0.01);
}

static void
test_kinds_are_listed (void)
{
  g_autofree char *page = read_file (source_file ("docs/native-format.md"));

  for (const CsxKind *const *kind = csx_kinds; *kind; kind++) {
    g_autoptr (GString) row = g_string_new (NULL);
    g_string_printf (row, "| `%s` |", (*kind)->name);
    for (const CsxField *field = (*kind)->fields; field->name; field++) {
      g_string_append_printf (row, field->flags & CSX_FIELD_OPTIONAL ? " [%s]" : " %s",
                              field->name);
      /* The reader could not tell such a field from geometry. */
      g_assert_null (csx_kind_find (field->name));
    }
    if (!strstr (page, g_string_append (row, " |")->str))
      g_error ("docs/native-format.md lacks the row %s", row->str);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/native/nothing-is-passed-over", test_nothing_is_passed_over);
  g_test_add_func ("/native/example", test_example);
  g_test_add_func ("/native/kinds-are-listed", test_kinds_are_listed);
  return g_test_run ();
}
