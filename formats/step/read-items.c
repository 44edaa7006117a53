/* The items of a shape. Solids, shells and sets become groups, with a gap for each leaf in them.
 * The faces of a solid's outer shell stand in its own group, and each void in a group within. */

#include "step/reader.h"

/* A leaf takes about as much memory as parsing so many bytes makes. */
#define COST_OF_LEAF 16

typedef struct {
  CsxStepReader *reader;
  const CsxStepUnits *units;
  CsxStepStyle style; /* that the groups above do not hand down by themselves */
} Place;

CsxGroup *
csx_step_new_group (CsxStepReader *self, CsxStepId id)
{
  CsxGroup *group = csx_group_new ();

  CSX_NODE (group)->entity = id ? csx_step_number (self->parser, id) : 0;
  g_ptr_array_add (self->made, group);
  g_hash_table_insert (self->nodes, CSX_STEP_KEY (id), group);
  return group;
}

static void
add_leaf (const Place *place, CsxGroup *parent, CsxStepId id, bool is_face, bool flipped)
{
  CsxStepReader *self = place->reader;

  if (!csx_step_spend (self->parser, COST_OF_LEAF))
    return;
  csx_array_push (&self->leaves, (CsxStepLeaf){ parent, parent->children->len, id, place->units,
                                                place->style, is_face, flipped });
  g_ptr_array_add (parent->children, g_object_ref (self->gap));
}

/* Moves @place inside the new group. */
static CsxGroup *
add_group (Place *place, CsxGroup *parent, CsxStepId id)
{
  const CsxStepStyle style = csx_step_get_style (&place->reader->worker, id, place->style);
  CsxGroup *group = csx_step_new_group (place->reader, id);
  CsxNode *node = CSX_NODE (group);

  node->name = csx_step_item_name (&place->reader->worker, id);
  node->hidden = style.hidden;
  node->level = style.level;
  csx_node_set_material (node, style.surface);
  csx_group_add (parent, node);
  place->style = (CsxStepStyle){ .curve = style.curve, .level = style.level };
  return group;
}

/* The shell under any orientations, or 0. */
static CsxStepId
unwrap_shell (Place *place, CsxStepId id, bool *flipped)
{
  CsxStepWorker *worker = &place->reader->worker;
  const guint depth = worker->depth;

  while (csx_step_type (&worker->parser, id) == CSX_STEP_ORIENTED_SHELL &&
         csx_step_descend (worker, id)) {
    CsxStepRecord record = csx_step_open_item (&worker->parser, id, NULL);

    place->style = csx_step_get_style (worker, id, place->style);
    csx_step_skip_inherited (&record, 1);
    id = csx_step_ref (&record);
    *flipped ^= !csx_step_flag (&record);
  }
  worker->depth = depth;
  if (!csx_step_is_shell (csx_step_type (&worker->parser, id)))
    csx_step_fail_type (&worker->parser, id, "a shell");
  return csx_step_report (place->reader, CSX_NOTE_LOST) ? id : 0;
}

static void
add_faces (const Place *place, CsxGroup *group, CsxStepId shell, bool flipped)
{
  CsxStepReader *self = place->reader;
  CsxStepRecord record = csx_step_open_item (self->parser, shell, "CONNECTED_FACE_SET");
  csx_auto_array CsxIndexArray faces = { 0 };

  csx_step_gather_refs (&record, &faces, self->losses);
  csx_step_report (self, CSX_NOTE_LOST);
  csx_array_foreach (face, &faces)
    add_leaf (place, group, *face, true, flipped);
}

/* Returns its group, or NULL. */
static CsxGroup *
add_shell (Place place, CsxGroup *parent, CsxStepId id)
{
  bool flipped = false;
  const CsxStepId shell = unwrap_shell (&place, id, &flipped);
  CsxGroup *group = shell ? add_group (&place, parent, shell) : NULL;

  if (group)
    add_faces (&place, group, shell, flipped);
  return group;
}

static void
fill_solid (const Place *place, CsxGroup *solid, CsxStepId id)
{
  CsxStepReader *self = place->reader;
  CsxStepRecord record = csx_step_open_item (self->parser, id, "MANIFOLD_SOLID_BREP");
  const CsxStepId outer = csx_step_ref (&record);
  csx_auto_array CsxIndexArray voids = { 0 };
  Place inside = *place;
  bool flipped = false;

  if (csx_step_type (self->parser, id) == CSX_STEP_SOLID_WITH_VOIDS) {
    csx_step_enter (&record, NULL);
    csx_step_gather_refs (&record, &voids, self->losses);
  }
  csx_step_report (self, CSX_NOTE_LOST);
  solid->solid = TRUE;

  const CsxStepId shell = outer ? unwrap_shell (&inside, outer, &flipped) : 0;
  if (shell) {
    inside.style = csx_step_get_style (&self->worker, shell, inside.style);
    add_faces (&inside, solid, shell, flipped);
    g_hash_table_insert (self->nodes, CSX_STEP_KEY (shell), solid);
  }
  csx_array_foreach (member, &voids) {
    CsxGroup *hollow = add_shell (*place, solid, *member);

    if (hollow)
      hollow->is_void = TRUE;
  }
}

