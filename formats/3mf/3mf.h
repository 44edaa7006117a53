#pragma once

#include "format.h"

#define CSX_3MF_CORE "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
#define CSX_3MF_MATERIALS "http://schemas.microsoft.com/3dmanufacturing/material/2015/02"
#define CSX_3MF_PRODUCTION "http://schemas.microsoft.com/3dmanufacturing/production/2015/06"
#define CSX_3MF_MODEL_RELATION "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"

#define CSX_3MF_RELATIONS_PATH "_rels/.rels"
#define CSX_3MF_USUAL_PATH "3D/3dmodel.model"

/* NULL if 3MF has no such unit. */
const char *csx_3mf_name_unit (CsxUnit unit);
CsxUnit csx_3mf_find_unit (const char *name);

gboolean csx_3mf_recognise (const CsxInput *input);
CsxModel *csx_3mf_read (const CsxInput *input, const CsxJob *job, GError **error);
gboolean csx_3mf_write (const CsxExport *export, GError **error);
