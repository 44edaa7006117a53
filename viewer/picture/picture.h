/* A scene with its overlays, drawn and ready to upload. That may take long, and needs no GL. */

#pragma once

#include "overlays/settings.h"
#include "picture/scale.h"

typedef struct {
  ViewScene *scene;
  ViewSettings settings;
  ViewDrawing *drawing;
  ViewSpread spreads[VIEW_N_CHANNELS];
  ViewFinding findings[VIEW_MAX_OVERLAYS];
  guint32 possible; /* a bit for each overlay that suits some item of the scene */
  guint32 present;  /* likewise, for the items that the overlays cover */
  double spacing;   /* between glyphs */
} ViewPicture;

/* How a scene must be meshed for such settings. @scene is an earlier one of the same model. */
ViewMeshing view_settings_get_meshing (const ViewSettings *settings, const ViewScene *scene);

/* @progress may be NULL. Returns NULL if it is cancelled. */
ViewPicture *view_picture_new (const ViewSubject *subject, CsxProgressFunc progress,
                               gpointer progress_data);
ViewPicture *view_picture_ref (ViewPicture *self);
void view_picture_unref (ViewPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewPicture, view_picture_unref)

/* Draws one item again, with another shape. */
void view_picture_draw_item (const ViewPicture *self, const ViewSubject *subject,
                             ViewDrawing *drawing, guint index, ViewShape *shape);
/* Draws the overlays that suit the canvas's item: those that move, or the others. */
void view_picture_draw_overlays (const ViewPicture *self, const ViewCanvas *canvas,
                                 gboolean moving);

/* NULL unless the overlay is shown. */
const ViewFinding *view_picture_get_finding (const ViewPicture *self, const ViewOverlay *overlay);
/* With the range and the unit of @settings, which may be newer than its own. */
ViewScale view_picture_get_scale (const ViewPicture *self, const ViewSettings *settings,
                                  ViewChannel channel);
