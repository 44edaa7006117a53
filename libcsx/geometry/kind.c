#include "geometry/geometry-private.h"

#include <csx/param-surface.h>
#include <string.h>

/* Limits on geometry from files, so that evaluation neither overflows the stack nor takes ages. */
#define MAX_DEPTH 24
#define MAX_EFFORT 1e6

typedef struct __attribute__ ((may_alias)) {
  gpointer items;
  gsize count;
} List;

void
csx_list_set_bytes (gpointer list, gconstpointer items, gsize count, gsize item_size)
{
  List *self = list, copy = { NULL, 0 };
  if (items && count > 0) {
    copy = (List){ g_malloc (count * item_size + sizeof (double)), count };
    memcpy (copy.items, items, count * item_size);
    memset ((char *) copy.items + count * item_size, 0, sizeof (double));
  }
  g_free (self->items);
  *self = copy;
}

guint
csx_field_get_width (const CsxField *field)
{
  switch (field->type) {
  case CSX_FIELD_UV:
  case CSX_FIELD_INTERVAL:
    return 2;
  case CSX_FIELD_POINT:
  case CSX_FIELD_VECTOR:
    return 3;
  case CSX_FIELD_RECT:
    return 4;
  case CSX_FIELD_FRAME:
    return 12;
  default:
    return 1;
  }
}

static gboolean
is_integral (const CsxField *field)
{
  return field->type <= CSX_FIELD_INTEGER;
}

static gsize
item_size (const CsxField *field)
{
  if (csx_field_is_reference (field))
    return sizeof (gpointer);
  return is_integral (field) ? sizeof (guint32) : csx_field_get_width (field) * sizeof (double);
}

gpointer
csx_field_locate (const CsxField *field, gpointer geometry)
{
  return (char *) (field->within ? field->within (geometry) : geometry) + field->offset;
}

/* Any field as a list. A reference that is not set is an empty one. */
static List
get_items (const CsxField *field, gpointer geometry)
{
  gpointer place = csx_field_locate (field, geometry);
  if (field->flags & CSX_FIELD_LIST)
    return *(List *) place;
  return (List){ place, !csx_field_is_reference (field) || *(gpointer *) place };
}

static void
set_items (const CsxField *field, gpointer geometry, gconstpointer items, gsize count)
{
  gpointer place = csx_field_locate (field, geometry);
  if (field->flags & CSX_FIELD_LIST)
    csx_list_set_bytes (place, items, count, item_size (field));
  else if (count > 0)
    memcpy (place, items, item_size (field));
  for (gsize i = 0; csx_field_is_reference (field) && i < count; i++)
    g_object_ref (((const gpointer *) items)[i]);
}

static gboolean
is_left_out (const CsxField *field, List list)
{
  static const char zeros[sizeof (CsxRect)];
  if (list.count == 0)
    return TRUE;
  if ((field->flags & (CSX_FIELD_OPTIONAL | CSX_FIELD_LIST)) != CSX_FIELD_OPTIONAL)
    return FALSE;
  return field->type == CSX_FIELD_FRAME ? csx_transform_is_identity (list.items)
                                        : memcmp (list.items, zeros, item_size (field)) == 0;
}

void
csx_kind_clear_fields (const CsxKind *kind, gpointer geometry)
{
  for (const CsxField *field = kind->fields; field->name; field++) {
    const List list = get_items (field, geometry);
    for (gsize i = 0; csx_field_is_reference (field) && i < list.count; i++)
      g_object_unref (((gpointer *) list.items)[i]);
    if (field->flags & CSX_FIELD_LIST)
      set_items (field, geometry, NULL, 0);
  }
}

gpointer
csx_kind_begin (const CsxKind *kind)
{
  gpointer geometry = g_object_new_with_properties (kind->get_type (), 0, NULL, NULL);
  csx_geometry_get_private (geometry)->kind = kind;
  for (const CsxField *field = kind->fields; field->name; field++)
    if (field->type == CSX_FIELD_FRAME)
      csx_transform_init_identity (csx_field_locate (field, geometry));
  return geometry;
}

