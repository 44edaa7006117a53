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

/* Takes @surface. The group keeps the face alive. */
static CsxFace *
add_face (CsxGroup *group, CsxParamSurface *surface)
{
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);

  g_object_unref (surface);
  csx_group_add (group, CSX_NODE (face));
  return face;
}

static CsxParamSurface *
new_patch (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 d)
{
  return csx_bezier_surface_new ((CsxVec3[]){ a, b, c, d }, 2, 2, NULL, NULL);
}

static CsxVec3
lift (CsxVec2 corner, double z)
{
  return csx_vec3 (corner.x, corner.y, z);
}

static CsxParamCurve *
new_rim (double diameter, double z)
{
  CsxTransform frame;

  csx_transform_init_translation (&frame, &(CsxVec3){ -8, 0, z });
  return csx_circle_new (&frame, diameter / 2, NULL, NULL);
}

CsxGroup *
fixture_prism (const CsxVec2 *corners, guint count, double height, double hole_diameter)
{
  CsxGroup *group = csx_group_new ();

  g_assert_true (count == 3 || count == 4);
  for (guint i = 0; i < count; i++) {
    const CsxVec2 from = corners[i], to = corners[(i + 1) % count];
    add_face (group,
              new_patch (lift (from, 0), lift (to, 0), lift (from, height), lift (to, height)));
  }
  for (guint end = 0; end < 2; end++) {
    const double z = end * height;
    CsxFace *lid = add_face (group, new_patch (lift (corners[0], z), lift (corners[1], z),
                                               lift (corners[count - 1], z), lift (corners[2], z)));

    if (hole_diameter > 0) {
      g_autoptr (CsxParamCurve) rim = new_rim (hole_diameter, z);
      csx_face_add_loop (lid, CSX_LOOP_HOLE);
      csx_face_add_trim (lid, NULL, rim);
      if (end == 0)
        add_face (group, csx_extrusion_new (rim, &(CsxVec3){ 0, 0, height }, NULL));
    }
  }
  return group;
}

CsxGroup *
fixture_block (double hole_diameter)
{
  return fixture_prism ((CsxVec2[]){ { -20, -10 }, { 20, -10 }, { 20, 10 }, { -20, 10 } }, 4, 10,
                        hole_diameter);
}

void
fixture_place (CsxGroup *group, gpointer node, CsxVec3 shift, const char *name)
{
  CsxTransform transform;

  csx_transform_init_translation (&transform, &shift);

  g_autoptr (CsxInstance) instance = csx_instance_new (node, &transform);
  csx_node_set_name (CSX_NODE (instance), name);
  csx_group_add (group, CSX_NODE (instance));
}

CsxGroup *
fixture_assembly (void)
{
  g_autoptr (CsxGroup) block = fixture_block (12);
  g_autoptr (CsxGroup) pin =
      fixture_prism ((CsxVec2[]){ { -4, -4 }, { 4, -4 }, { 4, 4 }, { -4, 4 } }, 4, 24, 0);
  CsxGroup *assembly = csx_group_new ();

  fixture_place (assembly, block, ORIGIN, "block");
  fixture_place (assembly, pin, csx_vec3 (-8, 0, 0), "Fitted pin");
  fixture_place (assembly, pin, csx_vec3 (-30, 0, 0), "Spare pin");
  return assembly;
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
