#include "obj/scanner.h"

#include "io/number.h"

CsxObjScanner
csx_obj_scanner (const CsxInput *input)
{
  return (CsxObjScanner){ .next = input->data, .file_end = input->data + input->size };
}

void
csx_obj_scanner_clear (CsxObjScanner *self)
{
  if (self->joined)
    g_string_free (self->joined, TRUE);
}

/* Returns whether a backslash continues the line. */
static inline gboolean
take_line (CsxObjScanner *self)
{
  const char *end = self->p = self->next;

  while (end < self->file_end && ((guchar) *end > '\r' || (*end != '\n' && *end != '\r')))
    end++;
  self->next =
      end + (end < self->file_end) + (end + 1 < self->file_end && end[0] == '\r' && end[1] == '\n');
  self->line++;
  while (end > self->p && (guchar) end[-1] <= ' ')
    end--;

  /* In Shift-JIS and GBK, the second byte of a character may look like a backslash. */
  const gboolean continues =
      end > self->p && end[-1] == '\\' && (end - 1 == self->p || (guchar) end[-2] < 0x80);
  self->end = end - continues;
  /* A comment is never continued. */
  return continues && (csx_obj_has_more (self) || self->p == self->end);
}

static void
join_lines (CsxObjScanner *self)
{
  self->joined = self->joined ? g_string_truncate (self->joined, 0) : g_string_new (NULL);
  for (gboolean more = TRUE;; more = take_line (self)) {
    g_string_append_c (g_string_append_len (self->joined, self->p, self->end - self->p), ' ');
    if (!more)
      break;
  }
  self->p = self->joined->str;
  self->end = self->p + self->joined->len;
}

static gboolean
is_colour_block (const CsxObjScanner *self)
{
  const gsize length = strlen (CSX_OBJ_COLOUR_BLOCK " ");

  return (gsize) (self->end - self->p) > length &&
         memcmp (self->p, CSX_OBJ_COLOUR_BLOCK " ", length) == 0;
}

gboolean
csx_obj_next (CsxObjScanner *self)
{
  while (self->next < self->file_end) {
    if (take_line (self))
      join_lines (self);
    if (!csx_obj_has_more (self) && !is_colour_block (self))
      continue;
    for (self->keyword = self->p; self->p < self->end && (guchar) *self->p > ' ';)
      self->p++;
    self->keyword_length = (gsize) (self->p - self->keyword);
    return TRUE;
  }
  return FALSE;
}

gboolean
csx_obj_read_number (CsxObjScanner *self, double *value)
{
  if (!csx_obj_has_more (self))
    return FALSE;

  const char *end = csx_parse_number (self->p, self->end, value);
  if (end && (end == self->end || (guchar) *end <= ' ' || (*end == '#' && end[-1] != '.')) &&
      isfinite (*value)) {
    self->p = end;
    return TRUE;
  }
  while (self->p < self->end && (guchar) *self->p > ' ')
    self->p++;
  *value = NAN;
  return TRUE;
}

guint
csx_obj_read_numbers (CsxObjScanner *self, double *values, guint most)
{
  guint count = 0;

  while (count < most && csx_obj_read_number (self, &values[count]))
    count++;
  return count;
}

char *
csx_obj_read_rest (CsxObjScanner *self, CsxDecoder *decoder)
{
  csx_obj_has_more (self);
  return csx_text_decode (decoder, self->p, (gsize) (self->end - self->p));
}

char *
csx_obj_cut_comment (char *text)
{
  for (char *hash = text; (hash = strchr (hash, '#')); hash++) {
    const char *after = hash + strspn (hash, "#");
    const gboolean stands_alone = (hash == text || hash[-1] == ' ') && (!*after || *after == ' ');
    const gboolean is_number = *after && !after[strspn (after, " 0123456789")];

    if (stands_alone && !is_number) {
      *hash = '\0';
      break;
    }
    hash = (char *) after - 1;
  }
  return g_strchomp (text);
}

char *
csx_obj_read_name (CsxObjScanner *self, CsxDecoder *decoder)
{
  return csx_obj_cut_comment (csx_obj_read_rest (self, decoder));
}
