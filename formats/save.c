#include "format.h"
#include "io/caps.h"
#include "io/fail.h"
#include "meshing/tessellate.h"
#include "meshing/verdict.h"
#include "model/mapped-copy.h"
#include "model/report-private.h"
#include "precision.h"

#include <csx/tessellate.h>

static void
add_count (GString *text, double count, const char *one, const char *many)
{
  if (count > 0)
    g_string_append_printf (text, "%s%.0f %s", text->len ? ", " : "", count,
                            count == 1 ? one : many);
}

static void
report_written (const CsxCensus *census, CsxReport *report)
{
  g_autoptr (GString) text = g_string_new (NULL);

  add_count (text, census->faces, "face", "faces");
  add_count (text, census->triangles, "triangle", "triangles");
  if (census->triangles > 0 && census->open_meshes == 0)
    g_string_append (text, " (closed)");
  add_count (text, census->wires + census->lines, "curve", "curves");
  add_count (text, census->points, "point", "points");
  csx_report_add (report, CSX_NOTE_WRITTEN, NULL, NULL, census->triangles, "%s",
                  text->len ? text->str : "points only");
}

/* The model as the format's writer wants it. Sets the unit and the scale of @export. */
static CsxModel *
prepare (CsxModel *model, const CsxFormat *format, CsxExport *export, GError **error)
{
  const CsxJob *job = export->job;
  CsxOptions *options = job->options;
  const CsxUnit from = model->unit ? model->unit : options->input_unit;
  const CsxUnit asked = options->output_unit ? options->output_unit : from;
  const CsxUnit to = format->fixed_unit ? format->fixed_unit : asked;
  const double factor = csx_unit_get_millimetres (from) / csx_unit_get_millimetres (to);

  if (!from && factor != 1)
    csx_report_add (job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                    "the model states no unit, and was taken to be in mm; if that is wrong, give "
                    "the --input-unit");
  export->unit = to;
  export->scale = format->meshes_only ? factor : 1;
  if (!format->meshes_only && options->fill_holes) {
    csx_report_add (job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                    "no holes were filled: only the formats of meshes get caps");
    options->fill_holes = FALSE;
  }
  if (!format->meshes_only)
    return to == model->unit ? g_object_ref (model) : csx_model_scale (model, factor, to);

  options->accuracy = csx_accuracy_scale (options->accuracy, 1 / factor);
  return csx_job_tessellate (job, model, error);
}

/* Takes @model, which is prepared. Exact geometry is meshed coarsely, only to find its bounds. */
static CsxModel *
move_to_origin (CsxModel *model, const CsxFormat *format, const CsxExport *export, GError **error)
{
  g_autoptr (CsxModel) unmoved = model;
  g_autoptr (CsxModel) meshes =
      format->meshes_only
          ? g_object_ref (model)
          : csx_model_tessellate (model, NULL, NULL, export->job->cancellable, error);

  return meshes ? csx_move_to_origin (unmoved, meshes, export->scale, export->job->report) : NULL;
}

static gboolean
check_content (const CsxCensus *census, const CsxFormat *format, const CsxOptions *options,
               GError **error)
{
  if (csx_census_count_leaves (census) == 0)
    return csx_fail (error, CSX_ERROR_EMPTY, "there is no geometry to write");
  if (!format->meshes_only)
    return TRUE;
  if (census->triangles > (double) options->max_triangles)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "the mesh has %.0f triangles, over the limit of %" G_GUINT64_FORMAT,
                     census->triangles, options->max_triangles);
  return TRUE;
}

gboolean
csx_format_save (const CsxFormat *format, CsxModel *model, CsxOutput *output, const CsxJob *job,
                 GError **error)
{
  CsxCensus written;
  CsxExport export = {
    .output = output, .job = job, .source_format = model->format, .written = &written
  };
  g_autoptr (CsxModel) prepared = prepare (model, format, &export, error);
  if (prepared && job->options->to_origin)
    prepared = move_to_origin (g_steal_pointer (&prepared), format, &export, error);
  if (!prepared)
    return FALSE;
  export.model = prepared;
  export.census = written = csx_census_take (prepared);

  csx_job_progress (job, "writing", 0);
  if (!check_content (&export.census, format, job->options, error) ||
      !format->write (&export, error) ||
      g_cancellable_set_error_if_cancelled (job->cancellable, error) ||
      !csx_output_commit (output, error))
    return FALSE;
  if (format->single_precision)
    csx_check_single_precision (&export);
  if (format->meshes_only)
    csx_meshes_report_quality (prepared, job->report);
  report_written (&written, job->report);
  return TRUE;
}

static gboolean
save (CsxModel *model, const char *path, const char *format_name, const CsxJob *job, GError **error)
{
  if (!format_name && !(format_name = csx_format_from_path (path)))
    return csx_fail (error, CSX_ERROR_FORMAT, "the extension does not tell which format to write");

  const CsxFormat *format = csx_format_find (format_name, error);
  g_autoptr (CsxOutput) output = format ? csx_output_open (path, error) : NULL;
  return output && csx_format_save (format, model, output, job, error);
}

static gboolean
fail_at (const char *path, GError **error)
{
  g_prefix_error (error, "%s: ", g_str_equal (path, "-") ? "standard output" : path);
  return FALSE;
}

/**
 * csx_model_save:
 * @self: a model
 * @path: (type filename): the file to write, or `-` for standard output
 * @format: (nullable): the name of a format; by default it is told from the extension
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was mended, approximated, lost and written
 * @cancellable: (nullable): stops the work
 * @error: names the file and the cause of a failure
 *
 * Writes a model, and tessellates it first if the format holds only meshes. An earlier file of that
 * name is replaced only once the new one is whole. A model without geometry is an error.
 *
 * Returns: whether the file was written
 */
gboolean
csx_model_save (CsxModel *self, const char *path, const char *format, CsxOptions *options,
                CsxReport *report, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && path != NULL, FALSE);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  if (save (self, path, format, &job, error))
    return TRUE;
  return fail_at (path, error);
}

/**
 * csx_save_bytes:
 * @bytes: the content of a file, such as a picture of a model
 * @path: (type filename): the file to write, or `-` for standard output
 * @error: names the file and the cause of a failure
 *
 * Writes a file with the care of csx_model_save(): links are followed, and an earlier file is
 * replaced only by a whole one, which gets its permissions.
 *
 * Returns: whether the file was written
 */
gboolean
csx_save_bytes (GBytes *bytes, const char *path, GError **error)
{
  g_return_val_if_fail (bytes != NULL && path != NULL, FALSE);

  g_autoptr (CsxOutput) output = csx_output_open (path, error);
  if (output)
    csx_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  return (output && csx_output_commit (output, error)) || fail_at (path, error);
}
