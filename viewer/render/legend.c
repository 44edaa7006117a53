#include "render/legend.h"

#include "base/text.h"
#include "render/paint.h"

/* Lengths are in pixels. */
#define MARGIN 14
#define PADDING 8
#define ROW 19
#define TITLE_WIDTH 150
#define SCALE_WIDTH 100
#define SCALE_INSET 110
#define LEAST_SCALE_HEIGHT 100
#define MOST_SCALE_HEIGHT 260
#define BAR_WIDTH 16
#define BAR_STEPS 4
#define SHORT_BAR 80 /* it has room for only every other number */
#define TICK_LENGTH 4
#define KEY_LENGTH 18
#define TRIAD_LENGTH 28
#define CARD_OPACITY 0.85
#define THUMBNAIL 256 /* a triad would fill too much of a picture this small */

/* Keeps text readable where the model lies behind it. */
static void
paint_card (cairo_t *cr, double x, double y, double width, double height, gboolean dark)
{
  const double radius = PADDING;
  for (int corner = 0; corner < 4; corner++)
    cairo_arc (cr, corner == 0 || corner == 3 ? x + width - radius : x + radius,
               corner < 2 ? y + height - radius : y + radius, radius, corner * G_PI_2,
               (corner + 1) * G_PI_2);
  view_set_source (cr, view_colour_with_opacity (view_get_background (dark), CARD_OPACITY));
  cairo_fill (cr);
}

static void
paint_bar (cairo_t *cr, gboolean is_signed, double x, double y, int length, gboolean dark)
{
  for (int i = 0; i < length; i++) {
    const CsxVec3 rgb = view_scale_get_colour (is_signed, 1 - i / (length - 1.0));
    cairo_set_source_rgb (cr, rgb.x, rgb.y, rgb.z);
    cairo_rectangle (cr, x, y + i, BAR_WIDTH, 1);
    cairo_fill (cr);
  }
  view_set_source (cr, view_colour_with_opacity (view_get_foreground (dark), 0.44));
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, x - 0.5, y - 0.5, BAR_WIDTH + 1, length + 1);
  cairo_stroke (cr);
}

/* Steps count from the top. */
static char *
label_step (const ViewScale *scale, int step)
{
  const double least = scale->field->is_signed ? -scale->limit : 0;
  g_autofree char *number =
      view_format_number (scale->limit + (least - scale->limit) * step / BAR_STEPS, 3);

  if (scale->exceeded && step == 0)
    return g_strconcat ("≥ ", number, NULL);
  if (scale->exceeded && step == BAR_STEPS && scale->field->is_signed)
    return g_strconcat ("≤ ", number, NULL);
  return g_steal_pointer (&number);
}

static void
paint_scale (cairo_t *cr, const ViewScale *scale, CsxUnit unit, double right, double top,
             double height, gboolean dark)
{
  const ViewField *field = scale->field;
  const double x = right - BAR_WIDTH, y = floor (top + 2.5 * ROW);
  const int length = (int) (height - 3.2 * ROW);
  g_autofree char *symbol = view_format_unit (unit, field->length_power);

  paint_card (cr, right - TITLE_WIDTH + PADDING, top - PADDING / 2.0, TITLE_WIDTH, ROW + PADDING,
              dark);
  paint_card (cr, right - SCALE_WIDTH + PADDING, top + ROW, SCALE_WIDTH, height - ROW, dark);
  paint_bar (cr, field->is_signed, x, y, length, dark);

  view_set_source (cr, view_get_foreground (dark));
  view_paint_text (cr, field->label, right, top + ROW / 2.0, 1, TRUE);
  view_paint_text (cr, symbol, right, top + 1.4 * ROW, 1, FALSE);
  for (int step = 0; step <= BAR_STEPS; step += length < SHORT_BAR ? 2 : 1) {
    const double level = y + floor ((double) length * step / BAR_STEPS);
    g_autofree char *label = label_step (scale, step);
    view_paint_text (cr, label, x - PADDING, level, 1, FALSE);
    cairo_rectangle (cr, x - 1 - TICK_LENGTH, level - (step == 0), TICK_LENGTH, 1);
    cairo_fill (cr);
  }
}

