/* Blends, measured against their faces by projection and by closed forms. */

#include "../geometry/checks.h"
#include "design/blend-net.h"

#define TOLERANCE 1e-5
#define N_PLACES 97

typedef struct {
  CsxFace *faces[2];
  CsxBlendEdge *edges[2];
} Pair;

static void
pair_clear (Pair *self)
{
  for (guint k = 0; k < 2; k++) {
    g_clear_object (&self->faces[k]);
    g_clear_object (&self->edges[k]);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pair, pair_clear)

/* Takes over @surface, and @curve if there is one: a hole if @border is named, or else the edge. */
static void
add (Pair *self, CsxParamSurface *surface, CsxParamCurve *curve, const char *border)
{
  const guint k = self->faces[0] != NULL;
  g_autoptr (GError) error = NULL;
  self->faces[k] = csx_face_new (surface, NULL);
  if (curve && border) {
    csx_face_add_loop (self->faces[k], CSX_LOOP_HOLE);
    csx_face_add_trim (self->faces[k], curve, NULL);
  }
  g_autoptr (CsxParamCurve) edge =
      border ? csx_face_find_border (self->faces[k], border, &error) : g_object_ref (curve);
  g_assert_no_error (error);
  self->edges[k] = csx_blend_edge_new (self->faces[k], NULL, edge, &error);
  g_assert_no_error (error);
  g_object_unref (surface);
  g_clear_object (&curve);
}

static CsxParamSurface *
make_plane (double u0, double u1, double v0, double v1)
{
  return csx_plane_new (NULL, &(CsxRect){ { u0, u1 }, { v0, v1 } }, NULL);
}

/* A pipe with the half axes @x and @y, from @origin along z. */
static CsxParamSurface *
make_pipe (CsxVec3 x, CsxVec3 y, CsxVec3 origin)
{
  return csx_cylinder_new (&(CsxTransform){ x, y, { 0, 0, 1 }, origin }, 1,
                           &(CsxRect){ { 0, 2 * G_PI }, { 0, 2 } }, NULL);
}

/* A wavy, rational sheet that is 4 long in x and 2 wide in y. */
static CsxParamSurface *
make_sheet (CsxVec3 origin, double stretch)
{
  CsxVec3 points[24];
  double weights[24];
  for (guint n = 0; n < 24; n++) {
    const guint i = n % 6, j = n / 6;
    points[n] = csx_vec3_add (origin, csx_vec3 (stretch * 0.8 * i, j / 1.5 + 0.1 * sin (i),
                                                0.3 * sin (1.3 * i + j + origin.y)));
    weights[n] = 1 + 0.2 * cos (n);
  }
  return csx_nurbs_surface_new (3, 3, points, 6, 4, weights, NULL, NULL, NULL, NULL);
}

static CsxBlend *
blend_pair (const Pair *pair, guint continuity, double fullness)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxBlendOptions) options = csx_blend_options_new ();
  csx_blend_options_set_continuity (options, continuity);
  csx_blend_options_set_fullness (options, fullness);
  csx_blend_options_set_tolerance (options, TOLERANCE);
  CsxBlend *blend = csx_blend_new (pair->edges[0], pair->edges[1], options, NULL, &error);
  g_assert_no_error (error);
  g_test_message ("gap %g, angle %g, energy %g", csx_blend_get_gap (blend),
                  csx_blend_get_angle (blend), csx_blend_get_energy (blend));
  return blend;
}

static CsxSurfaceLocal
measure (CsxBlend *blend, double u, double v)
{
  CsxSurfaceLocal local;
  csx_param_surface_measure (csx_face_get_surface (csx_blend_get_face (blend)), u, v, &local);
  return local;
}

