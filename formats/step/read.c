/* Reads one file from start to end, and accounts for whatever of it is not in the result. */

#include "io/caps.h"
#include "step/reader.h"

/* Real files are parsed less than three times over, since edges share their vertices. Lists that
 * repeat each other could ask for any amount. */
#define PARSINGS_PER_BYTE 12

static void
free_shape (gpointer data)
{
  CsxStepShape *shape = data;

  csx_array_clear (&shape->items);
  csx_array_clear (&shape->placements);
  g_free (shape);
}

static void
reader_init (CsxStepReader *self)
{
  self->worker = (CsxStepWorker){
    .parser = { .file = &self->file, .budget = &self->load->budget },
    .decoder = self->load->decoder,
    .styles = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .kept = g_malloc0_n ((gsize) self->file.last + 1, sizeof *self->worker.kept),
    .first_edge = self->load->n_edges,
  };
  self->load->n_edges += self->file.last;
  self->load->budget.limit += PARSINGS_PER_BYTE * (guint64) self->file.size;
  self->parser = &self->worker.parser;
  self->losses = g_ptr_array_new_with_free_func (g_free);
  self->units = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->shapes = g_hash_table_new_full (NULL, NULL, NULL, free_shape);
  self->built = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->nodes = g_hash_table_new (NULL, NULL);
  self->gap = CSX_NODE (csx_group_new ());
  self->made = g_ptr_array_new_with_free_func (g_object_unref);
  self->free_shells = g_ptr_array_new ();
}

static void
reader_clear (CsxStepReader *self)
{
  csx_step_file_clear (&self->file);
  if (!self->parser)
    return;
  self->load->decoder.has_guessed |= self->worker.decoder.has_guessed;
  g_hash_table_unref (self->worker.styles);
  g_free ((gpointer) self->worker.kept);
  csx_step_worker_clear (&self->worker);
  g_ptr_array_unref (self->losses);
  csx_array_clear (&self->landmarks);
  csx_array_clear (&self->links);
  g_hash_table_unref (self->units);
  g_hash_table_unref (self->shapes);
  g_hash_table_unref (self->built);
  g_hash_table_unref (self->nodes);
  csx_array_clear (&self->leaves);
  g_object_unref (self->gap);
  g_ptr_array_unref (self->made);
  g_ptr_array_unref (self->free_shells);
  csx_array_foreach (occurrence, &self->occurrences)
    csx_array_clear (&occurrence->path);
  csx_array_clear (&self->occurrences);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxStepReader, reader_clear)

void
csx_step_note (const CsxStepReader *self, CsxNoteKind kind, double value, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  csx_report_add (self->load->job->report, kind, NULL, NULL, value, "%s%s%s",
                  self->label ? self->label : "", self->label ? ": " : "", text);
}

void
csx_step_abort (CsxStepReader *self, CsxError code, CsxStepId id, const char *format, ...)
{
  va_list arguments;

  if (self->load->fatal)
    return;
  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *what = id ? csx_step_describe (self->parser, id) : g_strdup ("it");
  csx_fail (&self->load->fatal, code, "%s%s%s %s", self->label ? self->label : "",
            self->label ? ": " : "", what, cause);
  /* Whatever is still under way then reads nothing more. */
  csx_budget_exhaust (&self->load->budget);
}

gboolean
csx_step_report (CsxStepReader *self, CsxNoteKind kind)
{
  if (!csx_step_catch (self->parser, self->losses)) {
    csx_step_abort (self, CSX_ERROR_LIMIT, 0,
                    "has instances that repeat each other, so that it would be read more than the "
                    "limit of %d times over",
                    PARSINGS_PER_BYTE);
    return FALSE;
  }

  const gboolean is_sound = self->losses->len == 0;
  for (guint i = 0; i < self->losses->len; i++)
    csx_step_note (self, kind, 0, "%s", (const char *) self->losses->pdata[i]);
  if (!is_sound)
    g_ptr_array_set_size (self->losses, 0);
  return is_sound;
}

CsxStepBuilt *
csx_step_get_built (CsxStepReader *self, CsxStepId id)
{
  CsxStepBuilt *built = g_hash_table_lookup (self->built, CSX_STEP_KEY (id));

  if (!built)
    g_hash_table_insert (self->built, CSX_STEP_KEY (id), built = g_new0 (CsxStepBuilt, 1));
  return built;
}

