/* A landscape through surveyed heights. Takes a file of points, such as hills.csv, and then the
 * paths to save to. */

#include "parts.h"

int
main (int argc, char **argv)
{
  if (argc < 3) {
    g_printerr ("Usage: hills POINTS.csv OUT...\n");
    return 2;
  }

  g_autoptr (GError) error = NULL;
  g_autoptr (CsxPointSet) points = csx_point_set_load (argv[1], 3, NULL, &error);
  g_autoptr (CsxParamSurface) surface =
      points ? csx_interpolant_new (points, NULL, NULL, NULL, &error) : NULL;
  if (!surface) {
    g_printerr ("%s\n", error->message);
    return 1;
  }

  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_METRE);
  CsxFace *face = csx_face_new (surface, NULL);
  set_colour (face, "grass", 0.45, 0.6, 0.35);
  add_node (csx_model_get_root (model), face, "hills");
  return save_all (model, argc - 1, argv + 1);
}
