#include <csx/error.h>

GQuark
csx_error_quark (void)
{
  return g_quark_from_static_string ("csx-error-quark");
}
