/* Each kind of curve, surface and face in STEP, against its closed form: as it is read, and again
 * once csx has written it. */

#include "step-text.h"

#define TRIMMED(curve, from, to, sense)                                                            \
  "{TRIMMED_CURVE " curve ",(" from "),(" to "),." #sense ".,.UNSPECIFIED.}"
#define T_(value) "PARAMETER_VALUE(" #value ")"
#define BETWEEN(curve, from, to) TRIMMED (curve, T_ (from), T_ (to), T)
#define X_AXIS LINE ("[0,0,0]", "<1,0,0>", 1)
#define ARCH "2,([0,0,0],[1,2,0],[2,0,0]),.UNSPECIFIED.,.F.,.F."
#define ZIGZAG "([0,0,0],[1,2,0],[2,0,0],[3,2,0],[4,0,0]),.UNSPECIFIED.,.F.,.F."
#define SEGMENT(curve, sense) "{COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,." #sense ".," curve ")}"
#define PCURVE(surface, curve)                                                                     \
  "{PCURVE " surface ",{DEFINITIONAL_REPRESENTATION('',(" curve "),$)}}"
#define CYLINDER "{CYLINDRICAL_SURFACE " XY ",2}"
#define MIRROR_AND_DOUBLE                                                                          \
  "{CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',<1,0,0>,<0,-1,0>,[0,0,1],2,<0,0,1>)}"
#define QUARTER(curve) TRIMMED (curve, T_ (0), T_ (1.5707963267948966), T)

typedef struct {
  const char *name, *item;
  CsxVec3 start, on, end;
} CurveCase;

