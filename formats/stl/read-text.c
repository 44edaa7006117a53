/* Text STL is read word by word, so line ends matter only to names, and stray bytes not at all. */

#include "io/fail.h"
#include "io/number.h"
#include "io/text.h"
#include "stl/stl.h"

#include <string.h>

#define SNIFF_SIZE 1024

typedef struct {
  const char *start, *end;
  const char *word, *next; /* the ends of the current word */
} Scanner;

static Scanner
scan (const char *data, gsize size)
{
  return (Scanner){ data, data + size, data, data };
}

static gboolean
next_word (Scanner *self)
{
  const char *p = self->next;

  while (p < self->end && !g_ascii_isgraph (*p))
    p++;
  for (self->word = p; p < self->end && g_ascii_isgraph (*p);)
    p++;
  self->next = p;
  return self->word < p;
}

static inline gboolean
is_word (const Scanner *self, const char *word)
{
  return (gsize) (self->next - self->word) == strlen (word) &&
         g_ascii_strncasecmp (self->word, word, strlen (word)) == 0;
}

static gboolean
starts_facet (Scanner at)
{
  return is_word (&at, "facet") && next_word (&at) && is_word (&at, "normal");
}

gboolean
csx_stl_looks_like_text (const CsxInput *input)
{
  const gsize size = MIN (input->size, SNIFF_SIZE);
  Scanner scanner = scan (input->data, size);

  if (next_word (&scanner) && is_word (&scanner, "solid") && !memchr (input->data, 0, size))
    return TRUE;
  while (next_word (&scanner))
    if (is_word (&scanner, "loop") && next_word (&scanner) && is_word (&scanner, "vertex"))
      return TRUE;
  return FALSE;
}

static gboolean
fail_at (const Scanner *self, const char *fault, GError **error)
{
  guint line = 1;

  for (const char *p = self->start; p + 1 < self->next; p++)
    line += *p == '\n' || (*p == '\r' && p[1] != '\n');
  return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: %s", line, fault);
}

/* Moves to the end of the line; or in a file without lines, to the first facet. */
static void
skip_name (Scanner *self)
{
  for (Scanner ahead = *self; self->next < self->end; self->next++) {
    if (*self->next == '\n' || *self->next == '\r')
      return;
    if (ahead.next <= self->next)
      next_word (&ahead);
    if (ahead.word == self->next && starts_facet (ahead))
      return;
  }
}

static char *
read_name (Scanner *self, CsxDecoder *decoder)
{
  const char *start = self->next;

  skip_name (self);
  return csx_text_decode (decoder, start, (gsize) (self->next - start));
}

/* A stray byte may have replaced a digit or a sign, so none may touch a number. */
static gboolean
read_number (Scanner *self, double *value)
{
  return next_word (self) && csx_parse_number (self->word, self->next, value) == self->next &&
         isfinite (*value) && g_ascii_isspace (self->word[-1]) &&
         (self->next == self->end || g_ascii_isspace (*self->next));
}

static gboolean
read_vertex (Scanner *self, CsxStlSoup *soup)
{
  CsxVec3 v;

  if (!read_number (self, &v.x) || !read_number (self, &v.y) || !read_number (self, &v.z))
    return FALSE;
  csx_array_push (soup, v);
  return TRUE;
}

gboolean
csx_stl_read_text (const CsxInput *input, const CsxJob *job, CsxModel *model, GError **error)
{
  Scanner scanner = scan (input->data, input->size);
  CsxDecoder decoder = { .job = job };
  csx_auto_array CsxStlSoup soup = { 0 };
  g_autofree char *name = NULL;
  guint32 n_closed = 0; /* the corners of the facets that have ended */

  while (next_word (&scanner))
    if (is_word (&scanner, "vertex")) {
      if (!read_vertex (&scanner, &soup))
        return fail_at (&scanner, "a vertex needs three finite numbers, with decimal points",
                        error);
    } else if (is_word (&scanner, "endloop")) {
      if (soup.len != n_closed + 3)
        return fail_at (&scanner, "a facet needs three vertices", error);
      n_closed = soup.len;
    } else if (is_word (&scanner, "endsolid")) {
      if (soup.len != n_closed)
        return fail_at (&scanner, "the last facet has no \"endloop\"", error);
      csx_stl_add_mesh (model, &soup, name);
      n_closed = 0;
      skip_name (&scanner);
    } else if (is_word (&scanner, "solid")) {
      g_free (name);
      name = read_name (&scanner, &decoder);
    }
  return soup.len == 0 || fail_at (&scanner, "the file is cut off before \"endsolid\"", error);
}
