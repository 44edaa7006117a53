#include "cli.h"

void
cli_json_string (const char *text)
{
  if (!text) {
    fputs ("null", stdout);
    return;
  }

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  putchar ('"');
  for (const char *p = valid; *p; p = g_utf8_next_char (p)) {
    const gunichar c = g_utf8_get_char (p);
    if (g_unichar_iscntrl (c))
      printf ("\\u%04x", c);
    else
      printf ("%s%.*s", c == '"' || c == '\\' ? "\\" : "", (int) (g_utf8_next_char (p) - p), p);
  }
  putchar ('"');
}

void
cli_json_number (double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  fputs (isfinite (value) ? g_ascii_formatd (text, sizeof text, "%.15g", value + 0.0) : "null",
         stdout);
}

void
cli_json_point (const CsxVec3 *point)
{
  if (!point || !csx_vec3_is_finite (*point)) {
    cli_json_string (NULL);
    return;
  }

  const double coordinates[] = { point->x, point->y, point->z };
  for (gsize i = 0; i < G_N_ELEMENTS (coordinates); i++) {
    fputs (i ? ", " : "[", stdout);
    cli_json_number (coordinates[i]);
  }
  putchar (']');
}

void
cli_json_key (const char *name)
{
  printf (",\n  \"%s\": ", name);
}

void
cli_json_inner_key (const char *name)
{
  printf (", \"%s\": ", name);
}
