#include "render/legend.h"

#include "render/renderer.h"

#include <pango/pangocairo.h>

#define MARGIN 14
#define TITLE_WIDTH 150
#define SCALE_WIDTH 100
#define BAR_WIDTH 16
#define ROW 19
#define TRIAD_LENGTH 28
#define THUMBNAIL 256 /* a triad would fill too much of a picture this small */

void
view_set_source (cairo_t *cr, ViewColour colour)
{
  const CsxVec3 rgb = view_colour_to_vector (colour);
  cairo_set_source_rgba (cr, rgb.x, rgb.y, rgb.z, (colour & 0xff) / 255.0);
}

static PangoLayout *
lay_out (cairo_t *cr, const char *text, gboolean bold)
{
  PangoLayout *layout = pango_cairo_create_layout (cr);
  PangoFontDescription *font = pango_font_description_from_string (bold ? "Sans Bold" : "Sans");

  pango_font_description_set_absolute_size (font, 11.5 * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_text (layout, text, -1);
  return layout;
}

double
view_paint_text (cairo_t *cr, const char *text, double x, double y, double align, gboolean bold)
{
  g_autoptr (PangoLayout) layout = lay_out (cr, text, bold);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, round (x - align * width), round (y - height / 2.0));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return width;
}

static ViewColour
get_ink (gboolean dark)
{
  return dark ? 0xeeeeecff : 0x2e3436ff;
}

/* Keeps text readable where the model lies behind it. */
static void
paint_card (cairo_t *cr, double x, double y, double width, double height, gboolean dark)
{
  const double radius = 8;
  for (int corner = 0; corner < 4; corner++)
    cairo_arc (cr, corner == 0 || corner == 3 ? x + width - radius : x + radius,
               corner < 2 ? y + height - radius : y + radius, radius, corner * G_PI_2,
               (corner + 1) * G_PI_2);
  view_set_source (cr, view_colour_from_vector (view_get_background (dark), 0.85));
  cairo_fill (cr);
}

static void
paint_scale (cairo_t *cr, const ViewScale *scale, CsxUnit unit, double right, double top,
             double height, gboolean dark)
{
  const ViewField *field = scale->field;
  const double x = right - BAR_WIDTH, y = top + 2.5 * ROW, length = height - 3.2 * ROW;
  g_autofree char *symbol = view_format_unit (unit, field->length_power);

  paint_card (cr, right - TITLE_WIDTH + 8, top - 4, TITLE_WIDTH, ROW + 6, dark);
  paint_card (cr, right - SCALE_WIDTH + 8, top + ROW, SCALE_WIDTH, height - ROW, dark);
  for (int i = 0; i < (int) length; i++) {
    view_set_source (cr, view_colour_from_vector (
                             view_scale_get_colour (field->is_signed, 1 - i / (length - 1)), 1));
    cairo_rectangle (cr, x, floor (y) + i, BAR_WIDTH, 1);
    cairo_fill (cr);
  }
  view_set_source (cr, (get_ink (dark) & ~0xffu) | 0x70);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, x - 0.5, floor (y) - 0.5, BAR_WIDTH + 1, floor (length) + 1);
  cairo_stroke (cr);

  view_set_source (cr, get_ink (dark));
  view_paint_text (cr, field->label, right, top + ROW / 2.0, 1, TRUE);
  view_paint_text (cr, symbol, right, top + 1.4 * ROW, 1, FALSE);
  for (int i = 0; i <= 4; i += length < 80 ? 2 : 1) {
    const double level = floor (y + length * i / 4);
    g_autofree char *number =
        view_format_number (scale->limit * (1 - i / (field->is_signed ? 2.0 : 4.0)), 3);
    const char *beyond = i == 0 ? "≥ " : i == 4 && field->is_signed ? "≤ " : "";
    g_autofree char *label = g_strconcat (scale->exceeded ? beyond : "", number, NULL);
    view_paint_text (cr, label, x - 8, level, 1, FALSE);
    cairo_rectangle (cr, x - 5, level - (i == 0), 4, 1);
    cairo_fill (cr);
  }
}

static gboolean
same_key (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const ViewKey *) a)->label, ((const ViewKey *) b)->label);
}

