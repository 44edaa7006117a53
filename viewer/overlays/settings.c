#include "overlays/settings.h"

#include <string.h>

static guint32
get_bit (const ViewOverlay *overlay)
{
  return 1u << view_overlay_get_index (overlay);
}

static gboolean
paints (const ViewOverlay *overlay)
{
  return overlay->paints_faces || overlay->n_fields > 0;
}

gboolean
view_settings_shows (const ViewSettings *self, const ViewOverlay *overlay)
{
  return (self->shown & get_bit (overlay)) != 0;
}

const ViewOverlay *
view_settings_get_painter (const ViewSettings *self, ViewChannel channel)
{
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++)
    if (paints (*overlay) && view_overlay_get_channel (*overlay) == channel &&
        view_settings_shows (self, *overlay))
      return *overlay;
  return NULL;
}

gboolean
view_settings_draws_on_faces (const ViewSettings *self)
{
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++)
    if ((*overlay)->draw && *overlay != &view_comb && (*overlay)->kinds & VIEW_FACE &&
        view_settings_shows (self, *overlay))
      return TRUE;
  return FALSE;
}

void
view_settings_show (ViewSettings *self, const ViewOverlay *overlay, gboolean shown)
{
  const ViewChannel channel = view_overlay_get_channel (overlay);
  const ViewOverlay *painter = view_settings_get_painter (self, channel);

  if (shown == view_settings_shows (self, overlay))
    return;
  if (paints (overlay)) {
    if (shown && painter)
      self->shown ^= get_bit (painter);
    self->fields[channel] = shown ? overlay->fields : NULL;
    self->limits[channel] = 0;
  }
  self->shown ^= get_bit (overlay);
}

static gboolean
parse_one (ViewSettings *self, const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit (text, ":", 2);
  const ViewOverlay *overlay = words[0] ? view_overlay_find (words[0]) : NULL;

  if (!overlay) {
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "there is no overlay \"%s\"",
                 text);
    return FALSE;
  }
  view_settings_show (self, overlay, TRUE);
  for (guint i = 0; words[1] && i < overlay->n_fields; i++)
    if (g_ascii_strcasecmp (words[1], overlay->fields[i].name) == 0) {
      self->fields[view_overlay_get_channel (overlay)] = &overlay->fields[i];
      return TRUE;
    }
  if (words[1])
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "%s has no colour map \"%s\"",
                 words[0], words[1]);
  return words[1] == NULL;
}

gboolean
view_settings_parse (ViewSettings *self, const char *names, GError **error)
{
  g_auto (GStrv) list = g_strsplit (names, ",", -1);
  for (char **name = list; *name; name++)
    if (!parse_one (self, g_strstrip (*name), error))
      return FALSE;
  return TRUE;
}

ViewItemState
view_settings_get_scope (const ViewSettings *self)
{
  return VIEW_VISIBLE | (self->selection_only ? VIEW_SELECTED : 0);
}

void
view_settings_take_drawn (ViewSettings *self, const ViewSettings *drawn)
{
  memcpy (self, drawn, offsetof (ViewSettings, unit));
}

gboolean
view_settings_draw_alike (const ViewSettings *self, const ViewSettings *other)
{
  return self->shown == other->shown && self->selection_only == other->selection_only &&
         self->fields[VIEW_ON_FACES] == other->fields[VIEW_ON_FACES] &&
         self->fields[VIEW_ON_CURVES] == other->fields[VIEW_ON_CURVES] &&
         (!self->shown || (self->unit == other->unit && self->comb_gain == other->comb_gain &&
                           csx_vec3_distance (self->pull, other->pull) == 0 &&
                           self->edge_length == other->edge_length &&
                           self->export_tolerance == other->export_tolerance));
}
