/* Rendered pixels against known geometry. Seen from the top without perspective, a unit is UNIT
 * pixels, so no test relies on the camera's own projection. */

#include "fixtures.h"
#include "render/offscreen.h"

#define SIDE 600
#define UNIT 30
#define STRAY_PIXELS 20
#define FAR csx_vec3 (1.3e8, -0.7e8, 0.9e8) /* over ten million times the size of the medley */

static ViewOffscreen *offscreen;

typedef struct {
  ViewPicture *picture;
  ViewDrawing *markers;
  GByteArray *states;
  ViewCamera camera;
  ViewFrame frame;
  cairo_surface_t *image;
} Shot;

static void
shot_clear (Shot *self)
{
  view_picture_unref (self->picture);
  view_drawing_unref (self->markers);
  g_byte_array_unref (self->states);
  cairo_surface_destroy (self->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shot, shot_clear)

static void
capture (Shot *self)
{
  cairo_surface_destroy (self->image);
  self->image = view_offscreen_capture (offscreen, &self->frame);
}

/* Takes @node. */
static void
shoot (Shot *self, gpointer node, const char *overlays, const char *view, CsxVec3 target)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  ViewSettings settings = { 0 };

  csx_group_add (csx_model_get_root (model), node);
  g_object_unref (node);
  g_assert_true (view_settings_parse (&settings, overlays, NULL));
  g_autoptr (ViewScene) scene = view_scene_new (model, 0.3, NULL, NULL, NULL);
  self->states = view_scene_new_states (scene);
  self->picture = view_picture_new (scene, self->states->data, &settings, NULL, NULL, NULL, NULL);
  self->camera =
      (ViewCamera){ .target = target, .span = SIDE / 2.0 / UNIT, .width = SIDE, .height = SIDE };
  view_camera_set_view (&self->camera, view);
  self->markers = view_picture_draw_markers (self->picture, self->states->data, &VIEW_NO_PICK, 0.5);
  self->frame = (ViewFrame){
    .picture = self->picture,
    .layers = { self->picture->drawing, NULL, self->markers },
    .states = self->states->data,
    .camera = &self->camera,
    .pixel_ratio = 1,
  };
  capture (self);
}

static void
shoot_top (Shot *self, gpointer node, const char *overlays)
{
  shoot (self, node, overlays, "top", ORIGIN);
}

static CsxVec3
pixel_at (const Shot *self, double x, double y)
{
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (self->image);
  return view_colour_to_vector (
      pixels[(int) (SIDE / 2.0 - UNIT * y) * SIDE + (int) (SIDE / 2.0 + UNIT * x)] << 8);
}

static double
redness (const Shot *self, double x, double y)
{
  return pixel_at (self, x, y).x - pixel_at (self, x, y).z;
}

static gboolean
is_background (const Shot *self, double x, double y)
{
  return csx_vec3_distance (pixel_at (self, x, y),
                            view_colour_to_vector (view_get_background (FALSE))) < 0.01;
}

/* The pixels that an eye would tell apart. */
static guint
count_differences (const Shot *a, const Shot *b)
{
  const guint32 *first = (guint32 *) cairo_image_surface_get_data (a->image);
  const guint32 *second = (guint32 *) cairo_image_surface_get_data (b->image);
  guint count = 0;

  for (int i = 0; i < SIDE * SIDE; i++)
    if (first[i] != second[i])
      count += csx_vec3_distance (view_colour_to_vector (first[i] << 8),
                                  view_colour_to_vector (second[i] << 8)) > 0.2;
  return count;
}

