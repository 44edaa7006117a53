#include "io/libxml.h"

#include <dlfcn.h>
#include <glib.h>

#define FIND(function) ((__typeof__ (function) *) dlsym (handle, #function))

static const CsxLibxml *
load (void)
{
  static CsxLibxml library;
  void *handle = dlopen (CSX_LIBXML2_SONAME, RTLD_LAZY | RTLD_LOCAL);

  if (!handle)
    return NULL;
  /* The soname promises all of these. */
  library = (CsxLibxml){
    .create = FIND (xmlCreatePushParserCtxt),
    .use_options = FIND (xmlCtxtUseOptions),
    .parse_chunk = FIND (xmlParseChunk),
    .get_line = FIND (xmlSAX2GetLineNumber),
    .stop = FIND (xmlStopParser),
    .free = FIND (xmlFreeParserCtxt),
    .get_handler = FIND (__xmlStructuredError),
    .get_handler_data = FIND (__xmlStructuredErrorContext),
  };
  FIND (xmlInitParser) ();
  return &library;
}

const CsxLibxml *
csx_libxml_get (void)
{
  static const CsxLibxml *library;
  static gsize tried;

  /* Not g_once(), whose plain store ThreadSanitizer reports as a race. */
  if (g_once_init_enter (&tried)) {
    library = load ();
    g_once_init_leave (&tried, TRUE);
  }
  return library;
}
