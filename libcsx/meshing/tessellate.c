#include "meshing/tessellate.h"

#include "meshing/caps.h"
#include "meshing/free-items.h"
#include "meshing/mesher.h"
#include "meshing/part-accuracy.h"
#include "model/mesh-private.h"
#include "model/model-private.h"
#include "model/report-private.h"

#include <csx/error.h>
#include <csx/tessellate.h>

/* Lines and points have vertices too, and a low limit on triangles is not meant for them. */
#define LEAST_MAX_VERTICES 1e7

static void
set_budget_error (GError **error, const CsxOptions *options)
{
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "the mesh would have more than %" G_GUINT64_FORMAT
               " triangles; choose %sa wider tolerance or a higher limit",
               options->max_triangles, options->accuracy.edge_length > 0 ? "longer edges, " : "");
}

typedef struct {
  CsxMeshing meshing;
  const CsxAccuracy *accuracies; /* by part */
  CsxIndexArray parts;           /* that have faces */
  CsxMesher *meshers;            /* for each of those, */
  CsxMeshOutcome *outcomes;      /* and what it has to tell */
} Work;

static void
begin_part (gsize index, guint worker, gpointer data)
{
  Work *work = data;
  const guint32 part = work->parts.at[index];

  csx_mesher_begin (&work->meshers[index], &work->meshing, part, &work->accuracies[part]);
}

static void
forecast_part (gsize index, guint worker, gpointer data)
{
  csx_mesher_forecast_shaped (&((Work *) data)->meshers[index]);
}

static void
mesh_part (gsize index, guint worker, gpointer data)
{
  Work *work = data;

  if (!work->meshers[index].brep)
    begin_part (index, worker, work);
  work->outcomes[index].notes = work->meshing.job.report ? csx_report_new () : NULL;
  csx_mesher_finish (&work->meshers[index], &work->outcomes[index]);
  csx_mesher_clear (&work->meshers[index]);
}

/* Too many shaped triangles are refused before any is made. The lean ones count for nothing. */
static void
survey_parts (Work *work, const CsxJob *job)
{
  csx_job_run (job, work->parts.len > 1 ? "Surveying" : NULL, work->parts.len, begin_part, work);
  if (!csx_meshing_may_go_on (&work->meshing))
    return;
  work->meshing.foreseen.spent = work->meshing.made.spent = 0;
  csx_job_run (job, NULL, work->parts.len, forecast_part, work);
}

static void
report_outcomes (const Work *work, CsxReport *report)
{
  const CsxMeshOutcome *worst = NULL;

  for (guint32 i = 0; i < work->parts.len; i++) {
    const CsxMeshOutcome *outcome = &work->outcomes[i];

    csx_report_take (report, outcome->notes);
    if (outcome->worst_face && (!worst || outcome->deviation > worst->deviation))
      worst = outcome;
  }
  if (worst)
    csx_report_add (report, CSX_NOTE_DEVIATION, worst->worst_face,
                    worst->deviation > 0 ? &worst->worst_place : NULL, worst->deviation,
                    "greatest deviation from the exact faces");
}

