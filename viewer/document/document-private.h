#pragma once

#include "document/document.h"

void view_document_notify (ViewDocument *self, ViewChange changes);
/* An empty message takes the last one away. */
void view_document_say (ViewDocument *self, gboolean is_error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Takes @job, or NULL, and does whatever is due. */
void view_document_schedule (ViewDocument *self, ViewJob *job);
/* Between jobs: brings the model up to the drag and the history. Returns a preview job, or NULL. */
ViewJob *view_document_apply_edits (ViewDocument *self);
/* Takes an edit that has been applied. */
void view_document_record (ViewDocument *self, ViewEdit *edit);
ViewChange view_document_take_result (ViewDocument *self, ViewJob *job);

/* Makes @path the document's file, as it is on disk now. */
void view_document_watch (ViewDocument *self, const char *path);
/* Returns a job that reads the file again, if it has changed and no edit would be lost. */
ViewJob *view_document_check_file (ViewDocument *self);
