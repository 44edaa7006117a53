/* An engineer's jobs, done with the pointer and the keys in the real window. */
#include "driver.h"
#include "fixtures.h"
#include "render/cube.h"

#include <string.h>

#define ON_TOP csx_vec3 (8, 3, 10)
#define ON_FRONT csx_vec3 (8, -10, 5)
#define IN_HOLE csx_vec3 (-8 - 3 * G_SQRT2, 3 * G_SQRT2, 7) /* the side that the iso view shows */

static ViewWindow *
open_model (const char *name, gpointer node)
{
  g_autofree char *path = fixture_save (name, node);

  return driver_open_request ((ViewRequest){ .path = path, .settings = VIEW_DEFAULT_SETTINGS });
}

static ViewWindow *
open_block (void)
{
  return open_model ("block.step", fixture_block (12));
}

static ViewWindow *
open_assembly (void)
{
  return open_model ("assembly.step", fixture_assembly ());
}

static void
assert_fact (ViewWindow *window, const char *label, const char *value)
{
  g_assert_cmpstr (driver_read_fact (window, label), ==, value);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_hole (void)
{
  ViewWindow *window = open_block ();
  g_autofree char *copied = NULL;

  driver_point_at (window, IN_HOLE);
  WAIT_UNTIL (view_viewport_get_hover (window->viewport)->kind == VIEW_PICK_ITEM);
  driver_click_at (window, IN_HOLE, NULL);
  assert_fact (window, "reading", "Cylinder Ø12");
  assert_fact (window, "Area", "376.991 mm²");

  driver_press (window, "ctrl+c");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (window)), NULL, on_pasted,
                                 &copied);
  WAIT_UNTIL (copied);
  g_assert_nonnull (strstr (copied, "Diameter\t12 mm\n"));

  driver_activate (window, "win.unit::in");
  assert_fact (window, "Diameter", "0.472441 in");
  driver_activate (window, "win.unit::own");

  driver_click_at (window, csx_vec3 (-2, 0, 10), NULL);
  assert_fact (window, "reading", "Circle Ø12");
  assert_fact (window, "Length", "37.6991 mm");
  driver_press (window, "shift+f");
  g_assert_cmpfloat_with_epsilon (view_viewport_get_camera (window->viewport)->target.x, -2, 0.1);
  driver_close (window);
}

static void
test_between (void)
{
  ViewWindow *window = open_block ();

  driver_click_at (window, IN_HOLE, NULL);
  driver_click_at (window, csx_vec3 (20, 0, 5), "ctrl");
  assert_fact (window, "Distance", "22 mm");
  assert_fact (window, "ΔX", "22 mm");
  assert_fact (window, "Centre distance", "28 mm");

  driver_click_at (window, ON_TOP, NULL);
  driver_click_at (window, ON_FRONT, "ctrl");
  assert_fact (window, "Distance", "0 mm");
  assert_fact (window, "Angle", "90°");

  driver_click_at (window, csx_vec3 (-20, -10, 0), NULL);
  assert_fact (window, "Position", "-20, -10, 0 mm");
  driver_click_at (window, csx_vec3 (20, 10, 10), "ctrl");
  assert_fact (window, "Distance", "45.8258 mm");
  assert_fact (window, "ΔY", "20 mm");
  driver_close (window);
}

/* The hole takes 360π from the volume, at x = -8. */
static void
test_part (void)
{
  ViewWindow *window = open_assembly ();

  g_assert_cmpstr (gtk_stack_get_visible_child_name (window->tabs), ==, "model");
  driver_point_at (window, ON_TOP);
  driver_xdotool ("click --repeat 2 --delay 1 1");
  driver_settle (window);
  assert_fact (window, "reading", "block");
  assert_fact (window, "Size", "40 × 20 × 10 mm");
  assert_fact (window, "Volume", "6869.03 mm³");
  assert_fact (window, "Centre", "1.3172, 0, 5 mm");
  driver_close (window);
}

