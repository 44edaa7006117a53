/* An open file with all that the user has chosen or changed. The widgets show it and call it, and
 * do not know each other. One job runs at a time; the model is edited only between jobs. */

#pragma once

#include "document/edit.h"
#include "document/job.h"

/* Signals: "changed" with a mask of these; "message" with a plain text and whether it is an error.
 */
typedef enum {
  VIEW_CHANGED_FILE = 1 << 0,    /* another file is open */
  VIEW_CHANGED_ITEMS = 1 << 1,   /* the tree has other nodes */
  VIEW_CHANGED_PICTURE = 1 << 2, /* or the preview */
  VIEW_CHANGED_STATES = 1 << 3,  /* or the pick */
  VIEW_CHANGED_SETTINGS = 1 << 4,
  VIEW_CHANGED_STATUS = 1 << 5, /* the job, the history or the path */
} ViewChange;

#define VIEW_TYPE_DOCUMENT (view_document_get_type ())
G_DECLARE_FINAL_TYPE (ViewDocument, view_document, VIEW, DOCUMENT, GObject)

/* Others only read the fields. */
struct _ViewDocument {
  GObject parent_instance;

  char *path;
  CsxModel *model;
  CsxReport *report;    /* of loading */
  ViewPicture *picture; /* NULL until a file is open */
  ViewPicture *preview;
  GByteArray *states;
  GByteArray *outdated; /* for each item, whether the preview stands in for it */
  ViewSettings settings;
  ViewPick pick;
  ViewJob *job;

  /* Blending: 0 or the continuity while edges are being picked, and the first of them. */
  guint blend_continuity;
  CsxBlendEdge *blend_start;
  CsxParamCurve *blend_mark;

  GPtrArray *edits;
  guint n_applied, n_wanted; /* undo lowers the second, and the first follows between jobs */
  guint n_saved;             /* G_MAXUINT if that state has left the history */
  ViewEdit *drag;

  /*< private >*/
  GQueue waiting;
  CsxTransform drag_to_local;
  gboolean drag_moved, drag_ended; /* since the last job began */
  gboolean scene_stale;            /* the model has been edited */
  gboolean picture_stale;          /* that, or the overlays or their scope have changed */
  gboolean file_touched;
  GFileMonitor *monitor;
  char *etag;
};

ViewDocument *view_document_new (const ViewSettings *settings);
void view_document_open (ViewDocument *self, const char *path);
void view_document_save (ViewDocument *self, const char *path);
/* A @tolerance of 0 is the default. */
void view_document_export (ViewDocument *self, const char *path, const char *format,
                           double tolerance, CsxUnit unit);
void view_document_cancel (ViewDocument *self);
gboolean view_document_is_modified (const ViewDocument *self);

void view_document_set_settings (ViewDocument *self, const ViewSettings *settings);
void view_document_set_visible (ViewDocument *self, guint first, guint count, gboolean visible);
/* With @extend the pick's item joins or leaves the selection. */
void view_document_pick (ViewDocument *self, const ViewPick *pick, gboolean extend);
void view_document_select (ViewDocument *self, guint first, guint count);

/* Says whether the drag could begin. */
gboolean view_document_begin_drag (ViewDocument *self, const ViewHandle *handle);
void view_document_drag_to (ViewDocument *self, CsxVec3 point);
void view_document_end_drag (ViewDocument *self);
/* -1 undoes, 1 redoes. */
void view_document_step_history (ViewDocument *self, int step);

/* A @continuity of 0 stops the picking of edges. */
void view_document_begin_blend (ViewDocument *self, guint continuity);
void view_document_pick_edge (ViewDocument *self, const ViewPick *pick, gboolean whole_loop);
