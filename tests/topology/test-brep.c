/* The elements of boundary representations, against the counts that a person would give. */

#include "../formats/files.h"
#include "../meshing/shapes.h"
#include "model/face-private.h"
#include "topology/brep-private.h"
#include "topology/point-grid.h"

typedef struct {
  guint solids, shells, faces, loops, edges, vertices;
} Counts;

static void
assert_counts (CsxModel *model, Counts wanted)
{
  CsxBrep *brep = brep_of (model);

  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_SOLID), ==, wanted.solids);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_SHELL), ==, wanted.shells);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_FACE), ==, wanted.faces);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_LOOP), ==, wanted.loops);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_EDGE), ==, wanted.edges);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_VERTEX), ==, wanted.vertices);
  g_assert_cmpuint (csx_brep_count (brep, CSX_ELEMENT_OPEN_EDGE), ==, 0);
}

static const Counts drilled = { 1, 1, 7, 10, 14, 10 }, filleted = { 1, 1, 7, 7, 15, 10 };

static CsxModel *
as_iges_solid (CsxModel *model)
{
  g_autoptr (CsxOptions) options = csx_options_new ();

  csx_options_set_brep (options, TRUE);
  return load_file (save_as (model, "solid.igs", NULL, options));
}

static void
test_drilled_box (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  g_autoptr (CsxModel) loose = load_file (save_as (model, "loose.igs", NULL, NULL));
  g_autoptr (CsxModel) solid = as_iges_solid (model);

  assert_counts (model, drilled);
  assert_counts (loose, drilled);
  assert_counts (solid, drilled);
  g_assert_cmpuint (csx_brep_get_face (brep_of (solid), 0)->entity, >, 0);
}

static void
test_touching_boxes (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, csx_vec3 (0, 0, 0), csx_vec3 (1, 1, 1));
  add_box (model, csx_vec3 (1, 0, 0), csx_vec3 (2, 1, 1));

  g_autoptr (CsxModel) solids = as_iges_solid (model);
  assert_counts (model, (Counts){ 2, 2, 12, 12, 24, 16 });
  assert_counts (solids, (Counts){ 2, 2, 12, 12, 24, 16 });
}

static void
test_seams_are_no_edges (void)
{
  g_autoptr (CsxModel) round = model_of (as_nurbs (sphere (1))), tyre = model_of (torus (3, 1));

  assert_counts (round, (Counts){ 1, 1, 1, 0, 0, 0 });
  assert_counts (tyre, (Counts){ 1, 1, 1, 0, 0, 0 });
}

static CsxVec3
point_at_end (CsxParamCurve *curve, gboolean is_last)
{
  CsxInterval domain;
  CsxVec3 point;

  csx_param_curve_get_domain (curve, &domain);
  csx_param_curve_evaluate (curve, is_last ? domain.max : domain.min, &point);
  return point;
}

static void
test_curves (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  CsxBrep *brep = brep_of (model);
  double length = 0;

  for (guint i = 0; i < csx_brep_count (brep, CSX_ELEMENT_USE); i++) {
    const CsxBrepUse *use = csx_brep_get_use (brep, i);
    const CsxBrepEdge *edge = csx_brep_get_edge (brep, use->edge);
    const CsxVec3 start =
        csx_brep_get_vertex (brep, use->reversed ? edge->end : edge->start)->point;
    g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (brep, use->edge),
                              in_uv = csx_brep_compute_use_curve (brep, i);
    const CsxVec3 uv = point_at_end (in_uv, FALSE);
    CsxVec3 on_face;

    csx_param_surface_evaluate (csx_face_get_surface (csx_brep_get_face (brep, use->face)->face),
                                uv.x, uv.y, &on_face);
    g_assert_cmpfloat (csx_vec3_distance (on_face, start), <, 1e-6);
    g_assert_cmpfloat (csx_vec3_distance (point_at_end (curve, use->reversed), start), <, 1e-6);
    g_assert_cmpfloat (edge->gap, <, 1e-6);
    length += csx_param_curve_get_length (curve) / 2;
  }
  assert_near (length, 120 + 8 * G_PI, 1e-6);
}

static gboolean
gather_face (const CsxLeaf *leaf, gpointer faces)
{
  g_ptr_array_add (faces, leaf->node);
  return TRUE;
}

/* The faces of a solid in a random order, turned at random, without groups or edge numbers. */
static CsxModel *
strip (CsxModel *solid)
{
  CsxModel *loose = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (GPtrArray) faces = g_ptr_array_new ();

  csx_model_walk (solid, gather_face, faces);
  while (faces->len) {
    g_autoptr (CsxFace) face =
        csx_face_copy (g_ptr_array_remove_index (faces, (guint) random_between (0, faces->len)));

    face->reversed = random_between (-1, 1) > 0;
    for (guint i = 0; i < face->n_trims; i++)
      face->trims[i].edge = 0;
    csx_group_add (csx_model_get_root (loose), CSX_NODE (face));
  }
  return loose;
}