static void
paint_keys (cairo_t *cr, const ViewPicture *picture, gboolean dark)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new ();
  int widest = 0;

  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++)
    for (const ViewKey *key = (*overlay)->keys; key < (*overlay)->keys + VIEW_MAX_KEYS; key++)
      if (key->label && view_settings_shows (&picture->settings, *overlay) &&
          (*overlay)->kinds & picture->kinds &&
          !g_ptr_array_find_with_equal_func (keys, key, same_key, NULL)) {
        g_autoptr (PangoLayout) layout = lay_out (cr, key->label, FALSE);
        int width;
        pango_layout_get_pixel_size (layout, &width, NULL);
        widest = MAX (widest, width);
        g_ptr_array_add (keys, (gpointer) key);
      }
  if (keys->len > 0)
    paint_card (cr, MARGIN - 8, MARGIN - 4, widest + 42, ROW * keys->len + 8, dark);
  for (guint i = 0; i < keys->len; i++) {
    const ViewKey *key = keys->pdata[i];
    const double y = MARGIN + ROW * (i + 0.5);
    view_set_source (cr, dark && key->colour == VIEW_INK ? 0x888888ff : key->colour);
    cairo_rectangle (cr, MARGIN, floor (y) - 1, 18, 3);
    cairo_fill (cr);
    view_set_source (cr, get_ink (dark));
    view_paint_text (cr, key->label, MARGIN + 26, y, 0, FALSE);
  }
}

static void
paint_triad (cairo_t *cr, const ViewCamera *camera)
{
  static const char *const names[] = { "x", "y", "z" };
  static const ViewColour colours[] = { 0xe0533cff, 0x26a269ff, 0x3584e4ff };
  const CsxTransform eye = view_camera_get_frame (camera);
  const CsxVec2 axes[] = { { eye.x.x, -eye.y.x }, { eye.x.y, -eye.y.y }, { eye.x.z, -eye.y.z } };
  const double x = MARGIN + TRIAD_LENGTH + 8, y = camera->height - x;

  cairo_set_line_width (cr, 2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < 3; i++) {
    const double seen = csx_vec2_length (axes[i]);
    if (seen < 0.1)
      continue;
    view_set_source (cr, colours[i]);
    cairo_move_to (cr, x, y);
    cairo_rel_line_to (cr, TRIAD_LENGTH * axes[i].x, TRIAD_LENGTH * axes[i].y);
    cairo_stroke (cr);
    const double reach = TRIAD_LENGTH + 9 / seen;
    view_paint_text (cr, names[i], x + reach * axes[i].x, y + reach * axes[i].y, 0.5, TRUE);
  }
}

/* Or an overlay that has nothing to show would seem broken. */
static void
paint_hint (cairo_t *cr, const ViewPicture *picture, const ViewCamera *camera, gboolean dark)
{
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++)
    if (view_settings_shows (&picture->settings, *overlay) &&
        !((*overlay)->kinds & picture->kinds)) {
      g_autofree char *hint =
          g_strdup_printf ("%s: no %s is %s", (*overlay)->label,
                           (*overlay)->kinds == VIEW_CURVE ? "curve" : "exact face",
                           picture->settings.selection_only ? "selected" : "shown");
      view_set_source (cr, get_ink (dark));
      view_paint_text (cr, hint, camera->width - MARGIN, camera->height - MARGIN - 6, 1, FALSE);
      return;
    }
}

double
view_legend_get_inset (const ViewSettings *settings)
{
  return settings->fields[VIEW_ON_FACES] || settings->fields[VIEW_ON_CURVES] ? 110 : 0;
}

void
view_legend_paint (cairo_t *cr, const ViewPicture *picture, const ViewCamera *camera, gboolean dark)
{
  static const ViewItemKind kinds[VIEW_N_CHANNELS] = { VIEW_FACE, VIEW_CURVE };
  const double height = CLAMP (floor (camera->height * 0.45), 100, 260);
  double top = MARGIN;

  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    if (picture->scales[channel].field && picture->kinds & kinds[channel]) {
      paint_scale (cr, &picture->scales[channel], picture->scene->unit, camera->width - MARGIN, top,
                   height, dark);
      top += height + MARGIN;
    }
  paint_keys (cr, picture, dark);
  paint_hint (cr, picture, camera, dark);
  if (MAX (camera->width, camera->height) > THUMBNAIL)
    paint_triad (cr, camera);
}
