/* Splits a record into its parameters. */

#include "iges/file.h"
#include "io/number.h"

#include <string.h>

typedef struct {
  const char *end;
  char delimiter, terminator;
} Syntax;

static inline gboolean
is_delimiter (const Syntax *syntax, const char *p)
{
  return p == syntax->end || *p == syntax->delimiter || *p == syntax->terminator;
}

static inline const char *
skip_blanks (const char *p, const char *end)
{
  while (end - p >= 8 && memcmp (p, "        ", 8) == 0)
    p += 8;
  while (p < end && (*p == ' ' || *p == '\t'))
    p++;
  return p;
}

/* Counts are often wrong for text that is not ASCII, or that was edited. If no delimiter follows
 * @count bytes, nor @count characters, the string ends at the delimiter nearest to there. */
static const char *
find_string_end (const Syntax *syntax, const char *start, double count)
{
  const char *stated = start + (gsize) MIN (count, (double) (syntax->end - start));
  const char *by_characters = start;

  for (gsize i = 0; i < (gsize) (stated - start) && by_characters < syntax->end; i++)
    do
      by_characters++;
    while (by_characters < syntax->end && (*by_characters & 0xc0) == 0x80);

  const char *next = skip_blanks (stated, syntax->end);
  if (next < syntax->end && is_delimiter (syntax, next))
    return stated;
  next = skip_blanks (by_characters, syntax->end);
  if (next < syntax->end && is_delimiter (syntax, next))
    return by_characters;

  for (gssize distance = 1;; distance++) {
    if (distance <= stated - start && is_delimiter (syntax, stated - distance))
      return stated - distance;
    if (distance > stated - start && distance >= syntax->end - stated)
      return syntax->end;
    if (distance < syntax->end - stated && is_delimiter (syntax, stated + distance))
      return stated + distance;
  }
}

/* For a field that is no plain number: blanks may have got into it, at the end of a line. */
static const char *
parse_broken_number (const Syntax *syntax, const char *p, double *value)
{
  char text[CSX_IGES_PARAMETER_WIDTH];
  gsize length = 0;

  for (; !is_delimiter (syntax, p); p++)
    if (*p != ' ' && length < sizeof text)
      text[length++] = *p;
  if (csx_parse_number (text, text + length, value) != text + length)
    *value = INFINITY;
  return p;
}

/* Returns the place of the delimiter after the field. */
static inline const char *
parse_field (CsxIgesRecord *self, const Syntax *syntax, const char *start, double *value)
{
  const char *p = csx_parse_number (start, syntax->end, value);

  if (p && is_delimiter (syntax, p))
    return p;
  if (!p && is_delimiter (syntax, start)) {
    *value = NAN;
    return start;
  }
  if (p && (*p == 'H' || *p == 'h') && *value >= 0) {
    const char *end = find_string_end (syntax, p + 1, *value);
    char *text = g_strstrip (g_strndup (p + 1, (gsize) (end - p - 1)));
    csx_array_push (&self->strings, (CsxIgesString){ self->values.len, text });
    *value = NAN;
    return skip_blanks (end, syntax->end);
  }
  if (p && is_delimiter (syntax, p = skip_blanks (p, syntax->end)))
    return p;
  p = parse_broken_number (syntax, start, value);
  if (isinf (*value) && !self->garbled)
    self->garbled = self->values.len;
  return p;
}

static void
drop_strings (CsxIgesRecord *self)
{
  csx_array_foreach (string, &self->strings)
    g_free (string->text);
  self->strings.len = 0;
}

void
csx_iges_record_parse (CsxIgesRecord *self, const char *text, const char *end, char delimiter,
                       char terminator)
{
  const Syntax syntax = { end, delimiter, terminator };

  drop_strings (self);
  self->values.len = 0;
  self->terminated = FALSE;
  self->garbled = 0;
  for (const char *p = text; !self->terminated; p++) {
    double value;
    if (p < end && *p <= ' ')
      p = skip_blanks (p, end);
    if (p == end)
      return;
    p = parse_field (self, &syntax, p, &value);
    csx_array_push (&self->values, value);
    if (p == end)
      return;
    self->terminated = *p == terminator;
  }
}

void
csx_iges_record_clear (CsxIgesRecord *self)
{
  drop_strings (self);
  csx_array_clear (&self->strings);
  csx_array_clear (&self->values);
}

const char *
csx_iges_record_get_string (const CsxIgesRecord *self, guint index)
{
  csx_array_foreach (string, &self->strings)
    if (string->index == index)
      return string->text;
  return NULL;
}