static void
assert_meets (CsxBlend *blend, CsxFace *face, double v, guint continuity)
{
  for (guint i = 0; i <= N_PLACES; i++) {
    const CsxSurfaceLocal own = measure (blend, (double) i / N_PLACES, v);
    CsxSurfaceLocal other;
    CsxVec2 uv;
    csx_param_surface_find_closest (csx_face_get_surface (face), NULL, &own.point, &uv);
    csx_param_surface_measure (csx_face_get_surface (face), uv.x, uv.y, &other);
    assert_same_point (own.point, other.point, TOLERANCE);

    const double cosine = csx_vec3_dot (own.normal, other.normal);
    g_assert_cmpfloat (fabs (cosine), >, cos (0.1 * G_PI / 180));
    if (continuity == 2) {
      assert_near (own.mean, cosine * other.mean, 0.01);
      assert_near (own.gaussian, other.gaussian, 0.01);
    }
  }
}

static void
assert_joins (const Pair *pair)
{
  for (guint continuity = 1; continuity <= 2; continuity++) {
    g_autoptr (CsxBlend) blend = blend_pair (pair, continuity, 1);
    g_assert_false (csx_blend_has_fold (blend));
    assert_meets (blend, pair->faces[0], 0, continuity);
    assert_meets (blend, pair->faces[1], 1, continuity);
  }
}

/* The integral of k1² + k2², by the midpoint rule. */
static double
total_curvature (CsxParamSurface *surface)
{
  const guint side = 120;
  double sum = 0;
  for (guint i = 0; i < side; i++)
    for (guint j = 0; j < side; j++) {
      CsxSurfaceLocal at;
      csx_param_surface_measure (surface, (i + 0.5) / side, (j + 0.5) / side, &at);
      sum += (at.k_min * at.k_min + at.k_max * at.k_max) *
             csx_vec3_length (csx_vec3_cross (at.du, at.dv));
    }
  return sum / (side * side);
}

static void
test_coplanar (void)
{
  CsxTransform tilt;
  csx_transform_init_frame (&tilt, &(CsxVec3){ 1, 2, 3 }, &(CsxVec3){ 1, 1, 2 }, NULL);
  g_auto (Pair) pair = { 0 };
  add (&pair, csx_plane_new (&tilt, &(CsxRect){ { 0, 4 }, { -1, 0 } }, NULL), NULL, "v1");
  add (&pair, csx_plane_new (&tilt, &(CsxRect){ { 1, 3.5 }, { 2, 3 } }, NULL), NULL, "v0");
  g_autoptr (CsxBlend) blend = blend_pair (&pair, 1, 1);
  for (guint i = 0; i < N_PLACES; i++) {
    const CsxSurfaceLocal at =
        measure (blend, random_in (csx_interval (0, 1)), random_in (csx_interval (0, 1)));
    assert_near (csx_vec3_dot (csx_vec3_sub (at.point, tilt.origin), tilt.z), 0, 1e-10);
    assert_same_point (at.normal, tilt.z, 1e-9);
  }
  assert_near (csx_blend_get_energy (blend), 0, 1e-15);
}

static void
test_plane_and_elliptical_cylinder (void)
{
  g_auto (Pair) pair = { 0 };
  add (&pair, make_plane (-5, 5, -5, 5), csx_circle_new (NULL, 3, NULL, NULL), "loop2");
  add (&pair, make_pipe (csx_vec3 (0, 1.8, 0), csx_vec3 (1, 0, 0), csx_vec3 (0, 0, 2)), NULL, "v0");
  assert_joins (&pair);
}

static void
test_nurbs (void)
{
  g_auto (Pair) pair = { 0 };
  add (&pair, make_sheet (csx_vec3 (0, 0, 0), 1), NULL, "v1");
  add (&pair, make_sheet (csx_vec3 (4.5, 4, 1), -1), NULL, "v0");
  assert_joins (&pair);

  /* The second sheet runs against the first. */
  g_autoptr (CsxBlend) blend = blend_pair (&pair, 1, 1), fuller = blend_pair (&pair, 1, 1.5);
  assert_near (measure (blend, 0, 1).point.x, 0.5, TOLERANCE);
  assert_same_point (csx_vec3_scale (measure (blend, 0.3, 0).dv, 1.5), measure (fuller, 0.3, 0).dv,
                     1e-3);
}

