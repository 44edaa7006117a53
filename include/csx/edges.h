#pragma once

#include <csx/brep.h>

G_BEGIN_DECLS

/**
 * CsxContinuity:
 * @CSX_CONTINUITY_OPEN: there is a face on one side only
 * @CSX_CONTINUITY_G0: the faces meet at an angle
 * @CSX_CONTINUITY_G1: they are tangent
 * @CSX_CONTINUITY_G2: they also bend alike across the edge
 *
 * How smoothly faces meet along an edge.
 */
typedef enum {
  CSX_CONTINUITY_OPEN,
  CSX_CONTINUITY_G0,
  CSX_CONTINUITY_G1,
  CSX_CONTINUITY_G2,
} CsxContinuity;

/**
 * CSX_TANGENT_ANGLE:
 *
 * The usual limit, in degrees, up to which faces count as tangent.
 */
#define CSX_TANGENT_ANGLE 0.5

/**
 * CSX_EVEN_CURVATURE:
 *
 * The usual limit up to which a jump in curvature counts as none.
 */
#define CSX_EVEN_CURVATURE 0.05

/**
 * CsxMeasuredEdge:
 * @brep: the boundary representation of its part
 * @index: its own in that
 * @face: the number of a face at it, counted from 1 as csx_model_walk() meets them
 * @other_face: that of the other, or 0 if it is open
 * @transform: from the part's coordinates to the model's
 * @length: its length
 * @gap: the widest distance between its faces
 * @angle: the greatest between their normals, in degrees; NaN if it is open
 * @curvature_jump: the greatest difference of their curvatures across it, as a share of the greater
 *   one, so from 0 to 2; NaN if it is open
 * @worst: where the angle is greatest, or the jump if the faces are tangent; its middle if it is
 * open
 *
 * One occurrence of an edge in a model. Only the library allocates these, so fields may be added.
 */
typedef struct {
  CsxBrep *brep;
  guint32 index;
  guint face, other_face;
  CsxTransform transform;
  double length, gap, angle, curvature_jump;
  CsxVec3 worst;
} CsxMeasuredEdge;

CSX_API CsxContinuity csx_measured_edge_classify (const CsxMeasuredEdge *self, double tangent_angle,
                                                  double even_curvature);

#define CSX_TYPE_EDGES (csx_edges_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxEdges, csx_edges, CSX, EDGES, GObject)

CSX_API CsxEdges *csx_model_compute_edges (CsxModel *self, CsxOptions *options, CsxReport *report,
                                           GCancellable *cancellable, GError **error);
CSX_API guint csx_edges_count (CsxEdges *self);
CSX_API const CsxMeasuredEdge *csx_edges_get (CsxEdges *self, guint index);

G_END_DECLS
