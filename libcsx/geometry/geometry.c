#include "geometry/geometry-private.h"

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CsxGeometry, csx_geometry, G_TYPE_OBJECT)

static guint changed_signal;
static guint n_edits;

guint
csx_geometry_count_edits (void)
{
  return g_atomic_int_get (&n_edits);
}

CsxGeometryPrivate *
csx_geometry_get_private (gpointer geometry)
{
  return csx_geometry_get_instance_private (geometry);
}

const CsxKind *
csx_geometry_get_kind (gpointer geometry)
{
  return csx_geometry_get_private (geometry)->kind;
}

gboolean
csx_geometry_is_storable (gpointer geometry)
{
  const CsxGeometryPrivate *priv = csx_geometry_get_private (geometry);
  return priv->kind && !priv->foreign_source;
}

static guint
default_get_revision (CsxGeometry *self)
{
  const CsxGeometryPrivate *priv = csx_geometry_get_private (self);
  guint revision = priv->revision;
  if (priv->depth == 0)
    return revision;

  for (const CsxField *field = priv->kind->fields; field->name; field++) {
    if (!csx_field_is_reference (field))
      continue;
    const CsxFieldValue sources = csx_field_get_value (field, self, NULL);
    for (gsize i = 0; i < sources.count; i++)
      revision +=
          CSX_GEOMETRY_GET_CLASS (sources.references[i])->get_revision (sources.references[i]);
  }
  return revision;
}

static void
finalize (GObject *object)
{
  const CsxKind *kind = csx_geometry_get_kind (object);
  if (kind)
    csx_kind_clear_fields (kind, object);
  G_OBJECT_CLASS (csx_geometry_parent_class)->finalize (object);
}

static void
csx_geometry_class_init (CsxGeometryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  klass->get_revision = default_get_revision;

  /**
   * CsxGeometry::changed:
   * @self: the geometry
   *
   * Emitted after an edit, by the edited object alone. Its wrappers follow without a signal:
   * compare csx_geometry_get_revision() to notice that.
   */
  changed_signal = g_signal_new ("changed", CSX_TYPE_GEOMETRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
csx_geometry_init (CsxGeometry *self)
{
}

/**
 * csx_geometry_get_kind_name:
 * @self: a curve, region or surface
 *
 * Returns: the name of its kind in .csx files, such as "nurbs-curve"; for a kind that is not stored
 *   as itself, the name of its type
 */
const char *
csx_geometry_get_kind_name (CsxGeometry *self)
{
  g_return_val_if_fail (CSX_IS_GEOMETRY (self), NULL);

  const CsxKind *kind = csx_geometry_get_kind (self);
  return kind ? kind->name : G_OBJECT_TYPE_NAME (self);
}

/**
 * csx_geometry_get_revision:
 * @self: a curve, region or surface
 *
 * Returns: a number that grows whenever it, or anything that it wraps, is edited
 */
guint
csx_geometry_get_revision (CsxGeometry *self)
{
  g_return_val_if_fail (CSX_IS_GEOMETRY (self), 0);

  return CSX_GEOMETRY_GET_CLASS (self)->get_revision (self);
}

/**
 * csx_geometry_changed:
 * @self: a curve, region or surface
 *
 * For subclasses and callbacks, after their shape has changed: outdates all that was derived from
 * it, and emits `changed`.
 */
void
csx_geometry_changed (CsxGeometry *self)
{
  g_return_if_fail (CSX_IS_GEOMETRY (self));

  csx_geometry_get_private (self)->revision++;
  g_atomic_int_inc (&n_edits);
  g_signal_emit (self, changed_signal, 0);
}
