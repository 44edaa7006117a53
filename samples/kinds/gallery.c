#include "gallery.h"

#define N_POINTS 6
#define SIDE 4

static const CsxVec3 points[N_POINTS] = { { -1.5, -1, 0 },    { -1, 0.8, 0.3 }, { -0.2, 1.1, -0.2 },
                                          { 0.1, -0.6, 0.4 }, { 1, -0.9, 0 },   { 1.5, 0.7, 0.6 } };
static const double weights[SIDE * SIDE] = { 1, 2,   0.7, 1.5, 1,   0.8, 1.6, 1,
                                             1, 1.3, 0.9, 1,   1.1, 1,   2,   1 };
static const double times[N_POINTS] = { 0, 1.5, 2.2, 3.8, 4.6, 6 };
static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

/* Returns @geometry, for others to wrap. */
static gpointer
show (GArray *gallery, const char *name, gpointer geometry)
{
  const Exhibit exhibit = { name, geometry };
  g_array_append_val (gallery, exhibit);
  return geometry;
}

static void
add_vertex_curves (GArray *gallery)
{
  const double knots[] = { -2, -1, -0.5, 0, 0.4, 0.4, 2, 3, 3.5, 5 };
  const CsxVec3 tangents[] = { { 0, 2, 0 }, { 1, 0, 1 }, { 1, -1, 0 } };
  show (gallery, "polyline", csx_polyline_new (points, N_POINTS, NULL));
  CsxVertexCurve *bezier =
      show (gallery, "Bézier curve", csx_bezier_curve_new (points, N_POINTS, NULL, NULL));
  show (gallery, "control polygon", csx_vertex_curve_get_polygon (bezier));
  show (gallery, "B-spline", csx_nurbs_curve_new (3, points, N_POINTS, NULL, NULL, NULL, NULL));
  show (
      gallery, "NURBS curve",
      csx_nurbs_curve_new (3, points, N_POINTS, weights, knots, &(CsxInterval){ 0.1, 1.9 }, NULL));
  show (gallery, "Lagrange curve", csx_lagrange_curve_new (points, N_POINTS, times, NULL));
  show (gallery, "Hermite curve", csx_hermite_curve_new (points, 3, tangents, times, NULL));
  show (gallery, "Catmull-Rom spline", csx_catmull_rom_new (points, N_POINTS, NULL, NULL));
  show (gallery, "non-uniform Catmull-Rom spline",
        csx_catmull_rom_new (points, N_POINTS, times, NULL));
  show (gallery, "cardinal spline", csx_cardinal_spline_new (points, N_POINTS, 0.4, NULL));
  show (gallery, "Kochanek-Bartels spline",
        csx_kochanek_bartels_new (points, N_POINTS, -0.2, 0.3, 0.4, NULL));
  show (gallery, "uniform B-spline", csx_uniform_bspline_new (points, N_POINTS, NULL));
  show (gallery, "beta-spline", csx_beta_spline_new (points, N_POINTS, 1.5, 2, NULL));
}

static void
trefoil (double t, CsxVec3 *point, gpointer user_data)
{
  *point = csx_vec3 (sin (t) / 2 + sin (2 * t), cos (t) / 2 - cos (2 * t), -sin (3 * t) / 2);
}

static void
add_classical_curves (GArray *gallery)
{
  CsxParamCurve *members[] = {
    show (gallery, "line", csx_line_new (&(CsxVec3){ 1, -1.5, 0 }, &(CsxVec3){ 1, 0, 0 })),
    show (gallery, "circle", csx_circle_new (NULL, 1, &(CsxInterval){ 0, 4 }, NULL)),
  };
  show (gallery, "composite curve", csx_composite_curve_new (members, 2, NULL));
  show (gallery, "ellipse", csx_ellipse_new (NULL, 1.5, 0.8, NULL, NULL));
  show (gallery, "parabola", csx_parabola_new (NULL, 0.8, &(CsxInterval){ -1.3, 1.2 }, NULL));
  show (gallery, "hyperbola", csx_hyperbola_new (NULL, 0.6, 0.8, &(CsxInterval){ -1.1, 1 }, NULL));
  show (gallery, "helix", csx_helix_new (NULL, 1, 0.6, &(CsxInterval){ 0, 6 * G_PI }, NULL));
  show (gallery, "cycloid",
        csx_cycloid_new (NULL, 0.25, &(CsxInterval){ -2 * G_PI, 2 * G_PI }, NULL));
  show (gallery, "cardioid", csx_cardioid_new (NULL, 0.9, NULL, NULL));
  show (gallery, "tractrix", csx_tractrix_new (NULL, 1, &(CsxInterval){ -2.5, 2.7 }, NULL));
  show (gallery, "lemniscate", csx_lemniscate_new (NULL, 1.1, NULL, NULL));
  show (gallery, "callback curve",
        csx_callback_curve_new (&(CsxInterval){ 0, 2 * G_PI }, trefoil, NULL, NULL));
}

