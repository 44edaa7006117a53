/* Matches a blend's edges so that it does not twist, and derives its boundary conditions. */

#include "design/blend-rails.h"

#include "base/invalid.h"
#include "curves/joints.h"

#define N_SAMPLES 128

/* A cross derivative is as long as the chord, and longer by this much where the two stand at right
 * angles: about as an arc of a circle is. */
#define DETOUR 0.6

/* A sum or a difference of unit vectors that is shorter than this tells no direction. */
#define VAGUE 0.1

/* Edges touch if they come closer than this share of their size. */
#define TOUCHING 1e-6

typedef struct {
  CsxVec3 offsets[N_SAMPLES], lefts[N_SAMPLES];
  CsxVec3 centre, mean_left;
  double radius;
} Survey;

static void
survey_edge (const CsxBlendEdge *edge, Survey *survey, CsxBox *box)
{
  for (guint i = 0; i < N_SAMPLES; i++) {
    const CsxEdgePlace place =
        csx_blend_edge_at (edge, i / (N_SAMPLES - (edge->closed ? 0 : 1.0)), FALSE);
    survey->offsets[i] = place.local.point;
    survey->lefts[i] = place.left;
    survey->centre = csx_vec3_add_scaled (survey->centre, place.local.point, 1.0 / N_SAMPLES);
    survey->mean_left = csx_vec3_add_scaled (survey->mean_left, place.left, 1.0 / N_SAMPLES);
    csx_box_add (box, place.local.point);
  }
  for (guint i = 0; i < N_SAMPLES; i++) {
    survey->offsets[i] = csx_vec3_sub (survey->offsets[i], survey->centre);
    survey->radius += csx_vec3_length (survey->offsets[i]) / N_SAMPLES;
  }
}

/* The side on which the blend leaves an edge. Within a face, that which looks toward the other
 * edge, which is taken as a copy of this one in its place and size. */
static int
find_exit (const CsxBlendEdge *edge, const Survey *own, const Survey *other)
{
  if (edge->free_side)
    return edge->free_side;
  double toward = csx_vec3_dot (own->mean_left, csx_vec3_sub (other->centre, own->centre));
  for (guint i = 0; i < N_SAMPLES; i++)
    toward += (other->radius / own->radius - 1) * csx_vec3_dot (own->lefts[i], own->offsets[i]) /
              N_SAMPLES;
  return toward >= 0 ? 1 : -1;
}

static CsxVec3
reflect (CsxVec3 vector, CsxVec3 normal)
{
  return csx_vec3_add_scaled (vector, normal,
                              -2 * csx_vec3_dot (vector, normal) / csx_vec3_dot (normal, normal));
}

/* Turns the start as the blend would if it carried it to the end without twist. Two reflections
 * do that: one swaps the centres, and one aligns the headings. Nested edges need no turn. */
static void
carry_over (const CsxRails *self, Survey surveys[2])
{
  const CsxVec3 chord = csx_vec3_sub (surveys[1].centre, surveys[0].centre);
  CsxVec3 headings[2];
  if (csx_vec3_length (chord) < MAX (surveys[0].radius, surveys[1].radius))
    return;
  for (guint k = 0; k < 2; k++)
    headings[k] = csx_vec3_normalize (
        csx_vec3_add_scaled (csx_vec3_scale (surveys[k].mean_left, self->rails[k].side),
                             csx_vec3_normalize (chord), VAGUE));

  const CsxVec3 mirror = csx_vec3_sub (headings[1], reflect (headings[0], chord));
  for (guint i = 0; i < N_SAMPLES && csx_vec3_length (mirror) > VAGUE; i++)
    surveys[0].offsets[i] = reflect (reflect (surveys[0].offsets[i], chord), mirror);
}

static double
correlate (const Survey surveys[2], int shift, int sense)
{
  double sum = 0;
  for (int i = 0; i < N_SAMPLES; i++)
    sum += csx_vec3_dot (surveys[0].offsets[i],
                         surveys[1].offsets[(2 * N_SAMPLES + shift + sense * i) % N_SAMPLES]);
  return sum;
}

static void
match_open (struct CsxRail *end, const Survey surveys[2])
{
  end->sense = correlate (surveys, 0, 1) >= correlate (surveys, -1, -1) ? 1 : -1;
  end->shift = end->sense < 0;
}