static void
work_clear (Work *self)
{
  for (guint i = 0; i < csx_crew_get_size (self->meshing.job.crew); i++)
    csx_triangulation_clear (&self->meshing.scratch[i]);
  for (guint32 i = 0; i < self->parts.len; i++) {
    csx_mesher_clear (&self->meshers[i]);
    g_clear_object (&self->outcomes[i].notes);
  }
  g_free (self->meshers);
  g_free (self->meshing.scratch);
  g_free (self->outcomes);
  csx_array_clear (&self->parts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Work, work_clear)

static gboolean
mesh_faces (const CsxTopology *topology, const CsxAccuracy *accuracies, GError **error)
{
  const CsxJob *job = topology->job;
  const guint64 limit = job->options->max_triangles;
  g_auto (Work)
      work = { .meshing = { .topology = topology, .foreseen.limit = limit, .made.limit = limit },
               .accuracies = accuracies };

  for (guint32 i = 0; i < topology->inventory.parts.len; i++)
    if (topology->breps[i])
      csx_array_push (&work.parts, i);
  work.meshers = g_new0 (CsxMesher, work.parts.len);
  work.outcomes = g_new0 (CsxMeshOutcome, work.parts.len);
  work.meshing.job = csx_job_piece (job, work.parts.len);
  work.meshing.scratch = g_new0 (CsxTriangulation, csx_crew_get_size (job->crew));
  if (job->options->accuracy.edge_length > 0)
    survey_parts (&work, job);
  csx_job_run (job, work.parts.len > 1 ? "Meshing" : NULL, work.parts.len, mesh_part, &work);

  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return FALSE;
  if (!csx_meshing_may_go_on (&work.meshing)) {
    set_budget_error (error, job->options);
    return FALSE;
  }
  csx_topology_report (topology);
  csx_topology_report_openings (topology, !job->options->fill_holes);
  report_outcomes (&work, job->report);
  return TRUE;
}

typedef struct {
  double copies, triangles, vertices;
  gboolean is_of_faces;
} Size;

static gboolean
add_size (const CsxLeaf *leaf, gpointer data)
{
  const CsxMesh *mesh = CSX_MESH (leaf->node);
  Size *size = data;

  size->triangles += size->is_of_faces ? size->copies * mesh->n_elements : 0;
  size->vertices += size->copies * mesh->n_positions;
  return TRUE;
}

/* Counts every instance. */
static gboolean
check_size (const CsxInventory *inventory, const CsxOptions *options, GError **error)
{
  const double max_vertices = MAX (3 * (double) options->max_triangles, LEAST_MAX_VERTICES);
  Size size = { 0 };

  csx_array_foreach (item, &inventory->items)
    if (item->replacement) {
      size.copies = inventory->parts.at[item->part].copies;
      size.is_of_faces = CSX_IS_FACE (item->node);
      csx_node_walk (item->replacement, add_size, &size);
    }
  if (size.triangles > (double) options->max_triangles) {
    set_budget_error (error, options);
    return FALSE;
  }
  if (size.vertices > max_vertices) {
    g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
                 "the mesh has %.0f vertices, over the limit of %.0f", size.vertices, max_vertices);
    return FALSE;
  }
  return TRUE;
}

CsxModel *
csx_topology_tessellate (CsxTopology *self, GError **error)
{
  const CsxOptions *options = self->job->options;
  g_autofree CsxAccuracy *accuracies = csx_topology_resolve_accuracy (self, &options->accuracy);

  if (!mesh_faces (self, accuracies, error))
    return NULL;
  csx_topology_mesh_free_items (self, accuracies);
  if (!csx_topology_may_go_on (self, error) || !check_size (&self->inventory, options, error))
    return NULL;

  CsxModel *meshes = csx_inventory_rebuild (&self->inventory);
  if (options->fill_holes && !(meshes = csx_job_fill_holes (self->job, meshes)))
    set_budget_error (error, options);
  return meshes;
}

CsxModel *
csx_job_tessellate (const CsxJob *job, CsxModel *model, GError **error)
{
  g_auto (CsxTopology) topology = { 0 };

  return csx_topology_init (&topology, model, job->options->include_hidden, job, error)
             ? csx_topology_tessellate (&topology, error)
             : NULL;
}

/**
 * csx_model_tessellate:
 * @self: a model
 * @options: (nullable): the accuracy, in the model's unit, and other choices
 * @report: (nullable): gets notes on repairs, lost faces, open edges, gaps and deviation
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled, or would pass the limit on triangles
 *
 * Makes a model with the same groups and instances, in which every leaf is a [class@Csx.Mesh].
 *
 * Faces that meet are sewn into shells. Each shell becomes one mesh of triangles with shared
 * positions and a part for each face, and stands where its first face stood. Closed shells face
 * outward; voids face inward, and follow the mesh of their solid. Curves become lines; meshes are
 * shared with @self. The result is the same for any number of threads.
 *
 * Returns: (transfer full) (nullable): the meshes, or %NULL on error
 */
CsxModel *
csx_model_tessellate (CsxModel *self, CsxOptions *options, CsxReport *report,
                      GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), NULL);
  g_return_val_if_fail (options == NULL || CSX_IS_OPTIONS (options), NULL);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  return csx_job_tessellate (&job, self, error);
}
