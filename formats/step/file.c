/* Indexes a file in stretches, in parallel. A stretch cannot know whether it begins within a string
 * or a comment, so it guesses, and is scanned again unless the one before it ends where it began.
 */

#include "step/file.h"

#include "io/fail.h"
#include "step/tokens.h"

#include <stdatomic.h>
#include <string.h>

#define STRETCH_SIZE ((gsize) 128 << 10)
#define BYTES_PER_INSTANCE 48 /* less than is usual, so that few arrays have to grow */
#define MAGIC "ISO-10303-21"
#define MAX_PREAMBLE ((gsize) 64 << 10) /* such as the header of a mail */

/* Numbers count as sparse if a table by number would have more slots than this for each. */
#define SLOTS_PER_INSTANCE 8

typedef struct {
  CsxStepFile *file;
  CsxStepNames names;
  const char *start, *end;
  CsxStepScan *scans;
  gsize n_scans;
  CsxStepId *first_ids; /* by scan, and one more */
  GMutex lock;          /* over the file's counts and the next */
  guint32 greatest;     /* number */
  atomic_bool has_repeats;
} Indexer;

static void
scan_clear (CsxStepScan *scan)
{
  csx_array_clear (&scan->entities);
  csx_array_clear (&scan->others);
}

static void
indexer_clear (Indexer *self)
{
  for (gsize i = 0; i < self->n_scans; i++)
    scan_clear (&self->scans[i]);
  g_free (self->scans);
  g_free (self->first_ids);
  g_mutex_clear (&self->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Indexer, indexer_clear)

gboolean
csx_step_recognise (const CsxInput *input)
{
  const char *end = input->data + MIN (input->size, MAX_PREAMBLE);
  CsxStepKeyword keyword;

  csx_step_read_keyword (csx_step_skip_blanks (input->data, end), end, &keyword);
  return g_str_equal (keyword.text, MAGIC);
}

static const char *
stretch_start (const Indexer *self, gsize index)
{
  return self->start + MIN (index * STRETCH_SIZE, (gsize) (self->end - self->start));
}

/* A wrong guess could run to the end of the file, so it is given one more stretch at most. */
static void
scan_by_guess (gsize index, guint worker, gpointer data)
{
  const Indexer *self = data;
  const char *from = stretch_start (self, index), *pause = stretch_start (self, index + 1);
  const char *limit = stretch_start (self, index + 2);
  CsxStepScan scan = { .start = index == 0 ? from : csx_step_guess_instance (from - 1, pause) };

  if (!scan.start)
    return;

  /* The next stretch starts at its own guess, which may pass over a statement. */
  const char *next = csx_step_guess_instance (pause - 1, limit);
  csx_array_reserve (&scan.entities, (gsize) (pause - from) / BYTES_PER_INSTANCE);
  csx_step_scan (&scan, &self->names, self->file->text, next ? next : pause, limit);
  if (limit < self->end && scan.outcome != CSX_STEP_SCAN_PAUSED)
    scan.start = NULL;
  self->scans[index] = scan;
}

/* Returns the last scan. */
static const CsxStepScan *
join_scans (Indexer *self)
{
  const CsxStepScan *last = NULL;

  for (gsize i = 0; i < self->n_scans; i++) {
    CsxStepScan *scan = &self->scans[i];
    const char *place = last ? last->stop : self->start;

    if (last && last->outcome != CSX_STEP_SCAN_PAUSED) {
      scan_clear (scan);
      continue;
    }
    if (scan->start != place) {
      scan_clear (scan);
      scan->start = place;
      csx_step_scan (scan, &self->names, self->file->text, stretch_start (self, i + 1), self->end);
    }
    last = scan;
  }
  return last;
}

static guint32
count_lines (const CsxStepFile *self, const char *place)
{
  guint32 line = 1;

  for (const char *p = self->text; p < place; p++)
    line += *p == '\n' || (*p == '\r' && (p + 1 == self->text + self->size || p[1] != '\n'));
  return line;
}

static gboolean
check_schema (const char *p, const char *end, GError **error)
{
  static const struct {
    const char *start, *what;
  } strangers[] = { { "IFC", "an IFC file, a building model" },
                    { "STRUCTURAL_FRAME", "a CIS/2 file, a model of steelwork" } };
  CsxStepKeyword schema;

  while (p < end && *p != '\'' && *p != ';')
    p++;
  csx_step_read_keyword (csx_step_skip_blanks (MIN (p + 1, end), end), end, &schema);
  for (gsize i = 0; i < G_N_ELEMENTS (strangers); i++)
    if (g_str_has_prefix (schema.text, strangers[i].start))
      return csx_fail (error, CSX_ERROR_FORMAT,
                       "this is %s (schema %s); it shares only its syntax with STEP AP203, AP214 "
                       "and AP242",
                       strangers[i].what, schema.text);
  return TRUE;
}

/* Follows the sections. Gives whether a data section was closed, and none is open. */
static gboolean
read_others (const Indexer *self, gboolean *data_closed, GError **error)
{
  gboolean in_data = FALSE;
  CsxStepKeyword keyword;

  for (gsize i = 0; i < self->n_scans; i++)
    csx_array_foreach (offset, &self->scans[i].others) {
      const char *start = self->file->text + *offset;
      const char *p = csx_step_read_keyword (start, self->end, &keyword);

      if (g_str_equal (keyword.text, "FILE_SCHEMA") && !check_schema (p, self->end, error))
        return FALSE;
      if (g_str_equal (keyword.text, "DATA")) {
        in_data = TRUE;
        *data_closed = FALSE;
      } else if (g_str_equal (keyword.text, "ENDSEC")) {
        *data_closed |= in_data;
        in_data = FALSE;
      } else if (in_data && self->file->n_strays++ == 0) {
        self->file->first_stray = count_lines (self->file, start);
      }
    }
  return TRUE;
}

static gboolean
check_ending (const CsxStepFile *self, const CsxStepScan *last, gboolean data_closed,
              GError **error)
{
  static const char *const causes[] = {
    [CSX_STEP_SCAN_RAN_OUT] = "the file is cut off before the end of its data",
    [CSX_STEP_SCAN_CUT_OFF] = "the file is cut off within a statement",
    [CSX_STEP_SCAN_OPEN_STRING] = "a string is never closed, or the file is cut off within it",
    [CSX_STEP_SCAN_OPEN_COMMENT] = "a comment is never closed, or the file is cut off within it",
    [CSX_STEP_SCAN_HUGE_NUMBER] = "an instance's number is over the limit of 4294967295",
  };

  if (last->outcome == CSX_STEP_SCAN_FINISHED ||
      (data_closed && last->outcome <= CSX_STEP_SCAN_CUT_OFF))
    return TRUE;

  const CsxError code =
      last->outcome == CSX_STEP_SCAN_HUGE_NUMBER ? CSX_ERROR_LIMIT : CSX_ERROR_SYNTAX;
  const guint32 line = count_lines (self, last->stop);
  if (self->last == 0)
    return csx_fail (error, code, "line %u: %s", line, causes[last->outcome]);
  return csx_fail (error, code, "line %u, after #%u: %s", line, self->entities[self->last].number,
                   causes[last->outcome]);
}

static void
gather_scan (gsize index, guint worker, gpointer data)
{
  Indexer *self = data;
  CsxStepEntity *next = &self->file->entities[self->first_ids[index]];
  guint32 counts[CSX_STEP_N_TYPES] = { 0 }, greatest = 0;

  csx_array_foreach (entity, &self->scans[index].entities) {
    *next++ = *entity;
    counts[entity->type]++;
    greatest = MAX (greatest, entity->number);
  }
  csx_array_clear (&self->scans[index].entities);

  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  for (CsxStepType type = 0; type < CSX_STEP_N_TYPES; type++)
    self->file->counts[type] += counts[type];
  self->greatest = MAX (self->greatest, greatest);
}

static void
gather_entities (Indexer *self, CsxCrew *crew)
{
  CsxStepFile *file = self->file;

  self->first_ids = g_new (CsxStepId, self->n_scans + 1);
  self->first_ids[0] = 1;
  for (gsize i = 0; i < self->n_scans; i++)
    self->first_ids[i + 1] = self->first_ids[i] + self->scans[i].entities.len;
  file->last = self->first_ids[self->n_scans] - 1;
  file->entities = g_new (CsxStepEntity, (gsize) file->last + 2);
  file->entities[0] = (CsxStepEntity){ 0 };
  file->entities[file->last + 1] = (CsxStepEntity){ .offset = (guint32) file->size };
  csx_crew_run (crew, self->n_scans, gather_scan, self);
}

/* Threads meet in a slot only where a number is repeated, and then the table is made again. */
static void
enter_numbers (gsize index, guint worker, gpointer data)
{
  const Indexer *self = data;

  for (CsxStepId id = self->first_ids[index]; id < self->first_ids[index + 1]; id++)
    __atomic_store_n (&self->file->ids[self->file->entities[id].number], id, __ATOMIC_RELAXED);
}

static void
find_repeats (gsize index, guint worker, gpointer data)
{
  Indexer *self = data;

  for (CsxStepId id = self->first_ids[index]; id < self->first_ids[index + 1]; id++)
    if (self->file->ids[self->file->entities[id].number] != id)
      self->has_repeats = TRUE;
}

/* The first instance with a number keeps it. */
static void
drop_repeat (CsxStepFile *self, CsxStepId id)
{
  if (self->n_repeats++ == 0)
    self->first_repeat = self->entities[id].number;
  self->entities[id].type = CSX_STEP_UNKNOWN;
}

static int
compare_numbers (gconstpointer a, gconstpointer b, gpointer data)
{
  const CsxStepEntity *entities = data;

  return CSX_COMPARE (entities[*(const CsxStepId *) a].number,
                      entities[*(const CsxStepId *) b].number);
}

static void
index_in_order (CsxStepFile *self)
{
  memset (self->ids, 0, self->n_ids * sizeof *self->ids);
  for (CsxStepId id = 1; id <= self->last; id++) {
    CsxStepId *slot = &self->ids[self->sparse ? id - 1 : self->entities[id].number];

    if (*slot)
      drop_repeat (self, id);
    else
      *slot = id;
  }
  if (!self->sparse)
    return;
  g_qsort_with_data (self->ids, (int) self->n_ids, sizeof *self->ids, compare_numbers,
                     self->entities);
  for (gsize i = 1; i < self->n_ids; i++)
    if (compare_numbers (&self->ids[i - 1], &self->ids[i], self->entities) == 0)
      drop_repeat (self, self->ids[i]);
}

static void
index_numbers (Indexer *self, CsxCrew *crew)
{
  CsxStepFile *file = self->file;

  file->sparse = self->greatest / SLOTS_PER_INSTANCE > file->last;
  file->n_ids = file->sparse ? file->last : (gsize) self->greatest + 1;
  file->ids = g_new0 (CsxStepId, file->n_ids);
  if (!file->sparse) {
    csx_crew_run (crew, self->n_scans, enter_numbers, self);
    csx_crew_run (crew, self->n_scans, find_repeats, self);
  }
  if (file->sparse || self->has_repeats)
    index_in_order (file);
}

CsxStepId
csx_step_file_search (const CsxStepFile *self, guint64 number)
{
  gsize low = 0, high = self->n_ids;

  while (low < high) {
    const gsize middle = low + (high - low) / 2;

    if (self->entities[self->ids[middle]].number < number)
      low = middle + 1;
    else
      high = middle;
  }
  return low < self->n_ids && self->entities[self->ids[low]].number == number ? self->ids[low] : 0;
}

gboolean
csx_step_file_init (CsxStepFile *self, const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (Indexer) indexer = { .file = self, .end = input->data + input->size };
  gboolean data_closed = FALSE;

  g_mutex_init (&indexer.lock);
  *self = (CsxStepFile){ .text = input->data, .size = input->size };
  if (input->size > G_MAXUINT32)
    return csx_fail (error, CSX_ERROR_LIMIT, "the file is over the limit of 4 GB");
  indexer.start = csx_step_recognise (input) ? input->data
                                             : memmem (input->data, MIN (input->size, MAX_PREAMBLE),
                                                       MAGIC, strlen (MAGIC));
  /* The mark at the end of a file holds it too. */
  if (!indexer.start || (indexer.start > input->data && indexer.start[-1] == '-'))
    return csx_fail (error, CSX_ERROR_SYNTAX, "line 1: a STEP file starts with \"" MAGIC ";\"");

  csx_step_names_init (&indexer.names);
  indexer.n_scans = ((gsize) (indexer.end - indexer.start) + STRETCH_SIZE - 1) / STRETCH_SIZE;
  indexer.scans = g_new0 (CsxStepScan, indexer.n_scans);
  csx_job_run (job, NULL, indexer.n_scans, scan_by_guess, &indexer);
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return FALSE;

  const CsxStepScan *last = join_scans (&indexer);
  gather_entities (&indexer, job->crew);
  if (!read_others (&indexer, &data_closed, error) ||
      !check_ending (self, last, data_closed, error))
    return FALSE;
  index_numbers (&indexer, job->crew);
  return TRUE;
}

void
csx_step_file_clear (CsxStepFile *self)
{
  g_clear_pointer (&self->entities, g_free);
  g_clear_pointer (&self->ids, g_free);
}