static void
match_closed (struct CsxRail *end, const Survey surveys[2])
{
  double best = -INFINITY;
  for (int sense = 1; sense >= -1; sense -= 2)
    for (int shift = 0; shift < N_SAMPLES; shift++) {
      const double score = correlate (surveys, shift, sense);
      if (score <= best)
        continue;

      /* The top of the parabola through its neighbours. */
      const double before = correlate (surveys, shift - 1, sense),
                   after = correlate (surveys, shift + 1, sense);
      const double bend = 2 * score - before - after;
      best = score;
      end->sense = sense;
      end->shift = (shift + (bend > 0 ? (after - before) / (2 * bend) : 0)) / N_SAMPLES;
    }
}

static gboolean
check_apart (const CsxRails *self, GError **error)
{
  for (guint i = 0; i <= N_SAMPLES; i++) {
    CsxRailPoint ends[2];
    csx_rails_evaluate (self, (double) i / N_SAMPLES, ends);
    const CsxVec3 p = ends[0].jet[0];
    if (!(csx_vec3_distance (p, ends[1].jet[0]) > TOUCHING * csx_box_diagonal (&self->box)))
      return csx_invalid (error, "the edges touch at (%g, %g, %g), which leaves no room to blend",
                          p.x, p.y, p.z);
  }
  return TRUE;
}

gboolean
csx_rails_init (CsxRails *self, const CsxBlendEdge *start, const CsxBlendEdge *end, double fullness,
                GError **error)
{
  if (start->closed != end->closed)
    return csx_invalid (error, "the %s is closed and the %s is open; both must be alike",
                        start->closed ? "start" : "end", start->closed ? "end" : "start");

  g_autofree Survey *surveys = g_new0 (Survey, 2);
  *self = (CsxRails){ .closed = start->closed, .fullness = fullness, .box = csx_box_empty () };
  survey_edge (start, &surveys[0], &self->box);
  survey_edge (end, &surveys[1], &self->box);
  self->rails[0] = (struct CsxRail){ start, 0, 1, find_exit (start, &surveys[0], &surveys[1]) };
  self->rails[1] = (struct CsxRail){ end, 0, 1, -find_exit (end, &surveys[1], &surveys[0]) };
  carry_over (self, surveys);
  (self->closed ? match_closed : match_open) (&self->rails[1], surveys);
  return check_apart (self, error);
}

/* Where the normals agree all along a curve, so do all curvatures if one across it does. So the
 * blend may leave each face as a geodesic would. */
void
csx_rails_evaluate (const CsxRails *self, double u, CsxRailPoint ends[2])
{
  CsxEdgePlace places[2];
  for (guint k = 0; k < 2; k++)
    places[k] = csx_blend_edge_at (self->rails[k].edge,
                                   self->rails[k].shift + self->rails[k].sense * u, self->spread);

  const CsxVec3 chord = csx_vec3_sub (places[1].local.point, places[0].local.point);
  for (guint k = 0; k < 2; k++) {
    const CsxSurfaceLocal *local = &places[k].local;
    const CsxVec3 across = csx_vec3_scale (places[k].left, self->rails[k].side);
    const double speed = self->fullness * ((1 + DETOUR) * csx_vec3_length (chord) -
                                           DETOUR * csx_vec3_dot (chord, across));
    const double curvature =
        local->has_curvature ? csx_surface_local_get_normal_curvature (local, &across) : 0;
    ends[k] = (CsxRailPoint){ { local->point, csx_vec3_scale (across, speed),
                                csx_vec3_scale (local->normal, curvature * speed * speed) },
                              local->normal };
  }
}

gboolean
csx_rails_bend_tightly (const CsxRails *self)
{
  for (const struct CsxRail *rail = self->rails; rail < self->rails + 2; rail++)
    for (guint i = 0; i < N_SAMPLES; i++) {
      const double share = (i + 0.5) / N_SAMPLES;
      if (csx_vec3_distance (csx_blend_edge_at (rail->edge, share, FALSE).left,
                             csx_blend_edge_at (rail->edge, share, TRUE).left) > VAGUE)
        return TRUE;
    }
  return FALSE;
}

GArray *
csx_rails_get_joints (const CsxRails *self)
{
  GArray *joints = csx_joints_new ();
  for (const struct CsxRail *rail = self->rails; rail < self->rails + 2; rail++)
    for (guint i = 0; i < rail->edge->joints->len; i++) {
      CsxJoint joint = g_array_index (rail->edge->joints, CsxJoint, i);
      joint.t = (joint.t - rail->shift) * rail->sense;
      joint.t -= floor (joint.t);
      g_array_append_val (joints, joint);
    }
  return joints;
}
