/* Evaluates a patch on its own side of its creases, and measures chords against it. */

#include "math/measure.h"
#include "meshing/spacing.h"
#include "surfaces/projector.h"

/* An edge's image may stray sideways from it by this share of its length. More than that, and
 * triangles that are fine in (u, v) start to turn over in space. */
#define MAX_DRIFT 0.25

/* Steps of exactly the angle must pass. */
#define ANGLE_SLACK 1.03

/* The greatest value of t (1 - t) (1 - 2 t) / 2. */
#define CUBIC_PEAK 0.0481

#define DISTANCE_STEPS 4

/* Of the tolerance: where two estimates of a sag differ by more, it is measured at more points. */
#define WAVY 0.15

/* An S adds less to a chord's error the more that sags; this share fits the peak of their sum. */
#define SAG_OVER_WAVE 0.6

CsxSurfacePoint
csx_terrain_point_from (const CsxTerrain *self, CsxVec2 uv, const CsxTangents *tangents)
{
  return (CsxSurfacePoint){ uv, tangents->point,
                            csx_surface_limit_normal (self->chart->surface, uv, tangents,
                                                      &self->bounds) };
}

CsxSurfacePoint
csx_terrain_point (const CsxTerrain *self, CsxVec2 uv)
{
  const CsxVec2 inside = csx_rect_clamp (&self->cell, uv);
  const CsxTangents tangents = csx_surface_tangents (self->chart->surface, inside);

  return csx_terrain_point_from (self, inside, &tangents);
}

/* No less than the distance of a point from the surface near @uv, and close to it unless within
 * @enough. */
static double
distance_near (const CsxTerrain *self, CsxVec3 point, CsxVec2 uv, double enough)
{
  CsxRect reach = self->bounds;
  double least = INFINITY;

  csx_rect_add (&reach, uv);
  for (guint i = 0; i < DISTANCE_STEPS && least > enough; i++) {
    const CsxTangents at =
        csx_surface_tangents (self->chart->surface, csx_rect_clamp (&self->cell, uv));
    const CsxVec3 miss = csx_vec3_sub (point, at.point);

    least = fmin (least, csx_vec3_length (miss));
    uv = csx_rect_clamp (&reach, csx_vec2_add (uv, csx_tangents_solve (&at, miss)));
  }
  return least;
}

/* The greater height over the edge, a third of the way from either end. */
static double
height_off_middle (const CsxTerrain *self, const CsxSurfacePoint *a, const CsxSurfacePoint *b)
{
  double height = 0;

  for (guint third = 1; third <= 2; third++) {
    const double share = third / 3.0;
    const CsxVec3 point =
        csx_surface_point (self->chart->surface, csx_vec2_lerp (a->uv, b->uv, share));
    const CsxVec3 foot =
        csx_vec3_lerp (a->point, b->point, csx_segment_share (a->point, b->point, point));

    height = fmax (height, fabs (csx_vec3_dot (
                               csx_vec3_sub (point, foot),
                               csx_vec3_normalize (csx_vec3_lerp (a->normal, b->normal, share)))));
  }
  return height;
}

CsxChord
csx_terrain_measure (const CsxTerrain *self, const CsxSurfacePoint *a, const CsxSurfacePoint *b,
                     CsxVec3 middle)
{
  const CsxAccuracy *accuracy = self->accuracy;
  const CsxVec3 along = csx_vec3_sub (b->point, a->point);
  const CsxVec3 offset = csx_vec3_sub (middle, csx_vec3_lerp (a->point, b->point, 0.5));
  const double length = csx_vec3_length (along);

  /* The slopes at the ends give a second opinion, and show an S that the middle would hide. */
  const double rise = -csx_vec3_dot (a->normal, along), fall = csx_vec3_dot (b->normal, along);
  const double measured =
      csx_vec3_dot (offset, csx_vec3_normalize (csx_vec3_add (a->normal, b->normal)));
  const double expected = (rise + fall) / 8, wave = CUBIC_PEAK * fabs (rise - fall);
  const double sag = fabs (measured) > fabs (expected) ? measured : expected;
  const double height = fabs (sag);
  CsxChord chord = { sag, height + wave * wave / (wave + SAG_OVER_WAVE * height + G_MINDOUBLE), 0 };

  const double stray = csx_segment_distance (a->point, b->point, middle);
  const double by_drift = stray / MAX (accuracy->tolerance, MAX_DRIFT * length);
  const double by_angle =
      length > csx_accuracy_shortest_edge (accuracy)
          ? csx_turn_between (a->normal, b->normal) / (ANGLE_SLACK * accuracy->angle)
          : 0;

  chord.badness = MAX (MAX (by_drift, by_angle), length / accuracy->longest_edge);

  /* If the two opinions differ, the surface is wavier than a cubic here. */
  if (fabs (measured - expected) + wave > WAVY * accuracy->tolerance &&
      chord.error <= accuracy->tolerance && chord.badness <= 1)
    chord.error = fmax (chord.error, (1 + WAVY / 2) * height_off_middle (self, a, b));

  /* Beside the edge's image the surface may fall away, or end. */
  if (stray > accuracy->tolerance && chord.error <= accuracy->tolerance && chord.badness <= 1) {
    const double distance = distance_near (self, csx_vec3_lerp (a->point, b->point, 0.5),
                                           csx_vec2_lerp (a->uv, b->uv, 0.5), accuracy->tolerance);
    chord.error = distance > accuracy->tolerance ? distance : chord.error;
  }
  chord.badness = MAX (sqrt (chord.error / accuracy->tolerance), chord.badness);
  return chord;
}
