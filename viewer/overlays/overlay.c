#include "overlays/overlay.h"

const ViewOverlay *const view_overlays[] = {
  &view_trims,
  &view_untrimmed,
  &view_control_net,
  &view_isolines,
  &view_wireframe,
  &view_normals,
  &view_open_edges,
  &view_network,
  &view_gaussian,
  &view_mean,
  &view_k_min,
  &view_k_max,
  &view_first_form,
  &view_second_form,
  &view_zebra,
  &view_curvature_lines,
  &view_comb,
  &view_curve_curvature,
  &view_curve_torsion,
  &view_frenet,
  NULL,
};

G_STATIC_ASSERT (G_N_ELEMENTS (view_overlays) <= VIEW_MAX_OVERLAYS);

const ViewOverlay *
view_overlay_find (const char *name)
{
  for (guint i = 0; view_overlays[i]; i++)
    if (g_str_equal (view_overlays[i]->name, name))
      return view_overlays[i];
  return NULL;
}

ViewChannel
view_overlay_get_channel (const ViewOverlay *self)
{
  return self->kinds == VIEW_CURVE ? VIEW_ON_CURVES : VIEW_ON_FACES;
}
