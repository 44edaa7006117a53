#include "files.h"

#include <string.h>

#define FACET                                                                                      \
  "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 3 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
#define HEADER_SIZE 84
#define FACET_SIZE 50

static CsxModel *
load_data (const char *data, gsize size, CsxReport *report)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  CsxModel *model = csx_model_load_bytes (bytes, "stl", NULL, report, NULL, &error);

  g_assert_no_error (error);
  return model;
}

static void
test_text (void)
{
  /* A tilde stands for a zero byte. */
  static const char *const changes[][2] = {
    { "\n", " " },
    { "\n", "\r" },
    { "\n", " \r\n\n\t" },
    { "vertex", "VERTEX" },
    { " lid\n", " lid~~\n" },
    { "solid a", "\1\2~\nsolid a" },
    { "endsolid", "\xff"
                  "endsolid" },
    { "endfacet\n", "endfacet\n~\x1a" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++) {
    g_autoptr (GString) text = g_string_new ("solid a solid lid\n" FACET "endsolid\n");
    g_assert_cmpuint (g_string_replace (text, changes[i][0], changes[i][1], 0), >, 0);
    g_strdelimit (text->str, "~", '\0');

    g_autoptr (CsxModel) model = load_data (text->str, text->len, NULL);
    assert_near (get_area (model), 1.5, 1e-12);
    g_assert_cmpstr (get_leaf (model, 0).name, ==, "a solid lid");
  }
}

static void
test_damaged_text (void)
{
  assert_refused ("solid\nvertex 0 \xad"
                  "1 0\n",
                  -1, NULL, "line 2: a vertex needs three");
  assert_refused ("solid\r\rvertex 0,5 1 0\r", -1, NULL, "line 3: a vertex needs three");
  assert_refused ("solid\nvertex 0 0 0\nendloop\n", -1, NULL, "line 3: a facet needs three");
  assert_refused ("solid\n" FACET, -1, NULL, "cut off");
}

static void
test_binary_count (void)
{
  g_autoptr (CsxModel) square = load_text (TRIANGLE_OBJ "v 1 1 0\nf 2 4 3\n", NULL);
  g_autofree char *file = read_file (save_as (square, "m.stl", NULL, NULL));
  g_autoptr (CsxReport) report = csx_report_new ();
  char padded[HEADER_SIZE + 3 * FACET_SIZE] = { 0 };
  const gsize size = HEADER_SIZE + 2 * FACET_SIZE;

  memcpy (padded, file, size);
  g_autoptr (CsxModel) whole = load_data (padded, sizeof padded, report);
  assert_near (get_area (whole), 1, 1e-12);
  g_assert_cmpuint (csx_report_get_n_notes (report), ==, 0);
  assert_refused (file, (gssize) size - 1, "stl", "cut off");

  file[HEADER_SIZE - 4] = 1;
  g_autoptr (CsxModel) miscounted = load_data (file, size, report);
  assert_near (get_area (miscounted), 1, 1e-12);
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_REPAIRED), ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stl/text", test_text);
  g_test_add_func ("/stl/damaged-text", test_damaged_text);
  g_test_add_func ("/stl/binary-count", test_binary_count);
  return g_test_run ();
}
