#pragma once

#include "math/accuracy-private.h"
#include "surfaces/chart.h"

/* A smooth piece of a surface, to be followed to some accuracy. */
typedef struct {
  const CsxChart *chart;
  const CsxAccuracy *accuracy;
  CsxRect bounds;  /* roughly; its boundary may bulge out of them */
  CsxRect cell;    /* just inside the creases around it */
  double flatness; /* it may be filled as a plane if it is thinner than this */
  double noise;    /* across less than this, its normals are mostly rounding */
} CsxTerrain;

typedef struct {
  CsxVec2 uv;
  CsxVec3 point, normal;
} CsxSurfacePoint;

/* How well a straight edge between two points follows the surface. */
typedef struct {
  double sag;     /* the surface's height over its middle, along the normal */
  double error;   /* the greatest distance along it */
  double badness; /* above 1 if it breaks the accuracy in any way */
} CsxChord;

CsxSurfacePoint csx_terrain_point (const CsxTerrain *self, CsxVec2 uv);

/* From the tangents at @uv. */
CsxSurfacePoint csx_terrain_point_from (const CsxTerrain *self, CsxVec2 uv,
                                        const CsxTangents *tangents);

/* @middle is the surface's point halfway between the two in (u, v). */
CsxChord csx_terrain_measure (const CsxTerrain *self, const CsxSurfacePoint *a,
                              const CsxSurfacePoint *b, CsxVec3 middle);

#define CSX_MAX_PROBE_LINES 2048

/* Lines along u and v, across the bounds, at whose crossings every feature shows. */
void csx_terrain_choose_probes (const CsxTerrain *self, CsxDoubleArray lines[2]);

/* The grid of lines in (u, v) whose cells would just keep the accuracy. */
typedef struct {
  CsxDoubleArray lines[2]; /* from end to end of the bounds */
  double weight[2];        /* how much of a cell is needed, where one is more than enough; else 1 */
  gboolean is_flat;
  CsxVec3 normal, point; /* of its plane, if flat */
  gboolean is_thread;    /* it has no breadth but noise, so its sides alone give its shape */
} CsxSpacing;

/* Whether triangles on the patch must be measured against its surface. */
static inline gboolean
csx_spacing_bends (const CsxSpacing *self)
{
  return !self->is_flat && !self->is_thread;
}

/* Returns FALSE if that takes more than @max_cells. */
gboolean csx_spacing_init (CsxSpacing *self, const CsxTerrain *terrain, double max_cells);
void csx_spacing_clear (CsxSpacing *self);

/* The place of a point in the grid, counted in cells. */
CsxVec2 csx_spacing_locate (const CsxSpacing *self, CsxVec2 uv);

/* How many times more a step in v counts than one in u, there. */
double csx_spacing_stretch (const CsxSpacing *self, CsxVec2 uv);
