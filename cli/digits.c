#include "cli.h"

/* Of the value: what the library's measures are sure to where the file has no gaps. */
#define PRECISION 1e-7

#define LEAST_DIGITS 2
#define MOST_DIGITS 15

/* Rounds to a multiple of the power of ten that is just above @error. */
static void
append_rounded (CliDigits *self, double value, double error)
{
  const gsize used = strlen (self->text);
  const double step = error > 0 ? pow (10, ceil (log10 (error))) : 0;
  const double rounded =
      step > 0 && isfinite (value / step) ? round (value / step) * step + 0.0 : value;
  const double digits =
      step > 0 && rounded != 0 ? floor (log10 (fabs (rounded) / step)) + 1 : MOST_DIGITS;

  /* Small numbers are spelt out, with zeros for the digits that are not sure. */
  g_snprintf (self->text + used, sizeof self->text - used, "%.*g",
              fabs (rounded) < 1e12 ? 12 : (int) fmin (digits, MOST_DIGITS), rounded);
}

CliDigits
cli_round (double value, double error)
{
  CliDigits self = { "" };

  append_rounded (&self, value,
                  CLAMP (error, PRECISION * fabs (value), pow (10, -LEAST_DIGITS) * fabs (value)));
  return self;
}

CliDigits
cli_round_three (CsxVec3 values, double error, const char *separator)
{
  const double all[] = { values.x, values.y, values.z };
  CliDigits self = { "" };

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++) {
    g_strlcat (self.text, i ? separator : "", sizeof self.text);
    append_rounded (&self, all[i], error);
  }
  return self;
}

double
cli_length_error (const CsxFigures *figures)
{
  const double share = figures->area > 0 ? figures->area_error / figures->area : 0;

  return csx_box_diagonal (&figures->bounds) * CLAMP (share / 4, PRECISION / 2, 1e-4);
}

CliDigits
cli_name_unit (CsxUnit unit, guint power)
{
  static const char *const powers[] = { "", "", "²", "³" };
  CliDigits self = { "" };

  if (unit)
    g_snprintf (self.text, sizeof self.text, " %s%s", csx_unit_get_symbol (unit), powers[power]);
  return self;
}
