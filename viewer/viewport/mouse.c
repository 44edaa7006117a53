#include "viewport/mouse.h"

#define MIDDLE GDK_BUTTON_MIDDLE
#define RIGHT GDK_BUTTON_SECONDARY
#define SHIFT GDK_SHIFT_MASK
#define CONTROL GDK_CONTROL_MASK

const ViewMouse view_mice[] = {
  { "csx", "csx", .bindings = { { 0 } } },
  { "solidworks", "SolidWorks", TRUE,
    .bindings = { { VIEW_DRAG_ORBIT, MIDDLE, 0 }, { VIEW_DRAG_ZOOM, MIDDLE, SHIFT } } },
  { "fusion", "Fusion, Inventor", TRUE, .bindings = { { VIEW_DRAG_ORBIT, MIDDLE, SHIFT } } },
  { "nx", "NX, Creo", TRUE,
    .bindings = { { VIEW_DRAG_ORBIT, MIDDLE, 0 }, { VIEW_DRAG_ZOOM, MIDDLE, CONTROL } } },
  { "rhino", "Rhino", FALSE,
    .bindings = { { VIEW_DRAG_ORBIT, RIGHT, 0 }, { VIEW_DRAG_ZOOM, RIGHT, CONTROL } } },
  { "onshape", "Onshape", FALSE, .bindings = { { VIEW_DRAG_ORBIT, RIGHT, 0 } } },
  { "blender", "Blender", FALSE,
    .bindings = { { VIEW_DRAG_ORBIT, MIDDLE, 0 }, { VIEW_DRAG_ZOOM, MIDDLE, CONTROL } } },
  { 0 },
};

const ViewMouse *
view_mouse_find (const char *name)
{
  for (const ViewMouse *mouse = view_mice; mouse->name; mouse++)
    if (g_str_equal (mouse->name, name))
      return mouse;
  return NULL;
}

/* Unless it is bound otherwise, the left button orbits, as a finger does, and all else pans. */
ViewDragKind
view_mouse_get_drag (const ViewMouse *self, guint button, GdkModifierType keys)
{
  keys &= SHIFT | CONTROL;
  for (const ViewBinding *at = self->bindings; at < self->bindings + VIEW_MAX_BINDINGS; at++)
    if (at->button == button && at->keys == keys)
      return at->kind;
  return button == GDK_BUTTON_PRIMARY && !(keys & SHIFT) ? VIEW_DRAG_ORBIT : VIEW_DRAG_PAN;
}
