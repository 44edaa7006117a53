#include "files.h"

#include <stdlib.h>
#include <string.h>

const char *
scratch_with (const char *name, const char *content)
{
  g_assert_true (g_file_set_contents (scratch (name), content, -1, NULL));
  return scratch (name);
}

const char *
source_file (const char *name)
{
  return g_test_get_filename (G_TEST_DIST, name, NULL);
}

char *
read_file (const char *path)
{
  char *content = NULL;

  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  return content;
}

void
keep_as_seed (const char *text, const char *format)
{
  const char *folder = g_getenv ("CSX_FUZZ_SEEDS");
  g_autofree char *path =
      folder ? g_strdup_printf ("%s/%s/%08x", folder, format, g_str_hash (text)) : NULL;

  if (path)
    g_file_set_contents (path, text, -1, NULL);
}

CsxModel *
load_text (const char *text, CsxReport *report)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  CsxModel *model = csx_model_load_bytes (bytes, NULL, NULL, report, NULL, &error);

  g_assert_no_error (error);
  keep_as_seed (text, csx_model_get_format (model));
  return model;
}

CsxModel *
load_file (const char *path)
{
  g_autoptr (GError) error = NULL;
  CsxModel *model = csx_model_load (path, NULL, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  return model;
}

const char *
save_as (CsxModel *model, const char *name, const char *format, CsxOptions *options)
{
  g_autoptr (GError) error = NULL;

  csx_model_save (model, scratch (name), format, options, NULL, NULL, &error);
  g_assert_no_error (error);
  return scratch (name);
}

double
get_area (CsxModel *model)
{
  CsxBox bounds;
  double area, volume;

  g_assert_true (csx_model_measure (model, NULL, NULL, &bounds, &area, &volume, NULL, NULL));
  return area;
}

double
get_volume (CsxModel *model)
{
  CsxBox bounds;
  double area, volume;

  g_assert_true (csx_model_measure (model, NULL, NULL, &bounds, &area, &volume, NULL, NULL));
  return volume;
}

void
assert_bounds (CsxModel *model, CsxVec3 min, CsxVec3 max)
{
  const double slack = 1e-6 * csx_vec3_distance (min, max);
  CsxBox found;
  double area, volume;

  g_assert_true (csx_model_measure (model, NULL, NULL, &found, &area, &volume, NULL, NULL));
  if (!(csx_vec3_distance (found.min, min) + csx_vec3_distance (found.max, max) <= slack))
    g_error ("the bounds are (%g, %g, %g) to (%g, %g, %g)", found.min.x, found.min.y, found.min.z,
             found.max.x, found.max.y, found.max.z);
}

void
assert_noted (CsxReport *report, CsxNoteKind kind, const char *words)
{
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == kind &&
        strstr (csx_report_get_message (report, i), words))
      return;
  g_error ("no note of kind %d says \"%s\"", kind, words);
}

gboolean
lacks_program (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  if (!path)
    g_test_skip_printf ("needs %s", program);
  return !path;
}

void
assert_refused (const char *data, gssize size, const char *format, const char *words)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size < 0 ? strlen (data) : (gsize) size);
  g_autoptr (GError) error = NULL;

  g_assert_null (csx_model_load_bytes (bytes, format, NULL, NULL, NULL, &error));
  if (!strstr (error->message, words))
    g_error ("\"%s\" does not say \"%s\"", error->message, words);
}

typedef struct {
  guint to_skip;
  CsxLeaf found;
} Search;

static gboolean
visit (const CsxLeaf *leaf, gpointer data)
{
  Search *search = data;

  if (search->to_skip-- > 0)
    return TRUE;
  search->found = *leaf;
  return FALSE;
}

CsxLeaf
get_leaf (CsxModel *model, guint index)
{
  Search search = { .to_skip = index };

  csx_model_walk (model, visit, &search);
  return search.found;
}

static long
get_setting (const char *entity, const char *key)
{
  const char *found = strchr (entity, '|') ? strstr (entity, key) : NULL;
  return found ? strtol (found + strlen (key), NULL, 10) : 0;
}

char *
make_iges (const char *const *entities)
{
  g_autoptr (GString) parameters = g_string_new (NULL);
  GString *file = g_string_new (NULL);
  int pointer = 1, line = 1;

  g_string_printf (file, "%72sS%7d\n%-72sG%7d\n", "", 1,
                   ",,,,,,32,38,6,308,15,,1.,2,2HMM,1,1.,,1E-7;", 1);
  for (const char *const *entity = entities; *entity; entity++, pointer += 2) {
    g_autofree char *record =
        g_strconcat (strchr (*entity, '|') ? strchr (*entity, '|') + 1 : *entity, ";", NULL);
    const long type = strtol (record, NULL, 10);
    const int first = line;
    for (gsize at = 0; at < strlen (record); at += 64)
      g_string_append_printf (parameters, "%-64.64s%8dP%7d\n", record + at, pointer, line++);
    g_string_append_printf (
        file, "%8ld%8d%16s%8ld%8s%8ld%8s%08ldD%7d\n%8ld%8s%8ld%8d%8ld%32sD%7d\n", type, first, "",
        get_setting (*entity, "level="), "", get_setting (*entity, "matrix="), "",
        get_setting (*entity, "status="), pointer, type, "", get_setting (*entity, "colour="),
        line - first, get_setting (*entity, "form="), "", pointer + 1);
  }
  g_string_append_printf (file, "%sS%7dG%7dD%7dP%7d%40sT%7d\n", parameters->str, 1, 1, pointer - 1,
                          line - 1, "", 1);
  return g_string_free (file, FALSE);
}

char *
run_shell (int expected, const char *command)
{
  g_autofree char *script = g_strdup_printf (
      "S=$G_TEST_SRCDIR/samples B=$G_TEST_BUILDDIR; PATH=$B/cli:$PATH; exec 2>&1; %s", command);
  char *output = NULL;
  int status;

  g_assert_true (g_spawn_sync (scratch (""),
                               (char **) (const char *[]){ "/bin/sh", "-c", script, NULL }, NULL, 0,
                               NULL, NULL, &output, NULL, &status, NULL));
  if (status != expected << 8)
    g_error ("%s: wait status %d: %s", command, status, output);
  return output;
}

void
expect (int code, const char *command, const char *words)
{
  g_autofree char *output = run_shell (code, command);

  if (!strstr (output, words))
    g_error ("%s: no \"%s\" in: %s", command, words, output);
}
