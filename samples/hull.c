/* A dinghy's hull: one NURBS side with ports trimmed out of it, and its mirror image. */

#include "parts.h"

#define N_STATIONS 6
#define N_ACROSS 4

/* From the transom to the stem: where it is, half the beam, and the heights of keel and sheer. */
static const struct {
  double x, beam, keel, sheer;
} stations[N_STATIONS] = {
  { 0, 0.55, 0.2, 0.62 },   { 0.8, 0.74, 0.05, 0.56 }, { 1.9, 0.84, -0.03, 0.55 },
  { 3, 0.66, -0.02, 0.62 }, { 3.75, 0.28, 0, 0.74 },   { 4.2, 0, 0.12, 0.82 },
};

static CsxFace *
make_side (void)
{
  static const CsxVec2 shape[N_ACROSS] = { { 0, 0 }, { 0.65, 0.04 }, { 0.98, 0.35 }, { 1, 1 } };
  CsxVec3 net[N_ACROSS * N_STATIONS];

  for (gsize j = 0; j < N_ACROSS; j++)
    for (gsize i = 0; i < N_STATIONS; i++) {
      const double rake = 0.02 * (double) (i * i) * (shape[j].y - 1);
      net[j * N_STATIONS + i] =
          csx_vec3 (stations[i].x + rake, -stations[i].beam * shape[j].x,
                    stations[i].keel + (stations[i].sheer - stations[i].keel) * shape[j].y);
    }

  /* Without knots, u runs from 0 to 3 and v from 0 to 1. */
  g_autoptr (CsxParamSurface) surface =
      csx_nurbs_surface_new (3, 3, net, N_STATIONS, N_ACROSS, NULL, NULL, NULL, NULL, NULL);
  CsxFace *side = csx_face_new (surface, NULL);
  for (int port = 0; port < 3; port++) {
    CsxTransform place;
    csx_transform_init_translation (&place, &(CsxVec3){ 0.9 + 0.5 * port, 0.87, 0 });
    g_autoptr (CsxParamCurve) rim =
        csx_ellipse_new (&place, 0.12, 0.05, &(CsxInterval){ 0, 2 * G_PI }, NULL);
    csx_face_add_loop (side, CSX_LOOP_HOLE);
    csx_face_add_trim (side, rim, NULL);
  }
  set_colour (side, "topsides", 0.93, 0.9, 0.8);
  return side;
}

/* Half the transom is ruled between the side's aft edge and the centre line. */
static CsxFace *
make_transom (CsxFace *side)
{
  g_autoptr (CsxParamCurve) aft = csx_line_new (&(CsxVec3){ 0, 0, 0 }, &(CsxVec3){ 0, 1, 0 });
  g_autoptr (CsxParamCurve) edge = csx_surface_curve_new (csx_face_get_surface (side), aft);
  g_autoptr (CsxParamCurve) centre =
      csx_line_new (&(CsxVec3){ 0, 0, stations[0].keel }, &(CsxVec3){ 0, 0, stations[0].sheer });
  g_autoptr (CsxParamSurface) surface = csx_ruled_surface_new (centre, edge);
  CsxFace *transom = csx_face_new (surface, NULL);

  csx_face_set_reversed (transom, TRUE);
  set_colour (transom, "mahogany", 0.5, 0.24, 0.14);
  return transom;
}

int
main (int argc, char **argv)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_METRE);
  g_autoptr (CsxGroup) half = csx_group_new ();
  CsxFace *side = make_side ();
  CsxTransform place;

  add_node (half, make_transom (side), "transom");
  add_node (half, side, "side");
  csx_transform_init_identity (&place);
  add_node (csx_model_get_root (model), csx_instance_new (CSX_NODE (half), &place), "starboard");
  csx_transform_init_scale (&place, 1, -1, 1);
  add_node (csx_model_get_root (model), csx_instance_new (CSX_NODE (half), &place), "port");
  return save_all (model, argc, argv);
}
