/* What the library gives a renderer, against shapes that are known. */

#include "fixtures.h"

#include <string.h>

static CsxMesh *
load_obj (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (CsxModel) model = csx_model_load_bytes (bytes, "obj", NULL, NULL, NULL, NULL);
  return CSX_MESH (g_object_ref (csx_group_get_child (csx_model_get_root (model), 0)));
}

static void
test_concave (void)
{
  g_autoptr (CsxMesh) mesh =
      load_obj ("v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n");
  g_autofree CsxCorner *vertices = NULL;
  gsize n_vertices, n_indices;
  g_autofree guint32 *indices =
      csx_mesh_triangulate_part (mesh, 0, &vertices, &n_vertices, &n_indices);
  const CsxVec3 down = { 0, 0, -2 };
  double reach = INFINITY;
  CsxVec2 uv;

  g_assert_nonnull (indices);
  g_assert_cmpuint (n_vertices, ==, 6);
  g_assert_cmpuint (n_indices, ==, 12);
  g_assert_false (csx_mesh_cast_ray (mesh, 0, &(CsxVec3){ 1.2, 1.2, 5 }, &down, &reach, &uv));
  g_assert_true (csx_mesh_cast_ray (mesh, 0, &(CsxVec3){ 0.5, 1.5, 5 }, &down, &reach, &uv));
  g_assert_cmpfloat_with_epsilon (reach, 2.5, 1e-12);
  g_assert_false (csx_mesh_cast_ray (mesh, 0, &(CsxVec3){ 0.5, 1.5, 6 }, &down, &reach, &uv));
}

/* Two flat triangles and a flap at right angles. */
static void
test_outlines (void)
{
  g_autoptr (CsxMesh) mesh =
      load_obj ("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\nf 2 1 5\n");
  gsize count, kinds[3] = { 0 };
  g_autofree CsxMeshEdge *edges = csx_mesh_find_outlines (mesh, &count);

  for (gsize i = 0; i < count; i++)
    kinds[edges[i].kind]++;
  g_assert_cmpuint (kinds[CSX_EDGE_OPEN], ==, 5);
  g_assert_cmpuint (kinds[CSX_EDGE_CREASE], ==, 1);
  g_assert_cmpuint (kinds[CSX_EDGE_BORDER], ==, 0);
}

static void
test_hatching (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxParamSurface *surface = csx_face_get_surface (plate);
  g_autoptr (CsxParamRegion) region = csx_face_compute_region (plate);
  g_autoptr (GPtrArray) lines = csx_param_surface_trace_isolines (surface, region, CSX_AXIS_V, 1);
  gsize count;
  g_autofree CsxVec2 *places = csx_param_surface_spread_points (surface, region, 0.25, &count);

  g_assert_cmpuint (lines->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (csx_param_curve_get_length (lines->pdata[0]), 5, 0.01);
  g_assert_cmpfloat_with_epsilon (csx_param_curve_get_length (lines->pdata[1]), 1, 0.01);
  g_assert_cmpfloat_with_epsilon (count * 0.25 * 0.25, 64 - G_PI, 1);
  for (gsize i = 0; i < count; i++)
    g_assert_cmpfloat (hypot (8 * places[i].x - 6, 8 * places[i].y - 4), >, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/facets/concave", test_concave);
  g_test_add_func ("/facets/outlines", test_outlines);
  g_test_add_func ("/facets/hatching", test_hatching);
  return g_test_run ();
}
