/* Evaluation of NURBS surfaces. Every path blends each column along v and then the columns along u,
 * so single points, batches and grids agree to the last bit. */

#include "surfaces/nurbs-surface-private.h"

/* The basis functions of one parameter at one value. */
typedef struct {
  gsize first; /* the first control point that they weigh */
  double values[CSX_MAX_ORDER], slopes[CSX_MAX_ORDER];
} Factors;

/* Weighted sums for S, Su and Sv. */
typedef struct {
  CsxVec4 point, du, dv;
} Sums;

CSX_INLINE void
find_factors (const CsxBasis *basis, guint degree, gsize span, double t, gboolean slopes,
              Factors *factors)
{
  factors->first = span - degree;
  factors->slopes[0] = 0;
  csx_basis_evaluate (basis->knots, degree, span, t, factors->values,
                      slopes ? factors->slopes : NULL);
}

CSX_INLINE void
add_column (Sums *sums, const Factors *u, guint i, CsxVec4 column, CsxVec4 column_dv,
            gboolean slopes)
{
  sums->point = i ? sums->point + column * u->values[i] : column * u->values[0];
  if (slopes) {
    sums->du = i ? sums->du + column * u->slopes[i] : column * u->slopes[0];
    sums->dv = i ? sums->dv + column_dv * u->values[i] : column_dv * u->values[0];
  }
}

CSX_INLINE void
store (Sums sums, gboolean rational, gboolean slopes, gsize index, CsxVec3 *points, CsxVec3 *du,
       CsxVec3 *dv)
{
  const CsxVec4 point = rational ? sums.point / sums.point[3] : sums.point;
  points[index] = csx_vec4_xyz (point);
  if (slopes) {
    du[index] = csx_vec4_xyz (rational ? (sums.du - point * sums.du[3]) / sums.point[3] : sums.du);
    dv[index] = csx_vec4_xyz (rational ? (sums.dv - point * sums.dv[3]) / sums.point[3] : sums.dv);
  }
}

/* What a path is compiled for. Constants here unroll its loops and drop its branches. */
typedef struct {
  guint degree_u, degree_v;
  const double *weights;
  gboolean slopes;
} Form;

CSX_INLINE CsxVec4
blend_column (const CsxNurbsSurface *self, Form form, const double *factors, gsize row,
              gsize column)
{
  return csx_basis_blend (factors, form.degree_v, self->points, form.weights,
                          row * self->columns + column, self->columns);
}

CSX_INLINE void
evaluate_form (const CsxNurbsSurface *self, Form form, CsxVec2 uv, CsxVec3 *point, CsxVec3 *du,
               CsxVec3 *dv)
{
  Factors u, v;
  find_factors (&self->basis[0], form.degree_u, csx_basis_find_span (&self->basis[0], uv.x), uv.x,
                form.slopes, &u);
  find_factors (&self->basis[1], form.degree_v, csx_basis_find_span (&self->basis[1], uv.y), uv.y,
                form.slopes, &v);
  Sums sums = { 0 };
  CSX_UNROLL for (guint i = 0; i <= form.degree_u; i++)
  {
    const CsxVec4 column = blend_column (self, form, v.values, v.first, u.first + i);
    add_column (&sums, &u, i, column,
                form.slopes ? blend_column (self, form, v.slopes, v.first, u.first + i) : column,
                form.slopes);
  }
  store (sums, form.weights != NULL, form.slopes, 0, point, du, dv);
}

CSX_INLINE void
evaluate_one (const CsxNurbsSurface *self, gboolean slopes, CsxVec2 uv, CsxVec3 *point, CsxVec3 *du,
              CsxVec3 *dv)
{
  const guint p = self->degree[0], q = self->degree[1];
  const double *weights = self->weights.items;
  if (p == 3 && q == 3 && !weights)
    evaluate_form (self, (Form){ 3, 3, NULL, slopes }, uv, point, du, dv);
  else if (p == 3 && q == 3)
    evaluate_form (self, (Form){ 3, 3, weights, slopes }, uv, point, du, dv);
  else if (q == 1)
    evaluate_form (self, (Form){ p, 1, weights, slopes }, uv, point, du, dv);
  else if (q == 2)
    evaluate_form (self, (Form){ p, 2, weights, slopes }, uv, point, du, dv);
  else
    evaluate_form (self, (Form){ p, q, weights, slopes }, uv, point, du, dv);
}

CSX_INLINE void
evaluate (CsxParamSurface *surface, double u, double v, CsxVec3 *point)
{
  evaluate_one ((CsxNurbsSurface *) surface, FALSE, csx_vec2 (u, v), point, NULL, NULL);
}

