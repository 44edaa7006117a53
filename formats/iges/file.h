#pragma once

#include "base/array.h"
#include "iges/numbers.h"
#include "io/input.h"
#include "model/job.h"

#include <csx/model.h>

/* An IGES file at the level of text: its sections, its directory and its records. */

/* The data columns of a line, as a stretch of the input. */
typedef struct {
  guint32 offset;
  guint32 length;
} CsxIgesLine;

typedef CSX_ARRAY (CsxIgesLine) CsxIgesLines;

typedef struct {
  const char *data;
  CsxIgesLines global, directory, parameters;
  gboolean terminated;
  char delimiter, terminator; /* of parameters and of records */
} CsxIgesText;

gboolean csx_iges_recognise (const CsxInput *input);
gboolean csx_iges_text_init (CsxIgesText *self, const CsxInput *input, CsxCrew *crew,
                             GError **error);
void csx_iges_text_clear (CsxIgesText *self);

/* The entity that a parameter line says that it belongs to. */
int csx_iges_text_get_owner (const CsxIgesText *self, guint line);

/* The eight columns from @text as a number; 0 if they are blank. */
int csx_iges_parse_field (const char *text);

typedef struct {
  guint index;
  char *text; /* as parsed, in the file's own encoding */
} CsxIgesString;

/* The parameters of an entity, numbered as in the standard: 0 is the type. An empty field or a
 * string is a NaN, and a field that makes no sense is an infinity. */
typedef struct {
  CsxDoubleArray values;
  CSX_ARRAY (CsxIgesString) strings;
  gboolean terminated;
  guint garbled; /* the first field that makes no sense, or 0 */
} CsxIgesRecord;

/* Joins lines, each padded to @width. */
void csx_iges_text_join (const CsxIgesText *self, const CsxIgesLine *lines, guint count,
                         guint width, GString *joined);

/* Replaces the content of @self. */
void csx_iges_record_parse (CsxIgesRecord *self, const char *text, const char *end, char delimiter,
                            char terminator);
void csx_iges_record_clear (CsxIgesRecord *self);

/* NULL if that field is no string. */
const char *csx_iges_record_get_string (const CsxIgesRecord *self, guint index);

static inline double
csx_iges_record_get (const CsxIgesRecord *self, gsize index, double fallback)
{
  return index < self->values.len && !isnan (self->values.at[index]) ? self->values.at[index]
                                                                     : fallback;
}

typedef struct {
  CsxUnit unit;   /* CSX_UNIT_NONE if the file does not say */
  double stretch; /* the file's own unit in that one, which is 1 unless CsxUnit lacks it */
  double resolution;
} CsxIgesGlobal;

/* Also sets the delimiters of @text, and warns of what leaves the model's size in doubt. */
CsxIgesGlobal csx_iges_read_global (CsxIgesText *text, const CsxJob *job);

/* A string in ASCII, with other characters as STEP spells them, and the way back. The latter is
 * NULL if @text has no such escapes. */
char *csx_iges_escape (const char *text);
char *csx_iges_unescape (const char *text);

/* The flag and the name of a unit in the Global section. */
guint csx_iges_unit_flag (CsxUnit unit, const char **name);

/* The colour of a number from 1 to CSX_IGES_N_COLOURS. */
CsxVec3 csx_iges_standard_colour (guint number);

#define CSX_IGES_N_COLOURS 8
#define CSX_IGES_GLOBAL_WIDTH 72
#define CSX_IGES_PARAMETER_WIDTH 64
#define CSX_IGES_FIELD_WIDTH 8

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxIgesRecord, csx_iges_record_clear)