static const CurveCase curves[] = {
  { "line",
    BETWEEN (LINE ("[1,0,0]", "<0,3,4>", 10), -1, 2),
    { 1, -6, -8 },
    { 1, 0, 0 },
    { 1, 12, 16 } },
  { "circle", CIRCLE (XZ_AT ("[0,1,0]"), 2), { 2, 1, 0 }, { 0, 1, -2 }, { 2, 1, 0 } },
  { "default-reference",
    CIRCLE ("{AXIS2_PLACEMENT_3D [0,0,0],<1,0,0>,$}", 2),
    { 0, 2, 0 },
    { 0, 0, 2 },
    { 0, 2, 0 } },
  { "slanted-reference",
    QUARTER (CIRCLE ("{AXIS2_PLACEMENT_3D [0,0,0],<0,0,5>,<0,1,1>}", 5)),
    { 0, 5, 0 },
    { -3, 4, 0 },
    { -5, 0, 0 } },
  { "arc-backwards",
    TRIMMED (CIRCLE (XY, 5), "[3,4,0]", "[0,5,0]", F),
    { 3, 4, 0 },
    { -5, 0, 0 },
    { 0, 5, 0 } },
  { "point-beats-parameter",
    TRIMMED (CIRCLE (XY, 5), T_ (1) ",[0,-5,0]", "[0,5,0]," T_ (2), T),
    { 0, -5, 0 },
    { 5, 0, 0 },
    { 0, 5, 0 } },
  { "ellipse",
    TRIMMED ("{ELLIPSE " XY ",5,10}", "[3,8,0]", "[-5,0,0]", T),
    { 3, 8, 0 },
    { 0, 10, 0 },
    { -5, 0, 0 } },
  { "hyperbola",
    BETWEEN ("{HYPERBOLA " XY ",4,8}", -0.6931471805599453, 0.6931471805599453),
    { 5, -6, 0 },
    { 4, 0, 0 },
    { 5, 6, 0 } },
  { "parabola", BETWEEN ("{PARABOLA " XY ",3}", -1, 2), { 3, -6, 0 }, { 3, 6, 0 }, { 12, 12, 0 } },
  { "polyline",
    BETWEEN ("{POLYLINE ([0,0,0],[2,0,0],[2,8,0])}", 0.5, 1.5),
    { 1, 0, 0 },
    { 2, 0, 0 },
    { 2, 4, 0 } },
  { "spline",
    "{B_SPLINE_CURVE_WITH_KNOTS " ARCH ",(3,3),(2,5),.UNSPECIFIED.}",
    { 0, 0, 0 },
    { 1, 1, 0 },
    { 2, 0, 0 } },
  { "unclamped",
    "{B_SPLINE_CURVE_WITH_KNOTS " ARCH ",(1,1,1,1,1,1),(0,1,2,3,4,5),.UNSPECIFIED.}",
    { 0.5, 1, 0 },
    { 1, 1.5, 0 },
    { 1.5, 1, 0 } },
  { "rational",
    "{(BOUNDED_CURVE()B_SPLINE_CURVE(2,([5,0,0],[5,5,0],[0,5,0]),.UNSPECIFIED.,.F.,.F.)"
    "B_SPLINE_CURVE_WITH_KNOTS((3,3),(0,1),.UNSPECIFIED.)CURVE()RATIONAL_B_SPLINE_CURVE((1,1,2))"
    "REPRESENTATION_ITEM(''))}",
    { 5, 0, 0 },
    { 3, 4, 0 },
    { 0, 5, 0 } },
  { "uniform",
    BETWEEN ("{UNIFORM_CURVE 2," ZIGZAG "}", 0, 2),
    { 0.5, 1, 0 },
    { 2, 0.5, 0 },
    { 2.5, 1, 0 } },
  { "quasi-uniform",
    "{QUASI_UNIFORM_CURVE 2," ZIGZAG "}",
    { 0, 0, 0 },
    { 2, 0.5, 0 },
    { 4, 0, 0 } },
  { "bezier",
    BETWEEN ("{BEZIER_CURVE 2," ZIGZAG "}", 0.5, 2),
    { 1, 1, 0 },
    { 2, 0, 0 },
    { 4, 0, 0 } },
  { "composite",
    "{COMPOSITE_CURVE (" SEGMENT (BETWEEN (X_AXIS, 0, 5), T) "," SEGMENT (
        TRIMMED (CIRCLE (XY, 5), "[0,-5,0]", "[5,0,0]", T), F) "),.F.}",
    { 0, 0, 0 },
    { 3, -4, 0 },
    { 0, -5, 0 } },
  { "reparametrised",
    BETWEEN ("{COMPOSITE_CURVE ({REPARAMETRISED_COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.," BETWEEN (
                 X_AXIS, 0, 8) ",2)}," SEGMENT ("{POLYLINE ([8,0,0],[8,4,0])}", T) "),.F.}",
             1, 2.5),
    { 4, 0, 0 },
    { 8, 0, 0 },
    { 8, 2, 0 } },
  { "offset-3d",
    "{OFFSET_CURVE_3D " QUARTER (CIRCLE (XY, 7)) ",2,.F.,<0,0,1>}",
    { 5, 0, 0 },
    { 3, 4, 0 },
    { 0, 5, 0 } },
  { "offset-2d",
    BETWEEN ("{OFFSET_CURVE_2D " LINE ("[0,0]", "<1,0>", 1) ",2,.F.}", 1, 3),
    { 1, 2, 0 },
    { 2, 2, 0 },
    { 3, 2, 0 } },
  { "pcurve",
    PCURVE (CYLINDER, "{POLYLINE ([0,0],[3.141592653589793,4])}"),
    { 2, 0, 0 },
    { 0, 2, 2 },
    { -2, 0, 4 } },
  { "circle-2d",
    PCURVE ("{PLANE " XZ_AT ("[0,0,0]") "}", CIRCLE ("{AXIS2_PLACEMENT_2D [1,1],<0,1>}", 2)),
    { 1, 0, 3 },
    { 3, 0, 1 },
    { 1, 0, 3 } },
  { "surface-curve",
    "{SURFACE_CURVE " CIRCLE (XY, 2) ",(" CYLINDER "),.CURVE_3D.}",
    { 2, 0, 0 },
    { 0, 2, 0 },
    { 2, 0, 0 } },
  { "replica",
    "{CURVE_REPLICA {BEZIER_CURVE " ARCH "}," MIRROR_AND_DOUBLE "}",
    { 0, 0, 1 },
    { 2, -2, 1 },
    { 4, 0, 1 } },
  { "edge",
    "{EDGE_BASED_WIREFRAME_MODEL ({CONNECTED_EDGE_SET (" EDGE ("[0,5,0]", "[0,-5,0]",
                                                               CIRCLE (XY, 5), F) ")})}",
    { 0, 5, 0 },
    { 5, 0, 0 },
    { 0, -5, 0 } },
  { "subedge",
    "{SUBEDGE {VERTEX_POINT [0,2,0]},{VERTEX_POINT [0,-2,0]}," RING (2, 0) "}",
    { 0, 2, 0 },
    { -2, 0, 0 },
    { 0, -2, 0 } },
  { "across-the-start",
    EDGE ("[0,1,0]", "[1,0,0]", "{POLYLINE ([0,0,0],[2,0,0],[0,2,0],[0,0,0])}", T),
    { 0, 1, 0 },
    { 0, 0, 0 },
    { 1, 0, 0 } },
};

