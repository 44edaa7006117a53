#pragma once

/* Makes the leaves of a model from instances: faces, wires, points and meshes. Any number of
 * threads may do so at once, each with its own worker. Lengths come out in the model's unit.
 *
 * What fails leaves its cause in the worker's parser, and gives NULL or zeros. */

#include "model/face-private.h"
#include "step/record.h"
#include "surfaces/extent.h"

#include <csx/csx.h>

/* Of one representation context. */
typedef struct {
  double length;     /* in the model's unit */
  double angle;      /* in radians */
  double resolution; /* in the model's unit, or 0 */
  CsxUnit unit;      /* CSX_UNIT_NONE if it has no name here */
} CsxStepUnits;

/* How an item looks. The materials belong to the load. */
typedef struct {
  CsxMaterial *surface, *curve;
  int level;
  gboolean hidden;
} CsxStepStyle;

typedef enum {
  CSX_STEP_MENDED_SENSE,
  CSX_STEP_MENDED_ANGLE,
  CSX_STEP_MENDED_REACH,
  CSX_STEP_N_MENDS
} CsxStepMend;

/* An edge or a spline, which is made once however many faces use it. */
typedef struct CsxStepKept {
  gpointer object;
  gboolean reversed; /* an edge runs against its curve */
  double length;     /* the unit that it was read in */
  struct CsxStepKept *next;
} CsxStepKept;

typedef CSX_ARRAY (CsxVec3) CsxStepPoints;

/* Three or so edges meet at a vertex, mostly within a few faces of each other. */
#define CSX_STEP_RECENT_VERTICES 509

typedef struct {
  CsxStepId id;
  CsxVec3 point; /* in the file's unit */
} CsxStepVertex;

typedef struct {
  CsxStepParser parser;
  CsxDecoder decoder;
  const CsxStepUnits *units;
  GHashTable *styles;            /* CsxStepStyle by instance */
  _Atomic (CsxStepKept *) *kept; /* by instance, shared by all workers */
  CsxStepKept *own;              /* those that this worker made */
  guint first_edge;              /* keeps the numbers of edges apart from those of other files */

  guint depth;                        /* of curves and surfaces within each other */
  gboolean keeps_parameters;          /* composite curves need the file's own, at some cost */
  CsxStepId mended[CSX_STEP_N_MENDS]; /* the first instance with each fault */

  CsxStepVertex *recent; /* by instance, modulo their number; made on first use */

  /* Room for the face in hand. */
  CSX_ARRAY (CsxLoop) loops;
  CSX_ARRAY (CsxTrim) trims;
  CsxExtent extent;
} CsxStepWorker;

/* worker.c */

void csx_step_worker_clear (CsxStepWorker *self);

/* NULL unless it has been made already, in the worker's present unit. */
const CsxStepKept *csx_step_recall (const CsxStepWorker *self, CsxStepId id);

/* Takes @object. Returns what all workers are to use, which another may have made meanwhile. */
const CsxStepKept *csx_step_keep (CsxStepWorker *self, CsxStepId id, gpointer object,
                                  gboolean reversed);

/* Takes @object, and holds it for as long as the worker lasts. */
gpointer csx_step_hold (CsxStepWorker *self, gpointer object);

void csx_step_mend (CsxStepWorker *self, CsxStepMend mend, CsxStepId id);

/* Counts a level of geometry within geometry, which the caller takes off again either way. */
gboolean csx_step_descend (CsxStepWorker *self, CsxStepId id);

/* The style of @id, with the gaps in it filled from @around. */
CsxStepStyle csx_step_get_style (const CsxStepWorker *self, CsxStepId id, CsxStepStyle around);

/* The name of a representation item, or NULL. */
char *csx_step_item_name (CsxStepWorker *self, CsxStepId id);

/* read-placements.c */

static inline double
csx_step_length (const CsxStepWorker *self, CsxStepRecord *record)
{
  return csx_step_real (record) * self->units->length;
}

CsxVec3 csx_step_point (CsxStepWorker *self, CsxStepId id);

