#pragma once

#include "format.h"

/* The newest. A file gets the oldest version that can hold it, so that older releases open it. */
#define CSX_NATIVE_VERSION 2

/* The numbers in an attribute. */
#define CSX_NATIVE_WIDTH(Type) (sizeof (Type) / sizeof (double))

/* By CsxLoopRole and by CsxPrimitive, up to a NULL. */
extern const char *const csx_native_roles[];
extern const char *const csx_native_primitives[];

CsxModel *csx_native_read (const CsxInput *input, const CsxJob *job, GError **error);
gboolean csx_native_write (const CsxExport *export, GError **error);
