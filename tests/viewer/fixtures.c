#include "fixtures.h"

char *
fixture_path (const char *name)
{
  char *path = g_build_filename (g_get_user_cache_dir (), name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  return path;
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
fixture_plate (CsxVec3 centre)
{
  CsxVec3 points[9];
  CsxTransform frame;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      points[3 * row + column] = csx_vec3_add (centre, csx_vec3 (4 * column - 4, 4 * row - 4, 0));
  csx_transform_init_translation (&frame, &(CsxVec3){ centre.x + 2, centre.y, centre.z });
  g_autoptr (CsxParamSurface) surface = csx_bezier_surface_new (points, 3, 3, NULL, NULL);
  g_autoptr (CsxParamCurve) hole = csx_circle_new (&frame, 1, NULL, NULL);
  CsxFace *face = csx_face_new (surface, NULL);
  csx_face_add_loop (face, CSX_LOOP_HOLE);
  csx_face_add_trim (face, NULL, hole);
  csx_node_set_name (CSX_NODE (face), "plate");
  return face;
}

CsxGroup *
fixture_medley (CsxVec3 centre)
{
  CsxGroup *group = csx_group_new ();
  CsxTransform frame;

  csx_transform_init_translation (&frame, &centre);
  g_autoptr (CsxFace) torus = fixture_torus (csx_vec3_add (centre, csx_vec3 (0, 0, 3)));
  g_autoptr (CsxFace) plate = fixture_plate (centre);
  g_autoptr (CsxParamCurve) helix = csx_helix_new (&frame, 5, 1, NULL, NULL);
  g_autoptr (CsxWire) wire = csx_wire_new (helix);
  g_autoptr (CsxMaterial) red = csx_material_new ("red", 0.75, 0.25, 0.125);

  csx_node_set_material (CSX_NODE (torus), red);
  csx_group_add (group, CSX_NODE (torus));
  csx_group_add (group, CSX_NODE (plate));
  csx_group_add (group, CSX_NODE (wire));
  return group;
}

char *
fixture_read (const char *name, gsize *length)
{
  g_autofree char *path = fixture_path (name);
  char *content;

  g_assert_true (g_file_get_contents (path, &content, length, NULL));
  return content;
}

void
fixture_assert_same_files (const char *name, const char *other_name)
{
  gsize length, other_length;
  g_autofree char *content = fixture_read (name, &length);
  g_autofree char *other = fixture_read (other_name, &other_length);

  g_assert_cmpmem (content, length, other, other_length);
}
