#pragma once

/* Reads the attributes of an instance in their order, straight from the text.
 *
 * The first failure sticks to the parser. After it every value reads as zero and every list as
 * empty, so a caller may read on, and need only check before it builds something. */

#include "base/budget.h"
#include "io/text.h"
#include "step/file.h"

#include <csx/vec.h>

/* One for each thread. */
typedef struct {
  const CsxStepFile *file;
  CsxBudget *budget; /* of bytes to parse, which instances that repeat each other could multiply */
  gsize debt;        /* not yet taken from it */
  GError *failure;
} CsxStepParser;

typedef struct {
  CsxStepParser *parser;
  CsxStepId id;
  const char *p, *end;
  gboolean in_absent_list;
} CsxStepRecord;

static inline CsxStepType
csx_step_type (const CsxStepParser *self, CsxStepId id)
{
  return self->file->entities[id].type;
}

static inline guint
csx_step_number (const CsxStepParser *self, CsxStepId id)
{
  return self->file->entities[id].number;
}

/* Such as "#12 (CIRCLE)". */
char *csx_step_describe (const CsxStepParser *self, CsxStepId id);

/* The cause follows the description of @id. Returns NULL. */
gpointer csx_step_fail (CsxStepParser *self, CsxStepId id, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Fails for an instance that is not @what, such as "a curve". Returns NULL. */
gpointer csx_step_fail_type (CsxStepParser *self, CsxStepId id, const char *what);

/* Returns @made, what a constructor gave for @id. If that is NULL, takes @error as the cause. */
gpointer csx_step_check_made (CsxStepParser *self, CsxStepId id, gpointer made, GError **error);

/* Counts work other than parsing, as so many bytes. Returns whether nothing has failed. */
gboolean csx_step_spend (CsxStepParser *self, gsize bytes);

/* Pays the debt. */
void csx_step_settle (CsxStepParser *self);

/* Moves a failure, if there is one, into @losses as a message, so that reading can go on. Returns
 * FALSE, and leaves it, if it is that of the budget. */
gboolean csx_step_catch (CsxStepParser *self, GPtrArray *losses);

/* At the first attribute; in a complex instance, at the first of @part. Here and below, NULL stands
 * for the part that gives the instance its type. */
CsxStepRecord csx_step_open (CsxStepParser *self, CsxStepId id, const char *part);

/* Likewise for a representation item, but after its name. */
CsxStepRecord csx_step_open_item (CsxStepParser *self, CsxStepId id, const char *part);

/* Like csx_step_open_item(), but fails unless the instance is of @type. */
CsxStepRecord csx_step_expect_item (CsxStepParser *self, CsxStepId id, CsxStepType type);

/* Goes on to the attributes of a subtype. In a simple instance they are simply the next. */
void csx_step_enter (CsxStepRecord *self, const char *part);

/* Goes to a part that only a complex instance can have, if it does. */
gboolean csx_step_try_enter (CsxStepRecord *self, const char *part);

/* The first character of the next value. */
static inline char
csx_step_peek (const CsxStepRecord *self)
{
  return self->p < self->end && !self->parser->failure ? *self->p : '\0';
}

void csx_step_skip (CsxStepRecord *self, guint count);

/* Passes attributes that a complex instance has in another part. */
void csx_step_skip_inherited (CsxStepRecord *self, guint count);

/* Passes the next value only if it is absent. */
gboolean csx_step_skip_absent (CsxStepRecord *self);

/* Plain or typed, as in LENGTH_MEASURE(1.). */
double csx_step_real (CsxStepRecord *self);

/* A list of two or three numbers. */
CsxVec3 csx_step_triple (CsxStepRecord *self);
guint32 csx_step_count (CsxStepRecord *self);
CsxStepId csx_step_ref (CsxStepRecord *self);

/* 0 for a value of any other kind, which is passed. */
CsxStepId csx_step_optional_ref (CsxStepRecord *self);

/* Only .F. is false. */
gboolean csx_step_flag (CsxStepRecord *self);

/* The place of an enumeration's value among the NULL-terminated @names, or -1. */
int csx_step_choice (CsxStepRecord *self, const char *const *names);

/* Starts a list. An absent one is empty. */
void csx_step_begin_list (CsxStepRecord *self);

/* Whether the list has another value. If not, leaves it. */
gboolean csx_step_more (CsxStepRecord *self);

/* The body reads one value each time. */
#define csx_step_foreach(record) for (csx_step_begin_list (record); csx_step_more (record);)

/* Appends a list of references. */
void csx_step_refs (CsxStepRecord *self, CsxIndexArray *ids);

/* Likewise, but one that leads nowhere is only left out, with its cause in @losses. */
void csx_step_gather_refs (CsxStepRecord *self, CsxIndexArray *ids, GPtrArray *losses);

/* strings.c */

/* In UTF-8, or NULL if it is absent or blank. @decoder may be NULL. */
char *csx_step_string (CsxStepRecord *self, CsxDecoder *decoder);

/* Likewise, but also NULL for what exporters write where they have no name. */
char *csx_step_name (CsxStepRecord *self, CsxDecoder *decoder);