static void
test_curvature_map (void)
{
  g_auto (Shot) gaussian = { 0 }, mean = { 0 };

  shoot_top (&gaussian, fixture_torus (ORIGIN), "gaussian");
  g_assert_cmpfloat (redness (&gaussian, 0, 3.8), >, 0.15);
  g_assert_cmpfloat (redness (&gaussian, 0, 2.2), <, -0.15);
  g_assert_cmpfloat (fabs (redness (&gaussian, 0, 3)), <, 0.05);
  g_assert_true (is_background (&gaussian, 0, 1.9) && is_background (&gaussian, 0, 4.1));
  /* K is least on the inner equator, at -1 / (1 × 2). */
  g_assert_cmpfloat_with_epsilon (gaussian.picture->scales[VIEW_ON_FACES].limit, 0.5, 1e-9);

  shoot_top (&mean, fixture_torus (ORIGIN), "mean");
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

/* The bar runs down the right margin, from red through grey to blue. */
static void
test_legend (void)
{
  const double x = 9.25, top = 7.7, bottom = 1.5;
  g_auto (Shot) plain = { 0 }, gaussian = { 0 };

  shoot_top (&plain, fixture_torus (ORIGIN), "");
  shoot_top (&gaussian, fixture_torus (ORIGIN), "gaussian");
  g_assert_true (is_background (&plain, x, top));
  g_assert_cmpfloat (redness (&gaussian, x, top), >, 0.4);
  g_assert_cmpfloat (fabs (redness (&gaussian, x, (top + bottom) / 2)), <, 0.05);
  g_assert_cmpfloat (redness (&gaussian, x, bottom), <, -0.4);
}

/* How far from the middle the picture reaches in a direction. */
static double
measure_reach (const Shot *self, double dx, double dy)
{
  int pixels = SIDE / 2 - 1;

  while (pixels > 0 && is_background (self, dx * pixels / UNIT, dy * pixels / UNIT))
    pixels--;
  return (double) pixels / UNIT;
}

/* The ends of an ellipse's axes have curvatures a / b² and b / a². */
static void
test_comb (void)
{
  const double a = 6, b = 4;
  g_autoptr (CsxParamCurve) ellipse = csx_ellipse_new (NULL, a, b, NULL, NULL);
  g_auto (Shot) shot = { 0 };

  shoot_top (&shot, csx_wire_new (ellipse), "comb");
  const double longest = measure_reach (&shot, -1, 0) - a,
               shortest = measure_reach (&shot, 0, -1) - b;
  g_assert_cmpfloat (longest, >, 1);
  g_assert_cmpfloat_with_epsilon (shortest, longest * pow (b / a, 3), 2.0 / UNIT);
}

/* On a sphere the stripes lie at equal steps of latitude. */
static void
test_zebra (void)
{
  const double radius = 9;
  g_autoptr (CsxParamSurface) sphere = csx_sphere_new (NULL, radius, NULL, NULL);
  g_autoptr (GArray) latitudes = g_array_new (FALSE, FALSE, sizeof (double));
  g_auto (Shot) shot = { 0 };

  shoot (&shot, csx_face_new (sphere, NULL), "zebra", "front", ORIGIN);
  for (int row = 1; row < 0.6 * radius * UNIT; row++) {
    const double y = (row + 0.5) / UNIT, latitude = asin (y / radius);
    if ((pixel_at (&shot, 0, y).x > 0.5) != (pixel_at (&shot, 0, y - 1.0 / UNIT).x > 0.5))
      g_array_append_val (latitudes, latitude);
  }

  const double *at = (double *) latitudes->data;
  g_assert_cmpuint (latitudes->len, >=, 6);
  for (guint i = 3; i < latitudes->len; i++)
    g_assert_cmpfloat_with_epsilon (at[i] - at[i - 2], at[2] - at[0], 0.01);
}

static void
test_mirrored (void)
{
  g_autoptr (CsxFace) torus = fixture_torus (ORIGIN);
  g_auto (Shot) plain = { 0 }, mean = { 0 };
  CsxTransform mirror;

  csx_transform_init_scale (&mirror, -1, 1, 1);
  csx_face_set_reversed (torus, TRUE);
  shoot_top (&plain, csx_instance_new (CSX_NODE (torus), &mirror), "");
  shoot_top (&mean, csx_instance_new (CSX_NODE (torus), &mirror), "mean");
  g_assert_cmpfloat (redness (&plain, 0, 3), <, 0);
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

static void
test_hole (void)
{
  g_auto (Shot) top = { 0 }, bottom = { 0 }, trims = { 0 }, ghost = { 0 };

  shoot_top (&top, fixture_plate (ORIGIN), "");
  g_assert_true (is_background (&top, 2, 0) && is_background (&top, 2.9, 0));
  g_assert_false (is_background (&top, 3.1, 0) || is_background (&top, -2, 0));
  shoot (&bottom, fixture_plate (ORIGIN), "", "bottom", ORIGIN);
  g_assert_cmpfloat (redness (&bottom, -2, 0) - redness (&top, -2, 0), >, 0.15);
  shoot_top (&trims, fixture_plate (ORIGIN), "trims");
  g_assert_cmpfloat (redness (&trims, 3, 0), >, 0.5);
  g_assert_cmpfloat (redness (&trims, 4, 0), <, -0.5);
  shoot_top (&ghost, fixture_plate (ORIGIN), "untrimmed");
  g_assert_cmpfloat (redness (&ghost, 2, 0), <, -0.05);
  g_assert_cmpfloat (redness (&ghost, -2, 0), ==, redness (&trims, -2, 0));
}

/* A plane seen from behind is one colour, wherever rounding falls. */
static void
test_even_shade (void)
{
  g_auto (Shot) shot = { 0 };

  shoot_top (&shot, fixture_plate (ORIGIN), "");
  shot.camera.perspective = TRUE;
  shot.camera.elevation = -1;
  capture (&shot);
  for (int i = 0; i < 60; i++)
    g_assert_cmpfloat_with_epsilon (redness (&shot, -2, i / 20.0 - 1.5), redness (&shot, -2, 0),
                                    0.02);
}

static void
assert_same_when_far (const char *overlay)
{
  g_auto (Shot) here = { 0 }, there = { 0 };

  shoot (&here, fixture_medley (ORIGIN), overlay, "iso", ORIGIN);
  shoot (&there, fixture_medley (FAR), overlay, "iso", FAR);
  g_test_message ("with the overlay \"%s\"", overlay);
  g_assert_cmpuint (count_differences (&here, &there), <=, STRAY_PIXELS);
}

static void
test_far_from_origin (void)
{
  assert_same_when_far ("");
  for (guint i = 0; view_overlays[i]; i++)
    assert_same_when_far (view_overlays[i]->name);
}

static ViewPick
pick_at (const Shot *self, double x, double y)
{
  return view_pick (self->picture->scene, self->states->data, &self->camera, SIDE / 2.0 + UNIT * x,
                    SIDE / 2.0 - UNIT * y);
}

static void
test_far_picking (void)
{
  const struct {
    guint item;
    CsxVec3 point;
  } places[] = { { 0, { 0, 3.6, 3.8 } }, { 1, { -1.25, 0.5, 0 } }, { 2, { -5, 0, 0.5 } } };
  g_auto (Shot) shot = { 0 };

  shoot (&shot, fixture_medley (FAR), "", "top", FAR);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++) {
    const ViewPick pick = pick_at (&shot, places[i].point.x, places[i].point.y);
    g_assert_cmpuint (pick.item, ==, places[i].item);
    g_assert_cmpfloat (csx_vec3_distance (csx_vec3_sub (pick.point, FAR), places[i].point), <,
                       1.0 / UNIT);
  }
  g_assert_cmpuint (pick_at (&shot, 1.5, 0).item, ==, VIEW_NO_ITEM);
}

/* The legend alone would make the images differ, so it is the vertices that are compared. */
static void
test_every_overlay (void)
{
  g_auto (Shot) plain = { 0 };

  shoot_top (&plain, fixture_medley (ORIGIN), "");
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    g_auto (Shot) shot = { 0 };
    shoot_top (&shot, fixture_medley (ORIGIN), (*overlay)->name);
    gssize added = 0;
    for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++)
      added += (gssize) shot.picture->drawing->batches[kind].vertices->len +
               shot.markers->batches[kind].vertices->len -
               plain.picture->drawing->batches[kind].vertices->len;
    g_assert_cmpuint (count_differences (&plain, &shot), >, 0);
    if ((*overlay)->draw && *overlay != &view_network)
      g_assert_cmpint (added, >, 0);
    if (*overlay == &view_curve_curvature) /* 5 / (5² + (1 / 2π)²) */
      g_assert_cmpfloat_with_epsilon (shot.picture->scales[VIEW_ON_CURVES].limit, 0.2, 1e-9);
  }
}

