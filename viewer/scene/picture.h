/* A scene with its overlays, drawn and ready to upload. Making one may take long, and needs no GL.
 */

#pragma once

#include "scene/pick.h"
#include "scene/scale.h"

typedef struct {
  ViewScene *scene;
  ViewSettings settings;
  ViewDrawing *drawing;
  ViewScale scales[VIEW_N_CHANNELS];
  ViewItemKind kinds; /* of the items that the overlays cover */
  double spacing;
} ViewPicture;

/* What the state of an item must have for overlays to cover it. */
ViewItemState view_settings_get_scope (const ViewSettings *settings);
/* For view_scene_new(): colours need inner vertices even where the shape does not. */
double view_settings_get_longest_edge (const ViewSettings *settings, const ViewScene *scene);

/* @like is NULL, or a picture whose origin and glyph size to keep. @progress may be NULL. Returns
 * NULL if it is cancelled. */
ViewPicture *view_picture_new (ViewScene *scene, const guint8 *states, const ViewSettings *settings,
                               const ViewPicture *like, CsxProgressFunc progress,
                               gpointer progress_data, GCancellable *cancellable);
ViewPicture *view_picture_ref (ViewPicture *self);
void view_picture_unref (ViewPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewPicture, view_picture_unref)

/* What changes too often to be part of the picture: the marks at @pick, and moving overlays. */
ViewDrawing *view_picture_draw_markers (const ViewPicture *self, const guint8 *states,
                                        const ViewPick *pick, double share);

/* Draws an item itself. If @field is not NULL it gives the colour, and adds to @samples. */
void view_draw_body (const ViewCanvas *canvas, const ViewField *field, GArray *samples);
