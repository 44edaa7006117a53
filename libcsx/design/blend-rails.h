#pragma once

#include "design/blend-edge.h"

/* The two edges of a blend, matched: u stands for the share shift + sense × u of each. */
typedef struct {
  struct CsxRail {
    const CsxBlendEdge *edge;
    double shift;
    int sense;
    int side; /* 1 if v grows toward the edge's left, or else -1 */
  } rails[2];
  gboolean closed;
  gboolean spread; /* as for csx_blend_edge_at() */
  double fullness;
  CsxBox box;
} CsxRails;

/* What the blend must do at one end of a line of constant u. */
typedef struct {
  CsxVec3 jet[3]; /* S, Sv and Svv */
  CsxVec3 normal;
} CsxRailPoint;

gboolean csx_rails_init (CsxRails *self, const CsxBlendEdge *start, const CsxBlendEdge *end,
                         double fullness, GError **error);
void csx_rails_evaluate (const CsxRails *self, double u, CsxRailPoint ends[2]);

/* Whether spreading would slant any cross derivative by much. */
gboolean csx_rails_bend_tightly (const CsxRails *self);

/* The joints of both edges by u, in no order. */
GArray *csx_rails_get_joints (const CsxRails *self);
