#pragma once

/* The tokens of ISO 10303-21. Line ends mean nothing there, even within a token. Each function
 * takes the place to start at and the end of the text, and returns where it stopped. */

#include <glib.h>

#define CSX_STEP_KEYWORD_SIZE 96 /* the longest in the schemas has 82 letters */

static inline gboolean
csx_step_is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

static inline const char *
csx_step_skip_line_ends (const char *p, const char *end)
{
  while (p < end && csx_step_is_line_end (*p))
    p++;
  return p;
}

/* From a slash. Stays there if no comment starts, and gives NULL if one never ends. */
const char *csx_step_skip_comment (const char *p, const char *end);

/* Blanks and comments. It stops at a comment that never ends. */
static inline const char *
csx_step_skip_blanks (const char *p, const char *end)
{
  for (const char *after; p < end;) {
    if ((guchar) *p <= ' ')
      p++;
    else if (*p == '/' && (after = csx_step_skip_comment (p, end)) && after > p)
      p = after;
    else
      break;
  }
  return p;
}

/* From the opening apostrophe to just after the closing one. NULL if the string was left open. */
const char *csx_step_skip_string (const char *p, const char *end);

/* From an opening bracket to just after its partner, or NULL. */
const char *csx_step_skip_brackets (const char *p, const char *end);

/* The digits of an instance's number. Too great a one gives more than G_MAXUINT32. */
static inline const char *
csx_step_read_digits (const char *p, const char *end, guint64 *number)
{
  guint64 sum = 0;

  for (; p < end; p++)
    if ((guchar) (*p - '0') < 10)
      sum = sum > G_MAXUINT32 ? sum : sum * 10 + (guint64) (*p - '0');
    else if (!csx_step_is_line_end (*p))
      break;
  *number = sum;
  return p;
}

typedef struct {
  char text[CSX_STEP_KEYWORD_SIZE]; /* in capitals; empty if there was none */
  gsize length;
} CsxStepKeyword;

const char *csx_step_read_keyword (const char *p, const char *end, CsxStepKeyword *keyword);

/* Whether "#12=" starts here. If so, gives the number and what follows the sign. */
const char *csx_step_read_label (const char *p, const char *end, guint64 *number);

/* The first "#12=" that follows a semicolon, whether or not it lies in a string; or NULL. */
const char *csx_step_guess_instance (const char *p, const char *end);
