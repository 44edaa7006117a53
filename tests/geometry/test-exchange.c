/* Every kind of curve and surface, through each format that holds exact geometry. */

#include "../formats/scratch.h"
#include "checks.h"

static gboolean
keep_leaf (const CsxLeaf *leaf, gpointer result)
{
  CsxLeaf *kept = result;
  g_assert_null (kept->node);
  kept->node = g_object_ref (leaf->node);
  kept->transform = leaf->transform;
  return TRUE;
}

/* The default tolerance on the largest exhibit. */
#define TOLERANCE 3e-3

/* A DMS spline is slow to evaluate, and a close fit takes many points. */
static double
tolerance_for (gpointer geometry)
{
  return g_str_equal (G_OBJECT_TYPE_NAME (geometry), "CsxDmsSpline") ? 0.1 : TOLERANCE;
}

/* The face or the wire that comes back, and where it lies. */
static CsxLeaf
save_and_load (gpointer geometry, const char *format)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxNode) node = CSX_IS_PARAM_CURVE (geometry)
                                 ? CSX_NODE (csx_wire_new (geometry))
                                 : CSX_NODE (csx_face_new (geometry, NULL));
  g_autofree char *path = g_build_filename (scratch (""), "kind", NULL);
  csx_group_add (csx_model_get_root (model), node);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance_for (geometry));
  csx_options_set_accuracy (options, accuracy);
  csx_model_save (model, path, format, options, NULL, NULL, &error);
  g_assert_no_error (error);
  g_autoptr (CsxModel) loaded = csx_model_load (path, format, NULL, NULL, NULL, &error);
  g_assert_no_error (error);

  CsxLeaf leaf = { 0 };
  csx_model_walk (loaded, keep_leaf, &leaf);
  g_assert_true (G_OBJECT_TYPE (leaf.node) == G_OBJECT_TYPE (node));
  return leaf;
}

static void
check_curve (CsxParamCurve *curve, const char *format)
{
  const CsxLeaf leaf = save_and_load (curve, format);
  g_autoptr (CsxWire) wire = CSX_WIRE (leaf.node);
  g_autoptr (CsxParamCurve) copy =
      csx_param_curve_transform (csx_wire_get_curve (wire), &leaf.transform);
  const gboolean itself = g_str_equal (format, "csx") && csx_geometry_is_storable (curve);
  g_assert_true (!itself || csx_geometry_get_kind (csx_wire_get_curve (wire)) ==
                                csx_geometry_get_kind (curve));
  assert_near (csx_param_curve_get_length (copy), csx_param_curve_get_length (curve),
               0.01 * csx_param_curve_get_length (curve));
  for (guint trial = 0; trial < 20; trial++) {
    const double t = random_in (csx_curve_domain (curve));
    const CsxVec3 point = csx_curve_point (curve, t);
    assert_same_point (
        point, csx_curve_point (copy, itself ? t : csx_param_curve_find_closest (copy, &point)),
        itself ? 0 : TOLERANCE);
  }
}

static void
check_surface (CsxParamSurface *surface, const char *format)
{
  const CsxLeaf leaf = save_and_load (surface, format);
  g_autoptr (CsxFace) face = CSX_FACE (leaf.node);
  g_autoptr (CsxParamSurface) copy =
      csx_param_surface_transform (csx_face_get_surface (face), &leaf.transform);
  g_autoptr (CsxParamRegion) region = csx_face_compute_region (face);
  const gboolean itself = g_str_equal (format, "csx") && csx_geometry_is_storable (surface);
  const double area = csx_param_surface_get_area (surface, NULL);
  g_assert_true (!itself || csx_geometry_get_kind (csx_face_get_surface (face)) ==
                                csx_geometry_get_kind (surface));
  if (!itself)
    assert_near (csx_param_surface_get_area (copy, region), area, 0.005 * area);
  for (guint trial = 0; trial < 20; trial++) {
    CsxVec2 uv = random_uv (surface);
    const CsxVec3 point = csx_surface_point (surface, csx_vec2 (uv.x, uv.y));
    if (!itself)
      csx_param_surface_find_closest (copy, region, &point, &uv);
    assert_same_point (point, csx_surface_point (copy, csx_vec2 (uv.x, uv.y)),
                       itself ? 0 : tolerance_for (surface));
  }
}

static void
check_format (gpointer geometry, const char *format)
{
  if (CSX_IS_PARAM_CURVE (geometry))
    check_curve (geometry, format);
  else
    check_surface (geometry, format);
}

static void
check_native (gpointer geometry)
{
  check_format (geometry, "csx");
}

static void
check_iges (gpointer geometry)
{
  check_format (geometry, "iges");
}

static void
check_obj (gpointer geometry)
{
  check_format (geometry, "obj-nurbs");
}

int
main (int argc, char **argv)
{
  static const Property properties[] = { { "csx", check_native },
                                         { "iges", check_iges },
                                         { "obj-nurbs", check_obj } };
  g_test_init (&argc, &argv, NULL);
  return run_on_gallery (CSX_TYPE_GEOMETRY, properties, G_N_ELEMENTS (properties));
}
