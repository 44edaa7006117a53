#include "topology/topology.h"

#include "model/group-private.h"
#include "model/model-private.h"
#include "model/report-private.h"
#include "topology/builder.h"

#include <csx/error.h>

/* The limit on points along curves follows that on triangles. */
#define TRIANGLES_PER_CURVE_POINT 5
#define SPARE_CURVE_POINTS 1000000

typedef struct {
  CsxTopology *topology;
  CsxJob piece;
  CsxIndexArray parts; /* that have faces */
  GHashTable *earlier; /* may be NULL */
} Building;

double
csx_topology_get_output_scale (const CsxTopology *self)
{
  const CsxOptions *options = self->job->options;
  const CsxUnit own =
      self->inventory.model->unit ? self->inventory.model->unit : options->input_unit;

  return options->output_unit
             ? csx_unit_get_millimetres (own) / csx_unit_get_millimetres (options->output_unit)
             : 1;
}

static CsxSewingRules
choose_rules (const CsxTopology *self, const CsxPart *part)
{
  const CsxOptions *options = self->job->options;
  const double own = CSX_IS_GROUP (part->node) ? CSX_GROUP (part->node)->resolution : 0;

  return (CsxSewingRules){ .sew = options->sew != FALSE,
                           .distance = options->sew_distance /
                                       (part->scale * csx_topology_get_output_scale (self)),
                           .resolution = own > 0 ? own : self->inventory.model->resolution };
}

static void
build_part (gsize index, guint worker, gpointer data)
{
  const Building *building = data;
  CsxTopology *self = building->topology;
  const guint32 number = building->parts.at[index];
  const CsxPart *part = &self->inventory.parts.at[number];
  const CsxSewingRules rules = choose_rules (self, part);
  g_auto (CsxBrepBuilder) builder = csx_brep_builder_begin (part->node, &rules);
  CsxBrep *earlier = building->earlier ? g_hash_table_lookup (building->earlier, part->node) : NULL;

  for (guint32 i = 0; i < part->faces.len; i++) {
    const CsxItem *item = csx_topology_get_item (self, number, i);

    csx_brep_builder_add_face (&builder, (CsxDeclaration){ .face = CSX_FACE (item->node),
                                                           .group = item->group,
                                                           .solid = item->solid,
                                                           .body = item->body,
                                                           .hidden = item->hidden });
  }
  self->breps[number] =
      earlier && csx_brep_builder_matches (&builder, earlier)
          ? g_object_ref (earlier)
          : csx_brep_builder_finish (&builder, &building->piece, &self->curve_points);
}

static GHashTable *
recall (CsxModel *model)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&model->lock);
  return model->breps ? g_hash_table_ref (model->breps) : NULL;
}

static void
remember (const CsxTopology *self)
{
  CsxModel *model = self->inventory.model;
  g_autoptr (GHashTable) breps = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);

  for (guint32 i = 0; i < self->inventory.parts.len; i++)
    if (self->breps[i])
      g_hash_table_insert (breps, self->breps[i]->part, g_object_ref (self->breps[i]));

  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&model->lock);
  CSX_SWAP (breps, model->breps);
}

gboolean
csx_topology_init (CsxTopology *self, CsxModel *model, gboolean include_hidden, const CsxJob *job,
                   GError **error)
{
  g_autoptr (GHashTable) earlier = recall (model);
  Building building = { .topology = self, .earlier = earlier };

  *self = (CsxTopology){ .job = job,
                         .curve_points.limit = SPARE_CURVE_POINTS + job->options->max_triangles /
                                                                        TRIANGLES_PER_CURVE_POINT };
  csx_inventory_init (&self->inventory, model, include_hidden);
  self->breps = g_new0 (CsxBrep *, self->inventory.parts.len);
  self->is_met = g_new0 (guint8 *, self->inventory.parts.len);
  for (guint32 i = 0; i < self->inventory.parts.len; i++)
    if (self->inventory.parts.at[i].faces.len)
      csx_array_push (&building.parts, i);

  building.piece = csx_job_piece (job, building.parts.len);
  csx_job_run (job, "Repairing", building.parts.len, build_part, &building);
  csx_array_clear (&building.parts);
  if (!csx_topology_may_go_on (self, error))
    return FALSE;
  remember (self);
  if (job->options->sew)
    csx_topology_find_contacts (self);
  return TRUE;
}