static void
assert_at (CsxParamCurve *curve, double t, CsxVec3 wanted)
{
  CsxVec3 found;

  csx_param_curve_evaluate (curve, t, &found);
  if (!(csx_vec3_distance (found, wanted) < 1e-5))
    g_error ("(%g, %g, %g) is not (%g, %g, %g)", found.x, found.y, found.z, wanted.x, wanted.y,
             wanted.z);
}

static void
check_curve (CsxModel *model, const CurveCase *row)
{
  CsxParamCurve *curve = csx_wire_get_curve (CSX_WIRE (get_leaf (model, 0).node));
  CsxInterval domain;

  csx_param_curve_get_domain (curve, &domain);
  assert_at (curve, domain.min, row->start);
  assert_at (curve, domain.max, row->end);
  assert_at (curve, csx_param_curve_find_closest (curve, &row->on), row->on);
}

static void
test_curve (gconstpointer data)
{
  const CurveCase *row = data;
  g_autofree char *items = g_strdup_printf ("{GEOMETRIC_CURVE_SET (%s)}", row->item);
  g_autoptr (CsxModel) model = load_step_part (items, "", NULL);

  check_curve (model, row);

  g_autoptr (CsxModel) copy = copy_through_step (model);
  check_curve (copy, row);
}

#define WINDOW(surface, limits) "{RECTANGULAR_TRIMMED_SURFACE " surface "," limits "}"
#define FLAT "1,1,(([0,0,0],[0,3,0]),([2,0,0],[2,3,0])),.UNSPECIFIED.,.F.,.F.,.F."
#define SQUARE(size)                                                                               \
  "{POLYLINE ([0,0,0],[" #size ",0,0],[" #size "," #size ",0],[0," #size ",0],[0,0,0])}"
#define PATCH(limits)                                                                              \
  "{SURFACE_PATCH(" WINDOW ("{PLANE " XY "}",                                                      \
                            limits ",.T.,.T.") ",.CONTINUOUS.,.CONTINUOUS.,.T.,.T.)}"
#define Z_AXIS "{AXIS1_PLACEMENT [0,0,0],$}"

typedef struct {
  const char *name, *item, *kind;
  double area;
  CsxVec3 flux; /* the integral of the normal */
} SurfaceCase;

