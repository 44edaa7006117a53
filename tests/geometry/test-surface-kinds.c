/* Every kind of surface, through the same properties. */

#include "checks.h"
#include "surfaces/round-surface.h"

#define N_TRIALS 12

static CsxVec3
point_at (gpointer surface, CsxVec2 uv)
{
  return csx_surface_point (surface, csx_vec2 (uv.x, uv.y));
}

static void
check_derivatives (gpointer surface)
{
  /* Knot lines between triangles are no joints, so differences cross them. */
  const gboolean kinked = is_one_of (surface, " dms-spline interpolant ");
  const guint order = kinked ? 2 : 3;
  for (guint trial = 0; trial < N_TRIALS; trial++) {
    const CsxRect domain = csx_surface_domain (surface);
    const CsxVec2 uv =
        trial == 0 && !kinked ? csx_vec2 (domain.u.max, domain.v.min) : random_uv (surface);
    CsxVec3 exact[10], numeric[10];
    csx_param_surface_derivatives (surface, uv.x, uv.y, order, exact);
    csx_param_surface_differentiate (surface, uv.x, uv.y, order, numeric);
    for (gsize k = 0; k < csx_jet_size (csx_surface_jet (order)); k++)
      assert_same_point (exact[k], numeric[k],
                         (kinked  ? 1e-3
                          : k < 3 ? 1e-7
                          : k < 6 ? 1e-5
                                  : 1e-3) *
                             (1 + csx_vec3_length (exact[k])));
  }
}

static void
check_batches (gpointer surface)
{
  enum {
    N_U = 70,
    N_V = 3,
    COUNT = N_U * N_V
  };
  const CsxRect domain = csx_surface_domain (surface);
  double u[N_U], v[N_V];
  CsxVec2 uv[COUNT];
  CsxVec3 grid[3][COUNT], many[3][COUNT], alone[COUNT];
  for (guint i = 0; i < COUNT; i++) {
    const guint column = i % N_U, row = i / N_U;
    uv[i].x = u[column] = csx_interval_lerp (domain.u, column / (N_U - 1.0));
    uv[i].y = v[row] = csx_interval_lerp (domain.v, row / (N_V - 1.0));
  }
  csx_param_surface_evaluate_grid (surface, u, N_U, v, N_V, grid[0], grid[1], grid[2]);
  csx_param_surface_evaluate_grid (surface, u, N_U, v, N_V, alone, NULL, NULL);
  csx_param_surface_evaluate_many (surface, uv, COUNT, many[0], many[1], many[2]);
  for (guint i = 0; i < COUNT; i++) {
    assert_same_point (alone[i], point_at (surface, uv[i]), 0);
    assert_same_point (alone[i], grid[0][i], 1e-13);
    for (guint k = 0; k < 3; k++)
      assert_same_point (grid[k][i], many[k][i], 0);
  }
}

static gboolean
find_mesh (const CsxLeaf *leaf, gpointer result)
{
  *(CsxNode **) result = leaf->node;
  return TRUE;
}

/* Its triangles lie on the surface, and have its area. */
static void
check_mesh (gpointer surface)
{
  const double tolerance = 4e-3;
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);
  csx_options_set_accuracy (options, accuracy);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_autoptr (CsxModel) meshed = csx_model_tessellate (model, options, NULL, NULL, NULL);
  CsxMesh *mesh = NULL;
  csx_model_walk (meshed, find_mesh, &mesh);

  gsize count;
  const CsxVec3 *positions = csx_mesh_get_positions (mesh, &count);
  const guint n_triangles = csx_mesh_get_part (mesh, 0)->n_elements;
  double area = 0;
  for (guint i = 0; i < n_triangles; i++) {
    const CsxCorner *corners = csx_mesh_get_element (mesh, i, &count);
    const CsxVec3 a = positions[corners[0].position], b = positions[corners[1].position],
                  c = positions[corners[2].position];
    const CsxVec3 centre = csx_vec3_lerp (csx_vec3_lerp (a, b, 0.5), c, 1.0 / 3);
    CsxVec2 uv;
    area += csx_vec3_length (csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a))) / 2;
    if (i % (n_triangles / 40 + 1) == 0)
      g_assert_cmpfloat (csx_param_surface_find_closest (surface, NULL, &centre, &uv), <=,
                         1.05 * tolerance);
  }
  assert_near (csx_param_surface_get_area (surface, NULL), area, 0.01 * area);
}

static void
check_closest (gpointer surface)
{
  const CsxVec3 targets[] = { { 0.3, 0.4, 0.5 }, { 3, -2, 2 } };
  for (guint i = 0; i < G_N_ELEMENTS (targets); i++) {
    CsxVec2 uv;
    const double distance = csx_param_surface_find_closest (surface, NULL, &targets[i], &uv);
    assert_near (distance, csx_vec3_distance (point_at (surface, uv), targets[i]), 1e-12);
    for (guint trial = 0; trial < 500; trial++)
      g_assert_cmpfloat (distance, <=,
                         csx_vec3_distance (point_at (surface, random_uv (surface)), targets[i]));
  }
}

