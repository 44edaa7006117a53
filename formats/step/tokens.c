#include "step/tokens.h"

#include <string.h>

const char *
csx_step_skip_comment (const char *p, const char *end)
{
  const char *star = csx_step_skip_line_ends (p + 1, end);

  if (star == end || *star != '*')
    return p;
  while ((star = memchr (star + 1, '*', (gsize) (end - star - 1)))) {
    const char *next = csx_step_skip_line_ends (star + 1, end);

    if (next < end && *next == '/')
      return next + 1;
  }
  return NULL;
}

static const char *
skip_spaces (const char *p, const char *end)
{
  while (p < end && (guchar) *p <= ' ')
    p++;
  return p;
}

static gboolean
may_follow_value (const char *p, const char *end)
{
  p = skip_spaces (p, end);
  if (p < end && *p == '/') {
    p = csx_step_skip_line_ends (p + 1, end);
    return p < end && *p == '*';
  }
  return p < end && (*p == ',' || *p == ')');
}

/* Whether the escape \S\ stands before @p, so that an apostrophe there is a letter. */
static gboolean
follows_shift (const char *start, const char *p)
{
  return p - start > 3 && memcmp (p - 3, "\\S\\", 3) == 0 && p[-4] != '\\';
}

/* Some exporters do not double their apostrophes, so a string ends only where a value can. A stray
 * apostrophe after what reads as further instances shows that the string was never closed. */
const char *
csx_step_skip_string (const char *p, const char *end)
{
  const char *start = p, *checked = p;

  while ((p = memchr (p + 1, '\'', (gsize) (end - p - 1)))) {
    const char *next = csx_step_skip_line_ends (p + 1, end);

    if (may_follow_value (next, end))
      return p + 1;
    if (follows_shift (start, p))
      continue;
    if (next < end && *next == '\'')
      p = next;
    else if (csx_step_guess_instance (checked, p))
      return NULL;
    else
      checked = p;
  }
  return NULL;
}

const char *
csx_step_skip_brackets (const char *p, const char *end)
{
  gsize depth = 0;

  while (p && p < end) {
    if (*p == '\'') {
      p = csx_step_skip_string (p, end);
    } else if (*p == '/') {
      const char *after = csx_step_skip_comment (p, end);
      p = after == p ? p + 1 : after;
    } else {
      depth += *p == '(';
      if (*p++ == ')' && --depth == 0)
        return p;
    }
  }
  return NULL;
}

const char *
csx_step_read_keyword (const char *p, const char *end, CsxStepKeyword *keyword)
{
  gsize length = 0;

  for (; p < end; p++) {
    char c = *p;

    if (G_UNLIKELY ((guchar) (c - 'A') > '_' - 'A')) {
      if (csx_step_is_line_end (c))
        continue;
      if (length == 0 ? !g_ascii_islower (c) && c != '!' : !g_ascii_isalnum (c) && c != '-')
        break;
      c = g_ascii_toupper (c);
    }
    keyword->text[length] = c;
    length += length + 1 < sizeof keyword->text;
  }
  keyword->text[length] = '\0';
  keyword->length = length;
  return p;
}

const char *
csx_step_read_label (const char *p, const char *end, guint64 *number)
{
  if (p == end || *p != '#')
    return NULL;
  p = csx_step_skip_line_ends (p + 1, end);
  if (p == end || !g_ascii_isdigit (*p))
    return NULL;
  p = csx_step_skip_blanks (csx_step_read_digits (p, end, number), end);
  return p < end && *p == '=' ? p + 1 : NULL;
}

const char *
csx_step_guess_instance (const char *p, const char *end)
{
  while ((p = memchr (p, ';', (gsize) (end - p)))) {
    const char *label = p = skip_spaces (p + 1, end);
    guint64 number;

    if (p == end || *p != '#')
      continue;
    p = skip_spaces (csx_step_read_digits (p + 1, end, &number), end);
    if (p < end && *p == '=')
      return label;
  }
  return NULL;
}
