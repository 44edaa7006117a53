/* Circular arcs and conics. */

#include "iges/reader.h"
#include "math/plane.h"

#include <csx/curves.h>

/* Ends that are nearer than this share of their coordinates are one point. */
#define SAME_POINT 1e-9

/* A squared term below this share of the other is taken for rounding. */
#define PARABOLA_SLACK 1e-12
#define FORM_PARABOLA 3

static CsxVec2
get_vec2 (const CsxIgesEntity *entity, gsize index)
{
  return csx_vec2 (csx_iges_real (entity, index), csx_iges_real (entity, index + 1));
}

static gboolean
is_same_point (CsxVec2 start, CsxVec2 end, double size)
{
  return csx_vec2_length (csx_vec2_sub (start, end)) <= SAME_POINT * size;
}

/* Anticlockwise from one direction to another, starting within the first turn. */
static CsxInterval
sweep (CsxVec2 start, CsxVec2 end, gboolean closed)
{
  double from = atan2 (start.y, start.x), to = atan2 (end.y, end.x);

  /* A start that rounding has put just below the x axis must not move the range by a turn. */
  if (from < -SAME_POINT)
    from += 2 * G_PI;
  while (to <= from)
    to += 2 * G_PI;
  return csx_interval (from, closed ? from + 2 * G_PI : to);
}

CSX_IGES_BUILDER (arc)
{
  const CsxVec2 centre = get_vec2 (entity, 2);
  const CsxVec2 start = csx_vec2_sub (get_vec2 (entity, 4), centre);
  const CsxVec2 end = csx_vec2_sub (get_vec2 (entity, 6), centre);
  const CsxVec3 origin = { centre.x, centre.y, csx_iges_real (entity, 1) };
  const double radius = csx_vec2_length (start);
  const CsxInterval angles = sweep (start, end, is_same_point (start, end, radius));
  CsxTransform frame;

  entity->n_own = 7;
  if (radius == 0 && csx_vec3_is_finite (origin))
    return csx_line_new (&origin, &origin);
  csx_transform_init_translation (&frame, &origin);
  return csx_circle_new (&frame, radius, &angles, error);
}

/* a x² + c y² + d x + e y + f = 0 in a frame, with the ends of the arc in that frame. */
typedef struct {
  double a, c, d, e, f;
  CsxTransform frame;
  CsxVec2 start, end;
} Conic;

/* Gives the frame new axes, which are at right angles and of unit length. */
static void
set_axes (Conic *conic, CsxVec2 x, CsxVec2 y)
{
  const CsxTransform old = conic->frame;
  const CsxVec2 linear = { conic->d, conic->e };

  conic->frame.x = csx_transform_vector (&old, csx_vec2_lift (x));
  conic->frame.y = csx_transform_vector (&old, csx_vec2_lift (y));
  conic->frame.z = csx_vec3_cross (conic->frame.x, conic->frame.y);
  conic->d = csx_vec2_dot (linear, x);
  conic->e = csx_vec2_dot (linear, y);
  conic->start = csx_vec2 (csx_vec2_dot (conic->start, x), csx_vec2_dot (conic->start, y));
  conic->end = csx_vec2 (csx_vec2_dot (conic->end, x), csx_vec2_dot (conic->end, y));
}

static void
swap_axes (Conic *conic)
{
  set_axes (conic, csx_vec2 (0, 1), csx_vec2 (1, 0));
  CSX_SWAP (conic->a, conic->c);
}

static void
move_origin (Conic *conic, CsxVec2 to)
{
  conic->f += (conic->a * to.x + conic->d) * to.x + (conic->c * to.y + conic->e) * to.y;
  conic->d += 2 * conic->a * to.x;
  conic->e += 2 * conic->c * to.y;
  conic->frame.origin = csx_transform_point (&conic->frame, csx_vec2_lift (to));
  conic->start = csx_vec2_sub (conic->start, to);
  conic->end = csx_vec2_sub (conic->end, to);
}

