#include "step/record.h"

#include "io/caps.h"
#include "io/fail.h"
#include "io/number.h"
#include "step/tokens.h"

#include <string.h>

#define MAX_DEBT 65536      /* bytes; keeps threads from contending for the budget */
#define MAX_NUMBER_TEXT 400 /* a double written out in full, without an exponent */
#define QUOTED_LENGTH 16
#define COST_OF_FAILURE 64 /* bytes; its message is kept */

static const char *
text_of (const CsxStepParser *self, CsxStepId id)
{
  return self->file->text + self->file->entities[id].offset;
}

char *
csx_step_describe (const CsxStepParser *self, CsxStepId id)
{
  CsxStepKeyword keyword;

  csx_step_read_keyword (text_of (self, id), text_of (self, id + 1), &keyword);
  return keyword.length ? g_strdup_printf ("#%u (%s)", csx_step_number (self, id), keyword.text)
                        : g_strdup_printf ("#%u", csx_step_number (self, id));
}

gpointer
csx_step_fail (CsxStepParser *self, CsxStepId id, const char *format, ...)
{
  va_list arguments;

  if (self->failure)
    return NULL;
  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *what = id ? csx_step_describe (self, id) : g_strdup ("an absent instance");
  csx_fail (&self->failure, CSX_ERROR_INVALID, "%s %s", what, cause);
  return NULL;
}

gpointer
csx_step_fail_type (CsxStepParser *self, CsxStepId id, const char *what)
{
  if (csx_step_type (self, id) == CSX_STEP_ELSEWHERE)
    return csx_step_fail (self, id, "is defined by a REFERENCE section, which is not followed");
  return csx_step_fail (self, id, "cannot be read as %s", what);
}

gpointer
csx_step_check_made (CsxStepParser *self, CsxStepId id, gpointer made, GError **error)
{
  if (!made)
    csx_step_fail (self, id, "is invalid: %s", *error ? (*error)->message : "numbers overflow");
  g_clear_error (error);
  return made;
}

void
csx_step_settle (CsxStepParser *self)
{
  csx_budget_spend (self->budget, (double) self->debt);
  self->debt = 0;
}

gboolean
csx_step_spend (CsxStepParser *self, gsize bytes)
{
  self->debt += bytes;
  if (self->debt > MAX_DEBT)
    csx_step_settle (self);
  if (!self->failure && !csx_budget_holds (self->budget))
    csx_fail (&self->failure, CSX_ERROR_LIMIT, "the work is over its limit");
  return !self->failure;
}

gboolean
csx_step_catch (CsxStepParser *self, GPtrArray *losses)
{
  if (self->failure && self->failure->code != CSX_ERROR_LIMIT) {
    g_ptr_array_add (losses, g_strdup (self->failure->message));
    g_clear_error (&self->failure);
    return csx_step_spend (self, COST_OF_FAILURE);
  }
  return !self->failure;
}

static void
fail_value (CsxStepRecord *self, const char *wanted)
{
  gsize length = 0;

  if (self->parser->failure)
    return;
  while (length < QUOTED_LENGTH && self->p + length < self->end &&
         g_ascii_isprint (self->p[length]) && self->p[length] != ';')
    length++;
  csx_step_fail (self->parser, self->id, "has \"%.*s\" where %s belongs", (int) length, self->p,
                 wanted);
}

static inline void
move_to (CsxStepRecord *self, const char *p)
{
  self->p = csx_step_skip_blanks (p, self->end);
}

/* Takes the comma after a value that ends at @p. */
static inline void
finish_value (CsxStepRecord *self, const char *p)
{
  move_to (self, p);
  if (self->p < self->end && *self->p == ',')
    move_to (self, self->p + 1);
  else if (self->p == self->end || *self->p != ')')
    fail_value (self, "a comma or a bracket");
}

static inline void
open_bracket (CsxStepRecord *self, const char *wanted)
{
  if (csx_step_peek (self) == '(')
    move_to (self, self->p + 1);
  else
    fail_value (self, wanted);
}

static inline void
skip_keyword (CsxStepRecord *self)
{
  const char *p = self->p;

  while (p < self->end && ')' < *p && *p != '/' && *p != ',')
    p++;
  if (p == self->end || *p != '(') {
    CsxStepKeyword keyword;
    p = csx_step_read_keyword (self->p, self->end, &keyword);
  }
  move_to (self, p);
}