/* Through the hole, y = 0 leaves 28 × 10 of the block, and 8 × 24 of each pin. */
static void
test_section (void)
{
  ViewWindow *window = open_assembly ();
  const ViewLayout *layout = &window->document->settings.layout;
  const CsxVec3 on_frame = { 5, 0, 24 + 0.04 * window->document->picture->scene->size };

  driver_click_widget (window, driver_find (window, "win.section"));
  assert_fact (window, "Cut area", "664 mm²");
  assert_fact (window, "Loops", "4");

  driver_click_at (window, csx_vec3 (8, 0, 10), NULL);
  assert_fact (window, "reading", "Line");
  assert_fact (window, "Length", "22 mm");
  driver_click_at (window, csx_vec3 (8, 0, 5), NULL);
  assert_fact (window, "reading", "block");

  driver_drag (window, on_frame, csx_vec3_add (on_frame, csx_vec3 (0, 7, 0)));
  g_assert_cmpfloat_with_epsilon (layout->level, -7, 0.5);
  driver_press (window, "Escape");
  driver_xdotool ("mouseup 1");
  g_assert_cmpfloat_with_epsilon (layout->level, 0, 1e-2);

  driver_press (window, "Escape");
  driver_enter (window, "Section place", "8");
  assert_fact (window, "Cut area", "400 mm²");
  driver_close (window);
}

static void
test_section_at_face (void)
{
  ViewWindow *window = open_block ();

  driver_click_at (window, IN_HOLE, NULL);
  driver_activate (window, "win.section-at-face");
  driver_press (window, "Escape");
  assert_fact (window, "Cut area", "280 mm²");
  driver_press (window, "s");
  driver_click_at (window, ON_TOP, NULL);
  driver_activate (window, "win.section-at-face");
  driver_press (window, "Escape");
  assert_fact (window, "Cut area", "686.903 mm²");
  driver_close (window);
}

static guint
count_items (ViewWindow *window, ViewItemState wanted)
{
  guint count = 0;

  for (guint i = 0; i < window->document->states->len; i++)
    count += view_state_has (window->document->states->data[i], wanted);
  return count;
}

/* The block has 7 faces, and each pin 6. */
static void
test_isolate (void)
{
  ViewWindow *window = open_assembly ();

  driver_point_at (window, ON_TOP);
  driver_press (window, "ctrl+f");
  driver_press (window, "s p a r e Return");
  assert_fact (window, "matches", "1 match");
  assert_fact (window, "reading", "Spare pin");
  driver_press (window, "i");
  g_assert_cmpuint (count_items (window, VIEW_VISIBLE), ==, 6);
  g_assert_cmpuint (count_items (window, VIEW_VISIBLE | VIEW_SELECTED), ==, 6);

  driver_press (window, "a");
  driver_point_at (window, ON_TOP);
  driver_xdotool ("click 3");
  WAIT_UNTIL (gtk_widget_get_mapped (driver_find (window->viewport, "context-menu")));
  driver_press (window, "Escape");
  driver_press (window, "t");
  g_assert_cmpuint (count_items (window, VIEW_VISIBLE | VIEW_TRANSPARENT), ==, 7);
  driver_press (window, "h");
  g_assert_cmpuint (count_items (window, VIEW_VISIBLE), ==, 12);
  driver_close (window);
}

static void
test_one_selection (void)
{
  ViewWindow *window = open_assembly ();
  GtkSelectionModel *rows = gtk_list_view_get_model (GTK_LIST_VIEW (driver_find (window, "tree")));

  driver_click_at (window, ON_TOP, NULL);

  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (rows);
  const guint row = gtk_bitset_get_minimum (selected);
  const guint face = view_document_get_pick (window->document)->item;
  g_assert_cmpuint (gtk_bitset_get_size (selected), ==, 1);
  gtk_selection_model_unselect_all (rows);
  g_assert_cmpuint (window->document->picks->len, ==, 0);
  gtk_selection_model_select_item (rows, row, TRUE);
  g_assert_cmpuint (view_document_get_pick (window->document)->item, ==, face);
  driver_close (window);
}

