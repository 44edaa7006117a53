/* A ship's funnel: a raked, elliptical pipe, blended into the round hole of a deck.
 * Saves the two faces to the first path, and all three to any further ones. */

#include "parts.h"

static CsxFace *
make_deck (void)
{
  static const Corner corners[] = {
    { -70, -60, 12 }, { 70, -60, 12 }, { 70, 60, 12 }, { -70, 60, 12 }
  };
  g_autoptr (CsxParamCurve) outline = make_outline (corners, G_N_ELEMENTS (corners));
  g_autoptr (CsxParamCurve) hole = make_circle (0, 0, 48);
  return make_flat (NULL, (CsxParamCurve *[]){ outline, hole }, 2);
}

static CsxFace *
make_pipe (void)
{
  CsxTransform frame;
  csx_transform_init_frame (&frame, &(CsxVec3){ 4, 0, 24 }, &(CsxVec3){ 1, 0, 6 },
                            &(CsxVec3){ 6, 0, -1 });
  g_autoptr (CsxParamCurve) section = csx_ellipse_new (&frame, 26, 18, NULL, NULL);
  g_autoptr (CsxParamSurface) surface = csx_extrusion_new (section, &(CsxVec3){ 6, 0, 36 }, NULL);
  return csx_face_new (surface, NULL);
}

static CsxBlendEdge *
get_edge (CsxFace *face, const char *name)
{
  g_autoptr (CsxParamCurve) border = csx_face_find_border (face, name, NULL);
  return csx_blend_edge_new (face, NULL, border, NULL);
}

int
main (int argc, char **argv)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxFace *deck = make_deck (), *pipe = make_pipe ();
  add_node (csx_model_get_root (model), deck, "deck");
  add_node (csx_model_get_root (model), pipe, "pipe");
  const int status = save_all (model, MIN (argc, 2), argv);
  if (status != 0 || argc < 3)
    return status;

  g_autoptr (CsxBlendEdge) start = get_edge (deck, "loop2");
  g_autoptr (CsxBlendEdge) end = get_edge (pipe, "v0");
  g_autoptr (CsxBlendOptions) options = csx_blend_options_new ();
  csx_blend_options_set_continuity (options, 2);
  g_autoptr (CsxBlend) blend = csx_blend_new (start, end, options, NULL, NULL);
  csx_group_add (csx_model_get_root (model), CSX_NODE (csx_blend_get_face (blend)));
  return save_all (model, argc - 1, argv + 1);
}
