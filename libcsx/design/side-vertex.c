/* Nielson's side-vertex interpolant. From each corner, Hermite curves run to the opposite side; the
 * three surfaces that they sweep are averaged with weights that vanish on the other two sides.
 * All three agree on the whole border, so cubics join their neighbours with one continuous
 * derivative, and quintics with two. */

#include "design/side-vertex.h"

#include "math/triangle-grid.h"

/* The weights are 0/0 at a corner. Within this barycentric distance its own data serve. */
#define AT_CORNER 1e-5

/* Order 2 has no one curvature at a corner, and gives that found so far toward the centre. */
#define BESIDE_CORNER 1e-3

#define N_TERMS 6

/* Coefficients, in rising powers. */
typedef struct {
  double c[N_TERMS];
} Polynomial;

static inline CsxHeight
add_scaled (CsxHeight a, CsxHeight b, double s)
{
  return (CsxHeight){ a.f + s * b.f,   a.x + s * b.x,   a.y + s * b.y,
                      a.xx + s * b.xx, a.xy + s * b.xy, a.yy + s * b.yy };
}

static inline CsxHeight
multiply (CsxHeight a, CsxHeight b)
{
  return (CsxHeight){ a.f * b.f,
                      a.x * b.f + a.f * b.x,
                      a.y * b.f + a.f * b.y,
                      a.xx * b.f + 2 * a.x * b.x + a.f * b.xx,
                      a.xy * b.f + a.x * b.y + a.y * b.x + a.f * b.xy,
                      a.yy * b.f + 2 * a.y * b.y + a.f * b.yy };
}

/* The chain rule, for an outer function with this value and these derivatives at a.f. */
static inline CsxHeight
compose (double value, double slope, double bend, CsxHeight a)
{
  return (CsxHeight){ value,
                      slope * a.x,
                      slope * a.y,
                      slope * a.xx + bend * a.x * a.x,
                      slope * a.xy + bend * a.x * a.y,
                      slope * a.yy + bend * a.y * a.y };
}

static inline CsxHeight
divide (CsxHeight a, CsxHeight b)
{
  const double inverse = 1 / b.f;
  return multiply (a, compose (inverse, -inverse * inverse, 2 * inverse * inverse * inverse, b));
}

static inline CsxHeight
substitute (const Polynomial *p, CsxHeight a)
{
  double value = 0, slope = 0, bend = 0;
  for (guint i = N_TERMS; i-- > 0;) {
    bend = bend * a.f + 2 * slope;
    slope = slope * a.f + value;
    value = value * a.f + p->c[i];
  }
  return compose (value, slope, bend, a);
}

static inline double
slope_along (const CsxHeight *self, CsxVec2 step)
{
  return self->x * step.x + self->y * step.y;
}

CsxHeight
csx_height_continue (const CsxHeight *self, CsxVec2 offset)
{
  CsxHeight there = *self;
  there.f += slope_along (self, offset) + csx_height_bend (self, offset, offset) / 2;
  there.x += self->xx * offset.x + self->xy * offset.y;
  there.y += self->xy * offset.x + self->yy * offset.y;
  return there;
}

static Polynomial
make_cubic (double f0, double d0, double f1, double d1)
{
  return (Polynomial){ { f0, d0, 3 * (f1 - f0) - 2 * d0 - d1, 2 * (f0 - f1) + d0 + d1 } };
}

/* With the value 0 at both ends. */
static Polynomial
make_quintic (double d0, double s0, double d1, double s1)
{
  return (Polynomial){ { 0, d0, s0 / 2, -6 * d0 - 4 * d1 - 1.5 * s0 + s1 / 2,
                         8 * d0 + 7 * d1 + 1.5 * s0 - s1, -3 * (d0 + d1) + (s1 - s0) / 2 } };
}

/* The function along the side @e from @a to @b, and its first and second derivative along @n. Each
 * depends on that side alone, so both of its triangles agree on them. */
static void
describe_side (guint order, const CsxHeight *a, const CsxHeight *b, CsxVec2 e, CsxVec2 n,
               Polynomial side[3])
{
  if (order == 2) {
    side[0] = make_cubic (0, slope_along (a, e), 0, slope_along (b, e));
    side[1] = (Polynomial){ { slope_along (a, n), slope_along (b, n) - slope_along (a, n) } };
  } else {
    side[0] = make_quintic (slope_along (a, e), csx_height_bend (a, e, e), slope_along (b, e),
                            csx_height_bend (b, e, e));
    side[1] = make_cubic (slope_along (a, n), csx_height_bend (a, e, n), slope_along (b, n),
                          csx_height_bend (b, e, n));
  }
  side[2] = (Polynomial){ { csx_height_bend (a, n, n),
                            csx_height_bend (b, n, n) - csx_height_bend (a, n, n) } };
}

/* For the ray from corner @i to the point at t on the opposite side: by how much the value and the
 * two derivatives at its far end exceed those of the corner's Taylor polynomial. */
