/* Follows pointers, and builds each entity once, safe from cycles and from boundless nesting. */

#include "iges/reader.h"
#include "io/caps.h"

#define MAX_GEOMETRY_HEIGHT 8
#define MAX_GEOMETRY_WEIGHT 1000000

gpointer
csx_iges_invalid (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (CSX_ERROR, CSX_ERROR_INVALID, format, arguments));
  va_end (arguments);
  return NULL;
}

gpointer
csx_iges_fail_in (const CsxIgesEntity *entity, const GError *cause, GError **error)
{
  return csx_iges_invalid (error, "%s (entity %u): %s", entity->type->name, entity->pointer,
                           cause->message);
}

gpointer
csx_iges_fail_limit (CsxIgesReader *self, const CsxIgesEntity *entity, const char *what,
                     GError **error)
{
  if (!self->fatal)
    csx_fail (&self->fatal, CSX_ERROR_LIMIT, "%s (entity %u) is over the limit on %s",
              entity->type->name, entity->pointer, what);
  return csx_iges_invalid (error, "it is over a limit");
}

void
csx_iges_note (const CsxIgesReader *self, CsxNoteKind kind, const CsxIgesEntity *entity,
               const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  csx_report_add (self->job->report, kind, NULL, NULL, 0, "%s (entity %u): %s", entity->type->name,
                  entity->pointer, text);
}

gboolean
csx_iges_require (const CsxIgesEntity *entity, double last, GError **error)
{
  return last < entity->record.values.len ||
         csx_fail (error, CSX_ERROR_INVALID, "it has %u parameters, but needs %.0f",
                   MAX (entity->record.values.len, 1) - 1, last);
}

CsxIgesEntity *
csx_iges_find (const CsxIgesReader *self, int pointer)
{
  const gboolean valid = pointer > 0 && pointer % 2 == 1 && (guint) pointer / 2 < self->n_entities;
  return valid ? &self->entities[pointer / 2] : NULL;
}

CsxIgesEntity *
csx_iges_follow (const CsxIgesReader *self, const CsxIgesEntity *from, gsize index, int number,
                 GError **error)
{
  const int pointer = csx_iges_int (from, index);
  CsxIgesEntity *entity = csx_iges_find (self, pointer);

  if (!entity)
    return csx_iges_invalid (error, "parameter %zu points to entity %d, which does not exist",
                             index, pointer);
  if (number && entity->number != number)
    return csx_iges_invalid (error, "parameter %zu points to an entity of type %d, not %d", index,
                             entity->number, number);
  csx_iges_mark (&entity->used);
  return entity->failure ? csx_iges_fail_in (entity, entity->failure, error) : entity;
}

gboolean
csx_iges_get_matrix (const CsxIgesReader *self, int pointer, CsxTransform *matrix, GError **error)
{
  csx_transform_init_identity (matrix);
  for (guint length = 0; pointer > 0; length++) {
    const CsxIgesEntity *entity = csx_iges_find (self, pointer);
    if (entity && entity->number == IGES_NULL)
      break;
    if (!entity || entity->number != IGES_MATRIX || entity->record.values.len < 12)
      return csx_fail (error, CSX_ERROR_INVALID, "entity %d is not the matrix it needs", pointer);
    if (length == CSX_MAX_DEPTH)
      return csx_fail (error, CSX_ERROR_INVALID, "its matrices form a cycle");

    CsxVec3 columns[4];
    for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
      columns[i] = csx_vec3 (csx_iges_real (entity, 1 + i), csx_iges_real (entity, 5 + i),
                             csx_iges_real (entity, 9 + i));
    const CsxTransform outer = { columns[0], columns[1], columns[2], columns[3] }, inner = *matrix;
    csx_transform_compose (&outer, &inner, matrix);
    if (!isfinite (csx_transform_determinant (matrix)) || !csx_vec3_is_finite (matrix->origin))
      return csx_fail (error, CSX_ERROR_INVALID, "its matrix (entity %d) is not finite", pointer);
    pointer = entity->matrix;
  }
  return TRUE;
}

