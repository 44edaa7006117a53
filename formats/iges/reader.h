#pragma once

#include "iges/file.h"
#include "io/fail.h"
#include "io/text.h"
#include "model/face-private.h"
#include "model/job.h"
#include "model/model-private.h"
#include "model/report-private.h"
#include "surfaces/extent.h"

#include <stdatomic.h>
#include <stdbool.h>

/* The reader works in three passes. The first, in parallel, parses every record, and builds the
 * curves and surfaces that refer to nothing, which are the bulk of a file. The second, in parallel
 * too, builds ahead whatever else gives no trouble. The third follows pointers down from the
 * entities that have no parent, and builds each object once that is still missing. */

typedef struct _CsxIgesReader CsxIgesReader;
typedef struct _CsxIgesEntity CsxIgesEntity;

/* Builds an object in the entity's definition space. */
typedef gpointer (*CsxIgesBuildFunc) (CsxIgesReader *reader, CsxIgesEntity *entity, GError **error);

typedef enum {
  CSX_IGES_IGNORED,     /* holds nothing that we keep, and is not worth a note */
  CSX_IGES_ANNOTATION,  /* and whatever else is known to be no geometry */
  CSX_IGES_UNSUPPORTED, /* geometry that we cannot read */
  CSX_IGES_DATA,        /* is read by the entities that point to it */
  CSX_IGES_CURVE,
  CSX_IGES_SURFACE,
  CSX_IGES_NODE,
} CsxIgesRole;

typedef struct {
  int number;
  const char *name;
  CsxIgesRole role;
  /* Its parameters: n for a value, p for a pointer to a physical child, g for one to a group's
   * member, and # for a count that repeats the next bracket. NULL if it refers to nothing, and
   * `build` runs in the first pass, without a reader. */
  const char *layout;
  CsxIgesBuildFunc build; /* NULL for a surface that each face builds for itself */
} CsxIgesType;

typedef enum {
  CSX_IGES_USE_GEOMETRY = 0,
  CSX_IGES_USE_ANNOTATION = 1,
  CSX_IGES_USE_DEFINITION = 2,
  CSX_IGES_USE_PARAMETRIC = 5,
} CsxIgesUse;

/* What may be said of an entity's fields. Each is reported once for a file. */
typedef enum {
  CSX_IGES_GARBLED,
  CSX_IGES_ORPHANED,
  CSX_IGES_IDLE_MATRIX,
  CSX_IGES_ENDLESS_LINE,
  CSX_IGES_ODD_LIMITS,
  CSX_IGES_POINT_VECTORS,
  CSX_IGES_LINE_STYLE,
  CSX_IGES_MORE_LEVELS,
  CSX_IGES_NO_COLOUR,
  CSX_IGES_BRIGHT_COLOUR,
  CSX_IGES_N_REMARKS
} CsxIgesRemark;

struct _CsxIgesEntity {
  const CsxIgesType *type;
  int number; /* of its type */
  int form, matrix, colour, level;
  guint pointer;
  guint first_line, n_lines;
  guint8 use;
  bool hidden, dependent, has_line_style;
  atomic_bool has_parent, in_group;
  atomic_bool used; /* by an entity that points to it */
  bool shown, skipped;
  guint16 remarks; /* a bit for each */

  CsxIgesRecord record;
  guint n_own; /* the properties come after this many parameters */

  gpointer object;    /* what was built; once `done`, with the matrix applied */
  GError *failure;    /* or why not */
  const char *repair; /* what had to be mended */
  bool busy, done;
  guint8 height; /* of the pointers below it */
  union {
    guint first_edge; /* of an edge list */
    guint weight;     /* of a curve or a surface: the number of entities in it */
  };
  CsxNode *node;   /* that shows a curve or a surface on its own */
  CsxFace *face;   /* that was built ahead, has no style yet, and waits for its first use */
  CsxRect *limits; /* of a NURBS surface, where they leave out some of it; or NULL */
};

struct _CsxIgesReader {
  const CsxJob *job;
  CsxDecoder decoder;
  CsxIgesText text;
  CsxIgesGlobal global;
  CsxIgesEntity *entities;
  guint n_entities;

  CsxIgesEntity *current; /* being built */
  guint depth;
  guint round;    /* of building ahead, in a thread's copy of the reader; else 0 */
  gint64 budget;  /* of faces and trims, which lists of lists could otherwise multiply */
  guint n_copies; /* that arrays have made */
  GError *fatal;
  CsxMaterial *standard_colours[CSX_IGES_N_COLOURS];
};

