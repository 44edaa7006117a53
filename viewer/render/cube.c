#include "render/cube.h"

#include "render/paint.h"

#define HALF_SIDE 27.0 /* pixels */
#define MIDDLE 0.58    /* of that: the reach of a face's own cell */
#define EDGE_ON 0.02   /* a face that looks less toward the eye is left out */

/* In the axes of the ground: right, back and top. */
static const struct {
  const char *name;
  CsxVec3 right, down;
} faces[] = {
  { "Front", { 1, 0, 0 }, { 0, 0, -1 } }, { "Back", { -1, 0, 0 }, { 0, 0, -1 } },
  { "Right", { 0, 1, 0 }, { 0, 0, -1 } }, { "Left", { 0, -1, 0 }, { 0, 0, -1 } },
  { "Top", { 1, 0, 0 }, { 0, -1, 0 } },   { "Bottom", { 1, 0, 0 }, { 0, 1, 0 } },
};

typedef struct {
  CsxTransform axes;        /* right, down and out, in the model's coordinates */
  cairo_matrix_t to_screen; /* from pixels on the face, counted from its middle */
  double facing;
} Face;

static Face
place_face (const ViewCamera *camera, gsize index)
{
  const CsxTransform ground = view_camera_get_ground (camera), eye = view_camera_get_frame (camera);
  Face self = { .axes = { csx_transform_vector (&ground, faces[index].right),
                          .y = csx_transform_vector (&ground, faces[index].down) } };

  self.axes.z = csx_vec3_cross (self.axes.y, self.axes.x);
  const CsxVec3 x = view_along_axes (&eye, self.axes.x), y = view_along_axes (&eye, self.axes.y),
                out = view_along_axes (&eye, self.axes.z);
  cairo_matrix_init (&self.to_screen, x.x, -x.y, y.x, -y.y,
                     camera->width - VIEW_CUBE_ROOM / 2.0 + HALF_SIDE * out.x,
                     VIEW_CUBE_ROOM / 2.0 - HALF_SIDE * out.y);
  self.facing = out.z;
  return self;
}

/* @column and @row are -1, 0 or 1. */
static CsxVec3
get_direction (const Face *face, int column, int row)
{
  return csx_transform_vector (&face->axes, csx_vec3 (column, row, 1));
}

static int
find_cell (double place)
{
  return (place > MIDDLE * HALF_SIDE) - (place < -MIDDLE * HALF_SIDE);
}

CsxVec3
view_cube_find_direction (const ViewCamera *camera, CsxVec2 pixel)
{
  for (gsize i = 0; i < G_N_ELEMENTS (faces); i++) {
    Face face = place_face (camera, i);
    CsxVec2 at = pixel;

    if (face.facing < EDGE_ON || cairo_matrix_invert (&face.to_screen) != CAIRO_STATUS_SUCCESS)
      continue;
    cairo_matrix_transform_point (&face.to_screen, &at.x, &at.y);
    if (MAX (fabs (at.x), fabs (at.y)) <= HALF_SIDE)
      return get_direction (&face, find_cell (at.x), find_cell (at.y));
  }
  return csx_vec3 (0, 0, 0);
}

static void
paint_lit_cells (cairo_t *cr, const Face *face, CsxVec3 lit)
{
  static const double bounds[] = { -HALF_SIDE, -MIDDLE * HALF_SIDE, MIDDLE * HALF_SIDE, HALF_SIDE };

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      if (csx_vec3_distance (get_direction (face, column - 1, row - 1), lit) == 0)
        cairo_rectangle (cr, bounds[column], bounds[row], bounds[column + 1] - bounds[column],
                         bounds[row + 1] - bounds[row]);
  view_set_source (cr, view_colour_with_opacity (VIEW_ACCENT, 0.55));
  cairo_fill (cr);
}

void
view_cube_paint (cairo_t *cr, const ViewCamera *camera, CsxVec3 lit, gboolean dark)
{
  const CsxVec3 paper = view_colour_to_vector (view_get_background (dark)),
                ink = view_colour_to_vector (view_get_foreground (dark));

  for (gsize i = 0; i < G_N_ELEMENTS (faces); i++) {
    const Face face = place_face (camera, i);

    if (face.facing < EDGE_ON)
      continue;
    cairo_save (cr);
    cairo_transform (cr, &face.to_screen);
    cairo_rectangle (cr, -HALF_SIDE, -HALF_SIDE, 2 * HALF_SIDE, 2 * HALF_SIDE);
    view_set_source (
        cr, view_colour_from_vector (csx_vec3_lerp (paper, ink, 0.16 - 0.12 * face.facing), 0.95));
    cairo_fill_preserve (cr);
    view_set_source (cr, view_colour_from_vector (ink, 0.35));
    cairo_set_line_width (cr, 1);
    cairo_stroke (cr);
    paint_lit_cells (cr, &face, lit);
    view_set_source (cr, view_colour_from_vector (ink, 0.85));
    view_paint_text (cr, faces[i].name, 0, 0, 0.5, FALSE);
    cairo_restore (cr);
  }
}