static void
describe_rays (const CsxSideVertexPatch *self, guint i, Polynomial excess[3])
{
  const guint j = (i + 1) % 3, k = (i + 2) % 3;
  const CsxVec2 e = csx_vec2_sub (self->places[k], self->places[j]), n = { -e.y, e.x };
  const CsxVec2 first = csx_vec2_sub (self->places[j], self->places[i]);
  Polynomial side[3];
  describe_side (self->order, &self->corners[j], &self->corners[k], e, n, side);

  /* The ray is (a + t) e + b n. */
  const double a = csx_vec2_dot (first, e) / csx_vec2_dot (e, e),
               b = csx_vec2_dot (first, n) / csx_vec2_dot (e, e);
  const CsxHeight *corner = &self->corners[i];
  const Polynomial slope = { { slope_along (corner, first), slope_along (corner, e) } };
  const Polynomial bend = { { csx_height_bend (corner, first, first),
                              2 * csx_height_bend (corner, first, e),
                              csx_height_bend (corner, e, e) } };
  for (int p = 0; p < N_TERMS; p++) {
    const double f = side[0].c[p], across = side[1].c[p];
    const double f1 = p + 1 < N_TERMS ? (p + 1) * side[0].c[p + 1] : 0,
                 f2 = p + 2 < N_TERMS ? (p + 1) * (p + 2) * side[0].c[p + 2] : 0,
                 across1 = p + 1 < N_TERMS ? (p + 1) * side[1].c[p + 1] : 0;
    excess[0].c[p] = f - slope.c[p] - bend.c[p] / 2;
    excess[1].c[p] = a * f1 + p * f + b * across - slope.c[p] - bend.c[p];
    excess[2].c[p] = a * a * f2 + 2 * a * p * f1 + p * (p - 1) * f +
                     2 * b * (a * across1 + p * across) + b * b * side[2].c[p] - bend.c[p];
  }
}

static CsxHeight
sweep_from (const CsxSideVertexPatch *self, guint i, const CsxHeight shares[3], CsxVec2 place)
{
  static const Polynomial far_end[2][3] = {
    { { { 0, 0, 3, -2 } }, { { 0, 0, -1, 1 } } },
    { { { 0, 0, 0, 10, -15, 6 } }, { { 0, 0, 0, -4, 7, -3 } }, { { 0, 0, 0, 0.5, -1, 0.5 } } },
  };
  const CsxHeight radius = add_scaled (shares[(i + 1) % 3], shares[(i + 2) % 3], 1);
  const CsxHeight t = divide (shares[(i + 2) % 3], radius);
  CsxHeight sum = csx_height_continue (&self->corners[i], csx_vec2_sub (place, self->places[i]));
  Polynomial excess[3];
  describe_rays (self, i, excess);
  for (guint k = 0; k < self->order; k++)
    sum = add_scaled (
        sum,
        multiply (substitute (&far_end[self->order - 2][k], radius), substitute (&excess[k], t)),
        1);
  return sum;
}

static void
find_shares (const CsxSideVertexPatch *self, CsxVec2 place, CsxHeight shares[3])
{
  const double area = csx_triangle_area2 (self->places[0], self->places[1], self->places[2]);
  for (guint i = 0; i < 3; i++) {
    const CsxVec2 a = self->places[(i + 1) % 3], b = self->places[(i + 2) % 3];
    shares[i] = (CsxHeight){ .f = csx_triangle_area2 (a, b, place) / area,
                             .x = (a.y - b.y) / area,
                             .y = (b.x - a.x) / area };
  }
}

/* For a patch whose corners have the height 0. */
static CsxHeight
average_sweeps (const CsxSideVertexPatch *self, const CsxHeight shares[3], CsxVec2 place)
{
  CsxHeight sum = { 0 }, total = { 0 };
  for (guint i = 0; i < 3; i++) {
    const CsxHeight product = multiply (shares[(i + 1) % 3], shares[(i + 2) % 3]);
    const CsxHeight weight = multiply (product, product);
    sum = add_scaled (sum, multiply (weight, sweep_from (self, i, shares, place)), 1);
    total = add_scaled (total, weight, 1);
  }
  return divide (sum, total);
}

static CsxHeight
evaluate_at_corner (const CsxSideVertexPatch *self, guint i, CsxVec2 offset)
{
  CsxHeight corner = self->corners[i];
  if (self->order == 2) {
    const CsxVec2 opposite =
        csx_vec2_lerp (self->places[(i + 1) % 3], self->places[(i + 2) % 3], 0.5);
    const CsxVec2 beside = csx_vec2_lerp (self->places[i], opposite, BESIDE_CORNER);
    CsxHeight shares[3];
    find_shares (self, beside, shares);
    const CsxHeight there = average_sweeps (self, shares, beside);
    corner = (CsxHeight){ corner.f, corner.x, corner.y, there.xx, there.xy, there.yy };
  }
  return csx_height_continue (&corner, offset);
}

CsxHeight
csx_side_vertex_evaluate (const CsxSideVertexPatch *self, CsxVec2 place)
{
  CsxHeight shares[3], plane = { .f = self->corners[0].f };
  find_shares (self, place, shares);
  for (guint i = 1; i < 3; i++)
    plane = add_scaled (plane, shares[i], self->corners[i].f - self->corners[0].f);

  /* Working from the first corner and the plane through all three keeps rounding small. */
  CsxSideVertexPatch rest = *self;
  for (guint i = 0; i < 3; i++) {
    rest.places[i] = csx_vec2_sub (self->places[i], self->places[0]);
    rest.corners[i] = add_scaled (self->corners[i], plane, -1);
    rest.corners[i].f = 0;
  }
  for (guint i = 0; i < 3; i++)
    if (shares[i].f > 1 - AT_CORNER)
      return add_scaled (plane,
                         evaluate_at_corner (&rest, i, csx_vec2_sub (place, self->places[i])), 1);
  return add_scaled (plane, average_sweeps (&rest, shares, csx_vec2_sub (place, self->places[0])),
                     1);
}
