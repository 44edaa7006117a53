/* The picked face's region in the (u, v) plane, or the picked curve's curvature by arc length. */

#include "base/text.h"
#include "render/paint.h"
#include "window/panes.h"

#define HEIGHT 230
#define LEFT_MARGIN 58
#define RIGHT_MARGIN 16
#define TOP_MARGIN 34
#define BOTTOM_MARGIN 30
#define FAINT 0.31
#define SAMPLES 240
#define SMALL_REGION (1 / 6.0) /* of the domain */
#define HEADROOM 1.05
#define HIGHEST_PEAK 5 /* times the usual curvature */

typedef struct {
  cairo_t *cr;
  CsxRect frame, range; /* in pixels, and in the plot's own values */
  ViewColour ink;
} Plot;

static CsxVec2
to_pixel (const Plot *self, double x, double y)
{
  const CsxRect *range = &self->range;
  return csx_vec2 (
      csx_interval_lerp (self->frame.u, (x - range->u.min) / csx_interval_length (range->u)),
      csx_interval_lerp (self->frame.v, (range->v.max - y) / csx_interval_length (range->v)));
}

static void
line_to (const Plot *self, double x, double y)
{
  const CsxVec2 pixel = to_pixel (self, x, y);
  cairo_line_to (self->cr, pixel.x, pixel.y);
}

static void
paint_number (const Plot *self, double value, double x, double y, double align)
{
  g_autofree char *text = view_format_number (value, 3);
  view_paint_text (self->cr, text, x, y, align, FALSE);
}

static void
paint_axes (const Plot *self, const char *title, const char *across, const char *up)
{
  const CsxInterval x = self->frame.u, y = self->frame.v;
  const double below = y.max + 13, beside = x.min - 6;

  view_set_source (self->cr, view_colour_with_opacity (self->ink, FAINT));
  cairo_set_line_width (self->cr, 1);
  cairo_rectangle (self->cr, x.min - 0.5, y.min - 0.5, x.max - x.min + 1, y.max - y.min + 1);
  cairo_stroke (self->cr);
  view_set_source (self->cr, self->ink);
  view_paint_text (self->cr, title, 12, 14, 0, TRUE);
  view_paint_text (self->cr, across, csx_interval_lerp (x, 0.5), below, 0.5, FALSE);
  view_paint_text (self->cr, up, beside, csx_interval_lerp (y, 0.5), 1, FALSE);
  paint_number (self, self->range.u.min, x.min, below, 0);
  paint_number (self, self->range.u.max, x.max, below, 1);
  paint_number (self, self->range.v.min, beside, y.max - 5, 1);
  paint_number (self, self->range.v.max, beside, y.min + 5, 1);
  cairo_set_line_width (self->cr, 2);
}

static void
paint_mark (const Plot *self, double x, double y)
{
  const CsxVec2 pixel = to_pixel (self, x, y);
  cairo_new_path (self->cr);
  cairo_arc (self->cr, pixel.x, pixel.y, 4, 0, 2 * G_PI);
  view_set_source (self->cr, VIEW_WHITE);
  cairo_fill_preserve (self->cr);
  view_set_source (self->cr, VIEW_INK);
  cairo_stroke (self->cr);
}

static void
trace_border (const Plot *self, CsxParamCurve *border)
{
  gsize count;
  g_autofree CsxVec3 *points = csx_param_curve_to_polyline (border, NULL, &count);

  cairo_new_sub_path (self->cr);
  for (gsize i = 0; i < count; i++)
    line_to (self, points[i].x, points[i].y);
  cairo_close_path (self->cr);
}

/* The whole domain, unless the region would be lost in it. */
static CsxInterval
choose_range (CsxInterval domain, CsxInterval used)
{
  if (csx_interval_length (used) < SMALL_REGION * csx_interval_length (domain))
    return used;
  return csx_interval (MIN (domain.min, used.min), MAX (domain.max, used.max));
}

