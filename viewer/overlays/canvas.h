#pragma once

#include "scene/drawing.h"
#include "scene/scene.h"

/* What an overlay draws on, and for which item. */
typedef struct {
  ViewDrawing *drawing;
  const ViewItem *item;
  CsxParamSurface *surface; /* of a face, in the model's coordinates */
  CsxParamCurve *curve;     /* likewise */
  double spacing;           /* between glyphs */
  double share;             /* of a curve's length, for what moves along it */
} ViewCanvas;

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
void view_canvas_add_edge (const ViewCanvas *self, const ViewPen *pen, guint32 from, guint32 to);
/* A whole surface, translucent, with its border. */
void view_canvas_add_ghost (const ViewCanvas *self, const ViewPen *border, ViewColour fill,
                            CsxParamSurface *surface);
