/* Scattered-data interpolation: the options and the order of work. */

#include "design/interpolant.h"

#include "design/network.h"
#include "model/report-private.h"

/* More changes nothing that doubles can show, and in the end overflows. */
#define MAX_TENSION 1e9

struct _CsxInterpolantOptions {
  GObject parent_instance;
  guint order;
  double tension;
  CsxPointSet *boundary;
};

G_DEFINE_FINAL_TYPE (CsxInterpolantOptions, csx_interpolant_options, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  g_clear_object (&CSX_INTERPOLANT_OPTIONS (object)->boundary);
  G_OBJECT_CLASS (csx_interpolant_options_parent_class)->finalize (object);
}

static void
csx_interpolant_options_class_init (CsxInterpolantOptionsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
}

static void
csx_interpolant_options_init (CsxInterpolantOptions *self)
{
  self->order = 3;
}

/**
 * csx_interpolant_options_new:
 *
 * Returns: (transfer full): the default options for csx_interpolant_new()
 */
CsxInterpolantOptions *
csx_interpolant_options_new (void)
{
  return g_object_new (CSX_TYPE_INTERPOLANT_OPTIONS, NULL);
}

/**
 * csx_interpolant_options_set_order:
 * @self: options
 * @order: 2 or 3, the default: which derivative the network keeps small
 *
 * Order 2 gives continuous normals. Order 3 takes longer, and gives continuous curvature.
 */
void
csx_interpolant_options_set_order (CsxInterpolantOptions *self, guint order)
{
  g_return_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self) && (order == 2 || order == 3));

  self->order = order;
}

/**
 * csx_interpolant_options_get_order:
 * @self: options
 *
 * Returns: 2 or 3
 */
guint
csx_interpolant_options_get_order (CsxInterpolantOptions *self)
{
  g_return_val_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self), 0);

  return self->order;
}

/**
 * csx_interpolant_options_set_tension:
 * @self: options
 * @tension: the weight of the next lower derivative, per mean edge length; by default 0
 *
 * Tension damps the overshoot at steps in the data.
 */
void
csx_interpolant_options_set_tension (CsxInterpolantOptions *self, double tension)
{
  g_return_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self) && tension >= 0);

  self->tension = MIN (tension, MAX_TENSION);
}

/**
 * csx_interpolant_options_get_tension:
 * @self: options
 *
 * Returns: the tension
 */
double
csx_interpolant_options_get_tension (CsxInterpolantOptions *self)
{
  g_return_val_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self), 0);

  return self->tension;
}

/**
 * csx_interpolant_options_set_boundary:
 * @self: options
 * @polygon: (nullable): the corners of the domain in order, whose z is ignored; or %NULL, the
 *   default, for the convex hull of the data
 *
 * Where the polygon does not pass through data, its height is that of the interpolant without it.
 */
void
csx_interpolant_options_set_boundary (CsxInterpolantOptions *self, CsxPointSet *polygon)
{
  g_return_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self));
  g_return_if_fail (polygon == NULL || CSX_IS_POINT_SET (polygon));

  g_set_object (&self->boundary, polygon);
}

/**
 * csx_interpolant_options_get_boundary:
 * @self: options
 *
 * Returns: (transfer none) (nullable): the polygon that bounds the surface, if one was set
 */
CsxPointSet *
csx_interpolant_options_get_boundary (CsxInterpolantOptions *self)
{
  g_return_val_if_fail (CSX_IS_INTERPOLANT_OPTIONS (self), NULL);

  return self->boundary;
}

static gboolean
triangulate (CsxSites *sites, const CsxPointSet *points, CsxReport *report, GError **error)
{
  if (!csx_point_set_check (points, error) || !csx_sites_gather (sites, points, error))
    return csx_point_set_blame (points, error);

  const guint32 n_merged = points->points.len - sites->places.len;
  if (n_merged > 0)
    csx_report_add (report, CSX_NOTE_REPAIRED, NULL, NULL, n_merged, "repeated points merged: %u",
                    n_merged);
  if (csx_sites_fill_hull (sites, error))
    return TRUE;
  g_prefix_error (error, "%ss %u to %u: ", csx_point_set_noun (points),
                  csx_point_set_number (points, 0),
                  csx_point_set_number (points, points->points.len - 1));
  return csx_point_set_blame (points, error);
}

static CsxParamSurface *
interpolate (const CsxSites *sites, const CsxInterpolantOptions *options, CsxReport *report,
             GCancellable *cancellable, GError **error)
{
  gboolean converged;
  g_autofree double *derivatives =
      csx_network_solve (sites, options->order, options->tension, &converged, cancellable, error);
  if (!derivatives)
    return NULL;
  if (!converged)
    csx_report_add (report, CSX_NOTE_APPROXIMATED, NULL, NULL, 0,
                    "the network passes through the data, but its norm is not quite the least");
  return csx_interpolant_assemble (sites, options->order, derivatives, error);
}

/**
 * csx_interpolant_new:
 * @points: the data: heights z over places (x, y)
 * @options: (nullable): options, or %NULL for the defaults
 * @report: (nullable): gets notes on points that were merged, or lie outside the boundary
 * @cancellable: (nullable): stops the work
 * @error: names the file, the line and the cause of a failure
 *
 * Makes a smooth surface through scattered points, by the method of the minimal norm network. Its
 * (u, v) is (x, y). It fails with %CSX_ERROR_INVALID for two heights at one place, for collinear
 * places, and for a boundary that crosses itself or holds no point.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_interpolant_new (CsxPointSet *points, CsxInterpolantOptions *options, CsxReport *report,
                     GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_POINT_SET (points), NULL);
  g_return_val_if_fail (options == NULL || CSX_IS_INTERPOLANT_OPTIONS (options), NULL);

  g_autoptr (CsxInterpolantOptions) chosen =
      options ? g_object_ref (options) : csx_interpolant_options_new ();
  g_auto (CsxSites) sites = { 0 };
  if (!triangulate (&sites, points, report, error))
    return NULL;
  if (!chosen->boundary)
    return interpolate (&sites, chosen, report, cancellable, error);

  g_autoptr (CsxParamSurface) guide = interpolate (&sites, chosen, NULL, cancellable, error);
  guint32 n_outside;
  if (!guide)
    return NULL;
  if (!csx_point_set_check (chosen->boundary, error) ||
      !csx_sites_clip (&sites, chosen->boundary, guide, &n_outside, error)) {
    csx_point_set_blame (chosen->boundary, error);
    return NULL;
  }
  if (n_outside > 0)
    csx_report_add (report, CSX_NOTE_SKIPPED, NULL, NULL, n_outside,
                    "points outside the boundary: %u", n_outside);
  return interpolate (&sites, chosen, report, cancellable, error);
}