static void
paint_region (Plot *self, const ViewItem *item, CsxVec2 uv)
{
  CsxParamRegion *region = view_item_get_region (item);
  CsxRect bounds, domain;

  if (!region)
    return;
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  csx_param_region_get_bounds (region, &bounds);
  csx_param_surface_get_domain (csx_face_get_surface (CSX_FACE (item->node)), &domain);
  self->range = (CsxRect){ choose_range (domain.u, bounds.u), choose_range (domain.v, bounds.v) };
  if (!(csx_interval_length (self->range.u) > 0 && csx_interval_length (self->range.v) > 0))
    return;
  paint_axes (self, "Region in the parameter plane", "u", "v");
  for (guint i = 0; i < borders->len; i++)
    trace_border (self, borders->pdata[i]);
  view_set_source (self->cr, view_colour_with_opacity (VIEW_SKY, FAINT));
  cairo_fill (self->cr);
  for (guint i = 0; i < borders->len; i++) {
    trace_border (self, borders->pdata[i]);
    view_set_source (self->cr,
                     view_border_is_hole (borders->pdata[i]) ? VIEW_VERMILION : VIEW_BLUE);
    cairo_stroke (self->cr);
  }
  paint_mark (self, uv.x, uv.y);
}

static void
paint_curvature (Plot *self, const ViewItem *item, double t, CsxUnit unit)
{
  g_autoptr (CsxParamCurve) curve = view_item_get_curve (item);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  const double length = csx_param_curve_get_length (curve);
  CsxCurveLocal locals[SAMPLES + 1], picked;

  if (!(length > 0))
    return;
  for (guint i = 0; i <= SAMPLES; i++) {
    csx_param_curve_measure (
        curve, csx_param_curve_parameter_at_length (curve, length * i / SAMPLES), &locals[i]);
    g_array_append_vals (samples, &(ViewSample){ (float) locals[i].curvature, 1 }, 1);
  }
  /* Peaks are shown, but not the spike at a cusp. */
  const double usual = view_scale_fit (view_curve_curvature.fields, 0, samples, length).limit;
  const double peak = g_array_index (samples, ViewSample, SAMPLES).magnitude; /* now sorted */
  const double top = CLAMP (HEADROOM * peak, usual, HIGHEST_PEAK * usual);
  g_autofree char *per = view_format_unit (unit, -1), *symbol = view_format_unit (unit, 1),
                  *across = g_strdup_printf ("arc length, %s", symbol);

  self->range = (CsxRect){ { 0, length }, { 0, top } };
  paint_axes (self, "Curvature", across, per);
  for (guint i = 0; i <= SAMPLES; i++)
    if (locals[i].has_curvature)
      line_to (self, length * i / SAMPLES, MIN (locals[i].curvature, top));
    else
      cairo_new_sub_path (self->cr);
  view_set_source (self->cr, VIEW_PURPLE);
  cairo_stroke (self->cr);
  csx_param_curve_measure (curve, t, &picked);
  paint_mark (self, csx_param_curve_length_at (curve, t), MIN (picked.curvature, top));
}

static const ViewItem *
get_picked (const ViewDocument *document)
{
  return document->pick.item == VIEW_NO_ITEM
             ? NULL
             : &document->picture->scene->items[document->pick.item];
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const ViewDocument *document = view_widget_get_document (GTK_WIDGET (area));
  const ViewItem *item = get_picked (document);
  Plot plot = { .cr = cr,
                .frame = { { LEFT_MARGIN, width - RIGHT_MARGIN },
                           { TOP_MARGIN, height - BOTTOM_MARGIN } },
                .ink = view_get_foreground (view_widget_is_dark (GTK_WIDGET (area))) };

  if (item && item->kind == VIEW_FACE)
    paint_region (&plot, item, document->pick.uv);
  else if (item && item->kind == VIEW_CURVE)
    paint_curvature (&plot, item, document->pick.uv.x, document->picture->scene->unit);
}

static void
on_changed (GtkWidget *area, ViewChange changes)
{
  const ViewItem *item = get_picked (view_widget_get_document (area));

  gtk_widget_set_visible (area, item && item->kind & (VIEW_FACE | VIEW_CURVE));
  if (changes & (VIEW_CHANGED_STATES | VIEW_CHANGED_PICTURE))
    gtk_widget_queue_draw (area);
}

GtkWidget *
view_plot_new (ViewDocument *document)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", HEIGHT, NULL);
  gtk_widget_add_css_class (area, "plot");
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, NULL, NULL);
  view_widget_follow (area, document, on_changed);
  return area;
}
