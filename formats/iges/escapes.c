/* IGES has no way to spell what is not ASCII, so this borrows STEP's: \X2\, four hexadecimal digits
 * for each unit of UTF-16, and \X0\. A string is escaped as a whole, or not at all. */

#include "iges/file.h"

#include <string.h>

#define START "\\X2\\"
#define END "\\X0\\"
#define DIGITS 4

char *
csx_iges_escape (const char *text)
{
  g_autofree gunichar2 *units = g_utf8_to_utf16 (text, -1, NULL, NULL, NULL);
  GString *escaped = g_string_new (NULL);

  for (const gunichar2 *unit = units; unit && *unit;) {
    for (; *unit && *unit < 0x80 && *unit != '\\'; unit++)
      g_string_append_c (escaped, (char) *unit);
    if (!*unit)
      break;
    for (g_string_append (escaped, START); *unit >= 0x80 || *unit == '\\'; unit++)
      g_string_append_printf (escaped, "%04X", *unit);
    g_string_append (escaped, END);
  }
  return g_string_free (escaped, FALSE);
}

/* Returns the place after a run of digits and its end, or NULL if it is faulty. */
static const char *
read_run (const char *p, GArray *units)
{
  const gsize length = strspn (p, "0123456789ABCDEF");

  if (length % DIGITS != 0 || strncmp (p + length, END, strlen (END)) != 0)
    return NULL;
  for (const char *end = p + length; p < end;) {
    gunichar2 unit = 0;
    for (gsize i = 0; i < DIGITS; i++)
      unit = (gunichar2) (16 * unit + g_ascii_xdigit_value (*p++));
    g_array_append_val (units, unit);
  }
  return p + strlen (END);
}

char *
csx_iges_unescape (const char *text)
{
  if (!strstr (text, START) || !g_str_is_ascii (text))
    return NULL;

  g_autoptr (GArray) units = g_array_new (TRUE, FALSE, sizeof (gunichar2));
  while (text && *text)
    if (strncmp (text, START, strlen (START)) == 0)
      text = read_run (text + strlen (START), units);
    else
      g_array_append_vals (units, &(gunichar2){ (gunichar2) *text++ }, 1);
  return text ? g_utf16_to_utf8 ((const gunichar2 *) units->data, -1, NULL, NULL, NULL) : NULL;
}
