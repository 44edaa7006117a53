#include "screenshot.h"

#include "base/text.h"
#include "render/legend.h"
#include "render/offscreen.h"

static cairo_status_t
append_bytes (void *bytes, const unsigned char *data, unsigned length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean
save_png (cairo_surface_t *image, const char *path, GError **error)
{
  g_autoptr (GByteArray) png = g_byte_array_new ();
  g_autoptr (GFile) file = g_file_new_for_path (path);
  const cairo_status_t status = cairo_surface_write_to_png_stream (image, append_bytes, png);

  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, "%s: %s", path,
                 cairo_status_to_string (status));
    return FALSE;
  }
  return g_file_replace_contents (file, (const char *) png->data, png->len, NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, error);
}

static void
warn_of_losses (CsxReport *report)
{
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == CSX_NOTE_LOST)
      view_print_error (csx_report_get_message (report, i));
}

static ViewScene *
load_scene (const ViewRequest *request, GError **error)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = csx_model_load (request->path, NULL, NULL, report, NULL, error);
  g_autoptr (ViewScene) scene = model ? view_scene_new (model, 0, NULL, NULL, error) : NULL;

  if (!scene)
    return NULL;
  warn_of_losses (report);
  warn_of_losses (scene->report);
  const double longest_edge = view_settings_get_longest_edge (&request->settings, scene);
  return longest_edge > 0 ? view_scene_new (model, longest_edge, NULL, NULL, error)
                          : g_steal_pointer (&scene);
}

gboolean
view_save_screenshot (const ViewRequest *request, const char *output, GError **error)
{
  g_autoptr (ViewScene) scene = load_scene (request, error);
  guint chosen;
  if (!scene || !view_request_find_item (request, scene, &chosen, error))
    return FALSE;
  g_autoptr (ViewOffscreen) offscreen = view_offscreen_new (request->width, request->height, error);
  if (!offscreen)
    return FALSE;

  g_autoptr (GByteArray) states = view_scene_new_states (scene);
  if (chosen != VIEW_NO_ITEM)
    states->data[chosen] = VIEW_VISIBLE | VIEW_SELECTED;
  g_autoptr (ViewPicture) picture =
      view_picture_new (scene, states->data, &request->settings, NULL, NULL, NULL, NULL);
  g_autoptr (ViewDrawing) markers =
      view_picture_draw_markers (picture, states->data, &VIEW_NO_PICK, request->settings.share);
  ViewCamera camera;
  view_request_init_camera (request, &camera);
  view_camera_fit (&camera, scene, states->data, view_settings_get_scope (&request->settings),
                   view_legend_get_inset (&request->settings));
  view_camera_include (&camera, picture->drawing);
  view_camera_include (&camera, markers);

  const ViewFrame frame = {
    .picture = picture,
    .layers[VIEW_LAYER_MODEL] = picture->drawing,
    .layers[VIEW_LAYER_MARKERS] = markers,
    .states = states->data,
    .camera = &camera,
    .pixel_ratio = 1,
    .dark = request->dark,
  };
  cairo_surface_t *image = view_offscreen_capture (offscreen, &frame);
  const gboolean saved = save_png (image, output, error);
  cairo_surface_destroy (image);
  return saved;
}
