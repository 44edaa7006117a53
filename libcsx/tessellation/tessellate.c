#include "tessellation/tessellate.h"
#include "model/mesh-private.h"
#include "model/report-private.h"
#include "tessellation/free-items.h"
#include "tessellation/mesher.h"

#include <csx/error.h>
#include <csx/tessellate.h>

/* Lines and points have vertices too, and a low limit on triangles is not meant for them. */
#define LEAST_MAX_VERTICES 1e7

static void
report_deviation (const CsxMesher *mesher)
{
  const CsxBrep *brep = mesher->brep;
  guint32 worst = 0;

  if (brep->patches.len == 0)
    return;
  for (guint32 i = 1; i < brep->patches.len; i++)
    if (mesher->fills[i].deviation > mesher->fills[worst].deviation)
      worst = i;

  const CsxFill *fill = &mesher->fills[worst];
  csx_report_add (brep->job->report, CSX_NOTE_DEVIATION,
                  brep->faces.at[brep->patches.at[worst].face].item->node,
                  fill->deviation > 0 ? &fill->worst_place : NULL, fill->deviation,
                  "greatest deviation from the exact faces");
}

static gboolean
mesh_faces (CsxBrep *brep, GError **error)
{
  g_auto (CsxMesher) mesher = { 0 };
  if (!csx_mesher_init (&mesher, brep, error))
    return FALSE;

  g_autoptr (GPtrArray) meshes = csx_mesher_make_meshes (&mesher);
  for (guint32 i = 0; i < meshes->len; i++)
    brep->faces.at[brep->shells.at[i].faces.at[0]].item->replacement =
        g_steal_pointer (&meshes->pdata[i]);
  csx_brep_report (brep);
  report_deviation (&mesher);
  return TRUE;
}

/* Counts every instance. */
static gboolean
check_size (const CsxInventory *inventory, guint64 max_triangles, GError **error)
{
  const double max_vertices = MAX (3 * (double) max_triangles, LEAST_MAX_VERTICES);
  double triangles = 0, vertices = 0;

  csx_array_foreach (item, &inventory->items) {
    const CsxMesh *mesh = CSX_MESH (item->replacement);
    const double copies = inventory->parts.at[item->part].copies;

    triangles += mesh && CSX_IS_FACE (item->node) ? copies * mesh->n_elements : 0;
    vertices += mesh ? copies * mesh->n_positions : 0;
  }
  if (triangles > (double) max_triangles) {
    csx_set_budget_error (error, max_triangles);
    return FALSE;
  }
  if (vertices > max_vertices) {
    g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
                 "the mesh has %.0f vertices, over the limit of %.0f", vertices, max_vertices);
    return FALSE;
  }
  return TRUE;
}

CsxModel *
csx_job_tessellate (const CsxJob *job, CsxModel *model, GError **error)
{
  g_auto (CsxInventory) inventory = { 0 };
  g_auto (CsxBrep) brep = { 0 };

  csx_inventory_init (&inventory, model, job->options->include_hidden);
  if (!csx_brep_init (&brep, &inventory, job, CSX_CUT_FOR_MESH, error))
    return NULL;
  if (job->options->accuracy.tolerance == 0)
    csx_brep_measure_free_items (&brep);
  csx_brep_resolve_accuracy (&brep, &job->options->accuracy);

  if (!mesh_faces (&brep, error))
    return NULL;
  if (brep.faces.len < inventory.items.len)
    csx_brep_mesh_free_items (&brep);
  if (!csx_brep_may_go_on (&brep, error) ||
      !check_size (&inventory, job->options->max_triangles, error))
    return NULL;
  return csx_inventory_rebuild (&inventory);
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
 * outward and voids inward. Curves become lines; meshes are shared with @self. The result is the
 * same for any number of threads.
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
