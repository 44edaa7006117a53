#pragma once

#include <csx/vec.h>

G_BEGIN_DECLS

#define CSX_TYPE_MATERIAL (csx_material_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxMaterial, csx_material, CSX, MATERIAL, GObject)

CSX_API CsxMaterial *csx_material_new (const char *name, double red, double green, double blue);
CSX_API const char *csx_material_get_name (CsxMaterial *self);
CSX_API void csx_material_get_colour (CsxMaterial *self, CsxVec3 *colour);
CSX_API double csx_material_get_opacity (CsxMaterial *self);
CSX_API void csx_material_set_opacity (CsxMaterial *self, double opacity);

G_END_DECLS
