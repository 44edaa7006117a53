#pragma once

/* Sums of moments and counts, from which figures are worked out at the end. */

#include "analysis/moments.h"
#include "topology/mesh-shells.h"
#include "topology/topology.h"

#include <csx/measures.h>

typedef struct {
  CsxMoments moments; /* in which open shells have no volume */
  CsxBox bounds;
  double solids, shells, open_shells, edges, open_edges, vertices;
} CsxTally;

#define CSX_EMPTY_TALLY ((CsxTally){ .bounds = csx_box_empty () })

/* Adds all but the bounds of @other, under a transform as csx_moments_move() takes it. */
void csx_tally_add (CsxTally *self, const CsxTally *other, const CsxTransform *transform);

/* @moments are those of its faces. */
void csx_tally_add_shell (CsxTally *self, CsxMoments moments, gboolean is_closed, gboolean is_void);

/* Adds all of a mesh but its bounds. */
void csx_tally_add_mesh (CsxTally *self, const CsxMesh *mesh, const CsxMeshShells *shells,
                         const CsxTransform *transform);

/* Adds each polygon of a mesh to the moments of its shell, about the origin that those have. */
void csx_mesh_integrate (const CsxMesh *self, const CsxMeshShells *shells,
                         const CsxTransform *transform, CsxMoments *by_shell);

CsxFigures csx_tally_get_figures (const CsxTally *self);

/* joined-bodies.c. Corrects the tally of a whole model for the shells that meet others. */
void csx_tally_join_faces (CsxTally *self, const CsxTopology *topology);
void csx_tally_join_meshes (CsxTally *self, const CsxMeshTopology *meshes);
