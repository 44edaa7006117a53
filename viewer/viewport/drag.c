/* What a drag does: it moves the camera, the section plane or a control point. */
#include "picture/markers.h"
#include "viewport/viewport-private.h"

#define CLICK_PIXELS 4
#define FRAME_PIXELS 7 /* how near the pointer must come to the section's frame */
#define ZOOM_PER_PIXEL 1.008
#define LEAST_SPAN 2e-5 /* of the size: closer, floats would show */
#define MOST_SPAN 100

static ViewSight
get_sight (const ViewViewport *self)
{
  return view_document_get_sight (self->document, &self->camera);
}

/* Where the face at a pixel is shown. */
static gboolean
find_face (const ViewViewport *self, CsxVec2 pixel, CsxVec3 *place)
{
  const ViewSight sight = get_sight (self);
  const ViewPick pick = view_pick_face_at (&sight, pixel);

  *place = pick.kind == VIEW_PICK_NONE ? self->camera.target
                                       : view_sight_place (&sight, pick.item, pick.point);
  return pick.kind != VIEW_PICK_NONE;
}

gboolean
view_viewport_find_section (ViewViewport *self, CsxVec2 pixel, CsxVec3 *place)
{
  const ViewSight sight = get_sight (self);
  CsxVec3 corners[4];

  if (!sight.layout->is_cut)
    return FALSE;
  view_find_section_frame (sight.scene, sight.layout, corners);
  for (guint i = 0; i < 4; i++) {
    const CsxVec3 side = csx_vec3_sub (corners[(i + 1) % 4], corners[i]);
    const double along =
        view_camera_find_on_line (&self->camera, pixel, corners[i], csx_vec3_normalize (side));

    *place =
        csx_vec3_add_scaled (corners[i], side, fmin (fmax (along / csx_vec3_length (side), 0), 1));

    const CsxVec3 seen = view_camera_project (&self->camera, *place);
    if (hypot (seen.x - pixel.x, seen.y - pixel.y) <= FRAME_PIXELS &&
        view_sight_reaches (&sight, *place))
      return TRUE;
  }
  return FALSE;
}

static void
zoom_about (ViewViewport *self, CsxVec3 anchor, double factor)
{
  const double size = self->document->picture->scene->size;
  ViewCamera camera = self->camera;

  view_camera_zoom (&camera, anchor,
                    CLAMP (camera.span * factor, LEAST_SPAN * size, MOST_SPAN * size) /
                        camera.span);
  view_viewport_set_camera (self, &camera);
}

void
view_viewport_zoom_at (ViewViewport *self, CsxVec2 pixel, double factor)
{
  CsxVec3 place;

  if (!find_face (self, pixel, &place))
    place = view_camera_unproject (
        &self->camera, csx_vec3 (pixel.x, pixel.y, view_camera_get_distance (&self->camera)));
  zoom_about (self, place, factor);
}

/* Chooses the control point at a pixel, and finds where it is shown. */
static gboolean
grab_handle (ViewViewport *self, CsxVec2 pixel, CsxVec3 *place)
{
  ViewDocument *document = self->document;
  const ViewSettings *drawn = &document->picture->settings;
  const ViewSight sight = get_sight (self);

  if (!document->is_editing || document->blending.continuity ||
      !view_settings_shows (drawn, &view_control_net))
    return FALSE;

  const ViewHandle handle = view_handle_at (&sight, view_settings_get_scope (drawn), pixel);
  if (!handle.control)
    return FALSE;
  view_document_choose_handle (document, &handle);
  *place = view_sight_place (&sight, handle.item, view_handle_get_point (&handle, sight.scene));
  return TRUE;
}

