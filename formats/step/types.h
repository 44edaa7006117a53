#pragma once

#include <glib.h>

/* What an instance is to the reader. Entity types that are read alike share a value, and a complex
 * instance takes the greatest among its parts. Families are runs, which the tests below rely on. */
typedef enum {
  CSX_STEP_NOTHING, /* stands for an absent reference */
  CSX_STEP_UNKNOWN,
  CSX_STEP_SHAPELESS, /* may be among the items of a shape, but adds nothing to it */
  CSX_STEP_ELSEWHERE, /* is defined in another file, by a REFERENCE section */

  CSX_STEP_POINT,
  CSX_STEP_DIRECTION,
  CSX_STEP_VECTOR,
  CSX_STEP_AXIS,
  CSX_STEP_PLACEMENT_2D,
  CSX_STEP_PLACEMENT_3D,
  CSX_STEP_OPERATOR,

  CSX_STEP_LINE,
  CSX_STEP_CIRCLE,
  CSX_STEP_ELLIPSE,
  CSX_STEP_HYPERBOLA,
  CSX_STEP_PARABOLA,
  CSX_STEP_POLYLINE,
  CSX_STEP_SPLINE_CURVE,
  CSX_STEP_UNIFORM_CURVE,
  CSX_STEP_QUASI_UNIFORM_CURVE,
  CSX_STEP_BEZIER_CURVE,
  CSX_STEP_TRIMMED_CURVE,
  CSX_STEP_COMPOSITE_CURVE,
  CSX_STEP_OUTER_BOUNDARY,
  CSX_STEP_OFFSET_CURVE_2D,
  CSX_STEP_OFFSET_CURVE_3D,
  CSX_STEP_PCURVE,
  CSX_STEP_SURFACE_CURVE,
  CSX_STEP_CURVE_REPLICA,
  CSX_STEP_SEGMENT,
  CSX_STEP_REPARAMETRISED_SEGMENT,

  CSX_STEP_PLANE,
  CSX_STEP_CYLINDER,
  CSX_STEP_CONE,
  CSX_STEP_SPHERE,
  CSX_STEP_TORUS,
  CSX_STEP_DEGENERATE_TORUS,
  CSX_STEP_EXTRUSION,
  CSX_STEP_REVOLUTION,
  CSX_STEP_SPLINE_SURFACE,
  CSX_STEP_UNIFORM_SURFACE,
  CSX_STEP_QUASI_UNIFORM_SURFACE,
  CSX_STEP_BEZIER_SURFACE,
  CSX_STEP_TRIMMED_SURFACE,
  CSX_STEP_BOUNDED_SURFACE,
  CSX_STEP_OFFSET_SURFACE,
  CSX_STEP_SURFACE_REPLICA,
  CSX_STEP_COMPOSITE_SURFACE,
  CSX_STEP_PATCH,

  CSX_STEP_VERTEX,
  CSX_STEP_EDGE,
  CSX_STEP_SUBEDGE,
  CSX_STEP_ORIENTED_EDGE,
  CSX_STEP_EDGE_LOOP,
  CSX_STEP_VERTEX_LOOP,
  CSX_STEP_POLY_LOOP,
  CSX_STEP_BOUND,
  CSX_STEP_PLAIN_FACE,
  CSX_STEP_FACE,
  CSX_STEP_ORIENTED_FACE,
  CSX_STEP_OPEN_SHELL,
  CSX_STEP_CLOSED_SHELL,
  CSX_STEP_ORIENTED_SHELL,
  CSX_STEP_SOLID,
  CSX_STEP_SOLID_WITH_VOIDS,
  CSX_STEP_SOLID_REPLICA,
  CSX_STEP_SURFACE_MODEL,
  CSX_STEP_SET, /* of points, curves, surfaces, edges or other sets */

  CSX_STEP_COORDINATES,
  CSX_STEP_TRIANGLE_FACE,
  CSX_STEP_STRIP_FACE,
  CSX_STEP_TRIANGLE_SET,
  CSX_STEP_STRIP_SET,
  CSX_STEP_MESH_CURVES,
  CSX_STEP_MESH_EDGE,
  CSX_STEP_MESH_POINTS,
  CSX_STEP_MESH_VERTEX,
  CSX_STEP_MESH_SHELL,

  CSX_STEP_MAPPED_ITEM,
  CSX_STEP_MAP,
  CSX_STEP_REPRESENTATION,
  CSX_STEP_SHAPE,
  CSX_STEP_AUXILIARY_SHAPE, /* drawings, datum planes and the like */
  CSX_STEP_CONTEXT,
  CSX_STEP_RELATIONSHIP,
  CSX_STEP_PLACING_RELATIONSHIP,
  CSX_STEP_ITEM_TRANSFORMATION,
  CSX_STEP_PRODUCT,
  CSX_STEP_FORMATION,
  CSX_STEP_DEFINITION,
  CSX_STEP_DOCUMENTED_DEFINITION,
  CSX_STEP_USAGE,
  CSX_STEP_HIGHER_USAGE,
  CSX_STEP_USAGE_SHAPE,
  CSX_STEP_PROPERTY,
  CSX_STEP_PRODUCT_SHAPE,
  CSX_STEP_ASPECT,
  CSX_STEP_ITEM_USAGE,
  CSX_STEP_PROPERTY_LINK,
  CSX_STEP_SHAPE_LINK,
  CSX_STEP_DOCUMENT,
  CSX_STEP_DOCUMENT_FILE,
  CSX_STEP_DOCUMENT_REFERENCE,
  CSX_STEP_FILE_LOCATION,

  CSX_STEP_SI_UNIT,
  CSX_STEP_CONVERTED_UNIT,
  CSX_STEP_DERIVED_UNIT,
  CSX_STEP_UNIT_ELEMENT,
  CSX_STEP_MEASURE,
  CSX_STEP_MEASURE_ITEM,

  CSX_STEP_STYLED_ITEM,
  CSX_STEP_OVERRIDING_ITEM,
  CSX_STEP_OCCURRENCE_ITEM,
  CSX_STEP_STYLES,
  CSX_STEP_STYLES_BY_CONTEXT,
  CSX_STEP_SIDE_USAGE,
  CSX_STEP_SIDE_STYLE,
  CSX_STEP_FILL_USAGE,
  CSX_STEP_FILL_STYLE,
  CSX_STEP_FILL_COLOUR,
  CSX_STEP_RENDERING,
  CSX_STEP_RENDERING_WITH_PROPERTIES,
  CSX_STEP_TRANSPARENCY,
  CSX_STEP_CURVE_STYLE,
  CSX_STEP_BORDER_STYLE,
  CSX_STEP_RGB_COLOUR,
  CSX_STEP_NAMED_COLOUR,
  CSX_STEP_LAYER,
  CSX_STEP_INVISIBILITY,
  CSX_STEP_VIEW_INVISIBILITY,

  CSX_STEP_DIMENSION,
  CSX_STEP_TOLERANCE,
  CSX_STEP_DATUM,
  CSX_STEP_ANNOTATION,
  CSX_STEP_N_TYPES
} CsxStepType;

