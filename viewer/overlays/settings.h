#pragma once

#include "overlays/overlay.h"

/* Which overlays are shown, and how. */
typedef struct {
  guint32 shown; /* a bit for each index into view_overlays */
  gboolean selection_only;
  const ViewField *fields[VIEW_N_CHANNELS];
  double limits[VIEW_N_CHANNELS]; /* the end of each colour range, or 0 to suit the values */
  double share;                   /* of a curve's length, where the overlays that move stand */
} ViewSettings;

gboolean view_settings_shows (const ViewSettings *self, const ViewOverlay *overlay);
/* Showing an overlay hides any other that colours the same things. */
void view_settings_show (ViewSettings *self, const ViewOverlay *overlay, gboolean shown);
/* Takes names such as "trims,first-form:E". */
gboolean view_settings_parse (ViewSettings *self, const char *names, GError **error);
/* The overlay that colours the faces or the curves, if any. */
const ViewOverlay *view_settings_get_painter (const ViewSettings *self, ViewChannel channel);
/* Whether coloured lines lie on the faces, whose own colours would then drown them. */
gboolean view_settings_draws_on_faces (const ViewSettings *self);
/* What the state of an item must have for overlays to cover it. */
ViewItemState view_settings_get_scope (const ViewSettings *self);

/* Draws the overlays that apply to the canvas's item: those that move, or the others. */
void view_settings_draw (const ViewSettings *self, const ViewCanvas *canvas, gboolean moving);
