/* Work that is done off the UI thread. Each kind of job has a struct that begins with a ViewJob,
 * and a class. While it runs, a job touches nothing but its own fields. */

#pragma once

#include "picture/picture.h"

/* What a document keeps up to date by itself, the most urgent first. */
typedef enum {
  VIEW_CHORE_PICTURE = 1 << 0,
  VIEW_CHORE_BLEND = 1 << 1,
  VIEW_CHORE_READING = 1 << 2,
  VIEW_CHORE_CUT = 1 << 3,
  VIEW_CHORE_DETAIL = 1 << 4,
  VIEW_CHORE_DIGEST = 1 << 5,
} ViewChore;

typedef struct _ViewJob ViewJob;
struct _ViewDocument;

typedef struct {
  gsize size;
  const char *stage; /* what the user is told until the library says more; NULL for quiet work */
  ViewChore chore;   /* or 0 for what is asked for */
  gboolean is_final; /* what it has done counts even if it is cancelled */

  /* Only run and clear are called off the UI thread. Begin and clear may be NULL. */
  void (*begin) (ViewJob *job, struct _ViewDocument *document);
  void (*run) (ViewJob *job);
  /* Unless it has failed or is cancelled. Returns the ViewChange. */
  guint (*take) (ViewJob *job, struct _ViewDocument *document);
  void (*clear) (ViewJob *job);
} ViewJobClass;

struct _ViewJob {
  const ViewJobClass *class;
  GCancellable *cancellable;
  CsxOptions *options; /* they tell of progress */
  CsxReport *report;
  GError *error;
  gboolean is_done;
  const char *stage; /* atomic, like the next */
  int permille;

  /* The document as it was when the job began. Without a file, only the settings are set. */
  CsxModel *model;
  ViewPicture *picture;
  GByteArray *states;
  ViewSettings settings;
  CsxLocator *other;
};

gpointer view_job_new (const ViewJobClass *class);
void view_job_free (ViewJob *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewJob, view_job_free)

/* A CsxProgressFunc. */
void view_job_note_progress (const char *stage, double fraction, gpointer job);
ViewSubject view_job_get_subject (const ViewJob *self);
