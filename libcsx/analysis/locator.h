#pragma once

/* A whole model as facets in one tree of boxes, with its instances expanded. The facets only lead a
 * search to the right place: its answer then comes from the exact face or curve behind them. Any
 * thread may search. */

#include "math/box-tree.h"
#include "math/measure.h"
#include "model/mesh-private.h"
#include "topology/brep-private.h"

#include <csx/locator.h>

/* One occurrence of a shell, a mesh, a curve or a point. */
typedef struct {
  const CsxMesh *mesh;
  CsxTransform transform, inverse; /* they keep angles */
  double scale;
  gboolean is_mirrored;
  guint32 body; /* the placed mesh that it is a void of, or else its own number */
} CsxLocatedMesh;

/* The run of facets that stands for one face or curve, or for one part of a file's mesh. */
typedef struct {
  guint32 placed;
  guint32 first_facet, first_element;
  const CsxBrep *brep; /* NULL unless it is a face */
  guint32 face;
  CsxParamCurve *curve; /* NULL unless it is a curve */
} CsxFacetRun;

/* A triangle, anticlockwise from the front. In a segment the last two corners are the same, and in
 * a point all. */
typedef struct {
  guint32 corners[3];
  guint32 run;
} CsxFacet;

struct _CsxLocator {
  GObject parent_instance;

  CsxModel *model, *meshes; /* these own what the arrays point at */
  GPtrArray *breps;

  CSX_ARRAY (CsxVec3) positions;
  CSX_ARRAY (CsxFacet) facets;
  CSX_ARRAY (CsxFacetRun) runs;
  CSX_ARRAY (CsxLocatedMesh) placed;
  CsxBoxTree tree;
  CsxBox box;
  double slack; /* within which the facets follow the exact shapes; 0 if there are none */
};

typedef struct {
  CsxVec3 point;
  double distance;
  guint32 facet; /* that led there */
  guint32 patch; /* CSX_NO_INDEX unless it is on a face */
  CsxVec2 uv;
} CsxFind;

/* @hint is a facet that is likely to be near. */
CsxFind csx_locator_search (const CsxLocator *self, CsxVec3 point, guint32 hint);

/* The nearest point of the face or curve behind one facet, downhill from that. */
CsxFind csx_locator_settle (const CsxLocator *self, guint32 facet, CsxVec3 point);

/* As in a `CsxLocation`. */
CsxVec3 csx_locator_get_direction (const CsxLocator *self, const CsxFind *find);

/* The (u, v) at the corners of a face's facet. */
void csx_locator_get_parameters (const CsxLocator *self, guint32 facet, CsxVec2 uv[3]);

static inline void
csx_locator_get_corners (const CsxLocator *self, guint32 facet, CsxVec3 corners[3])
{
  for (guint i = 0; i < 3; i++)
    corners[i] = self->positions.at[self->facets.at[facet].corners[i]];
}

static inline const CsxFacetRun *
csx_locator_get_run (const CsxLocator *self, guint32 facet)
{
  return &self->runs.at[self->facets.at[facet].run];
}

static inline const CsxChart *
csx_facet_run_get_chart (const CsxFacetRun *self)
{
  return &self->brep->faces.at[self->face].sheet.chart;
}

/* 2 for a triangle, 1 for a segment, 0 for a point. */
static inline guint
csx_facet_get_dimension (const CsxFacet *self)
{
  return self->corners[1] != self->corners[2] ? 2 : self->corners[0] != self->corners[1];
}

/* What single precision leaves of the model's coordinates. */
static inline double
csx_locator_get_rounding (const CsxLocator *self)
{
  return FLT_EPSILON * fmax (csx_vec3_length (self->box.min), csx_vec3_length (self->box.max));
}

/* The multiples of @a and @b that add up to @sum, by Cramer's rule. */
static inline CsxVec2
csx_vec2_solve (CsxVec2 a, CsxVec2 b, CsxVec2 sum)
{
  return csx_vec2_scale (csx_vec2 (csx_vec2_cross (sum, b), csx_vec2_cross (a, sum)),
                         1 / csx_vec2_cross (a, b));
}

static inline CsxVec2
csx_vec2_weigh (const CsxVec2 corners[3], CsxVec3 weights)
{
  return csx_vec2_add (csx_vec2_scale (corners[0], weights.x),
                       csx_vec2_add (csx_vec2_scale (corners[1], weights.y),
                                     csx_vec2_scale (corners[2], weights.z)));
}