static const SurfaceCase surfaces[] = {
  { "plane",
    WINDOW ("{PLANE " XZ_AT ("[0,0,0]") "}", "0,2,0,3,.T.,.T."),
    "plane",
    6,
    { 0, -6, 0 } },
  { "false-sense", WINDOW ("{PLANE " XY "}", "2,0,0,3,.F.,.T."), "plane", 6, { 0, 0, -6 } },
  { "cylinder",
    WINDOW (CYLINDER, "0,1.5707963267948966,0,3,.T.,.T."),
    "cylinder",
    3 * G_PI,
    { 6, 6, 0 } },
  { "over-the-seam",
    WINDOW (CYLINDER, "4.71238898038469,1.5707963267948966,0,3,.T.,.T."),
    "cylinder",
    6 * G_PI,
    { 12, 0, 0 } },
  { "cone",
    WINDOW ("{CONICAL_SURFACE " XY ",1,0.6435011087932844}", "0,6.283185307179586,0,4,.T.,.T."),
    "cone",
    25 * G_PI,
    { 0, 0, -15 * G_PI } },
  { "sphere",
    WINDOW (SPHERE (2), "0,6.283185307179586,0,1.5707963267948966,.T.,.T."),
    "sphere",
    8 * G_PI,
    { 0, 0, 4 * G_PI } },
  { "torus",
    WINDOW ("{TOROIDAL_SURFACE " XY ",3,1}", "0,6.283185307179586,0,3.141592653589793,.T.,.T."),
    "torus",
    6 * G_PI *G_PI,
    { 0, 0, 12 * G_PI } },
  { "extrusion",
    WINDOW ("{SURFACE_OF_LINEAR_EXTRUSION " CIRCLE (XY, 2) ",{VECTOR <0,0,1>,3}}",
            "0,3.141592653589793,-1,1,.T.,.T."),
    "extrusion",
    12 * G_PI,
    { 0, 24, 0 } },
  { "revolution",
    "{SURFACE_OF_REVOLUTION {POLYLINE ([3,0,0],[0,0,4])}," Z_AXIS "}",
    "revolution",
    15 * G_PI,
    { 0, 0, 9 * G_PI } },
  { "part-revolution",
    WINDOW ("{SURFACE_OF_REVOLUTION " LINE ("[2,0,0]", "<0,0,1>", 1) "," Z_AXIS "}",
            "0,1.5707963267948966,0,3,.T.,.T."),
    "revolution",
    3 * G_PI,
    { 6, 6, 0 } },
  { "spline",
    "{B_SPLINE_SURFACE_WITH_KNOTS " FLAT ",(2,2),(2,2),(0,1),(4,6),.UNSPECIFIED.}",
    "nurbs-surface",
    6,
    { 0, 0, 6 } },
  { "uniform", "{UNIFORM_SURFACE " FLAT "}", "nurbs-surface", 6, { 0, 0, 6 } },
  { "quasi-uniform", "{QUASI_UNIFORM_SURFACE " FLAT "}", "nurbs-surface", 6, { 0, 0, 6 } },
  { "rational",
    "{(BEZIER_SURFACE()BOUNDED_SURFACE()B_SPLINE_SURFACE(2,1,(([2,0,0],[2,0,3]),([2,2,0],[2,2,3]),("
    "[0,2,0],[0,2,3])),"
    ".UNSPECIFIED.,.F.,.F.,.F.)RATIONAL_B_SPLINE_SURFACE(((1,1),(1,1),(2,2)))REPRESENTATION_ITEM(''"
    ")SURFACE())}",
    "nurbs-surface",
    3 * G_PI,
    { 6, 6, 0 } },
  { "offset",
    "{OFFSET_SURFACE {SURFACE_OF_REVOLUTION {POLYLINE ([3,0,0],[0.75,0,3])}," Z_AXIS "},1.25,.F.}",
    NULL,
    5.75 * 3.75 * G_PI,
    { 0, 0, (16 - 1.75 * 1.75) * G_PI } },
  { "replica",
    "{SURFACE_REPLICA {BEZIER_SURFACE " FLAT "}," MIRROR_AND_DOUBLE "}",
    NULL,
    24,
    { 0, 0, -24 } },
  { "curve-bounded",
    "{CURVE_BOUNDED_SURFACE {PLANE " XY "},({BOUNDARY_CURVE (" SEGMENT (
        CIRCLE (AT ("[2,2,0]"), 1), T) "),.F.},"
                                       "{OUTER_BOUNDARY_CURVE (" SEGMENT (SQUARE (4),
                                                                          T) "),.F.}),.F.}",
    "plane",
    16 - G_PI,
    { 0, 0, 16 - G_PI } },
  { "implicit-outer",
    "{CURVE_BOUNDED_SURFACE {BEZIER_SURFACE " FLAT
    "},({BOUNDARY_CURVE (" SEGMENT (CIRCLE (AT ("[1,1,0]"), 0.5), T) "),.F.}),.T.}",
    "nurbs-surface",
    6 - G_PI / 4,
    { 0, 0, 6 - G_PI / 4 } },
  { "composite",
    "{RECTANGULAR_COMPOSITE_SURFACE ((" PATCH ("0,1,0,1") "),(" PATCH ("1,3,0,1") "))}",
    "plane",
    3,
    { 0, 0, 3 } },
  { "open-shell",
    "{SHELL_BASED_SURFACE_MODEL ({ORIENTED_OPEN_SHELL *,{OPEN_SHELL (" TOP (2, 3) ")},.F.})}",
    "plane",
    4 * G_PI,
    { 0, 0, -4 * G_PI } },
  { "oriented-face",
    "{FACE_BASED_SURFACE_MODEL ({CONNECTED_FACE_SET ({ORIENTED_FACE *," BOTTOM (2) ",.F.})})}",
    "plane",
    4 * G_PI,
    { 0, 0, 4 * G_PI } },
  { "hole-first",
    FACE (BOUND (ALONG (RING (1, 0)), F) "," BOUND (ALONG (RING (2, 0)), T), "{PLANE " XY "}", T),
    "plane",
    3 * G_PI,
    { 0, 0, 3 * G_PI } },
};

static CsxVec3
sum_normals (CsxModel *model)
{
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, NULL, NULL, NULL, NULL);
  CsxMesh *mesh = CSX_MESH (get_leaf (meshes, 0).node);
  const CsxMeshPart *last = csx_mesh_get_part (mesh, csx_mesh_get_n_parts (mesh) - 1);
  CsxVec3 sum = { 0, 0, 0 };
  gsize count;
  const CsxVec3 *points = csx_mesh_get_positions (mesh, &count);

  for (guint i = 0; i < last->first_element + last->n_elements; i++) {
    const CsxCorner *corners = csx_mesh_get_element (mesh, i, &count);

    for (guint k = 0; k < 3; k++)
      sum = csx_vec3_add_scaled (
          sum, csx_vec3_cross (points[corners[k].position], points[corners[(k + 1) % 3].position]),
          0.5);
  }
  return sum;
}