static inline gboolean
csx_step_is_curve (CsxStepType type)
{
  return type >= CSX_STEP_LINE && type <= CSX_STEP_CURVE_REPLICA;
}

static inline gboolean
csx_step_is_surface (CsxStepType type)
{
  return type >= CSX_STEP_PLANE && type <= CSX_STEP_COMPOSITE_SURFACE;
}

static inline gboolean
csx_step_is_face (CsxStepType type)
{
  return type >= CSX_STEP_PLAIN_FACE && type <= CSX_STEP_ORIENTED_FACE;
}

static inline gboolean
csx_step_is_shell (CsxStepType type)
{
  return type >= CSX_STEP_OPEN_SHELL && type <= CSX_STEP_ORIENTED_SHELL;
}

/* A solid, or a model made of shells. */
static inline gboolean
csx_step_is_body (CsxStepType type)
{
  return type >= CSX_STEP_SOLID && type <= CSX_STEP_SURFACE_MODEL;
}

static inline gboolean
csx_step_is_tessellated (CsxStepType type)
{
  return type >= CSX_STEP_TRIANGLE_FACE && type <= CSX_STEP_MESH_SHELL;
}

static inline gboolean
csx_step_is_relationship (CsxStepType type)
{
  return type == CSX_STEP_RELATIONSHIP || type == CSX_STEP_PLACING_RELATIONSHIP;
}

/* Here a product is its definition, which is what has a shape and children. */
static inline gboolean
csx_step_is_product (CsxStepType type)
{
  return type == CSX_STEP_DEFINITION || type == CSX_STEP_DOCUMENTED_DEFINITION;
}

static inline gboolean
csx_step_is_styled_item (CsxStepType type)
{
  return type >= CSX_STEP_STYLED_ITEM && type <= CSX_STEP_OCCURRENCE_ITEM;
}

/* The name of the entity type that a value mainly stands for. */
const char *csx_step_type_name (CsxStepType type);

/* A hash table of the names of entity types. */
typedef struct {
  guint8 rows[1024];
} CsxStepNames;

void csx_step_names_init (CsxStepNames *self);

/* @name is in capitals. */
CsxStepType csx_step_names_find (const CsxStepNames *self, const char *name, gsize length);
