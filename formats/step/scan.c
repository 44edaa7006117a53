/* Splits text into statements. This touches every byte of a file, so it looks at no more than it
 * must: the label, the keyword, and the characters that can hide a semicolon. */

#include "step/file.h"
#include "step/tokens.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define HEADS_KEPT_BITS 8

/* The text of an instance up to its bracket. A file has few different ones, and knowing one by its
 * bytes saves reading it as a keyword. */
typedef struct {
  const char *text;
  guint8 length, type;
} Head;

typedef struct {
  const CsxStepNames *names;
  Head kept[1 << HEADS_KEPT_BITS];
} Heads;

/* Its length is 0 unless a keyword and a bracket start at @p. */
static inline Head
read_head (Heads *self, const char *p, const char *end)
{
  const char *bracket = memchr (p, '(', MIN ((gsize) (end - p), CSX_STEP_KEYWORD_SIZE));
  guint32 first, last;

  if (!bracket || bracket - p < (gssize) sizeof first)
    return (Head){ 0 };
  memcpy (&first, p, sizeof first);
  memcpy (&last, bracket - sizeof last, sizeof last);

  const guint8 length = (guint8) (bracket + 1 - p);
  Head *head = &self->kept[(first * 31 + last + length) * 2654435761u >> (32 - HEADS_KEPT_BITS)];
  if (head->length == length && memcmp (head->text, p, length) == 0)
    return *head;

  CsxStepKeyword keyword;
  if (csx_step_skip_blanks (csx_step_read_keyword (p, end, &keyword), end) != bracket)
    return (Head){ 0 };
  return *head =
             (Head){ p, length, csx_step_names_find (self->names, keyword.text, keyword.length) };
}

/* The next apostrophe, slash, semicolon or equals sign. */
static inline const char *
find_mark (const char *p, const char *end)
{
#ifdef __SSE2__
  for (; end - p >= 16; p += 16) {
    const __m128i bytes = _mm_loadu_si128 ((const __m128i *) p);
    /* The apostrophe and the slash differ in one bit. */
    const __m128i hiding =
        _mm_cmpeq_epi8 (_mm_or_si128 (bytes, _mm_set1_epi8 ('/' ^ '\'')), _mm_set1_epi8 ('/'));
    const __m128i ending = _mm_or_si128 (_mm_cmpeq_epi8 (bytes, _mm_set1_epi8 (';')),
                                         _mm_cmpeq_epi8 (bytes, _mm_set1_epi8 ('=')));
    const int found = _mm_movemask_epi8 (_mm_or_si128 (hiding, ending));

    if (found)
      return p + __builtin_ctz ((guint) found);
  }
#endif
  while (p < end && *p != '\'' && *p != '/' && *p != ';' && *p != '=')
    p++;
  return p;
}

static const char *
stop_at (CsxStepScan *self, const char *place, CsxStepScanEnd outcome)
{
  self->stop = place;
  self->outcome = outcome;
  return NULL;
}

/* The "#12" before an equals sign, or NULL. */
static const char *
find_label_before (const char *start, const char *sign)
{
  const char *p = sign;

  while (p > start && (g_ascii_isdigit (p[-1]) || g_ascii_isspace (p[-1])))
    p--;
  return p - 1 > start && p[-1] == '#' ? p - 1 : NULL;
}

/* Returns what follows the statement. One that lacks its semicolon ends at the next label. */
static inline const char *
skip_statement (CsxStepScan *self, const char *start, const char *p, const char *end)
{
  for (const char *next; (p = find_mark (p, end)) < end; p = next) {
    next = p + 1;
    if (*p == ';')
      return next;
    if (*p == '\'') {
      next = end - p > 2 && p[1] == '\'' && p[2] == ',' ? p + 3 : csx_step_skip_string (p, end);
      if (!next)
        return stop_at (self, p, CSX_STEP_SCAN_OPEN_STRING);
    } else if (*p == '/') {
      const char *after = csx_step_skip_comment (p, end);
      if (!after)
        return stop_at (self, p, CSX_STEP_SCAN_OPEN_COMMENT);
      next = MAX (next, after);
    } else {
      const char *label = find_label_before (start, p);
      if (label)
        return label;
    }
  }
  return stop_at (self, start, CSX_STEP_SCAN_CUT_OFF);
}

