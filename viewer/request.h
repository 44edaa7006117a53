/* What the command line asks to see. */
#pragma once

#include "document/document.h"

#define VIEW_USUAL_WIDTH 1280
#define VIEW_USUAL_HEIGHT 800

/* What is not asked for is NULL or 0. */
typedef struct {
  const char *path, *other_path;
  ViewSettings settings;
  guint face, curve; /* the one to select, from 1 */
  const char *view, *up;
  gboolean orthographic, dark;
  int width, height;
} ViewRequest;

void view_request_open (const ViewRequest *self, ViewDocument *document);
/* Selects the face or the curve, if one is asked for. Fails if the document lacks it. */
gboolean view_request_select (const ViewRequest *self, ViewDocument *document, GError **error);
void view_request_init_camera (const ViewRequest *self, ViewCamera *camera);