static void
add_meta_curves (GArray *gallery)
{
  const CsxTransform shear = { { 1, 0, 0 }, { 0.5, 1, 0 }, { 0, 0, 1 }, origin };
  const CsxVec3 twisted[] = { { -1.5, -1, 0 }, { -0.5, 1, 0 }, { 1, 1, 1 }, { 1.5, -1, 0.2 } };
  g_autoptr (CsxParamCurve) spline =
      csx_nurbs_curve_new (3, points, N_POINTS, weights, NULL, NULL, NULL);
  g_autoptr (CsxParamCurve) arch = csx_bezier_curve_new (twisted, 4, NULL, NULL);
  g_autoptr (CsxParamCurve) ellipse = csx_ellipse_new (NULL, 1.4, 1, NULL, NULL);
  g_autoptr (CsxParamCurve) law = csx_line_new (&origin, &(CsxVec3){ 0.06, 0, 0 });
  show (gallery, "reversed piece",
        csx_curve_piece_new (spline, 2, 0.3, &(CsxInterval){ 0, 1 }, NULL));
  show (gallery, "by arc length", csx_arc_length_curve_new (spline));
  show (gallery, "hodograph", csx_hodograph_new (ellipse));
  CsxParamCurve *offset =
      show (gallery, "offset curve", csx_offset_curve_new (ellipse, &up, 0.3, NULL));
  show (gallery, "varying offset", csx_offset_curve_new_varying (ellipse, &up, law, TRUE, NULL));
  show (gallery, "sheared offset curve", csx_param_curve_transform (offset, &shear));
  show (gallery, "curvature plot", csx_curvature_plot_new (arch));
  show (gallery, "torsion plot", csx_torsion_plot_new (arch));
}

static CsxVec3
hill (double x, double y)
{
  return csx_vec3 (x, y, 0.5 * sin (1.7 * x) * cos (1.3 * y + 0.4));
}

/* Puts control points on a hill, above the even grid in each triangle. */
static CsxParamSurface *
make_dms_spline (void)
{
  const CsxVec2 vertices[] = {
    { -1.5, -1.2 }, { 1.4, -1.5 }, { 1.5, 1.3 }, { -1.3, 1.5 }, { 0.1, 0.2 }
  };
  const guint32 triangles[] = { 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4 };
  g_autoptr (CsxParamRegion) region =
      csx_triangulated_region_new (vertices, 5, triangles, 12, NULL);
  CsxVec3 net[4 * 10], *point = net;
  for (const guint32 *corner = triangles; corner < triangles + 12; corner += 3)
    for (guint j = 0; j <= 3; j++)
      for (guint i = 0; i + j <= 3; i++) {
        const CsxVec2 a = vertices[corner[0]], b = vertices[corner[1]], c = vertices[corner[2]];
        *point++ = hill (a.x + (i * (b.x - a.x) + j * (c.x - a.x)) / 3,
                         a.y + (i * (b.y - a.y) + j * (c.y - a.y)) / 3);
      }
  return csx_dms_spline_new (CSX_TRIANGULATED_REGION (region), 3, net, G_N_ELEMENTS (net), NULL,
                             NULL);
}

static CsxParamSurface *
make_interpolant (void)
{
  const CsxVec3 data[] = { hill (-1.5, -1.5), hill (1.5, -1.5), hill (1.5, 1.5), hill (-1.5, 1.5),
                           hill (-0.5, 0.3),  hill (0.6, 0.5),  hill (0.2, -0.6) };
  g_autoptr (CsxPointSet) set = csx_point_set_new (data, G_N_ELEMENTS (data));
  return csx_interpolant_new (set, NULL, NULL, NULL, NULL);
}

static void
add_vertex_surfaces (GArray *gallery)
{
  const CsxVec3 triangle[] = { { -1.5, -1.2, 0 },  { 0, -1.4, 0.9 },   { 1.5, -1.2, 0 },
                               { -0.9, 0.2, 0.8 }, { 0.9, 0.2, -0.6 }, { 0, 1.5, 0 } };
  CsxVec3 net[SIDE * SIDE], du[SIDE * SIDE], dv[SIDE * SIDE];
  for (guint j = 0; j < SIDE; j++)
    for (guint i = 0; i < SIDE; i++) {
      net[j * SIDE + i] = hill (i - 1.5, j - 1.5);
      du[j * SIDE + i] = csx_vec3 (1, 0, 0.1 * j);
      dv[j * SIDE + i] = csx_vec3 (0, 1, -0.1 * i);
    }
  show (gallery, "Bézier surface", csx_bezier_surface_new (net, SIDE, SIDE, NULL, NULL));
  show (gallery, "B-spline surface",
        csx_nurbs_surface_new (2, 3, net, SIDE, SIDE, NULL, NULL, NULL, NULL, NULL));
  CsxParamSurface *nurbs =
      show (gallery, "NURBS surface",
            csx_nurbs_surface_new (3, 2, net, SIDE, SIDE, weights, NULL, NULL, NULL, NULL));
  show (gallery, "Lagrange surface",
        csx_lagrange_surface_new (net, SIDE, SIDE, NULL, (const double[]){ 0, 1.1, 2, 3 }, NULL));
  show (gallery, "Hermite surface", csx_hermite_surface_new (net, SIDE, SIDE, du, dv, NULL, NULL));
  show (gallery, "Bézier triangle", csx_bezier_triangle_new (triangle, 6, NULL));
  show (gallery, "DMS spline", make_dms_spline ());
  show (gallery, "interpolant", make_interpolant ());
  show (gallery, "offset surface", csx_offset_surface_new (nurbs, 0.1, NULL));

  const CsxTransform inside = { { 0.4, 0, 0 }, { 0, 0.7, 0 }, up, { 0.5, 0.9, 0 } };
  g_autoptr (CsxParamCurve) loop = csx_circle_new (&inside, 1, NULL, NULL);
  CsxSurfaceCurve *on_surface =
      show (gallery, "curve on a surface", csx_surface_curve_new (nurbs, loop));
  show (gallery, "isoparametric curve", csx_param_surface_get_isocurve (nurbs, CSX_AXIS_V, 0.3));
  show (gallery, "derivative along a curve",
        csx_surface_derivative_new (on_surface, 0, 1, 0, NULL));
  show (gallery, "sampled derivative", csx_surface_derivative_new (on_surface, 0, 1, 16, NULL));
}

