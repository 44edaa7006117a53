/* The curves of edges and uses. They are made on request, since meshing needs none. */

#include "curves/curve-private.h"
#include "repair/trace-curves.h"
#include "topology/brep-private.h"

#include <csx/curves.h>
#include <csx/meta-curves.h>

/* The file's own curve, or else the neighbour's if that is as good, or else a fitted one. */
static CsxParamCurve *
make_side_curve (const CsxBrep *self, const CsxSide *side, double tolerance)
{
  CsxParamCurve *own = csx_trace_find_space_curve (&side->trace);
  if (own)
    return own;

  g_autoptr (CsxParamCurve) other =
      side->partner != CSX_NO_INDEX && side->gap <= tolerance
          ? csx_trace_find_space_curve (&self->sides.at[side->partner].trace)
          : NULL;
  if (other)
    return side->aligned ? g_steal_pointer (&other) : csx_param_curve_reverse (other);
  return csx_trace_fit_space_curve (&side->trace, tolerance);
}

/* A stretch of a curve that is not itself a piece. It runs backwards if @from is the greater. */
typedef struct {
  CsxParamCurve *source;
  double from, to;
} Stretch;

static Stretch
as_stretch (CsxParamCurve *curve)
{
  const CsxInterval domain = csx_curve_domain (curve);
  Stretch stretch = { curve, domain.min, domain.max };

  if (CSX_IS_CURVE_PIECE (curve))
    stretch.source =
        csx_curve_piece_get_source (CSX_CURVE_PIECE (curve), &stretch.from, &stretch.to);
  return stretch;
}

/* NULL unless the pieces follow each other on one curve, perhaps round its period. */
static CsxParamCurve *
join_pieces (const GPtrArray *pieces)
{
  Stretch whole = as_stretch (pieces->pdata[0]);
  const CsxInterval domain = csx_curve_domain (whole.source);
  const double period = csx_param_curve_get_period (whole.source);
  const double rounding = 1e-9 * csx_interval_length (domain);

  for (guint i = 1; i < pieces->len; i++) {
    const Stretch next = as_stretch (pieces->pdata[i]);
    const double jump = next.from - whole.to;

    if (next.source != whole.source || (next.from < next.to) != (whole.from < whole.to) ||
        fabs (period > 0 ? remainder (jump, period) : jump) > rounding)
      return NULL;
    whole.to = fabs (jump) > rounding ? next.to - jump : next.to;
  }
  return whole.from == domain.min && whole.to == domain.max
             ? g_object_ref (whole.source)
             : csx_curve_piece_new (whole.source, whole.from, whole.to, NULL, NULL);
}

static CsxParamCurve *
join (const GPtrArray *pieces)
{
  CsxParamCurve *curve = pieces->len == 1 ? g_object_ref (pieces->pdata[0]) : join_pieces (pieces);

  return curve ? curve
               : csx_composite_curve_new ((CsxParamCurve **) pieces->pdata, pieces->len, NULL);
}

CsxParamCurve *
csx_brep_make_curve (const CsxBrep *self, const guint32 *sides, guint32 count, double tolerance)
{
  g_autoptr (GPtrArray) pieces = g_ptr_array_new_full (count, g_object_unref);

  for (guint32 i = 0; i < count; i++)
    g_ptr_array_add (pieces, make_side_curve (self, &self->sides.at[sides[i]], tolerance));
  return join (pieces);
}

/**
 * csx_brep_compute_edge_curve:
 * @self: a boundary representation
 * @index: that of an edge
 *
 * Gives the file's own curve for the edge where it has one, and else fits one within a millionth of
 * the part's size.
 *
 * Returns: (transfer full) (nullable): a curve in space from the edge's start to its end, or %NULL
 *   if its numbers overflow
 */
CsxParamCurve *
csx_brep_compute_edge_curve (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->edges.len, NULL);

  const CsxUseRecord *use = &self->uses.at[self->edges.at[index].use];
  return csx_brep_make_curve (self, &self->use_sides.at[use->first_side], use->n_sides,
                              csx_distances_fitting (&self->distances));
}

/**
 * csx_brep_compute_use_curve:
 * @self: a boundary representation
 * @index: that of a use
 *
 * Gives the use's run in the (u, v) of its face's surface. Where it crosses a seam, the curve is a
 * composite that jumps by a period.
 *
 * Returns: (transfer full) (nullable): a curve in the plane z = 0 that runs the way of the loop, or
 *   %NULL if its numbers overflow
 */
CsxParamCurve *
csx_brep_compute_use_curve (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->uses.len, NULL);

  const CsxUseRecord *use = &self->uses.at[index];
  g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func (g_object_unref);

  csx_use_foreach_side (side, self, use)
    g_ptr_array_add (pieces, csx_trace_to_uv_curve (&self->sides.at[*side].trace,
                                                    csx_distances_fitting (&self->distances)));

  g_autoptr (CsxParamCurve) curve = join (pieces);
  return curve && self->faces.at[use->public.face].public.reversed ? csx_param_curve_reverse (curve)
                                                                   : g_steal_pointer (&curve);
}

CsxVec3
csx_brep_get_edge_middle (const CsxBrep *self, const CsxBrepEdge *edge)
{
  const CsxUseRecord *use = &self->uses.at[edge->use];
  const CsxTrace *trace =
      &self->sides.at[self->use_sides.at[use->first_side + use->n_sides / 2]].trace;
  const CsxPath path = csx_trace_path (trace);

  return path.evaluate (path.data, csx_interval_lerp (csx_trace_range (trace), 0.5)).point;
}

double
csx_brep_estimate_edge_length (const CsxBrep *self, const CsxBrepEdge *edge)
{
  double length = 0;

  csx_use_foreach_side (side, self, &self->uses.at[edge->use])
    length += csx_trace_length (&self->sides.at[*side].trace);
  return length;
}
