#include "math/jet.h"

#include <string.h>

/* One summand of Leibniz's rule: weight × first[a] × second[b]. */
typedef struct {
  gsize a, b;
  guint order_a, order_b;
  double weight;
} Term;

double
csx_binomial (guint n, guint k)
{
  double value = 1;
  for (guint i = 1; i <= MIN (k, n - k); i++)
    value = value * (n + 1 - i) / i;
  return value;
}

/* The summands for entry @index of a product. The first is the one with a = 0. */
static gsize
list_terms (CsxJetShape shape, gsize index, Term *terms)
{
  const gboolean single = shape.variables == 1;
  guint order = single ? index : 0;
  while (!single && csx_jet_index (0, order) < index)
    order++;
  const guint j = single ? 0 : index - csx_jet_index (order, 0), i = order - j;

  gsize count = 0;
  for (guint p = 0; p <= i; p++)
    for (guint q = 0; q <= j; q++)
      terms[count++] =
          (Term){ single ? p : csx_jet_index (p, q), single ? i - p : csx_jet_index (i - p, j - q),
                  p + q, order - p - q, csx_binomial (i, p) * csx_binomial (j, q) };
  return count;
}

/* Runs its statement for each entry k of a product, in rising order, and each of its terms. */
#define FOR_EACH_TERM(shape, k, term)                                                              \
  Term *terms = csx_jet_newa (Term, shape);                                                        \
  for (gsize k = 0; k < csx_jet_size (shape); k++)                                                 \
    for (const Term *term = terms, *end = terms + list_terms (shape, k, terms); term < end; term++)

#define CLEAR(shape, jet) memset (jet, 0, csx_jet_size (shape) * sizeof *(jet))

void
csx_jet_multiply (CsxJetShape shape, const double *a, const double *b, double *result)
{
  CLEAR (shape, result);
  FOR_EACH_TERM (shape, k, term)
  {
    result[k] += term->weight * a[term->a] * b[term->b];
  }
}

/* From a f' = exponent f a', differentiated and solved for the highest derivative of f. */
void
csx_jet_power (CsxJetShape shape, const double *a, double exponent, double *result)
{
  CLEAR (shape, result);
  result[0] = pow (a[0], exponent);
  FOR_EACH_TERM (shape, k, term)
  {
    if (term->a == 0)
      continue;
    const double share =
        (exponent * term->order_a - term->order_b) / (term->order_a + term->order_b);
    result[k] += share * term->weight * a[term->a] / a[0] * result[term->b];
  }
}

void
csx_jet_scale (CsxJetShape shape, const CsxVec3 *a, const double *b, CsxVec3 *result)
{
  CLEAR (shape, result);
  FOR_EACH_TERM (shape, k, term)
  {
    result[k] = csx_vec3_add_scaled (result[k], a[term->a], term->weight * b[term->b]);
  }
}

void
csx_jet_dot (CsxJetShape shape, const CsxVec3 *a, const CsxVec3 *b, double *result)
{
  CLEAR (shape, result);
  FOR_EACH_TERM (shape, k, term)
  {
    result[k] += term->weight * csx_vec3_dot (a[term->a], b[term->b]);
  }
}

void
csx_jet_cross (CsxJetShape shape, const CsxVec3 *a, const CsxVec3 *b, CsxVec3 *result)
{
  CLEAR (shape, result);
  FOR_EACH_TERM (shape, k, term)
  {
    result[k] =
        csx_vec3_add_scaled (result[k], csx_vec3_cross (a[term->a], b[term->b]), term->weight);
  }
}

void
csx_jet_length_power (CsxJetShape shape, const CsxVec3 *a, double exponent, double *result)
{
  double *square = csx_jet_newa (double, shape);
  csx_jet_dot (shape, a, a, square);
  if (square[0] > 0)
    csx_jet_power (shape, square, exponent / 2, result);
  else
    CLEAR (shape, result);
}

void
csx_jet_divide (CsxJetShape shape, CsxVec3 *a, const double *b)
{
  FOR_EACH_TERM (shape, k, term)
  {
    if (term->a == 0)
      a[k] = csx_vec3 (a[k].x / b[0], a[k].y / b[0], a[k].z / b[0]);
    else
      a[k] = csx_vec3_add_scaled (a[k], a[term->b], -term->weight * b[term->a] / b[0]);
  }
}

void
csx_jet_normalize (CsxJetShape shape, CsxVec3 *a)
{
  double *length = csx_jet_newa (double, shape);
  csx_jet_length_power (shape, a, 1, length);
  if (length[0] > 0)
    csx_jet_divide (shape, a, length);
  else
    CLEAR (shape, a);
}

/* Row n of @powers becomes the jet of (inner - inner[0])^n / n!, the factor of Taylor's term n. */
static void
taylor_factors (guint order, const double *inner, double *powers)
{
  const CsxJetShape shape = { 1, order };
  double *step = csx_jet_newa (double, shape);
  CLEAR (shape, powers);
  powers[0] = 1;
  for (gsize n = 1; n <= order; n++) {
    for (guint k = 0; k <= order; k++)
      step[k] = k ? inner[k] / (double) n : 0;
    csx_jet_multiply (shape, powers + (n - 1) * (order + 1), step, powers + n * (order + 1));
  }
}

void
csx_jet_compose (guint order, const CsxVec3 *curve, const double *inner, CsxVec3 *result)
{
  const gsize size = order + 1;
  double *powers = g_newa (double, size *size);
  taylor_factors (order, inner, powers);
  memset (result, 0, size * sizeof *result);
  for (gsize n = 0; n < size; n++)
    for (gsize k = n; k < size; k++)
      result[k] = csx_vec3_add_scaled (result[k], curve[n], powers[n * size + k]);
}

void
csx_jet_compose_surface (guint order, const CsxVec3 *surface, const CsxVec3 *uv, CsxVec3 *result)
{
  const gsize size = order + 1;
  double *powers_u = g_newa (double, size *size), *powers_v = g_newa (double, size *size);
  double *u = g_newa (double, size), *v = g_newa (double, size), *factor = g_newa (double, size);
  for (gsize k = 0; k < size; k++) {
    u[k] = uv[k].x;
    v[k] = uv[k].y;
  }
  taylor_factors (order, u, powers_u);
  taylor_factors (order, v, powers_v);

  memset (result, 0, size * sizeof *result);
  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++) {
      csx_jet_multiply ((CsxJetShape){ 1, order }, powers_u + i * size, powers_v + j * size,
                        factor);
      for (gsize k = i + j; k < size; k++)
        result[k] = csx_vec3_add_scaled (result[k], surface[csx_jet_index (i, j)], factor[k]);
    }
}
