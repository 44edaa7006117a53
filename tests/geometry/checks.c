#include "checks.h"

#include "model/kinds.h"

#include <string.h>

typedef struct {
  const Property *property;
  gpointer geometry;
} Case;

static GRand *generator;

double
random_in (CsxInterval range)
{
  if (!generator)
    generator = g_rand_new_with_seed (1);
  return g_rand_double_range (generator, range.min, range.max);
}

static void
run_case (gconstpointer data)
{
  const Case *test = data;
  g_clear_pointer (&generator, g_rand_free);
  test->property->check (test->geometry);
}

int
run_on_gallery (GType type, const Property *properties, gsize count)
{
  g_autoptr (GArray) gallery = gallery_new ();
  for (guint i = 0; i < gallery->len; i++) {
    const Exhibit *exhibit = &g_array_index (gallery, Exhibit, i);
    g_assert_nonnull (exhibit->geometry);
    for (gsize k = 0; k < count && G_TYPE_CHECK_INSTANCE_TYPE (exhibit->geometry, type); k++) {
      g_autofree char *name = g_strdelimit (g_str_to_ascii (exhibit->name, "C"), " ", '-');
      g_autofree char *path = g_strdup_printf ("/%s/%s", name, properties[k].name);
      const Case test = { &properties[k], exhibit->geometry };
      g_test_add_data_func_full (path, g_memdup2 (&test, sizeof test), run_case, g_free);
    }
  }
  return g_test_run ();
}

CsxTransform
test_map (guint index)
{
  CsxTransform turn, scale;
  csx_transform_init_rotation (&turn, &(CsxVec3){ 1, -2, 0.5 }, &(CsxVec3){ 1, 2, 3 }, 0.8);
  csx_transform_init_scale (&scale, 2, index == 1 ? -2 : 2, index == 2 ? 0.7 : 2);
  csx_transform_compose (&scale, &turn, &turn);
  return turn;
}

gpointer
copy_by_fields (gpointer geometry)
{
  const CsxKind *kind = csx_kind_find (csx_geometry_get_kind_name (geometry));
  g_autoptr (GPtrArray) buffers = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) sources = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (double));
  CsxFieldValue values[16];
  g_assert_nonnull (kind);
  for (gsize i = 0; kind->fields[i].name; i++) {
    values[i] = csx_field_get_value (&kind->fields[i], geometry, scratch);
    if (csx_field_is_reference (&kind->fields[i])) {
      CsxGeometry **copies = g_new (CsxGeometry *, values[i].count);
      for (gsize k = 0; k < values[i].count; k++)
        g_ptr_array_add (sources, copies[k] = copy_by_fields (values[i].references[k]));
      values[i].references = copies;
      g_ptr_array_add (buffers, copies);
    } else {
      double *numbers = g_memdup2 (values[i].numbers, values[i].count * sizeof (double));
      values[i].numbers = numbers;
      g_ptr_array_add (buffers, numbers);
    }
  }
  g_autoptr (GError) error = NULL;
  CsxGeometry *copy = csx_kind_build (kind, values, &error);
  g_assert_no_error (error);
  return copy;
}

void
assert_in_hull (CsxVec3 point, const CsxVec3 *points, gsize count)
{
  const CsxInterval unit = { -1, 1 };
  for (guint trial = 0; trial < 50; trial++) {
    const CsxVec3 direction = { random_in (unit), random_in (unit), random_in (unit) };
    double furthest = -INFINITY;
    for (gsize i = 0; i < count; i++)
      furthest = MAX (furthest, csx_vec3_dot (direction, points[i]));
    g_assert_cmpfloat (csx_vec3_dot (direction, point), <=, furthest + 1e-12);
  }
}

gboolean
is_one_of (gpointer geometry, const char *kinds)
{
  g_autofree char *word = g_strdup_printf (" %s ", csx_geometry_get_kind_name (geometry));
  return strstr (kinds, word) != NULL;
}

CsxVec2
random_uv (CsxParamSurface *surface)
{
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (surface);
  const CsxRect domain = csx_surface_domain (surface);
  for (;;) {
    const CsxVec2 uv = { random_in (domain.u), random_in (domain.v) };
    if (csx_param_region_contains (region, uv.x, uv.y))
      return uv;
  }
}
