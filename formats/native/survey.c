/* Finds the materials of a model, the objects that it shares, and the geometry without a kind. */

#include "io/fail.h"
#include "model/face-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/kinds.h"
#include "model/mesh-private.h"
#include "model/report-private.h"
#include "model/wire-private.h"
#include "native/writer.h"

#include <csx/csx.h>

static gpointer
approximate (gpointer geometry)
{
  if (CSX_IS_PARAM_CURVE (geometry))
    return csx_param_curve_to_nurbs (geometry, 0, TRUE, NULL);
  if (CSX_IS_PARAM_SURFACE (geometry))
    return csx_param_surface_to_nurbs (geometry, 0, TRUE, NULL);

  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (geometry);
  return csx_bounded_region_new ((CsxParamCurve **) borders->pdata, borders->len, NULL);
}

gpointer
csx_survey_get_storable (CsxSurvey *self, gpointer object)
{
  if (CSX_IS_NODE (object) || csx_geometry_get_kind (object))
    return object;

  gpointer stand_in = g_hash_table_lookup (self->stand_ins, object);
  if (!stand_in && (stand_in = approximate (object))) {
    g_hash_table_insert (self->stand_ins, object, stand_in);
    csx_report_add (self->report, CSX_NOTE_APPROXIMATED, NULL, NULL, 0,
                    "geometry of the kind %s is stored as NURBS", G_OBJECT_TYPE_NAME (object));
  }
  self->failed |= !stand_in;
  return stand_in;
}

/* Returns whether this use is the first. */
static gboolean
count_use (CsxSurvey *self, gpointer object)
{
  const guint uses = GPOINTER_TO_UINT (g_hash_table_lookup (self->uses, object));
  return g_hash_table_insert (self->uses, object, GUINT_TO_POINTER (uses + 1));
}

static void
count_material (CsxSurvey *self, CsxMaterial *material)
{
  if (material && count_use (self, material))
    g_ptr_array_add (self->materials, material);
}

gboolean
csx_override_is_within (const CsxOverride *self, GHashTable *table)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    if (!g_hash_table_contains (table, self->path[i]))
      return FALSE;
  return TRUE;
}

static void
count_overrides (CsxSurvey *self, const CsxInstance *instance)
{
  csx_array_foreach (override, &instance->overrides) {
    if (!csx_override_is_within (override, self->uses))
      continue;
    self->version = 2;
    count_material (self, override->material);
    for (guint32 i = 0; i < override->n_nodes; i++)
      count_use (self, override->path[i]);
  }
}

static void visit (CsxSurvey *self, gpointer object);

static void
visit_below_node (CsxSurvey *self, gpointer node)
{
  count_material (self, CSX_NODE (node)->material);
  if (CSX_IS_FACE (node)) {
    const CsxFace *face = node;
    visit (self, face->surface);
    visit (self, face->region);
    for (guint i = 0; i < face->n_trims; i++) {
      visit (self, face->trims[i].uv_curve);
      visit (self, face->trims[i].space_curve);
      if (face->trims[i].prefers_uv)
        self->version = 2;
    }
  } else if (CSX_IS_GROUP (node)) {
    const CsxGroup *group = node;
    if (group->is_void || group->unit || group->resolution > 0)
      self->version = 2;
    for (guint i = 0; i < group->children->len; i++)
      visit (self, group->children->pdata[i]);
  } else if (CSX_IS_MESH (node)) {
    for (guint i = 0; i < CSX_MESH (node)->n_parts; i++)
      count_material (self, CSX_MESH (node)->parts[i].material);
  } else if (CSX_IS_INSTANCE (node)) {
    visit (self, CSX_INSTANCE (node)->definition);
    count_overrides (self, node);
  } else if (CSX_IS_WIRE (node)) {
    visit (self, CSX_WIRE (node)->curve);
  }
}

static void
visit_below_geometry (CsxSurvey *self, gpointer geometry)
{
  for (const CsxField *field = csx_geometry_get_kind (geometry)->fields; field->name; field++) {
    if (!csx_field_is_reference (field))
      continue;

    const CsxFieldValue value = csx_field_get_value (field, geometry, NULL);
    for (gsize i = 0; i < value.count; i++)
      visit (self, value.references[i]);
  }
}

static void
visit (CsxSurvey *self, gpointer object)
{
  object = object ? csx_survey_get_storable (self, object) : NULL;
  if (object && count_use (self, object))
    (CSX_IS_NODE (object) ? visit_below_node : visit_below_geometry) (self, object);
}

gboolean
csx_survey_take (CsxSurvey *self, CsxModel *model, CsxReport *report, GError **error)
{
  *self = (CsxSurvey){ .report = report,
                       .uses = g_hash_table_new (NULL, NULL),
                       .stand_ins = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref),
                       .materials = g_ptr_array_new (),
                       .version = 1 };
  visit (self, model->root);
  return !self->failed || csx_fail_not_finite (error);
}

void
csx_survey_clear (CsxSurvey *self)
{
  g_hash_table_unref (self->uses);
  g_hash_table_unref (self->stand_ins);
  g_ptr_array_unref (self->materials);
}

gboolean
csx_survey_is_shared (const CsxSurvey *self, gpointer object)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->uses, object)) > 1;
}
