#include "graph.h"

#include <cairo-svg.h>

#define WIDTH 800
#define HEIGHT 450
#define PNG_SCALE 2
#define TICK 5

static const CsxRect frame = { { 92, WIDTH - 32 }, { 48, HEIGHT - 60 } };

typedef struct {
  CsxInterval range;
  double step;
} Axis;

/* Ticks at 1, 2 or 5 times a power of ten. */
static Axis
choose_axis (CsxInterval range, double most_ticks, gboolean widen)
{
  const double least = csx_interval_length (range) / most_ticks,
               power = pow (10, floor (log10 (least)));
  const double step = power * (least <= power       ? 1
                               : least <= 2 * power ? 2
                               : least <= 5 * power ? 5
                                                    : 10);
  return (Axis){
    widen ? csx_interval (step * floor (range.min / step), step * ceil (range.max / step)) : range,
    step
  };
}

static CsxVec2
to_page (const Axis axes[2], CsxVec2 p)
{
  const double x = (p.x - axes[0].range.min) / csx_interval_length (axes[0].range);
  const double y = (axes[1].range.max - p.y) / csx_interval_length (axes[1].range);
  return csx_vec2 (csx_interval_lerp (frame.u, x),
                   csx_interval_lerp (frame.v, CLAMP (y, -100, 100)));
}

/* @anchor is the share of the text's width that lies left of the point. */
static void
write_text (cairo_t *cr, const char *text, double size, double x, double y, double anchor)
{
  cairo_text_extents_t extents;
  cairo_set_font_size (cr, size);
  cairo_text_extents (cr, text, &extents);
  cairo_set_source_rgb (cr, 0.15, 0.15, 0.17);
  cairo_move_to (cr, x - anchor * extents.x_advance, y + 0.35 * size);
  cairo_show_text (cr, text);
  cairo_new_path (cr);
}

static void
draw_ticks (cairo_t *cr, const Axis axes[2], CsxAxis along)
{
  const Axis *axis = &axes[along];
  const double first = ceil (axis->range.min / axis->step - 1e-9);
  for (guint i = 0; first + i <= axis->range.max / axis->step + 1e-9; i++) {
    const double value = (first + i) * axis->step;
    const CsxVec2 p = to_page (
        axes, csx_vec2_with (csx_vec2 (axes[0].range.min, axes[1].range.min), along, value));
    const double x = round (p.x) + 0.5, y = round (p.y) + 0.5, grey = value == 0 ? 0.45 : 0.87;
    char label[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd (label, sizeof label, "%g", value + 0.0);
    cairo_set_source_rgb (cr, grey, grey, grey);
    cairo_move_to (cr, along == CSX_AXIS_U ? x : x - TICK, along == CSX_AXIS_U ? y + TICK : y);
    cairo_line_to (cr, along == CSX_AXIS_U ? x : frame.u.max,
                   along == CSX_AXIS_U ? frame.v.min : y);
    cairo_stroke (cr);
    if (along == CSX_AXIS_U)
      write_text (cr, label, 12, x, y + 3 * TICK, 0.5);
    else
      write_text (cr, label, 12, x - 2 * TICK, y, 1);
  }
}

static void
draw_line (cairo_t *cr, const CliGraph *graph, const Axis axes[2])
{
  cairo_rectangle (cr, 0, frame.v.min - 1, WIDTH, csx_interval_length (frame.v) + 3);
  cairo_clip (cr);
  for (gsize i = 0; i < graph->n_points; i++) {
    const CsxVec2 p = to_page (axes, graph->points[i]);
    if (isfinite (graph->points[i].y))
      cairo_line_to (cr, p.x + 0.5, p.y + 0.5);
    else
      cairo_new_sub_path (cr);
  }
  cairo_set_source_rgb (cr, 0.11, 0.44, 0.85);
  cairo_set_line_width (cr, 2);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

static void
draw (cairo_t *cr, const CliGraph *graph)
{
  const Axis axes[] = { choose_axis (graph->shown.u, 10, FALSE),
                        choose_axis (graph->shown.v, 8, TRUE) };
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_select_font_face (cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_line_width (cr, 1);
  draw_ticks (cr, axes, CSX_AXIS_U);
  draw_ticks (cr, axes, CSX_AXIS_V);
  write_text (cr, graph->title, 16, frame.u.min, frame.v.min / 2, 0);
  write_text (cr, graph->x_label, 13, csx_interval_lerp (frame.u, 0.5), HEIGHT - 20, 0.5);
  cairo_save (cr);
  cairo_rotate (cr, -G_PI_2);
  write_text (cr, graph->y_label, 13, -csx_interval_lerp (frame.v, 0.5), 20, 0.5);
  cairo_restore (cr);
  draw_line (cr, graph, axes);
}

static cairo_status_t
append_bytes (void *file, const unsigned char *data, unsigned int length)
{
  return fwrite (data, 1, length, file) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

gboolean
cli_draw_graph (const CliGraph *graph, gboolean png, FILE *file)
{
  cairo_surface_t *surface =
      png ? cairo_image_surface_create (CAIRO_FORMAT_RGB24, PNG_SCALE * WIDTH, PNG_SCALE * HEIGHT)
          : cairo_svg_surface_create_for_stream (append_bytes, file, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  if (png)
    cairo_scale (cr, PNG_SCALE, PNG_SCALE);
  draw (cr, graph);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  if (png && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, file);
  cairo_surface_destroy (surface);
  return status == CAIRO_STATUS_SUCCESS;
}
