#include "overlays/overlay.h"

#include "base/text.h"

const ViewOverlay *const view_overlays[] = {
  &view_continuity,      &view_open_edges,
  &view_draft,           &view_thickness,
  &view_least_radius,    &view_deviation,
  &view_zebra,           &view_trims,
  &view_untrimmed,       &view_control_net,
  &view_isolines,        &view_wireframe,
  &view_normals,         &view_network,
  &view_gaussian,        &view_mean,
  &view_k_min,           &view_k_max,
  &view_first_form,      &view_second_form,
  &view_curvature_lines, &view_comb,
  &view_curve_curvature, &view_curve_torsion,
  &view_frenet,          NULL,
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

guint
view_overlay_get_index (const ViewOverlay *self)
{
  guint index = 0;
  while (view_overlays[index] != self)
    index++;
  return index;
}

gboolean
view_overlay_suits (const ViewOverlay *self, const ViewItem *item)
{
  return self->kinds & item->kind && (!self->suits || self->suits (item));
}

gboolean
view_field_measure (const ViewField *self, const ViewCanvas *canvas, const ViewPlace *place,
                    double *value)
{
  CsxSurfaceLocal local;

  if (self->on_face)
    return self->on_face (canvas, place, value);
  view_item_measure (canvas->item, canvas->surface, place->uv, &local);
  return csx_surface_local_get_quantity (&local, self->quantity, value);
}

char *
view_field_format (const ViewField *self, const ViewUnits *units, double value)
{
  return self->length_power ? view_units_format (units, value, self->length_power, VIEW_DIGITS)
                            : view_format_angle (value);
}
