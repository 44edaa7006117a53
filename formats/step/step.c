/* The format's row, and the start of a load: from a plain file, or from the main one in a ZIP. */

#include "format.h"
#include "step/reader.h"
#include "step/writer.h"

#include <stdlib.h>
#include <string.h>

/* Small files may repeat themselves freely up to so many bytes of parsing. */
#define FREE_PARSING ((guint64) 16 << 20)

#define ROOT_MEMBER "ISO-10303.p21"

gboolean
csx_step_has_extension (const char *name)
{
  return g_strcmp0 (csx_format_from_path (name), csx_step_format.name) == 0;
}

/* macOS adds a shadow of each member. */
static gboolean
is_step_member (const char *name)
{
  return csx_step_has_extension (name) && !g_str_has_prefix (name, "__MACOSX/");
}

/* The member that the standard names, or else the first with a STEP file's name, or else the only
 * one. */
static gboolean
find_main_member (const CsxZip *zip, guint *index)
{
  if (csx_zip_find (zip, ROOT_MEMBER, index))
    return TRUE;
  for (*index = 0; *index < csx_zip_get_n_members (zip); ++*index)
    if (is_step_member (csx_zip_get_name (zip, *index)))
      return TRUE;
  *index = 0;
  return FALSE;
}

static gboolean
recognise (const CsxInput *input)
{
  guint index;

  if (!csx_is_zip (input->data, input->size))
    return csx_step_recognise (input);
  if (input->path && csx_step_has_extension (input->path))
    return TRUE;

  g_autoptr (CsxZip) zip = csx_zip_open (input->data, input->size, NULL);
  return zip && find_main_member (zip, &index);
}

static void
free_linked (gpointer data)
{
  CsxStepBuilt *built = data;

  g_clear_object (&built->node);
  g_free (built);
}

static void
load_clear (CsxStepLoad *self)
{
  g_clear_object (&self->model);
  g_clear_error (&self->fatal);
  g_clear_pointer (&self->zip, csx_zip_free);
  g_free (self->folder);
  g_hash_table_unref (self->files);
  g_hash_table_unref (self->materials);
  g_hash_table_unref (self->levels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxStepLoad, load_clear)

static CsxGroup *
read_main (CsxStepLoad *self, const CsxInput *input, const char *path, GError **error)
{
  if (path)
    g_hash_table_insert (self->files, g_strdup (path),
                         g_memdup2 (&(CsxStepBuilt){ .busy = TRUE }, sizeof (CsxStepBuilt)));
  return csx_step_read_file (self, input, path, NULL, error);
}

static CsxGroup *
read_archive (CsxStepLoad *self, const CsxInput *input, GError **error)
{
  g_auto (CsxInput) member = { 0 };
  guint index;

  if (!(self->zip = csx_zip_open (input->data, input->size, error)))
    return NULL;
  if (!find_main_member (self->zip, &index) && csx_zip_get_n_members (self->zip) != 1) {
    csx_fail (error, CSX_ERROR_FORMAT, "this ZIP archive holds no STEP file");
    return NULL;
  }
  if (!csx_zip_open_member (self->zip, index, &member, error))
    return NULL;

  const char *name = csx_zip_get_name (self->zip, index);
  CsxGroup *root = read_main (self, &member, name, error);
  if (!root)
    g_prefix_error (error, "%s: ", name);
  for (guint i = 0; root && i < csx_zip_get_n_members (self->zip); i++) {
    g_autofree char *other = csx_text_make_plain (csx_zip_get_name (self->zip, i));

    if (is_step_member (other) &&
        !g_hash_table_contains (self->files, csx_zip_get_name (self->zip, i)))
      csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0,
                      "%s is in the archive too, but is not read; unpack it first", other);
  }
  return root;
}

static CsxGroup *
read_plain (CsxStepLoad *self, const CsxInput *input, GError **error)
{
  if (!input->path || !g_file_test (input->path, G_FILE_TEST_IS_REGULAR))
    return read_main (self, input, NULL, error);

  g_autofree char *folder = g_path_get_dirname (input->path);
  g_autofree char *base = g_path_get_basename (input->path);
  self->folder = realpath (folder, NULL);

  g_autofree char *path = self->folder ? g_build_filename (self->folder, base, NULL) : NULL;
  return read_main (self, input, path, error);
}

static CsxModel *
read_step (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (CsxStepLoad) self = {
    .job = job,
    .model = csx_model_new (CSX_UNIT_NONE),
    .decoder = { .job = job },
    .budget.limit = FREE_PARSING,
    .files = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_linked),
    .materials = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                        g_object_unref),
    .levels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };
  g_autoptr (CsxGroup) root = csx_is_zip (input->data, input->size)
                                  ? read_archive (&self, input, error)
                                  : read_plain (&self, input, error);

  if (self.fatal)
    g_propagate_error (error, g_steal_pointer (&self.fatal));
  if (!root)
    return NULL;
  g_set_object (&self.model->root, root);
  return g_steal_pointer (&self.model);
}

const CsxFormat csx_step_format = {
  .name = "step",
  .title = "STEP",
  .extensions = { ".step", ".stp", ".p21", ".stpZ" },
  .recognise = recognise,
  .read = read_step,
  .write = csx_step_write_file,
};
