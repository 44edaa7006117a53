/* Building geometry from fields that a file supplied. */

#include "checks.h"

#include "model/kinds.h"

static void
test_gallery_is_complete (void)
{
  g_autoptr (GArray) gallery = gallery_new ();
  for (const CsxKind *const *kind = csx_kinds; *kind; kind++) {
    gboolean shown = g_type_is_a ((*kind)->get_type (), CSX_TYPE_PARAM_REGION);
    for (guint i = 0; i < gallery->len; i++)
      shown |= csx_geometry_get_kind (g_array_index (gallery, Exhibit, i).geometry) == *kind;
    g_assert_cmpstr (shown ? (*kind)->name : "missing", ==, (*kind)->name);
    g_assert_true (csx_kind_find ((*kind)->name) == *kind);
  }
}

static void
use (gpointer geometry)
{
  if (CSX_IS_PARAM_CURVE (geometry)) {
    const CsxInterval domain = csx_curve_domain (geometry);
    CsxCurveLocal local;
    g_assert_cmpfloat (domain.min, <, domain.max);
    csx_param_curve_measure (geometry, domain.max, &local);
  } else {
    const CsxRect domain = csx_surface_domain (geometry);
    CsxSurfaceLocal local;
    g_assert_true (domain.u.min < domain.u.max && domain.v.min < domain.v.max);
    csx_param_surface_measure (geometry, domain.u.max, domain.v.min, &local);
  }
}

/* One field gets a wrong length, a wild number or another reference. The result is either an error
 * or geometry that can be used. */
static void
damage (gpointer geometry, CsxGeometry *stranger)
{
  static const double wild[] = { 0, -1, 0.5, 33, 1e-300, 1e300, 4294967295.0, NAN, INFINITY };
  const CsxKind *kind = csx_geometry_get_kind (geometry);
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (double));
  double numbers[8][128] = { 0 };
  CsxFieldValue values[8];
  gsize count = 0;
  for (; kind->fields[count].name; count++) {
    CsxFieldValue *value = &values[count];
    *value = csx_field_get_value (&kind->fields[count], geometry, scratch);
    for (gsize i = 0; value->numbers && i < value->count; i++)
      numbers[count][i] = value->numbers[i];
    value->numbers = value->references ? NULL : numbers[count];
  }

  const gsize victim = (gsize) random_in (csx_interval (0, (double) count));
  const gsize index = (gsize) (random_in (csx_interval (0, 1)) * (double) values[victim].count);
  if (random_in (csx_interval (0, 1)) < 0.3)
    values[victim].count = index;
  else if (values[victim].references)
    values[victim] = (CsxFieldValue){ .references = &stranger, .count = 1 };
  else
    numbers[victim][index] = wild[(gsize) random_in (csx_interval (0, 1e6)) % G_N_ELEMENTS (wild)];

  g_autoptr (GError) error = NULL;
  g_autoptr (CsxGeometry) result = csx_kind_build (kind, values, &error);
  g_assert_true ((result == NULL) == (error != NULL));
  if (result)
    use (result);
}

static void
test_damage (void)
{
  g_autoptr (GArray) gallery = gallery_new ();
  for (guint i = 0; i < 100 * gallery->len; i++) {
    CsxGeometry *geometry = g_array_index (gallery, Exhibit, i % gallery->len).geometry;
    if (csx_geometry_is_storable (geometry))
      damage (geometry, g_array_index (gallery, Exhibit, i / 61 % gallery->len).geometry);
  }
}

static void
test_nesting_is_limited (void)
{
  static const char *const kinds[] = { "hodograph", "curvature-plot" };
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++) {
    g_autoptr (GError) error = NULL;
    CsxGeometry *curve = CSX_GEOMETRY (csx_circle_new (NULL, 1, NULL, NULL));
    for (guint depth = 0; curve; depth++) {
      g_autoptr (CsxGeometry) source = curve;
      g_assert_cmpuint (depth, <, 30);
      curve = csx_kind_build (csx_kind_find (kinds[i]),
                              &(CsxFieldValue){ .references = &source, .count = 1 }, &error);
    }
    g_assert_error (error, CSX_ERROR, CSX_ERROR_LIMIT);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gallery-is-complete", test_gallery_is_complete);
  g_test_add_func ("/damage", test_damage);
  g_test_add_func ("/nesting-is-limited", test_nesting_is_limited);
  return g_test_run ();
}
