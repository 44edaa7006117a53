#include "parts.h"

static CsxVec3
position (const Corner *corner)
{
  return csx_vec3 (corner->x, corner->y, 0);
}

/* How far the rounding of a corner reaches along its sides, and the angle by which it turns. */
static double
get_setback (const Corner *corners, gsize count, gsize index, CsxVec3 *in, CsxVec3 *out,
             double *turn)
{
  const CsxVec3 here = position (&corners[index % count]);

  *in = csx_vec3_normalize (csx_vec3_sub (here, position (&corners[(index + count - 1) % count])));
  *out = csx_vec3_normalize (csx_vec3_sub (position (&corners[(index + 1) % count]), here));
  *turn = acos (csx_vec3_dot (*in, *out));
  return corners[index % count].radius * tan (*turn / 2);
}

CsxParamCurve *
make_outline (const Corner *corners, gsize count)
{
  g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func (g_object_unref);

  for (gsize i = 0; i < count; i++) {
    const Corner *corner = &corners[(i + 1) % count];
    CsxVec3 in, out;
    double turn;
    const double before = get_setback (corners, count, i, &in, &out, &turn);
    const double after = get_setback (corners, count, i + 1, &in, &out, &turn);
    const CsxVec3 start = csx_vec3_add_scaled (position (&corners[i]), in, before);
    const CsxVec3 end = csx_vec3_add_scaled (position (corner), in, -after);

    g_ptr_array_add (pieces, csx_line_new (&start, &end));
    if (corner->radius > 0) {
      const CsxVec3 axis = csx_vec3_cross (in, out),
                    outward = csx_vec3_normalize (csx_vec3_cross (in, axis));
      const CsxVec3 centre = csx_vec3_add_scaled (end, outward, -corner->radius);
      CsxTransform frame;
      csx_transform_init_frame (&frame, &centre, &axis, &outward);
      g_ptr_array_add (pieces,
                       csx_circle_new (&frame, corner->radius, &(CsxInterval){ 0, turn }, NULL));
    }
  }
  return csx_composite_curve_new ((CsxParamCurve **) pieces->pdata, pieces->len, NULL);
}

CsxParamCurve *
make_circle (double x, double y, double radius)
{
  CsxTransform frame;

  csx_transform_init_translation (&frame, &(CsxVec3){ x, y, 0 });
  return csx_circle_new (&frame, radius, &(CsxInterval){ 0, 2 * G_PI }, NULL);
}

void
add_node (CsxGroup *group, gpointer node, const char *name)
{
  csx_node_set_name (node, name);
  csx_group_add (group, node);
  g_object_unref (node);
}

void
set_colour (gpointer node, const char *name, double red, double green, double blue)
{
  g_autoptr (CsxMaterial) material = csx_material_new (name, red, green, blue);
  csx_node_set_material (node, material);
}

CsxFace *
make_flat (const CsxTransform *frame, CsxParamCurve *const *loops, gsize n_loops)
{
  g_autoptr (CsxParamRegion) region = csx_bounded_region_new (loops, n_loops, NULL);
  CsxRect bounds;

  csx_param_region_get_bounds (region, &bounds);
  g_autoptr (CsxParamSurface) plane = csx_plane_new (frame, &bounds, NULL);
  return csx_face_new (plane, region);
}

void
add_walls (CsxGroup *group, CsxParamCurve *profile, CsxVec3 direction)
{
  gsize count = 1;
  CsxParamCurve *const *pieces =
      CSX_IS_COMPOSITE_CURVE (profile)
          ? csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (profile), &count)
          : &profile;

  for (gsize i = 0; i < count; i++) {
    g_autoptr (CsxParamSurface) wall = csx_extrusion_new (pieces[i], &direction, NULL);
    add_node (group, csx_face_new (wall, NULL), NULL);
  }
}

int
save_all (CsxModel *model, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (argc < 2) {
    g_printerr ("Usage: %s OUTPUT...\n", argv[0]);
    return 2;
  }
  for (int i = 1; i < argc; i++)
    if (!csx_model_save (model, argv[i], NULL, NULL, NULL, NULL, &error)) {
      g_printerr ("%s\n", error->message);
      return 1;
    }
  return 0;
}
