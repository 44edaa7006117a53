#pragma once

#include "window/document.h"

void view_document_notify (ViewDocument *self, ViewChange changes);
void view_document_say (ViewDocument *self, gboolean is_error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Takes @job, or NULL, and does whatever is due. */
void view_document_schedule (ViewDocument *self, ViewJob *job);
/* Between jobs: brings the model up to the drag and the history. Returns a preview job, or NULL. */
ViewJob *view_document_apply_edits (ViewDocument *self);
void view_document_finish_blend (ViewDocument *self, CsxBlend *blend);