static gboolean
same_key (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const ViewKey *) a)->label, ((const ViewKey *) b)->label);
}

/* Those of the overlays that have something to draw on, each once. */
static GPtrArray *
list_keys (const ViewPicture *picture)
{
  GPtrArray *keys = g_ptr_array_new ();

  for (guint i = 0; view_overlays[i]; i++) {
    const ViewOverlay *overlay = view_overlays[i];
    if (!view_settings_shows (&picture->settings, overlay) || !(overlay->kinds & picture->kinds))
      continue;
    for (const ViewKey *key = overlay->keys; key < overlay->keys + VIEW_MAX_KEYS; key++)
      if (key->label && !g_ptr_array_find_with_equal_func (keys, key, same_key, NULL))
        g_ptr_array_add (keys, (gpointer) key);
  }
  return keys;
}

static void
paint_keys (cairo_t *cr, const ViewPicture *picture, gboolean dark)
{
  g_autoptr (GPtrArray) keys = list_keys (picture);
  double widest = 0;

  if (keys->len == 0)
    return;
  for (guint i = 0; i < keys->len; i++)
    widest = fmax (widest, view_measure_text (cr, ((const ViewKey *) keys->pdata[i])->label));
  paint_card (cr, MARGIN - PADDING, MARGIN - PADDING / 2.0, KEY_LENGTH + widest + 3 * PADDING,
              ROW * keys->len + PADDING, dark);
  for (guint i = 0; i < keys->len; i++) {
    const ViewKey *key = keys->pdata[i];
    const double y = MARGIN + ROW * (i + 0.5);
    view_set_source (cr, dark && key->colour == VIEW_INK ? VIEW_GREY : key->colour);
    cairo_rectangle (cr, MARGIN, floor (y) - 1, KEY_LENGTH, 3);
    cairo_fill (cr);
    view_set_source (cr, view_get_foreground (dark));
    view_paint_text (cr, key->label, MARGIN + KEY_LENGTH + PADDING, y, 0, FALSE);
  }
}

static void
paint_triad (cairo_t *cr, const ViewCamera *camera)
{
  static const char *const names[] = { "x", "y", "z" };
  static const ViewColour colours[] = { 0xe0533cff, 0x26a269ff, 0x3584e4ff };
  const CsxTransform eye = view_camera_get_frame (camera);
  const CsxVec2 axes[] = { { eye.x.x, -eye.y.x }, { eye.x.y, -eye.y.y }, { eye.x.z, -eye.y.z } };
  const double x = MARGIN + TRIAD_LENGTH + PADDING, y = camera->height - x;

  cairo_set_line_width (cr, 2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < 3; i++) {
    const double seen = csx_vec2_length (axes[i]);
    if (seen < 0.1) /* it points at the eye */
      continue;
    view_set_source (cr, colours[i]);
    cairo_move_to (cr, x, y);
    cairo_rel_line_to (cr, TRIAD_LENGTH * axes[i].x, TRIAD_LENGTH * axes[i].y);
    cairo_stroke (cr);
    const double reach = TRIAD_LENGTH + 9 / seen;
    view_paint_text (cr, names[i], x + reach * axes[i].x, y + reach * axes[i].y, 0.5, TRUE);
  }
}

/* Without it, an overlay that has nothing to show would seem broken. */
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
      view_set_source (cr, view_get_foreground (dark));
      view_paint_text (cr, hint, camera->width - MARGIN, camera->height - MARGIN - 6, 1, FALSE);
      return;
    }
}

double
view_legend_get_inset (const ViewSettings *settings)
{
  return settings->fields[VIEW_ON_FACES] || settings->fields[VIEW_ON_CURVES] ? SCALE_INSET : 0;
}

void
view_legend_paint (cairo_t *cr, const ViewPicture *picture, const ViewCamera *camera, gboolean dark)
{
  static const ViewItemKind kinds[VIEW_N_CHANNELS] = { VIEW_FACE, VIEW_CURVE };
  const double height =
      CLAMP (floor (camera->height * 0.45), LEAST_SCALE_HEIGHT, MOST_SCALE_HEIGHT);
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
