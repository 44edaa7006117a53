/* Work that is done off the UI thread. A job touches nothing but its own fields. */

#pragma once

#include "picture/picture.h"

typedef enum {
  VIEW_JOB_LOAD,
  VIEW_JOB_DRAW,
  VIEW_JOB_PREVIEW, /* draws only the items that are being edited */
  VIEW_JOB_SAVE,
  VIEW_JOB_EXPORT,
  VIEW_JOB_BLEND
} ViewJobKind;

typedef struct {
  ViewJobKind kind;
  GCancellable *cancellable;
  CsxOptions *options;
  const char *stage; /* atomic, like the next */
  int permille;

  /* What a kind needs of these is given; the job fills in those that are NULL. */
  char *path;
  const char *format;
  CsxModel *model;
  ViewScene *scene;
  gboolean scene_stale;
  GByteArray *states;
  ViewSettings settings;
  ViewPicture *base;
  CsxBlendEdge *edges[2];
  guint continuity;

  CsxReport *report;
  ViewPicture *picture;
  CsxBlend *blend;
  GError *error;
} ViewJob;

ViewJob *view_job_new (ViewJobKind kind);
void view_job_free (ViewJob *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewJob, view_job_free)

void view_job_run (ViewJob *self);