static gboolean
check_numbers (const CsxField *field, List list, GError **error)
{
  const double *numbers = list.items;
  const gsize count = list.count * csx_field_get_width (field);
  for (gsize i = 0; i < count; i++)
    if (!isfinite (numbers[i]))
      return csx_invalid (error, "a number in “%s” is not finite", field->name);
  if (field->type != CSX_FIELD_INTERVAL && field->type != CSX_FIELD_RECT)
    return TRUE;
  for (gsize i = 0; i < count; i += 2)
    if (numbers[i] >= numbers[i + 1] || !isfinite (numbers[i + 1] - numbers[i]))
      return csx_invalid (error, "“%s” is no range from a lower number to a higher", field->name);
  return TRUE;
}

static void
count_sources (CsxGeometryPrivate *priv, List sources)
{
  for (gsize i = 0; i < sources.count; i++) {
    gpointer source = ((gpointer *) sources.items)[i];
    const CsxGeometryPrivate *below = csx_geometry_get_private (source);
    priv->depth = MAX (priv->depth, below->depth + 1);
    priv->effort += (below->effort + 1) * (float) MAX (priv->kind->effort, 1);
    priv->foreign_source |= !csx_geometry_is_storable (source);
  }
}

static gboolean
check_fields (gpointer geometry, GError **error)
{
  CsxGeometryPrivate *priv = csx_geometry_get_private (geometry);
  for (const CsxField *field = priv->kind->fields; field->name; field++) {
    const List list = get_items (field, geometry);
    if (is_left_out (field, list)) {
      if (!(field->flags & CSX_FIELD_OPTIONAL))
        return csx_invalid (error, "“%s” is missing", field->name);
    } else if (csx_field_is_reference (field)) {
      count_sources (priv, list);
    } else if (!is_integral (field) && !check_numbers (field, list, error)) {
      return FALSE;
    }
  }
  return TRUE;
}

gpointer
csx_kind_finish (gpointer geometry, GError **error)
{
  const CsxKind *kind = csx_geometry_get_kind (geometry);
  if (check_fields (geometry, error) && (!kind->prepare || kind->prepare (geometry, error)))
    return geometry;
  g_object_unref (geometry);
  return NULL;
}

static void
map_item (CsxFieldType type, gpointer item, const CsxTransform *transform)
{
  if (type == CSX_FIELD_POINT) {
    *(CsxVec3 *) item = csx_transform_point (transform, *(CsxVec3 *) item);
  } else if (type == CSX_FIELD_VECTOR) {
    *(CsxVec3 *) item = csx_transform_vector (transform, *(CsxVec3 *) item);
  } else if (type == CSX_FIELD_FRAME) {
    csx_transform_compose (transform, item, item);
  } else if (type == CSX_FIELD_CURVE) {
    g_autoptr (CsxParamCurve) source = *(CsxParamCurve **) item;
    *(CsxParamCurve **) item = CSX_PARAM_CURVE_GET_CLASS (source)->transform (source, transform);
  } else if (type == CSX_FIELD_SURFACE) {
    g_autoptr (CsxParamSurface) source = *(CsxParamSurface **) item;
    *(CsxParamSurface **) item =
        CSX_PARAM_SURFACE_GET_CLASS (source)->transform (source, transform);
  }
}

gpointer
csx_kind_begin_copy (gpointer geometry, const CsxTransform *transform)
{
  const CsxKind *kind = csx_geometry_get_kind (geometry);
  gpointer copy = csx_kind_begin (kind);
  for (const CsxField *field = kind->fields; field->name; field++) {
    const List original = get_items (field, geometry);
    set_items (field, copy, original.items, original.count);
    if (!transform || field->flags & CSX_FIELD_FIXED)
      continue;
    const List list = get_items (field, copy);
    const gsize size = item_size (field);
    for (gsize i = 0; i < list.count; i++)
      map_item (field->type, (char *) list.items + i * size, transform);
  }
  return copy;
}

gpointer
csx_kind_transform (gpointer geometry, const CsxTransform *transform)
{
  const CsxKind *kind = csx_geometry_get_kind (geometry);
  return kind && kind->affine ? csx_kind_finish (csx_kind_begin_copy (geometry, transform), NULL)
                              : NULL;
}

