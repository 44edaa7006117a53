/* The viewer's real window on about a million triangles: as one STL mesh, as hundreds of exact
 * faces, and as 10,000 instances. It needs a display. */

#include "window/window.h"

#include <glib/gstdio.h>
#include <time.h>

#define FRAMES 5
#define PROBES 20 /* places each way at which the pointer is tried */

/* The window is blocked for as long as one turn of its main loop takes. That and pointing are timed
 * on the UI thread's own clock, which leaves out what else the machine does meanwhile. */
typedef struct {
  ViewWindow *window;

  double paint_start, painting; /* within this turn */
  double longest_turn;          /* without its painting */
  guint n_frames;
} Watch;

static double
read_clock (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return 1e3 * (double) now.tv_sec + 1e-6 * (double) now.tv_nsec;
}

static double
get_milliseconds (void)
{
  return read_clock (CLOCK_THREAD_CPUTIME_ID);
}

static double
get_wall_milliseconds (void)
{
  return read_clock (CLOCK_MONOTONIC);
}

/* Laying out counts as blocking, so painting begins only after it. */
static void
on_layout (Watch *self)
{
  self->paint_start = get_milliseconds ();
}

static void
on_paint (Watch *self)
{
  self->painting += get_milliseconds () - self->paint_start;
  self->paint_start = get_milliseconds ();
  self->n_frames++;
}

static void
end_turn (Watch *self, double start)
{
  self->longest_turn = fmax (self->longest_turn, get_milliseconds () - start - self->painting);
  self->painting = 0;
}

static gboolean
take_turn (Watch *self)
{
  const double start = get_milliseconds ();
  const gboolean has_worked = g_main_context_iteration (NULL, FALSE);

  end_turn (self, start);
  if (!has_worked)
    g_usleep (1000);
  return has_worked;
}

static void
settle (Watch *self)
{
  for (guint n_idle = 0; n_idle < 50;) {
    const gboolean is_busy = take_turn (self) || self->window->document->job ||
                             !view_viewport_is_at_rest (self->window->viewport);
    n_idle = is_busy ? 0 : n_idle + 1;
  }
}

static void
act (Watch *self, const char *action)
{
  const double start = get_milliseconds ();

  gtk_widget_activate_action (GTK_WIDGET (self->window), action, NULL);
  end_turn (self, start);
  settle (self);
}

/* Returns the longest time, and picks the last thing that is found. */
static double
point_around (Watch *self)
{
  const ViewCamera *camera = view_viewport_get_camera (self->window->viewport);
  const ViewSight sight = view_document_get_sight (self->window->document, camera);
  ViewPick found = VIEW_NO_PICK;
  double longest = 0;

  for (int row = 0; row < PROBES; row++)
    for (int column = 0; column < PROBES; column++) {
      const double start = get_milliseconds ();
      const ViewPick pick = view_pick_at (
          &sight, csx_vec2 (camera->width * column / PROBES, camera->height * row / PROBES));

      longest = fmax (longest, get_milliseconds () - start);
      found = pick.kind == VIEW_PICK_NONE ? found : pick;
    }

  const double start = get_milliseconds ();
  view_document_pick (self->window->document, &found, FALSE);
  end_turn (self, start);
  settle (self);
  return longest;
}

static double
orbit (Watch *self)
{
  ViewCamera camera = *view_viewport_get_camera (self->window->viewport);
  const double start = get_wall_milliseconds ();

  for (int i = 0; i < FRAMES; i++) {
    view_camera_orbit (&camera, camera.target, 5, 0);
    view_viewport_set_camera (self->window->viewport, &camera);
    for (self->n_frames = 0; self->n_frames == 0;)
      take_turn (self);
  }

  const double frame = (get_wall_milliseconds () - start) / FRAMES;
  settle (self);
  return frame;
}