static void
test_sews_back (void)
{
  for (guint round = 0; round < 24; round++) {
    const double radius = random_between (0.2, 4);
    g_autoptr (CsxModel) model = round % 2 ? drilled_box (5, radius) : filleted_box (radius);
    const gboolean is_hollow = round % 4 == 0;
    Counts counts = round % 2 ? drilled : filleted;

    if (is_hollow) {
      add_box (model, csx_vec3 (1, 1, 1), csx_vec3 (2, 2, 2));
      counts = (Counts){ 1, 2, 13, 13, 27, 18 };
    }

    g_autoptr (CsxModel) solid = as_iges_solid (model), loose = strip (solid);
    g_autoptr (CsxFigures) figures = figures_of (loose);
    assert_counts (solid, counts);
    assert_counts (loose, counts);
    assert_near (figures->volume,
                 round % 2 ? 1000 - 10 * G_PI * radius * radius
                           : 480 - 8 * (1 - G_PI / 4) * radius * radius - is_hollow,
                 1e-6);
  }
}

static void
test_kept_until_edited (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  g_autoptr (CsxBrep) first = g_object_ref (brep_of (model));

  g_assert_true (brep_of (model) == first);
  csx_group_remove (csx_model_get_root (model), 0);
  g_assert_true (brep_of (model) != first);
  g_assert_cmpuint (csx_brep_count (brep_of (model), CSX_ELEMENT_OPEN_EDGE), ==, 4);
  g_assert_cmpuint (csx_brep_count (first, CSX_ELEMENT_OPEN_EDGE), ==, 0);
}

static void
assert_invalid (CsxBrep *brep, const char *words)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  gboolean is_said = FALSE;

  g_assert_false (csx_brep_validate (brep, report));
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    is_said |= strstr (csx_report_get_message (report, i), words) != NULL;
  g_assert_true (is_said);
}

static void
test_validator_finds_faults (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);

  add_box (model, csx_vec3 (3, 3, 3), csx_vec3 (4, 4, 4));
  add_box (model, csx_vec3 (8, 8, 8), csx_vec3 (9, 9, 9));

  CsxBrep *brep = brep_of (model);
  brep->vertices.at[0].point.x += 1;
  assert_invalid (brep, "off its edge");
  brep->uses.at[0].public.reversed ^= TRUE;
  assert_invalid (brep, "same direction");
  assert_invalid (brep, "does not close");
  brep->shells.at[1].public.solid = 1;
  assert_invalid (brep, "does not lie inside");
}

/* Points on a lattice lie on the borders of cells and of searches. */
static void
test_point_grid (void)
{
  static const double reaches[] = { 0, 1e-9, 0.125, 1, 3 };
  CsxVec3 points[300];
  csx_auto_array CsxIndexArray found = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (points); i++) {
    const CsxVec3 p = random_point (6);
    points[i] = i % 2 ? p : csx_vec3 (rint (p.x / 2), rint (p.y), rint (2 * p.z) / 2);
  }
  for (const double *reach = reaches; reach < reaches + G_N_ELEMENTS (reaches); reach++) {
    g_auto (CsxPointGrid) grid;

    csx_point_grid_init (&grid, points, G_N_ELEMENTS (points), *reach);
    for (guint i = 0; i < G_N_ELEMENTS (points); i++) {
      guint count = 0, sum = 0;

      for (guint j = 0; j < G_N_ELEMENTS (points); j++) {
        const CsxVec3 way = csx_vec3_sub (points[j], points[i]);
        const guint is_near = MAX (fabs (way.x), MAX (fabs (way.y), fabs (way.z))) <= *reach;

        count += is_near;
        sum += is_near * j;
      }
      g_assert_true (csx_point_grid_search (&grid, points[i], G_N_ELEMENTS (points), &found));
      g_assert_cmpuint (found.len, ==, count);
      csx_array_foreach (index, &found)
        sum -= *index;
      g_assert_cmpuint (sum, ==, 0);
      g_assert_false (csx_point_grid_search (&grid, points[i], count - 1, &found));
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/brep/drilled-box", test_drilled_box);
  g_test_add_func ("/brep/touching-boxes", test_touching_boxes);
  g_test_add_func ("/brep/seams-are-no-edges", test_seams_are_no_edges);
  g_test_add_func ("/brep/curves", test_curves);
  g_test_add_func ("/brep/sews-back", test_sews_back);
  g_test_add_func ("/brep/kept-until-edited", test_kept_until_edited);
  g_test_add_func ("/brep/validator-finds-faults", test_validator_finds_faults);
  g_test_add_func ("/brep/point-grid", test_point_grid);
  return g_test_run ();
}
