/* Turns the links of a section into curves. Points of the exact face are found between the ends of
 * each link, so close that cubics through them follow it. Where they lie on a line, a circle or an
 * ellipse, that stands for them. */

#include "analysis/section.h"
#include "analysis/shape-fit.h"
#include "surfaces/projector.h"

#include <csx/curves.h>
#include <csx/nurbs-curve.h>

#define MAX_STEPS 12
#define MAX_DEPTH 6

/* Of the distance within which a part's curves are fitted: how closely a spline follows a face. */
#define SPLINE_SHARE 0.05

/* Links that follow each other on one smooth face, or along one of its sides. */
typedef struct {
  CsxShapeSamples points; /* the start, and three more for each cubic */
  CsxShapeSamples exact;  /* those that no gap has moved */
  CsxShape shape;
  double tolerance;
} Stretch;

typedef CSX_ARRAY (Stretch) Stretches;

typedef struct {
  const CsxCut *cut;
  const CsxLink *link;
  const CsxFacetRun *run;
  const CsxLocatedMesh *placed;
  Stretch *stretch;
} Following;

typedef struct {
  CsxVec3 point;
  CsxVec2 uv;
} Place;

static CsxVec3
flatten (const CsxCut *cut, CsxVec3 point)
{
  return csx_vec3_add_scaled (point, cut->frame.z, -csx_cut_get_height (cut, point));
}

/* Newton's method for the point of the face and the plane that is abreast of one on a chord. Where
 * the two are tangent it fails, and the chord stands. */
static Place
find_abreast (const Following *self, const Place *from, const Place *to, double share)
{
  const Place straight = { csx_vec3_lerp (from->point, to->point, share),
                           csx_vec2_lerp (from->uv, to->uv, share) };
  const CsxChart *chart = csx_facet_run_get_chart (self->run);
  const CsxTransform *inverse = &self->placed->inverse;
  const CsxVec3 target = csx_transform_point (inverse, flatten (self->cut, straight.point));
  const CsxVec3 up = csx_transform_vector (inverse, self->cut->frame.z),
                along = csx_transform_vector (inverse, csx_vec3_sub (to->point, from->point));
  CsxVec2 uv = csx_chart_descend (chart, target, straight.uv).uv;

  for (guint step = 0; step < MAX_STEPS && csx_vec2_is_usable (uv); step++) {
    const CsxTangents at = csx_chart_tangents (chart, uv);
    const CsxVec3 miss = csx_vec3_sub (target, at.point);
    const CsxVec2 by_u = { csx_vec3_dot (at.du, up), csx_vec3_dot (at.du, along) },
                  by_v = { csx_vec3_dot (at.dv, up), csx_vec3_dot (at.dv, along) };
    const CsxVec2 wanted = { csx_vec3_dot (miss, up), csx_vec3_dot (miss, along) };
    const CsxVec2 move = csx_vec2_solve (by_u, by_v, wanted);
    const CsxVec3 shift = csx_vec3_add_scaled (csx_vec3_scale (at.du, move.x), at.dv, move.y);

    uv = csx_vec2_add (uv, move);
    if (csx_vec3_length (shift) * self->placed->scale <
        SPLINE_SHARE * SPLINE_SHARE * self->stretch->tolerance)
      return csx_vec3_length (miss) < csx_vec3_length (along)
                 ? (Place){ csx_transform_point (&self->placed->transform,
                                                 csx_vec3_add (at.point, shift)),
                            uv }
                 : straight;
  }
  return straight;
}

static Place
find_between (const Following *self, const Place *from, const Place *to, double share)
{
  guint32 side;

  return self->link->is_on_border
             ? (Place){ .point = csx_cut_find_border (self->cut, self->link->facet,
                                                      csx_vec3_lerp (from->point, to->point, share),
                                                      &side) }
             : find_abreast (self, from, to, share);
}

static void
add_point (const Following *self, CsxVec3 point, gboolean is_exact)
{
  const CsxShapeSample sample = { .point = flatten (self->cut, point) };

  csx_array_push (&self->stretch->points, sample);
  if (is_exact)
    csx_array_push (&self->stretch->exact, sample);
}

