#pragma once

#include <csx/error.h>

/* Sets CSX_ERROR_INVALID and returns FALSE. */
gboolean csx_invalid (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
