#include "io/text.h"

#include "io/caps.h"
#include "model/report-private.h"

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

/* NULL unless the bytes are valid in @encoding. */
static char *
convert (const char *bytes, gsize length, const char *encoding)
{
  g_autofree char *text = g_convert (bytes, (gssize) length, "UTF-8", encoding, NULL, NULL, NULL);
  return text ? g_strstrip (csx_text_make_plain (text)) : NULL;
}

static char *
guess (const char *bytes, gsize length, const char **encoding)
{
  char *text = NULL;

  if (looks_japanese ((const guchar *) bytes, length))
    text = convert (bytes, length, *encoding = "CP932");
  if (!text)
    text = convert (bytes, length, *encoding = "WINDOWS-1252");
  if (!text)
    text = convert (bytes, length, *encoding = "ISO-8859-1");
  return text ? text : g_utf8_make_valid (bytes, (gssize) length);
}

static char *
decode_legacy (CsxDecoder *decoder, const char *bytes, gsize length)
{
  const char *given = decoder ? decoder->job->options->encoding : NULL, *guessed;
  char *text = given ? convert (bytes, length, given) : NULL;

  if (text)
    return text;
  text = guess (bytes, length, &guessed);
  if (decoder && !decoder->has_guessed) {
    decoder->has_guessed = TRUE;
    csx_report_add (decoder->job->report, CSX_NOTE_REPAIRED, NULL, NULL, 0,
                    "names that are not %s were read as %s, as in \"%s\"; if that is wrong, give "
                    "their --encoding, such as GBK, CP949 or CP1251",
                    given ? given : "UTF-8", guessed, text);
  }
  return text;
}

char *
csx_text_decode (CsxDecoder *decoder, const char *bytes, gsize length)
{
  if (length > CSX_MAX_NAME_LENGTH) {
    const char *cut = g_utf8_find_prev_char (bytes, bytes + CSX_MAX_NAME_LENGTH + 1);
    length = cut ? (gsize) (cut - bytes) : CSX_MAX_NAME_LENGTH;
  }

  g_autofree char *text = g_strndup (bytes, length);
  return g_utf8_validate (text, -1, NULL) ? g_strstrip (csx_text_make_plain (text))
                                          : decode_legacy (decoder, text, strlen (text));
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

void
csx_text_shorten (char *text, gsize size)
{
  if (strlen (text) > size)
    *g_utf8_find_prev_char (text, text + size + 1) = '\0';
}
