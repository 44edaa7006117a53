/* The names of the outputs of a batch, no two of which may be the same. */

#include "cli.h"

#include <string.h>

static char *
get_stem (const char *path)
{
  char *stem = g_path_get_basename (path), *dot = strrchr (stem, '.');

  if (dot && dot > stem && g_ascii_strcasecmp (dot, ".gz") == 0) {
    *dot = '\0';
    dot = strrchr (stem, '.');
  }
  if (dot && dot > stem)
    *dot = '\0';
  return stem;
}

/* Names that one file system or another, or the name of an MTL file, would confuse are the same. */
static gboolean
claim (GHashTable *taken, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  return g_hash_table_add (taken, g_strdelimit (g_utf8_casefold (valid, -1), " \\#", '_'));
}

/* Takes a numbered name if the plain one is another input, or the output of one. */
static char *
name_output (const char *input, const char *folder, const char *extension, GHashTable *inputs,
             GHashTable *taken)
{
  g_autofree char *stem = get_stem (input), *own = g_canonicalize_filename (input, NULL);

  for (guint number = 1;; number++) {
    g_autofree char *name = number == 1 ? g_strconcat (stem, extension, NULL)
                                        : g_strdup_printf ("%s-%u%s", stem, number, extension);
    g_autofree char *path = g_build_filename (folder, name, NULL);
    g_autofree char *full = g_canonicalize_filename (path, NULL);
    if ((g_str_equal (full, own) || !g_hash_table_contains (inputs, full)) && claim (taken, name))
      return g_steal_pointer (&path);
  }
}

char **
cli_name_outputs (char **inputs, const char *folder, const char *extension)
{
  g_autoptr (GHashTable) paths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  char **outputs = g_new0 (char *, g_strv_length (inputs) + 1);

  for (char **input = inputs; *input; input++)
    g_hash_table_add (paths, g_canonicalize_filename (*input, NULL));
  for (gsize i = 0; inputs[i]; i++)
    outputs[i] = name_output (inputs[i], folder, extension, paths, taken);
  return outputs;
}
