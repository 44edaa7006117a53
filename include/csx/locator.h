#pragma once

#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

/**
 * CsxLocation:
 * @point: a point of a model
 * @direction: the unit normal toward the front of its face, the tangent of its curve, or else zero
 * @distance: from the point that was asked about
 *
 * A place on a model.
 */
typedef struct {
  CsxVec3 point, direction;
  double distance;

  /*< private >*/
  double padding[3];
} CsxLocation;

/**
 * CsxSpan:
 * @from: a point of one model
 * @to: the point of another that is nearest to it
 * @length: their distance
 *
 * A distance, and where it is.
 */
typedef struct {
  CsxVec3 from, to;
  double length;
} CsxSpan;

/**
 * CsxComparison:
 * @a_to_b: from the point of the first model that is farthest from the second
 * @b_to_a: the other way
 * @mean_a_to_b: the mean distance over the area of the first; without one, over its curves or
 * points
 * @mean_b_to_a: the other way
 * @mean: that over both
 *
 * How far two models differ.
 */
typedef struct {
  CsxSpan a_to_b, b_to_a;
  double mean_a_to_b, mean_b_to_a, mean;

  /*< private >*/
  double padding[4];
} CsxComparison;

#define CSX_TYPE_LOCATOR (csx_locator_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxLocator, csx_locator, CSX, LOCATOR, GObject)

CSX_API CsxLocator *csx_locator_new (CsxModel *model, CsxOptions *options, CsxReport *report,
                                     GCancellable *cancellable, GError **error);

CSX_API void csx_locator_find_nearest (CsxLocator *self, const CsxVec3 *point,
                                       CsxLocation *nearest);
CSX_API double csx_locator_compute_draft (CsxLocator *self, const CsxVec3 *point,
                                          const CsxVec3 *pull);
CSX_API gboolean csx_locator_compute_thickness (CsxLocator *self, const CsxVec3 *point,
                                                const CsxVec3 *normal, CsxSpan *wall);

CSX_API gboolean csx_locator_compare (CsxLocator *self, CsxLocator *other, CsxOptions *options,
                                      CsxComparison *comparison, GCancellable *cancellable,
                                      GError **error);
CSX_API gboolean csx_locator_compute_clearance (CsxLocator *self, CsxLocator *other,
                                                CsxOptions *options, CsxSpan *clearance,
                                                GCancellable *cancellable, GError **error);

G_END_DECLS
