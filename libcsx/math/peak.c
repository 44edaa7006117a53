#include "math/peak.h"

#include "base/array.h"

#define MAX_STEPS 16

/* Shares of the range. If the first parabola has its top this near beyond an end, the true top may
 * lie within, and a spot just inside that end decides. */
#define NEAR_BEYOND 0.25
#define JUST_INSIDE 0.01

static void
sort_highest_first (CsxSpot spots[3])
{
  for (guint i = 1; i < 3; i++)
    for (guint k = i; k > 0 && spots[k].height > spots[k - 1].height; k--)
      CSX_SWAP (spots[k], spots[k - 1]);
}

/* The top of the parabola through three spots; it has no place if that opens upward. */
static CsxSpot
foresee_top (const CsxSpot spots[3])
{
  const double first = (spots[1].height - spots[0].height) / (spots[1].t - spots[0].t),
               second = (spots[2].height - spots[0].height) / (spots[2].t - spots[0].t);
  const double bend = (second - first) / (spots[2].t - spots[1].t);
  const double slope = first - bend * (spots[1].t - spots[0].t);

  return bend < 0 ? (CsxSpot){ spots[0].t - slope / (2 * bend),
                               spots[0].height - slope * slope / (4 * bend) }
                  : (CsxSpot){ NAN, NAN };
}

CsxSpot
csx_find_peak (CsxHeightFunc func, gconstpointer data, CsxSpot start, CsxSpot end, double precision)
{
  const double length = end.t - start.t, middle = start.t + length / 2;
  CsxSpot spots[3] = { start, end, { middle, func (middle, data) } };

  sort_highest_first (spots);
  for (guint step = 0; step < MAX_STEPS; step++) {
    const CsxSpot top = foresee_top (spots);
    const double share = (top.t - start.t) / length, beyond = step == 0 ? NEAR_BEYOND : 0;
    const gboolean is_level = spots[0].height - spots[2].height <= precision;

    if (is_level || !(share > -beyond && share < 1 + beyond) ||
        (step > 1 && top.height - spots[0].height <= precision))
      break;

    /* A new spot too near the best would show only rounding. */
    double t = step == 0 ? start.t + length * CLAMP (share, JUST_INSIDE, 1 - JUST_INSIDE) : top.t;
    if (step < 2 && fabs (t - spots[0].t) < JUST_INSIDE * JUST_INSIDE * length)
      t += copysign (JUST_INSIDE * JUST_INSIDE * length, spots[1].t - t);
    spots[2] = (CsxSpot){ t, func (t, data) };
    sort_highest_first (spots);
  }
  return spots[0];
}
