#pragma once

#include <csx/model.h>

/* What a model holds once its instances are expanded. The counts are doubles, since a small file
 * can describe more than an integer holds. */
typedef struct {
  double nodes, faces, wires, points, meshes;
  double triangles, lines; /* in meshes; a polygon counts as the triangles that fill it */
  double open_meshes;      /* those with polygons that are not known to be closed and sound */
  double deformed;         /* the nodes below instances that are not rigid */
  double reach; /* no coordinate is greater, if exact geometry is taken to be of size 1 */
} CsxCensus;

/* Takes time in step with the stored size of the model, not the expanded one. */
CsxCensus csx_census_take (CsxModel *model);

/* Whether a map only turns, mirrors and moves. */
gboolean csx_is_rigid (const CsxTransform *map);

static inline double
csx_census_count_leaves (const CsxCensus *self)
{
  return self->faces + self->wires + self->points + self->meshes;
}
