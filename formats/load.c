#include "format.h"
#include "io/caps.h"
#include "io/fail.h"
#include "model/report-private.h"

#include <csx/select.h>

static gboolean
is_blank (const CsxInput *input)
{
  for (gsize i = 0; i < input->size; i++)
    if (!g_ascii_isspace (input->data[i]))
      return FALSE;
  return TRUE;
}

/* Where all geometry was lost, the first loss is the best account of why. */
static gboolean
fail_empty (const CsxFormat *format, CsxReport *report, guint first_note, GError **error)
{
  for (guint i = first_note; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == CSX_NOTE_LOST)
      return csx_fail (error, CSX_ERROR_INVALID, "no geometry could be read: %s",
                       csx_report_get_message (report, i));
  return csx_fail (error, CSX_ERROR_EMPTY, "read as %s, the file holds no geometry", format->title);
}

static gboolean
check_size (const CsxCensus *census, GError **error)
{
  if (census->nodes > CSX_MAX_OCCURRENCES)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "its instances expand to %.0f objects, over the limit of %d", census->nodes,
                     CSX_MAX_OCCURRENCES);
  if (census->reach > CSX_MAX_REACH)
    return csx_fail (error, CSX_ERROR_LIMIT, "its coordinates reach over the limit of %g",
                     CSX_MAX_REACH);
  return TRUE;
}

/* The format that is named, or else that of the content. */
static const CsxFormat *
choose_format (const CsxInput *input, const char *name, GError **error)
{
  if (is_blank (input)) {
    csx_fail (error, CSX_ERROR_EMPTY, "the file is empty");
    return NULL;
  }

  const CsxFormat *format = name ? csx_format_find (name, error) : csx_format_detect (input, error);
  if (format && !format->read) {
    csx_fail (error, CSX_ERROR_FORMAT, "%s can be written, but not read", format->title);
    return NULL;
  }
  return format;
}

static CsxModel *
read_model (const CsxInput *input, const char *format_name, const CsxJob *job, GError **error)
{
  const CsxFormat *format = choose_format (input, format_name, error);
  if (!format)
    return NULL;

  const guint first_note = csx_report_get_n_notes (job->report);
  csx_job_progress (job, "reading", 0);
  g_autoptr (CsxModel) model = format->read (input, job, error);
  if (!model || g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return NULL;

  const CsxCensus census = csx_census_take (model);
  if (csx_census_count_leaves (&census) == 0) {
    fail_empty (format, job->report, first_note, error);
    return NULL;
  }
  if (!check_size (&census, error))
    return NULL;

  model->format = format->name;
  if (model->unit == CSX_UNIT_NONE)
    model->unit = job->options->input_unit;
  if (job->options->only || job->options->exclude)
    return csx_model_select (model, (const char *const *) job->options->only,
                             (const char *const *) job->options->exclude, error);
  return g_steal_pointer (&model);
}

static CsxModel *
load (const CsxInput *input, const char *format, CsxOptions *options, CsxReport *report,
      GCancellable *cancellable, GError **error)
{

  g_autoptr (CsxReport) own_report = report ? g_object_ref (report) : csx_report_new ();

  g_auto (CsxJob) job = csx_job_begin (options, own_report, cancellable);

  return read_model (input, format, &job, error);
}

/**
 * csx_model_load:
 * @path: (type filename): the file to read, or `-` for standard input
 * @format: (nullable): the name of its format; by default it is told from the content
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was skipped, mended or lost
 * @cancellable: (nullable): stops the work
 * @error: names the file, the place and the cause of a failure
 *
 * Reads a file, which may be compressed with gzip. Damage that is confined to some objects does not
 * fail the call: each of them leaves a %CSX_NOTE_LOST in @report. A file without geometry does.
 *
 * Returns: (transfer full): the model, or %NULL
 */
CsxModel *
csx_model_load (const char *path, const char *format, CsxOptions *options, CsxReport *report,
                GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_auto (CsxInput) input = { 0 };
  CsxModel *model = csx_input_open (&input, path, error)
                        ? load (&input, format, options, report, cancellable, error)
                        : NULL;
  if (!model)
    g_prefix_error (error, "%s: ", input.path ? path : "standard input");
  return model;
}

/**
 * csx_model_load_bytes:
 * @bytes: the content of a file
 * @format: (nullable): the name of its format; by default it is told from the content
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was skipped, mended or lost
 * @cancellable: (nullable): stops the work
 * @error: names the place and the cause of a failure
 *
 * Like csx_model_load(), but opens no file at all, not even the materials of an OBJ file.
 *
 * Returns: (transfer full): the model, or %NULL
 */
CsxModel *
csx_model_load_bytes (GBytes *bytes, const char *format, CsxOptions *options, CsxReport *report,
                      GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (bytes != NULL, NULL);

  g_auto (CsxInput) input = { 0 };
  return csx_input_open_bytes (&input, bytes, error)
             ? load (&input, format, options, report, cancellable, error)
             : NULL;
}
