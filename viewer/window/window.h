#pragma once

#include "request.h"
#include "window/viewport.h"

#define VIEW_TYPE_WINDOW (view_window_get_type ())
G_DECLARE_FINAL_TYPE (ViewWindow, view_window, VIEW, WINDOW, GtkApplicationWindow)

struct _ViewWindow {
  GtkApplicationWindow parent_instance;

  ViewDocument *document;
  ViewViewport *viewport;
  ViewRequest request; /* its face or curve is selected once the first file is open */

  GtkLabel *title, *subtitle, *message;
  GtkStack *pages, *tabs;
  GtkPaned *centre;
  GtkWidget *sidebar, *inspector, *banner, *busy;
  GtkProgressBar *progress;
  GMenu *recent;
  guint progress_timer, banner_timer;

  /* What to do once unsaved changes are dealt with: open this file, or else close. */
  char *next_path;
  gboolean asked_to_save, saving_first, may_close;
};

/* Opens the request's file, if it names one. */
ViewWindow *view_window_new (GtkApplication *application, const ViewRequest *request);

/* actions.c */
void view_window_add_actions (ViewWindow *self);
void view_window_update_actions (ViewWindow *self);

/* notices.c */
void view_window_show_message (ViewWindow *self, const char *text, gboolean is_error);
void view_window_hide_message (ViewWindow *self);
void view_window_update_progress (ViewWindow *self);

/* recent.c */
void view_window_add_recent (ViewWindow *self);
void view_window_update_recent (ViewWindow *self);

/* saving.c */
/* Opens @path, or closes if it is NULL, after a question about unsaved changes. */
void view_window_leave (ViewWindow *self, const char *path);
/* Goes on leaving, if that was waiting for a save which has now ended. */
void view_window_resume_leaving (ViewWindow *self);
void view_window_save (ViewWindow *self, gboolean choose_name);
