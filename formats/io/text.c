#include "io/text.h"

#include "io/caps.h"

#include <string.h>

/* Western text also converts as Shift-JIS, but its high bytes stand alone, and seldom lie in the
 * range that kana and common kanji begin with. */
static gboolean
looks_japanese (const guchar *bytes, gsize length)
{
  for (gsize i = 0; i + 1 < length; i++)
    if (bytes[i] >= 0x81 && bytes[i] <= 0x9f &&
        (bytes[i + 1] >= 0x80 || (i + 2 < length && bytes[i + 2] >= 0x80)))
      return TRUE;
  return FALSE;
}

static char *
to_utf8 (const char *bytes, gsize length)
{
  static const char *const encodings[] = { "CP932", "WINDOWS-1252", "ISO-8859-1" };

  if (g_utf8_validate_len (bytes, length, NULL))
    return g_strndup (bytes, length);
  for (gsize i = !looks_japanese ((const guchar *) bytes, length); i < G_N_ELEMENTS (encodings);
       i++) {
    char *text = g_convert (bytes, (gssize) length, "UTF-8", encodings[i], NULL, NULL, NULL);
    if (text)
      return text;
  }
  return g_utf8_make_valid (bytes, (gssize) length);
}

char *
csx_text_decode (const char *bytes, gsize length)
{
  if (length > CSX_MAX_NAME_LENGTH) {
    const char *cut = g_utf8_find_prev_char (bytes, bytes + CSX_MAX_NAME_LENGTH + 1);
    length = cut ? (gsize) (cut - bytes) : CSX_MAX_NAME_LENGTH;
  }

  g_autofree char *text = to_utf8 (bytes, strnlen (bytes, length));
  return g_strstrip (csx_text_make_plain (text));
}

char *
csx_text_make_plain (const char *text)
{
  char *plain = g_utf8_make_valid (text, -1), *out = plain;

  for (const char *p = plain; *p;) {
    const gunichar c = g_utf8_get_char (p);
    const gboolean breaks =
        g_unichar_iscntrl (c) || c == 0x2028 || c == 0x2029 || c == 0xfffe || c == 0xffff;
    p = g_utf8_next_char (p);
    out += g_unichar_to_utf8 (breaks ? ' ' : c, out);
  }
  *out = '\0';
  return plain;
}
