#include "analysis/measuring.h"

#include "analysis/extremes.h"
#include "curves/curve-private.h"
#include "math/transform-private.h"
#include "model/report-private.h"
#include "model/wire-private.h"

/* A sketch is finer than the samples that the budget is meant for. */
#define SKETCH_POINTS_PER_SAMPLE 4

/* Measures the items of one part at one size. */
typedef struct {
  CsxMeasuring *measuring;
  guint32 leader;
  const CsxPart *part;
  const CsxBrep *brep; /* may be NULL */
  const CsxTransform *sizing;
  CsxMoments *faces;
} Surveyor;

static CsxTally *
tally_of_item (const Surveyor *self, guint32 item)
{
  return &self->measuring
              ->own[csx_sized_parts_get_owner (&self->measuring->sized, self->leader, item)];
}

static CsxTally *
tally_of_face (const Surveyor *self, guint32 face)
{
  return tally_of_item (self, self->part->faces.at[face]);
}

static void
integrate_face (gsize index, guint worker, gpointer data)
{
  const Surveyor *self = data;
  const guint32 shell = self->brep->faces.at[index].public.shell;

  if (shell != CSX_NO_INDEX) {
    const CsxBox *box = &self->brep->shells.at[shell].box;

    self->faces[index] = csx_brep_integrate_face (
        self->brep, (guint32) index, self->sizing,
        csx_transform_point (self->sizing, csx_vec3_lerp (box->min, box->max, 0.5)));
  }
}

static void
count_edges (const Surveyor *self)
{
  const CsxBrep *brep = self->brep;
  g_autofree guint8 *is_counted = g_new0 (guint8, brep->vertices.len);

  csx_array_foreach (edge, &brep->edges) {
    CsxTally *tally = tally_of_face (self, brep->uses.at[edge->use].public.face);
    const guint32 ends[2] = { edge->start, edge->end };

    tally->edges++;
    tally->open_edges += edge->other_use == CSX_NO_INDEX ? 1 : 0;
    for (guint i = 0; i < 2; i++) {
      tally->vertices += is_counted[ends[i]] ? 0 : 1;
      is_counted[ends[i]] = TRUE;
    }
  }
}

static void
survey_faces (Surveyor *self, const CsxJob *job)
{
  const CsxBrep *brep = self->brep;
  g_autofree CsxMoments *faces = self->faces = g_new0 (CsxMoments, brep->faces.len);

  csx_job_run (job, "Measuring", brep->faces.len, integrate_face, self);
  csx_array_foreach (shell, &brep->shells) {
    CsxMoments sum = { 0 };

    csx_shell_foreach_face (face, brep, shell)
      csx_moments_add (&sum, &faces[*face]);
    csx_tally_add_shell (tally_of_face (self, csx_brep_first_face (brep, shell)), sum,
                         shell->public.closed, shell->public.is_void);
  }
  count_edges (self);
  for (guint32 i = 0; i < brep->faces.len; i++)
    csx_box_add_probes (&tally_of_face (self, i)->bounds, brep, i, self->sizing);
  for (guint32 i = 0; i < brep->faces.len; i++)
    csx_box_add_face (&tally_of_face (self, i)->bounds, brep, i, self->sizing);
}

static void
survey_leaf (const Surveyor *self, guint32 item)
{
  CsxTopology *topology = &self->measuring->topology;
  CsxNode *node = topology->inventory.items.at[item].node;
  CsxTally *tally = tally_of_item (self, item);

  if (CSX_IS_WIRE (node))
    csx_budget_spend (&topology->curve_points,
                      (double) csx_param_curve_get_sketch (CSX_WIRE (node)->curve)->count /
                          SKETCH_POINTS_PER_SAMPLE);
  if (CSX_IS_MESH (node))
    csx_tally_add_mesh (tally, CSX_MESH (node), &self->measuring->meshes.shells[item],
                        self->sizing);
  csx_box_add_leaf (&tally->bounds, node, self->sizing);
}

static void
survey_part (gsize index, guint worker, gpointer data)
{
  CsxMeasuring *measuring = data;
  const CsxTopology *topology = &measuring->topology;
  const CsxSizedPart *sized = &measuring->sized.all.at[index];
  const CsxJob piece = csx_job_piece (topology->job, measuring->sized.all.len);
  Surveyor self = { measuring,
                    (guint32) index,
                    &topology->inventory.parts.at[sized->part],
                    topology->breps[sized->part],
                    &sized->sizing,
                    NULL };

  if (!csx_sized_parts_is_leader (&measuring->sized, self.leader))
    return;
  if (self.brep)
    survey_faces (&self, &piece);
  for (guint32 i = self.part->first_item;
       i < self.part->first_item + self.part->n_items && csx_budget_holds (&topology->curve_points);
       i++)
    if (!CSX_IS_FACE (topology->inventory.items.at[i].node))
      survey_leaf (&self, i);
}