CSX_INLINE void
higher_derivatives (const CsxNurbsSurface *self, double u, double v, guint order, CsxVec3 *result)
{
  const Form form = { self->degree[0], self->degree[1], self->weights.items, FALSE };
  const gsize width_u = form.degree_u + 1, width_v = form.degree_v + 1;
  const gsize span_u = csx_basis_find_span (&self->basis[0], u),
              span_v = csx_basis_find_span (&self->basis[1], v);
  double *along_u = g_newa (double, (order + 1) * width_u),
         *along_v = g_newa (double, (order + 1) * width_v);
  CsxVec4 *weighted = g_newa0 (CsxVec4, csx_jet_size (csx_surface_jet (order)));
  csx_basis_derivatives (&self->basis[0], span_u, u, order, along_u);
  csx_basis_derivatives (&self->basis[1], span_v, v, order, along_v);

  for (guint j = 0; j <= MIN (order, form.degree_v); j++)
    for (guint c = 0; c < width_u; c++) {
      const CsxVec4 column = blend_column (self, form, along_v + j * width_v,
                                           span_v - form.degree_v, span_u - form.degree_u + c);
      for (guint i = 0; i + j <= order; i++)
        weighted[csx_jet_index (i, j)] += column * along_u[i * width_u + c];
    }
  csx_project_jet (csx_surface_jet (order), weighted, form.weights != NULL, result);
}

CSX_INLINE void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxNurbsSurface *self = (CsxNurbsSurface *) surface;
  if (order == 1)
    evaluate_one (self, TRUE, csx_vec2 (u, v), &result[0], &result[1], &result[2]);
  else if (order == 0)
    csx_param_surface_evaluate (surface, u, v, result);
  else
    higher_derivatives (self, u, v, order, result);
}

/* One row of a strip. Each column is blended once, and kept in a ring while points need it. */
CSX_INLINE void
evaluate_row (const CsxNurbsSurface *self, Form form, const Factors *strip, gsize count,
              const Factors *v, gsize index, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  CsxVec4 ring[CSX_MAX_ORDER], ring_dv[CSX_MAX_ORDER];
  gsize next = 0; /* the column after the last in the ring */
  for (const Factors *u = strip; u < strip + count; u++) {
    if (u == strip || next < u->first || next > u->first + form.degree_u + 1)
      next = u->first;
    for (; next <= u->first + form.degree_u; next++) {
      ring[next % CSX_MAX_ORDER] = blend_column (self, form, v->values, v->first, next);
      if (form.slopes)
        ring_dv[next % CSX_MAX_ORDER] = blend_column (self, form, v->slopes, v->first, next);
    }
    Sums sums = { 0 };
    CSX_UNROLL for (guint i = 0; i <= form.degree_u; i++)
    {
      const gsize slot = (u->first + i) % CSX_MAX_ORDER;
      add_column (&sums, u, i, ring[slot], form.slopes ? ring_dv[slot] : ring[slot], form.slopes);
    }
    store (sums, form.weights != NULL, form.slopes, index++, points, du, dv);
  }
}

CSX_INLINE void
evaluate_grid (CsxParamSurface *surface, const double *u, gsize n_u, const double *v, gsize n_v,
               CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  const CsxNurbsSurface *self = (CsxNurbsSurface *) surface;
  const guint p = self->degree[0], q = self->degree[1];
  const double *weights = self->weights.items;
  gsize span_u = self->basis[0].first_span, span_v = self->basis[1].first_span;
  Factors strip[CSX_GRID_STRIP], row;

  for (gsize first = 0; first < n_u; first += CSX_GRID_STRIP) {
    const gsize count = MIN (n_u - first, CSX_GRID_STRIP);
    for (gsize i = 0; i < count; i++) {
      span_u = csx_basis_follow_span (&self->basis[0], span_u, u[first + i]);
      find_factors (&self->basis[0], p, span_u, u[first + i], TRUE, &strip[i]);
    }
    for (gsize j = 0, index = first; j < n_v; j++, index += n_u) {
      span_v = csx_basis_follow_span (&self->basis[1], span_v, v[j]);
      find_factors (&self->basis[1], q, span_v, v[j], TRUE, &row);
      if (p == 3 && du)
        evaluate_row (self, (Form){ 3, q, weights, TRUE }, strip, count, &row, index, points, du,
                      dv);
      else if (p == 3)
        evaluate_row (self, (Form){ 3, q, weights, FALSE }, strip, count, &row, index, points, du,
                      dv);
      else
        evaluate_row (self, (Form){ p, q, weights, du != NULL }, strip, count, &row, index, points,
                      du, dv);
    }
  }
}

CSX_SIMD_VARIANTS (evaluate, (CsxParamSurface * surface, double u, double v, CsxVec3 *point),
                   (surface, u, v, point))
CSX_SIMD_VARIANTS (derivatives,
                   (CsxParamSurface * surface, double u, double v, guint order, CsxVec3 *result),
                   (surface, u, v, order, result))
CSX_SIMD_VARIANTS (evaluate_grid,
                   (CsxParamSurface * surface, const double *u, gsize n_u, const double *v,
                    gsize n_v, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv),
                   (surface, u, n_u, v, n_v, points, du, dv))

void
csx_nurbs_surface_set_evaluators (CsxParamSurfaceClass *klass)
{
  klass->evaluate = CSX_SIMD_PICK (evaluate);
  klass->derivatives = CSX_SIMD_PICK (derivatives);
  klass->evaluate_grid = CSX_SIMD_PICK (evaluate_grid);
}
