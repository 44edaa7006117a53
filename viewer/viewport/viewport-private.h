#pragma once

#include "render/renderer.h"
#include "viewport/viewport.h"

typedef struct {
  ViewDragKind kind;
  CsxVec2 start, offset; /* in pixels */
  gboolean has_moved;    /* too far to be a click */
  CsxVec3 anchor;        /* what it holds, where that was shown at the start */
  /* As they were then. */
  ViewCamera camera;
  double level;
} ViewDrag;

struct _ViewViewport {
  GtkBox parent_instance;

  ViewDocument *document;
  GtkGLArea *area;
  GtkWidget *legend;
  GtkPopover *menu;
  ViewRenderer *renderer;
  ViewDrawing *markers; /* NULL if outdated */

  ViewCamera camera;
  ViewItemState fit_wanted; /* until the user moves the camera, it fits again on each resize */
  double explosion, inset;  /* that it has been fitted to */
  guint rest_timer;

  const ViewMouse *mouse;
  CsxVec2 pointer;
  /* What that is over: one of these at most. */
  ViewPick hover;
  CsxVec3 cube_cell;
  gboolean is_on_section;

  ViewDrag drag;
  int n_presses;
  double pinch; /* the scale that the gesture has reached */
};

/* viewport.c */
void view_viewport_update_markers (ViewViewport *self);
void view_viewport_redraw (ViewViewport *self);

/* context.c: for the area's "create-context". */
GdkGLContext *view_create_context (GtkGLArea *area);

/* input.c */
void view_viewport_add_controllers (ViewViewport *self);

/* drag.c: these need a picture. */
/* Finds the place of the section plane's frame at a pixel. */
gboolean view_viewport_find_section (ViewViewport *self, CsxVec2 pixel, CsxVec3 *place);
void view_viewport_zoom_at (ViewViewport *self, CsxVec2 pixel, double factor);
void view_viewport_begin_drag (ViewViewport *self, CsxVec2 pixel, guint button,
                               GdkModifierType keys);
void view_viewport_drag_to (ViewViewport *self, CsxVec2 offset);
void view_viewport_end_drag (ViewViewport *self);
