/* An angle bracket with fillets, two bolt holes in its foot and a bore in its upright. */

#include "parts.h"

#define WIDTH 50
#define THICKNESS 8

/* The section, in x and z. */
static const Corner section[] = {
  { 0, 0, 3 },          { 70, 0, 0 }, { 70, THICKNESS, 4 }, { THICKNESS, THICKNESS, 10 },
  { THICKNESS, 60, 4 }, { 0, 60, 0 },
};

static const struct {
  CsxVec3 centre, axis;
  double radius;
} holes[] = {
  { { 48, 13, 0 }, { 0, 0, 1 }, 4.5 },
  { { 48, 37, 0 }, { 0, 0, 1 }, 4.5 },
  { { 0, 25, 37 }, { 1, 0, 0 }, 12 },
};

/* The rim of a hole, at some depth. */
static CsxParamCurve *
make_rim (gsize hole, double depth)
{
  const CsxVec3 centre = csx_vec3_add_scaled (holes[hole].centre, holes[hole].axis, depth);
  CsxTransform frame;

  csx_transform_init_frame (&frame, &centre, &holes[hole].axis, NULL);
  return csx_circle_new (&frame, holes[hole].radius, &(CsxInterval){ 0, 2 * G_PI }, NULL);
}

/* Cuts a face by the holes that pass through it. A trim needs only its curve in space. */
static void
drill (CsxFace *face)
{
  CsxVec3 jet[3];

  csx_param_surface_derivatives (csx_face_get_surface (face), 0.5, 0.5, 1, jet);
  const CsxVec3 normal = csx_vec3_normalize (csx_vec3_cross (jet[1], jet[2]));
  for (gsize i = 0; i < G_N_ELEMENTS (holes); i++) {
    const double depth = csx_vec3_dot (jet[0], holes[i].axis);
    if (fabs (csx_vec3_dot (normal, holes[i].axis)) > 0.99 && depth < THICKNESS + 1) {
      g_autoptr (CsxParamCurve) rim = make_rim (i, depth);
      csx_face_add_loop (face, CSX_LOOP_HOLE);
      csx_face_add_trim (face, NULL, rim);
    }
  }
}

int
main (int argc, char **argv)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxParamCurve) outline = make_outline (section, G_N_ELEMENTS (section));
  CsxTransform side = { .x = { 1, 0, 0 }, .y = { 0, 0, 1 }, .z = { 0, -1, 0 } };
  g_autoptr (CsxParamCurve) profile = csx_param_curve_transform (outline, &side);
  CsxGroup *bracket = csx_group_new ();

  add_walls (bracket, profile, csx_vec3 (0, WIDTH, 0));
  for (guint i = 0; i < csx_group_get_n_children (bracket); i++)
    drill (CSX_FACE (csx_group_get_child (bracket, i)));
  add_node (bracket, make_flat (&side, &outline, 1), "near side");
  side.origin.y = WIDTH;
  add_node (bracket, make_flat (&side, &outline, 1), "far side");

  CsxGroup *bores = csx_group_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (holes); i++) {
    g_autoptr (CsxParamCurve) rim = make_rim (i, 0);
    add_walls (bores, rim, csx_vec3_scale (holes[i].axis, THICKNESS));
  }
  set_colour (bores, "bright steel", 0.85, 0.85, 0.88);
  add_node (bracket, bores, "bores");
  set_colour (bracket, "blue paint", 0.2, 0.4, 0.7);
  add_node (csx_model_get_root (model), bracket, "bracket");
  return save_all (model, argc, argv);
}
