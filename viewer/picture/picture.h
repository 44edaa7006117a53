/* A scene with its overlays, drawn and ready to upload. That may take long, and needs no GL. */

#pragma once

#include "overlays/settings.h"
#include "picture/scale.h"
#include "scene/pick.h"

typedef struct {
  ViewScene *scene;
  ViewSettings settings;
  ViewDrawing *drawing;
  ViewScale scales[VIEW_N_CHANNELS];
  ViewItemKind kinds; /* of the items that the overlays cover */
  double spacing;     /* between glyphs */
} ViewPicture;

/* For view_scene_new(): colours need inner vertices even where the shape does not. */
double view_settings_get_longest_edge (const ViewSettings *settings, const ViewScene *scene);

/* @base is NULL, or a picture whose origin and glyph size to keep. @progress may be NULL. Returns
 * NULL if it is cancelled. */
ViewPicture *view_picture_new (ViewScene *scene, const guint8 *states, const ViewSettings *settings,
                               const ViewPicture *base, CsxProgressFunc progress,
                               gpointer progress_data, GCancellable *cancellable);
ViewPicture *view_picture_ref (ViewPicture *self);
void view_picture_unref (ViewPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewPicture, view_picture_unref)

/* What changes too often to be part of the picture: the marks at @pick, and moving overlays. */
ViewDrawing *view_picture_draw_markers (const ViewPicture *self, const guint8 *states,
                                        const ViewPick *pick, double share);
