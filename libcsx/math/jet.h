#pragma once

#include <csx/vec.h>

/* A jet is a value followed by its derivatives up to an order: f, f', f''... in one variable, and
 * f, fu, fv, fuu, fuv, fvv... in two. Arithmetic on jets follows Leibniz's rule, which gives
 * wrappers exact derivatives of any order. Results may not overlap arguments. */
typedef struct {
  guint variables, order;
} CsxJetShape;

/* Where the derivative taken @i times along u and @j times along v stands. */
static inline gsize
csx_jet_index (guint i, guint j)
{
  return (gsize) (i + j) * (i + j + 1) / 2 + j;
}

static inline gsize
csx_jet_size (CsxJetShape shape)
{
  return shape.variables == 1 ? shape.order + 1 : csx_jet_index (0, shape.order) + 1;
}

#define csx_jet_newa(Type, shape) g_newa (Type, csx_jet_size (shape))

/* The derivative of an order of (cos t, sin t), from its value. */
static inline CsxVec2
csx_jet_turn (CsxVec2 e, guint order)
{
  const CsxVec2 turned = order & 1 ? csx_vec2 (-e.y, e.x) : e;
  return order & 2 ? csx_vec2_scale (turned, -1) : turned;
}

static inline CsxVec2
csx_unit_circle (double t)
{
  return csx_vec2 (cos (t), sin (t));
}

double csx_binomial (guint n, guint k);

void csx_jet_multiply (CsxJetShape shape, const double *a, const double *b, double *result);
void csx_jet_power (CsxJetShape shape, const double *a, double exponent, double *result);
void csx_jet_scale (CsxJetShape shape, const CsxVec3 *a, const double *b, CsxVec3 *result);
void csx_jet_dot (CsxJetShape shape, const CsxVec3 *a, const CsxVec3 *b, double *result);
void csx_jet_cross (CsxJetShape shape, const CsxVec3 *a, const CsxVec3 *b, CsxVec3 *result);

/* |a| to a power. All zero where a vanishes. */
void csx_jet_length_power (CsxJetShape shape, const CsxVec3 *a, double exponent, double *result);

/* These two work in place. A vector that vanishes gives a jet of zeros. */
void csx_jet_divide (CsxJetShape shape, CsxVec3 *a, const double *b);
void csx_jet_normalize (CsxJetShape shape, CsxVec3 *a);

/* The jet in t of curve(inner(t)) or surface(uv(t)), from the outer jet taken at the inner value.
 */
void csx_jet_compose (guint order, const CsxVec3 *curve, const double *inner, CsxVec3 *result);
void csx_jet_compose_surface (guint order, const CsxVec3 *surface, const CsxVec3 *uv,
                              CsxVec3 *result);

/* In place, the chain rule for an inner function that is linear with this slope. */
static inline void
csx_jet_stretch (guint order, CsxVec3 *curve, double slope)
{
  double factor = 1;
  for (guint k = 1; k <= order; k++) {
    factor *= slope;
    curve[k] = csx_vec3_scale (curve[k], factor);
  }
}
