#pragma once

#include "3mf/3mf.h"
#include "io/plan.h"
#include "model/mesh-private.h"
#include "precision.h"

#define CSX_3MF_MATERIALS_ID 1

/* A skin as one object shows it. */
typedef struct {
  CsxPlacedMesh placed;
  guint32 colours_id; /* of the group of its vertices' colours, or 0 */
} Csx3mfShape;

/* A run of triangles of one material. */
typedef struct {
  guint32 shape;
  guint32 material; /* CSX_NO_INDEX for that of the object */
} Csx3mfPatch;

typedef struct {
  CsxPlan plan;
  CsxReport *report;
  double scale;
  guint32 last_id;
  GHashTable *objects;   /* their ids, by node and variant */
  GHashTable *materials; /* their indices; that of NULL stands in where an object has others */
  CSX_ARRAY (Csx3mfShape) shapes;
  CSX_ARRAY (Csx3mfPatch) patches;
  guint32 n_open, n_branches;
} Csx3mfWriter;

/* Appends an attribute, unless @value is NULL. */
void csx_3mf_add_text (GString *text, const char *attribute, const char *value);

/* Plans the list of all materials in @bodies, which must come before any object. */
void csx_3mf_plan_materials (Csx3mfWriter *self, CsxModel *bodies);

/* Plans an object, and returns its id. With @mirrored, its x is negated. */
guint32 csx_3mf_plan_skin (Csx3mfWriter *self, CsxMesh *skin, const char *name,
                           CsxMaterial *inherited, gboolean mirrored);