static void
time_file (GtkApplication *application, const char *title, const char *path)
{
  static const char *const session[] = { "win.select-part", "win.transparent", "win.isolate",
                                         "win.show-all",    "win.cancel",      "win.section" };
  const ViewRequest request = { .settings = VIEW_DEFAULT_SETTINGS,
                                .width = VIEW_USUAL_WIDTH,
                                .height = VIEW_USUAL_HEIGHT };
  Watch watch = { .window = view_window_new (application, &request) };
  ViewDocument *document = watch.window->document;

  gtk_window_present (GTK_WINDOW (watch.window));

  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (watch.window));
  g_signal_connect_swapped (clock, "layout", G_CALLBACK (on_layout), &watch);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_paint), &watch);
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_layout), &watch);
  settle (&watch);
  watch.longest_turn = 0;

  const double start = get_wall_milliseconds ();
  view_document_open (document, path);
  while (!document->picture)
    take_turn (&watch);

  const double tree = get_wall_milliseconds () - start;
  while (document->is_bare)
    take_turn (&watch);

  const double meshed = get_wall_milliseconds () - start;
  settle (&watch);

  const double frame = orbit (&watch), pointing = point_around (&watch);
  for (gsize i = 0; i < G_N_ELEMENTS (session); i++)
    act (&watch, session[i]);
  g_print ("%-12s %6u %10zu %8.0f %8.0f %8.0f %8.0f %8.2f\n", title,
           document->picture->scene->n_parts, document->picture->scene->n_triangles, tree, meshed,
           frame, watch.longest_turn, pointing);
  g_signal_handlers_disconnect_by_data (clock, &watch);
  gtk_window_destroy (GTK_WINDOW (watch.window));
}

/* Takes @surface. */
static CsxNode *
new_face (CsxParamSurface *surface)
{
  CsxFace *face = csx_face_new (surface, NULL);

  g_object_unref (surface);
  return CSX_NODE (face);
}

static CsxNode *
new_torus (const CsxTransform *place, CsxNode *part)
{
  return new_face (csx_torus_new (place, 3, 1, NULL, NULL));
}

static CsxNode *
new_instance (const CsxTransform *place, CsxNode *part)
{
  return CSX_NODE (csx_instance_new (part, place));
}

/* A cylinder between two discs. */
static CsxNode *
new_pin (void)
{
  g_autoptr (CsxParamCurve) rim = csx_circle_new (NULL, 3, NULL, NULL);
  g_autoptr (CsxNode) side = new_face (csx_extrusion_new (rim, &(CsxVec3){ 0, 0, 6 }, NULL));
  CsxGroup *pin = csx_group_new ();

  csx_group_add (pin, side);
  for (int z = 0; z <= 6; z += 6) {
    CsxTransform frame;
    csx_transform_init_translation (&frame, &(CsxVec3){ 0, 0, z });

    g_autoptr (CsxNode) end =
        new_face (csx_plane_new (&frame, &(CsxRect){ { -4, 4 }, { -4, 4 } }, NULL));
    csx_face_add_loop (CSX_FACE (end), CSX_LOOP_OUTER);
    csx_face_add_trim (CSX_FACE (end), rim, NULL);
    csx_group_add (pin, end);
  }
  return CSX_NODE (pin);
}

typedef struct {
  const char *title, *name;
  CsxNode *(*make) (const CsxTransform *place, CsxNode *part);
  int in_a_row;
  double tolerance;
} Case;

static void
time_case (GtkApplication *application, const Case *self)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL),
                  *path = g_build_filename (folder, self->name, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxNode) pin = new_pin ();
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (self->tolerance);
  g_autoptr (GError) error = NULL;

  for (int row = 0; row < self->in_a_row; row++)
    for (int column = 0; column < self->in_a_row; column++) {
      CsxTransform place;
      csx_transform_init_translation (&place, &(CsxVec3){ 9 * column, 9 * row, 0 });

      g_autoptr (CsxNode) node = self->make (&place, pin);
      csx_group_add (csx_model_get_root (model), node);
    }
  csx_options_set_accuracy (options, accuracy);
  csx_model_save (model, path, NULL, options, NULL, NULL, &error);
  g_assert_no_error (error);
  time_file (application, self->title, path);
  g_unlink (path);
  g_rmdir (folder);
}

int
main (void)
{
  static const Case cases[] = {
    { "one face", "one.csx", new_torus, 1, 0 },
    { "STL mesh", "torus.stl", new_torus, 1, 4e-5 },
    { "exact faces", "tori.csx", new_torus, 18, 0 },
    { "instances", "pins.step", new_instance, 100, 0 },
  };

  gtk_init ();
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", FALSE, NULL);

  g_autoptr (AdwApplication) application = adw_application_new (VIEW_ID, G_APPLICATION_NON_UNIQUE);
  g_application_register (G_APPLICATION (application), NULL, NULL);
  g_print ("%-12s %6s %10s %8s %8s %8s %8s %8s   (ms)\n", "model", "parts", "triangles", "tree",
           "meshed", "frame", "blocked", "pointer");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    time_case (GTK_APPLICATION (application), &cases[i]);
  return 0;
}
