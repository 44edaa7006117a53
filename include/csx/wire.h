#pragma once

#include <csx/node.h>
#include <csx/param-curve.h>

G_BEGIN_DECLS

#define CSX_TYPE_WIRE (csx_wire_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxWire, csx_wire, CSX, WIRE, CsxNode)

CSX_API CsxWire *csx_wire_new (CsxParamCurve *curve);
CSX_API CsxParamCurve *csx_wire_get_curve (CsxWire *self);

G_END_DECLS
