/* Works the real window, with the X server's own pointer. */

#pragma once

#include "window/window.h"

/* A test that waits for ever is stopped by the test runner. */
#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  driver_pump ()

void driver_pump (void);

/* Shows @path from the top, without perspective. */
ViewWindow *driver_open (const char *path);
ViewWindow *driver_open_request (ViewRequest request);
void driver_close (ViewWindow *window);
/* Waits until the work is done and drawn. */
void driver_settle (ViewWindow *window);

GtkWidget *driver_find (gpointer root, const char *name);
/* Waits for a visible window of a type. */
gpointer driver_wait_for_dialog (GType type);

/* Gives the question that is shown this response. */
void driver_answer (const char *response);

void driver_xdotool (const char *arguments);
void driver_point_in (ViewWindow *window, GtkWidget *widget, double x, double y);
void driver_point_at (ViewWindow *window, CsxVec3 point);

/* These settle. */
/* @key is held meanwhile, unless it is NULL. */
void driver_click_at (ViewWindow *window, CsxVec3 point, const char *key);
void driver_click_widget (ViewWindow *window, GtkWidget *widget);
/* Leaves the button down. */
void driver_drag (ViewWindow *window, CsxVec3 from, CsxVec3 to);
void driver_release (ViewWindow *window);
/* Takes names such as "ctrl+f Return". */
void driver_press (ViewWindow *window, const char *keys);
void driver_enter (ViewWindow *window, const char *entry, const char *text);
/* Takes a detailed name. */
void driver_activate (ViewWindow *window, const char *action);

/* The text of the label with this name, as each value in the inspector is. */
const char *driver_read_fact (ViewWindow *window, const char *label);

/* Runs the tests that have been added, under a German locale. Any GTK warning is fatal. */
int driver_run_tests (void);