/* Gives the type that a keyword names, and returns what follows it. */
static inline const char *
read_type (Heads *heads, const char *p, const char *end, CsxStepEntity *entity)
{
  const Head head = read_head (heads, p, end);
  CsxStepKeyword keyword;

  entity->head = head.length;
  entity->type = head.type;
  if (head.length)
    return p + head.length - 1;
  p = csx_step_read_keyword (p, end, &keyword);
  entity->type = csx_step_names_find (heads->names, keyword.text, keyword.length);
  return p;
}

static CsxStepType
classify_parts (Heads *heads, const char *p, const char *end)
{
  CsxStepType type = CSX_STEP_UNKNOWN;
  CsxStepEntity part;

  while (p) {
    p = csx_step_skip_blanks (read_type (heads, csx_step_skip_blanks (p, end), end, &part), end);
    if (p == end || *p != '(')
      break;
    type = MAX (type, part.type);
    p = csx_step_skip_brackets (p, end);
  }
  return type;
}

/* An address between angle brackets may hold any character. */
static const char *
skip_address (const char *p, const char *end)
{
  while (p < end && *p != '>' && *p != ';')
    p++;
  return p;
}

static inline const char *
scan_instance (CsxStepScan *self, Heads *heads, CsxStepEntity entity, const char *start,
               const char *body, const char *end)
{
  const char *p = read_type (heads, body, end, &entity);

  if (p == body && p < end && *p == '<') {
    entity.type = CSX_STEP_ELSEWHERE;
    p = skip_address (p, end);
  }

  const char *next = skip_statement (self, start, p, end);
  if (!next)
    return NULL;
  entity.complex = *body == '(';
  if (entity.complex)
    entity.type = classify_parts (heads, body + 1, next);
  csx_array_push (&self->entities, entity);
  return next;
}

static const char *
scan_other (CsxStepScan *self, const char *text, const char *start, const char *end)
{
  CsxStepKeyword keyword;
  const char *p = csx_step_read_keyword (start, end, &keyword);

  if (g_str_equal (keyword.text, "END-ISO-10303-21"))
    return stop_at (self, start, CSX_STEP_SCAN_FINISHED);
  if (*start != ';')
    csx_array_push (&self->others, (guint32) (start - text));
  return skip_statement (self, start, *start == '<' ? skip_address (p, end) : p, end);
}

/* As csx_step_read_label(), and quicker for the usual "#12=" and "#12 =". */
static inline const char *
read_label (const char *start, const char *end, guint64 *number)
{
  enum {
    SURE_DIGITS = 9
  }; /* that cannot overflow */
  const char *p = start + 1;
  guint32 sum = 0;

  if (end - start > SURE_DIGITS + 3 && *start == '#') {
    for (; p <= start + SURE_DIGITS && (guchar) (*p - '0') < 10; p++)
      sum = sum * 10 + (guint32) (*p - '0');
    *number = sum;
    if (p > start + 1 && p[*p == ' '] == '=')
      return p + (*p == ' ') + 1;
  }
  return csx_step_read_label (start, end, number);
}

void
csx_step_scan (CsxStepScan *self, const CsxStepNames *names, const char *text, const char *pause,
               const char *end)
{
  Heads heads = { .names = names };

  for (const char *p = self->start; p;) {
    const char *start = csx_step_skip_blanks (p, end);
    guint64 number;
    const char *body = read_label (start, end, &number);

    if (start == end) {
      p = stop_at (self, end, CSX_STEP_SCAN_RAN_OUT);
    } else if (start >= pause) {
      p = stop_at (self, start, CSX_STEP_SCAN_PAUSED);
    } else if (!body) {
      p = scan_other (self, text, start, end);
    } else if (number > G_MAXUINT32) {
      p = stop_at (self, start, CSX_STEP_SCAN_HUGE_NUMBER);
    } else {
      body = csx_step_skip_blanks (body, end);
      p = scan_instance (
          self, &heads,
          (CsxStepEntity){ .number = (guint32) number, .offset = (guint32) (body - text) }, start,
          body, end);
    }
  }
}
