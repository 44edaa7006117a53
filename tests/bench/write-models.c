/* bench-models FOLDER: writes each of the large models there, as IGES and as STEP. */

#include "large-models.h"

#include <stdio.h>

int
main (int argc, char **argv)
{
  static const char *const extensions[] = { "igs", "step" };

  if (argc != 2) {
    fputs ("Usage: bench-models FOLDER\n", stderr);
    return 2;
  }
  for (const LargeModel *large = large_models; large->name; large++) {
    g_autoptr (CsxModel) model = large->make ();

    for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++) {
      g_autofree char *path = g_strdup_printf ("%s/%s.%s", argv[1], large->name, extensions[i]);
      g_autoptr (GError) error = NULL;

      if (!csx_model_save (model, path, NULL, NULL, NULL, NULL, &error)) {
        fprintf (stderr, "%s\n", error->message);
        return 1;
      }
    }
  }
  return 0;
}