gboolean
csx_iges_get_vector (const CsxIgesReader *self, const CsxIgesEntity *from, gsize index, int number,
                     CsxVec3 *vector, GError **error)
{
  const CsxIgesEntity *entity = csx_iges_follow (self, from, index, number, error);
  CsxTransform matrix;

  if (!entity || !csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return FALSE;
  if (number == IGES_POINT) {
    *vector = csx_transform_point (&matrix, csx_iges_vec3 (entity, 1));
    return TRUE;
  }
  *vector = csx_transform_vector (&matrix, csx_iges_vec3 (entity, 1));
  return csx_vec3_length (*vector) > 0 ||
         csx_fail (error, CSX_ERROR_INVALID, "direction %u has no length", entity->pointer);
}

gpointer
csx_iges_map (gpointer geometry, const CsxTransform *matrix)
{
  if (!geometry || csx_transform_is_identity (matrix))
    return geometry;

  g_autoptr (GObject) original = geometry;
  if (CSX_IS_PARAM_CURVE (original))
    return csx_param_curve_transform (geometry, matrix);
  return csx_param_surface_transform (geometry, matrix);
}

/* Nodes apply their own matrices, each in its way. */
gpointer
csx_iges_build_placed (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  CsxTransform matrix;

  if (!entity->type->build)
    return csx_iges_invalid (error, "it has no bounds");

  g_autoptr (GObject) object = entity->type->layout ? entity->type->build (self, entity, error)
                                                    : g_steal_pointer (&entity->object);
  if (!object || entity->type->role == CSX_IGES_NODE)
    return g_steal_pointer (&object);
  if (entity->height > MAX_GEOMETRY_HEIGHT || entity->weight > MAX_GEOMETRY_WEIGHT)
    return csx_iges_fail_limit (self, entity, "curves and surfaces within each other", error);
  if (entity->matrix <= 0)
    return g_steal_pointer (&object);
  if (!csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return NULL;
  return csx_iges_map (g_steal_pointer (&object), &matrix);
}

static void
build_once (CsxIgesReader *self, CsxIgesEntity *entity)
{
  CsxIgesEntity *parent = self->current;
  GError *failure = NULL;

  self->current = entity;
  self->depth++;
  entity->busy = true;
  entity->object = csx_iges_build_placed (self, entity, &failure);
  entity->failure = failure;
  entity->busy = false;
  entity->done = true;
  self->depth--;
  self->current = parent;
  if (entity->repair && entity->object)
    csx_iges_note (self, CSX_NOTE_REPAIRED, entity, "%s", entity->repair);
}

gpointer
csx_iges_build (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  if (self->round && !csx_iges_is_ready (self, entity))
    return csx_iges_invalid (error, "entity %u is not built yet", entity->pointer);
  if (entity->busy)
    return csx_iges_invalid (error, "entity %u contains itself", entity->pointer);
  if (self->fatal || self->depth > CSX_MAX_DEPTH || entity->height > CSX_MAX_DEPTH)
    return csx_iges_fail_limit (self, entity, "nesting, of " G_STRINGIFY (CSX_MAX_DEPTH), error);
  if (!entity->done && !entity->failure)
    build_once (self, entity);
  if (entity->failure)
    return csx_iges_fail_in (entity, entity->failure, error);

  CsxIgesEntity *parent = self->current;
  if (parent) {
    parent->height = MAX (parent->height, entity->height + 1);
    parent->weight = MIN (parent->weight + entity->weight + 1, MAX_GEOMETRY_WEIGHT + 1);
  }
  return entity->object;
}

CsxParamCurve *
csx_iges_get_curve (CsxIgesReader *self, const CsxIgesEntity *from, gsize index, GError **error)
{
  CsxIgesEntity *entity = csx_iges_follow (self, from, index, 0, error);

  if (entity && entity->type->role != CSX_IGES_CURVE)
    return csx_iges_invalid (error, "parameter %zu points to an entity of type %d, not to a curve",
                             index, entity->number);
  return entity ? csx_iges_build (self, entity, error) : NULL;
}
