#pragma once

#include "format.h"

#define CSX_STL_HEADER_SIZE 80
#define CSX_STL_FACET_SIZE 50

gboolean csx_stl_write (const CsxExport *export, GError **error);
