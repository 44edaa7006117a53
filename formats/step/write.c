/* A file from its header to its end: AP214, or AP242 if it holds meshes. */

#include "face-nurbs.h"
#include "io/caps.h"
#include "io/fail.h"
#include "io/stamp.h"
#include "model/report-private.h"
#include "step/rigid.h"
#include "step/writer.h"

static void
writer_clear (CsxStepWriter *self)
{
  g_string_free (self->text, TRUE);
  g_hash_table_unref (self->assignments[0]);
  g_hash_table_unref (self->assignments[1]);
  csx_array_clear (&self->styled);
  csx_array_clear (&self->invisible);
  csx_array_clear (&self->layered);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxStepWriter, writer_clear)

/* Returns the context of the application. */
static guint32
write_header (CsxStepWriter *self, const char *file_name, gboolean has_meshes)
{
  g_autofree char *time = csx_format_time_stamp ("%Y-%m-%dT%H:%M:%S");

  csx_step_put (self,
                "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME(\",\",(''),(''),'csx','csx','');\nFILE_SCHEMA((\"));\nENDSEC;\nDATA;\n",
                file_name, time,
                has_meshes
                    ? "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }"
                    : "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }");

  const guint32 application =
      csx_step_write (self, "APPLICATION_CONTEXT(\")",
                      has_meshes ? "managed model based 3d engineering"
                                 : "core data for automotive mechanical design processes");
  csx_step_write (self, "APPLICATION_PROTOCOL_DEFINITION('international standard',~,#)",
                  has_meshes ? "'ap242_managed_model_based_3d_engineering',2014"
                             : "'automotive_design',2000",
                  application);
  return application;
}

static void
report (const CsxStepWriter *self, const CsxCensus *written)
{
  const CsxExport *export = self->export;
  const double n_hidden =
      csx_census_count_leaves (&export->census) - csx_census_count_leaves (written);

  if (self->n_fitted)
    csx_report_add (
        export->job->report, CSX_NOTE_APPROXIMATED, NULL, NULL, self->n_fitted,
        "curves and surfaces that STEP cannot hold were fitted by NURBS within %.2g: %u",
        self->fitting, self->n_fitted);
  csx_warn_of_misfits (export->job->report, self->n_beyond_fit);
  if (self->n_bare)
    csx_report_add (export->job->report, CSX_NOTE_WARNING, NULL, NULL, self->n_bare,
                    "surfaces that fold over or have stretches without area are written without "
                    "edges, which readers could not place on them, and so are in no solid: %u",
                    self->n_bare);
  if (n_hidden > 0)
    csx_report_add (export->job->report, CSX_NOTE_WARNING, NULL, NULL, n_hidden,
                    "hidden objects are left out, since most programs would show them: %.0f; "
                    "--hidden keeps them",
                    n_hidden);
  if (export->unit == CSX_UNIT_NONE)
    csx_report_add (export->job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                    "the model states no unit, and was taken to be in mm; if that is wrong, give "
                    "the --input-unit");
}

gboolean
csx_step_write_file (const CsxExport *export, GError **error)
{
  if (export->census.deformed > CSX_MAX_COPIES)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "instances that scale would become %.0f copies, over the limit of %d",
                     export->census.deformed, CSX_MAX_COPIES);

  /* What a STEP file had as hidden, its readers saw before too. */
  g_autoptr (CsxModel) model = csx_model_make_rigid (
      export->model, export->job->options->include_hidden ||
                         g_strcmp0 (export->source_format, csx_step_format.name) == 0);
  g_auto (CsxTopology) topology = { 0 };
  if (!csx_topology_init (&topology, model, TRUE, export->job, error))
    return FALSE;
  csx_topology_report (&topology);
  csx_topology_report_openings (&topology, FALSE);

  const CsxCensus census = csx_census_take (model);
  const char *path = csx_output_get_path (export->output);
  g_autofree char *name = g_filename_display_basename (path ? path : "model.step");
  g_auto (CsxStepWriter)
      self = { .export = export,
               .text = g_string_new (NULL),
               .assignments = { g_hash_table_new (NULL, NULL), g_hash_table_new (NULL, NULL) } };
  const guint32 application = write_header (&self, name, census.meshes > 0);

  if (strrchr (name, '.') > name)
    *strrchr (name, '.') = '\0';
  csx_step_write_products (&self, &topology, application, name);
  csx_step_write_layers (&self);
  csx_step_put (&self, "ENDSEC;\nEND-ISO-10303-21;\n");
  csx_output_flush (export->output, self.text);
  if (!csx_topology_may_go_on (&topology, error))
    return FALSE;
  if (self.failed)
    return csx_fail (error, CSX_ERROR_INVALID,
                     "the model has geometry whose points are not finite");
  report (&self, &census);
  *export->written = census;
  return TRUE;
}
