#include "render/legend.h"

#include "base/text.h"
#include "render/labels.h"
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
#define FOOT_ROOM 80 /* below the scales, where the window shows its news */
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
  view_trace_rounded (cr, x, y, width, height, PADDING);
  view_set_source (cr, view_colour_with_opacity (view_get_background (dark), CARD_OPACITY));
  cairo_fill (cr);
}

static void
paint_bar (cairo_t *cr, ViewRamp ramp, double x, double y, int length, gboolean dark)
{
  for (int i = 0; i < length; i++) {
    const CsxVec3 rgb = view_ramp_get_colour (ramp, 1 - i / (length - 1.0));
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
label_step (const ViewScale *scale, double factor, int step)
{
  const double least = view_scale_get_start (scale);
  g_autofree char *number =
      view_format_number (factor * (scale->limit + (least - scale->limit) * step / BAR_STEPS), 3);

  if (scale->exceeded && step == 0)
    return g_strconcat ("≥ ", number, NULL);
  if (scale->exceeded && step == BAR_STEPS && least < 0)
    return g_strconcat ("≤ ", number, NULL);
  return g_steal_pointer (&number);
}

static void
paint_scale (cairo_t *cr, const ViewScale *scale, const ViewUnits *units, double right, double top,
             double height, gboolean dark)
{
  const ViewField *field = scale->field;
  const double x = right - BAR_WIDTH, y = floor (top + 2.5 * ROW);
  const int length = (int) (height - 3.2 * ROW);
  g_autofree char *symbol = field->length_power ? view_units_get_symbol (units, field->length_power)
                                                : g_strdup ("degrees");

  paint_card (cr, right - TITLE_WIDTH + PADDING, top - PADDING / 2.0, TITLE_WIDTH, ROW + PADDING,
              dark);
  paint_card (cr, right - SCALE_WIDTH + PADDING, top + ROW, SCALE_WIDTH, height - ROW, dark);
  paint_bar (cr, field->ramp, x, y, length, dark);

  view_set_source (cr, view_get_foreground (dark));
  view_paint_text (cr, field->label, right, top + ROW / 2.0, 1, TRUE);
  view_paint_text (cr, symbol, right, top + 1.4 * ROW, 1, FALSE);
  for (int step = 0; step <= BAR_STEPS; step += length < SHORT_BAR ? 2 : 1) {
    const double level = y + floor ((double) length * step / BAR_STEPS);
    g_autofree char *label =
        label_step (scale, view_units_get_factor (units, field->length_power), step);
    view_paint_text (cr, label, x - PADDING, level, 1, FALSE);
    cairo_rectangle (cr, x - 1 - TICK_LENGTH, level - (step == 0), TICK_LENGTH, 1);
    cairo_fill (cr);
  }
}

static void
add_remark (GArray *keys, GStringChunk *texts, const ViewOverlay *overlay, const char *remark)
{
  g_autofree char *text = g_strdup_printf ("%s: %s", overlay->label, remark);
  g_array_append_vals (keys, &(ViewKey){ g_string_chunk_insert (texts, text), 0 }, 1);
}

static gboolean
has_key (const GArray *keys, const ViewKey *key)
{
  for (guint i = 0; i < keys->len; i++)
    if (g_str_equal (g_array_index (keys, ViewKey, i).label, key->label))
      return TRUE;
  return FALSE;
}

/* What each overlay has found and its keys, each once. One that has nothing to show says so, or it
 * would seem broken. */
static GArray *
list_keys (const ViewPicture *picture, GStringChunk *texts)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (ViewKey));

  for (guint i = 0; view_overlays[i]; i++) {
    const ViewOverlay *overlay = view_overlays[i];

    if (!view_settings_shows (&picture->settings, overlay))
      continue;
    if (!(picture->present & 1u << i)) {
      add_remark (keys, texts, overlay,
                  picture->settings.selection_only ? "nothing selected suits it"
                                                   : "nothing shown suits it");
      continue;
    }
    if (picture->findings[i].summary)
      add_remark (keys, texts, overlay, picture->findings[i].summary);
    for (const ViewKey *key = overlay->keys; key < overlay->keys + VIEW_MAX_KEYS; key++)
      if (key->label && !has_key (keys, key))
        g_array_append_vals (keys, key, 1);
  }
  return keys;
}

