#pragma once

#include <csx/box.h>
#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

/**
 * CsxFigures:
 * @bounds: the least box around it
 * @area: of its faces and polygons
 * @volume: that they enclose, or NaN unless all are closed
 * @closed_volume: that of the shells that are closed
 * @area_error: how far the area may be off, mostly by the gaps between faces
 * @volume_error: likewise for the volumes
 * @area_centre: the centroid of the area, or NaN without one
 * @volume_centre: that of the volume, or NaN without one
 * @inertia: (array fixed-size=9): the tensor of inertia about @volume_centre for a density of 1,
 * row by row; or NaN
 * @solids: the number of bodies
 * @shells: that of shells, voids and open ones included
 * @edges: that of edges, without seams and poles
 * @open_edges: that of those with a face on one side only
 * @vertices: that of vertices
 *
 * The measures of a shape, with its instances expanded. In a mesh, the edges and vertices are those
 * of its polygons. Only the library allocates this, so fields may be added.
 */
typedef struct {
  CsxBox bounds;
  double area, volume, closed_volume;
  double area_error, volume_error;
  CsxVec3 area_centre, volume_centre;
  double inertia[9];
  guint64 solids, shells, edges, open_edges, vertices;
} CsxFigures;

#define CSX_TYPE_FIGURES (csx_figures_get_type ())
CSX_API GType csx_figures_get_type (void);
CSX_API CsxFigures *csx_figures_copy (const CsxFigures *self);
CSX_API void csx_figures_free (CsxFigures *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxFigures, csx_figures_free)

/**
 * CsxMeasuredPart:
 * @node: the model's root, the definition of some instances, or a solid or a mesh outside any
 * @name: (nullable): its own, or else that of its first instance
 * @count: how often the model has it
 * @own: (nullable): the figures of its own geometry, if it has any
 * @whole: those with all that is placed in it
 *
 * A line in a bill of materials. The figures are in the part's own coordinates, but at the scale at
 * which it is placed: a part that comes in two sizes has two lines.
 */
typedef struct {
  CsxNode *node;
  const char *name;
  guint64 count;
  const CsxFigures *own, *whole;
} CsxMeasuredPart;

#define CSX_TYPE_MEASURES (csx_measures_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxMeasures, csx_measures, CSX, MEASURES, GObject)

CSX_API CsxMeasures *csx_model_compute_measures (CsxModel *self, CsxOptions *options,
                                                 CsxReport *report, GCancellable *cancellable,
                                                 GError **error);
CSX_API const CsxFigures *csx_measures_get_total (CsxMeasures *self);
CSX_API guint csx_measures_get_n_parts (CsxMeasures *self);
CSX_API const CsxMeasuredPart *csx_measures_get_part (CsxMeasures *self, guint index);
CSX_API const guint32 *csx_measures_get_members (CsxMeasures *self, guint index, gsize *n_members);

G_END_DECLS
