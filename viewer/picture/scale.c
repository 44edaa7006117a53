#include "picture/scale.h"

#define SHARE_KEPT 0.93
#define ROUNDING 1e-5 /* a float that is this close to a round number is that number */
#define VISIBLE_EXCESS 1.001
#define RAMP_STOPS 7

static int
compare_samples (gconstpointer first, gconstpointer second)
{
  const ViewSample *a = first, *b = second;
  return (a->magnitude > b->magnitude) - (a->magnitude < b->magnitude);
}

static double
round_up (double value)
{
  static const double steps[] = { 1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10 };
  const double decade = pow (10, floor (log10 (value)));
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (steps) && steps[i] * decade < value * (1 - ROUNDING))
    i++;
  return steps[i] * decade;
}

/* Values below @least do not count, or a few fillets among planes would all be outliers. */
static double
find_usual_limit (GArray *samples, double least)
{
  const ViewSample *at = (ViewSample *) samples->data;
  double total = 0, sum = 0;

  g_array_sort (samples, compare_samples);
  for (guint i = 0; i < samples->len; i++)
    total += at[i].magnitude > least ? at[i].weight : 0;
  for (guint i = 0; i < samples->len; i++) {
    sum += at[i].magnitude > least ? at[i].weight : 0;
    if (sum > SHARE_KEPT * total)
      return at[i].magnitude;
  }
  return least;
}

ViewScale
view_scale_fit (const ViewField *field, double limit, GArray *samples, double size)
{
  ViewScale scale = { field, limit, FALSE };

  if (field && limit <= 0)
    scale.limit =
        round_up (find_usual_limit (samples, field->least * pow (size, field->length_power)));
  for (guint i = 0; i < samples->len; i++)
    scale.exceeded |=
        g_array_index (samples, ViewSample, i).magnitude > VISIBLE_EXCESS * scale.limit;
  return scale;
}

/* Blue to red through a light grey, and yellow to dark blue through green: both also read by
 * lightness alone. */
CsxVec3
view_scale_get_colour (gboolean is_signed, double share)
{
  static const ViewColour ramps[2][RAMP_STOPS] = {
    { 0xfcf5b8ff, 0xcde8a4ff, 0x8dd0acff, 0x4db3c0ff, 0x2c8cc0ff, 0x2c5fabff, 0x35358cff },
    { 0x1f57a8ff, 0x4a90c8ff, 0xa2cae4ff, 0xf2f2f0ff, 0xf6b898ff, 0xdb6850ff, 0xb0182cff },
  };
  const ViewColour *ramp = ramps[is_signed != FALSE];
  const double place = CLAMP (share, 0, 1) * (RAMP_STOPS - 1);
  const int step = MIN ((int) place, RAMP_STOPS - 2);
  return csx_vec3_lerp (view_colour_to_vector (ramp[step]), view_colour_to_vector (ramp[step + 1]),
                        place - step);
}
