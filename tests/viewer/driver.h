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
void driver_close (ViewWindow *window);
/* Waits until the work is done and drawn. */
void driver_settle (ViewWindow *window);

GtkWidget *driver_find (gpointer root, const char *name);
/* Waits for a visible window of a type. */
gpointer driver_wait_for_dialog (GType type);

void driver_point_at (ViewWindow *window, CsxVec3 point);
void driver_xdotool (const char *arguments);
void driver_click_widget (ViewWindow *window, GtkWidget *widget);
void driver_activate (ViewWindow *window, const char *action);
/* A value in the inspector. */
const char *driver_read_fact (ViewWindow *window, const char *label);

/* Runs the tests that have been added, under a German locale. Any GTK warning is fatal. */
int driver_run_tests (void);