/* reader.c */

CsxModel *csx_iges_read (const CsxInput *input, const CsxJob *job, GError **error);

/* For a flag that several threads may raise. */
static inline void
csx_iges_mark (atomic_bool *flag)
{
  if (!atomic_load_explicit (flag, memory_order_relaxed))
    atomic_store_explicit (flag, true, memory_order_relaxed);
}

/* account.c */

void csx_iges_account (const CsxIgesReader *self);

static inline void
csx_iges_remark (CsxIgesEntity *entity, CsxIgesRemark remark)
{
  entity->remarks |= (guint16) (1u << remark);
}

/* ahead.c */

void csx_iges_build_ahead (CsxIgesReader *self);

/* Whether an earlier round than that of @self has built the entity. */
gboolean csx_iges_is_ready (const CsxIgesReader *self, const CsxIgesEntity *entity);

/* directory.c */

void csx_iges_read_directory (CsxIgesReader *self);

/* A new string, or NULL. */
char *csx_iges_get_label (CsxIgesReader *self, const CsxIgesEntity *entity);

/* parse.c */

gboolean csx_iges_parse_entities (CsxIgesReader *self, const CsxInput *input, GError **error);

/* types.c */

const CsxIgesType *csx_iges_find_type (int number, int form);

/* Checks the counts in a record, finds its end, and marks the entities that it points to. */
void csx_iges_follow_layout (CsxIgesReader *self, CsxIgesEntity *entity);

/* resolve.c. What these return belongs to the entity. */

/* NULL if there is no such entity. */
CsxIgesEntity *csx_iges_find (const CsxIgesReader *self, int pointer);

/* Follows parameter @index. Fails unless it leads to a sound entity of type @number, or for 0 of
 * any type. */
CsxIgesEntity *csx_iges_follow (const CsxIgesReader *self, const CsxIgesEntity *from, gsize index,
                                int number, GError **error);

/* The entity's object under its matrix, whether or not it was built before. The caller owns it. */
gpointer csx_iges_build_placed (CsxIgesReader *self, CsxIgesEntity *entity, GError **error);
gpointer csx_iges_build (CsxIgesReader *self, CsxIgesEntity *entity, GError **error);
CsxParamCurve *csx_iges_get_curve (CsxIgesReader *self, const CsxIgesEntity *from, gsize index,
                                   GError **error);

/* The matrix at @pointer under those that it points to in turn; for 0, the identity. */
gboolean csx_iges_get_matrix (const CsxIgesReader *self, int pointer, CsxTransform *matrix,
                              GError **error);

/* The place of a point (116), or a direction (123), that parameter @index leads to. */
gboolean csx_iges_get_vector (const CsxIgesReader *self, const CsxIgesEntity *from, gsize index,
                              int number, CsxVec3 *vector, GError **error);

/* Takes a curve or a surface, or NULL, and returns a mapped one. */
gpointer csx_iges_map (gpointer geometry, const CsxTransform *matrix);