static void
follow (const Following *self, const Place *from, const Place *to, guint depth)
{
  const Place first = find_between (self, from, to, 1.0 / 3),
              second = find_between (self, from, to, 2.0 / 3),
              middle = find_between (self, from, to, 0.5);
  const CsxVec3 on_cubic = csx_vec3_lerp (csx_vec3_lerp (from->point, to->point, 0.5),
                                          csx_vec3_lerp (first.point, second.point, 0.5), 9.0 / 8);

  if (depth == 0 || (depth < MAX_DEPTH && csx_vec3_distance (on_cubic, middle.point) >
                                              SPLINE_SHARE * self->stretch->tolerance)) {
    follow (self, from, &middle, depth + 1);
    follow (self, &middle, to, depth + 1);
    return;
  }
  add_point (self, first.point, TRUE);
  add_point (self, second.point, TRUE);
  add_point (self, to->point, FALSE);
}

static void
add_link (const CsxCut *cut, const CsxLink *link, Stretch *stretch)
{
  const CsxFacetRun *run = csx_locator_get_run (cut->locator, link->facet);
  const Following following = { cut, link, run, &cut->locator->placed.at[run->placed], stretch };

  stretch->tolerance =
      run->brep
          ? fmax (csx_distances_fitting (&run->brep->distances) * following.placed->scale, DBL_MIN)
          : cut->rounding;
  if (stretch->points.len == 0)
    add_point (&following, link->points[0], !run->brep);
  if (run->brep)
    follow (&following, &(Place){ link->points[0], link->uv[0] },
            &(Place){ link->points[1], link->uv[1] }, 0);
  else
    add_point (&following, link->points[1], TRUE);
}

/* What a link lies on. Those of a mesh each have their own. */
static guint64
identify (const CsxCut *cut, const CsxLink *link)
{
  const CsxLocator *locator = cut->locator;
  const CsxFacetRun *run = csx_locator_get_run (locator, link->facet);
  const CsxVec3 middle = csx_vec3_lerp (link->points[0], link->points[1], 0.5);
  guint32 piece = 0;

  if (!run->brep)
    return G_MAXUINT64 - link->ends[0];
  if (link->is_on_border)
    csx_cut_find_border (cut, link->facet, middle, &piece);
  else if (run->brep->faces.at[run->face].n_patches > 1)
    piece = csx_locator_settle (locator, link->facet, middle).patch;
  return ((guint64) locator->facets.at[link->facet].run << 33) + ((guint64) piece << 1) +
         (guint64) link->is_on_border;
}

/* A few points lie on some ellipse whatever their curve, so the ends then count too. */
static void
recognise (Stretch *self)
{
  const guint32 enough = 8;

  self->shape = csx_shape_fit_curve (self->exact.len >= enough ? &self->exact : &self->points,
                                     self->tolerance);
  if (self->shape.kind == CSX_SHAPE_POINT || self->points.len == 2)
    self->shape.kind = CSX_SHAPE_LINE;
}

static gboolean
holds (const CsxShape *shape, const Stretch *stretch)
{
  csx_array_foreach (sample, &stretch->exact)
    if (!(csx_shape_distance (shape, sample->point) <= stretch->tolerance))
      return FALSE;
  return TRUE;
}

/* Whether @next goes on along the same line, circle or ellipse. */
static gboolean
continues (const Stretch *self, const Stretch *next)
{
  const CsxVec3 start = self->points.at[0].point, joint = next->points.at[0].point,
                end = csx_array_last (&next->points).point;

  if (self->shape.kind != next->shape.kind || self->shape.kind == CSX_SHAPE_FREE_FORM)
    return FALSE;
  if (self->shape.kind != CSX_SHAPE_LINE)
    return csx_vec3_dot (self->shape.frame.z, next->shape.frame.z) > 0 &&
           (holds (&self->shape, next) || holds (&next->shape, self));
  return csx_segment_distance (start, end, joint) <= self->tolerance &&
         csx_segment_distance (start, end, self->points.at[self->points.len / 2].point) <=
             self->tolerance;
}

static void
clear_stretch (Stretch *self)
{
  csx_array_clear (&self->points);
  csx_array_clear (&self->exact);
}

/* Takes @next over. */
static void
absorb (Stretch *self, Stretch *next)
{
  for (guint32 i = 1; i < next->points.len; i++)
    csx_array_push (&self->points, next->points.at[i]);
  csx_array_foreach (sample, &next->exact)
    csx_array_push (&self->exact, *sample);
  if (self->shape.kind != CSX_SHAPE_LINE && !holds (&self->shape, next))
    self->shape = next->shape;
  clear_stretch (next);
}