CsxFieldValue
csx_field_get_value (const CsxField *field, gpointer geometry, GArray *scratch)
{
  const List list = get_items (field, geometry);
  if (is_left_out (field, list))
    return (CsxFieldValue){ 0 };
  if (csx_field_is_reference (field))
    return (CsxFieldValue){ .references = list.items, .count = list.count };
  if (!is_integral (field))
    return (CsxFieldValue){ .numbers = list.items,
                            .count = list.count * csx_field_get_width (field) };

  g_array_set_size (scratch, list.count);
  for (gsize i = 0; i < list.count; i++)
    g_array_index (scratch, double, i) = ((const guint32 *) list.items)[i];
  return (CsxFieldValue){ .numbers = &g_array_index (scratch, double, 0), .count = list.count };
}

static gboolean
set_references (const CsxField *field, gpointer geometry, CsxFieldValue value, GError **error)
{
  const gboolean curve = field->type == CSX_FIELD_CURVE, region = field->type == CSX_FIELD_REGION;
  const GType type = g_type_from_name (curve    ? "CsxParamCurve"
                                       : region ? "CsxParamRegion"
                                                : "CsxParamSurface");
  for (gsize i = 0; i < value.count; i++)
    if (!type || !value.references || !G_TYPE_CHECK_INSTANCE_TYPE (value.references[i], type))
      return csx_invalid (error, "“%s” must be a %s", field->name,
                          curve    ? "curve"
                          : region ? "region"
                                   : "surface");
  set_items (field, geometry, value.references, value.count);
  return TRUE;
}

static gboolean
set_integers (const CsxField *field, gpointer geometry, CsxFieldValue value, GError **error)
{
  const guint32 greatest = field->type == CSX_FIELD_BOOLEAN ? 1 : G_MAXINT32;
  g_autofree guint32 *integers = g_new (guint32, value.count);
  for (gsize i = 0; i < value.count; i++) {
    const double number = value.numbers[i];
    if (!(number >= 0 && number <= greatest && number == floor (number)))
      return csx_invalid (error, "“%s” takes whole numbers from 0 to %u", field->name, greatest);
    integers[i] = (guint32) number;
  }
  set_items (field, geometry, integers, value.count);
  return TRUE;
}

static gboolean
set_value (const CsxField *field, gpointer geometry, CsxFieldValue value, GError **error)
{
  const guint width = csx_field_get_width (field);
  const gboolean list = field->flags & CSX_FIELD_LIST;
  if (value.count == 0)
    return field->flags & CSX_FIELD_OPTIONAL || csx_invalid (error, "“%s” is missing", field->name);
  if (list ? value.count % width != 0 : value.count != width)
    return csx_invalid (error, "“%s” has %zu values, but takes %s%u", field->name, value.count,
                        list ? "a multiple of " : "", width);
  if (csx_field_is_reference (field))
    return set_references (field, geometry, value, error);
  if (!value.numbers)
    return csx_invalid (error, "“%s” takes numbers", field->name);
  if (is_integral (field))
    return set_integers (field, geometry, value, error);
  set_items (field, geometry, value.numbers, value.count / width);
  return TRUE;
}

CsxGeometry *
csx_kind_build (const CsxKind *kind, const CsxFieldValue *values, GError **error)
{
  g_autoptr (CsxGeometry) geometry = csx_kind_begin (kind);
  for (gsize i = 0; kind->fields[i].name; i++)
    if (!set_value (&kind->fields[i], geometry, values[i], error))
      return NULL;
  if (!check_fields (geometry, error))
    return NULL;

  const CsxGeometryPrivate *priv = csx_geometry_get_private (geometry);
  if (priv->depth > MAX_DEPTH || priv->effort > MAX_EFFORT) {
    g_set_error_literal (error, CSX_ERROR, CSX_ERROR_LIMIT, "the geometry is nested too deeply");
    return NULL;
  }
  return !kind->prepare || kind->prepare (geometry, error) ? g_steal_pointer (&geometry) : NULL;
}
