#include "picture/scale.h"

#define SHARE_KEPT 0.93
#define ALARM_SHARE_KEPT 0.7 /* there, the small values need the room */
#define ROUNDING 1e-5        /* a float that is this close to a round number is that number */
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

/* Values below the field's least do not count, or a few fillets among planes would all be outliers.
 * Nor do walls and radii that are as good as endless. */
ViewSpread
view_spread_find (const ViewField *field, GArray *samples, double size)
{
  const gboolean is_alarm = field->ramp == VIEW_RAMP_ALARM;
  const CsxInterval counted = { field->least * pow (size, field->length_power),
                                is_alarm ? size : INFINITY };
  const ViewSample *at = (ViewSample *) samples->data;
  ViewSpread spread = { is_alarm ? size : counted.min, 0 };
  double total = 0, sum = 0;

  g_array_sort (samples, compare_samples);
  for (guint i = 0; i < samples->len; i++) {
    total += at[i].magnitude > counted.min && at[i].magnitude < counted.max ? at[i].weight : 0;
    spread.greatest = at[i].magnitude;
  }
  for (guint i = 0; i < samples->len; i++) {
    sum += at[i].magnitude > counted.min && at[i].magnitude < counted.max ? at[i].weight : 0;
    if (sum > (is_alarm ? ALARM_SHARE_KEPT : SHARE_KEPT) * total) {
      spread.usual = at[i].magnitude;
      break;
    }
  }
  return spread;
}

ViewScale
view_scale_new (const ViewField *field, double limit, ViewSpread spread, const ViewUnits *units)
{
  const double factor = view_units_get_factor (units, field->length_power);

  if (limit <= 0)
    limit = field->usual_limit > 0 ? field->usual_limit : round_up (factor * spread.usual) / factor;
  return (ViewScale){ field, limit, spread.greatest > VISIBLE_EXCESS * limit };
}

double
view_scale_get_start (const ViewScale *self)
{
  return self->field->ramp == VIEW_RAMP_SIGNED ? -self->limit : 0;
}

/* Each also reads by lightness alone, on either side of zero. */
CsxVec3
view_ramp_get_colour (ViewRamp ramp, double share)
{
  static const ViewColour stops[VIEW_N_RAMPS][RAMP_STOPS] = {
    [VIEW_RAMP_RISING] = { 0xfcf5b8ff, 0xcde8a4ff, 0x8dd0acff, 0x4db3c0ff, 0x2c8cc0ff, 0x2c5fabff,
                           0x35358cff },
    [VIEW_RAMP_SIGNED] = { 0x1f57a8ff, 0x4a90c8ff, 0xa2cae4ff, 0xf2f2f0ff, 0xf6b898ff, 0xdb6850ff,
                           0xb0182cff },
    [VIEW_RAMP_ALARM] = { 0x8f0f26ff, 0xd0352bff, 0xf0743aff, 0xfcae4eff, 0xfbdc85ff, 0xe3efc0ff,
                          0xcfe6eeff },
  };
  const double place = CLAMP (share, 0, 1) * (RAMP_STOPS - 1);
  const int step = MIN ((int) place, RAMP_STOPS - 2);
  return csx_vec3_lerp (view_colour_to_vector (stops[ramp][step]),
                        view_colour_to_vector (stops[ramp][step + 1]), place - step);
}