static void
add_stretch (Stretches *stretches, Stretch *stretch)
{
  recognise (stretch);
  if (stretches->len > 0 && continues (&csx_array_last (stretches), stretch))
    absorb (&csx_array_last (stretches), stretch);
  else
    csx_array_push (stretches, *stretch);
  *stretch = (Stretch){ 0 };
}

static double
angle_on (const CsxShape *shape, CsxVec3 point)
{
  const CsxVec3 local = csx_frame_locate (&shape->frame, point);

  return atan2 (local.y *
                    (shape->kind == CSX_SHAPE_ELLIPSE ? shape->radius / shape->minor_radius : 1),
                local.x);
}

static CsxParamCurve *
make_arc (const Stretch *self)
{
  const CsxShape *shape = &self->shape;
  const double start = angle_on (shape, self->points.at[0].point);
  CsxInterval angles = { start, start };

  csx_array_foreach (sample, &self->points)
    angles.max += remainder (angle_on (shape, sample->point) - angles.max, 2 * G_PI);
  if (angles.max - start > 2 * G_PI - self->tolerance / shape->radius)
    angles = csx_interval (0, 2 * G_PI);
  return shape->kind == CSX_SHAPE_CIRCLE
             ? csx_circle_new (&shape->frame, shape->radius, &angles, NULL)
             : csx_ellipse_new (&shape->frame, shape->radius, shape->minor_radius, &angles, NULL);
}

/* The inner control point, beside a, of the cubic through a, b, c and d at even steps. */
static CsxVec3
find_handle (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 d)
{
  const CsxVec3 toward =
      csx_vec3_add_scaled (csx_vec3_scale (csx_vec3_sub (b, a), 3), csx_vec3_sub (c, a), -1.5);
  return csx_vec3_add (a, csx_vec3_add_scaled (toward, csx_vec3_sub (d, a), 1.0 / 3));
}

static CsxParamCurve *
make_spline (const Stretch *self)
{
  const guint32 count = self->points.len;
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  g_autofree double *knots = g_new0 (double, count + 4);

  for (guint32 i = 0; i + 3 < count; i += 3) {
    const CsxShapeSample *at = &self->points.at[i];

    points[i] = at[0].point;
    points[i + 1] = find_handle (at[0].point, at[1].point, at[2].point, at[3].point);
    points[i + 2] = find_handle (at[3].point, at[2].point, at[1].point, at[0].point);
    points[i + 3] = at[3].point;
    for (guint k = 4; k < 8; k++)
      knots[i + k] =
          knots[i + 3] + fmax (csx_vec3_distance (at[0].point, at[3].point), self->tolerance);
  }
  return csx_nurbs_curve_new (3, points, count, NULL, knots, NULL, NULL);
}

static CsxParamCurve *
make_curve (const Stretch *self)
{
  const CsxVec3 start = self->points.at[0].point, end = csx_array_last (&self->points).point;

  if (self->shape.kind == CSX_SHAPE_LINE)
    return csx_vec3_distance (start, end) > 0 ? csx_line_new (&start, &end) : NULL;
  return self->shape.kind == CSX_SHAPE_FREE_FORM ? make_spline (self) : make_arc (self);
}

void
csx_cut_draw_chain (const CsxCut *self, const CsxLink *links, guint32 count, CsxChain *chain)
{
  csx_auto_array Stretches stretches = { 0 };
  g_autofree guint64 *identities = g_new (guint64, count);
  Stretch stretch = { 0 };
  guint32 first = 0;

  for (guint32 i = 0; i < count; i++)
    identities[i] = identify (self, &links[i]);
  for (guint32 i = 1; chain->is_closed && i < count && first == 0; i++)
    first = identities[i] != identities[i - 1] ? i : 0;
  for (guint32 i = first; i < first + count; i++) {
    add_link (self, &links[i % count], &stretch);
    if (i + 1 == first + count || identities[(i + 1) % count] != identities[i % count])
      add_stretch (&stretches, &stretch);
  }

  const gboolean wraps = chain->is_closed && stretches.len > 1 &&
                         continues (&csx_array_last (&stretches), stretches.at);
  if (wraps)
    absorb (&csx_array_last (&stretches), stretches.at);
  for (guint32 i = wraps ? 1 : 0; i < stretches.len; i++) {
    const CsxStroke stroke = { stretches.at[i].shape, make_curve (&stretches.at[i]) };

    if (stroke.curve)
      csx_array_push (&chain->strokes, stroke);
    clear_stretch (&stretches.at[i]);
  }
}