static void
test_cost (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxGroup *group = csx_group_new ();
  g_auto (Shot) one = { 0 }, many = { 0 };

  for (int i = 0; i < 50; i++) {
    CsxTransform lift;
    csx_transform_init_translation (&lift, &(CsxVec3){ 0, 0, -i });
    g_autoptr (CsxInstance) copy = csx_instance_new (CSX_NODE (plate), &lift);
    csx_group_add (group, CSX_NODE (copy));
  }
  shoot_top (&one, fixture_plate (ORIGIN), "trims");
  shoot_top (&many, group, "trims");
  view_camera_orbit (&many.camera, many.camera.target, 30, -20);
  many.states->data[3] = 0;
  const ViewFrameCost orbit = view_offscreen_draw (offscreen, &many.frame),
                      first = view_offscreen_draw (offscreen, &one.frame);
  g_assert_cmpuint (orbit.geometry_bytes, ==, 0);
  g_assert_cmpuint (first.geometry_bytes, >, 0);
  g_assert_cmpuint (orbit.draw_calls, ==, first.draw_calls);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_test_init (&argc, &argv, NULL);
  offscreen = view_offscreen_new (SIDE, SIDE, &error);
  g_assert_no_error (error);
  g_test_add_func ("/pixels/curvature-map", test_curvature_map);
  g_test_add_func ("/pixels/legend", test_legend);
  g_test_add_func ("/pixels/comb", test_comb);
  g_test_add_func ("/pixels/zebra", test_zebra);
  g_test_add_func ("/pixels/mirrored", test_mirrored);
  g_test_add_func ("/pixels/hole", test_hole);
  g_test_add_func ("/pixels/even-shade", test_even_shade);
  g_test_add_func ("/pixels/far-from-origin", test_far_from_origin);
  g_test_add_func ("/pixels/far-picking", test_far_picking);
  g_test_add_func ("/pixels/every-overlay", test_every_overlay);
  g_test_add_func ("/pixels/cost", test_cost);
  const int status = g_test_run ();
  view_offscreen_free (offscreen);
  return status;
}
