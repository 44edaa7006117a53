/* Splines in powers (112, 114) and NURBS (126, 128). These run in the first pass, and use the
 * record's own numbers in place. */

#include "curves/power-curve.h"
#include "iges/reader.h"
#include "surfaces/power-surface.h"

/* Knots may step back by this share of their range, and limits may miss the knots by as much. */
#define KNOT_SLACK 1e-6

#define TERMS_PER_SEGMENT 12
#define TERMS_PER_PATCH 48

/* The @count numbers from parameter @first on, which the record is known to hold. */
static double *
get_numbers (const CsxIgesEntity *entity, gsize first, gsize count)
{
  double *numbers = entity->record.values.at + first;

  for (gsize i = 0; i < count; i++)
    numbers[i] = isnan (numbers[i]) ? 0 : numbers[i];
  return numbers;
}

static const double *
get_knots (CsxIgesEntity *entity, gsize first, gsize count)
{
  double *knots = get_numbers (entity, first, count);
  const double slack = KNOT_SLACK * (knots[count - 1] - knots[0]);

  for (gsize i = 1; i < count; i++)
    if (knots[i] < knots[i - 1] && knots[i] >= knots[i - 1] - slack) {
      knots[i] = knots[i - 1];
      entity->repair = "knots that stepped back by a rounding error were levelled";
    }
  return knots;
}

/* NULL if they are all the same, or of no use. */
static const double *
get_weights (CsxIgesEntity *entity, gsize first, gsize count, gboolean polynomial)
{
  double *weights = get_numbers (entity, first, count);
  gboolean equal = TRUE, usable = TRUE;
  const double sign = weights[0] < 0 ? -1 : 1;

  for (gsize i = 0; i < count; i++) {
    weights[i] *= sign;
    equal &= weights[i] == weights[0];
    usable &= weights[i] > 0;
  }
  if (!usable && !polynomial)
    entity->repair = "its weights were not all positive, and were set to 1";
  return usable && !equal ? weights : NULL;
}

/* The limits at parameter @index, within the range of the knots. Where they leave none of that, it
 * is all taken, and the entity gets a remark. */
static CsxInterval
get_range (CsxIgesEntity *entity, gsize index, CsxInterval full)
{
  const double slack = KNOT_SLACK * csx_interval_length (full);
  CsxInterval range = { csx_iges_record_get (&entity->record, index, full.min),
                        csx_iges_record_get (&entity->record, index + 1, full.max) };

  range.min = range.min > full.min + slack ? range.min : full.min;
  range.max = range.max < full.max - slack ? range.max : full.max;
  if (range.min < range.max)
    return range;
  csx_iges_remark (entity, CSX_IGES_ODD_LIMITS);
  return full;
}

/* If one pair makes no sense, the four may stand in another order, so none is used. */
static void
read_limits (CsxIgesEntity *entity, gsize index, CsxRect full)
{
  const CsxRect limits = { get_range (entity, index, full.u),
                           get_range (entity, index + 2, full.v) };

  if (!entity->remarks && (csx_interval_length (limits.u) < csx_interval_length (full.u) ||
                           csx_interval_length (limits.v) < csx_interval_length (full.v)))
    entity->limits = g_memdup2 (&limits, sizeof limits);
}

static gboolean
check_counts (int last_point, int degree, GError **error)
{
  if (degree > CSX_MAX_DEGREE)
    return csx_fail (error, CSX_ERROR_LIMIT, "its degree is %d, over the limit of %d", degree,
                     CSX_MAX_DEGREE);
  return (degree >= 1 && last_point >= degree) ||
         csx_fail (error, CSX_ERROR_INVALID, "it has %.0f control points for degree %d",
                   last_point + 1.0, degree);
}

CSX_IGES_BUILDER (nurbs_curve)
{
  const int last = csx_iges_int (entity, 1), degree = csx_iges_int (entity, 2);
  if (!check_counts (last, degree, error) ||
      !csx_iges_require (entity, 7 + degree + 5 * (last + 1.0), error))
    return NULL;

  const gsize count = (gsize) last + 1, n_knots = count + (gsize) degree + 1;
  const gsize at_weights = 7 + n_knots, at_points = at_weights + count,
              at_range = at_points + 3 * count;
  const double *knots = get_knots (entity, 7, n_knots);
  const double *weights = get_weights (entity, at_weights, count, csx_iges_int (entity, 5));
  const CsxInterval range =
      get_range (entity, at_range, csx_interval (knots[degree], knots[count]));

  entity->n_own = (guint) at_range + 4;
  return csx_nurbs_curve_new ((guint) degree,
                              (CsxVec3 *) get_numbers (entity, at_points, 3 * count), count,
                              weights, knots, &range, error);
}

