#include "io/fail.h"

#include "io/caps.h"

#include <gio/gio.h>

gboolean
csx_fail (GError **error, CsxError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (CSX_ERROR, (int) code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
csx_fail_with_errno (GError **error, int code)
{
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (code), g_strerror (code));
  return FALSE;
}

gboolean
csx_fail_not_finite (GError **error)
{
  return csx_fail (error, CSX_ERROR_INVALID, "a curve or a surface has points that are not finite");
}

gboolean
csx_fail_too_large (GError **error, const char *what)
{
  return csx_fail (error, CSX_ERROR_LIMIT, "%s is over the limit of %zu GB", what,
                   (CSX_MAX_FILE_SIZE >> 30) + 1);
}
