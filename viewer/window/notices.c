/* What floats over the window: the banner with a message, and the progress of work. */

#include "window/window.h"

#define PROGRESS_MS 150
#define NOTICE_SECONDS 6

void
view_window_hide_message (ViewWindow *self)
{
  g_clear_handle_id (&self->banner_timer, g_source_remove);
  gtk_widget_hide (self->banner);
}

static gboolean
on_message_expired (gpointer data)
{
  view_window_hide_message (data);
  return G_SOURCE_REMOVE;
}

/* Errors, and the prompts of blending, stay until they are dealt with. */
void
view_window_show_message (ViewWindow *self, const char *text, gboolean is_error)
{
  view_window_hide_message (self);
  gtk_label_set_text (self->message, text);
  if (is_error)
    gtk_widget_add_css_class (self->banner, "failure");
  else
    gtk_widget_remove_css_class (self->banner, "failure");
  gtk_widget_set_visible (self->banner, *text != '\0');
  if (*text && !is_error && !self->document->blend_continuity)
    self->banner_timer = g_timeout_add_seconds (NOTICE_SECONDS, on_message_expired, self);
}

/* Work that ends before the first tick shows no bar at all. */
static gboolean
show_progress (gpointer data)
{
  ViewWindow *self = data;
  ViewJob *job = self->document->job;
  g_autofree char *text = g_strconcat (g_atomic_pointer_get (&job->stage), "…", NULL);
  const int permille = g_atomic_int_get (&job->permille);

  text[0] = g_ascii_toupper (text[0]);
  gtk_progress_bar_set_text (self->progress, text);
  if (permille > 0)
    gtk_progress_bar_set_fraction (self->progress, permille / 1000.0);
  else
    gtk_progress_bar_pulse (self->progress);
  gtk_widget_set_visible (self->busy, job->kind != VIEW_JOB_PREVIEW);
  return G_SOURCE_CONTINUE;
}

void
view_window_update_progress (ViewWindow *self)
{
  if (!self->document->job) {
    g_clear_handle_id (&self->progress_timer, g_source_remove);
    gtk_widget_hide (self->busy);
  } else if (!self->progress_timer)
    self->progress_timer = g_timeout_add (PROGRESS_MS, show_progress, self);
}