gboolean
csx_step_try_enter (CsxStepRecord *self, const char *part)
{
  if (self->parser->failure || !self->parser->file->entities[self->id].complex)
    return FALSE;
  for (const char *p = text_of (self->parser, self->id) + 1; p;
       p = csx_step_skip_brackets (p, self->end)) {
    CsxStepKeyword keyword;

    p = csx_step_read_keyword (csx_step_skip_blanks (p, self->end), self->end, &keyword);
    p = csx_step_skip_blanks (p, self->end);
    if (p == self->end || *p != '(')
      break;
    if (g_str_equal (keyword.text, part)) {
      move_to (self, p + 1);
      return TRUE;
    }
  }
  return FALSE;
}

void
csx_step_enter (CsxStepRecord *self, const char *part)
{
  if (!self->parser->file->entities[self->id].complex)
    return;
  if (!part)
    part = csx_step_type_name (csx_step_type (self->parser, self->id));
  if (!csx_step_try_enter (self, part))
    csx_step_fail (self->parser, self->id, "lacks its part %s", part);
}

CsxStepRecord
csx_step_open (CsxStepParser *self, CsxStepId id, const char *part)
{
  CsxStepRecord record = { self, id, text_of (self, id), text_of (self, id + 1), FALSE };

  if (id == 0)
    csx_step_fail (self, id, "is needed");
  if (!csx_step_spend (self, self->failure ? 0 : (gsize) (record.end - record.p)))
    return record;
  if (self->file->entities[id].complex) {
    csx_step_enter (&record, part);
  } else if (self->file->entities[id].head) {
    move_to (&record, record.p + self->file->entities[id].head);
  } else {
    skip_keyword (&record);
    open_bracket (&record, "a bracket");
  }
  return record;
}

CsxStepRecord
csx_step_open_item (CsxStepParser *self, CsxStepId id, const char *part)
{
  CsxStepRecord record = csx_step_open (self, id, part);

  if (record.end - record.p > 3 && memcmp (record.p, "'',", 3) == 0 &&
      !self->file->entities[id].complex)
    move_to (&record, record.p + 3);
  else if (!self->file->entities[id].complex)
    csx_step_skip (&record, 1);
  return record;
}

CsxStepRecord
csx_step_expect_item (CsxStepParser *self, CsxStepId id, CsxStepType type)
{
  if (csx_step_type (self, id) != type)
    csx_step_fail_type (self, id, csx_step_type_name (type));
  return csx_step_open_item (self, id, NULL);
}

/* The end of a value that holds no string or list, or else the start of its list. */
static const char *
skip_plain (const char *p, const char *end)
{
  while (p < end && *p != ',' && *p != ')' && *p != '(' && *p != ';' && *p != '/' && *p != '\'')
    p++;
  return csx_step_skip_blanks (p, end);
}

void
csx_step_skip (CsxStepRecord *self, guint count)
{
  for (; count > 0 && !self->parser->failure; count--) {
    const char first = csx_step_peek (self);
    const char *p =
        first == '\'' ? csx_step_skip_string (self->p, self->end) : skip_plain (self->p, self->end);

    if (p && p < self->end && *p == '(')
      p = csx_step_skip_brackets (p, self->end);
    if (first == ')')
      csx_step_fail (self->parser, self->id, "has too few attributes");
    else if (!p)
      csx_step_fail (self->parser, self->id, "has a bracket that is never closed");
    else
      finish_value (self, p);
  }
}

void
csx_step_skip_inherited (CsxStepRecord *self, guint count)
{
  if (!self->parser->file->entities[self->id].complex)
    csx_step_skip (self, count);
}

gboolean
csx_step_skip_absent (CsxStepRecord *self)
{
  const char first = csx_step_peek (self);

  if (first != '$' && first != '*')
    return FALSE;
  finish_value (self, self->p + 1);
  return TRUE;
}

/* For a number with line ends in it. */
static const char *
parse_broken_number (const char *p, const char *end, double *value)
{
  char text[MAX_NUMBER_TEXT];
  gsize length = 0;

  for (; p < end && length < sizeof text; p++)
    if (g_ascii_isalnum (*p) || *p == '.' || *p == '+' || *p == '-')
      text[length++] = *p;
    else if (!csx_step_is_line_end (*p))
      break;
  return length > 0 && csx_parse_number (text, text + length, value) == text + length ? p : NULL;
}

