#pragma once

#include <csx/error.h>

/* Each sets @error and returns FALSE. */
gboolean csx_fail (GError **error, CsxError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gboolean csx_fail_with_errno (GError **error, int code);
gboolean csx_fail_not_finite (GError **error);
gboolean csx_fail_too_large (GError **error, const char *what); /* than CSX_MAX_FILE_SIZE */
