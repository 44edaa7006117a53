/* Meshes a model, and keeps the triangles of each leaf. */

#pragma once

#include "scene/shape.h"

/* How to mesh. Zero is the default for each. */
typedef struct {
  double tolerance;
  double longest_edge; /* colours need inner vertices even where the shape does not */
  double edge_length;  /* of shaped triangles, made as an export would make them */
} ViewMeshing;

typedef struct {
  GHashTable *by_node;
  GHashTable *outlines; /* by mesh, which it keeps alive */
  GPtrArray *skeletons;
} ViewShapes;

void view_meshing_apply (const ViewMeshing *self, CsxOptions *options);

void view_shapes_init (ViewShapes *self);
void view_shapes_clear (ViewShapes *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ViewShapes, view_shapes_clear)

/* Leaves that have a shape already keep it. */
gboolean view_shapes_add_meshes (ViewShapes *self, CsxModel *model, CsxOptions *options,
                                 CsxReport *report, GCancellable *cancellable, GError **error);
/* Gives the faces of a model that was added their edges. */
gboolean view_shapes_add_edges (ViewShapes *self, CsxModel *model, CsxOptions *options,
                                double tolerance, GCancellable *cancellable, GError **error);
/* The shape of a leaf that could not be meshed is empty. */
ViewShape *view_shapes_get (ViewShapes *self, CsxNode *leaf);
