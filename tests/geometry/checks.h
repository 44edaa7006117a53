#pragma once

#include "../../samples/kinds/gallery.h"
#include "surfaces/surface-private.h"

#define assert_near(a, b, tolerance) g_assert_cmpfloat (fabs ((a) - (b)), <=, tolerance)
#define assert_same_point(a, b, tolerance)                                                         \
  g_assert_cmpfloat (csx_vec3_distance (a, b), <=, tolerance)

typedef struct {
  const char *name;
  void (*check) (gpointer geometry);
} Property;

/* Runs each property on each exhibit of the gallery that has this type, as /EXHIBIT/PROPERTY. */
int run_on_gallery (GType type, const Property *properties, gsize count);

/* The same on every run. */
double random_in (CsxInterval range);

/* A similarity, a mirrored one, and a map that shears. */
#define N_TEST_MAPS 3
CsxTransform test_map (guint index);

/* Rebuilds geometry and its sources from their fields, as a file format does. */
gpointer copy_by_fields (gpointer geometry);

/* Whether @points have no direction in which @point lies further out than all of them. */
void assert_in_hull (CsxVec3 point, const CsxVec3 *points, gsize count);

/* Whether the kind's name is one of those in a list that spaces surround and part. */
gboolean is_one_of (gpointer geometry, const char *kinds);

/* A place in the surface's region. */
CsxVec2 random_uv (CsxParamSurface *surface);
