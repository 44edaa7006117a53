/* Products whose shape is in another file. Only regular files in the main file's folder or below it
 * are opened, or the members of its archive. Each is read once. */

#include "step/reader.h"

#include <stdlib.h>
#include <string.h>

/* The name that an assignment gives a document, or else its own id. */
static char *
read_file_name (CsxStepReader *self, CsxStepId document)
{
  const CsxStepType type = csx_step_type (self->parser, document);
  const CsxStepLink *location = csx_step_first_link (self, CSX_STEP_LOCATIONS_OF, document);
  const CsxStepId sources[] = { location ? location->value : 0, document };
  char *name = NULL;

  if (type != CSX_STEP_DOCUMENT && type != CSX_STEP_DOCUMENT_FILE)
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (sources) && !name; i++)
    if (sources[i]) {
      CsxStepRecord record = csx_step_open (self->parser, sources[i], "DOCUMENT");
      name = csx_step_string (&record, &self->worker.decoder);
    }
  /* A plain document may be a drawing or a specification. */
  if (name && type == CSX_STEP_DOCUMENT && !csx_step_has_extension (name))
    g_clear_pointer (&name, g_free);
  return name ? g_strdelimit (name, "\\", '/') : NULL;
}

/* The real path, with no links in it, of a file that may be read; or NULL. */
static char *
find_in_folder (const CsxStepLoad *load, const char *folder, const char *name)
{
  g_autofree char *path = g_canonicalize_filename (name, folder);
  g_autofree char *inside = g_build_filename (load->folder, G_DIR_SEPARATOR_S, NULL);
  g_autofree char *real = g_str_has_prefix (path, inside) ? realpath (path, NULL) : NULL;

  return real && g_str_has_prefix (real, inside) && g_file_test (real, G_FILE_TEST_IS_REGULAR)
             ? g_steal_pointer (&real)
             : NULL;
}

/* Files made on Windows may name each other in another letter case. */
static char *
find_in_any_case (const CsxStepLoad *load, const char *folder, const char *name)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  g_autofree char *best = NULL;

  for (const char *entry; listing && (entry = g_dir_read_name (listing));)
    if (g_ascii_strcasecmp (entry, name) == 0 && (!best || strcmp (entry, best) < 0)) {
      g_free (best);
      best = g_strdup (entry);
    }
  return best ? find_in_folder (load, folder, best) : NULL;
}

static char *
find_in_archive (const CsxStepLoad *load, const char *folder, const char *name)
{
  g_autofree char *top = g_build_filename ("/", folder, NULL);
  g_autofree char *path = g_canonicalize_filename (name, top);
  guint index;

  return csx_zip_find (load->zip, path, &index) ? g_strdup (csx_zip_get_name (load->zip, index))
                                                : NULL;
}

/* The name may be a path on another machine, of which only the last part holds. */
static char *
find_file (const CsxStepReader *self, const char *name)
{
  const CsxStepLoad *load = self->load;

  if (!load->zip && !load->folder)
    return NULL;

  g_autofree char *folder = g_path_get_dirname (self->path), *base = g_path_get_basename (name);
  char *(*find) (const CsxStepLoad *, const char *, const char *) =
      load->zip ? find_in_archive : find_in_folder;
  char *path = find (load, folder, name);
  path = path ? path : find (load, folder, base);
  return path || load->zip ? path : find_in_any_case (load, folder, base);
}

/* A file that is damaged is lost like one that is missing, but a cycle or a limit ends the load. */
static CsxGroup *
read_linked (CsxStepReader *self, const char *path, const char *name)
{
  CsxStepLoad *load = self->load;
  g_auto (CsxInput) input = { 0 };
  g_autoptr (GError) error = NULL;
  CsxGroup *root = NULL;
  guint index;

  if (load->zip ? csx_zip_find (load->zip, path, &index) &&
                      csx_zip_open_member (load->zip, index, &input, &error)
                : csx_input_open_regular (&input, path, &error))
    root = csx_step_read_file (load, &input, path, name, &error);
  if (error)
    csx_step_note (self, CSX_NOTE_LOST, 0, "%s: %s", name, error->message);
  else if (root && root->children->len == 0)
    csx_step_note (self, CSX_NOTE_LOST, 0, "%s: the file holds no geometry", name);
  return root;
}

static CsxNode *
get_linked (CsxStepReader *self, CsxStepId document, const char *name)
{
  g_autofree char *path = find_file (self, name);
  guint outer;

  if (!path)
    return csx_step_fail (self->parser, document, "names the file \"%s\", which %s", name,
                          self->load->zip ? "is not in the archive"
                          : self->load->folder
                              ? "is not in the main file's folder or below it"
                              : "cannot be looked for, since the input is no file");

  CsxStepBuilt *built = g_hash_table_lookup (self->load->files, path);
  if (!built)
    g_hash_table_insert (self->load->files, g_strdup (path), built = g_new0 (CsxStepBuilt, 1));
  if (built->busy)
    csx_step_abort (self, CSX_ERROR_INVALID, document,
                    "names the file \"%s\", which leads back here, in a cycle", name);
  if (csx_step_begin_building (self, document, built, &outer))
    csx_step_finish_building (self, built, outer, read_linked (self, path, name));
  return built->node;
}

void
csx_step_add_external (CsxStepReader *self, CsxGroup *parent, CsxStepId product)
{
  csx_step_foreach_link (link, self, CSX_STEP_DOCUMENTS_OF, product) {
    g_autofree char *name = read_file_name (self, link->value);
    const CsxGroup *root = name ? CSX_GROUP (get_linked (self, link->value, name)) : NULL;

    csx_step_report (self, CSX_NOTE_LOST);
    if (!root || root->children->len == 0)
      continue;
    parent->unit = root->unit;
    parent->resolution = root->resolution;
    for (guint i = 0; i < root->children->len; i++)
      csx_group_add (parent, root->children->pdata[i]);
    self->has_external = TRUE;
    return;
  }
}
