/* The promised calls that the programs in this project happen not to make. */

#include "../formats/files.h"

G_DECLARE_FINAL_TYPE (Chord, chord, TEST, CHORD, CsxVertexCurve)

/* From its first control point to its last, between its two knots. */
struct _Chord {
  CsxVertexCurve parent_instance;
};

G_DEFINE_FINAL_TYPE (Chord, chord, CSX_TYPE_VERTEX_CURVE)

static void
chord_get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  gsize count;
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (curve), &count);

  *domain = csx_interval (knots[0], knots[1]);
}

static void
chord_evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  gsize count;
  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  CsxInterval domain;

  chord_get_domain (curve, &domain);
  *point =
      csx_vec3_lerp (points[0], points[count - 1], (t - domain.min) / csx_interval_length (domain));
}

static void
chord_class_init (ChordClass *class)
{
  CSX_PARAM_CURVE_CLASS (class)->get_domain = chord_get_domain;
  CSX_PARAM_CURVE_CLASS (class)->evaluate = chord_evaluate;
}

static void
chord_init (Chord *self)
{
  csx_vertex_curve_setup (CSX_VERTEX_CURVE (self), (CsxVec3[]){ { 0, 0, 0 }, { 3, 4, 0 } }, 2,
                          (double[]){ 0, 1 }, 2);
}

static void
test_vertex_curve_subclass (void)
{
  g_autoptr (CsxVertexCurve) chord = g_object_new (chord_get_type (), NULL);
  CsxParamCurve *curve = CSX_PARAM_CURVE (chord);

  assert_near (csx_param_curve_get_length (curve), 5, 1e-9);
  g_assert_true (csx_vertex_curve_move_knot (chord, 1, 10));
  g_assert_false (csx_vertex_curve_move_knot (chord, 0, 11));
  assert_near (csx_param_curve_length_at (curve, 2), 1, 1e-9);
  csx_vertex_curve_move_point (chord, 1, &(CsxVec3){ 5, 12, 0 });
  assert_near (csx_param_curve_get_length (curve), 13, 1e-9);
}

G_DECLARE_FINAL_TYPE (Slab, slab, TEST, SLAB, CsxVertexSurface)

/* The parallelogram that its two control points span with the origin. */
struct _Slab {
  CsxVertexSurface parent_instance;
};

G_DEFINE_FINAL_TYPE (Slab, slab, CSX_TYPE_VERTEX_SURFACE)

static void
slab_get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = (CsxRect){ { 0, 1 }, { 0, 1 } };
}

static void
slab_evaluate (CsxParamSurface *surface, double u, double v, CsxVec3 *point)
{
  gsize count;
  const CsxVec3 *points = csx_vertex_surface_get_points (CSX_VERTEX_SURFACE (surface), &count);

  *point = csx_vec3_add_scaled (csx_vec3_scale (points[0], u), points[1], v);
}

static void
slab_class_init (SlabClass *class)
{
  CSX_PARAM_SURFACE_CLASS (class)->get_domain = slab_get_domain;
  CSX_PARAM_SURFACE_CLASS (class)->evaluate = slab_evaluate;
}

static void
slab_init (Slab *self)
{
  csx_vertex_surface_setup (CSX_VERTEX_SURFACE (self), (CsxVec3[]){ { 2, 0, 0 }, { 1, 3, 0 } }, 2);
}

static void
test_vertex_surface_subclass (void)
{
  g_autoptr (CsxParamSurface) slab = g_object_new (slab_get_type (), NULL);
  g_autoptr (CsxParamCurve) side = csx_param_surface_get_isocurve (slab, CSX_AXIS_U, 0);
  CsxVec3 uv;

  assert_near (csx_param_surface_get_area (slab, NULL), 6, 1e-8);
  assert_near (csx_param_curve_get_length (side), 2, 1e-9);
  csx_vertex_surface_move_point (CSX_VERTEX_SURFACE (slab), 0, &(CsxVec3){ 7, 0, 0 });
  assert_near (csx_param_curve_get_length (side), 7, 1e-9);

  g_assert_true (csx_surface_curve_get_surface (CSX_SURFACE_CURVE (side)) == slab);
  csx_param_curve_evaluate (csx_surface_curve_get_uv_curve (CSX_SURFACE_CURVE (side)), 0.25, &uv);
  g_assert_true (uv.x == 0.25 && uv.y == 0);
}

static void
test_segments (void)
{
  g_autoptr (CsxParamCurve) line = csx_line_new (&(CsxVec3){ 0, 0, 0 }, &(CsxVec3){ 7, 0, 0 });
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (1);
  gsize count;

  csx_accuracy_set_segments (accuracy, 7);
  g_autofree CsxVec3 *points = csx_param_curve_to_polyline (line, accuracy, &count);
  g_assert_cmpuint (count, ==, 8);
  assert_near (points[3].x, 3, 1e-12);
}

static void
test_style_survives_saving (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_METRE);
  g_autoptr (CsxPoint) point = csx_point_new (&(CsxVec3){ 1, 2, 3 });
  g_autoptr (CsxMaterial) glass = csx_material_new ("glass", 0, 0.5, 1);
  CsxTransform mirror;

  csx_transform_init_scale (&mirror, -2, 2, 2);
  g_autoptr (CsxInstance) instance = csx_instance_new (CSX_NODE (point), &mirror);
  csx_material_set_opacity (glass, 0.25);
  csx_node_set_material (CSX_NODE (instance), glass);
  csx_node_set_hidden (CSX_NODE (instance), TRUE);
  csx_node_set_level (CSX_NODE (instance), 9);
  csx_group_add (csx_model_get_root (model), CSX_NODE (instance));

  g_autoptr (CsxModel) copy = load_file (save_as (model, "style.csx", NULL, NULL));
  CsxNode *node = csx_group_get_child (csx_model_get_root (copy), 0);
  double scale;
  g_assert_true (csx_node_get_hidden (node));
  g_assert_cmpint (csx_node_get_level (node), ==, 9);
  g_assert_cmpfloat (csx_material_get_opacity (csx_node_get_material (node)), ==, 0.25);
  g_assert_true (
      csx_transform_is_similarity (csx_instance_get_transform (CSX_INSTANCE (node)), &scale));
  g_assert_cmpfloat (scale, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interface/vertex-curve-subclass", test_vertex_curve_subclass);
  g_test_add_func ("/interface/vertex-surface-subclass", test_vertex_surface_subclass);
  g_test_add_func ("/interface/segments", test_segments);
  g_test_add_func ("/interface/style-survives-saving", test_style_survives_saving);
  return g_test_run ();
}
