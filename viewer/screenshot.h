#pragma once

#include "request.h"

/* Renders a model without a display. */
gboolean view_save_screenshot (const ViewRequest *request, const char *output, GError **error);
