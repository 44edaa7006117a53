/* One occurrence of a face, a curve, a mesh or a point, in the model's coordinates. */

#pragma once

#include "base/colour.h"
#include "scene/shape.h"

#define VIEW_NO_ITEM G_MAXUINT

typedef enum {
  VIEW_FACE = 1,
  VIEW_CURVE = 2,
  VIEW_MESH = 4,
  VIEW_POINT = 8
} ViewItemKind;

typedef struct {
  CsxNode *node;
  ViewItemKind kind;
  guint number; /* among its kind, from 1, as `csx info` counts */
  CsxTransform transform;
  CsxMaterial *material;
  gboolean hidden;  /* in the file */
  ViewShape *shape; /* empty if the leaf could not be meshed */
  CsxBox bounds;
  double area;
  guint branch, part;
  ViewColour tint; /* for its polygons, if it has no material */
} ViewItem;

/* These give new references. */
CsxParamSurface *view_item_get_surface (const ViewItem *self);
CsxParamCurve *view_item_get_curve (const ViewItem *self);

/* Borrowed, and NULL if the face's loops enclose nothing. */
CsxParamRegion *view_item_get_region (const ViewItem *self);
/* Whether the front that is shown lies against Su × Sv. */
gboolean view_item_is_flipped (const ViewItem *self);
/* @surface is the item's own. Signs follow the front that is shown. */
void view_item_measure (const ViewItem *self, CsxParamSurface *surface, CsxVec2 uv,
                        CsxSurfaceLocal *local);
/* The exact point of a face at @uv, or of a curve at its x. Others leave @point as it is. */
void view_item_evaluate (const ViewItem *self, CsxVec2 uv, CsxVec3 *point);
CsxVec3 view_item_get_position (const ViewItem *self, guint32 index);
/* Toward the front that is shown; zero if the corner has none. */
CsxVec3 view_item_get_normal (const ViewItem *self, CsxCorner corner);
/* Whether its triangles run clockwise, seen from that front. */
gboolean view_item_is_wound_back (const ViewItem *self);
ViewColour view_item_get_colour (const ViewItem *self, const ViewPatch *patch);
/* An edge of its part, in the model's coordinates. */
CsxParamCurve *view_item_get_edge (const ViewItem *self, guint32 index);
CsxVec2 view_item_get_uv (const ViewItem *self, CsxCorner corner);
/* Toward the front of the triangle that starts at the index @first, and as long as it is large. */
CsxVec3 view_item_get_area_vector (const ViewItem *self, const ViewPatch *patch, gsize first);
CsxVec3 view_item_get_centroid (const ViewItem *self, const ViewPatch *patch, gsize first);
/* Such as "Face 3 · lid", as plain text. */
char *view_item_get_title (const ViewItem *self);

/* Whether a border of a region runs clockwise. */
gboolean view_border_is_hole (CsxParamCurve *border);
