/* The minimal norm network. Each edge carries the cubic or quintic that the derivatives at its ends
 * give, so the norm is quadratic in those derivatives. Conjugate gradients find its minimum.
 * Lengths are measured in mean edges throughout. */

#include "design/network.h"

#include "base/invalid.h"
#include "design/sparse.h"
#include "design/triangle-edges.h"

#define MAX_WIDTH CSX_NETWORK_WIDTH (3)
#define MAX_STEPS 2000

/* The solver stops when no slope wants to change by more than this share of the steepest. */
#define PRECISION 1e-11

/* Up to this many sites, the preconditioner is the whole matrix. With more, it couples only the
 * ends of edges that are short beside their neighbours, which keeps its factor near-linear. */
#define FEW_SITES 500
#define SHORT_EDGE 0.5

/* If that does not converge, as on a narrow strip, so many sites get the whole matrix after all. */
#define AFFORDABLE_SITES 50000

/* Shorter edges than this, beside their neighbours, weigh no more: rounding would drown those. */
#define TINY_EDGE 1e-3

/* The edges at a site may leave its Hessian open, as on a grid. So a change of Hessian along an
 * edge costs a little, which quadratics do not feel. The Hessian itself costs a trace, for data
 * that are too few to fix a quadratic. */
#define HESSIAN_CHANGE 0.01
#define HESSIAN_SIZE 1e-10

/* Raises the preconditioner's diagonal above its rounding. */
#define SHIFT 1e-13

typedef struct {
  guint32 ends[2];
  CsxVec2 step;
  double length; /* as it counts in the weights */
  double rise;
} Edge;

typedef struct {
  guint order, width;
  double tension, unit;
  guint32 n_sites;
  gboolean couples_all;
  CSX_ARRAY (Edge) edges;
  double *reach; /* the mean length of the edges at each site */
} Network;

static void
network_init (Network *self, const CsxSites *sites, double tension)
{
  csx_auto_array CsxTriangleEdgeArray edges = { 0 };
  g_autofree guint32 *valences = g_new0 (guint32, sites->places.len);
  *self = (Network){ .tension = tension, .n_sites = sites->places.len };
  self->couples_all = self->n_sites <= FEW_SITES;
  self->reach = g_new0 (double, self->n_sites);
  csx_list_triangle_edges (sites->corners.at, sites->corners.len, self->n_sites, &edges);
  csx_array_reserve (&self->edges, edges.len);
  csx_array_foreach (edge, &edges) {
    const CsxVec2 step = csx_vec2_sub (sites->places.at[edge->to], sites->places.at[edge->from]);
    const double rise = sites->heights.at[edge->to] - sites->heights.at[edge->from];
    csx_array_push (&self->edges,
                    (Edge){ { edge->from, edge->to }, step, csx_vec2_length (step), rise });
    self->unit += csx_vec2_length (step) / edges.len;
    valences[edge->from]++;
    valences[edge->to]++;
  }
  csx_array_foreach (edge, &self->edges) {
    edge->step = csx_vec2_scale (edge->step, 1 / self->unit);
    edge->length /= self->unit;
    for (guint k = 0; k < 2; k++)
      self->reach[edge->ends[k]] += edge->length / valences[edge->ends[k]];
  }
  csx_array_foreach (edge, &self->edges)
    edge->length = MAX (edge->length,
                        TINY_EDGE * MIN (self->reach[edge->ends[0]], self->reach[edge->ends[1]]));
}

static void
network_clear (Network *self)
{
  csx_array_clear (&self->edges);
  g_free (self->reach);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Network, network_clear)

/* The next two add half the gradient of an edge's norm at the unknowns @x to @y. The curve is taken
 * over [0, 1], less its chord; its slopes d and second derivatives s at the ends then fix it, and
 * the constants are the integrals of products of derivatives of Hermite's basis. */

