/* What the window tells of itself: errors in a banner above the view, news in a toast at its foot,
 * and the progress of work in the title. None of them covers the legend. */
#include "window/window.h"

#define PROGRESS_MS 150

void
view_window_hide_message (ViewWindow *self)
{
  gtk_widget_hide (self->banner);
  if (self->toast)
    adw_toast_dismiss (self->toast);
}

static void
forget_toast (ViewWindow *self)
{
  g_clear_object (&self->toast);
}

/* An error stays until it is dealt with. */
void
view_window_show_message (ViewWindow *self, const char *text, gboolean is_error)
{
  view_window_hide_message (self);
  if (is_error) {
    gtk_label_set_text (self->message, text);
    gtk_widget_show (self->banner);
  } else if (*text) {
    GtkWidget *label = view_label_new (text, NULL);

    g_object_set (label, "name", "news", "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", text,
                  NULL);
    self->toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, NULL);
    g_signal_connect_object (self->toast, "dismissed", G_CALLBACK (forget_toast), self,
                             G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast (self->toasts, g_object_ref (self->toast));
  }
}

/* Work that ends before the first tick shows nothing at all. */
static gboolean
show_progress (gpointer data)
{
  ViewWindow *self = data;
  ViewJob *job = self->document->job;
  g_autofree char *text = g_strconcat (g_atomic_pointer_get (&job->stage), "…", NULL);
  const int permille = g_atomic_int_get (&job->permille);

  text[0] = g_ascii_toupper (text[0]);
  adw_window_title_set_subtitle (self->title, text);
  if (permille > 0)
    gtk_progress_bar_set_fraction (self->progress, permille / 1000.0);
  else
    gtk_progress_bar_pulse (self->progress);
  gtk_widget_show (self->stop);
  return G_SOURCE_CONTINUE;
}

void
view_window_update_progress (ViewWindow *self)
{
  if (!self->document->job || !self->document->job->class->stage) {
    g_clear_handle_id (&self->progress_timer, g_source_remove);
    gtk_widget_hide (self->stop);
    /* Even when it is hidden, a bar that pulses keeps the frame clock running. */
    gtk_progress_bar_set_fraction (self->progress, 0);
  } else if (!self->progress_timer)
    self->progress_timer = g_timeout_add (PROGRESS_MS, show_progress, self);
}
