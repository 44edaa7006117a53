#pragma once

/* Makes the boundary representation of one part. Its faces are declared first; finishing then
 * repairs them, believes what they declare, infers the rest, and freezes the result. */

#include "model/job.h"
#include "topology/brep-private.h"

typedef struct {
  CsxBrep *brep; /* under construction */
  const CsxJob *job;
  CsxBudget *curve_points;

  CsxDisjointSets junctions; /* while sewing */
  /* While sewing: 2f stands for face f seen from Su × Sv, and 2f + 1 for its other side. */
  CsxDisjointSets fronts;
} CsxBrepBuilder;

CsxBrepBuilder csx_brep_builder_begin (CsxNode *part, const CsxSewingRules *rules);
void csx_brep_builder_clear (CsxBrepBuilder *self);

/* Works out the declaration's revision itself. */
void csx_brep_builder_add_face (CsxBrepBuilder *self, CsxDeclaration declaration);

/* Whether finishing would only give @earlier again. */
gboolean csx_brep_builder_matches (const CsxBrepBuilder *self, const CsxBrep *earlier);

/* NULL if the job is cancelled, or the budget for points on curves is overspent. */
CsxBrep *csx_brep_builder_finish (CsxBrepBuilder *self, const CsxJob *job, CsxBudget *curve_points);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxBrepBuilder, csx_brep_builder_clear)

/* The stages after repair, in their order. */

/* sew.c: gives sides their partners. It may split sides, and appends the new ones. */
void csx_brep_builder_sew (CsxBrepBuilder *builder);

/* empty-faces.c: takes out the faces that have no area and no neighbour. */
void csx_brep_builder_drop_empty_faces (CsxBrepBuilder *self);

/* shells.c: gathers faces into shells in which they agree, and places the junctions. */
void csx_brep_builder_find_shells (CsxBrepBuilder *self);

/* solids.c: turns the shells the right way, and gathers the closed ones into solids. */
void csx_brep_builder_find_solids (CsxBrepBuilder *self);

/* edges.c: gathers sides into uses, loops and edges, and junctions into vertices. */
void csx_brep_builder_find_edges (CsxBrepBuilder *builder);

/* builder.c. Gives each side its new place among @count, or frees it for CSX_NO_INDEX. */
void csx_brep_builder_move_sides (CsxBrep *brep, const guint32 *places, guint32 count);

/* shells.c. Records that the faces of two sewn sides have one front. If they are known to disagree
 * already, as on a one-sided shell, nothing changes. */
void csx_brep_builder_join_fronts (CsxBrepBuilder *self, const CsxSide *side);
