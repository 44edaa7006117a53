#pragma once

#include "base/array.h"
#include "model/mesh-private.h"

/* A new mesh of those parts of @mesh for which @keep is set, and of only the vertices they use. */
CsxMesh *csx_mesh_extract (const CsxMesh *mesh, const gboolean *keep);

/* Drops the positions, normals and texture coordinates that no corner uses. */
void csx_mesh_drop_unused (CsxMesh *mesh);

/* A part that has its own copies of all that @part owns. */
CsxMeshPart csx_mesh_part_copy (const CsxMeshPart *part);