gboolean
csx_step_begin_building (CsxStepReader *self, CsxStepId id, CsxStepBuilt *built, guint *outer)
{
  CsxStepLoad *load = self->load;

  /* Each level is a group and an instance. */
  load->reached = MAX (load->reached, load->depth + MAX (built->height, 1));
  if (built->busy)
    csx_step_abort (self, CSX_ERROR_INVALID, id, "contains itself, in a cycle");
  else if (2 * load->reached >= CSX_MAX_DEPTH)
    csx_step_abort (self, CSX_ERROR_LIMIT, id, "is nested deeper than the limit of %d",
                    CSX_MAX_DEPTH / 2 - 1);
  if (load->fatal || built->height > 0)
    return FALSE;
  built->busy = TRUE;
  *outer = load->reached;
  load->reached = ++load->depth;
  return TRUE;
}

void
csx_step_finish_building (CsxStepReader *self, CsxStepBuilt *built, guint outer, gpointer node)
{
  CsxStepLoad *load = self->load;

  *built = (CsxStepBuilt){ .node = node, .height = load->reached - --load->depth };
  load->reached = MAX (load->reached, outer);
}

static void
report_syntax (const CsxStepReader *self)
{
  const CsxStepFile *file = &self->file;

  if (file->n_strays)
    csx_step_note (self, CSX_NOTE_LOST, file->n_strays,
                   "line %u: text that is no instance is ignored (%u in all)", file->first_stray,
                   file->n_strays);
  if (file->n_repeats)
    csx_step_note (self, CSX_NOTE_REPAIRED, file->n_repeats,
                   "#%u is defined more than once, and the first counts (%u repeats in all)",
                   file->first_repeat, file->n_repeats);
}

static void
report_mends (const CsxStepReader *self)
{
  static const char *const texts[CSX_STEP_N_MENDS] = {
    [CSX_STEP_MENDED_SENSE] = "curves that run against their stated sense are turned",
    [CSX_STEP_MENDED_ANGLE] = "cones whose angle is not in the stated unit are read in the other",
    [CSX_STEP_MENDED_REACH] = "edges whose curves stop short of their vertices are extended",
  };

  for (guint i = 0; i < CSX_STEP_N_MENDS; i++)
    if (self->worker.mended[i])
      csx_step_note (self, CSX_NOTE_REPAIRED, 0, "%s, first #%u", texts[i],
                     csx_step_number (self->parser, self->worker.mended[i]));
}

static void
report_skipped (const CsxStepReader *self)
{
  const guint32 *counts = self->file.counts;
  guint n_strangers = 0;

  csx_array_foreach (id, &self->landmarks)
    n_strangers += csx_step_is_body (csx_step_type (self->parser, *id)) &&
                   !g_hash_table_contains (self->nodes, CSX_STEP_KEY (*id));

  const struct {
    guint count;
    const char *one, *many;
  } rows[] = {
    { counts[CSX_STEP_DIMENSION], "dimension", "dimensions" },
    { counts[CSX_STEP_TOLERANCE], "geometric tolerance", "geometric tolerances" },
    { counts[CSX_STEP_DATUM], "datum", "datums" },
    { counts[CSX_STEP_ANNOTATION], "drawn annotation", "drawn annotations" },
    { self->n_endless, "line or plane without ends", "lines or planes without ends" },
    { self->n_previews, "mesh of a part that has an exact shape too",
      "meshes of parts that have an exact shape too" },
    { n_strangers, "body that is in no product's shape", "bodies that are in no product's shape" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    if (rows[i].count)
      csx_step_note (self, CSX_NOTE_SKIPPED, rows[i].count, "%u %s", rows[i].count,
                     rows[i].count == 1 ? rows[i].one : rows[i].many);
}

CsxGroup *
csx_step_read_file (CsxStepLoad *load, const CsxInput *input, const char *path, const char *label,
                    GError **error)
{
  g_auto (CsxStepReader) self = { .load = load, .input = input, .path = path, .label = label };

  if (!csx_step_file_init (&self.file, input, load->job, error))
    return NULL;
  reader_init (&self);
  report_syntax (&self);
  csx_step_read_links (&self);
  csx_step_read_styles (&self);

  CsxGroup *root = csx_step_new_group (&self, 0);
  csx_step_add_roots (&self, root);
  if (!load->fatal && !label)
    csx_step_spare_leaves (&self, root);
  if (!load->fatal)
    csx_step_make_leaves (&self);
  if (!load->fatal) {
    csx_step_style_occurrences (&self);
    csx_step_read_stated (&self);
    csx_step_gather_loose_faces (&self);
  }
  if (load->fatal)
    return NULL;
  report_mends (&self);
  report_skipped (&self);
  return g_object_ref (root);
}
