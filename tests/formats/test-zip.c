/* ZIP archives, against Info-ZIP's programs. */

#include "files.h"
#include "io/zip.h"

#include <string.h>

static void
make_lines (gsize index, GString *buffer, gconstpointer data)
{
  for (gsize i = 1; i <= 1000; i++)
    g_string_append_printf (buffer, "%zu\n", 1000 * index + i);
}

static void
write_archive (const char *name, guint threads)
{
  g_autoptr (CsxOutput) output = csx_output_open (scratch (name), NULL);
  g_autoptr (CsxZipWriter) writer = csx_zip_writer_new ();
  CsxCrew *crew = csx_crew_new (threads);

  csx_zip_writer_add (writer, "folder/short", "text", 4);
  csx_zip_writer_add_blocks (writer, "empty", 0, crew, make_lines, NULL);
  csx_zip_writer_add_blocks (writer, "long", 50, crew, make_lines, NULL);
  g_assert_true (csx_zip_writer_finish (writer, output, NULL));
  g_assert_true (csx_output_commit (output, NULL));
  csx_crew_free (crew);
}

static void
test_write (void)
{
  write_archive ("a.zip", 1);
  write_archive ("b.zip", 3);
  expect (0,
          "cmp a.zip b.zip && unzip -q a.zip && seq 50000 | cmp - long && cat empty folder/short",
          "text");
  expect (0, "unzip -Z -T a.zip long", "19800101.000000");
}

/* The content of a member, or else the error. */
static char *
read_member (const char *archive, const char *name)
{
  g_auto (CsxInput) file = { 0 }, member = { 0 };
  g_autoptr (GError) error = NULL;
  guint index;

  g_assert_true (csx_input_open (&file, scratch (archive), NULL));
  g_assert_true (csx_is_zip (file.data, file.size));

  g_autoptr (CsxZip) zip = csx_zip_open (file.data, file.size, &error);
  if (zip && !csx_zip_find (zip, name, &index))
    return g_strdup ("missing");
  if (zip && csx_zip_open_member (zip, index, &member, &error))
    return g_strndup (member.data, member.size);
  return g_strdup (error->message);
}

static void
assert_read (const char *command, const char *name, const char *words)
{
  expect (0, "rm -f in.zip; mkdir -p Dir; echo hello > Dir/a", "");
  expect (0, command, "");

  g_autofree char *text = read_member ("in.zip", name);
  if (!strstr (text, words))
    g_error ("%s: no \"%s\" in: %s", command, words, text);
}

static void
test_read (void)
{
  assert_read ("zip -r0 in.zip Dir", "/dir/A", "hello\n");
  assert_read ("zip -fz in.zip Dir/a", "Dir/a", "hello\n");
  assert_read ("seq 9999 | zip -q | cat > in.zip", "-", "\n9998\n9999\n");
  assert_read ("zip in.zip Dir/a", "a", "missing");
}

static void
test_refusals (void)
{
  assert_read ("zip -0 - Dir/a | head -c 60 > in.zip", "Dir/a", "cut off");
  assert_read ("zip -0 in.zip Dir/a; sed -i s/hello/jello/ in.zip", "Dir/a",
               "Dir/a: it is damaged");
  assert_read ("zip -P word in.zip Dir/a", "Dir/a", "password");
  assert_read ("yes | head -c 20000000 | zip in.zip -", "-", "limit of 100 times");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/zip/write", test_write);
  g_test_add_func ("/zip/read", test_read);
  g_test_add_func ("/zip/refusals", test_refusals);
  return g_test_run ();
}