static void
check_nurbs (gpointer surface)
{
  const double tolerance = is_one_of (surface, " dms-spline ") ? 1e-2 : 1e-5;
  const gboolean rational = is_one_of (surface, " ruled-surface ");
  const gboolean polynomial = csx_param_surface_get_degree (surface, CSX_AXIS_U) &&
                              csx_param_surface_get_degree (surface, CSX_AXIS_V) && !rational;
  CsxFidelity fidelity;
  g_autoptr (CsxNurbsSurface) kept =
      csx_param_surface_to_nurbs (surface, tolerance, TRUE, &fidelity);
  g_assert_cmpint (fidelity, ==, polynomial ? CSX_FIDELITY_EXACT : CSX_FIDELITY_WITHIN_TOLERANCE);
  for (guint trial = 0; trial < 500; trial++) {
    const CsxVec2 uv = random_uv (surface);
    assert_same_point (point_at (surface, uv), point_at (kept, uv), polynomial ? 1e-12 : tolerance);
  }

  if (!CSX_IS_ROUND_SURFACE (surface) && !is_one_of (surface, " revolution transformed-surface "))
    return;
  g_autoptr (CsxNurbsSurface) loose =
      csx_param_surface_to_nurbs (surface, tolerance, FALSE, &fidelity);
  g_assert_cmpint (fidelity, ==, CSX_FIDELITY_SAME_SHAPE);
  for (guint trial = 0; trial < N_TRIALS; trial++) {
    const CsxVec3 point = point_at (surface, random_uv (surface));
    CsxVec2 uv;
    g_assert_cmpfloat (
        csx_param_surface_find_closest (CSX_PARAM_SURFACE (loose), NULL, &point, &uv), <=, 1e-7);
  }
}

static void
check_fields (gpointer surface)
{
  g_assert_cmpint (csx_geometry_is_storable (surface), !=,
                   is_one_of (surface, " CsxCallbackSurface "));
  if (!csx_geometry_is_storable (surface))
    return;
  g_autoptr (CsxParamSurface) copy = copy_by_fields (surface);
  for (guint trial = 0; trial < N_TRIALS; trial++) {
    const CsxVec2 uv = random_uv (surface);
    assert_same_point (point_at (surface, uv), point_at (copy, uv), 0);
  }
}

/* The closed forms of an image still hold: its implicit form, and its inverse. */
static void
check_closed_forms (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxSurfaceLocal local;
  CsxVec3 gradient;
  CsxVec2 found;
  double value;
  csx_param_surface_measure (surface, uv.x, uv.y, &local);
  g_assert_cmpint (csx_param_surface_implicit (surface, &local.point, &value, &gradient), ==,
                   CSX_IS_ROUND_SURFACE (surface) || is_one_of (surface, " plane paraboloid "));
  if (csx_param_surface_implicit (surface, &local.point, &value, &gradient)) {
    assert_near (value, 0, 1e-12);
    assert_near (fabs (csx_vec3_dot (csx_vec3_normalize (gradient), local.normal)), 1, 1e-12);
  }
  const CsxVec3 above = csx_vec3_add_scaled (local.point, local.normal, 1e-3);
  if (csx_param_surface_invert (surface, &above, &found))
    assert_near (csx_vec2_length (csx_vec2_sub (found, uv)), 0, 1e-11);
}

static void
check_transform (gpointer surface)
{
  for (guint i = 0; i < N_TEST_MAPS; i++) {
    const CsxTransform map = test_map (i);
    g_autoptr (CsxParamSurface) image = csx_param_surface_transform (surface, &map);
    if (CSX_IS_VERTEX_SURFACE (surface) || (i < 2 && csx_geometry_is_storable (surface)))
      g_assert_true (csx_geometry_get_kind (image) == csx_geometry_get_kind (surface));
    for (guint trial = 0; trial < N_TRIALS; trial++) {
      const CsxVec2 uv = random_uv (surface);
      assert_same_point (point_at (image, uv), csx_transform_point (&map, point_at (surface, uv)),
                         1e-12);
      check_closed_forms (image, uv);
    }
  }
}

static void
check_vertices (gpointer surface)
{
  if (!CSX_IS_VERTEX_SURFACE (surface)) {
    g_test_skip ("it has no control points");
    return;
  }
  gsize count, n_indices;
  const CsxVec3 *points = csx_vertex_surface_get_points (surface, &count);
  g_autofree guint32 *net = csx_vertex_surface_get_net (surface, &n_indices);
  g_assert_cmpuint (n_indices, >=, 2 * count);
  for (gsize i = 0; i < n_indices; i++)
    g_assert_cmpuint (net[i], <, count);

  CsxVec2 uv;
  if (is_one_of (surface, " lagrange-surface hermite-surface "))
    for (gsize i = 0; i < count; i++)
      assert_near (csx_param_surface_find_closest (surface, NULL, &points[i], &uv), 0, 1e-7);
  else
    for (guint trial = 0; trial < 50; trial++)
      assert_in_hull (point_at (surface, random_uv (surface)), points, count);

  g_autoptr (CsxVertexSurface) copy = copy_by_fields (surface);
  g_autoptr (CsxParamSurface) wrapper =
      csx_offset_surface_new (CSX_PARAM_SURFACE (copy), 0.1, NULL);
  uv = random_uv (surface);
  const CsxVec3 before = point_at (wrapper, uv), shift = { 1, 2, 3 };
  for (gsize i = 0; i < count; i++) {
    const CsxVec3 moved = csx_vec3_add (points[i], shift);
    csx_vertex_surface_move_point (copy, i, &moved);
  }
  assert_same_point (point_at (wrapper, uv), csx_vec3_add (before, shift), 1e-12);
  g_assert_cmpuint (csx_geometry_get_revision (CSX_GEOMETRY (wrapper)), ==, count);
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "derivatives", check_derivatives },
    { "batches", check_batches },
    { "mesh", check_mesh },
    { "closest", check_closest },
    { "nurbs", check_nurbs },
    { "fields", check_fields },
    { "transform", check_transform },
    { "vertices", check_vertices },
  };
  g_test_init (&argc, &argv, NULL);
  return run_on_gallery (CSX_TYPE_PARAM_SURFACE, properties, G_N_ELEMENTS (properties));
}
