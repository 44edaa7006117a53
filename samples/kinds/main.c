/* Lays out the gallery of kinds in rows, each under its name, and saves it in any format. */

#include "gallery.h"

#define COLUMNS 9
#define PITCH 5

static void
place (CsxModel *model, const Exhibit *exhibit, guint index)
{
  const guint column = index % COLUMNS, row = index / COLUMNS;
  CsxTransform shift;
  csx_transform_init_translation (&shift,
                                  &(CsxVec3){ PITCH * (double) column, -PITCH * (double) row, 0 });

  g_autoptr (CsxNode) node = NULL;
  if (CSX_IS_PARAM_CURVE (exhibit->geometry)) {
    g_autoptr (CsxParamCurve) curve =
        csx_param_curve_transform (CSX_PARAM_CURVE (exhibit->geometry), &shift);
    node = CSX_NODE (csx_wire_new (curve));
  } else {
    g_autoptr (CsxParamSurface) surface =
        csx_param_surface_transform (CSX_PARAM_SURFACE (exhibit->geometry), &shift);
    node = CSX_NODE (csx_face_new (surface, NULL));
  }
  csx_node_set_name (node, exhibit->name);
  csx_group_add (csx_model_get_root (model), node);
}

int
main (int argc, char **argv)
{
  if (argc != 2) {
    g_printerr ("Usage: %s OUT\n", argv[0]);
    return 2;
  }

  g_autoptr (GArray) gallery = gallery_new ();
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (GError) error = NULL;
  for (guint i = 0; i < gallery->len; i++)
    place (model, &g_array_index (gallery, Exhibit, i), i);
  if (csx_model_save (model, argv[1], NULL, NULL, NULL, NULL, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
