#pragma once

#include "request.h"
#include "viewport/viewport.h"

#define VIEW_TYPE_WINDOW (view_window_get_type ())
G_DECLARE_FINAL_TYPE (ViewWindow, view_window, VIEW, WINDOW, AdwApplicationWindow)

struct _ViewWindow {
  AdwApplicationWindow parent_instance;

  ViewDocument *document;
  ViewViewport *viewport;
  ViewRequest request; /* its face or curve is selected once the first file is drawn */

  AdwWindowTitle *title;
  GtkStack *pages, *tabs;
  AdwFlap *sidebar, *inspector;
  GtkBox *centre;
  GMenu *mice;

  GtkWidget *banner, *stop;
  GtkLabel *message;
  GtkProgressBar *progress;
  AdwToastOverlay *toasts;
  AdwToast *toast; /* or NULL */
  guint progress_timer;

  GMenu *recent_menu;
  GtkListBox *recent_list;

  /* What to do once unsaved changes are dealt with: open this file, or else close. */
  char *next_path;
  gboolean asked_to_save, saving_first, may_close;
};

/* Opens the request's file, if it names one. */
ViewWindow *view_window_new (GtkApplication *application, const ViewRequest *request);

/* actions.c */
void view_window_add_actions (ViewWindow *self);
void view_window_update_actions (ViewWindow *self);

/* keys.c */
void view_window_add_keys (ViewWindow *self);
void view_window_show_keys (ViewWindow *self);

/* notices.c */
void view_window_show_message (ViewWindow *self, const char *text, gboolean is_error);
void view_window_hide_message (ViewWindow *self);
void view_window_update_progress (ViewWindow *self);

/* preferences.c */
/* Adds their actions, and sets them as stored and then as the request has them. */
void view_window_add_preferences (ViewWindow *self);
void view_window_store_size (ViewWindow *self);

/* recent.c */
void view_window_add_recent (ViewWindow *self);
void view_window_update_recent (ViewWindow *self);

/* saving.c */
/* Opens @path, or closes if it is NULL, after a question about unsaved changes. */
void view_window_leave (ViewWindow *self, const char *path);
/* Goes on leaving, if that was waiting for a save which has now ended. */
void view_window_resume_leaving (ViewWindow *self);
void view_window_save (ViewWindow *self, gboolean choose_name);