static void
test_corners (void)
{
  const CsxVec3 square[] = { { 3, 3, 0 }, { -3, 3, 0 }, { -3, -3, 0 }, { 3, -3, 0 }, { 3, 3, 0 } };
  g_auto (Pair) pair = { 0 };
  add (&pair, make_plane (-5, 5, -5, 5), csx_nurbs_curve_new (1, square, 5, NULL, NULL, NULL, NULL),
       "loop2");
  g_autoptr (CsxParamCurve) side = csx_face_find_border (pair.faces[0], "loop2.4", NULL);
  assert_near (csx_param_curve_get_length (side), 6, 1e-9);
  add (&pair, make_pipe (csx_vec3 (1, 0, 0), csx_vec3 (0, 1, 0), csx_vec3 (0, 0, 2)), NULL, "v0");
  assert_joins (&pair);
}

static void
test_tight_bends (void)
{
  const CsxVec3 points[] = { { 3, 0, 0 },   { 3, 2, 0 },   { 3, 3, 0 },  { 2, 3, 0 },
                             { -2, 3, 0 },  { -3, 3, 0 },  { -3, 2, 0 }, { -3, -2, 0 },
                             { -3, -3, 0 }, { -2, -3, 0 }, { 2, -3, 0 }, { 3, -3, 0 },
                             { 3, -2, 0 },  { 3, 0, 0 } };
  g_auto (Pair) pair = { 0 };
  add (&pair, make_plane (-5, 5, -5, 5),
       csx_nurbs_curve_new (2, points, G_N_ELEMENTS (points), NULL, NULL, NULL, NULL), NULL);
  add (&pair, make_pipe (csx_vec3 (1, 0, 0), csx_vec3 (0, 1, 0), csx_vec3 (0, 0, 2)), NULL, "v0");
  assert_joins (&pair);
}

/* Whichever way the pipe's edge runs, and wherever it starts, the blend is one of revolution. */
static void
test_no_twist (void)
{
  for (int sense = -1; sense <= 1; sense += 2) {
    g_auto (Pair) pair = { 0 };
    add (&pair, make_plane (-5, 5, -5, 5), csx_circle_new (NULL, 3, NULL, NULL), NULL);
    add (&pair,
         make_pipe (csx_vec3 (cos (2), sin (2), 0), csx_vec3 (-sense * sin (2), sense * cos (2), 0),
                    csx_vec3 (0, 0, 2)),
         NULL, "v0");
    g_autoptr (CsxBlend) blend = blend_pair (&pair, 1, 1);
    for (guint i = 0; i < N_PLACES; i++) {
      const double u = (double) i / N_PLACES;
      const CsxVec3 p = measure (blend, u, 0.5).point;
      assert_near (remainder (atan2 (p.y, p.x) - 2 * G_PI * u, 2 * G_PI), 0, 1e-4);
      assert_near (hypot (p.x, p.y), 2, 0.999);
    }
  }
}

/* Between pipes side by side, the near walls must join each other, and so must the far ones. */
static void
test_u_bend (void)
{
  g_auto (Pair) pair = { 0 };
  for (guint k = 0; k < 2; k++)
    add (&pair, make_pipe (csx_vec3 (1, 0, 0), csx_vec3 (0, 1, 0), csx_vec3 (5 * k, 0, 0)), NULL,
         "v1");
  g_autoptr (CsxBlend) blend = blend_pair (&pair, 1, 1);
  assert_same_point (measure (blend, 0, 1).point, csx_vec3 (4, 0, 2), 1e-4);
  assert_same_point (measure (blend, 0.25, 1).point, csx_vec3 (5, 1, 2), 1e-4);
  g_assert_cmpfloat (measure (blend, 0, 0.5).point.z, >, 3);
}

