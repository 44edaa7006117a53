#pragma once

#include "model/node-private.h"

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

  CsxMesh *lender; /* if set, all arrays but the parts are that mesh's */

  /* What the tessellator knows of the shell that it made the mesh from. */
  gboolean closed;     /* it has no open edges */
  gboolean is_unsound; /* it has faults that the report tells of */
  gboolean is_void;    /* it is a hollow in the last mesh before it that is none */
  guint8 *is_met; /* by position: it is on an open edge that another occurrence meets; or NULL */
};

CsxMesh *csx_mesh_new (void);

/* A mesh with the style and the arrays of @lender, and with copies of its parts. */
CsxMesh *csx_mesh_new_borrowing (CsxMesh *lender);

/* Where an element's corners start. For @element equal to n_elements, where the last one ends. */
static inline guint32
csx_mesh_element_start (const CsxMesh *self, guint32 element)
{
  return self->element_starts ? self->element_starts[element] : 3 * element;
}

static inline CsxVec3
csx_mesh_corner_position (const CsxMesh *self, gsize corner)
{
  return self->positions[self->corners[corner].position];
}

/* Whether it was made from exact geometry, and not read from a file. */
static inline gboolean
csx_mesh_is_tessellated (const CsxMesh *self)
{
  return self->n_parts > 0 && self->parts[0].source;
}

/* Frees what a part owns. */
void csx_mesh_part_clear (CsxMeshPart *part);

/* Gives a mesh that has only positions one element, of all of them as points. */
void csx_mesh_make_point_cloud (CsxMesh *self);
