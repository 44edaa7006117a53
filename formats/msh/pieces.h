#pragma once

#include "base/array.h"
#include "model/mesh-private.h"

/* A mesh cut into what Gmsh calls entities. */

/* A run of the cut's elements, which belong to one part of the mesh and one connected shell. */
typedef struct {
  const CsxMeshPart *part;
  guint32 first, count;
  guint32 shell;
  guint32 solid;               /* that it bounds, counted within the mesh; or CSX_NO_INDEX */
  guint32 first_node, n_nodes; /* in the cut's positions: those that no earlier piece has used */
} CsxMshPiece;

typedef struct {
  CSX_ARRAY (CsxMshPiece) pieces;
  CsxIndexArray positions; /* of the mesh, by node */
  CsxIndexArray nodes;     /* of the elements, each piece's after the other */
  guint32 n_solids;
} CsxMshCut;

/* @mesh is a skin, or has only lines and points. A piece's elements are triangles, segments or one
 * point, and its `first` is an index into the nodes. */
CsxMshCut *csx_msh_cut_new (const CsxMesh *mesh);
void csx_msh_cut_free (CsxMshCut *self);
