/* Vertices ready for the GPU: one batch for each way of drawing, however many items there are. */

#pragma once

#include "scene/scene.h"

typedef enum {
  VIEW_BATCH_FACES,
  VIEW_BATCH_GHOSTS, /* translucent triangles */
  VIEW_BATCH_LINES,
  VIEW_BATCH_XRAY, /* lines that show faintly through faces */
  VIEW_BATCH_POINTS,
  VIEW_N_BATCHES
} ViewBatchKind;

/* A pen, as render/stroke.glsl reads it. */
typedef struct {
  float width, lift, flags;
} ViewStroke;

typedef struct {
  float position[3]; /* from the drawing's origin, in its size */
  union {
    float normal[3];   /* of a triangle; zero for flat shading */
    ViewStroke stroke; /* of a line or a point */
  };
  float value[2]; /* for the colour map: the value and 1, or zeros for none */
  guint8 colour[4];
  guint32 item; /* 1 + its index, or 0 for none */
} ViewVertex;

typedef struct {
  GArray *vertices;
  GArray *indices; /* of triangles */
} ViewBatch;

/* Words at a place. Those that come first have the right of way. */
typedef struct {
  CsxVec3 point;
  guint item; /* with which it moves and hides, or VIEW_NO_ITEM */
  char *text;
  ViewColour colour;
} ViewLabel;

typedef struct {
  CsxVec3 origin; /* taken off before going to float, so that nothing wobbles far from zero */
  double size;
  double tolerance; /* of the triangles that its lines lie on */
  CsxBox bounds;
  ViewBatch batches[VIEW_N_BATCHES];
  GArray *labels;
  guint item; /* what is added belongs to this item */
} ViewDrawing;

typedef struct {
  ViewColour colour;
  float width;       /* pixels */
  gboolean on_mesh;  /* it follows the triangles, not the exact shape, and needs no lift */
  gboolean floats;   /* it lies in a tangent plane, which a hollow face would hide */
  gboolean on_top;   /* nothing hides it */
  gboolean contrast; /* is lightened or darkened to stand out from the background */
  gboolean shows_selection;
  gboolean xray;
  gboolean halo; /* a white rim keeps it readable on any colour of a map */
} ViewPen;

ViewDrawing *view_drawing_new (const ViewScene *scene, double tolerance);
ViewDrawing *view_drawing_ref (ViewDrawing *self);
void view_drawing_unref (ViewDrawing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewDrawing, view_drawing_unref)

/* Vertices that these return are valid until more are added. */
ViewVertex *view_drawing_add_vertex (ViewDrawing *self, ViewBatchKind kind, CsxVec3 position,
                                     CsxVec3 normal, ViewColour colour);
ViewVertex *view_drawing_add_line (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to);

/* @indices count from the vertex @first; NULL takes the vertices in their order. */
void view_drawing_add_triangles (ViewDrawing *self, ViewBatchKind kind, guint first,
                                 const guint32 *indices, gsize count, gboolean mirrored);
void view_drawing_add_point (ViewDrawing *self, const ViewPen *pen, CsxVec3 point);
/* Takes @text. */
void view_drawing_add_label (ViewDrawing *self, CsxVec3 point, char *text, ViewColour colour);
/* Its head has a fixed size in pixels. */
void view_drawing_add_arrow (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to);
/* @curve may be NULL. */
void view_drawing_add_curve (ViewDrawing *self, const ViewPen *pen, CsxParamCurve *curve);
void view_drawing_add_curves (ViewDrawing *self, const ViewPen *pen, GPtrArray *curves);
/* No more of a circle than lies within @reach of its point at t = 0, measured along it. */
void view_drawing_add_circle (ViewDrawing *self, const ViewPen *pen, CsxParamCurve *circle,
                              double reach);

gboolean view_batch_has_triangles (ViewBatchKind kind);
/* Tells the lines of the model itself from those of overlays. */
gboolean view_vertex_shows_selection (const ViewVertex *vertex);
