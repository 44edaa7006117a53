#include "document/job.h"

void
view_job_note_progress (const char *stage, double fraction, gpointer job)
{
  ViewJob *self = job;
  g_atomic_pointer_set (&self->stage, g_intern_string (stage));
  g_atomic_int_set (&self->permille, (int) (1000 * fraction));
}

gpointer
view_job_new (const ViewJobClass *class)
{
  ViewJob *self = g_malloc0 (class->size);

  *self = (ViewJob){ class, g_cancellable_new (), csx_options_new (), csx_report_new (),
                     .stage = class->stage };
  csx_options_set_progress (self->options, view_job_note_progress, self, NULL);
  return self;
}

void
view_job_free (ViewJob *self)
{
  if (self->class->clear)
    self->class->clear (self);
  g_object_unref (self->cancellable);
  g_object_unref (self->options);
  g_object_unref (self->report);
  g_clear_error (&self->error);
  g_clear_object (&self->model);
  g_clear_pointer (&self->picture, view_picture_unref);
  g_clear_pointer (&self->states, g_byte_array_unref);
  g_clear_object (&self->other);
  g_free (self);
}

ViewSubject
view_job_get_subject (const ViewJob *self)
{
  return (ViewSubject){ self->picture->scene, self->states->data, &self->settings, self->other,
                        self->cancellable };
}
