#pragma once

#include "model/mesh-private.h"

/* A skin is a mesh of nothing but triangles, each with three different vertices, and of only the
 * positions and colours that they use. It is `closed` if every edge is run along equally often each
 * way, by index. */

/* One skin of the polygons of @meshes, with the style of the first. Equal positions of meshes from
 * files are joined, unless they are closed as they are. NULL if there are no polygons. */
CsxMesh *csx_skin_new (CsxMesh *const *meshes, guint count);

/* The number of edges that more than two triangles meet at. */
guint32 csx_skin_count_branches (const CsxMesh *skin);
