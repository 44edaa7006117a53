#include "base/text.h"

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

void
view_print_error (const char *message)
{
  g_autofree char *plain = view_make_plain (message);
  g_printerr ("csx-view: %s\n", plain);
}

char *
view_format_unit (CsxUnit unit, int power)
{
  static const char *const powers[] = { "⁻²", "⁻¹", "", "", "²" };
  const char *symbol = unit == CSX_UNIT_NONE         ? "unit"
                       : unit == CSX_UNIT_MICROMETRE ? "µm"
                                                     : csx_unit_get_symbol (unit);
  return g_strconcat (power ? symbol : "", powers[power + 2], NULL);
}

char *
view_format_number (double value, int digits)
{
  char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf (format, sizeof format, "%%.%dg", digits);
  return g_strdup (g_ascii_formatd (text, sizeof text, format, value + 0.0)); /* never "-0" */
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
