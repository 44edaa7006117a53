/* The five bases of free-form OBJ, as NURBS. All but the B-spline become Bézier segments. */

#include "obj/bases.h"

#include "base/invalid.h"
#include "curves/power-curve.h"

#define MAX_ORDER (CSX_MAX_DEGREE + 1)
#define MAX_POINTS 1e7

void
csx_obj_net_clear (CsxObjNet *self)
{
  csx_array_clear (&self->points);
  csx_array_clear (&self->weights);
  g_clear_pointer (&self->knots[0], g_free);
  g_clear_pointer (&self->knots[1], g_free);
}

/* The coefficient of t^power in the function of a segment's point. */
static double
get_coefficient (CsxObjBasis basis, const CsxObjDirection *direction, guint degree, guint point,
                 guint power)
{
  static const double cardinal[4][4] = {
    { 0, -0.5, 1, -0.5 }, { 1, 0, -2.5, 1.5 }, { 0, 0.5, 2, -1.5 }, { 0, 0, -0.5, 0.5 }
  };

  if (basis == CSX_OBJ_CARDINAL)
    return cardinal[point][power];
  return basis == CSX_OBJ_TAYLOR ? point == power
                                 : direction->matrix.at[point * (degree + 1) + power];
}

typedef struct {
  guint degree;
  gsize step, n_segments, count;
} Layout;

static gboolean
lay_out (CsxObjBasis basis, const CsxObjDirection *direction, Layout *layout, GError **error)
{
  const double degree = basis == CSX_OBJ_CARDINAL ? 3 : floor (direction->degree);
  const double step = basis == CSX_OBJ_BEZIER    ? degree
                      : basis == CSX_OBJ_TAYLOR  ? degree + 1
                      : basis == CSX_OBJ_BMATRIX ? floor (direction->step)
                                                 : 1;
  const double n_parameters = direction->parameters.len;
  const double count =
      basis == CSX_OBJ_BSPLINE ? n_parameters - degree - 1 : (n_parameters - 2) * step + degree + 1;

  if (!(degree >= 1 && degree <= CSX_MAX_DEGREE))
    return csx_invalid (error, "its degree must be from 1 to %d", CSX_MAX_DEGREE);
  if (basis == CSX_OBJ_BMATRIX &&
      !(step >= 1 && step < MAX_POINTS && direction->matrix.len == (degree + 1) * (degree + 1)))
    return csx_invalid (error, "its step or basis matrix is missing, or does not fit its degree");
  if (n_parameters < 2 || count <= degree || count > MAX_POINTS)
    return csx_invalid (error, "it has %.0f parameter values for degree %.0f", n_parameters,
                        degree);
  *layout = (Layout){ (guint) degree, (gsize) step, direction->parameters.len - 1, (gsize) count };
  return TRUE;
}

/* Converts along the rows of a net, and transposes it. */
static CsxVec3 *
convert_rows (CsxVec3 *points, gsize n_rows, CsxObjBasis basis, const CsxObjDirection *direction,
              const Layout *layout)
{
  g_autofree CsxVec3 *old = points;
  const guint degree = layout->degree;
  CsxVec3 *result = g_new (CsxVec3, n_rows * (layout->n_segments * degree + 1));

  for (gsize row = 0; row < n_rows; row++)
    for (gsize segment = 0; segment < layout->n_segments; segment++) {
      const CsxVec3 *from = old + row * layout->count + segment * layout->step;
      CsxVec3 terms[MAX_ORDER] = { { 0, 0, 0 } };
      for (guint power = 0; power <= degree; power++)
        for (guint i = 0; i <= degree; i++)
          terms[power] = csx_vec3_add_scaled (terms[power], from[i],
                                              get_coefficient (basis, direction, degree, i, power));
      csx_powers_to_bezier (terms, 1, degree, 1);
      for (guint i = 0; i <= degree; i++)
        result[(segment * degree + i) * n_rows + row] = terms[i];
    }
  return result;
}

static void
convert_points (CsxObjNet *self, CsxObjBasis basis, const CsxObjDirection *directions,
                const Layout *layouts, guint n_directions)
{
  const gboolean rational = self->weights.len > 0;
  CsxVec3 *weighted = g_new (CsxVec3, self->points.len),
          *weights = g_new (CsxVec3, self->points.len);

  for (guint32 i = 0; i < self->points.len; i++) {
    weights[i] = csx_vec3 (rational ? self->weights.at[i] : 1, 0, 0);
    weighted[i] = csx_vec3_scale (self->points.at[i], weights[i].x);
  }
  for (guint axis = 0; axis < n_directions; axis++) {
    const gsize n_rows = axis == 0 ? layouts[1].count : self->count[0];
    weighted = convert_rows (weighted, n_rows, basis, &directions[axis], &layouts[axis]);
    weights = convert_rows (weights, n_rows, basis, &directions[axis], &layouts[axis]);
  }
  self->points.len = self->weights.len = 0;
  for (gsize i = 0; i < self->count[0] * self->count[1]; i++) {
    csx_array_push (&self->points, csx_vec3_scale (weighted[i], rational ? 1 / weights[i].x : 1));
    if (rational)
      csx_array_push (&self->weights, weights[i].x);
  }
  g_free (weighted);
  g_free (weights);
}

gboolean
csx_obj_net_convert (CsxObjNet *self, CsxObjBasis basis, const CsxObjDirection *directions,
                     guint n_directions, GError **error)
{
  Layout layouts[2] = { { .count = 1 }, { .count = 1 } };

  self->count[1] = 1;
  for (guint axis = 0; axis < n_directions; axis++) {
    const CsxDoubleArray *values = &directions[axis].parameters;
    Layout *layout = &layouts[axis];
    if (!lay_out (basis, &directions[axis], layout, error))
      return FALSE;
    self->degree[axis] = layout->degree;
    self->count[axis] =
        basis == CSX_OBJ_BSPLINE ? layout->count : layout->n_segments * layout->degree + 1;
    self->knots[axis] =
        basis == CSX_OBJ_BSPLINE
            ? g_memdup2 (values->at, values->len * sizeof (double))
            : csx_knots_from_breaks (layout->degree, values->at, layout->n_segments);
  }
  if (layouts[0].count * layouts[1].count != self->points.len)
    return csx_invalid (error, "it has %u control points, but its parameter values call for %zu",
                        self->points.len, layouts[0].count * layouts[1].count);
  if ((double) self->count[0] * (double) self->count[1] > MAX_POINTS)
    return csx_invalid (error, "it is over the limit of %.0f control points", MAX_POINTS);
  if (basis != CSX_OBJ_BSPLINE && basis != CSX_OBJ_BEZIER)
    convert_points (self, basis, directions, layouts, n_directions);
  return TRUE;
}
