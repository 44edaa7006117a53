#pragma once

#include <csx/node.h>

G_BEGIN_DECLS

#define CSX_TYPE_POINT (csx_point_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxPoint, csx_point, CSX, POINT, CsxNode)

CSX_API CsxPoint *csx_point_new (const CsxVec3 *position);
CSX_API void csx_point_get_position (CsxPoint *self, CsxVec3 *position);

G_END_DECLS
