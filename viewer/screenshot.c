#include "screenshot.h"

#include "base/text.h"
#include "render/legend.h"
#include "render/offscreen.h"
#include "scene/framing.h"

/* The losses of the first file are listed apart, each by its name. */
static void
on_message (ViewDocument *document, const char *text, gboolean is_error, GError **failure)
{
  const ViewJob *job = document->job;

  if (!is_error || !job || *failure)
    return;
  if (job->error)
    g_set_error_literal (failure, job->error->domain, job->error->code, text);
  else if (!job->class->chore)
    view_print_error (text);
}

/* The digest comes last, and is not shown. */
static gboolean
finish_work (ViewDocument *document, GError **error)
{
  GError *failure = NULL;
  const gulong handler = g_signal_connect (document, "message", G_CALLBACK (on_message), &failure);

  while (!failure && document->job &&
         (document->job->class->chore != VIEW_CHORE_DIGEST ||
          g_cancellable_is_cancelled (document->job->cancellable)))
    g_main_context_iteration (NULL, TRUE);
  g_signal_handler_disconnect (document, handler);
  if (failure)
    g_propagate_error (error, failure);
  return !failure;
}

static void
warn_of_losses (CsxReport *report)
{
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == CSX_NOTE_LOST)
      view_print_error (csx_report_get_message (report, i));
}

static void
frame_model (const ViewDocument *document, ViewCamera *camera)
{
  const ViewSight sight = view_document_get_sight (document, camera);

  view_camera_fit (camera, &sight, view_settings_get_scope (&document->settings),
                   view_legend_get_inset (&document->settings));

  g_autoptr (ViewDrawing) markers = view_document_draw_markers (document, camera, NULL);
  view_camera_include (camera, document->picture->drawing);
  view_camera_include (camera, markers);
}

static gboolean
shoot (const ViewRequest *request, ViewDocument *document, const char *output, GError **error)
{
  ViewCamera camera;

  view_request_open (request, document);
  if (!finish_work (document, error) || !view_request_select (request, document, error) ||
      !finish_work (document, error))
    return FALSE;
  warn_of_losses (document->report);
  warn_of_losses (document->picture->scene->report);
  view_request_init_camera (request, &camera);
  frame_model (document, &camera);
  view_document_look (document, &camera);
  if (!finish_work (document, error))
    return FALSE;
  view_document_close (document);

  g_autoptr (ViewOffscreen) offscreen = view_offscreen_new (error);
  g_autoptr (ViewDrawing) markers = view_document_draw_markers (document, &camera, NULL);
  ViewFrame frame = view_document_get_frame (document, &camera, markers);
  frame.dark = request->dark;
  return offscreen &&
         view_renderer_save (view_offscreen_get_renderer (offscreen), &frame, output, error);
}

gboolean
view_save_screenshot (const ViewRequest *request, const char *output, GError **error)
{
  g_autoptr (ViewDocument) document = view_document_new (&request->settings);
  const gboolean is_saved = shoot (request, document, output, error);

  view_document_close (document);
  while (document->job)
    g_main_context_iteration (NULL, TRUE);
  return is_saved;
}
