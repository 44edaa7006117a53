/* Checks a file against the sender's own measurements. Each face is measured once, and each node is
 * the sum of those below it, so the cost does not grow with the number of statements. */

#include "analysis/stated.h"

#include "analysis/moments.h"
#include "math/transform-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/model-private.h"
#include "model/options-private.h"
#include "model/polygon-sides.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "model/stated.h"
#include "topology/topology.h"

/* Senders measure roughly too. Sizes agree within this share, and centres within that of the
 * diagonal. */
#define SAME_SIZE 0.01
#define SAME_CENTRE 0.005

typedef struct {
  double size;
  CsxVec3 moment; /* the size times its centre */
} Amount;

typedef struct {
  Amount volume, skin; /* of closed shells */
  Amount sheets;       /* of other faces */
  CsxBox box;
} Mass;

static void
add_amount (Amount *self, double size, CsxVec3 centre)
{
  self->size += size;
  self->moment = csx_vec3_add_scaled (self->moment, centre, size);
}

static CsxVec3
centre_of (const Amount *self)
{
  return csx_vec3_scale (self->moment, 1 / self->size);
}

static Mass *
get_entry (GHashTable *masses, const CsxNode *node)
{
  Mass *mass = g_hash_table_lookup (masses, node);

  if (!mass) {
    mass = g_new (Mass, 1);
    *mass = (Mass){ .box = csx_box_empty () };
    g_hash_table_insert (masses, (gpointer) node, mass);
  }
  return mass;
}

/* The volume is that of cones to one point, which all parts of a mesh share. */
static void
weigh_part (const CsxMesh *mesh, const CsxMeshPart *part, gboolean is_closed, Mass *mass)
{
  csx_auto_array CsxIndexArray triangles = { 0 };

  if (part->primitive == CSX_PRIMITIVE_POLYGONS)
    csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &triangles);
  for (guint32 i = 0; i < triangles.len; i += 3) {
    const CsxVec3 apex = mesh->positions[0], a = csx_mesh_corner_position (mesh, triangles.at[i]);
    const CsxVec3 b = csx_mesh_corner_position (mesh, triangles.at[i + 1]);
    const CsxVec3 c = csx_mesh_corner_position (mesh, triangles.at[i + 2]);
    const CsxVec3 normal = csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a));
    const CsxVec3 middle = csx_vec3_lerp (csx_vec3_lerp (a, b, 0.5), c, 1. / 3);

    add_amount (is_closed ? &mass->skin : &mass->sheets, csx_vec3_length (normal) / 2, middle);
    if (is_closed)
      add_amount (&mass->volume, csx_vec3_dot (csx_vec3_sub (a, apex), normal) / 6,
                  csx_vec3_lerp (middle, apex, 0.25));
    csx_box_add (&mass->box, a);
  }
}

/* A face that lies in several parts counts as it is in the first. */
static void
weigh_faces (GHashTable *masses, const CsxBrep *brep)
{
  CsxTransform identity;

  csx_transform_init_identity (&identity);
  csx_array_foreach (shell, &brep->shells)
    csx_shell_foreach_face (number, brep, shell) {
      const CsxFaceRecord *face = &brep->faces.at[*number];
      if (g_hash_table_contains (masses, face->public.face))
        continue;

      const CsxVec3 origin = shell->box.min;
      const CsxMoments sums = csx_brep_integrate_face (brep, *number, &identity, origin);
      Mass *mass = get_entry (masses, CSX_NODE (face->public.face));
      *(shell->public.closed ? &mass->skin : &mass->sheets) =
          (Amount){ sums.area, csx_vec3_add_scaled (sums.area_moment, origin, sums.area) };
      if (shell->public.closed)
        mass->volume =
            (Amount){ sums.volume, csx_vec3_add_scaled (sums.moment, origin, sums.volume) };
      mass->box = face->sheet.box;
    }
}

/* Instances in files that state their sizes only move, mirror and scale evenly. */
static void
add_mass (Mass *self, const Mass *other, const CsxTransform *transform)
{
  const double scale = cbrt (fabs (csx_transform_determinant (transform)));
  const Amount *from[] = { &other->volume, &other->skin, &other->sheets };
  Amount *to[] = { &self->volume, &self->skin, &self->sheets };
  CsxBox box;

  for (gsize i = 0; i < G_N_ELEMENTS (from); i++)
    if (from[i]->size != 0)
      add_amount (to[i], from[i]->size * scale * scale * (i == 0 ? scale : 1),
                  csx_transform_point (transform, centre_of (from[i])));
  csx_transform_box (transform, &other->box, &box);
  csx_box_add_box (&self->box, &box);
}

static void
add_plainly (Amount *self, const Amount *other)
{
  self->size += other->size;
  self->moment = csx_vec3_add (self->moment, other->moment);
}

