#pragma once

#include <csx/node.h>
#include <csx/vec.h>

G_BEGIN_DECLS

/**
 * CSX_NO_INDEX:
 *
 * Stands where an index is absent.
 */
#define CSX_NO_INDEX 0xffffffffu

/**
 * CsxCorner:
 * @position: the index of its position
 * @normal: the index of its normal, or %CSX_NO_INDEX
 * @texcoord: the index of its texture coordinate, or %CSX_NO_INDEX
 *
 * A corner of a polygon, or a vertex of a line or a set of points.
 */
typedef struct {
  guint32 position, normal, texcoord;
} CsxCorner;

/**
 * CsxPrimitive:
 * @CSX_PRIMITIVE_POLYGONS: each element is a polygon, anticlockwise from the front
 * @CSX_PRIMITIVE_LINES: each element is a polyline
 * @CSX_PRIMITIVE_POINTS: each element is a set of points
 *
 * What the elements in a part of a mesh are.
 */
typedef enum {
  CSX_PRIMITIVE_POLYGONS,
  CSX_PRIMITIVE_LINES,
  CSX_PRIMITIVE_POINTS
} CsxPrimitive;

/**
 * CsxMeshPart:
 * @primitive: what its elements are
 * @first_element: where its run of elements starts
 * @n_elements: the length of the run
 * @name: (nullable): its name
 * @material: (nullable): its material, if it does not inherit one
 * @source: (nullable): the face, curve or point that it was tessellated from
 *
 * A run of elements in a mesh. Only the library allocates parts, so fields may be added.
 */
typedef struct {
  CsxPrimitive primitive;
  guint32 first_element, n_elements;
  char *name;
  CsxMaterial *material;
  CsxNode *source;
} CsxMeshPart;

#define CSX_TYPE_MESH (csx_mesh_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxMesh, csx_mesh, CSX, MESH, CsxNode)

CSX_API const CsxVec3 *csx_mesh_get_positions (CsxMesh *self, gsize *count);
CSX_API const CsxVec3 *csx_mesh_get_colours (CsxMesh *self, gsize *count);
CSX_API const CsxVec3 *csx_mesh_get_normals (CsxMesh *self, gsize *count);
CSX_API const CsxVec2 *csx_mesh_get_texcoords (CsxMesh *self, gsize *count);
CSX_API const CsxMeshPart *csx_mesh_get_part (CsxMesh *self, guint index);
CSX_API guint csx_mesh_get_n_parts (CsxMesh *self);
CSX_API const CsxCorner *csx_mesh_get_element (CsxMesh *self, guint index, gsize *n_corners);

G_END_DECLS
