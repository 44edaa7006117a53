#include "shapes.h"

CsxParamCurve *
line (CsxVec3 from, CsxVec3 to)
{
  return csx_line_new (&from, &to);
}

CsxParamCurve *
uv_line (double u0, double v0, double u1, double v1)
{
  return line (csx_vec3 (u0, v0, 0), csx_vec3 (u1, v1, 0));
}

CsxParamCurve *
arc (CsxVec3 centre, CsxVec3 normal, CsxVec3 start, double radius, double angle)
{
  CsxTransform frame;

  csx_transform_init_frame (&frame, &centre, &normal, &start);
  return csx_circle_new (&frame, radius, &(CsxInterval){ 0, angle }, NULL);
}

CsxParamCurve *
ring (CsxVec3 centre, double radius, double start)
{
  return arc (centre, csx_vec3 (0, 0, 1), csx_vec3 (cos (start), sin (start), 0), radius, 2 * G_PI);
}

CsxParamSurface *
plane (CsxVec3 origin, CsxVec3 normal, double reach)
{
  const CsxVec3 x = csx_vec3_perpendicular (normal);
  CsxTransform frame;

  csx_transform_init_frame (&frame, &origin, &normal, &x);
  return csx_plane_new (&frame, &(CsxRect){ { -reach, reach }, { -reach, reach } }, NULL);
}

CsxParamSurface *
cylinder (double radius, double bottom, double top)
{
  return csx_cylinder_new (NULL, radius, &(CsxRect){ { 0, 2 * G_PI }, { bottom, top } }, NULL);
}

CsxParamSurface *
sphere (double radius)
{
  return csx_sphere_new (NULL, radius, NULL, NULL);
}

CsxParamSurface *
torus (double radius, double tube_radius)
{
  return csx_torus_new (NULL, radius, tube_radius, NULL, NULL);
}

CsxParamSurface *
as_nurbs (CsxParamSurface *surface)
{
  CsxParamSurface *nurbs =
      CSX_PARAM_SURFACE (csx_param_surface_to_nurbs (surface, 1e-9, FALSE, NULL));

  g_object_unref (surface);
  return nurbs;
}

CsxFace *
add_face (CsxModel *model, CsxParamSurface *surface)
{
  CsxFace *face = csx_face_new (surface, NULL);

  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_object_unref (surface);
  g_object_unref (face);
  return face;
}

void
add_trim (CsxFace *face, CsxParamCurve *uv_curve, CsxParamCurve *space_curve)
{
  csx_face_add_trim (face, uv_curve, space_curve);
  g_clear_object (&uv_curve);
  g_clear_object (&space_curve);
}

void
add_space_loop (CsxFace *face, CsxLoopRole role, CsxParamCurve *curve)
{
  csx_face_add_loop (face, role);
  add_trim (face, NULL, curve);
}

CsxFace *
add_polygon (CsxModel *model, const CsxVec3 *corners, guint count)
{
  CsxVec3 normal = { 0, 0, 0 };
  double reach = 0;

  for (guint i = 1; i + 1 < count; i++) {
    normal = csx_vec3_add (normal, csx_vec3_cross (csx_vec3_sub (corners[i], corners[0]),
                                                   csx_vec3_sub (corners[i + 1], corners[0])));
    reach +=
        csx_vec3_distance (corners[0], corners[i]) + csx_vec3_distance (corners[0], corners[i + 1]);
  }

  CsxFace *face = add_face (model, plane (corners[0], normal, reach));
  csx_face_add_loop (face, CSX_LOOP_OUTER);
  for (guint i = 0; i < count; i++)
    add_trim (face, NULL, line (corners[i], corners[(i + 1) % count]));
  return face;
}

CsxFace *
add_disc (CsxModel *model, CsxVec3 centre, double radius, double start)
{
  CsxFace *face = add_face (model, plane (centre, csx_vec3 (0, 0, 1), 2 * radius));

  add_space_loop (face, CSX_LOOP_OUTER, ring (centre, radius, start));
  return face;
}

CsxFace *
add_box_side (CsxModel *model, CsxVec3 low, CsxVec3 high, guint side)
{
  static const guint around[4][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };
  const guint axis = side / 2;
  CsxVec3 corners[4];

  for (guint i = 0; i < 4; i++) {
    guint is_high[3];

    is_high[axis] = side % 2;
    is_high[(axis + 1) % 3] = around[i][0];
    is_high[(axis + 2) % 3] = around[i][1];
    corners[i] = csx_vec3 ((is_high[0] ? high : low).x, (is_high[1] ? high : low).y,
                           (is_high[2] ? high : low).z);
  }
  return add_polygon (model, corners, 4);
}

