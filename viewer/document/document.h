/* An open file with all that the user has chosen or changed. The widgets show it and call it, and
 * do not know each other. One job runs at a time; the model is edited only between jobs. */

#pragma once

#include "document/edit.h"
#include "document/job.h"
#include "measure/digest.h"
#include "measure/reading.h"
#include "picture/detail.h"
#include "render/frame.h"

/* Signals: "changed" with a mask of these; "message" with a plain text and whether it is an error.
 * An empty text takes the last one away. */
typedef enum {
  VIEW_CHANGED_FILE = 1 << 0,    /* another file is open, as yet with only its tree */
  VIEW_CHANGED_READY = 1 << 1,   /* its first picture has come */
  VIEW_CHANGED_ITEMS = 1 << 2,   /* the tree has other nodes */
  VIEW_CHANGED_PICTURE = 1 << 3, /* or the cut */
  VIEW_CHANGED_DETAIL = 1 << 4,
  VIEW_CHANGED_STATES = 1 << 5, /* of visibility */
  VIEW_CHANGED_PICKS = 1 << 6,
  VIEW_CHANGED_FOCUS = 1 << 7, /* the view should turn to the pick */
  VIEW_CHANGED_READING = 1 << 8,
  VIEW_CHANGED_DIGEST = 1 << 9,
  VIEW_CHANGED_SETTINGS = 1 << 10,
  VIEW_CHANGED_EDITING = 1 << 11, /* the mode, the handle or the blend */
  VIEW_CHANGED_STATUS = 1 << 12,  /* the job, the history or the path */
} ViewChange;

typedef enum {
  VIEW_HIDE,
  VIEW_ISOLATE,
  VIEW_TOGGLE_TRANSPARENCY,
  VIEW_SHOW_ALL
} ViewVisibilityChange;

/* The way to a blend: two borders are picked, and then it is shown until it is kept or dropped. */
typedef struct {
  guint continuity; /* 0 unless one is being made */
  double fullness;
  CsxBlendEdge *edges[2];
  CsxParamCurve *marks[2]; /* those, in space */
  CsxBlend *result;
  ViewDrawing *preview;
} ViewBlending;

#define VIEW_TYPE_DOCUMENT (view_document_get_type ())
G_DECLARE_FINAL_TYPE (ViewDocument, view_document, VIEW, DOCUMENT, GObject)

/* Others only read the fields. What a job makes is NULL until it has come. */
struct _ViewDocument {
  GObject parent_instance;

  char *path;
  CsxModel *model;
  CsxReport *report; /* of loading */
  ViewSettings settings;
  ViewJob *job;

  ViewPicture *picture;
  gboolean is_bare; /* the picture has no triangles yet */
  ViewDetail *detail;
  GByteArray *states;
  GArray *picks;
  ViewReading *reading;
  ViewCut *cut;
  ViewDrawing *cut_drawing;
  CsxMeasures *measures;
  ViewDigest *digest;
  char *other_path; /* of the file to compare with */
  CsxLocator *other;

  gboolean is_editing;
  ViewHandle handle; /* the chosen control point */
  ViewEdit *move;    /* of that, while it lasts */
  CsxVec3 move_axis; /* to which a drag is bound, or zero */
  ViewBlending blending;
  GPtrArray *edits;
  guint n_applied, n_wanted; /* undo lowers the second, and the first follows between jobs */
  guint n_saved;             /* G_MAXUINT if that state has left the history */

  /*< private >*/
  GQueue waiting;
  ViewChore due;
  guint spot;           /* the last that was turned to */
  ViewCamera camera;    /* at rest */
  gboolean scene_stale; /* the model has been edited, or not yet meshed */
  gboolean move_pending, move_ended, move_dropped; /* since the last job began */
  gboolean file_touched;
  GFileMonitor *monitor;
  char *etag;
};

