#pragma once

/* What becomes of a mesh's coordinates when they are written with fewer digits. */

#include "format.h"

/* One occurrence of a mesh, in the output's unit. */
typedef struct {
  const CsxMesh *mesh;
  CsxTransform transform;
  gboolean mirrored;
  guint decimals; /* to print its positions with; a mesh from a file keeps all */
} CsxPlacedMesh;

CsxPlacedMesh csx_place_mesh (const CsxLeaf *leaf, double scale);

/* Warns if single precision moves a vertex of the tessellated model by more than the tolerance. */
void csx_check_single_precision (const CsxExport *export);

static inline gboolean
csx_has_twin_corners (const CsxVec3 corners[3])
{
  return csx_vec3_distance_squared (corners[0], corners[1]) == 0 ||
         csx_vec3_distance_squared (corners[1], corners[2]) == 0 ||
         csx_vec3_distance_squared (corners[2], corners[0]) == 0;
}

/* Tells of the triangles that single precision has left without area, if any. */
void csx_report_collapsed (const CsxExport *export, guint64 count);

/* A copy of @model that lies about the origin, by the bounds of @meshes. It is moved by round
 * numbers, which the report gives, times @scale. */
CsxModel *csx_move_to_origin (CsxModel *model, CsxModel *meshes, double scale, CsxReport *report);
