/* Finds the libraries that an OBJ file names. Only regular files named *.mtl are ever read. */

#include "obj/reader.h"

#define MAX_LIBRARIES 1000 /* files, and statements that name them */
#define MAX_NAMES 100      /* in one statement */

static char *
fold_case (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *folded = g_utf8_casefold (valid, -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_DEFAULT);
}

/* The names in a folder, by their folded case. Of those that fold alike, the least is kept. */
static GHashTable *
list_folder (CsxObjReader *self, const char *folder)
{
  GHashTable *names = g_hash_table_lookup (self->folders, folder);

  if (names || g_hash_table_size (self->folders) >= MAX_LIBRARIES)
    return names;

  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);
  names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (const char *name; directory && (name = g_dir_read_name (directory));) {
    g_autofree char *key = fold_case (name);
    const char *rival = g_hash_table_lookup (names, key);
    if (!rival || strcmp (name, rival) < 0)
      g_hash_table_insert (names, g_steal_pointer (&key), g_strdup (name));
  }
  g_hash_table_insert (self->folders, g_strdup (folder), names);
  return names;
}

/* Follows a relative path as Windows would, in any letter case. NULL if it leads nowhere. */
static char *
resolve (CsxObjReader *self, const char *folder, const char *relative)
{
  g_auto (GStrv) steps = g_strsplit (relative, "/", -1);
  g_autofree char *path = g_strdup (folder);

  for (char **step = steps; *step; step++) {
    g_autofree char *next = g_build_filename (path, *step, NULL);
    if (!g_file_test (next, G_FILE_TEST_EXISTS)) {
      g_autofree char *key = fold_case (*step);
      GHashTable *names = list_folder (self, path);
      const char *name = names ? g_hash_table_lookup (names, key) : NULL;
      if (!name)
        return NULL;
      g_free (next);
      next = g_build_filename (path, name, NULL);
    }
    CSX_SWAP (path, next);
  }
  return g_steal_pointer (&path);
}

/* A link may bear any name, so that of its target counts. */
static gboolean
try_in_folder (CsxObjReader *self, const char *folder, const char *name)
{
  g_autofree char *path = resolve (self, folder, name);
  g_autofree char *target = path ? realpath (path, NULL) : NULL;
  const char *extension = target ? strrchr (target, '.') : NULL;
  g_auto (CsxInput) input = { 0 };

  if (!extension || g_ascii_strcasecmp (extension, ".mtl") != 0)
    return FALSE;
  if (g_hash_table_contains (self->libraries, target))
    return TRUE;
  if (g_hash_table_size (self->libraries) >= MAX_LIBRARIES ||
      !csx_input_open_regular (&input, path, NULL))
    return FALSE;
  csx_obj_read_library (self, &input);
  g_hash_table_add (self->libraries, g_steal_pointer (&target));
  return TRUE;
}

/* The library of a linked OBJ file lies beside the file itself, or else beside the link. */
static gboolean
try_library (CsxObjReader *self, const char *name)
{
  g_autofree char *target = realpath (self->input->path, NULL);
  g_autofree char *real_folder = g_path_get_dirname (target ? target : self->input->path);
  g_autofree char *folder = g_path_get_dirname (self->input->path);

  return try_in_folder (self, real_folder, name) || try_in_folder (self, folder, name);
}

/* The line may be one name with blanks in it, several names, or a path on another machine. */
static gboolean
try_names (CsxObjReader *self, const char *line)
{
  g_autofree char *whole =
      g_strstrip (g_strdelimit (g_strdelimit (g_strdup (line), "\"", ' '), "\\", '/'));
  g_autofree char *base = g_path_get_basename (whole);

  if (try_library (self, whole) || try_library (self, base))
    return TRUE;

  g_auto (GStrv) names = g_strsplit (whole, " ", MAX_NAMES);
  gboolean found = FALSE;
  for (char **name = names; *name; name++)
    found |= try_library (self, *name);
  return found;
}

/* People rename an OBJ file and its library, but not the statement that joins them. */
static gboolean
try_namesake (CsxObjReader *self, const char *line)
{
  g_autofree char *own = g_path_get_basename (self->input->path);
  const char *dot = strrchr (own, '.');
  g_autofree char *namesake =
      g_strdup_printf ("%.*s.mtl", (int) (dot ? dot - own : (gssize) strlen (own)), own);

  if (!try_library (self, namesake))
    return FALSE;
  csx_report_add (self->job->report, CSX_NOTE_REPAIRED, NULL, NULL, 0,
                  "line %u: \"%s\" cannot be read, so the materials are those in \"%s\"",
                  self->scanner.line, line, namesake);
  return TRUE;
}

void
csx_obj_read_libraries (CsxObjReader *self)
{
  g_autofree char *line = csx_obj_read_name (&self->scanner, &self->decoder);

  if (g_hash_table_size (self->library_lines) == MAX_LIBRARIES)
    csx_obj_tally (&self->extra_libraries, self->scanner.line);
  else if (g_hash_table_add (self->library_lines, g_strdup (line)) &&
           (!self->input->path || (!try_names (self, line) && !try_namesake (self, line))))
    csx_report_add (self->job->report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                    "line %u: the materials in \"%s\", since no such regular MTL file can be read",
                    self->scanner.line, line);
}