/* Fits a blend that is several times as long as it is wide, and returns its first reference. */
static CsxVec3 *
fit_stretched (CsxBlendNet *net)
{
  g_auto (Pair) pair = { 0 };
  CsxRails rails;
  CsxBlendMiss miss;
  add (&pair, make_sheet (csx_vec3 (0, 0, 0), 3), NULL, "v1");
  add (&pair, make_sheet (csx_vec3 (0, 4, 1), 3), NULL, "v0");
  g_assert_true (csx_rails_init (&rails, pair.edges[0], pair.edges[1], 1, NULL));
  g_assert_true (csx_blend_net_fit (net, &rails, 1, 1e-3, &miss, NULL, NULL));
  return g_memdup2 (net->points.at, net->points.len * sizeof (CsxVec3));
}

static void
test_minimum (void)
{
  g_auto (CsxBlendNet) net = { 0 };
  g_autofree CsxVec3 *reference = fit_stretched (&net);
  g_assert_true (csx_blend_net_minimise (&net, reference));
  const double least = csx_blend_net_measure (&net, reference);
  for (guint trial = 0; trial < 20; trial++) {
    const CsxInterval small = { -1e-4, 1e-4 }, rows = { net.n_fixed, net.v.count - net.n_fixed };
    const CsxVec3 step = { random_in (small), random_in (small), random_in (small) };
    CsxVec3 *point = csx_blend_net_point (&net, (guint) random_in (csx_interval (0, net.u.count)),
                                          (guint) random_in (rows));
    const CsxVec3 home = *point;
    for (int sign = -1; sign <= 1; sign += 2) {
      *point = csx_vec3_add_scaled (home, step, sign);
      g_assert_cmpfloat (csx_blend_net_measure (&net, reference), >, least);
    }
    *point = home;
  }
}

static void
test_weighting (void)
{
  g_auto (CsxBlendNet) net = { 0 };
  g_free (fit_stretched (&net));
  g_assert_true (csx_blend_net_fair (&net, NULL, NULL));
  g_autoptr (CsxParamSurface) weighted = csx_blend_net_to_surface (&net, NULL);
  const double energy = total_curvature (weighted);
  assert_near (csx_blend_net_measure (&net, net.points.at), energy, 0.005 * energy);

  g_assert_true (csx_blend_net_minimise (&net, NULL));
  g_autoptr (CsxParamSurface) thin_plate = csx_blend_net_to_surface (&net, NULL);
  g_test_message ("weighted %g, thin plate %g", energy, total_curvature (thin_plate));
  g_assert_cmpfloat (energy, <, 0.95 * total_curvature (thin_plate));
}

static void
test_refusals (void)
{
  g_auto (Pair) pair = { 0 };
  add (&pair, make_plane (0, 1, 0, 1), NULL, "v1");
  add (&pair, make_pipe (csx_vec3 (1, 0, 0), csx_vec3 (0, 1, 0), csx_vec3 (0, 0, 2)), NULL, "v0");
  for (guint k = 0; k < 2; k++) {
    g_autoptr (GError) error = NULL;
    g_assert_null (csx_blend_new (pair.edges[0], pair.edges[k], NULL, NULL, &error));
    g_assert_nonnull (strstr (error->message, k ? "closed" : "touch"));
  }

  g_autoptr (GError) error = NULL;
  g_autoptr (CsxParamCurve) line = csx_line_new (&(CsxVec3){ 0, 0, 1 }, &(CsxVec3){ 1, 0, 1 });
  g_assert_null (csx_blend_edge_new_projected (pair.faces[0], NULL, line, &error));
  g_assert_nonnull (strstr (error->message, "off the face"));
  g_assert_null (csx_face_find_border (pair.faces[0], "loop2", NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/blend/coplanar", test_coplanar);
  g_test_add_func ("/blend/plane-and-elliptical-cylinder", test_plane_and_elliptical_cylinder);
  g_test_add_func ("/blend/nurbs", test_nurbs);
  g_test_add_func ("/blend/corners", test_corners);
  g_test_add_func ("/blend/tight-bends", test_tight_bends);
  g_test_add_func ("/blend/no-twist", test_no_twist);
  g_test_add_func ("/blend/u-bend", test_u_bend);
  g_test_add_func ("/blend/minimum", test_minimum);
  g_test_add_func ("/blend/weighting", test_weighting);
  g_test_add_func ("/blend/refusals", test_refusals);
  return g_test_run ();
}