static void
check_surface (CsxModel *model, const SurfaceCase *row)
{
  assert_near (get_area (model), row->area, 1e-6);
  g_assert_cmpfloat (csx_vec3_distance (sum_normals (model), row->flux), <, 0.01 * row->area);
}

static void
test_surface (gconstpointer data)
{
  const SurfaceCase *row = data;
  g_autoptr (CsxModel) model = load_step_part (row->item, "", NULL);
  CsxParamSurface *surface = csx_face_get_surface (CSX_FACE (get_leaf (model, 0).node));

  if (row->kind)
    g_assert_cmpstr (csx_geometry_get_kind_name (CSX_GEOMETRY (surface)), ==, row->kind);
  check_surface (model, row);

  g_autoptr (CsxModel) copy = copy_through_step (model);
  check_surface (copy, row);
}

#define SEAM                                                                                       \
  EDGE ("[2,0,0]", "[2,0,3]", "{SEAM_CURVE " LINE ("[2,0,0]", "<0,0,1>", 1) ",(),.PCURVE_S1.}", T)
#define SEAMED_WALL                                                                                \
  FACE (BOUND (ALONG (RING (2, 0)) "," ALONG (SEAM) "," AGAINST (RING (2, 3)) "," AGAINST (SEAM),  \
               T),                                                                                 \
        CYLINDER, T)
