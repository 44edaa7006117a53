/* The tree: groups, subfigures, solids and shells, and the leaves that stand alone. */

#include "curves/chains.h"
#include "iges/reader.h"
#include "model/group-private.h"
#include "model/mesh-private.h"

#include <csx/csx.h>

#define LAST_POINT_SET_FORM 3

static void
report_loss (const CsxIgesReader *self, const GError *failure)
{
  csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0, "%s", failure->message);
}

CSX_IGES_BUILDER (point)
{
  CsxTransform matrix;

  if (!csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return NULL;

  const CsxVec3 position = csx_transform_point (&matrix, csx_iges_vec3 (entity, 1));
  if (!csx_vec3_is_finite (position))
    return csx_iges_invalid (error, "a coordinate is not a finite number");

  CsxPoint *point = csx_point_new (&position);
  csx_iges_apply_style (self, entity, CSX_NODE (point));
  return point;
}

static CsxGroup *
make_shell (CsxIgesReader *self, const CsxIgesEntity *entity, gboolean flipped)
{
  CsxGroup *shell = csx_group_new ();

  for (gsize at = 2; at < 2 + 2 * csx_iges_count (entity, 1) && !self->fatal; at += 2) {
    g_autoptr (GError) failure = NULL;
    CsxIgesEntity *member = csx_iges_follow (self, entity, at, IGES_FACE, &failure);
    g_autoptr (CsxFace) face = member ? csx_iges_make_face (self, member, &failure) : NULL;
    if (!face) {
      csx_iges_note (self, CSX_NOTE_LOST, member ? member : entity, "%s", failure->message);
      continue;
    }
    face->reversed ^= flipped != (csx_iges_int (entity, at + 1) == 0);
    csx_group_add (shell, CSX_NODE (face));
  }
  return shell;
}

/* Open CASCADE calls every shell closed. Pieces of one skin, taken for solids, would not be sewn.
 */
CSX_IGES_BUILDER (shell)
{
  CsxGroup *shell = make_shell (self, entity, FALSE);

  csx_group_set_solid (shell, entity->form == 1 && !csx_group_has_unpaired_edge (shell));
  return csx_iges_place_group (self, entity, shell, error);
}

/* The faces of the outer shell stand in the solid's own group, and each void in a group within. */
CSX_IGES_BUILDER (solid)
{
  const CsxIgesEntity *outer = csx_iges_follow (self, entity, 1, IGES_SHELL, error);
  if (!outer)
    return NULL;

  CsxGroup *solid = make_shell (self, outer, csx_iges_int (entity, 2) == 0);
  for (gsize at = 4; at < 4 + 2 * csx_iges_count (entity, 3); at += 2) {
    g_autoptr (GError) failure = NULL;
    const CsxIgesEntity *inner = csx_iges_follow (self, entity, at, IGES_SHELL, &failure);
    g_autoptr (CsxGroup) cavity =
        inner ? make_shell (self, inner, csx_iges_int (entity, at + 1) == 0) : NULL;
    if (!cavity) {
      csx_iges_note (self, CSX_NOTE_LOST, entity, "a void is missing: %s", failure->message);
      continue;
    }
    csx_group_set_void (cavity, TRUE);
    csx_iges_apply_style (self, inner, CSX_NODE (cavity));
    csx_group_add (solid, CSX_NODE (cavity));
  }
  csx_group_set_solid (solid, TRUE);
  csx_iges_apply_style (self, entity, CSX_NODE (solid));
  csx_iges_apply_style (self, outer, CSX_NODE (solid));
  return csx_iges_place_group (self, entity, solid, error);
}

/* A member of several groups stands in the first, and one with a physical parent in none. */
CSX_IGES_BUILDER (group)
{
  CsxGroup *group = csx_group_new ();

  for (gsize at = 2; at < 2 + csx_iges_count (entity, 1); at++) {
    CsxIgesEntity *member = csx_iges_find (self, csx_iges_int (entity, at));
    if (!member && csx_iges_int (entity, at) != 0)
      csx_iges_note (self, CSX_NOTE_SKIPPED, entity, "its member %d does not exist",
                     csx_iges_int (entity, at));
    if (member && !member->shown && (!member->has_parent || entity->has_parent))
      csx_iges_show (self, member, group);
  }
  return csx_iges_place_group (self, entity, group, error);
}

CSX_IGES_BUILDER (subfigure)
{
  CsxGroup *group = csx_group_new ();

  for (gsize at = 4; at < 4 + csx_iges_count (entity, 3); at++) {
    CsxIgesEntity *member = csx_iges_find (self, csx_iges_int (entity, at));
    if (!member && csx_iges_int (entity, at) != 0)
      csx_iges_note (self, CSX_NOTE_LOST, entity, "its member %d does not exist",
                     csx_iges_int (entity, at));
    if (member && !member->in_group)
      csx_iges_show (self, member, group);
  }
  /* Those that a group of this subfigure has not taken. */
  for (gsize at = 4; at < 4 + csx_iges_count (entity, 3); at++) {
    CsxIgesEntity *member = csx_iges_find (self, csx_iges_int (entity, at));
    if (member && member->in_group && !member->shown)
      csx_iges_show (self, member, group);
  }
  csx_node_set_name (CSX_NODE (group), csx_iges_record_get_string (&entity->record, 2));
  return csx_iges_place_group (self, entity, group, error);
}

static CsxMesh *
make_point_set (CsxVertexCurve *polyline)
{
  CsxMesh *mesh = csx_mesh_new ();
  gsize count;
  const CsxVec3 *points = csx_vertex_curve_get_points (polyline, &count);

  if (count == 2 && csx_vec3_distance (points[0], points[1]) == 0)
    count = 1;
  mesh->positions = g_memdup2 (points, count * sizeof *points);
  mesh->n_positions = (guint32) count;
  csx_mesh_make_point_cloud (mesh);
  return mesh;
}

/* A wire, or a group of them if the curve has gaps. */
static CsxNode *
make_wires (const CsxIgesReader *self, const CsxIgesEntity *entity, CsxParamCurve *curve)
{
  g_autoptr (GPtrArray) chains = csx_curve_find_chains (curve);

  if (!chains)
    return CSX_NODE (csx_wire_new (curve));
  csx_iges_note (self, CSX_NOTE_REPAIRED, entity, "its members do not join as they are listed, %s",
                 chains->len == 1 ? "and were put in order" : "and give several curves");
  if (chains->len == 1)
    return CSX_NODE (csx_wire_new (chains->pdata[0]));

  CsxGroup *group = csx_group_new ();
  for (guint i = 0; i < chains->len; i++) {
    g_autoptr (CsxWire) wire = csx_wire_new (chains->pdata[i]);
    csx_group_add (group, CSX_NODE (wire));
  }
  return CSX_NODE (group);
}

static CsxNode *
make_free_curve (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  CsxParamCurve *curve = csx_iges_build (self, entity, error);
  if (!curve)
    return NULL;

  const gboolean loose = entity->number == IGES_COPIOUS_DATA &&
                         entity->form <= LAST_POINT_SET_FORM && CSX_IS_VERTEX_CURVE (curve);
  CsxNode *node = loose ? CSX_NODE (make_point_set (CSX_VERTEX_CURVE (curve)))
                        : make_wires (self, entity, curve);
  csx_iges_apply_style (self, entity, node);
  return node;
}

/* Not all curves and surfaces are part of the product. */
static gboolean
is_drawable (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  if (entity->type->role == CSX_IGES_SURFACE)
    return !csx_iges_is_unbounded (csx_iges_get_base (self, entity)) ||
           (entity->number == IGES_PLANE && csx_iges_int (entity, 5) != 0);
  return entity->use != CSX_IGES_USE_ANNOTATION &&
         (entity->use != CSX_IGES_USE_PARAMETRIC || entity->type->role != CSX_IGES_CURVE ||
          entity->number == IGES_CURVE_ON_SURFACE);
}

CsxNode *
csx_iges_get_node (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  if (entity->type->role <= CSX_IGES_DATA)
    return NULL;
  entity->shown = true;
  entity->skipped = !is_drawable (self, entity);
  if (entity->skipped)
    return NULL;
  if (entity->type->role == CSX_IGES_NODE)
    return csx_iges_build (self, entity, error);
  if (entity->failure)
    return csx_iges_fail_in (entity, entity->failure, error);
  if (!entity->node)
    entity->node = entity->type->role == CSX_IGES_CURVE
                       ? make_free_curve (self, entity, error)
                       : CSX_NODE (csx_iges_make_face (self, entity, error));
  return entity->node;
}

void
csx_iges_show (CsxIgesReader *self, CsxIgesEntity *entity, CsxGroup *parent)
{
  g_autoptr (GError) failure = NULL;
  CsxNode *node = csx_iges_get_node (self, entity, &failure);

  if (failure)
    report_loss (self, failure);
  if (node && (!CSX_IS_GROUP (node) || csx_group_get_n_children (CSX_GROUP (node)) > 0)) {
    node->hidden = entity->hidden;
    csx_group_add (parent, node);
  }
}