static inline void
pull_cubic (const Network *self, const Edge *edge, double rise, const double *const x[2],
            double *const y[2])
{
  const CsxVec2 e = edge->step;
  const double length = edge->length, bend = 1 / (length * length * length);
  const double pull = self->tension * self->tension * length * length / 30;
  const double d[2] = { x[0][0] * e.x + x[0][1] * e.y - rise,
                        x[1][0] * e.x + x[1][1] * e.y - rise };
  for (guint k = 0; k < 2; k++) {
    const double by_d = bend * ((4 + 4 * pull) * d[k] + (2 - pull) * d[1 - k]);
    y[k][0] += by_d * e.x;
    y[k][1] += by_d * e.y;
  }
}

static inline void
pull_quintic (const Network *self, const Edge *edge, double rise, const double *const x[2],
              double *const y[2])
{
  const CsxVec2 e = edge->step;
  const double squares[3] = { e.x * e.x, 2 * e.x * e.y, e.y * e.y };
  const double length = edge->length, inverse = 1 / length;
  const double jerk = inverse * inverse * inverse * inverse * inverse;
  const double pull = self->tension * self->tension * length * length / 35;
  const double size = HESSIAN_SIZE * length / self->n_sites;
  double d[2], s[2];
  for (guint k = 0; k < 2; k++) {
    d[k] = (k ? -1 : 1) * (x[k][0] * e.x + x[k][1] * e.y - rise); /* into the edge */
    s[k] = x[k][2] * squares[0] + x[k][3] * squares[1] + x[k][4] * squares[2];
  }
  for (guint k = 0; k < 2; k++) {
    const double by_d =
        (k ? -jerk : jerk) * ((192 + 192 * pull) * d[k] - (168 + 108 * pull) * d[1 - k] +
                              (36 + 11 * pull) * s[k] - (24 + 4 * pull) * s[1 - k]);
    const double by_s = jerk * ((36 + 11 * pull) * d[k] - (24 + 4 * pull) * d[1 - k] +
                                (9 + 3 * pull) * s[k] - (3 - pull / 2) * s[1 - k]);
    y[k][0] += by_d * e.x;
    y[k][1] += by_d * e.y;
    for (guint i = 2; i < 5; i++)
      y[k][i] +=
          by_s * squares[i - 2] +
          (i == 3 ? 2 : 1) * (HESSIAN_CHANGE * inverse * (x[k][i] - x[1 - k][i]) + size * x[k][i]);
  }
}

static inline void
pull_edge (const Network *self, const Edge *edge, double rise, const double *const x[2],
           double *const y[2])
{
  if (self->order == 2)
    pull_cubic (self, edge, rise, x, y);
  else
    pull_quintic (self, edge, rise, x, y);
}

/* The matrix times @x; less the right-hand side, if @with_heights. */
static void
apply (const Network *self, const double *x, gboolean with_heights, double *y)
{
  memset (y, 0, (gsize) self->n_sites * self->width * sizeof *y);
  csx_array_foreach (edge, &self->edges) {
    const gsize a = (gsize) edge->ends[0] * self->width, b = (gsize) edge->ends[1] * self->width;
    pull_edge (self, edge, with_heights ? edge->rise : 0, (const double *[]){ x + a, x + b },
               (double *[]){ y + a, y + b });
  }
}

static gboolean
couples (const Network *self, const Edge *edge)
{
  return self->couples_all ||
         (self->order == 3 &&
          edge->length < SHORT_EDGE * MIN (self->reach[edge->ends[0]], self->reach[edge->ends[1]]));
}