static inline double
read_plain_real (CsxStepRecord *self)
{
  double value = 0;
  const char *p = self->parser->failure ? NULL : csx_parse_number (self->p, self->end, &value);

  if (!p || p == self->end || (*p != ',' && *p != ')' && *p != ' '))
    p = self->parser->failure ? NULL : parse_broken_number (self->p, self->end, &value);
  if (!p || !(fabs (value) <= CSX_MAX_REACH)) {
    fail_value (self, p ? "a number of a likely size" : "a number");
    return 0;
  }
  finish_value (self, p);
  return value;
}

double
csx_step_real (CsxStepRecord *self)
{
  if (G_LIKELY (!g_ascii_isalpha (csx_step_peek (self))))
    return read_plain_real (self);

  const char *start = self->p;
  skip_keyword (self);
  if (csx_step_peek (self) == '(')
    move_to (self, self->p + 1);
  else
    self->p = start;

  const double value = read_plain_real (self);
  if (csx_step_more (self))
    fail_value (self, "a bracket");
  return value;
}

CsxVec3
csx_step_triple (CsxStepRecord *self)
{
  double values[3] = { 0 };
  guint count = 0;

  csx_step_foreach (self) {
    values[MIN (count, 2)] =
        G_UNLIKELY (csx_step_peek (self) >= 'A') ? csx_step_real (self) : read_plain_real (self);
    count++;
  }
  if (count < 2 || count > 3)
    csx_step_fail (self->parser, self->id, "has %u coordinates", count);
  return csx_vec3 (values[0], values[1], values[2]);
}

guint32
csx_step_count (CsxStepRecord *self)
{
  const double value = csx_step_real (self);

  if (value >= 0 && value <= G_MAXUINT32 && value == (guint32) value)
    return (guint32) value;
  csx_step_fail (self->parser, self->id, "has %g where a count belongs", value);
  return 0;
}

CsxStepId
csx_step_ref (CsxStepRecord *self)
{
  guint64 number;

  if (csx_step_peek (self) != '#') {
    fail_value (self, "a reference");
    return 0;
  }
  finish_value (self, csx_step_read_digits (self->p + 1, self->end, &number));

  const CsxStepId id = csx_step_file_find (self->parser->file, number);
  if (!id)
    csx_step_fail (self->parser, self->id, "refers to #%" G_GUINT64_FORMAT ", which does not exist",
                   number);
  return self->parser->failure ? 0 : id;
}

CsxStepId
csx_step_optional_ref (CsxStepRecord *self)
{
  if (csx_step_peek (self) == '#')
    return csx_step_ref (self);
  csx_step_skip (self, 1);
  return 0;
}

int
csx_step_choice (CsxStepRecord *self, const char *const *names)
{
  CsxStepKeyword keyword;

  if (csx_step_skip_absent (self))
    return -1;

  const char *p =
      csx_step_peek (self) == '.' ? csx_step_read_keyword (self->p + 1, self->end, &keyword) : NULL;
  if (!p || p == self->end || *p != '.') {
    fail_value (self, "an enumeration");
    return -1;
  }
  finish_value (self, p + 1);
  for (int i = 0; names[i]; i++)
    if (g_str_equal (keyword.text, names[i]))
      return i;
  return -1;
}

gboolean
csx_step_flag (CsxStepRecord *self)
{
  return csx_step_choice (self, (const char *const[]){ "F", "FALSE", NULL }) < 0;
}

void
csx_step_begin_list (CsxStepRecord *self)
{
  self->in_absent_list = csx_step_skip_absent (self);
  if (!self->in_absent_list)
    open_bracket (self, "a list");
}

gboolean
csx_step_more (CsxStepRecord *self)
{
  if (self->in_absent_list || self->parser->failure) {
    self->in_absent_list = FALSE;
    return FALSE;
  }
  if (csx_step_peek (self) != ')')
    return TRUE;
  finish_value (self, self->p + 1);
  return FALSE;
}

void
csx_step_refs (CsxStepRecord *self, CsxIndexArray *ids)
{
  csx_step_foreach (self) {
    const CsxStepId id = csx_step_ref (self);

    if (id)
      csx_array_push (ids, id);
  }
}

void
csx_step_gather_refs (CsxStepRecord *self, CsxIndexArray *ids, GPtrArray *losses)
{
  csx_step_foreach (self) {
    const char *start = self->p;
    const CsxStepId id = csx_step_ref (self);

    if (id)
      csx_array_push (ids, id);
    else if (!csx_step_catch (self->parser, losses) || self->p == start)
      return;
  }
}
