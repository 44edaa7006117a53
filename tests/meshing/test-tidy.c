#include "mesh-facts.h"
#include "shapes.h"

#include "model/face-private.h"
#include "tidy.h"

static CsxVec3
end_of (CsxParamCurve *curve, gboolean last)
{
  CsxInterval domain;
  CsxVec3 point;

  csx_param_curve_get_domain (curve, &domain);
  csx_param_curve_evaluate (curve, last ? domain.max : domain.min, &point);
  return point;
}

static void
check_trim (const CsxFace *face, const CsxTrim *trim, const CsxTrim *next)
{
  const CsxVec3 uv = end_of (trim->uv_curve, TRUE);
  CsxVec3 point;

  g_assert_cmpfloat (csx_vec3_distance (uv, end_of (next->uv_curve, FALSE)), <, 1e-5);
  g_assert_true ((trim->space_curve != NULL) == (trim->edge != 0));
  csx_param_surface_evaluate (face->surface, uv.x, uv.y, &point);
  if (trim->space_curve)
    g_assert_cmpfloat (csx_vec3_distance (point, end_of (trim->space_curve, !trim->space_reversed)),
                       <, 1e-3);
}

/* Sums, per edge, the ways in which the faces' fronts run along it. */
static gboolean
check_face (const CsxLeaf *leaf, gpointer balances)
{
  const CsxFace *face = CSX_FACE (leaf->node);

  for (guint i = 0; i < face->n_loops; i++) {
    const CsxLoop *loop = &face->loops[i];
    const CsxTrim *trims = &face->trims[loop->first_trim];

    g_assert_cmpint (loop->role, ==, i == 0 ? CSX_LOOP_OUTER : CSX_LOOP_HOLE);
    for (guint j = 0; j < loop->n_trims; j++) {
      check_trim (face, &trims[j], &trims[(j + 1) % loop->n_trims]);
      ((int *) balances)[trims[j].edge] += trims[j].space_reversed == face->reversed ? 1 : -1;
    }
  }
  return TRUE;
}

static void
test_solid_with_a_void (void)
{
  g_autoptr (CsxModel) model = drilled_box (10, 2);
  g_autoptr (CsxOptions) options = csx_options_new ();
  CsxTransform place;
  int balances[100] = { 0 };

  csx_transform_init_translation (&place, &(CsxVec3){ 6, 0, 0 });
  add_face (model, csx_sphere_new (&place, 3, NULL, NULL));
  csx_options_set_brep (options, TRUE);

  g_auto (CsxJob) job = csx_job_begin (options, NULL, NULL);
  g_autoptr (CsxModel) tidy = csx_model_tidy (model, &job, NULL);
  CsxGroup *solid = CSX_GROUP (csx_group_get_child (csx_model_get_root (tidy), 0));
  g_assert_cmpuint (csx_group_get_n_children (csx_model_get_root (tidy)), ==, 1);
  g_assert_true (csx_group_get_solid (solid));
  g_assert_cmpuint (csx_group_get_n_children (solid), ==, 8);

  csx_model_walk (tidy, check_face, balances);
  for (guint edge = 1; edge < G_N_ELEMENTS (balances); edge++)
    g_assert_cmpint (balances[edge], ==, 0);

  csx_options_set_sew (options, FALSE);
  const MeshFacts facts = mesh_facts_with (tidy, options, NULL);
  assert_watertight (&facts, 8000 - 80 * G_PI - 36 * G_PI, 1e-3);
  g_assert_cmpuint (facts.repairs, ==, 0);
}

static void
test_region_across_the_seam (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxFace *face = add_face (model, sphere (5));

  add_space_loop (face, CSX_LOOP_HOLE,
                  arc (csx_vec3 (4, 0, 0), csx_vec3 (1, 0, 0), csx_vec3 (0, 1, 0), 3, 2 * G_PI));

  g_autoptr (CsxParamRegion) region = csx_face_compute_region (face);
  const double rim = asin (0.6);
  g_assert_false (csx_param_region_contains (region, rim - 1e-3, 0));
  g_assert_true (csx_param_region_contains (region, rim + 1e-3, 0));
  g_assert_false (csx_param_region_contains (region, 2 * G_PI - rim + 1e-3, 0));
  g_assert_true (csx_param_region_contains (region, 2 * G_PI - 0.01, rim + 1e-3));
}

static void
test_notched_torus_is_quartered (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxOptions) options = csx_options_new ();
  CsxFace *face = add_face (model, as_nurbs (torus (5, 2)));

  csx_face_add_loop (face, CSX_LOOP_HOLE);
  add_trim (face, ring (csx_vec3 (0, 0, 0), 0.3, 1), NULL);

  g_auto (CsxJob) job = csx_job_begin (options, NULL, NULL);
  g_autoptr (CsxModel) tidy = csx_model_tidy (model, &job, NULL);
  CsxNode *shell = csx_group_get_child (csx_model_get_root (tidy), 0);
  g_assert_cmpuint (csx_group_get_n_children (CSX_GROUP (shell)), ==, 4);
  assert_near (mesh_facts (tidy, 0.002, NULL).area, mesh_facts (model, 0.002, NULL).area, 1e-4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tidy/solid-with-a-void", test_solid_with_a_void);
  g_test_add_func ("/tidy/region-across-the-seam", test_region_across_the_seam);
  g_test_add_func ("/tidy/notched-torus-is-quartered", test_notched_torus_is_quartered);
  return g_test_run ();
}
