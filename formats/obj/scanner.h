#pragma once

#include "io/input.h"
#include "io/text.h"

#include <string.h>

/* The one comment that counts as a statement: ZBrush keeps the colours of vertices in it. */
#define CSX_OBJ_COLOUR_BLOCK "#MRGB"

/* The statements of an OBJ or MTL file, one after another. */
typedef struct {
  const char *next, *file_end;
  const char *keyword;
  gsize keyword_length;
  const char *p, *end; /* what is left of the statement */
  guint line;
  GString *joined; /* a statement that runs over several lines; may be NULL */
} CsxObjScanner;

CsxObjScanner csx_obj_scanner (const CsxInput *input);
void csx_obj_scanner_clear (CsxObjScanner *self);
gboolean csx_obj_next (CsxObjScanner *self);

static inline gboolean
csx_obj_is (const CsxObjScanner *self, const char *keyword)
{
  return self->keyword_length == strlen (keyword) &&
         !memcmp (self->keyword, keyword, self->keyword_length);
}

static inline gboolean
csx_obj_is_in_any_case (const CsxObjScanner *self, const char *keyword)
{
  return self->keyword_length == strlen (keyword) &&
         !g_ascii_strncasecmp (self->keyword, keyword, self->keyword_length);
}

/* Skips blanks, and tells whether anything but a comment follows. */
static inline gboolean
csx_obj_has_more (CsxObjScanner *self)
{
  while (self->p < self->end && (guchar) *self->p <= ' ')
    self->p++;
  return self->p < self->end && *self->p != '#';
}

/* FALSE at the end of the statement. A word that is no finite number gives a NaN. */
gboolean csx_obj_read_number (CsxObjScanner *self, double *value);
guint csx_obj_read_numbers (CsxObjScanner *self, double *values, guint most);

/* The rest of the statement, as a new string: whole, and without a comment. */
char *csx_obj_read_rest (CsxObjScanner *self, CsxDecoder *decoder);
char *csx_obj_read_name (CsxObjScanner *self, CsxDecoder *decoder);

/* Ends @text at a hash that stands alone. One that leads a word or a number, as in "Paint #1", is
 * part of a name. */
char *csx_obj_cut_comment (char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxObjScanner, csx_obj_scanner_clear)