static double
get_indent (const ViewKey *key)
{
  return key->colour ? KEY_LENGTH + PADDING : 0;
}

static void
paint_keys (cairo_t *cr, const ViewFrame *frame)
{
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  g_autoptr (GArray) keys = list_keys (frame->picture, texts);

  if (frame->layers[VIEW_LAYER_CUT] && csx_box_is_empty (&frame->layers[VIEW_LAYER_CUT]->bounds))
    g_array_append_vals (keys, &(ViewKey){ "The section plane cuts nothing", 0 }, 1);
  for (guint i = 0; i < keys->len; i++) {
    const ViewKey *key = &g_array_index (keys, ViewKey, i);
    const double y = MARGIN + ROW * (i + 0.5);

    paint_card (cr, MARGIN - PADDING, y - ROW / 2.0,
                get_indent (key) + view_measure_text (cr, key->label, FALSE) + 2 * PADDING, ROW,
                frame->dark);
    view_set_source (cr, frame->dark && key->colour == VIEW_INK ? VIEW_GREY : key->colour);
    cairo_rectangle (cr, MARGIN, floor (y) - 1, KEY_LENGTH, 3);
    cairo_fill (cr);
    view_set_source (cr, view_get_foreground (frame->dark));
    view_paint_text (cr, key->label, MARGIN + get_indent (key), y, 0, FALSE);
  }
}

static void
paint_triad (cairo_t *cr, const ViewCamera *camera)
{
  static const char *const names[] = { "x", "y", "z" };
  const CsxTransform eye = view_camera_get_frame (camera);
  const CsxVec2 axes[] = { { eye.x.x, -eye.y.x }, { eye.x.y, -eye.y.y }, { eye.x.z, -eye.y.z } };
  const double x = MARGIN + TRIAD_LENGTH + PADDING, y = camera->height - x;

  cairo_set_line_width (cr, 2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < 3; i++) {
    const double seen = csx_vec2_length (axes[i]);
    if (seen < 0.1) /* it points at the eye */
      continue;
    view_set_source (cr, view_get_axis_colour (i));
    cairo_move_to (cr, x, y);
    cairo_rel_line_to (cr, TRIAD_LENGTH * axes[i].x, TRIAD_LENGTH * axes[i].y);
    cairo_stroke (cr);
    const double reach = TRIAD_LENGTH + 9 / seen;
    view_paint_text (cr, names[i], x + reach * axes[i].x, y + reach * axes[i].y, 0.5, TRUE);
  }
}

double
view_legend_get_inset (const ViewSettings *settings)
{
  return settings->fields[VIEW_ON_FACES] || settings->fields[VIEW_ON_CURVES] ? SCALE_INSET : 0;
}

void
view_legend_paint (cairo_t *cr, const ViewFrame *frame, double top)
{
  const ViewPicture *picture = frame->picture;
  const ViewCamera *camera = frame->camera;
  const ViewUnits units = view_scene_get_units (picture->scene, frame->settings->unit);
  const double height = CLAMP (floor ((camera->height - top - FOOT_ROOM) / VIEW_N_CHANNELS),
                               LEAST_SCALE_HEIGHT, MOST_SCALE_HEIGHT);

  view_paint_labels (cr, frame);
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++) {
    const ViewScale scale = view_picture_get_scale (picture, frame->settings, channel);

    if (scale.field && picture->present & 1u << view_overlay_get_index (view_settings_get_painter (
                                              &picture->settings, channel))) {
      paint_scale (cr, &scale, &units, camera->width - MARGIN, top + MARGIN, height, frame->dark);
      top += height + MARGIN;
    }
  }
  paint_keys (cr, frame);
  if (MAX (camera->width, camera->height) > THUMBNAIL)
    paint_triad (cr, camera);
}