void
view_viewport_begin_drag (ViewViewport *self, CsxVec2 pixel, guint button, GdkModifierType keys)
{
  ViewDrag drag = { view_mouse_get_drag (self->mouse, button, keys), pixel, .camera = self->camera,
                    .level = self->document->settings.layout.level };
  const gboolean may_grab = button == GDK_BUTTON_PRIMARY && drag.kind == VIEW_DRAG_ORBIT;

  if (may_grab && grab_handle (self, pixel, &drag.anchor))
    drag.kind = VIEW_DRAG_HANDLE;
  else if (may_grab && view_viewport_find_section (self, pixel, &drag.anchor))
    drag.kind = VIEW_DRAG_SECTION;
  else
    find_face (self, pixel, &drag.anchor);
  self->drag = drag;
}

static void
set_level (ViewViewport *self, double level)
{
  ViewSettings settings = self->document->settings;

  settings.layout.level = level;
  view_document_set_settings (self->document, &settings);
}

static void
move_section (ViewViewport *self)
{
  const ViewDrag *drag = &self->drag;
  const ViewLayout *layout = &self->document->settings.layout;
  const CsxBox room = view_scene_get_room (self->document->picture->scene, layout);
  const CsxInterval range = view_box_get_range (&room, layout->normal);
  const double step = view_camera_slide (&self->camera, drag->anchor, layout->normal, drag->offset);

  set_level (self, CLAMP (drag->level + step, range.min, range.max));
}

static void
move_handle (ViewViewport *self)
{
  ViewDocument *document = self->document;
  const ViewDrag *drag = &self->drag;
  const ViewSight sight = get_sight (self);
  const CsxVec3 axis = document->move_axis,
                pixel = view_camera_project (&self->camera, drag->anchor);

  if (!document->handle.control)
    return;

  const CsxVec3 place =
      csx_vec3_length (axis) > 0
          ? csx_vec3_add_scaled (
                drag->anchor, axis,
                view_camera_slide (&self->camera, drag->anchor, axis, drag->offset))
          : view_camera_unproject (
                &self->camera, csx_vec3_add (pixel, csx_vec3 (drag->offset.x, drag->offset.y, 0)));
  view_document_move_to (
      document,
      csx_vec3_sub (place, view_sight_place (&sight, document->handle.item, csx_vec3 (0, 0, 0))));
}

void
view_viewport_drag_to (ViewViewport *self, CsxVec2 offset)
{
  ViewDrag *drag = &self->drag;
  const CsxVec2 step = csx_vec2_sub (offset, drag->offset);
  ViewCamera camera = self->camera;

  drag->has_moved |= csx_vec2_length (offset) >= CLICK_PIXELS;
  if (!drag->has_moved)
    return;
  drag->offset = offset;
  switch (drag->kind) {
  case VIEW_DRAG_ORBIT:
  case VIEW_DRAG_PAN:
    (drag->kind == VIEW_DRAG_ORBIT ? view_camera_orbit : view_camera_pan) (&camera, drag->anchor,
                                                                           step.x, step.y);
    view_viewport_set_camera (self, &camera);
    break;
  case VIEW_DRAG_ZOOM:
    zoom_about (self, drag->anchor, pow (ZOOM_PER_PIXEL, step.y));
    break;
  case VIEW_DRAG_SECTION:
    move_section (self);
    break;
  case VIEW_DRAG_HANDLE:
    move_handle (self);
    break;
  case VIEW_DRAG_NONE:
    break;
  }
}

void
view_viewport_end_drag (ViewViewport *self)
{
  if (self->drag.kind == VIEW_DRAG_HANDLE)
    view_document_end_move (self->document, TRUE);
  self->drag.kind = VIEW_DRAG_NONE;
}

gboolean
view_viewport_cancel_drag (ViewViewport *self)
{
  const ViewDragKind kind = self->drag.kind;

  self->drag.kind = VIEW_DRAG_NONE;
  if (kind == VIEW_DRAG_HANDLE)
    view_document_end_move (self->document, FALSE);
  else if (kind == VIEW_DRAG_SECTION)
    set_level (self, self->drag.level);
  else if (kind != VIEW_DRAG_NONE) {
    self->drag.camera.width = self->camera.width;
    self->drag.camera.height = self->camera.height;
    view_viewport_set_camera (self, &self->drag.camera);
  }
  return kind != VIEW_DRAG_NONE;
}
