/* The names of the outputs of a batch. No two may be the same, and none may lie outside the folder
 * or replace another input. */

#include "cli.h"

#include <string.h>

/* In bytes. It leaves room, within the usual 255, for a number and the names of companion files. */
#define LONGEST_STEM 200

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

/* Windows keeps these names for devices, whatever extension follows. */
static gboolean
is_device (const char *name)
{
  return g_regex_match_simple ("^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\.|$)", name,
                               G_REGEX_CASELESS, 0);
}

/* A name that any common file system takes, and that passes for neither a hidden file nor an
 * option. */
static char *
make_safe (const char *name)
{
  GString *safe = g_string_new (is_device (name) ? "_" : "");

  for (const char *p = name; *p && safe->len < LONGEST_STEM; p = g_utf8_next_char (p)) {
    const gunichar c = g_utf8_get_char (p);
    const gboolean is_unfit = !g_unichar_isprint (c) || (c != ' ' && g_unichar_isspace (c)) ||
                              (c < 0x80 && strchr ("/\\:*?\"<>|", (int) c)) ||
                              (c < 0x80 && p == name && strchr (".-~ ", (int) c));
    g_string_append_unichar (safe, is_unfit ? '_' : c);
  }
  g_string_replace (safe, "..", "__", 0);
  return g_string_free (safe, FALSE);
}

/* Names that one file system or another would confuse are the same. */
static char *
fold (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_DEFAULT);

  return g_strdelimit (g_utf8_casefold (normal, -1), " \\#", '_');
}

CliBatch
cli_batch_begin (char **inputs, const char *folder, const char *extension)
{
  const CliBatch self = { .folder = folder,
                          .extension = extension,
                          .inputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          .taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  for (char **input = inputs; *input; input++)
    g_hash_table_add (self.inputs, g_canonicalize_filename (*input, NULL));
  return self;
}

void
cli_batch_clear (CliBatch *self)
{
  g_hash_table_unref (self->inputs);
  g_hash_table_unref (self->taken);
}

/* Takes a numbered name if the plain one is taken, or is an input other than @own. */
static char *
claim (CliBatch *self, const char *stem, const char *own)
{
  g_autofree char *plain = fold (stem);

  for (guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->taken, plain)) + 1;; number++) {
    g_autofree char *numbered =
        number == 1 ? g_strdup (stem) : g_strdup_printf ("%s-%u", stem, number);
    g_autofree char *name = g_strconcat (numbered, self->extension, NULL), *key = fold (numbered);
    g_autofree char *path = g_build_filename (self->folder, name, NULL);
    g_autofree char *full = g_canonicalize_filename (path, NULL);

    if (g_hash_table_contains (self->taken, key) ||
        (g_strcmp0 (full, own) != 0 && g_hash_table_contains (self->inputs, full)))
      continue;
    g_hash_table_insert (self->taken, g_steal_pointer (&key), GUINT_TO_POINTER (1));
    g_hash_table_insert (self->taken, g_steal_pointer (&plain), GUINT_TO_POINTER (number));
    return g_steal_pointer (&path);
  }
}

char *
cli_batch_name_file (CliBatch *self, const char *input)
{
  g_autofree char *stem = get_stem (input), *own = g_canonicalize_filename (input, NULL);
  return claim (self, stem, own);
}

char *
cli_batch_name_part (CliBatch *self, const char *input, const char *name)
{
  g_autofree char *stem =
      name ? make_safe (name) : get_stem (g_str_equal (input, "-") ? "part" : input);
  return claim (self, stem, NULL);
}