/* The surface gets the whole range of its knots, since exporters' trims often overstep the limits.
 * Those bound only a face that has no outer loop. */
CSX_IGES_BUILDER (nurbs_surface)
{
  const int last_u = csx_iges_int (entity, 1), last_v = csx_iges_int (entity, 2);
  const int degree_u = csx_iges_int (entity, 3), degree_v = csx_iges_int (entity, 4);
  if (!check_counts (last_u, degree_u, error) || !check_counts (last_v, degree_v, error) ||
      !csx_iges_require (entity,
                         13.0 + last_u + degree_u + last_v + degree_v +
                             4 * (last_u + 1.0) * (last_v + 1.0),
                         error))
    return NULL;

  const gsize n_u = (gsize) last_u + 1, n_v = (gsize) last_v + 1, count = n_u * n_v;
  const gsize at_knots_v = 10 + n_u + (gsize) degree_u + 1;
  const gsize at_weights = at_knots_v + n_v + (gsize) degree_v + 1, at_points = at_weights + count;
  const double *knots_u = get_knots (entity, 10, at_knots_v - 10);
  const double *knots_v = get_knots (entity, at_knots_v, at_weights - at_knots_v);
  const double *weights = get_weights (entity, at_weights, count, csx_iges_int (entity, 7));

  read_limits (
      entity, at_points + 3 * count,
      (CsxRect){ { knots_u[degree_u], knots_u[n_u] }, { knots_v[degree_v], knots_v[n_v] } });
  entity->n_own = (guint) (at_points + 3 * count + 3);
  return csx_nurbs_surface_new ((guint) degree_u, (guint) degree_v,
                                (CsxVec3 *) get_numbers (entity, at_points, 3 * count), n_u, n_v,
                                weights, knots_u, knots_v, NULL, error);
}

/* Gathers terms that the file gives as all those of x, then y, then z. */
static void
get_terms (const CsxIgesEntity *entity, gsize first, gsize count, CsxVec3 *terms)
{
  for (gsize i = 0; i < count; i++)
    terms[i] =
        csx_vec3 (csx_iges_real (entity, first + i), csx_iges_real (entity, first + count + i),
                  csx_iges_real (entity, first + 2 * count + i));
}

CSX_IGES_BUILDER (spline_curve)
{
  const int stated = csx_iges_int (entity, 4);
  if (stated < 1)
    return csx_iges_invalid (error, "it has %d segments", stated);
  if (!csx_iges_require (entity, 5 + (1.0 + TERMS_PER_SEGMENT) * stated, error))
    return NULL;

  const gsize count = (gsize) stated, first = 6 + count;
  g_autofree CsxVec3 *terms = g_new (CsxVec3, 4 * count);
  for (gsize i = 0; i < count; i++)
    get_terms (entity, first + TERMS_PER_SEGMENT * i, 4, &terms[4 * i]);
  entity->n_own = (guint) (first + TERMS_PER_SEGMENT * (count + 1) - 1);
  return csx_nurbs_curve_new_from_powers (3, get_numbers (entity, 5, count + 1), count, terms,
                                          error);
}

CSX_IGES_BUILDER (spline_surface)
{
  const int m = csx_iges_int (entity, 3), n = csx_iges_int (entity, 4);
  if (m < 1 || n < 1)
    return csx_iges_invalid (error, "it has %d by %d patches", m, n);
  /* The last patch may be cut short. */
  if (!csx_iges_require (entity, 7.0 + m + n + TERMS_PER_PATCH * (m * (n + 1.0) - 2), error))
    return NULL;

  const gsize n_u = (gsize) m, n_v = (gsize) n, first = 7 + n_u + n_v;
  g_autofree CsxVec3 *terms = g_new (CsxVec3, 16 * n_u * n_v);
  for (gsize i = 0; i < n_u; i++)
    for (gsize j = 0; j < n_v; j++)
      get_terms (entity, first + TERMS_PER_PATCH * (i * (n_v + 1) + j), 16,
                 &terms[16 * (j * n_u + i)]);
  entity->n_own = (guint) (first + TERMS_PER_PATCH * (n_u + 1) * (n_v + 1) - 1);
  return csx_nurbs_surface_new_from_powers (get_numbers (entity, 5, n_u + 1), n_u,
                                            get_numbers (entity, 6 + n_u, n_v + 1), n_v, terms,
                                            error);
}
