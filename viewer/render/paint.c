#include "render/paint.h"

#include <pango/pangocairo.h>

#define FONT_PIXELS 11.5

void
view_set_source (cairo_t *cr, ViewColour colour)
{
  const CsxVec3 rgb = view_colour_to_vector (colour);
  cairo_set_source_rgba (cr, rgb.x, rgb.y, rgb.z, view_colour_get_opacity (colour));
}

static PangoLayout *
lay_out (cairo_t *cr, const char *text, gboolean bold)
{
  PangoLayout *layout = pango_cairo_create_layout (cr);
  PangoFontDescription *font = pango_font_description_from_string (bold ? "Sans Bold" : "Sans");

  pango_font_description_set_absolute_size (font, FONT_PIXELS * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_text (layout, text, -1);
  return layout;
}

void
view_paint_text (cairo_t *cr, const char *text, double x, double y, double align, gboolean bold)
{
  g_autoptr (PangoLayout) layout = lay_out (cr, text, bold);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, round (x - align * width), round (y - height / 2.0));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

double
view_measure_text (cairo_t *cr, const char *text, gboolean bold)
{
  g_autoptr (PangoLayout) layout = lay_out (cr, text, bold);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

void
view_trace_rounded (cairo_t *cr, double x, double y, double width, double height, double radius)
{
  cairo_new_path (cr);
  for (int corner = 0; corner < 4; corner++)
    cairo_arc (cr, corner == 0 || corner == 3 ? x + width - radius : x + radius,
               corner < 2 ? y + height - radius : y + radius, radius, corner * G_PI_2,
               (corner + 1) * G_PI_2);
  cairo_close_path (cr);
}
