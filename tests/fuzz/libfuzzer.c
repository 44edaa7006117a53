/* The entry for libFuzzer. The variable CSX_FUZZ_TARGET names the reader. */

#include "targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_one (g_getenv ("CSX_FUZZ_TARGET"), data, size);
  return 0;
}