void
add_box (CsxModel *model, CsxVec3 low, CsxVec3 high)
{
  for (guint side = 0; side < 6; side++)
    add_box_side (model, low, high, side);
}

CsxModel *
drilled_box (double size, double radius)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (guint side = 0; side < 6; side++) {
    CsxFace *face =
        add_box_side (model, csx_vec3 (-size, -size, -size), csx_vec3 (size, size, size), side);

    if (side >= 4)
      add_space_loop (face, CSX_LOOP_HOLE,
                      ring (csx_vec3 (0, 0, side == 4 ? -size : size), radius, side));
  }
  add_face (model, cylinder (radius, -size, size));
  return model;
}

CsxModel *
model_of (CsxParamSurface *surface)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_face (model, surface);
  return model;
}

static void
add_rounded_end (CsxModel *model, double y, double radius)
{
  const CsxVec3 corners[] = {
    { 10 - radius, y, 6 }, { 0, y, 6 }, { 0, y, 0 }, { 10, y, 0 }, { 10, y, 6 - radius }
  };
  CsxFace *face = add_face (model, plane (csx_vec3 (0, y, 0), csx_vec3 (0, 1, 0), 20));

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  for (guint i = 1; i < G_N_ELEMENTS (corners); i++)
    add_trim (face, NULL, line (corners[i - 1], corners[i]));
  add_trim (face, NULL,
            arc (csx_vec3 (10 - radius, y, 6 - radius), csx_vec3 (0, -1, 0), csx_vec3 (1, 0, 0),
                 radius, G_PI / 2));
}

CsxModel *
filleted_box (double radius)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);
  const CsxVec3 low = { 0, 0, 0 };
  const CsxTransform frame = {
    { 0, 0, 1 }, { 1, 0, 0 }, { 0, 1, 0 }, { 10 - radius, 0, 6 - radius }
  };

  add_box_side (model, low, csx_vec3 (10, 8, 6), 0);
  add_box_side (model, low, csx_vec3 (10, 8, 6 - radius), 1);
  add_box_side (model, low, csx_vec3 (10, 8, 6), 4);
  add_box_side (model, low, csx_vec3 (10 - radius, 8, 6), 5);
  add_rounded_end (model, 0, radius);
  add_rounded_end (model, 8, radius);
  add_face (model,
            csx_cylinder_new (&frame, radius, &(CsxRect){ { 0, G_PI / 2 }, { 0, 8 } }, NULL));
  return model;
}

CsxModel *
ball (CsxVec3 centre, double radius)
{
  CsxTransform frame;

  csx_transform_init_translation (&frame, &centre);
  return model_of (csx_sphere_new (&frame, radius, NULL, NULL));
}

CsxModel *
placed (CsxModel *model, const CsxTransform *transform)
{
  CsxModel *outer = csx_model_new (csx_model_get_unit (model));
  g_autoptr (CsxInstance) instance =
      csx_instance_new (CSX_NODE (csx_model_get_root (model)), transform);

  csx_group_add (csx_model_get_root (outer), CSX_NODE (instance));
  return outer;
}

double
random_between (double min, double max)
{
  static GRand *generator;

  generator = generator ? generator : g_rand_new_with_seed (1);
  return g_rand_double_range (generator, min, max);
}

CsxVec3
random_point (double reach)
{
  const double x = random_between (-reach, reach), y = random_between (-reach, reach);
  return csx_vec3 (x, y, random_between (-reach, reach));
}

CsxTransform
random_motion (double reach)
{
  const CsxVec3 point = random_point (reach / 4), axis = random_point (1);
  CsxTransform motion;

  csx_transform_init_rotation (&motion, &point, &axis, random_between (0, 2 * G_PI));
  return motion;
}

CsxFigures *
figures_of (CsxModel *model)
{
  g_autoptr (CsxMeasures) measures = csx_model_compute_measures (model, NULL, NULL, NULL, NULL);
  return csx_figures_copy (csx_measures_get_total (measures));
}

CsxBrep *
brep_of (CsxModel *model)
{
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, NULL, NULL, NULL, NULL);

  g_assert_cmpuint (breps->len, ==, 1);
  g_assert_true (csx_brep_validate (breps->pdata[0], NULL));
  return breps->pdata[0];
}
