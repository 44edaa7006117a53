#pragma once

#include "request.h"

/* Runs the application until its window is closed. */
gboolean view_run (const ViewRequest *request, GError **error);
