#pragma once

#include <csx/mesh.h>

/* The arrays are from g_malloc() and belong to the mesh. Readers and the tessellator fill them in
 * directly; CSX_NO_INDEX marks a corner without a normal or a texture coordinate. */
struct _CsxMesh {
  CsxNode parent_instance;

  CsxVec3 *positions;
  CsxVec3 *colours; /* red, green and blue per position, or NULL */
  CsxVec3 *normals;
  CsxVec2 *texcoords;
  guint32 n_positions, n_normals, n_texcoords;

  CsxCorner *corners;
  guint32 n_corners;
  guint32 *element_starts; /* n_elements + 1 offsets into corners; NULL if all are triangles */
  guint32 n_elements;

  CsxMeshPart *parts; /* runs of elements, in order; each owns its name, material and source */
  guint32 n_parts;

  gboolean closed; /* made by the tessellator from a shell without open edges */
};