/* The normals of a 3-4-5 prism's sides differ by 180° less its corners. */
static void
test_worst_edge (void)
{
  static const CsxVec2 corners[] = { { 0, 0 }, { 40, 0 }, { 0, 30 } };
  ViewWindow *window = open_model ("wedge.step", fixture_prism (corners, 3, 10, 0));
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);

  assert_fact (window, "verdict", "1 closed solid");
  driver_click_widget (window, driver_find (window, "continuity"));
  driver_click_widget (window, driver_find (window, "win.next::continuity"));
  assert_fact (window, "Greatest angle", "143.13°");
  g_assert_cmpfloat_with_epsilon (hypot (camera->target.x - 40, camera->target.y), 0, 1e-6);
  driver_press (window, "n");
  assert_fact (window, "Greatest angle", "126.87°");
  driver_close (window);
}

static void
test_cube (void)
{
  ViewWindow *window = open_block ();
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);

  driver_point_in (window, GTK_WIDGET (window->viewport), camera->width - VIEW_CUBE_ROOM / 2.0,
                   VIEW_CUBE_ROOM / 2.0 - 22);
  driver_xdotool ("click 1");
  driver_settle (window);
  g_assert_cmpfloat_with_epsilon (view_camera_get_frame (camera).z.z, 1, 1e-12);

  /* On over the pole. */
  driver_point_at (window, ON_TOP);
  driver_xdotool ("mousedown 1 mousemove_relative 0 60 mouseup 1");
  driver_settle (window);
  g_assert_cmpfloat (view_camera_get_frame (camera).y.z, <, -0.3);
  driver_close (window);
}

/* The rim of the hole, as it is drawn after a zoom, against the circle. */
static void
test_refining (void)
{
  ViewWindow *window = open_block ();
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  guint n_chords = 0;

  driver_point_at (window, IN_HOLE);
  driver_xdotool ("click --repeat 16 --delay 1 4");
  driver_settle (window);

  const ViewDrawing *drawing = window->document->detail->drawing;
  const GArray *ends = drawing->batches[VIEW_BATCH_LINES].vertices;
  const double pixel = view_camera_get_pixel_size (camera, view_camera_get_distance (camera));
  g_assert_cmpfloat (pixel, <, window->document->picture->scene->tolerance / 2);
  for (guint i = 0; i < ends->len; i += 2) {
    const float *a = g_array_index (ends, ViewVertex, i).position,
                *b = g_array_index (ends, ViewVertex, i + 1).position;
    const CsxVec3 middle = csx_vec3_add_scaled (
        drawing->origin, csx_vec3 (a[0] + b[0], a[1] + b[1], a[2] + b[2]), drawing->size / 2);
    const double radius = hypot (middle.x + 8, middle.y);

    if (radius < 7) {
      g_assert_cmpfloat_with_epsilon (radius, 6, pixel / 2);
      n_chords++;
    }
  }
  g_assert_cmpuint (n_chords, >, 0);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/jobs/hole", test_hole);
  g_test_add_func ("/jobs/between", test_between);
  g_test_add_func ("/jobs/part", test_part);
  g_test_add_func ("/jobs/section", test_section);
  g_test_add_func ("/jobs/section-at-face", test_section_at_face);
  g_test_add_func ("/jobs/isolate", test_isolate);
  g_test_add_func ("/jobs/one-selection", test_one_selection);
  g_test_add_func ("/jobs/worst-edge", test_worst_edge);
  g_test_add_func ("/jobs/cube", test_cube);
  g_test_add_func ("/jobs/refining", test_refining);
  return driver_run_tests ();
}
