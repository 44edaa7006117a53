#include "math/predicates.h"

/* An exact sum is kept as an expansion: doubles whose bits do not overlap, from the least to the
 * greatest. Each value that is added lengthens it by one term at most. */
typedef struct {
  double *terms;
  guint len;
} Expansion;

/* The most terms in a difference, in a sum of two products of those, and in three products of
 * such a sum with a difference or with another. */
enum {
  DIFFERENCE_TERMS = 2,
  MINOR_TERMS = 16,
  VOLUME_TERMS = 192,
  IN_CIRCLE_TERMS = 1536
};

static void
add (Expansion *sum, double value)
{
  guint len = 0;

  for (guint i = 0; i < sum->len; i++) {
    const double total = value + sum->terms[i];
    const double taken = total - value;
    const double error = (value - (total - taken)) + (sum->terms[i] - taken);

    if (error != 0)
      sum->terms[len++] = error;
    value = total;
  }
  if (value != 0)
    sum->terms[len++] = value;
  sum->len = len;
}

static void
add_product (Expansion *sum, double sign, Expansion a, Expansion b)
{
  for (guint i = 0; i < a.len; i++)
    for (guint j = 0; j < b.len; j++) {
      const double product = sign * a.terms[i] * b.terms[j];
      const double error = fma (sign * a.terms[i], b.terms[j], -product);

      if (error != 0)
        add (sum, error);
      add (sum, product);
    }
}

static double
greatest_term (Expansion sum)
{
  return sum.len ? sum.terms[sum.len - 1] : 0;
}

typedef struct {
  double storage[2][DIFFERENCE_TERMS];
  Expansion x, y;
} Difference;

static void
subtract (CsxVec2 a, CsxVec2 b, Difference *result)
{
  result->x = (Expansion){ result->storage[0], 0 };
  result->y = (Expansion){ result->storage[1], 0 };
  add (&result->x, a.x);
  add (&result->x, -b.x);
  add (&result->y, a.y);
  add (&result->y, -b.y);
}

static void
add_cross (Expansion *sum, const Difference *a, const Difference *b)
{
  add_product (sum, 1, a->x, b->y);
  add_product (sum, -1, a->y, b->x);
}

double
csx_orient_exactly (CsxVec2 a, CsxVec2 b, CsxVec2 c)
{
  double terms[MINOR_TERMS];
  Expansion determinant = { terms, 0 };
  Difference ac, bc;

  subtract (a, c, &ac);
  subtract (b, c, &bc);
  add_cross (&determinant, &ac, &bc);
  return greatest_term (determinant);
}

static double
in_circle_exactly (CsxVec2 a, CsxVec2 b, CsxVec2 c, CsxVec2 d)
{
  double terms[IN_CIRCLE_TERMS];
  Expansion determinant = { terms, 0 };
  Difference rows[3];

  subtract (a, d, &rows[0]);
  subtract (b, d, &rows[1]);
  subtract (c, d, &rows[2]);
  for (guint i = 0; i < 3; i++) {
    double lift_terms[MINOR_TERMS], minor_terms[MINOR_TERMS];
    Expansion lift = { lift_terms, 0 }, minor = { minor_terms, 0 };

    add_product (&lift, 1, rows[i].x, rows[i].x);
    add_product (&lift, 1, rows[i].y, rows[i].y);
    add_cross (&minor, &rows[(i + 1) % 3], &rows[(i + 2) % 3]);
    add_product (&determinant, 1, lift, minor);
  }
  return greatest_term (determinant);
}

double
csx_in_circle (CsxVec2 a, CsxVec2 b, CsxVec2 c, CsxVec2 d)
{
  double magnitude;
  const double determinant = csx_in_circle_rounded (csx_vec2_sub (a, d), csx_vec2_sub (b, d),
                                                    csx_vec2_sub (c, d), &magnitude);

  return fabs (determinant) > 6 * DBL_EPSILON * magnitude ? determinant
                                                          : in_circle_exactly (a, b, c, d);
}

static double
orient_in_space_exactly (const CsxVec3 corners[3], CsxVec3 d)
{
  double terms[VOLUME_TERMS];
  Expansion determinant = { terms, 0 };
  Difference rows[3];

  for (guint i = 0; i < 3; i++)
    subtract (csx_vec2 (corners[i].x, corners[i].y), csx_vec2 (d.x, d.y), &rows[i]);
  for (guint i = 0; i < 3; i++) {
    double height_terms[DIFFERENCE_TERMS], minor_terms[MINOR_TERMS];
    Expansion height = { height_terms, 0 }, minor = { minor_terms, 0 };

    add (&height, d.z);
    add (&height, -corners[i].z);
    add_cross (&minor, &rows[(i + 1) % 3], &rows[(i + 2) % 3]);
    add_product (&determinant, 1, height, minor);
  }
  return greatest_term (determinant);
}

double
csx_orient_in_space (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 d)
{
  const CsxVec3 p = csx_vec3_sub (b, a), q = csx_vec3_sub (c, a), r = csx_vec3_sub (d, a);
  const double determinant = csx_vec3_dot (csx_vec3_cross (p, q), r);
  const double magnitude = fabs (r.x) * (fabs (p.y * q.z) + fabs (p.z * q.y)) +
                           fabs (r.y) * (fabs (p.z * q.x) + fabs (p.x * q.z)) +
                           fabs (r.z) * (fabs (p.x * q.y) + fabs (p.y * q.x));

  return fabs (determinant) >= 4 * DBL_EPSILON * magnitude
             ? determinant
             : orient_in_space_exactly ((CsxVec3[]){ a, b, c }, d);
}
