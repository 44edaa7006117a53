#include "../formats/files.h"

/* A line that leaves the list breaks programs. One that joins it is promised from then on. */
static void
test_exported_symbols (void)
{
  expect (0,
          "nm -D --defined-only $B/libcsx.so | awk '$2 == \"T\" { print $3 }' | LC_ALL=C sort | "
          "diff $G_TEST_SRCDIR/tests/install/symbols.txt -",
          "");
}

/* A file gets the oldest version that holds it, so one that opens whole is written back as it was.
 */
static void
test_stored_files (void)
{
  expect (0,
          "for old in $G_TEST_SRCDIR/tests/install/version-*/*.csx; do csx convert $old new.csx && "
          "cmp $old new.csx || exit; done",
          "faces");
}

static void
test_stored_files_have_every_kind (void)
{
  expect (0,
          "for kind in $(sed -n 's/.*<xs:element name=\"\\([^\"]*\\)\".*/\\1/p' $B/tools/csx.xsd | "
          "grep -v ^any-); do grep -q \"<$kind[ />]\" $G_TEST_SRCDIR/tests/install/version-*/*.csx "
          "|| lacking=\"$lacking $kind\"; done; echo \"lacking:$lacking.\"",
          "lacking:.");
}

/* Runs the lines of a page's shell listings that use the command, in their order. */
static void
test_page (gconstpointer page)
{
  g_autofree char *script =
      g_strdup_printf ("cp -r $S . && sed -n '/^```sh/,/^```$/p' %s | sed -e ':a; /\\\\$/ { N; "
                       "s/\\\\\\n//; ba }' -e 's|^./dev csx|csx|' | grep -E '^(csx|parallel) ' | "
                       "grep -v -e --sshlogin > page.sh; sh -e page.sh",
                       (const char *) page);
  expect (0, script, "");
}

static void
add_page (const char *folder, const char *name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, folder, name, NULL);
  g_autofree char *text = g_str_has_suffix (name, ".md") ? read_file (path) : NULL;
  g_autofree char *title = g_strconcat ("/docs/", name, NULL);

  if (text && g_regex_match_simple ("^(./dev )?csx ", text, G_REGEX_MULTILINE, 0) &&
      strstr (text, "```sh"))
    g_test_add_data_func_full (title, g_shell_quote (path), test_page, g_free);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/promises/exported-symbols", test_exported_symbols);
  g_test_add_func ("/promises/stored-files", test_stored_files);
  g_test_add_func ("/promises/stored-files-have-every-kind", test_stored_files_have_every_kind);

  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "docs", NULL);
  g_autoptr (GDir) docs = g_dir_open (folder, 0, NULL);
  add_page (".", "README.md");
  for (const char *name; (name = g_dir_read_name (docs));)
    add_page ("docs", name);
  return g_test_run ();
}
