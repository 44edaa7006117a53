#include "io/libzip.h"

#include "io/fail.h"

#include <dlfcn.h>

static const CsxLibzip *
load (void)
{
  static CsxLibzip library;
  void *handle = dlopen (CSX_LIBZIP_SONAME, RTLD_LAZY | RTLD_LOCAL);
  gboolean whole = handle != NULL;

#define FIND(function)                                                                             \
  whole = whole && (library.function = (__typeof__ (function) *) dlsym (handle, #function));
  CSX_LIBZIP_FUNCTIONS (FIND)
  return whole ? &library : NULL;
}

const CsxLibzip *
csx_libzip_get (GError **error)
{
  static const CsxLibzip *library;
  static gsize tried;

  if (g_once_init_enter (&tried)) {
    library = load ();
    g_once_init_leave (&tried, TRUE);
  }
  if (!library)
    csx_fail (error, CSX_ERROR_FORMAT,
              "ZIP archives need %s, which is missing or does not fit in memory",
              CSX_LIBZIP_SONAME);
  return library;
}
