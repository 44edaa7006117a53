#pragma once

#include <glib.h>
#include <string.h>

/* What number-parse.c and number-format.c share. */

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 CsxUint128;
#endif

#define CSX_MAX_EXACT_POWER_OF_TEN 22
#define CSX_MAX_POWER_OF_FIVE 27

static const double csx_powers_of_ten[CSX_MAX_EXACT_POWER_OF_TEN + 1] = {
  1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

static const guint64 csx_powers_of_five[CSX_MAX_POWER_OF_FIVE + 1] = {
  1,
  5,
  25,
  125,
  625,
  3125,
  15625,
  78125,
  390625,
  1953125,
  9765625,
  48828125,
  244140625,
  1220703125,
  6103515625,
  30517578125,
  152587890625,
  762939453125,
  3814697265625,
  19073486328125,
  95367431640625,
  476837158203125,
  2384185791015625,
  11920928955078125,
  59604644775390625,
  298023223876953125,
  1490116119384765625,
  7450580596923828125,
};

/* For exponents of normal doubles. */
static inline double
csx_power_of_two (int exponent)
{
  const guint64 bits = (guint64) (exponent + 1023) << 52;
  double power;

  memcpy (&power, &bits, sizeof power);
  return power;
}
