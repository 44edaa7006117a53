#pragma once

/* The state in which one mesh is mended. Each change is a trial: it is made, the faults around it
 * are counted, and it is undone unless there are fewer. */

#include "math/box-tree.h"
#include "meshing/mend.h"

typedef struct {
  guint32 triangle, part;
  CsxCorner corners[3];
} CsxOldTriangle;

typedef struct {
  guint32 vertex;
  CsxVec3 position;
} CsxOldPosition;

typedef struct {
  CsxMesh *mesh;
  double margin, leeway, moved;
  guint32 *parts; /* by triangle; CSX_NO_INDEX once it is gone */
  guint32 *part_sizes;
  guint8 *is_done;     /* by vertex: it, or a triangle at it, has changed */
  CsxBoxTree tree;     /* of the triangles near faults, with room for any change */
  CsxIndexArray found; /* scratch */
  gint64 *tests_left;

  /* The change on trial: the triangles that it affects, and how to undo it. */
  CsxIndexArray affected;
  CSX_ARRAY (CsxOldTriangle) records;
  CSX_ARRAY (CsxOldPosition) places;
} CsxMender;

static inline guint32
csx_mender_vertex_at (const CsxMender *self, guint32 corner)
{
  return self->mesh->corners[corner].position;
}

static inline void
csx_mender_get_vertices (const CsxMender *self, guint32 triangle, guint32 vertices[3])
{
  for (guint i = 0; i < 3; i++)
    vertices[i] = csx_mender_vertex_at (self, 3 * triangle + i);
}

static inline CsxVec3
csx_mender_point_at (const CsxMender *self, guint32 corner)
{
  return csx_mesh_corner_position (self->mesh, corner);
}

static inline CsxBox
csx_mender_box_of (const CsxMender *self, guint32 triangle, double room)
{
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < 3; i++)
    csx_box_add (&box, csx_mender_point_at (self, 3 * triangle + i));
  return csx_box_grown (box, room);
}

/* The corner of a triangle that is at a vertex, or CSX_NO_INDEX. */
static inline guint32
csx_mender_find_corner (const CsxMender *self, guint32 triangle, guint32 vertex)
{
  for (guint32 corner = 3 * triangle;
       corner < 3 * triangle + 3 && self->parts[triangle] != CSX_NO_INDEX; corner++)
    if (csx_mender_vertex_at (self, corner) == vertex)
      return corner;
  return CSX_NO_INDEX;
}

/* mend-trials.c */

/* Appends the triangles at a vertex. */
void csx_mender_add_star (CsxMender *self, guint32 vertex, CsxIndexArray *star);

void csx_mender_remember (CsxMender *self, guint32 triangle);
void csx_mender_set_part (CsxMender *self, guint32 triangle, guint32 part);
void csx_mender_move_vertex (CsxMender *self, guint32 vertex, CsxVec3 move);

/* Keeps the change on trial if it leaves fewer faults than @before, and else undoes it. */
gboolean csx_mender_judge (CsxMender *self, guint before, double moved);

/* Starts a trial on the triangles at some vertices, and returns their faults. */
guint csx_mender_begin_trial (CsxMender *self, const guint32 *vertices, guint32 count);

gboolean csx_mender_may_change (const CsxMender *self, guint32 triangle);

/* mend-edges.c and mend-vertices.c */

/* Here and below, a sliver is paired with itself. */
void csx_mender_reconnect (CsxMender *self, const CsxTrianglePairs *faults);

void csx_mender_move_singly (CsxMender *self, const CsxTrianglePairs *faults);

/* Faces that touch come apart only if all their vertices there move at once. */
void csx_mender_part_contacts (CsxMender *self, const CsxTrianglePairs *crossings);
