#pragma once

#include <csx/locator.h>

G_BEGIN_DECLS

#define CSX_TYPE_SECTION (csx_section_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxSection, csx_section, CSX, SECTION, GObject)

CSX_API CsxSection *csx_locator_compute_section (CsxLocator *self, const CsxVec3 *point,
                                                 const CsxVec3 *normal, GError **error);

CSX_API guint csx_section_get_n_loops (CsxSection *self);
CSX_API double csx_section_get_length (CsxSection *self);
CSX_API double csx_section_get_area (CsxSection *self);

CSX_API CsxModel *csx_section_to_model (CsxSection *self);
CSX_API GBytes *csx_section_to_svg (CsxSection *self);
CSX_API GBytes *csx_section_to_dxf (CsxSection *self);

G_END_DECLS