/* document.c, schedule.c */
ViewDocument *view_document_new (const ViewSettings *settings);
void view_document_set_settings (ViewDocument *self, const ViewSettings *settings);
/* Tells where the camera has come to rest, so that what it shows can be refined. */
void view_document_look (ViewDocument *self, const ViewCamera *camera);
/* Stops the work that the user waits for, and says whether there was any. */
gboolean view_document_cancel (ViewDocument *self);
/* Stops all work for good. */
void view_document_close (ViewDocument *self);
void view_document_say (ViewDocument *self, gboolean is_error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
ViewUnits view_document_get_units (const ViewDocument *self);
/* Whether it has a picture with triangles. */
gboolean view_document_is_drawn (const ViewDocument *self);
void view_document_show (ViewDocument *self, const ViewOverlay *overlay, gboolean shown);

/* file.c, writing.c, comparing.c */
void view_document_open (ViewDocument *self, const char *path);
void view_document_save (ViewDocument *self, const char *path);
/* The lengths of @meshing are in @unit, or for none in the model's. */
void view_document_export (ViewDocument *self, const char *path, const char *format,
                           const ViewMeshing *meshing, CsxUnit unit);
/* Reads a second file, and shows the deviation from it. */
void view_document_compare (ViewDocument *self, const char *path);

/* selection.c */
/* With @extend the pick joins or leaves the selection. */
void view_document_pick (ViewDocument *self, const ViewPick *pick, gboolean extend);
/* Likewise for the part that it lies on. */
void view_document_pick_part (ViewDocument *self, const ViewPick *pick, gboolean extend);
void view_document_set_picks (ViewDocument *self, const ViewPick *picks, guint count);
/* Takes the indices of branches. One within another is left out. */
void view_document_pick_branches (ViewDocument *self, const GArray *branches);
/* Selects it, and has the view turn to it. */
void view_document_focus (ViewDocument *self, const ViewPick *pick);
/* Likewise for the next place that an overlay has found, or with NULL the first overlay that has.
 */
void view_document_focus_next (ViewDocument *self, const ViewOverlay *overlay);
/* NULL unless just one thing is selected. */
const ViewPick *view_document_get_pick (const ViewDocument *self);
/* That of the picked face, or zero. */
CsxVec3 view_document_get_picked_normal (const ViewDocument *self);

/* cutting.c: the half toward the eye is cut off. */

/* Through the middle of what is shown, across x, y or z by index; or across the one that faces the
 * eye most. */
#define VIEW_FACING_AXIS 3
void view_document_cut_across (ViewDocument *self, guint axis);
/* Through the axis of the picked face if it is round, and else along it. */
void view_document_cut_at_face (ViewDocument *self);

/* visibility.c */
void view_document_set_visible (ViewDocument *self, guint first, guint count, gboolean visible);
/* In an assembly, a face, an edge or a vertex stands for its part. */
void view_document_change_visibility (ViewDocument *self, ViewVisibilityChange change);

/* editing.c */
void view_document_set_editing (ViewDocument *self, gboolean is_editing);
gboolean view_document_is_modified (const ViewDocument *self);
void view_document_choose_handle (ViewDocument *self, const ViewHandle *handle);
void view_document_bind_moves (ViewDocument *self, CsxVec3 axis);
/* Moves the chosen control point, as one edit until the move ends. Says whether it could. */
gboolean view_document_move_to (ViewDocument *self, CsxVec3 point);
/* Without @keep the point goes back. */
void view_document_end_move (ViewDocument *self, gboolean keep);
/* -1 undoes, 1 redoes. */
void view_document_step_history (ViewDocument *self, int step);

/* blending.c */
/* Begins a blend, or shapes the one that is being made. A @continuity of 0 drops it. */
void view_document_set_blend (ViewDocument *self, guint continuity, double fullness);
void view_document_pick_border (ViewDocument *self, const ViewPick *pick, gboolean whole_loop);
void view_document_keep_blend (ViewDocument *self);

/* showing.c: these need a picture. */
ViewSight view_document_get_sight (const ViewDocument *self, const ViewCamera *camera);
/* Of the selection, the blend, the handle and the moving overlays; and of @hover, unless NULL. */
ViewDrawing *view_document_draw_markers (const ViewDocument *self, const ViewCamera *camera,
                                         const ViewPick *hover);
/* Adds the frame of the section plane to such markers. */
void view_document_draw_section_frame (const ViewDocument *self, ViewDrawing *markers,
                                       gboolean is_lit);
ViewFrame view_document_get_frame (const ViewDocument *self, const ViewCamera *camera,
                                   ViewDrawing *markers);