void
csx_topology_clear (CsxTopology *self)
{
  for (guint32 i = 0; i < self->inventory.parts.len; i++) {
    g_clear_object (&self->breps[i]);
    g_free (self->is_met[i]);
  }
  g_clear_pointer (&self->breps, g_free);
  g_clear_pointer (&self->is_met, g_free);
  csx_array_clear (&self->open_occurrences);
  csx_contacts_clear (&self->contacts);
  csx_inventory_clear (&self->inventory);
}

gboolean
csx_topology_may_go_on (const CsxTopology *self, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (self->job->cancellable, error))
    return FALSE;
  if (csx_budget_holds (&self->curve_points))
    return TRUE;
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "its curves would take more than %" G_GUINT64_FORMAT
               " points; a higher limit on triangles also allows more of these",
               self->curve_points.limit);
  return FALSE;
}

GHashTable *
csx_topology_index_faces (const CsxTopology *self)
{
  GHashTable *index = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint32 part = self->inventory.parts.len; part-- > 0;)
    for (guint32 face = self->inventory.parts.at[part].faces.len; face-- > 0;)
      g_hash_table_insert (
          index, csx_topology_get_item (self, part, face)->node,
          g_memdup2 (&(CsxPartFace){ self->breps[part], part, face }, sizeof (CsxPartFace)));
  return index;
}

static void
report_widest_gap (const CsxTopology *self)
{
  const CsxBrep *owner = NULL;
  const CsxSide *widest = NULL;

  for (guint32 i = 0; i < self->inventory.parts.len; i++)
    if (self->breps[i])
      csx_array_foreach (side, &self->breps[i]->sides)
        if (side->partner != CSX_NO_INDEX && (!widest || side->gap > widest->gap)) {
          owner = self->breps[i];
          widest = side;
        }
  if (widest)
    csx_report_add (self->job->report, CSX_NOTE_GAP,
                    CSX_NODE (csx_brep_face_of (owner, widest)->public.face),
                    &widest->trace.probes.at[widest->trace.probes.len / 2].point, widest->gap,
                    "widest gap closed");
}

void
csx_topology_report (const CsxTopology *self)
{
  if (!self->job->report)
    return;
  for (guint32 i = 0; i < self->inventory.parts.len; i++)
    if (self->breps[i]) {
      csx_brep_report (self->breps[i], self->job->report);
      if (!self->job->options->fill_holes)
        csx_brep_report_open_edges (self->breps[i], self->is_met[i], self->job->report);
    }
  report_widest_gap (self);
}

/**
 * csx_model_get_breps:
 * @self: a model
 * @options: (nullable): whether to sew, and whether to take hidden faces
 * @report: (nullable): gets notes on repairs, lost faces, open edges and gaps
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled, or the model's curves pass the limit on work
 *
 * Gives the boundary representation of each part that has faces. A part is the root or the
 * definition of some instances, without the instances in it.
 *
 * What the file declares is believed, and sewing infers the rest. The results never change, and any
 * thread may read them. The model keeps them for all later work, and makes one again once its part
 * is edited; the old one then no longer fits the surfaces, and should be dropped.
 *
 * Returns: (transfer container) (element-type CsxBrep) (nullable): them, or %NULL on error
 */
GPtrArray *
csx_model_get_breps (CsxModel *self, CsxOptions *options, CsxReport *report,
                     GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && (!options || CSX_IS_OPTIONS (options)), NULL);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_auto (CsxTopology) topology = { 0 };
  if (!csx_topology_init (&topology, self, job.options->include_hidden, &job, error))
    return NULL;

  GPtrArray *breps = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint32 i = 0; i < topology.inventory.parts.len; i++)
    if (topology.breps[i])
      g_ptr_array_add (breps, g_object_ref (topology.breps[i]));
  csx_topology_report (&topology);
  return breps;
}
