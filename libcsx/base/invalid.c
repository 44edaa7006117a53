#include "base/invalid.h"

gboolean
csx_invalid (GError **error, const char *format, ...)
{
  if (error) {
    va_list arguments;
    va_start (arguments, format);
    g_propagate_error (error, g_error_new_valist (CSX_ERROR, CSX_ERROR_INVALID, format, arguments));
    va_end (arguments);
  }
  return FALSE;
}
