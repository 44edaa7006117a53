/* What the buttons and the wheel do, as in one CAD system or another. */
#pragma once

#include <gtk/gtk.h>

#define VIEW_MAX_BINDINGS 2

typedef enum {
  VIEW_DRAG_NONE,
  VIEW_DRAG_ORBIT,
  VIEW_DRAG_PAN,
  VIEW_DRAG_ZOOM,
  VIEW_DRAG_SECTION,
  VIEW_DRAG_HANDLE
} ViewDragKind;

typedef struct {
  ViewDragKind kind;
  guint button;
  GdkModifierType keys;
} ViewBinding;

typedef struct {
  const char *name, *label;
  gboolean pulls_wheel; /* turning it toward the user zooms in */
  ViewBinding bindings[VIEW_MAX_BINDINGS];
} ViewMouse;

/* The default comes first, and one without a name last. */
extern const ViewMouse view_mice[];

const ViewMouse *view_mouse_find (const char *name);
ViewDragKind view_mouse_get_drag (const ViewMouse *self, guint button, GdkModifierType keys);
