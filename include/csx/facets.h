#pragma once

#include <csx/mesh.h>

G_BEGIN_DECLS

/**
 * CsxEdgeKind:
 * @CSX_EDGE_OPEN: it has a polygon on one side only
 * @CSX_EDGE_BORDER: it lies between two faces
 * @CSX_EDGE_CREASE: the mesh folds sharply there
 *
 * Why an edge of a mesh stands out.
 */
typedef enum {
  CSX_EDGE_OPEN,
  CSX_EDGE_BORDER,
  CSX_EDGE_CREASE
} CsxEdgeKind;

/**
 * CsxMeshEdge:
 * @from: the index of the position where it starts
 * @to: that of the position where it ends
 * @part: the part whose polygon it is a side of
 * @kind: why it stands out
 *
 * An edge on the outline of a part of a mesh.
 */
typedef struct {
  guint32 from, to, part;
  CsxEdgeKind kind;
} CsxMeshEdge;

CSX_API guint32 *csx_mesh_triangulate_part (CsxMesh *self, guint index, CsxCorner **vertices,
                                            gsize *n_vertices, gsize *n_indices);
CSX_API CsxMeshEdge *csx_mesh_find_outlines (CsxMesh *self, gsize *n_edges);
CSX_API gboolean csx_mesh_cast_ray (CsxMesh *self, guint index, const CsxVec3 *origin,
                                    const CsxVec3 *direction, double *reach, CsxVec2 *texcoord);

G_END_DECLS
