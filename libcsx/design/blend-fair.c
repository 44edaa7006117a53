/* The fairing functional: the integral of |Hess S|², with the Hessian and the area taken in the
 * metric of a reference surface. That is quadratic in S, and is the integral of k1² + k2² where S
 * is the reference itself. */

#include "base/invalid.h"
#include "design/blend-net.h"
#include "design/sparse.h"

#define CELL_POINTS (CSX_BLEND_ORDER * CSX_BLEND_ORDER)
#define MAX_ROUNDS 8

/* Another round must lower the energy by this share. */
#define WORTHWHILE 0.005

/* Keeps the weights finite where the reference folds: the least width of its parameter cells,
 * as a share of their diagonal. */
#define THINNEST 1e-6

/* The parameter transformation at one place. */
typedef struct {
  double a, b, c;         /* a Su and b Su + c Sv are orthonormal */
  CsxVec2 christoffel[3]; /* the parts of Suu, Suv and Svv along Su and Sv */
  double root_area;       /* the root of the area that the place stands for */
} Weights;

static Weights
weigh (const CsxBlendNet *self, CsxVec3 *reference, const CsxAxisSample *u, const CsxAxisSample *v)
{
  Weights weights = { .a = 1, .c = 1, .root_area = sqrt (u->weight * v->weight) };
  if (!reference)
    return weights;

  CsxBlendNet other = *self;
  CsxVec3 jet[6];
  other.points.at = reference;
  csx_blend_net_evaluate (&other, u, v, jet);
  const double uu = csx_vec3_dot (jet[1], jet[1]), vv = csx_vec3_dot (jet[2], jet[2]);
  const double least = THINNEST * THINNEST * (uu + vv);
  const double e = uu + least, f = csx_vec3_dot (jet[1], jet[2]), g = vv + least;
  const double determinant = e * g - f * f;
  weights.a = 1 / sqrt (e);
  weights.c = sqrt (e / determinant);
  weights.b = -weights.c * f / e;
  weights.root_area *= sqrt (sqrt (determinant));
  for (guint k = 0; k < 3; k++) {
    const double p = csx_vec3_dot (jet[3 + k], jet[1]), q = csx_vec3_dot (jet[3 + k], jet[2]);
    weights.christoffel[k] =
        csx_vec2 ((g * p - f * q) / determinant, (e * q - f * p) / determinant);
  }
  return weights;
}

/* For each control point of the cell, its factors in the three terms whose squares are summed. */
static void
list_terms (const Weights *w, const CsxAxisSample *u, const CsxAxisSample *v,
            CsxVec3 terms[CELL_POINTS])
{
  const guint slope = CSX_BLEND_ORDER, bend = 2 * CSX_BLEND_ORDER;
  for (guint n = 0; n < CELL_POINTS; n++) {
    const double *x = u->values + n % CSX_BLEND_ORDER, *y = v->values + n / CSX_BLEND_ORDER;
    const CsxVec2 gradient = { x[slope] * y[0], x[0] * y[slope] };
    const double uu = x[bend] * y[0] - csx_vec2_dot (w->christoffel[0], gradient),
                 uv = x[slope] * y[slope] - csx_vec2_dot (w->christoffel[1], gradient),
                 vv = x[0] * y[bend] - csx_vec2_dot (w->christoffel[2], gradient);
    terms[n] =
        csx_vec3_scale (csx_vec3 (w->a * w->a * uu, G_SQRT2 * w->a * (w->b * uu + w->c * uv),
                                  w->b * w->b * uu + 2 * w->b * w->c * uv + w->c * w->c * vv),
                        w->root_area);
  }
}

/* Where control point @n of a cell stands in the net. */
static guint32
index_of (const CsxBlendNet *self, const CsxAxisSample *u, const CsxAxisSample *v, guint n)
{
  return csx_blend_net_point (self, u->first + n % CSX_BLEND_ORDER,
                              v->first + n / CSX_BLEND_ORDER) -
         self->points.at;
}

