#pragma once

#include "render/renderer.h"
#include "window/viewport.h"

typedef enum {
  VIEW_DRAG_ORBIT,
  VIEW_DRAG_PAN,
  VIEW_DRAG_HANDLE
} ViewDragKind;

struct _ViewViewport {
  GtkBox parent_instance;

  ViewDocument *document;
  GtkGLArea *area;
  GtkWidget *legend;
  ViewRenderer *renderer;
  ViewCamera camera;
  ViewItemState fit_wanted; /* until the user moves the camera, it fits again on each resize */
  ViewDrawing *markers;     /* NULL if outdated */
  CsxVec2 pointer;

  ViewDragKind drag;
  gboolean dragged; /* too far to be a click */
  CsxVec2 drag_offset;
  ViewPick pressed;
  CsxVec3 anchor;
  double pinch; /* the scale that the gesture has reached */
};

void view_viewport_redraw (ViewViewport *self);
void view_viewport_add_controllers (ViewViewport *self);