/* Of unit length. */
CsxVec3 csx_step_direction (CsxStepWorker *self, CsxStepId id);
CsxVec3 csx_step_vector (CsxStepWorker *self, CsxStepId id);

/* A placement of any kind, or a transformation operator. */
CsxTransform csx_step_frame (CsxStepWorker *self, CsxStepId id);

/* read-splines.c. Each returns a new reference. */

CsxParamCurve *csx_step_spline_curve (CsxStepWorker *self, CsxStepId id);
CsxParamSurface *csx_step_spline_surface (CsxStepWorker *self, CsxStepId id);

/* read-curves.c */

/* A place on a curve. The point counts if there are both. */
typedef struct {
  CsxVec3 point;
  double parameter; /* as the file counts it */
  bool has_point, has_parameter;
} CsxStepLimit;

/* A stretch of a curve. On a closed one, equal limits mean a full turn. */
typedef struct {
  CsxStepLimit from, to;
  gboolean backwards; /* towards falling parameters */
} CsxStepCut;

typedef struct {
  CsxParamCurve *curve; /* a new reference; runs the way of the file's curve */
  gboolean reversed;    /* the stretch runs against it */
  CsxInterval range; /* the file's parameters at its ends; not finite if they are unevenly spread */
} CsxStepCurve;

static inline CsxStepCut
csx_step_cut_between (double from, double to)
{
  return (CsxStepCut){ { .parameter = from, .has_parameter = true },
                       { .parameter = to, .has_parameter = true },
                       from > to };
}

/* For a NULL @cut, all of it. */
CsxStepCurve csx_step_curve (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut);

/* Takes a curve, and returns one that runs the way of its stretch. */
CsxParamCurve *csx_step_curve_orient (CsxStepCurve curve);

/* The curve that an edge has in the (u, v) of @surface, with the file's parameters; of a line, the
 * stretch from 0 to 1. NULL if it has none that can be read, which is no failure. */
CsxParamCurve *csx_step_find_uv_curve (CsxStepWorker *self, CsxStepId edge, CsxStepId surface);

/* Whether a curve or a surface goes on for ever. */
gboolean csx_step_is_endless (CsxStepWorker *self, CsxStepId id);

/* read-cuts.c */

/* A line or a conic. */
CsxStepCurve csx_step_cut_analytic (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut);

/* Any curve with ends, which it takes. */
CsxStepCurve csx_step_cut_bounded (CsxStepWorker *self, CsxStepId id, CsxStepCurve whole,
                                   const CsxStepCut *cut);

/* read-surfaces.c and read-sweeps.c */

/* A surface as a face needs it. */
typedef struct {
  CsxParamSurface *surface; /* a new reference */
  CsxTransform uv_map;      /* from the file's parameters to the surface's */
  gboolean flipped;         /* the file's normal is against the surface's */
  gboolean is_two_faced;    /* exporters do not agree on that */
  gboolean has_window;      /* the file keeps only a rectangle of it */
  CsxRect window;
} CsxStepCarrier;

/* @extent is what an endless surface must cover, with its (u, v) in the file's parameters. */
CsxStepCarrier csx_step_surface (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent);
CsxStepCarrier csx_step_extrusion (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent);
CsxStepCarrier csx_step_revolution (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent);

/* read-lobes.c */

/* Cuts the revolution @id down to the part between two poles on which the face in hand lies. */
void csx_step_choose_lobe (CsxStepWorker *self, CsxStepId id, CsxStepCarrier *carrier,
                           gboolean same_sense);

/* read-faces.c. Each returns a new node. */

/* From a face, or a surface with bounds. */
CsxFace *csx_step_face (CsxStepWorker *self, CsxStepId id);

/* From a curve or an edge. */
CsxWire *csx_step_wire (CsxStepWorker *self, CsxStepId id);

/* From a point or a vertex. */
CsxPoint *csx_step_lone_point (CsxStepWorker *self, CsxStepId id);

/* read-meshes.c */

/* From any tessellated item. Members that fail are left out, with their causes in @losses. */
CsxMesh *csx_step_mesh (CsxStepWorker *worker, CsxStepId id, GPtrArray *losses);
