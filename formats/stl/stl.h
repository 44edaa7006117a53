#pragma once

#include "base/array.h"
#include "format.h"

#define CSX_STL_HEADER_SIZE 80
#define CSX_STL_FACET_SIZE 50

/* Three corners for each facet. */
typedef CSX_ARRAY (CsxVec3) CsxStlSoup;

/* Adds a mesh in which equal corners are joined, and empties the soup. */
void csx_stl_add_mesh (CsxModel *model, CsxStlSoup *soup, const char *name);

gboolean csx_stl_looks_like_text (const CsxInput *input);
gboolean csx_stl_read_text (const CsxInput *input, const CsxJob *job, CsxModel *model,
                            GError **error);

/* Whether the size is just what the count in a binary header calls for. */
gboolean csx_stl_has_binary_size (const CsxInput *input);
gboolean csx_stl_read_binary (const CsxInput *input, const CsxJob *job, CsxModel *model,
                              GError **error);

gboolean csx_stl_write (const CsxExport *export, GError **error);
gboolean csx_stl_write_text (const CsxExport *export, GError **error);
