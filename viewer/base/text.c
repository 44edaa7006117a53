#include "base/text.h"

#include <string.h>

/* The controls of direction would turn round the text that follows a name. */
static gboolean
is_control (gunichar c)
{
  const GUnicodeType type = g_unichar_type (c);
  const gboolean sets_direction = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);

  return sets_direction || type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
         type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

char *
view_make_plain (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  const glong length = g_utf8_strlen (valid, -1), end_length = (VIEW_LONGEST_TEXT - 1) / 2;
  GString *plain = g_string_new (NULL);
  glong index = 0;

  for (const char *p = valid; *p; p = g_utf8_next_char (p), index++) {
    const gunichar c = g_utf8_get_char (p);
    if (length <= VIEW_LONGEST_TEXT || index < end_length || index >= length - end_length)
      g_string_append_unichar (plain, is_control (c) ? ' ' : c);
    else if (index == end_length)
      g_string_append (plain, "…");
  }
  return g_string_free (plain, FALSE);
}

char *
view_format_file_name (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  return view_make_plain (name);
}

char *
view_format_folder (const char *path)
{
  g_autofree char *parent = g_path_get_dirname (path);
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autoptr (GFile) folder = g_file_new_for_path (parent);
  g_autofree char *below = g_file_get_relative_path (home, folder);
  g_autofree char *shortened = below ? g_build_filename ("~", below, NULL) : g_strdup (parent);
  g_autofree char *name = g_filename_display_name (shortened);

  return view_make_plain (name);
}

void
view_print_error (const char *message)
{
  g_autofree char *plain = view_make_plain (message);
  g_printerr ("csx-view: %s\n", plain);
}

/* Outside these powers of ten, the zeros would be too many to count. */
#define LEAST_PLAIN_POWER (-7)
#define MOST_PLAIN_POWER 14

char *
view_format_number (double value, int digits)
{
  char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%dg", digits);
  g_ascii_formatd (text, sizeof text, format, value + 0.0); /* never "-0" */
  const char *exponent = strchr (text, 'e');
  const int power = exponent ? (int) g_ascii_strtoll (exponent + 1, NULL, 10) : 0;
  if (!exponent || power < LEAST_PLAIN_POWER || power > MOST_PLAIN_POWER)
    return g_strdup (text);

  const int figures = (int) (exponent - text) - (value < 0) - (strchr (text, '.') != NULL);
  g_snprintf (format, sizeof format, "%%.%df", MAX (figures - 1 - power, 0));
  return g_strdup (g_ascii_formatd (text, sizeof text, format, g_ascii_strtod (text, NULL)));
}

char *
view_format_angle (double degrees)
{
  g_autofree char *number = view_format_number (round (1000 * degrees) / 1000, 6);
  return g_strconcat (number, "°", NULL);
}

char *
view_format_count (guint64 count, const char *one, const char *many)
{
  return g_strdup_printf ("%" G_GUINT64_FORMAT " %s", count, count == 1 ? one : many);
}

gboolean
view_parse_number (const char *text, double *value)
{
  g_autofree char *plain = g_strstrip (g_strdelimit (g_strdup (text), ",", '.'));
  char *end;

  *value = g_ascii_strtod (plain, &end);
  return end > plain && !*end && isfinite (*value);
}

gboolean
view_parse_positive (const char *text, double *value)
{
  return view_parse_number (text, value) && *value > 0;
}

gboolean
view_parse_vector (const char *text, CsxVec3 *vector)
{
  g_auto (GStrv) words = g_strsplit (text, ",", -1);

  return g_strv_length (words) == 3 && view_parse_number (words[0], &vector->x) &&
         view_parse_number (words[1], &vector->y) && view_parse_number (words[2], &vector->z);
}