static void
ripple (double u, double v, CsxVec3 *point, gpointer user_data)
{
  *point = csx_vec3 (u, v, 0.2 * cos (u * u + 2 * v * v));
}

static void
add_classical_surfaces (GArray *gallery)
{
  const CsxRect square = { { -1.3, 1.3 }, { -1.3, 1.3 } }, band = { { 0, 2 * G_PI }, { -1, 1 } },
                cap = { { 0, 2 * G_PI }, { 0, 1.3 } };
  const CsxVec3 radii = { 0.9, 0.6, 0.8 };
  show (gallery, "plane", csx_plane_new (NULL, &square, NULL));
  show (gallery, "cylinder", csx_cylinder_new (NULL, 1, &band, NULL));
  show (gallery, "cone", csx_cone_new (NULL, 0, 0.7, &cap, NULL));
  show (gallery, "sphere", csx_sphere_new (NULL, 1.2, NULL, NULL));
  show (gallery, "torus", csx_torus_new (NULL, 1.1, 0.4, NULL, NULL));
  show (gallery, "ellipsoid", csx_ellipsoid_new (NULL, &(CsxVec3){ 1.5, 1, 0.7 }, NULL, NULL));
  show (gallery, "hyperboloid of one sheet", csx_hyperboloid_new (NULL, &radii, 1, &band, NULL));
  show (gallery, "hyperboloid of two sheets", csx_hyperboloid_new (NULL, &radii, 2, &cap, NULL));
  show (gallery, "elliptic paraboloid", csx_paraboloid_new (NULL, 0.4, 0.25, &square, NULL));
  show (gallery, "hyperbolic paraboloid", csx_paraboloid_new (NULL, 0.4, -0.4, &square, NULL));
  show (gallery, "callback surface", csx_callback_surface_new (&square, ripple, NULL, NULL));
}

static void
add_swept_surfaces (GArray *gallery)
{
  const CsxTransform squash = { { 1, 0, 0 }, { 0, 0.6, 0 }, up, origin };
  const CsxVec3 outline[] = {
    { 0.5, 0, -1 }, { 1.6, 0, -0.6 }, { 0.9, 0, 0.3 }, { 0.2, 0, 0.6 }, { 0.7, 0, 1.2 }
  };
  g_autoptr (CsxParamCurve) profile = csx_nurbs_curve_new (3, outline, 5, NULL, NULL, NULL, NULL);
  g_autoptr (CsxParamCurve) wave =
      csx_nurbs_curve_new (2, points, N_POINTS, weights, NULL, NULL, NULL);
  g_autoptr (CsxParamCurve) rail =
      csx_line_new (&(CsxVec3){ -1.5, 0, 1.5 }, &(CsxVec3){ 1.5, 0, 1.8 });
  CsxParamSurface *vase = show (gallery, "surface of revolution",
                                csx_revolution_new (profile, &origin, &up, NULL, NULL));
  show (gallery, "squashed revolution", csx_param_surface_transform (vase, &squash));
  show (gallery, "extrusion", csx_extrusion_new (wave, &up, NULL));
  show (gallery, "ruled surface", csx_ruled_surface_new (wave, rail));
}

static void
clear_exhibit (gpointer exhibit)
{
  g_object_unref (((Exhibit *) exhibit)->geometry);
}

GArray *
gallery_new (void)
{
  GArray *gallery = g_array_new (FALSE, FALSE, sizeof (Exhibit));
  g_array_set_clear_func (gallery, clear_exhibit);
  add_vertex_curves (gallery);
  add_classical_curves (gallery);
  add_meta_curves (gallery);
  add_vertex_surfaces (gallery);
  add_classical_surfaces (gallery);
  add_swept_surfaces (gallery);
  return gallery;
}
