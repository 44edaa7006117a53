#pragma once

#include "document/document.h"

extern const ViewJobClass view_picture_job, view_blend_job, view_reading_job, view_cut_job,
    view_detail_job, view_digest_job;

void view_document_notify (ViewDocument *self, ViewChange changes);

/* schedule.c */
/* Takes a job that is asked for. */
void view_document_queue (ViewDocument *self, gpointer job);
/* Notes chores, which may be none, and does whatever is due. */
void view_document_schedule (ViewDocument *self, ViewChore chores);

/* drawing.c */
/* For jobs. Makes the picture of @model, on @given if there is one and it is meshed as it should
 * be.
 * @states begins as the document's, and becomes that of the picture. */
ViewPicture *view_job_draw (ViewJob *job, CsxModel *model, ViewScene *given, GByteArray *states);
/* Shows a new picture. With @is_same_model the picks stay as they are, and else only those that an
 * edit cannot spoil. */
ViewChange view_document_take_picture (ViewDocument *self, ViewPicture *picture,
                                       gboolean is_same_model);

/* selection.c */
/* Keeps the picks whose kind has its bit in @kinds, and whose item is still there. */
ViewChange view_document_keep_picks (ViewDocument *self, guint kinds);

/* cutting.c */
ViewChange view_document_drop_cut (ViewDocument *self);

/* editing.c */
/* Between jobs: brings the model up to the move and the history. Returns a job that shows the move,
 * or NULL. */
ViewJob *view_document_apply_edits (ViewDocument *self);
/* Shows the control net while points can be moved, and lets go of the chosen one. */
void view_document_update_tool (ViewDocument *self);
/* Takes an edit, to be applied between jobs. */
void view_document_record (ViewDocument *self, ViewEdit *edit);

/* blending.c */
void view_blending_clear (ViewBlending *self);

/* file.c */
/* Says so if some geometry could not be read, and else says @news. */
void view_document_tell_of_losses (ViewDocument *self, const char *news);
/* Makes @path the document's file, as it is on disk now. */
void view_document_watch (ViewDocument *self, const char *path);
/* Returns a job that reads the file again, if it has changed and no edit would be lost. */
ViewJob *view_document_check_file (ViewDocument *self);
