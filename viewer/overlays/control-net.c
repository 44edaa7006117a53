#include "overlays/overlay.h"
#include "scene/controls.h"

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen net = { VIEW_VERMILION, .width = 1.2f, .xray = TRUE },
                       handle = { VIEW_ORANGE, .width = 8 };
  const CsxTransform *transform = &canvas->item->transform;
  g_autoptr (GPtrArray) controls = view_list_controls (canvas->item->node);

  for (guint k = 0; k < controls->len; k++) {
    gsize n_points, n_indices;
    const CsxVec3 *points = view_control_get_points (controls->pdata[k], &n_points);
    g_autofree guint32 *indices = view_control_get_net (controls->pdata[k], &n_indices);
    for (gsize i = 0; i < n_indices; i += 2)
      view_drawing_add_line (canvas->drawing, &net,
                             csx_transform_point (transform, points[indices[i]]),
                             csx_transform_point (transform, points[indices[i + 1]]));
    for (gsize i = 0; i < n_points; i++)
      view_drawing_add_point (canvas->drawing, &handle, csx_transform_point (transform, points[i]));
  }
}

static gboolean
suits (const ViewItem *item)
{
  g_autoptr (GPtrArray) controls = view_list_controls (item->node);
  return controls->len > 0;
}

const ViewOverlay view_control_net = {
  .name = "control-net",
  .label = "Control net",
  .tooltip = "The control points of surfaces and curves. In editing mode they can be moved",
  .kinds = VIEW_FACE | VIEW_CURVE,
  .suits = suits,
  .draw = draw,
  .keys = { { "Control net", VIEW_VERMILION } },
};
