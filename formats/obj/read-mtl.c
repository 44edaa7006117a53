#include "model/material-private.h"
#include "obj/reader.h"

#define MAX_LIBRARIES 1000 /* files, and statements that name them */
#define MAX_NAMES 100      /* in one statement */

CsxMaterial *
csx_obj_get_material (CsxObjReader *self, const char *name)
{
  CsxMaterial *material = g_hash_table_lookup (self->materials, name);

  if (!material) {
    material = csx_material_new (name, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY);
    g_hash_table_insert (self->materials, g_strdup (name), material);
  }
  return material;
}

static void
read_library (CsxObjReader *self, const CsxInput *input)
{
  g_auto (CsxObjScanner) scanner = csx_obj_scanner (input);
  CsxMaterial *material = NULL;
  gboolean has_opacity = FALSE;

  while (csx_obj_next (&scanner)) {
    double n[3] = { NAN, NAN, NAN };
    if (csx_obj_is (&scanner, "newmtl")) {
      g_autofree char *name = csx_obj_read_name (&scanner, &self->decoder);
      material = csx_obj_get_material (self, name);
      g_clear_pointer (&material->statements, g_ptr_array_unref);
      has_opacity = FALSE;
    } else if (material && csx_mtl_is_carried (scanner.keyword, scanner.keyword_length)) {
      g_autofree char *line = csx_text_decode (&self->decoder, scanner.keyword,
                                               (gsize) (scanner.end - scanner.keyword));
      csx_material_add_statement (material, line);
    } else if (!material || !csx_obj_read_numbers (&scanner, n, 3) || isnan (n[0])) {
      continue;
    } else if (csx_obj_is (&scanner, "Kd")) {
      material->colour =
          isnan (n[1] + n[2]) ? csx_vec3 (n[0], n[0], n[0]) : csx_vec3 (n[0], n[1], n[2]);
    } else if (csx_obj_is (&scanner, "d")) {
      material->opacity = CLAMP (n[0], 0, 1);
      has_opacity = TRUE;
    } else if (csx_obj_is (&scanner, "Tr") && !has_opacity) {
      material->opacity = 1 - CLAMP (n[0], 0, 1);
    }
  }
}

/* A link may bear any name, so that of its target counts. */
static gboolean
has_mtl_name (const char *path)
{
  char *target = realpath (path, NULL);
  const char *extension = target ? strrchr (target, '.') : NULL;
  const gboolean matches = extension && g_ascii_strcasecmp (extension, ".mtl") == 0;

  free (target);
  return matches;
}

/* Reads a regular file whose name ends in .mtl, and nothing else. */
static gboolean
try_library (CsxObjReader *self, const char *name)
{
  g_autofree char *folder = g_path_get_dirname (self->input->path);
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_auto (CsxInput) input = { 0 };

  if (g_hash_table_contains (self->libraries, path))
    return TRUE;
  if (!has_mtl_name (path) || g_hash_table_size (self->libraries) >= MAX_LIBRARIES ||
      !csx_input_open_regular (&input, path, NULL))
    return FALSE;
  read_library (self, &input);
  g_hash_table_add (self->libraries, g_steal_pointer (&path));
  return TRUE;
}

/* The line may be one name with blanks in it, several names, or a path on another machine. */
static gboolean
try_names (CsxObjReader *self, char *line)
{
  g_strstrip (g_strdelimit (g_strdelimit (line, "\"", ' '), "\\", '/'));

  g_autofree char *base = g_path_get_basename (line);
  if (try_library (self, line) || try_library (self, base))
    return TRUE;

  g_auto (GStrv) names = g_strsplit (line, " ", MAX_NAMES);
  gboolean found = FALSE;
  for (char **name = names; *name; name++)
    found |= try_library (self, *name);
  if (found)
    return TRUE;

  g_autofree char *own = g_path_get_basename (self->input->path);
  char *dot = strrchr (own, '.');
  g_autofree char *namesake =
      g_strdup_printf ("%.*s.mtl", (int) (dot ? dot - own : (gssize) strlen (own)), own);
  return try_library (self, namesake);
}

void
csx_obj_read_libraries (CsxObjReader *self)
{
  g_autofree char *line = csx_obj_read_name (&self->scanner, &self->decoder);

  if (g_hash_table_size (self->library_lines) == MAX_LIBRARIES)
    csx_obj_tally (&self->extra_libraries, self->scanner.line);
  else if (g_hash_table_add (self->library_lines, g_strdup (line)) &&
           (!self->input->path || !try_names (self, line)))
    csx_report_add (self->job->report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                    "line %u: the materials in \"%s\", since no such regular MTL file can be read",
                    self->scanner.line, line);
}
