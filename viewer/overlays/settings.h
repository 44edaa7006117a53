#pragma once

#include "overlays/overlay.h"

/* What is shown, and how. */
struct _ViewSettings {
  /* These take a new picture. */
  guint32 shown; /* a bit for each index into view_overlays */
  gboolean selection_only;
  const ViewField *fields[VIEW_N_CHANNELS];
  CsxVec3 pull;                         /* of unit length: where a mould is drawn off */
  double comb_gain;                     /* on the length that suits the model */
  double edge_length, export_tolerance; /* with a length, the wireframe is that of an export */
  CsxUnit unit;                         /* of all that is read and typed; none for the model's */

  /* These show in the next frame. */
  double limits[VIEW_N_CHANNELS]; /* the end of each colour range, or 0 to suit the values */
  double share;                   /* of a curve's length, where the overlays that move stand */
  double stripe_angle;            /* degrees from level */
  double stripe_gain;             /* on the usual width */
  gboolean shows_local_geometry;  /* the normal and the principal sections at a pick */
  ViewLayout layout;
};

#define VIEW_DEFAULT_SETTINGS                                                                      \
  ((ViewSettings){ .pull.z = 1, .comb_gain = 1, .share = 0.5, .stripe_gain = 1 })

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
/* Goes back to those settings of a picture that take a new one, but for the unit. */
void view_settings_take_drawn (ViewSettings *self, const ViewSettings *drawn);
/* Whether a picture that is made with one serves for the other. */
gboolean view_settings_draw_alike (const ViewSettings *self, const ViewSettings *other);
