#include "fixtures.h"

char *
fixture_path (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_user_cache_dir (), 0700), ==, 0);
  return g_build_filename (g_get_user_cache_dir (), name, NULL);
}

char *
fixture_save (const char *name, gpointer node)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (GError) error = NULL;
  char *path = fixture_path (name);

  csx_group_add (csx_model_get_root (model), node);
  g_object_unref (node);
  csx_model_save (model, path, NULL, NULL, NULL, NULL, &error);
  g_assert_no_error (error);
  return path;
}

CsxFace *
fixture_torus (CsxVec3 centre)
{
  CsxTransform frame;
  csx_transform_init_translation (&frame, &centre);
  g_autoptr (CsxParamSurface) torus = csx_torus_new (&frame, 3, 1, NULL, NULL);
  return csx_face_new (torus, NULL);
}

CsxFace *
fixture_plate (void)
{
  CsxVec3 points[9];
  CsxTransform frame;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      points[3 * row + column] = csx_vec3 (4 * column - 4, 4 * row - 4, 0);
  csx_transform_init_translation (&frame, &(CsxVec3){ 2, 0, 0 });
  g_autoptr (CsxParamSurface) surface = csx_bezier_surface_new (points, 3, 3, NULL, NULL);
  g_autoptr (CsxParamCurve) hole = csx_circle_new (&frame, 1, NULL, NULL);
  CsxFace *face = csx_face_new (surface, NULL);
  csx_face_add_loop (face, CSX_LOOP_HOLE);
  csx_face_add_trim (face, NULL, hole);
  csx_node_set_name (CSX_NODE (face), "<b>plate & co");
  return face;
}
