/* What all occurrences of a leaf share, in its own coordinates. */

#pragma once

#include "scene/box-index.h"
#include "scene/skeleton.h"

/* One part of a mesh: triangles, or else segments. */
typedef struct {
  const CsxMeshPart *part;
  CsxCorner *vertices;
  guint32 *indices; /* three for each triangle, or two for each segment; a point is a segment */
  gsize n_vertices, n_indices;
  guint n_corners; /* 3 or 2 */
  const CsxVec3 *positions;
  ViewBoxIndex index;
  float *kept_values; /* of a colour map that takes long, once a job has found them */
} ViewPatch;

typedef struct {
  CsxMesh *mesh;
  guint n_patches;
  ViewPatch *patches;
  const CsxMeshEdge *outlines;
  gsize n_outlines;
  gboolean is_open; /* some outline is */
  gboolean flipped; /* its front is against Su × Sv, once its shell is oriented */
  gboolean turned;  /* its front is against the normals of its mesh */

  /* Of a face: its place in its part. */
  const ViewSkeleton *skeleton; /* or NULL */
  guint32 face;
  guint32 *uses;
  guint n_uses;

  gsize region_known; /* it is found on first use */
  CsxParamRegion *region;
} ViewShape;

/* Borrows @mesh, which is NULL if there are no parts. */
ViewShape *view_shape_new (CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts);
void view_shape_free (ViewShape *self);

/* Of a corner of a face's mesh. That of an export has none, so there it is searched for. */
CsxVec2 view_find_uv (CsxFace *face, CsxMesh *mesh, CsxCorner corner);

/* Gives a face its edges, and marks those of them that its outlines show to be open. */
void view_shape_attach (ViewShape *self, ViewSkeleton *skeleton, guint32 face);
/* Makes another mesh of a leaf fit to stand in for @original: with its front and its edges. */
void view_shape_imitate (ViewShape *self, const ViewShape *original);

/* The index in its part of a face's edge, for @n below n_uses. */
guint32 view_shape_get_edge (const ViewShape *self, guint n);

static inline CsxVec3
view_patch_get_corner (const ViewPatch *self, gsize index)
{
  return self->positions[self->vertices[self->indices[index]].position];
}
