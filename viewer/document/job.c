#include "document/job.h"

static void
note_progress (const char *stage, double fraction, gpointer data)
{
  ViewJob *self = data;
  g_atomic_pointer_set (&self->stage, g_intern_string (stage));
  g_atomic_int_set (&self->permille, (int) (1000 * fraction));
}

ViewJob *
view_job_new (ViewJobKind kind)
{
  static const char *const stages[] = {
    [VIEW_JOB_LOAD] = "reading", [VIEW_JOB_DRAW] = "drawing",     [VIEW_JOB_PREVIEW] = "drawing",
    [VIEW_JOB_SAVE] = "saving",  [VIEW_JOB_EXPORT] = "exporting", [VIEW_JOB_BLEND] = "blending",
  };
  ViewJob *self = g_new (ViewJob, 1);

  *self = (ViewJob){ .kind = kind,
                     .cancellable = g_cancellable_new (),
                     .options = csx_options_new (),
                     .stage = stages[kind],
                     .report = csx_report_new () };
  csx_options_set_progress (self->options, note_progress, self, NULL);
  return self;
}

void
view_job_free (ViewJob *self)
{
  g_object_unref (self->cancellable);
  g_object_unref (self->options);
  g_free (self->path);
  g_clear_object (&self->model);
  g_clear_pointer (&self->scene, view_scene_unref);
  g_clear_pointer (&self->states, g_byte_array_unref);
  g_clear_pointer (&self->base, view_picture_unref);
  g_clear_object (&self->edges[0]);
  g_clear_object (&self->edges[1]);
  g_object_unref (self->report);
  g_clear_pointer (&self->picture, view_picture_unref);
  g_clear_object (&self->blend);
  g_clear_error (&self->error);
  g_free (self);
}

static gboolean
make_scene (ViewJob *self, double longest_edge)
{
  g_clear_pointer (&self->scene, view_scene_unref);
  self->scene =
      view_scene_new (self->model, longest_edge, self->options, self->cancellable, &self->error);
  return self->scene != NULL;
}

static void
draw (ViewJob *self)
{
  if (!self->scene && !make_scene (self, 0))
    return;
  const double longest_edge = view_settings_get_longest_edge (&self->settings, self->scene);
  if ((self->scene_stale || longest_edge != self->scene->longest_edge) &&
      !make_scene (self, longest_edge))
    return;

  /* Edits add and remove items only at the end. */
  GByteArray *states = view_scene_new_states (self->scene);
  for (guint i = 0; self->states && i < MIN (states->len, self->states->len); i++)
    states->data[i] = self->states->data[i];
  g_clear_pointer (&self->states, g_byte_array_unref);
  self->states = states;
  self->picture = view_picture_new (self->scene, states->data, &self->settings, self->base,
                                    note_progress, self, self->cancellable);
  g_cancellable_set_error_if_cancelled (self->cancellable, &self->error);
}

static void
blend (ViewJob *self)
{
  g_autoptr (CsxBlendOptions) options = csx_blend_options_new ();
  csx_blend_options_set_continuity (options, self->continuity);
  self->blend =
      csx_blend_new (self->edges[0], self->edges[1], options, self->cancellable, &self->error);
}

void
view_job_run (ViewJob *self)
{
  switch (self->kind) {
  case VIEW_JOB_LOAD:
    self->model = csx_model_load (self->path, NULL, self->options, self->report, self->cancellable,
                                  &self->error);
    if (self->model)
      draw (self);
    break;
  case VIEW_JOB_DRAW:
  case VIEW_JOB_PREVIEW:
    draw (self);
    break;
  case VIEW_JOB_SAVE:
  case VIEW_JOB_EXPORT:
    csx_model_save (self->model, self->path, self->format, self->options, self->report,
                    self->cancellable, &self->error);
    break;
  case VIEW_JOB_BLEND:
    blend (self);
    break;
  }
}
