/* Strings: their encoding, their escapes, and which of them are names. */

#include "io/caps.h"
#include "step/record.h"
#include "step/tokens.h"

#include <string.h>

/* An escaped character takes at most this many times its bytes in UTF-8. */
#define MAX_ESCAPE_GROWTH 8

/* Reads exactly @count digits. */
static gboolean
read_hex (const char **p, guint count, gunichar *value)
{
  *value = 0;
  for (guint i = 0; i < count; i++) {
    if (!g_ascii_isxdigit ((*p)[i]))
      return FALSE;
    *value = *value << 4 | (gunichar) g_ascii_xdigit_value ((*p)[i]);
  }
  *p += count;
  return TRUE;
}

static void
append_character (GString *out, gunichar c)
{
  g_string_append_unichar (out, c == 0 ? ' ' : g_unichar_validate (c) ? c : 0xfffd);
}

/* The groups of digits after \X2\ or \X4\, in which UTF-16 surrogates may pair up. */
static const char *
append_wide (GString *out, const char *p, guint n_digits)
{
  for (gunichar c, low; read_hex (&p, n_digits, &c);) {
    const char *next = p;

    if ((c & ~0x3ffu) == 0xd800 && read_hex (&next, n_digits, &low) && (low & ~0x3ffu) == 0xdc00) {
      c = 0x10000 + ((c & 0x3ff) << 10) + (low & 0x3ff);
      p = next;
    }
    append_character (out, c);
  }
  return g_str_has_prefix (p, "\\X0\\") ? p + 4 : p;
}

/* From the upper half of a part of ISO 8859. */
static void
append_shifted (GString *out, char letter, int page)
{
  const char byte = (char) (letter | 0x80);
  char encoding[sizeof "ISO-8859-9"];

  g_snprintf (encoding, sizeof encoding, "ISO-8859-%d", page);
  g_autofree char *text =
      page > 1 ? g_convert (&byte, 1, "UTF-8", encoding, NULL, NULL, NULL) : NULL;
  if (text)
    g_string_append (out, text);
  else
    append_character (out, (guchar) byte);
}

/* A backslash that starts no escape is kept, as in the paths of Windows. */
static const char *
append_escape (GString *out, const char *p, int *page)
{
  gunichar c;

  if (g_str_has_prefix (p, "\\X2\\") || g_str_has_prefix (p, "\\X4\\"))
    return append_wide (out, p + 4, p[2] == '2' ? 4 : 8);
  if (g_str_has_prefix (p, "\\X\\")) {
    const char *digits = p + 3;
    if (read_hex (&digits, 2, &c)) {
      append_character (out, c);
      return digits;
    }
  }
  if (g_str_has_prefix (p, "\\S\\") && g_ascii_isprint (p[3])) {
    append_shifted (out, p[3], *page);
    return p + 4;
  }
  if (p[1] == 'P' && p[2] >= 'A' && p[2] <= 'I' && p[3] == '\\') {
    *page = p[2] - 'A' + 1;
    return p + 4;
  }
  if (g_str_has_prefix (p, "\\N\\") || g_str_has_prefix (p, "\\F\\"))
    return p + 3;
  g_string_append_c (out, '\\');
  return p + (p[1] == '\\' ? 2 : 1);
}

static char *
unescape (const char *p)
{
  g_autoptr (GString) out = g_string_new (NULL);
  int page = 1;

  while (*p)
    if (*p == '\\') {
      p = append_escape (out, p, &page);
    } else {
      g_string_append_c (out, *p);
      p += p[0] == '\'' && p[1] == '\'' ? 2 : 1;
    }
  return csx_text_decode (NULL, out->str, out->len);
}

/* SolidWorks cuts long names of UTF-8 in the middle of a character. */
static void
drop_cut_character (GString *raw)
{
  const char *stop;

  if (!g_utf8_validate (raw->str, (gssize) raw->len, &stop) && !g_str_is_ascii (raw->str) &&
      g_utf8_get_char_validated (stop, raw->str + raw->len - stop) == (gunichar) -2 &&
      g_utf8_strlen (raw->str, stop - raw->str) < stop - raw->str)
    g_string_truncate (raw, (gsize) (stop - raw->str));
}

/* The encoding comes before the escapes, since half of a wide character may be a backslash. */
char *
csx_step_string (CsxStepRecord *self, CsxDecoder *decoder)
{
  const char *start = self->p;
  const char *end = csx_step_peek (self) == '\'' ? csx_step_skip_string (start, self->end) : NULL;

  csx_step_skip (self, 1);
  if (!end || end - start == 2 || self->parser->failure)
    return NULL;

  g_autoptr (GString) raw = g_string_new (NULL);
  for (const char *p = start + 1; p < end - 1 && raw->len < MAX_ESCAPE_GROWTH * CSX_MAX_NAME_LENGTH;
       p++)
    if (!csx_step_is_line_end (*p))
      g_string_append_c (raw, *p ? *p : ' ');
  drop_cut_character (raw);

  g_autofree char *recoded =
      g_utf8_validate (raw->str, -1, NULL) ? NULL : csx_text_decode (decoder, raw->str, raw->len);
  g_autofree char *text = unescape (recoded ? recoded : raw->str);
  return *text ? g_steal_pointer (&text) : NULL;
}

static gboolean
is_placeholder (const char *name)
{
  if (g_str_has_prefix (name, "NAUO"))
    return name[4 + strspn (name + 4, "0123456789")] == '\0';
  if (name[0] == '#')
    return name[1 + strspn (name + 1, "0123456789")] == '\0';
  /* The last is Open CASCADE's label for an instance, such as "=>[0:1:1:2]". */
  return g_ascii_strcasecmp (name, "NONE") == 0 || g_ascii_strcasecmp (name, "UNKNOWN") == 0 ||
         g_ascii_strcasecmp (name, "Next assembly relationship") == 0 ||
         g_str_has_prefix (name, "=>[");
}

char *
csx_step_name (CsxStepRecord *self, CsxDecoder *decoder)
{
  g_autofree char *name = csx_step_string (self, decoder);

  return name && !is_placeholder (name) ? g_steal_pointer (&name) : NULL;
}
