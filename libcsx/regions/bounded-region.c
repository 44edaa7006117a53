#include "base/array.h"
#include "regions/region-private.h"

#include <csx/meta-curves.h>
#include <stdlib.h>

/* Borders may touch, so nesting is decided by the majority of this many points. */
#define PROBES 3

G_DECLARE_FINAL_TYPE (CsxBoundedRegion, csx_bounded_region, CSX, BOUNDED_REGION, CsxParamRegion)

struct _CsxBoundedRegion {
  CsxParamRegion parent_instance;

  CSX_LIST (CsxParamCurve *) borders; /* as they were given */
  CsxCache backwards;                 /* a gboolean each: the region lies on its right */
};

CSX_DEFINE_KIND_TYPE (CsxBoundedRegion, csx_bounded_region, CSX_TYPE_PARAM_REGION)

typedef struct {
  gsize index;
  CsxParamCurve *curve;
  const CsxSketch *sketch;
} Border;

static gboolean
runs_clockwise (const CsxSketch *sketch)
{
  double area = 0;
  for (gsize i = 2; i < sketch->count; i++)
    area += csx_vec3_cross (csx_vec3_sub (sketch->samples[i - 1].point, sketch->samples[0].point),
                            csx_vec3_sub (sketch->samples[i].point, sketch->samples[0].point))
                .z;
  return area < 0;
}

static gboolean
lies_inside (const Border *inner, const Border *outer)
{
  const CsxBox *a = &inner->sketch->box, *b = &outer->sketch->box;
  if (a->max.y < b->min.y || a->min.y > b->max.y)
    return FALSE;

  int votes = 0;
  for (guint i = 0; i < PROBES; i++) {
    const CsxVec3 p = csx_curve_point (
        inner->curve, csx_interval_lerp (csx_curve_domain (inner->curve), (i + 0.37) / PROBES));
    CsxCrossings crossings = { .point = { p.x, p.y } };
    csx_crossings_add (&crossings, outer->curve);
    votes += crossings.touches ? 0 : crossings.odd ? 1 : -1;
  }
  return votes > 0;
}

static int
compare_left_sides (const void *first, const void *second)
{
  const double a = ((const Border *) first)->sketch->box.min.x,
               b = ((const Border *) second)->sketch->box.min.x;
  return CSX_COMPARE (a, b);
}

/* Sweeps along u, so that only borders whose boxes overlap there are compared. */
static gpointer
find_backwards (gpointer region)
{
  const CsxBoundedRegion *self = region;
  const gsize count = self->borders.count;
  gboolean *backwards = g_new (gboolean, count);
  g_autofree Border *borders = g_new (Border, count);
  for (gsize i = 0; i < count; i++) {
    borders[i] =
        (Border){ i, self->borders.items[i], csx_param_curve_get_sketch (self->borders.items[i]) };
    backwards[i] = runs_clockwise (borders[i].sketch);
  }
  qsort (borders, count, sizeof *borders, compare_left_sides);

  for (const Border *a = borders; a < borders + count; a++)
    for (const Border *b = a + 1;
         b < borders + count && b->sketch->box.min.x <= a->sketch->box.max.x; b++)
      if (lies_inside (b, a))
        backwards[b->index] ^= 1;
      else if (lies_inside (a, b))
        backwards[a->index] ^= 1;
  return backwards;
}

static GPtrArray *
get_borders (CsxParamRegion *region)
{
  CsxBoundedRegion *self = CSX_BOUNDED_REGION (region);
  const gboolean *backwards = csx_cache_get (&self->backwards, self, find_backwards, g_free);
  GPtrArray *borders = g_ptr_array_new_full (self->borders.count, g_object_unref);
  for (gsize i = 0; i < self->borders.count; i++)
    g_ptr_array_add (borders, backwards[i] ? csx_param_curve_reverse (self->borders.items[i])
                                           : g_object_ref (self->borders.items[i]));
  return borders;
}

static void
finalize (GObject *object)
{
  g_free (CSX_BOUNDED_REGION (object)->backwards.data);
  G_OBJECT_CLASS (csx_bounded_region_parent_class)->finalize (object);
}

static void
csx_bounded_region_class_init (CsxBoundedRegionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  CSX_PARAM_REGION_CLASS (klass)->get_borders = get_borders;
}

const CsxKind csx_bounded_region_kind = {
  .name = "bounded-region",
  .summary = "What lies inside an odd number of closed curves",
  .get_type = csx_bounded_region_get_type,
  .fields = CSX_FIELDS (CSX_FIELD ("borders", CURVE, CSX_FIELD_LIST, CsxBoundedRegion, borders,
                                   "Closed curves in (u, v), in any order and direction")),
};

/**
 * csx_bounded_region_new:
 * @borders: (array length=n_borders): closed curves in the plane z = 0 that do not cross, in any
 *   order and direction
 * @n_borders: at least 1
 * @error: where to report invalid data
 *
 * Makes the region that lies inside an odd number of curves, so that it may have holes and several
 * parts. A gap in a curve is bridged by a straight line.
 *
 * Returns: (transfer full): the region, or %NULL with @error set
 */
CsxParamRegion *
csx_bounded_region_new (CsxParamCurve *const *borders, gsize n_borders, GError **error)
{
  CsxBoundedRegion *self = csx_kind_begin (&csx_bounded_region_kind);
  csx_list_set (&self->borders, borders, n_borders);
  for (gsize i = 0; i < self->borders.count; i++)
    g_object_ref (borders[i]);
  return csx_kind_finish (self, error);
}
