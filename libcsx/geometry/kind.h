#pragma once

#include "base/invalid.h"
#include <csx/nurbs-curve.h>

/* A kind of geometry is a name and a table of fields in its instance. From that table come freeing,
 * copying, mapping, the revision and storage, so that a kind's own file holds only its mathematics.
 */

typedef enum {
  CSX_FIELD_BOOLEAN,  /* gboolean */
  CSX_FIELD_INTEGER,  /* guint32 */
  CSX_FIELD_NUMBER,   /* double */
  CSX_FIELD_UV,       /* CsxVec2 */
  CSX_FIELD_POINT,    /* CsxVec3 */
  CSX_FIELD_VECTOR,   /* CsxVec3 */
  CSX_FIELD_INTERVAL, /* CsxInterval: min, max */
  CSX_FIELD_RECT,     /* CsxRect: u min, u max, v min, v max */
  CSX_FIELD_FRAME,    /* CsxTransform: x, y, z, origin */
  CSX_FIELD_CURVE,    /* this and the next two are references */
  CSX_FIELD_REGION,
  CSX_FIELD_SURFACE,
} CsxFieldType;

typedef enum {
  CSX_FIELD_LIST = 1 << 0,     /* any number of them, in a CSX_LIST */
  CSX_FIELD_OPTIONAL = 1 << 1, /* may be left out: then it is zero, empty or the identity */
  CSX_FIELD_FIXED = 1 << 2,    /* does not lie in model space, so maps leave it alone */
} CsxFieldFlags;

typedef struct {
  const char *name; /* NULL ends a table */
  CsxFieldType type;
  CsxFieldFlags flags;
  const char *summary;
  gsize offset;
  gpointer (*within) (gpointer self); /* the struct that holds it, if not the instance */
} CsxField;

#define CSX_FIELD(name, type, flags, Struct, member, summary)                                      \
  {                                                                                                \
    name, CSX_FIELD_##type, flags, summary, offsetof (Struct, member), NULL                        \
  }
#define CSX_FRAME_FIELD(Struct)                                                                    \
  CSX_FIELD ("frame", FRAME, CSX_FIELD_OPTIONAL, Struct, frame, "The affine map that places it")
#define CSX_FIELDS(...) ((const CsxField[]){ __VA_ARGS__, { 0 } })

/* A conversion to NURBS that is under way. */
typedef struct {
  double tolerance;
  gboolean keep_parameter;
  CsxFidelity fidelity; /* the worst of its parts so far */
  gsize max_points;     /* of a fitted curve between two corners; 0 for the default */
} CsxConversion;

static inline void
csx_conversion_admit (CsxConversion *self, CsxFidelity fidelity)
{
  self->fidelity = MAX (self->fidelity, fidelity);
}

typedef struct {
  const char *name;
  const char *summary;
  GType (*get_type) (void); /* kinds may share a type, and differ in `variant` */
  int variant;
  const CsxField *fields;

  /* Mapping the fields maps the shape, whatever the affine map. */
  gboolean affine;

  /* How often one evaluation may evaluate a source, if more than once. Caps the nesting in files.
   */
  guint effort;

  /* Optional. Checks the fields, whose numbers are finite, and derives what evaluation needs. Runs
   * again after each edit. */
  gboolean (*prepare) (gpointer self, GError **error);

  /* Optional. A new NURBS, or NULL to have one fitted. Piecewise polynomials need none: for them
   * the fit is exact. That of a curve is clamped, and has @range as its domain. */
  CsxParamCurve *(*curve_to_nurbs) (CsxParamCurve *self, CsxInterval range, CsxConversion *job);
  struct _CsxParamSurface *(*surface_to_nurbs) (struct _CsxParamSurface *self, CsxConversion *job);

  /* Optional. The (u, v) at which a surface may have features too small for sampling to find. */
  const CsxVec2 *(*get_landmarks) (struct _CsxParamSurface *self, gsize *count);
} CsxKind;

#define CSX_LIST(Type)                                                                             \
  struct {                                                                                         \
    Type *items;                                                                                   \
    gsize count;                                                                                   \
  }
typedef CSX_LIST (double) CsxNumberList;
typedef CSX_LIST (CsxVec3) CsxVec3List;

/* Replaces the items by a copy; NULL empties the list. One spare double follows, for vector loads.
 */
#define csx_list_set(list, source, n) csx_list_set_bytes (list, source, n, sizeof *(list)->items)
void csx_list_set_bytes (gpointer list, gconstpointer items, gsize count, gsize item_size);

#define CSX_DEFINE_KIND_TYPE(TypeName, type_name, PARENT)                                          \
  G_DEFINE_FINAL_TYPE (TypeName, type_name, PARENT)                                                \
  static void type_name##_init (TypeName *self)                                                    \
  {                                                                                                \
  }

/* To construct: begin, fill in the fields, finish. On failure that frees it and returns NULL. */
gpointer csx_kind_begin (const CsxKind *kind);
gpointer csx_kind_finish (gpointer geometry, GError **error);

/* Begins a copy, with its fields mapped unless @transform is NULL. */
gpointer csx_kind_begin_copy (gpointer geometry, const CsxTransform *transform);

/* A mapped copy of the same kind, or NULL if the kind is not affine. */
gpointer csx_kind_transform (gpointer geometry, const CsxTransform *transform);

/* NULL for a kind that an application defines, and for callbacks. */
const CsxKind *csx_geometry_get_kind (gpointer geometry);

/* For geometry.c. */
gpointer csx_field_locate (const CsxField *field, gpointer geometry);
void csx_kind_clear_fields (const CsxKind *kind, gpointer geometry);

/* Storage. A format sees each field as a run of numbers or a run of references. */

typedef struct {
  const double *numbers;
  CsxGeometry *const *references;
  gsize count; /* of either; 0 if the field is left out */
} CsxFieldValue;

static inline gboolean
csx_field_is_reference (const CsxField *field)
{
  return field->type >= CSX_FIELD_CURVE;
}

/* How many numbers make one item: 3 for a point, 12 for a frame. */
guint csx_field_get_width (const CsxField *field);

/* Borrows from @geometry, and for integers and booleans from @scratch, an array of doubles, which
 * only references may leave NULL. The count is 0 for an optional field that has its default. */
CsxFieldValue csx_field_get_value (const CsxField *field, gpointer geometry, GArray *scratch);

/* Builds geometry from one value per field, in the table's order. Trusts nothing in them. */
CsxGeometry *csx_kind_build (const CsxKind *kind, const CsxFieldValue *values, GError **error);

/* Whether it and all that it refers to have a kind. If not, store it as a NURBS. */
gboolean csx_geometry_is_storable (gpointer geometry);
