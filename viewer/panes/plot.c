/* The picked face's region in the (u, v) plane, or the picked curve's curvature by arc length. */

#include "base/text.h"
#include "panes/panes.h"
#include "render/paint.h"

/* In pixels. The left margin is as wide as its numbers. */
#define HEIGHT 220
#define GAP 6
#define TOP_MARGIN 30
#define BOTTOM_MARGIN 24

#define NOISE 1e-4 /* of a range: less at its end is zero */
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

/* With enough digits to tell it from the other end. */
static char *
format_end (CsxInterval range, double value)
{
  const double extent = csx_interval_length (range);

  if (fabs (value) < NOISE * extent)
    return g_strdup ("0");
  return view_format_number (value, 3 + (int) fmax (floor (log10 (fabs (value) / extent)), 0));
}

static void
paint_axes (Plot *self, const char *title, const char *across, const char *up)
{
  const CsxRect *range = &self->range;
  g_autofree char *left = format_end (range->u, range->u.min),
                  *right = format_end (range->u, range->u.max),
                  *bottom = format_end (range->v, range->v.min),
                  *top = format_end (range->v, range->v.max);

  self->frame.u.min = GAP + fmax (fmax (view_measure_text (self->cr, bottom, FALSE),
                                        view_measure_text (self->cr, top, FALSE)),
                                  view_measure_text (self->cr, up, FALSE));

  const CsxInterval x = self->frame.u, y = self->frame.v;
  const double below = y.max + BOTTOM_MARGIN / 2.0, beside = x.min - GAP;
  view_set_source (self->cr, view_colour_with_opacity (self->ink, FAINT));
  cairo_set_line_width (self->cr, 1);
  cairo_rectangle (self->cr, x.min - 0.5, y.min - 0.5, x.max - x.min + 1, y.max - y.min + 1);
  cairo_stroke (self->cr);

  view_set_source (self->cr, self->ink);
  view_paint_text (self->cr, title, 0, TOP_MARGIN / 2.0, 0, TRUE);
  view_paint_text (self->cr, across, csx_interval_lerp (x, 0.5), below, 0.5, FALSE);
  view_paint_text (self->cr, up, beside, csx_interval_lerp (y, 0.5), 1, FALSE);
  view_paint_text (self->cr, left, x.min, below, 0, FALSE);
  view_paint_text (self->cr, right, x.max, below, 1, FALSE);
  view_paint_text (self->cr, bottom, beside, y.max - GAP, 1, FALSE);
  view_paint_text (self->cr, top, beside, y.min + GAP, 1, FALSE);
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
paint_curvature (Plot *self, CsxParamCurve *curve, double t, const ViewUnits *units)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  const double length = csx_param_curve_get_length (curve),
               factor = view_units_get_factor (units, 1);
  CsxCurveLocal locals[SAMPLES + 1], picked;

  if (!(length > 0))
    return;
  for (guint i = 0; i <= SAMPLES; i++) {
    csx_param_curve_measure (
        curve, csx_param_curve_parameter_at_length (curve, length * i / SAMPLES), &locals[i]);
    g_array_append_vals (samples, &(ViewSample){ (float) locals[i].curvature, 1 }, 1);
  }

  /* Peaks are shown, but not the spike at a cusp. */
  const ViewSpread spread = view_spread_find (view_curve_curvature.fields, samples, length);
  const double usual = view_scale_new (view_curve_curvature.fields, 0, spread, units).limit;
  const double top = CLAMP (HEADROOM * spread.greatest, usual, HIGHEST_PEAK * usual);
  g_autofree char *per = view_units_get_symbol (units, -1),
                  *symbol = view_units_get_symbol (units, 1),
                  *across = g_strdup_printf ("arc length, %s", symbol);
  self->range = (CsxRect){ { 0, factor * length }, { 0, top / factor } };
  paint_axes (self, "Curvature", across, per);
  self->range = (CsxRect){ { 0, length }, { 0, top } };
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

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const ViewDocument *document = view_widget_get_document (GTK_WIDGET (area));
  const ViewPick *pick = view_document_get_pick (document);
  const ViewUnits units = view_document_get_units (document);
  Plot plot = { .cr = cr,
                .frame = { { 0, width - GAP }, { TOP_MARGIN, height - BOTTOM_MARGIN } },
                .ink = view_get_foreground (view_style_is_dark ()) };

  if (!pick)
    return;

  const ViewScene *scene = document->picture->scene;
  g_autoptr (CsxParamCurve) curve = view_pick_get_curve (pick, scene, document->cut);
  if (curve)
    paint_curvature (&plot, curve, pick->uv.x, &units);
  else if (pick->kind == VIEW_PICK_ITEM && scene->items[pick->item].kind == VIEW_FACE)
    paint_region (&plot, &scene->items[pick->item], pick->uv);
}

static void
on_changed (GtkWidget *area, ViewChange changes)
{
  if (changes & VIEW_CHANGED_READING)
    gtk_widget_queue_draw (area);
}

GtkWidget *
view_plot_new (ViewDocument *document)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", HEIGHT, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, NULL, NULL);
  view_widget_follow (area, document, on_changed);
  return area;
}