/* Whether it takes each axis to an axis, so that the image of a tight box is tight. */
static gboolean
keeps_axes (const CsxTransform *map)
{
  const CsxVec3 axes[3] = { map->x, map->y, map->z };
  const double rounding = 1e-12;

  for (guint i = 0; i < 3; i++)
    if ((fabs (axes[i].x) > rounding) + (fabs (axes[i].y) > rounding) +
            (fabs (axes[i].z) > rounding) >
        1)
      return FALSE;
  return TRUE;
}

static void
add_turned_items (const CsxMeasuring *self, const CsxSizedPart *sized, const CsxTransform *motion,
                  CsxBox *box)
{
  const CsxInventory *inventory = &self->topology.inventory;
  const CsxPart *part = &inventory->parts.at[sized->part];
  CsxTransform map;

  csx_transform_compose (motion, &sized->sizing, &map);
  for (guint32 i = 0; i < part->faces.len; i++)
    csx_box_add_face (box, self->topology.breps[sized->part], i, &map);
  for (guint32 i = part->first_item; i < part->first_item + part->n_items; i++)
    if (!CSX_IS_FACE (inventory->items.at[i].node))
      csx_box_add_leaf (box, inventory->items.at[i].node, &map);
}

static void
add_member_to_box (const CsxMeasuring *self, guint32 index, const CsxTransform *motion, CsxBox *box)
{
  const CsxSizedPart *sized = &self->sized.all.at[index];
  CsxBox image;

  if (csx_box_holds_image (box, &self->whole[index].bounds, motion))
    return;
  if (keeps_axes (motion)) {
    csx_transform_box (motion, &self->whole[index].bounds, &image);
    csx_box_add_box (box, &image);
    return;
  }
  add_turned_items (self, sized, motion, box);
  csx_array_foreach (member, &sized->members) {
    CsxTransform inner;

    csx_transform_compose (motion, &member->motion, &inner);
    add_member_to_box (self, member->sized, &inner, box);
  }
}

static void
add_members (const CsxMeasuring *self, guint32 index)
{
  const CsxSizedPart *sized = &self->sized.all.at[index];
  CsxTally *whole = &self->whole[index];

  *whole = self->own[index];
  csx_array_foreach (member, &sized->members) {
    const CsxMoments *moments = &self->whole[member->sized].moments;

    csx_tally_add (whole, &self->whole[member->sized], &member->motion);
    /* A centroid lies in the hull, and spares the search among most members. */
    if (moments->area > 0)
      csx_box_add (&whole->bounds,
                   csx_transform_point (&member->motion,
                                        csx_vec3_add_scaled (moments->origin, moments->area_moment,
                                                             1 / moments->area)));
  }
  csx_array_foreach (member, &sized->members)
    add_member_to_box (self, member->sized, &member->motion, &whole->bounds);
}

static void
report_lost_wires (const CsxMeasuring *self)
{
  CsxTransform identity;

  csx_transform_init_identity (&identity);
  csx_array_foreach (item, &self->topology.inventory.items) {
    CsxBox box = csx_box_empty ();

    if (CSX_IS_WIRE (item->node) && !csx_box_add_leaf (&box, item->node, &identity))
      csx_report_not_finite (self->topology.job->report, item->node);
  }
}

gboolean
csx_measuring_init (CsxMeasuring *self, CsxModel *model, const CsxJob *job, GError **error)
{
  *self = (CsxMeasuring){ 0 };
  if (!csx_topology_init (&self->topology, model, job->options->include_hidden, job, error))
    return FALSE;
  csx_mesh_topology_init (&self->meshes, &self->topology.inventory);
  csx_sized_parts_init (&self->sized, &self->topology.inventory);

  const guint32 count = self->sized.all.len;
  self->own = g_new (CsxTally, count);
  self->whole = g_new (CsxTally, count);
  for (guint32 i = 0; i < count; i++)
    self->own[i] = CSX_EMPTY_TALLY;
  csx_job_run (job, count > 1 ? "Measuring" : NULL, count, survey_part, self);
  if (!csx_topology_may_go_on (&self->topology, error))
    return FALSE;

  csx_array_foreach (index, &self->sized.inner_first)
    add_members (self, *index);
  csx_tally_join_faces (&self->whole[0], &self->topology);
  csx_tally_join_meshes (&self->whole[0], &self->meshes);
  csx_topology_report (&self->topology);
  report_lost_wires (self);
  return TRUE;
}

void
csx_measuring_clear (CsxMeasuring *self)
{
  g_clear_pointer (&self->own, g_free);
  g_clear_pointer (&self->whole, g_free);
  csx_sized_parts_clear (&self->sized);
  csx_mesh_topology_clear (&self->meshes);
  csx_topology_clear (&self->topology);
}
