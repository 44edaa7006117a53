/* A model laid out for display: an item for each occurrence of a leaf, with its triangles.
 * A scene does not change once it is made, so any thread may read it. */

#pragma once

#include <csx/csx.h>

#define VIEW_NO_ITEM G_MAXUINT

/* The triangles of one part of a mesh. */
typedef struct {
  const CsxMeshPart *part;
  CsxCorner *vertices;
  guint32 *indices;
  gsize n_vertices, n_indices;
} ViewPatch;

/* What all occurrences of a leaf share, in its own coordinates. */
typedef struct {
  CsxMesh *mesh;
  guint first_part, n_patches;
  ViewPatch *patches;
  const CsxMeshEdge *edges;
  gsize n_edges;
  gboolean flipped; /* its front is against Su × Sv, once its shell is oriented */
  gsize region_known;
  CsxParamRegion *region;
} ViewShape;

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
} ViewItem;

typedef struct {
  CsxUnit unit;
  CsxReport *report; /* of the tessellation */
  ViewItem *items;
  guint n_items;
  CsxBox bounds; /* of the items that are not hidden */
  double size;   /* its diagonal, but never 0 */
  gsize n_triangles;
  double longest_edge;

  GHashTable *shapes;   /* by node */
  GHashTable *outlines; /* by mesh, which it keeps alive */
} ViewScene;

/* The user's choices for an item. They are kept in an array beside the scene. */
typedef enum {
  VIEW_VISIBLE = 1,
  VIEW_SELECTED = 2
} ViewItemState;

/* @longest_edge is 0 for a mesh that only needs to follow the shape. */
ViewScene *view_scene_new (CsxModel *model, double longest_edge, CsxOptions *options,
                           GCancellable *cancellable, GError **error);
ViewScene *view_scene_ref (ViewScene *self);
void view_scene_unref (ViewScene *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewScene, view_scene_unref)

/* A ViewItemState for each item, as the file has it. */
GByteArray *view_scene_new_states (const ViewScene *self);
/* Around the items whose state has all of @wanted. */
CsxBox view_scene_get_bounds (const ViewScene *self, const guint8 *states, ViewItemState wanted);
guint view_scene_find (const ViewScene *self, ViewItemKind kind, guint number);

/* These give new references, in the model's coordinates. */
CsxParamSurface *view_item_get_surface (const ViewItem *self);
CsxParamCurve *view_item_get_curve (const ViewItem *self);

/* Borrowed, and NULL if the face's loops enclose nothing. */
CsxParamRegion *view_item_get_region (const ViewItem *self);
/* Whether the front that is shown lies against Su × Sv. */
gboolean view_item_is_flipped (const ViewItem *self);
/* @surface is the item's own. Signs follow the front that is shown. */
void view_item_measure (const ViewItem *self, CsxParamSurface *surface, CsxVec2 uv,
                        CsxSurfaceLocal *local);
CsxVec3 view_item_get_position (const ViewItem *self, guint32 index);
CsxVec2 view_item_get_uv (const ViewItem *self, CsxCorner corner);
double view_item_get_triangle_area (const ViewItem *self, const ViewPatch *patch, gsize first);
char *view_item_get_title (const ViewItem *self);

/* Whether a border of a region runs clockwise. */
gboolean view_border_is_hole (CsxParamCurve *border);
