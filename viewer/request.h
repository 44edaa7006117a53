/* What the command line asks to see. */

#pragma once

#include "picture/picture.h"

typedef struct {
  const char *path; /* or NULL */
  ViewSettings settings;
  guint face, curve; /* the one to select, from 1; or 0 */
  const char *view;
  gboolean orthographic, dark;
  int width, height;
} ViewRequest;

/* Finds the item that is asked for, or VIEW_NO_ITEM if none is. Fails if the scene lacks it. */
gboolean view_request_find_item (const ViewRequest *self, const ViewScene *scene, guint *item,
                                 GError **error);
void view_request_init_camera (const ViewRequest *self, ViewCamera *camera);
