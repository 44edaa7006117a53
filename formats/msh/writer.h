#pragma once

#include "io/plan.h"
#include "msh/pieces.h"
#include "precision.h"

#define CSX_MSH_VOLUME 3 /* the dimension */

/* One occurrence of a piece. */
typedef struct {
  const CsxMshPiece *piece;
  guint32 body;
  guint32 dimension, tag; /* tags count from 1 within each dimension */
  guint32 physical;
  guint64 first_element; /* its tag */
} CsxMshEntity;

/* One occurrence of a mesh. */
typedef struct {
  CsxPlacedMesh placed;
  const CsxMshCut *cut;
  guint32 first_entity;
  guint32 physical;   /* of its solids, if it has any */
  guint64 first_node; /* its tag */
} CsxMshBody;

typedef struct {
  CsxPlan plan;
  double scale;
  GHashTable *cuts;    /* by mesh */
  GHashTable *numbers; /* of physical groups, by dimension and name */
  GString *physicals;  /* their lines */
  CSX_ARRAY (CsxMshBody) bodies;
  CSX_ARRAY (CsxMshEntity) entities;
  guint32 n_entities[CSX_MSH_VOLUME]; /* by dimension */
  guint64 n_nodes, n_elements;
} CsxMshWriter;

/* Appends to @script the statements that make a volume of each solid. */
void csx_msh_declare_volumes (const CsxMshWriter *self, GString *script);
