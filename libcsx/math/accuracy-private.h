#pragma once

#include <csx/accuracy.h>
#include <math.h>

struct _CsxAccuracy {
  double tolerance;    /* 0 until resolved: a share of the shape's size */
  double angle;        /* radians */
  double longest_edge; /* INFINITY for no limit */
  double edge_length;  /* of shaped triangles, or 0 for a lean mesh */
  guint segments;      /* the least number per curve or edge */
  guint max_samples;   /* per curve or edge; the sampler gives up on more */
};

/* Taken off a count of segments before it is rounded up: a right angle in steps of 30 degrees must
 * not come to four. */
#define CSX_COUNT_SLACK 0.03

/* Shaped edges vary about the edge length, but only so far. */
#define CSX_LONGEST_IN_SIZES 1.8

#define CSX_ACCURACY_DEFAULT                                                                       \
  ((CsxAccuracy){                                                                                  \
      .angle = G_PI / 6, .longest_edge = INFINITY, .segments = 1, .max_samples = 1 << 22 })

/* A copy of @self, or of the default for NULL, with a tolerance for a shape of this diagonal. */
CsxAccuracy csx_accuracy_resolve (const CsxAccuracy *self, double diagonal);

/* @self, for work that has a budget of its own. */
static inline CsxAccuracy
csx_accuracy_within (CsxAccuracy self, guint64 budget)
{
  self.max_samples = (guint) MIN (budget, G_MAXINT32);
  return self;
}

/* @self, for coordinates that are @factor times as large. */
static inline CsxAccuracy
csx_accuracy_scale (CsxAccuracy self, double factor)
{
  self.tolerance *= factor;
  self.longest_edge *= factor;
  self.edge_length *= factor;
  return self;
}

/* The angle is waived for edges shorter than this. */
static inline double
csx_accuracy_shortest_edge (const CsxAccuracy *self)
{
  return self->tolerance / 4;
}
