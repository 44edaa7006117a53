/* A ball bearing, as an assembly: two turned rings, and instances of one ball. */

#include "parts.h"

#define N_BALLS 11
#define BALL_RADIUS 4.7
#define PITCH_RADIUS 23

/* Turns a section, given as radius and height, about the z axis. */
static CsxGroup *
make_ring (const Corner *section, gsize n_corners)
{
  const CsxTransform upright = { .x = { 1, 0, 0 }, .y = { 0, 0, 1 }, .z = { 0, -1, 0 } };
  g_autoptr (CsxParamCurve) outline = make_outline (section, n_corners);
  g_autoptr (CsxParamCurve) profile = csx_param_curve_transform (outline, &upright);
  CsxGroup *ring = csx_group_new ();
  gsize count;
  CsxParamCurve *const *pieces =
      csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (profile), &count);

  for (gsize i = 0; i < count; i++) {
    g_autoptr (CsxParamSurface) surface =
        csx_revolution_new (pieces[i], &(CsxVec3){ 0, 0, 0 }, &(CsxVec3){ 0, 0, 1 },
                            &(CsxInterval){ 0, 2 * G_PI }, NULL);
    add_node (ring, csx_face_new (surface, NULL), NULL);
  }
  set_colour (ring, "steel", 0.6, 0.62, 0.66);
  return ring;
}

int
main (int argc, char **argv)
{
  static const Corner inner[] = { { 15, -7, 1 },  { 20, -7, 0 }, { 20, -4.2, 0 }, { 16.8, 0, 4.8 },
                                  { 20, 4.2, 0 }, { 20, 7, 0 },  { 15, 7, 1 } };
  static const Corner outer[] = { { 31, -7, 1 },    { 31, 7, 1 },    { 26, 7, 0 }, { 26, 4.2, 0 },
                                  { 29.2, 0, 4.8 }, { 26, -4.2, 0 }, { 26, -7, 0 } };
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxParamSurface) sphere = csx_sphere_new (NULL, BALL_RADIUS, NULL, NULL);
  g_autoptr (CsxFace) ball = csx_face_new (sphere, NULL);
  CsxGroup *root = csx_model_get_root (model);

  add_node (root, make_ring (inner, G_N_ELEMENTS (inner)), "inner ring");
  add_node (root, make_ring (outer, G_N_ELEMENTS (outer)), "outer ring");
  set_colour (ball, "brass", 0.85, 0.68, 0.3);
  for (int i = 0; i < N_BALLS; i++) {
    const double angle = 2 * G_PI * i / N_BALLS;
    g_autofree char *name = g_strdup_printf ("ball %d", i + 1);
    CsxTransform place;
    csx_transform_init_translation (
        &place, &(CsxVec3){ PITCH_RADIUS * cos (angle), PITCH_RADIUS * sin (angle), 0 });
    add_node (root, csx_instance_new (CSX_NODE (ball), &place), name);
  }
  return save_all (model, argc, argv);
}
