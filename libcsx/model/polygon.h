#pragma once

#include "math/triangulation.h"

#include "model/mesh-private.h"

/* Twice the area of a polygon, along its normal, by Newell's method. */
CsxVec3 csx_polygon_area_vector (const CsxMesh *mesh, guint32 element);

/* How far its corners lie from the plane that fits them best, as a share of its size. */
double csx_polygon_get_warp (const CsxMesh *mesh, guint32 element);

/* Replaces @triangles by triples of indices into the mesh's corners, which fill the polygons of a
 * run of elements and face as they do. Polygons may be concave. */
void csx_mesh_triangulate (const CsxMesh *mesh, guint32 first, guint32 count,
                           CsxIndexArray *triangles);
