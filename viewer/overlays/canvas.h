#pragma once

#include "scene/drawing.h"
#include "scene/pick.h"

typedef struct _ViewSettings ViewSettings;

/* All that a picture is made from. */
typedef struct {
  ViewScene *scene;
  const guint8 *states;
  const ViewSettings *settings;
  CsxLocator *other; /* of the file to compare with, in the scene's unit; or NULL */
  GCancellable *cancellable;
} ViewSubject;

/* What an overlay has found in all that it covers. */
typedef struct {
  char *summary; /* a line of text, or NULL */
  GArray *spots; /* a ViewPick for each place to look at, the worst first; or NULL */
  double scale;  /* for its drawing */
} ViewFinding;

/* What an overlay draws on, and for which item. */
typedef struct {
  const ViewSubject *subject;
  ViewDrawing *drawing;
  const ViewItem *item;
  CsxParamSurface *surface;   /* of a face, in the model's coordinates */
  CsxParamCurve *curve;       /* likewise */
  double spacing;             /* between glyphs */
  const ViewFinding *finding; /* the overlay's own */
} ViewCanvas;

/* Whether the overlays cover an item. */
gboolean view_subject_covers (const ViewSubject *self, guint item);
ViewUnits view_subject_get_units (const ViewSubject *self);

/* Gives it the item's surface or curve, which drawing only the mesh can do without. */
void view_canvas_add_geometry (ViewCanvas *self);
void view_canvas_clear (ViewCanvas *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ViewCanvas, view_canvas_clear)

/* The geometry at places spread over the canvas's face, as CsxSurfaceLocal; those without a normal
 * are left out. */
GArray *view_canvas_spread (const ViewCanvas *self);
/* The room for a glyph: less than the spacing on a small face. */
double view_canvas_get_glyph_size (const ViewCanvas *self);

/* A line between two positions of the item's mesh. */
void view_canvas_add_side (const ViewCanvas *self, const ViewPen *pen, guint32 from, guint32 to);
/* An edge in the skeleton of the item. */
void view_canvas_add_edge (const ViewCanvas *self, const ViewPen *pen, guint32 edge);
/* A whole surface, translucent, with its border. */
void view_drawing_add_ghost (ViewDrawing *self, const ViewPen *border, ViewColour fill,
                             CsxParamSurface *surface);