static void
fill_replica (const Place *place, CsxGroup *group, CsxStepId id)
{
  CsxStepReader *self = place->reader;
  CsxStepRecord record = csx_step_open_item (self->parser, id, NULL);
  const CsxStepId source = csx_step_ref (&record);

  self->worker.units = place->units;

  const CsxTransform transform = csx_step_frame (&self->worker, csx_step_ref (&record));
  if (!csx_step_report (self, CSX_NOTE_LOST))
    return;

  CsxGroup *definition = csx_step_new_group (self, 0);
  csx_step_add_item (self, definition, source, place->units, (CsxStepStyle){ 0 });
  csx_step_add_instance (self, group, 0, CSX_NODE (definition), &transform);
}

static void
fill_patches (const Place *place, CsxGroup *group, CsxStepId id)
{
  CsxStepParser *parser = place->reader->parser;
  CsxStepRecord record = csx_step_open_item (parser, id, NULL);

  csx_step_foreach (&record)
    csx_step_foreach (&record) {
      const CsxStepId member = csx_step_ref (&record);

      if (csx_step_type (parser, member) != CSX_STEP_PATCH)
        csx_step_fail_type (parser, member, "a patch");

      CsxStepRecord patch = csx_step_open (parser, member, NULL);
      const CsxStepId surface = csx_step_ref (&patch);
      csx_step_skip (&patch, 2);

      const gboolean along_u = csx_step_flag (&patch), along_v = csx_step_flag (&patch);
      add_leaf (place, group, surface, true, along_u != along_v);
    }
}

static void
fill_set (const Place *place, CsxGroup *group, CsxStepId id)
{
  CsxStepReader *self = place->reader;
  CsxStepRecord record = csx_step_open_item (self->parser, id, NULL);
  csx_auto_array CsxIndexArray members = { 0 };

  csx_step_gather_refs (&record, &members, self->losses);
  csx_step_report (self, CSX_NOTE_LOST);
  csx_array_foreach (member, &members)
    csx_step_add_item (self, group, *member, place->units, place->style);
}

static gboolean
is_plain (CsxStepStyle style)
{
  return !style.surface && !style.curve && !style.level && !style.hidden;
}

/* A body that several products list is shared, unless it differs between them. */
static void
add_container (Place place, CsxGroup *parent, CsxStepId id, CsxStepType type)
{
  CsxStepReader *self = place.reader;
  CsxStepBuilt *known = csx_step_get_built (self, id), own = { 0 };
  const gboolean is_shared = is_plain (place.style) && place.units->length == 1;
  CsxStepBuilt *built = is_shared || known->busy ? known : &own;
  guint outer;

  if (!csx_step_begin_building (self, id, built, &outer)) {
    if (built->node)
      csx_group_add (parent, built->node);
    return;
  }

  CsxGroup *group = add_group (&place, parent, id);
  known->busy = TRUE;
  if (type == CSX_STEP_SOLID || type == CSX_STEP_SOLID_WITH_VOIDS)
    fill_solid (&place, group, id);
  else if (type == CSX_STEP_SOLID_REPLICA)
    fill_replica (&place, group, id);
  else if (type == CSX_STEP_COMPOSITE_SURFACE)
    fill_patches (&place, group, id);
  else
    fill_set (&place, group, id);
  known->busy = FALSE;
  csx_step_finish_building (self, built, outer, group);
}

static gboolean
is_leaf (CsxStepType type)
{
  return type == CSX_STEP_POINT || csx_step_is_curve (type) || csx_step_is_surface (type) ||
         (type >= CSX_STEP_VERTEX && type <= CSX_STEP_ORIENTED_EDGE) || csx_step_is_face (type) ||
         csx_step_is_tessellated (type);
}

/* Such as placements, styles and annotations, which may stand among the items of a shape. */
static gboolean
is_shapeless (CsxStepType type)
{
  return type == CSX_STEP_SHAPELESS || (type >= CSX_STEP_DIRECTION && type <= CSX_STEP_OPERATOR) ||
         type == CSX_STEP_VERTEX_LOOP || type == CSX_STEP_COORDINATES || type >= CSX_STEP_MEASURE;
}

void
csx_step_add_item (CsxStepReader *self, CsxGroup *parent, CsxStepId id, const CsxStepUnits *units,
                   CsxStepStyle around)
{
  const CsxStepType type = csx_step_type (self->parser, id);
  const Place place = { self, units, around };

  if (csx_step_is_body (type) || type == CSX_STEP_SET || type == CSX_STEP_EDGE_LOOP ||
      type == CSX_STEP_COMPOSITE_SURFACE) {
    add_container (place, parent, id, type);
  } else if (csx_step_is_shell (type)) {
    CsxGroup *group = add_shell (place, parent, id);

    if (group && type != CSX_STEP_OPEN_SHELL)
      g_ptr_array_add (self->free_shells, group);
  } else if (type == CSX_STEP_MAPPED_ITEM) {
    CsxNode *instance = csx_step_add_mapped_item (self, parent, id, units);

    if (instance) {
      csx_node_set_material (instance, around.surface);
      instance->hidden |= around.hidden;
    }
  } else if (csx_step_is_endless (&self->worker, id)) {
    self->n_endless++;
  } else if (is_leaf (type)) {
    add_leaf (&place, parent, id, csx_step_is_surface (type) || csx_step_is_face (type), false);
  } else if (!is_shapeless (type)) {
    csx_step_fail_type (self->parser, id, "part of a shape");
  }
  csx_step_report (self, CSX_NOTE_LOST);
}