static CsxCholesky *
make_preconditioner (const Network *self)
{
  const gsize width = self->width;
  g_auto (CsxSparse) matrix = { .size = self->n_sites * width };
  g_autofree double *blocks = g_new0 (double, matrix.size *width);
  csx_array_foreach (edge, &self->edges)
    for (guint k = 0; k < 2; k++)
      for (gsize i = 0; i < width; i++) {
        const gsize column = edge->ends[k] * width + i;
        double x[2][MAX_WIDTH] = { 0 }, across[MAX_WIDTH] = { 0 }, *y[2];
        x[k][i] = 1;
        y[k] = blocks + column * width;
        y[1 - k] = across;
        pull_edge (self, edge, 0, (const double *[]){ x[0], x[1] }, y);
        for (gsize j = 0; j < width && k == 1 && couples (self, edge); j++)
          csx_sparse_add (&matrix, edge->ends[0] * width + j, column, across[j]);
      }
  for (gsize column = 0; column < matrix.size; column++)
    for (gsize j = 0, row = column - column % width; row <= column; j++, row++)
      csx_sparse_add (&matrix, row, column,
                      blocks[column * width + j] * (row < column ? 1 : 1 + SHIFT));
  g_clear_pointer (&blocks, g_free);
  return csx_cholesky_new (&matrix);
}

static double
dot (const double *a, const double *b, gsize count)
{
  double sum = 0;
  for (gsize i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

static double
steepest (const Network *self, const double *x)
{
  double slope = 0;
  for (gsize i = 0; i < (gsize) self->n_sites * self->width; i += self->width)
    slope = MAX (slope, fabs (x[i]) + fabs (x[i + 1]));
  return slope;
}

static gboolean
minimise (const Network *self, double *x, gboolean *converged, GCancellable *cancellable,
          GError **error)
{
  const gsize size = (gsize) self->n_sites * self->width;
  g_autoptr (CsxCholesky) preconditioner = make_preconditioner (self);
  if (!preconditioner)
    return csx_invalid (error, "the points are too many, or too unevenly spread, to solve for");

  g_autofree double *residual = g_new (double, size), *work = g_new (double, size);
  g_autofree double *direction = g_new0 (double, size);
  double previous = INFINITY;
  *converged = TRUE;
  apply (self, x, TRUE, residual);
  for (guint step = 0; step < MAX_STEPS; step++) {
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return FALSE;
    csx_cholesky_solve (preconditioner, residual, work, 1);
    const double current = dot (residual, work, size);
    if (!(current > 0) || steepest (self, work) <= PRECISION * steepest (self, x))
      return TRUE;

    for (gsize i = 0; i < size; i++)
      direction[i] = work[i] + current / previous * direction[i];
    apply (self, direction, FALSE, work);
    const double distance = current / dot (direction, work, size);
    for (gsize i = 0; i < size; i++) {
      x[i] -= distance * direction[i];
      residual[i] -= distance * work[i];
    }
    previous = current;
  }
  *converged = FALSE;
  return TRUE;
}

double *
csx_network_solve (const CsxSites *sites, guint order, double tension, gboolean *converged,
                   GCancellable *cancellable, GError **error)
{
  g_auto (Network) self;
  g_autofree double *x = NULL;
  network_init (&self, sites, tension);

  /* Order 3 starts from the slopes of order 2. */
  for (guint stage = 2; stage <= order; stage++) {
    g_autofree double *slopes = x;
    self.order = stage;
    self.width = CSX_NETWORK_WIDTH (stage);
    x = g_new0 (double, (gsize) self.n_sites *self.width);
    for (gsize i = 0; slopes && i < self.n_sites; i++)
      memcpy (x + i * self.width, slopes + 2 * i, 2 * sizeof *x);
    if (!minimise (&self, x, converged, cancellable, error))
      return NULL;
  }
  self.couples_all = self.n_sites <= AFFORDABLE_SITES;
  if (!*converged && self.couples_all && !minimise (&self, x, converged, cancellable, error))
    return NULL;
  for (gsize i = 0; i < (gsize) self.n_sites * self.width; i++)
    x[i] /= i % self.width < 2 ? self.unit : self.unit * self.unit;
  return g_steal_pointer (&x);
}