static const Mass *
weigh (GHashTable *masses, CsxNode *node)
{
  const gboolean is_known = g_hash_table_contains (masses, node);
  Mass *mass = get_entry (masses, node);

  if (is_known)
    return mass;
  if (CSX_IS_INSTANCE (node))
    add_mass (mass, weigh (masses, CSX_INSTANCE (node)->definition),
              &CSX_INSTANCE (node)->transform);
  if (CSX_IS_MESH (node)) {
    const gboolean is_closed = csx_mesh_is_closed (CSX_MESH (node));

    for (guint32 i = 0; i < CSX_MESH (node)->n_parts; i++)
      weigh_part (CSX_MESH (node), &CSX_MESH (node)->parts[i], is_closed, mass);
  }
  for (guint i = 0; CSX_IS_GROUP (node) && i < CSX_GROUP (node)->children->len; i++) {
    const Mass *member = weigh (masses, CSX_GROUP (node)->children->pdata[i]);

    add_plainly (&mass->volume, &member->volume);
    add_plainly (&mass->skin, &member->skin);
    add_plainly (&mass->sheets, &member->sheets);
    csx_box_add_box (&mass->box, &member->box);
  }
  return mass;
}

/* Beside solids, loose faces are aids to construction, which senders do not count. */
static const Amount *
get_area (const Mass *mass)
{
  return mass->skin.size > 0 ? &mass->skin : &mass->sheets;
}

static CsxVec3
get_centre (const Mass *mass)
{
  return centre_of (mass->volume.size > 0 ? &mass->volume : get_area (mass));
}

/* By how much each figure is off, as a share; 0 if it is not stated. */
typedef struct {
  double volume, area, centre;
} Misses;

static Misses
find_misses (const CsxStated *stated, const Mass *mass)
{
  return (Misses){
    stated->volume > 0 ? fabs (mass->volume.size / stated->volume - 1) : 0,
    stated->area > 0 ? fabs (get_area (mass)->size / stated->area - 1) : 0,
    stated->has_centre && get_area (mass)->size > 0
        ? csx_vec3_distance (get_centre (mass), stated->centre) / csx_box_diagonal (&mass->box)
        : 0,
  };
}

static gboolean
agrees (Misses misses)
{
  return misses.volume <= SAME_SIZE && misses.area <= SAME_SIZE && misses.centre <= SAME_CENTRE;
}

static void
tell_size (CsxReport *report, CsxNode *node, const char *what, double stated, double found,
           double miss)
{
  g_autofree char *name = csx_node_describe (node);

  csx_report_add (report, miss <= SAME_SIZE ? CSX_NOTE_STATED : CSX_NOTE_UNSOUND, node, NULL, miss,
                  "%s: the file states %s of %.6g, and it has %.6g (%.2f%% off)", name, what,
                  stated, found, 100 * miss);
}

static void
tell_centre (CsxReport *report, CsxNode *node, CsxVec3 stated, CsxVec3 found, double miss)
{
  g_autofree char *name = csx_node_describe (node);

  csx_report_add (report, miss <= SAME_CENTRE ? CSX_NOTE_STATED : CSX_NOTE_UNSOUND, node, NULL,
                  miss,
                  "%s: the file states its centre at (%.6g, %.6g, %.6g), and it is at (%.6g, %.6g, "
                  "%.6g) (%.2f%% of its size off)",
                  name, stated.x, stated.y, stated.z, found.x, found.y, found.z, 100 * miss);
}

static void
compare (GHashTable *masses, const CsxStated *stated, CsxReport *report)
{
  const gboolean means_whole = stated->whole &&
                               !agrees (find_misses (stated, weigh (masses, stated->node))) &&
                               agrees (find_misses (stated, weigh (masses, stated->whole)));
  CsxNode *node = means_whole ? stated->whole : stated->node;
  const Mass *mass = weigh (masses, node);
  const Misses misses = find_misses (stated, mass);

  if (stated->volume > 0)
    tell_size (report, node, "a volume", stated->volume, mass->volume.size, misses.volume);
  if (stated->area > 0)
    tell_size (report, node, "an area", stated->area, get_area (mass)->size, misses.area);
  if (stated->has_centre && get_area (mass)->size > 0)
    tell_centre (report, node, stated->centre, get_centre (mass), misses.centre);
}

gboolean
csx_model_check_stated (CsxModel *self, const CsxOptions *options, CsxReport *report,
                        GCancellable *cancellable, GError **error)
{
  if (!self->stated)
    return TRUE;

  g_auto (CsxJob) job = csx_job_begin (options, NULL, cancellable);
  g_auto (CsxTopology) topology = { 0 };
  if (!csx_topology_init (&topology, self, TRUE, &job, error))
    return FALSE;

  g_autoptr (GHashTable) masses = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint32 i = 0; i < topology.inventory.parts.len; i++)
    if (topology.breps[i])
      weigh_faces (masses, topology.breps[i]);
  for (guint i = 0; i < self->stated->len; i++)
    compare (masses, &g_array_index (self->stated, CsxStated, i), report);
  return TRUE;
}
