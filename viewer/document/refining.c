/* Keeps what the camera shows smooth. */

#include "document/document-private.h"

typedef struct {
  ViewJob job;
  ViewCamera camera;
  ViewDetail *earlier, *result;
} DetailJob;

static void
begin (ViewJob *job, ViewDocument *document)
{
  DetailJob *self = (DetailJob *) job;

  self->camera = document->camera;
  self->earlier = document->detail ? view_detail_ref (document->detail) : NULL;
}

/* If it fails, the view just stays as it is. */
static void
run (ViewJob *job)
{
  DetailJob *self = (DetailJob *) job;
  ViewSettings settings = job->picture->settings;
  ViewSubject subject = view_job_get_subject (job);

  settings.layout = job->settings.layout;
  subject.settings = &settings;
  g_autofree guint8 *items =
      self->camera.height > 0 ? view_list_coarse_items (&subject, &self->camera) : NULL;
  if (!items)
    return;

  const double tolerance = view_camera_get_tolerance (&self->camera);
  if (!self->earlier || !view_detail_serves (self->earlier, subject.scene, items, tolerance))
    self->result = view_detail_new (job->picture, &subject, items, tolerance, NULL);
  if (!self->result && self->earlier)
    self->result = view_detail_ref (self->earlier);
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  DetailJob *self = (DetailJob *) job;

  if (self->result == document->detail)
    return 0;
  g_clear_pointer (&document->detail, view_detail_unref);
  document->detail = g_steal_pointer (&self->result);
  document->due |= document->cut ? VIEW_CHORE_CUT : 0;
  return VIEW_CHANGED_DETAIL;
}

static void
clear (ViewJob *job)
{
  g_clear_pointer (&((DetailJob *) job)->earlier, view_detail_unref);
  g_clear_pointer (&((DetailJob *) job)->result, view_detail_unref);
}

const ViewJobClass view_detail_job = {
  sizeof (DetailJob), NULL, VIEW_CHORE_DETAIL, FALSE, begin, run, take, clear
};
