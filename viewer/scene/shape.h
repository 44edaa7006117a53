#pragma once

#include <csx/csx.h>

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
  gboolean flipped;   /* its front is against Su × Sv, once its shell is oriented */
  gsize region_known; /* it is found on first use */
  CsxParamRegion *region;
} ViewShape;

/* Borrows @mesh, which is NULL if there are no parts. */
ViewShape *view_shape_new (CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts);
void view_shape_free (ViewShape *self);