#define SPIKE(bounds, angle)                                                                       \
  FACE (BOUND (AGAINST (RING (3, 4)), T) bounds, "{CONICAL_SURFACE " XY ",0," #angle "}", T)       \
  "," TOP (3, 4)
#define TORUS "{TOROIDAL_SURFACE " XY ",3,1}"
#define WASHER(sense, other)                                                                       \
  FACE (BOUND (ALONG (RING (4, 0)), sense) "," BOUND (ALONG (RING (2, 0)), other),                 \
        "{PLANE " XY "}", sense)
#define TRIANGLE(points) "{FACE ({FACE_OUTER_BOUND {POLY_LOOP (" points ")},.T.})}"

#define OVER_TUBE EDGE ("[4,0,0]", "[2,0,0]", CIRCLE (XZ_AT ("[3,0,0]"), 1), T)
#define ROUND_TUBE EDGE ("[4,0,0]", "[4,0,0]", CIRCLE (XZ_AT ("[3,0,0]"), 1), T)
#define BOTH_WAYS(a, b) ALONG (a) "," ALONG (b) "," AGAINST (a) "," AGAINST (b)
#define ROUND_HORN EDGE ("[4,0,0]", "[4,0,0]", CIRCLE (XZ_AT ("[2,0,0]"), 2), T)

/* A ball of radius 5 with a flat at x = 3, which parts its seam in two. */
#define FACING_X "{AXIS2_PLACEMENT_3D [3,0,0],<1,0,0>,<0,0,1>}"
#define RIM_DOWN EDGE ("[3,0,4]", "[3,0,-4]", CIRCLE (FACING_X, 4), T)
#define RIM_UP EDGE ("[3,0,-4]", "[3,0,4]", CIRCLE (FACING_X, 4), T)
#define MERIDIAN(from, to) EDGE (from, to, CIRCLE (XZ_AT ("[0,0,0]"), 5), T)
#define FROM_SOUTH MERIDIAN ("[0,0,-5]", "[3,0,-4]")
#define TO_NORTH MERIDIAN ("[3,0,4]", "[0,0,5]")
#define SOUTHERN_SPUR AGAINST (FROM_SOUTH) "," ALONG (FROM_SOUTH) "," AGAINST (RIM_DOWN)
#define NORTHERN_SPUR ALONG (TO_NORTH) "," AGAINST (TO_NORTH) "," AGAINST (RIM_UP)
#define FLAT_AT_X FACE (BOUND (ALONG (RIM_DOWN) "," ALONG (RIM_UP), T), "{PLANE " FACING_X "}", T)

/* Of a circle of radius 5 whose centre is 3 from the axis, by Pappus's theorems. */
#define LEMON_ANGLE 0.9272952180016122 /* acos (3/5) */
#define LEMON_AREA (20 * G_PI * (4 - 3 * LEMON_ANGLE))
#define LEMON_VOLUME (2 * G_PI * (128. / 3 - 3 * (25 * LEMON_ANGLE - 12)))

/* A whole circle about an axis that it crosses, from its point farthest along x. */
#define LOBED(centre) "{SURFACE_OF_REVOLUTION " CIRCLE (XZ_AT (centre), 5) "," Z_AXIS "}"

/* Of radius 4 and height 3, with the place @v on the profile. */
#define RING_ON_LOBE(v)                                                                            \
  EDGE ("[4,0,3]", "[4,0,3]",                                                                      \
        "{SURFACE_CURVE " CIRCLE (AT ("[0,0,3]"), 4) ",(" PCURVE (                                 \
            LOBED ("[0,0,0]"), LINE ("[0," #v "]", "<1,0>", 1)) "),.PCURVE_S1.}",                  \
        T)
#define LARGE_CAP_ON_LOBE(v, sense)                                                                \
  SOLID (FACE (BOUND (ALONG (RING_ON_LOBE (v)), F), LOBED ("[0,0,0]"), sense) "," FACE (           \
      BOUND (ALONG (RING_ON_LOBE (v)), T), "{PLANE " AT ("[0,0,3]") "}", T))
#define SMALL_CAP_ON_LOBE(sense)                                                                   \
  SOLID (FACE (BOUND (ALONG (RING (4, 3)), T), LOBED ("[0,0,0]"),                                  \
               sense) "," FACE (BOUND (ALONG (RING (4, 3)), F), "{PLANE " AT ("[0,0,3]") "}", F))

typedef struct {
  const char *name, *item;
  double area, volume;
} SolidCase;

static const SolidCase solids[] = {
  { "two-rings", CAN, 20 * G_PI, CAN_VOLUME },
  { "seam", SOLID (SEAMED_WALL "," TOP (2, 3) "," BOTTOM (2)), 20 * G_PI, CAN_VOLUME },
  { "vertex-loop", BALL (3), 36 * G_PI, 36 * G_PI },
  { "no-bound", SOLID (FACE ("", TORUS, T)), 12 * G_PI *G_PI, 6 * G_PI *G_PI },
  { "apex-as-loop", SOLID (SPIKE ("," POLE ("[0,0,0]"), 0.6435011087932844)), 24 * G_PI,
    12 * G_PI },
  { "apex-unmentioned", SOLID (SPIKE ("", 0.6435011087932844)), 24 * G_PI, 12 * G_PI },
  { "small-cap",
    SOLID (FACE (BOUND (ALONG (RING (4, 3)), T), SPHERE (5),
                 T) "," FACE (BOUND (ALONG (RING (4, 3)), F), "{PLANE " AT ("[0,0,3]") "}", F)),
    36 * G_PI, 52 * G_PI / 3 },
  { "large-cap", SOLID (FACE (BOUND (ALONG (RING (4, 3)), F), SPHERE (5), T) "," TOP (4, 3)),
    96 * G_PI, 448 * G_PI / 3 },
  { "upper-band",
    SOLID (FACE (BOUND (ALONG (RING (4, 0)), T) "," BOUND (ALONG (RING (2, 0)), F), TORUS,
                 T) "," WASHER (F, T)),
    6 * G_PI *G_PI + 12 * G_PI, 3 * G_PI *G_PI },
  { "lower-band",
    SOLID (FACE (BOUND (ALONG (RING (4, 0)), F) "," BOUND (ALONG (RING (2, 0)), T), TORUS,
                 T) "," WASHER (T, F)),
    6 * G_PI *G_PI + 12 * G_PI, 3 * G_PI *G_PI },
  { "seam-in-backward-loop",
    SOLID (FACE (BOUND (ALONG (RING (4, 0)) "," ALONG (OVER_TUBE) "," AGAINST (
                            RING (2, 0)) "," AGAINST (OVER_TUBE),
                        F),
                 TORUS, T) "," WASHER (F, T)),
    6 * G_PI *G_PI + 12 * G_PI, 3 * G_PI *G_PI },
  { "only-seams", SOLID (FACE (BOUND (BOTH_WAYS (ROUND_TUBE, RING (4, 0)), T), TORUS, T)),
    12 * G_PI *G_PI, 6 * G_PI *G_PI },
  { "horn",
    SOLID (
        FACE (BOUND (BOTH_WAYS (RING (4, 0), ROUND_HORN), T), "{TOROIDAL_SURFACE " XY ",2,2}", T)),
    16 * G_PI *G_PI, 16 * G_PI *G_PI },
  { "seam-to-both-poles",
    SOLID (FACE (BOUND (NORTHERN_SPUR "," SOUTHERN_SPUR, T), SPHERE (5), T) "," FLAT_AT_X),
    96 * G_PI, 448 * G_PI / 3 },
  { "lemon", SOLID (FACE (POLE ("[0,0,4]"), "{DEGENERATE_TOROIDAL_SURFACE " XY ",3,5,.F.}", T)),
    LEMON_AREA, LEMON_VOLUME },
  { "negative-radius", SOLID (FACE (POLE ("[0,0,4]"), "{TOROIDAL_SURFACE " XY ",-3,5}", T)),
    LEMON_AREA, LEMON_VOLUME },
  { "apple", SOLID (FACE (POLE ("[0,0,4]"), "{DEGENERATE_TOROIDAL_SURFACE " XY ",3,5,.T.}", T)),
    60 * G_PI *G_PI + LEMON_AREA, 150 * G_PI *G_PI + LEMON_VOLUME },
  { "ball-of-two-lobes", SOLID (FACE (POLE ("[0,0,5]"), LOBED ("[0,0,0]"), T)), 100 * G_PI,
    500 * G_PI / 3 },
  { "first-lobe", LARGE_CAP_ON_LOBE (0.6435011087932844, T), 96 * G_PI, 448 * G_PI / 3 },
  { "second-lobe", LARGE_CAP_ON_LOBE (2.498091544796509, F), 96 * G_PI, 448 * G_PI / 3 },
  { "either-lobe", SMALL_CAP_ON_LOBE (T), 36 * G_PI, 52 * G_PI / 3 },
  { "either-lobe-turned", SMALL_CAP_ON_LOBE (F), 36 * G_PI, 52 * G_PI / 3 },
  { "inner-lobe",
    SOLID (FACE (BOUND (ALONG (RING (2, 0)), T), LOBED ("[3,0,0]"), F) "," BOTTOM (2)),
    LEMON_AREA / 2 + 4 * G_PI, LEMON_VOLUME / 2 },
  { "endless-profile",
    SOLID (FACE (BOUND (AGAINST (RING (3, 4)), T),
                 "{SURFACE_OF_REVOLUTION " LINE ("[6,0,8]", "<3,0,4>", 1) "," Z_AXIS "}",
                 T) "," TOP (3, 4)),
    24 * G_PI, 12 * G_PI },
  { "extruded",
    SOLID (FACE (BOUND (ALONG (RING (2, 0)), T) "," BOUND (ALONG (RING (2, 3)), F),
                 "{SURFACE_OF_LINEAR_EXTRUSION " CIRCLE (AT ("[0,0,9]"), 2) ",{VECTOR <0,0,1>,1}}",
                 T) "," TOP (2, 3) "," BOTTOM (2)),
    20 * G_PI, CAN_VOLUME },
  { "void",
    "{BREP_WITH_VOIDS {CLOSED_SHELL (" BALL_FACE (
        3) ")},({ORIENTED_CLOSED_SHELL *,{CLOSED_SHELL (" BALL_FACE (1.5) ")},.F.})}",
    45 * G_PI, 31.5 * G_PI },
  { "faceted",
    "{FACETED_BREP {CLOSED_SHELL (" TRIANGLE ("[0,0,0],[0,2,0],[1,0,0]") "," TRIANGLE (
        "[0,0,0],[1,0,0],[0,0,3]") "," TRIANGLE ("[1,0,0],[0,2,0],[0,0,3]") "," TRIANGLE ("[0,"
                                                                                          "0,0]"
                                                                                          ",[0,"
                                                                                          "0,3]"
                                                                                          ",[0,"
                                                                                          "2,"
                                                                                          "0]") ")}"
                                                                                                "}",
    9, 1 },
  { "replica", "{SOLID_REPLICA " CAN "," MIRROR_AND_DOUBLE "}", 80 * G_PI, 8 * CAN_VOLUME },
};

static void
check_solid (CsxModel *model, const SolidCase *row)
{
  const MeshFacts facts = mesh_facts (model, 0.002, NULL);

  assert_near (get_area (model), row->area, 1e-6);
  assert_near (get_volume (model), row->volume, 1e-7);
  assert_watertight (&facts, row->volume, 0.005);
  g_assert_cmpuint (facts.repairs + facts.losses, ==, 0);
}

static void
test_solid (gconstpointer data)
{
  const SolidCase *row = data;
  g_autoptr (CsxModel) model = load_step_part (row->item, "", NULL);

  check_solid (model, row);

  g_autoptr (CsxModel) copy = copy_through_step (model);
  check_solid (copy, row);
}

#define ON_RIM(from, to) ALONG (EDGE (from, to, CIRCLE (AT ("[0,0,3]"), 2), T))
#define BESIDE_SEAM(sign) "[1.999999," sign "0.002,3]"
#define SHORT_EDGES                                                                                \
  ON_RIM ("[2,0,3]", BESIDE_SEAM (""))                                                             \
  "," ON_RIM (BESIDE_SEAM (""), BESIDE_SEAM ("-")) "," ON_RIM (BESIDE_SEAM ("-"), "[2,0,3]")

/* The top rim's circle lies a twentieth of the wall's height above its vertex. */
#define LOW_RIM EDGE ("[2,0,0.002]", "[2,0,0.002]", CIRCLE (AT ("[0,0,0.0021]"), 2), T)
#define LOW_SEAM EDGE ("[2,0,0]", "[2,0,0.002]", LINE ("[2,0,0]", "<0,0,1>", 1), T)

static void
assert_edges (const char *item, guint edges, guint open_edges)
{
  g_autoptr (CsxModel) model = load_step_part (item, "", NULL);
  g_autoptr (CsxMeasures) measures = csx_model_compute_measures (model, NULL, NULL, NULL, NULL);

  g_assert_cmpuint (csx_measures_get_total (measures)->edges, ==, edges);
  g_assert_cmpuint (csx_measures_get_total (measures)->open_edges, ==, open_edges);
  g_assert_cmpuint (csx_measures_get_total (measures)->vertices, ==, edges);
}

static void
test_edges_at_seams (void)
{
  assert_edges (SOLID (FACE (BOUND (SHORT_EDGES, F) "," BOUND (ALONG (RING (2, 0)), T), CYLINDER,
                             T) "," FACE (BOUND (SHORT_EDGES, T), "{PLANE " AT ("[0,0,3]") "}",
                                          T) "," BOTTOM (2)),
                4, 0);
  assert_edges (FACE (BOUND (ALONG (RING (2, 0)) "," ALONG (LOW_SEAM) "," AGAINST (
                                 LOW_RIM) "," AGAINST (LOW_SEAM),
                             T),
                      CYLINDER, T),
                2, 2);
}

static void
test_mends (void)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) degrees = load_step_part (SOLID (SPIKE ("", 36.86989764584402)), "", report);
  g_autoptr (CsxModel) turned =
      load_step_part (EDGE ("[2,0,0]", "[1,1,0]", "{BEZIER_CURVE " ARCH "}", T), "", report);
  g_autoptr (CsxModel) short_of =
      load_step_part (EDGE ("[0,0,0]", "[2,-3,0]", "{BEZIER_CURVE " ARCH "}", T), "", report);

  assert_noted (report, CSX_NOTE_REPAIRED, "angle is not in the stated unit");
  assert_near (get_volume (degrees), 12 * G_PI, 1e-7);
  assert_noted (report, CSX_NOTE_REPAIRED, "against their stated sense");
  check_curve (turned,
               &(CurveCase){ .start = { 2, 0, 0 }, .on = { 1.5, 0.75, 0 }, .end = { 1, 1, 0 } });
  assert_noted (report, CSX_NOTE_REPAIRED, "stop short of their vertices");
  check_curve (short_of, &(CurveCase){ .on = { 1, 1, 0 }, .end = { 2, -3, 0 } });
}

static void
test_points_and_endless (void)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = load_step_part (
      "{GEOMETRIC_SET ([1,2,3]," X_AXIS ",{PLANE " XY "},{VERTEX_POINT [4,5,6]})}", "", report);

  assert_bounds (model, csx_vec3 (1, 2, 3), csx_vec3 (4, 5, 6));
  assert_noted (report, CSX_NOTE_SKIPPED, "2 lines or planes without ends");
}

static void
add_case (const char *family, const char *name, gconstpointer row, GTestDataFunc test)
{
  g_autofree char *path = g_strdup_printf ("/step/%s/%s", family, name);

  g_test_add_data_func (path, row, test);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (curves); i++)
    add_case ("curve", curves[i].name, &curves[i], test_curve);
  for (gsize i = 0; i < G_N_ELEMENTS (surfaces); i++)
    add_case ("surface", surfaces[i].name, &surfaces[i], test_surface);
  for (gsize i = 0; i < G_N_ELEMENTS (solids); i++)
    add_case ("solid", solids[i].name, &solids[i], test_solid);
  g_test_add_func ("/step/edges-at-seams", test_edges_at_seams);
  g_test_add_func ("/step/mends", test_mends);
  g_test_add_func ("/step/points-and-endless", test_points_and_endless);
  return g_test_run ();
}