/* Turns the frame by the least angle that removes the term in xy. */
static Conic
read_conic (const CsxIgesEntity *entity)
{
  const double a = csx_iges_real (entity, 1), b = csx_iges_real (entity, 2),
               c = csx_iges_real (entity, 3);
  const double angle = b == 0 ? 0 : atan (b / (a - c)) / 2;
  const double cosine = cos (angle), sine = sin (angle);
  Conic conic = { .a = (a * cosine + b * sine) * cosine + c * sine * sine,
                  .c = (a * sine - b * cosine) * sine + c * cosine * cosine,
                  .d = csx_iges_real (entity, 4),
                  .e = csx_iges_real (entity, 5),
                  .f = csx_iges_real (entity, 6),
                  .start = get_vec2 (entity, 8),
                  .end = get_vec2 (entity, 10) };

  csx_transform_init_translation (&conic.frame, &(CsxVec3){ 0, 0, csx_iges_real (entity, 7) });
  set_axes (&conic, csx_vec2 (cosine, sine), csx_vec2 (-sine, cosine));
  return conic;
}

static CsxParamCurve *
make_parabola (Conic *conic, GError **error)
{
  if (fabs (conic->a) < fabs (conic->c))
    swap_axes (conic);
  conic->c = 0;
  move_origin (conic, csx_vec2 (-conic->d / (2 * conic->a), 0));
  move_origin (conic, csx_vec2 (0, -conic->f / conic->e));
  if (conic->start.x > conic->end.x)
    set_axes (conic, csx_vec2 (-1, 0), csx_vec2 (0, 1));
  return csx_parabola_new (&conic->frame, -conic->a / conic->e,
                           &(CsxInterval){ conic->start.x, conic->end.x }, error);
}

static CsxParamCurve *
make_hyperbola (Conic *conic, GError **error)
{
  if (conic->f * conic->a > 0)
    swap_axes (conic);
  set_axes (conic, csx_vec2 (conic->start.x < 0 ? -1 : 1, 0),
            csx_vec2 (0, conic->start.y > conic->end.y ? -1 : 1));

  const double a = sqrt (-conic->f / conic->a), b = sqrt (conic->f / conic->c);
  const CsxInterval range = { atan (conic->start.y / b), atan (conic->end.y / b) };
  return csx_hyperbola_new (&conic->frame, a, b, &range, error);
}

static CsxParamCurve *
make_ellipse (const Conic *conic, GError **error)
{
  const double a = sqrt (-conic->f / conic->a), b = sqrt (-conic->f / conic->c);
  const CsxInterval angles = sweep (csx_vec2 (conic->start.x / a, conic->start.y / b),
                                    csx_vec2 (conic->end.x / a, conic->end.y / b),
                                    is_same_point (conic->start, conic->end, MAX (a, b)));

  return csx_ellipse_new (&conic->frame, a, b, &angles, error);
}

/* The form is only a hint, and the conic need not be in the standard position. */
CSX_IGES_BUILDER (conic)
{
  Conic conic = read_conic (entity);
  const double ratio = MIN (fabs (conic.a), fabs (conic.c)) / MAX (fabs (conic.a), fabs (conic.c));

  entity->n_own = 11;
  if (isnan (ratio))
    return csx_iges_invalid (error, "its coefficients describe no conic");
  if (ratio <= (entity->form == FORM_PARABOLA ? sqrt (PARABOLA_SLACK) : PARABOLA_SLACK) &&
      (conic.d != 0 || conic.e != 0))
    return make_parabola (&conic, error);
  move_origin (&conic, csx_vec2 (-conic.d / (2 * conic.a), -conic.e / (2 * conic.c)));
  return (conic.a > 0) == (conic.c > 0) ? make_ellipse (&conic, error)
                                        : make_hyperbola (&conic, error);
}