/* Each of these sets @error and returns NULL. */
gpointer csx_iges_invalid (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
gpointer csx_iges_fail_in (const CsxIgesEntity *entity, const GError *cause, GError **error);
gpointer csx_iges_fail_limit (CsxIgesReader *self, const CsxIgesEntity *entity, const char *what,
                              GError **error);

void csx_iges_note (const CsxIgesReader *self, CsxNoteKind kind, const CsxIgesEntity *entity,
                    const char *format, ...) G_GNUC_PRINTF (4, 5);

/* style.c */

/* Gives a node the entity's name, colour and level, where it has none yet. */
void csx_iges_apply_style (CsxIgesReader *self, const CsxIgesEntity *entity, CsxNode *node);

/* read-surfaces.c */

/* A surface as a face needs it. */
typedef struct {
  CsxParamSurface *surface;
  CsxTransform uv_map;    /* from the file's parameters to the surface's */
  gboolean parameterless; /* the standard gives it no parameters */
} CsxIgesCarrier;

/* The surface under any offsets. */
const CsxIgesEntity *csx_iges_get_base (const CsxIgesReader *self, const CsxIgesEntity *entity);
gboolean csx_iges_is_unbounded (const CsxIgesEntity *base);

/* The caller owns the carrier's surface. */
gboolean csx_iges_make_carrier (CsxIgesReader *self, CsxIgesEntity *entity, const CsxExtent *extent,
                                CsxIgesCarrier *carrier, GError **error);

/* read-analytic.c */

CsxParamSurface *csx_iges_make_unbounded (const CsxIgesReader *self, const CsxIgesEntity *entity,
                                          const CsxExtent *extent, GError **error);
void csx_iges_get_uv_map (const CsxIgesEntity *base, CsxIgesCarrier *carrier);

/* read-faces.c and read-structure.c */

/* A new face, from an entity for a face or from a bare surface. */
CsxFace *csx_iges_make_face (CsxIgesReader *self, CsxIgesEntity *entity, GError **error);

/* Likewise, without its name, colour and level. */
CsxFace *csx_iges_make_plain_face (CsxIgesReader *self, CsxIgesEntity *entity, GError **error);

/* The node that shows an entity. NULL, without an error, if that is no part of the product. */
CsxNode *csx_iges_get_node (CsxIgesReader *self, CsxIgesEntity *entity, GError **error);

/* Adds the node that shows an entity, or reports its loss. */
void csx_iges_show (CsxIgesReader *self, CsxIgesEntity *entity, CsxGroup *parent);

/* read-instances.c */

/* Fails if @placement is flat. */
CsxNode *csx_iges_make_instance (CsxNode *definition, const CsxTransform *placement,
                                 GError **error);

/* Styles a group, and wraps it in an instance if its entity has a matrix. Takes the group. */
CsxNode *csx_iges_place_group (CsxIgesReader *self, const CsxIgesEntity *entity, CsxGroup *group,
                               GError **error);

#define CSX_IGES_BUILDER(name)                                                                     \
  gpointer csx_iges_build_##name (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)

CSX_IGES_BUILDER (arc);
CSX_IGES_BUILDER (composite);
CSX_IGES_BUILDER (conic);
CSX_IGES_BUILDER (copious);
CSX_IGES_BUILDER (line);
CSX_IGES_BUILDER (offset_curve);
CSX_IGES_BUILDER (curve_on_surface);
CSX_IGES_BUILDER (boundary);
CSX_IGES_BUILDER (spline_curve);
CSX_IGES_BUILDER (spline_surface);
CSX_IGES_BUILDER (nurbs_curve);
CSX_IGES_BUILDER (nurbs_surface);
CSX_IGES_BUILDER (ruled);
CSX_IGES_BUILDER (revolution);
CSX_IGES_BUILDER (extrusion);
CSX_IGES_BUILDER (offset_surface);
CSX_IGES_BUILDER (sphere);
CSX_IGES_BUILDER (torus);
CSX_IGES_BUILDER (point);
CSX_IGES_BUILDER (face);
CSX_IGES_BUILDER (shell);
CSX_IGES_BUILDER (solid);
CSX_IGES_BUILDER (group);
CSX_IGES_BUILDER (subfigure);
CSX_IGES_BUILDER (instance);
CSX_IGES_BUILDER (solid_instance);
CSX_IGES_BUILDER (assembly);
CSX_IGES_BUILDER (rectangular_array);
CSX_IGES_BUILDER (circular_array);

/* Parameters by the standard's numbers. One that is left out is 0. */

static inline double
csx_iges_real (const CsxIgesEntity *entity, gsize index)
{
  return csx_iges_record_get (&entity->record, index, 0);
}

/* -1 for what is no integer of a likely size. */
static inline int
csx_iges_int (const CsxIgesEntity *entity, gsize index)
{
  const double value = csx_iges_real (entity, index);
  return fabs (value) < G_MAXINT ? (int) value : -1;
}

/* A count that the layout has checked. */
static inline gsize
csx_iges_count (const CsxIgesEntity *entity, gsize index)
{
  return (gsize) csx_iges_int (entity, index);
}

static inline CsxVec3
csx_iges_vec3 (const CsxIgesEntity *entity, gsize index)
{
  return csx_vec3 (csx_iges_real (entity, index), csx_iges_real (entity, index + 1),
                   csx_iges_real (entity, index + 2));
}

/* Whether the record reaches parameter @last, which is a double so that no count overflows. */
gboolean csx_iges_require (const CsxIgesEntity *entity, double last, GError **error);