double
csx_blend_net_measure (const CsxBlendNet *self, CsxVec3 *reference)
{
  double energy = 0;
  csx_array_foreach (v, &self->v.nodes)
    csx_array_foreach (u, &self->u.nodes) {
      const Weights weights = weigh (self, reference, u, v);
      CsxVec3 terms[CELL_POINTS], sums[3] = { 0 };
      list_terms (&weights, u, v, terms);
      for (guint n = 0; n < CELL_POINTS; n++) {
        const CsxVec3 point = self->points.at[index_of (self, u, v, n)];
        sums[0] = csx_vec3_add_scaled (sums[0], terms[n], point.x);
        sums[1] = csx_vec3_add_scaled (sums[1], terms[n], point.y);
        sums[2] = csx_vec3_add_scaled (sums[2], terms[n], point.z);
      }
      for (guint k = 0; k < 3; k++)
        energy += csx_vec3_dot (sums[k], sums[k]);
    }
  return energy;
}

/* Adds the cell whose nodes start at @u and @v. The unknowns are the moves of the free points. */
static void
add_cell (const CsxBlendNet *self, CsxVec3 *reference, const CsxAxisSample *u,
          const CsxAxisSample *v, CsxSparse *matrix, CsxVec3 *forces)
{
  double cell[CELL_POINTS][CELL_POINTS] = { 0 };
  guint32 indices[CELL_POINTS];
  for (guint n = 0; n < CELL_POINTS; n++) {
    const CsxAxisSample *x = u + n % CSX_BLEND_ORDER, *y = v + n / CSX_BLEND_ORDER;
    const Weights weights = weigh (self, reference, x, y);
    CsxVec3 terms[CELL_POINTS];
    list_terms (&weights, x, y, terms);
    for (guint a = 0; a < CELL_POINTS; a++)
      for (guint b = 0; b <= a; b++)
        cell[a][b] += csx_vec3_dot (terms[a], terms[b]);
    indices[n] = index_of (self, u, v, n);
  }

  const guint32 first_free = self->n_fixed * self->u.count;
  for (guint a = 0; a < CELL_POINTS; a++) {
    const guint32 row = indices[a] - first_free; /* wraps round for the first rows */
    for (guint b = 0; b < CELL_POINTS && row < matrix->size; b++) {
      const double value = cell[MAX (a, b)][MIN (a, b)];
      const CsxVec3 offset =
          csx_vec3_sub (self->points.at[indices[a]], self->points.at[indices[b]]);
      forces[row] = csx_vec3_add_scaled (forces[row], offset, value);
      if (indices[b] - first_free < matrix->size)
        csx_sparse_add (matrix, row, indices[b] - first_free, value);
    }
  }
}

gboolean
csx_blend_net_minimise (CsxBlendNet *self, CsxVec3 *reference)
{
  g_auto (CsxSparse) matrix = { .size = (self->v.count - 2 * self->n_fixed) * self->u.count };
  g_autofree CsxVec3 *moves = g_new0 (CsxVec3, matrix.size);
  for (guint32 j = 0; j < self->v.nodes.len; j += CSX_BLEND_ORDER)
    for (guint32 i = 0; i < self->u.nodes.len; i += CSX_BLEND_ORDER)
      add_cell (self, reference, &self->u.nodes.at[i], &self->v.nodes.at[j], &matrix, moves);
  if (!csx_sparse_solve (&matrix, (double *) moves, 3))
    return FALSE;

  CsxVec3 *free_points = csx_blend_net_point (self, 0, self->n_fixed);
  for (guint32 i = 0; i < matrix.size; i++)
    free_points[i] = csx_vec3_add (free_points[i], moves[i]);
  return TRUE;
}

gboolean
csx_blend_net_fair (CsxBlendNet *self, GCancellable *cancellable, GError **error)
{
  const gsize size = self->points.len * sizeof *self->points.at;
  double energy = INFINITY;
  for (guint round = 0; round < MAX_ROUNDS; round++) {
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return FALSE;

    g_autofree CsxVec3 *reference = g_memdup2 (self->points.at, size);
    const double next = csx_blend_net_minimise (self, reference)
                            ? csx_blend_net_measure (self, self->points.at)
                            : INFINITY;
    if (!(next < (1 - WORTHWHILE) * energy)) {
      memcpy (self->points.at, reference, size);
      break;
    }
    energy = next;
  }
  return isfinite (energy) ||
         csx_invalid (error, "the blend folds over itself; try a lower fullness, or other edges");
}
