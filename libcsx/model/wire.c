#include "model/wire-private.h"

G_DEFINE_FINAL_TYPE (CsxWire, csx_wire, CSX_TYPE_NODE)

static void
csx_wire_finalize (GObject *object)
{
  g_clear_object (&CSX_WIRE (object)->curve);
  G_OBJECT_CLASS (csx_wire_parent_class)->finalize (object);
}

static void
csx_wire_class_init (CsxWireClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_wire_finalize;
}

static void
csx_wire_init (CsxWire *self)
{
}

/**
 * csx_wire_new:
 * @curve: a curve in space
 *
 * Returns: (transfer full): a node that shows a curve on its own
 */
CsxWire *
csx_wire_new (CsxParamCurve *curve)
{
  g_return_val_if_fail (G_IS_OBJECT (curve), NULL);

  CsxWire *self = g_object_new (CSX_TYPE_WIRE, NULL);
  self->curve = g_object_ref (curve);
  return self;
}

/**
 * csx_wire_get_curve:
 * @self: a wire
 *
 * Returns: (transfer none): its curve
 */
CsxParamCurve *
csx_wire_get_curve (CsxWire *self)
{
  g_return_val_if_fail (CSX_IS_WIRE (self), NULL);

  return self->curve;
}
