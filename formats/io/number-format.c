#include "io/number.h"
#include "io/powers.h"

#include <float.h>
#include <math.h>

#define MAX_LEADING_ZEROS 5 /* after the point; a smaller number gets an exponent */

/* The eight digits of a number below 10^8, a byte each, the first in the lowest byte. */
static inline guint64
spread_digits (guint32 value)
{
  guint64 word = value / 10000 | (guint64) (value % 10000) << 32;
  guint64 high = (word * 10486 >> 20) & 0x0000007f0000007f;

  word = high | (word - high * 100) << 16;
  high = (word * 103 >> 10) & 0x000f000f000f000f;
  return high | (word - high * 10) << 8;
}

/* Writes the last @count of those eight, and may touch eight bytes. */
static inline char *
put_digits (char *out, guint64 digits, guint count)
{
  const guint64 text = GUINT64_TO_LE ((digits | 0x3030303030303030) >> (64 - 8 * count));

  memcpy (out, &text, sizeof text);
  return out + count;
}

/* Writes exactly @count digits. */
static inline char *
put_padded (char *out, guint64 value, guint count)
{
  if (count > 16)
    out = put_digits (out, spread_digits ((guint32) (value / 10000000000000000)), count - 16);
  if (count > 8)
    out = put_digits (out, spread_digits (value / 100000000 % 100000000), MIN (count - 8, 8));
  return put_digits (out, spread_digits (value % 100000000), MIN (count, 8));
}

static inline guint64
power_of_ten (guint exponent)
{
  return csx_powers_of_five[exponent] << exponent;
}

static inline guint
count_digits (guint64 value)
{
  const guint guess = (guint) (64 - __builtin_clzll (value | 1)) * 1233 >> 12;
  return guess + ((value | 1) >= power_of_ten (guess));
}

char *
csx_format_integer (char *out, guint64 value)
{
  return put_padded (out, value, count_digits (value));
}

/* digits / 10^decimals, for at most 24 decimals. */
static inline char *
put_decimal (char *out, guint64 digits, guint decimals)
{
  const guint64 whole = decimals < count_digits (digits) ? digits / power_of_ten (decimals) : 0;
  const guint64 fraction = whole ? digits - whole * power_of_ten (decimals) : digits;

  out = csx_format_integer (out, whole);
  if (fraction == 0)
    return out;
  *out++ = '.';
  out = put_padded (out, fraction, decimals);
  while (out[-1] == '0')
    out--;
  return out;
}

/* Finds the fewest digits that lie nearer to @value than to its neighbours, as in Adams's "Ryū",
 * but only in the range where 128 bits hold the scaled bounds exactly. */
static gboolean
find_shortest (double value, guint64 *digits, guint *decimals)
{
#ifdef __SIZEOF_INT128__
  if (!(value >= 2e-10 && value < 1e14))
    return FALSE;

  guint64 bits;
  memcpy (&bits, &value, sizeof bits);
  const guint64 fraction = bits & (((guint64) 1 << 52) - 1);
  const guint64 quarters = (fraction | (guint64) 1 << 52) * 4;
  const int exponent = (int) (bits >> 52) - 1023;
  int places = 17 - (int) floor (exponent * (G_LN2 / G_LN10));
  const int shift = 54 - exponent - places;
  const CsxUint128 scale = csx_powers_of_five[places];

  guint64 low = (guint64) ((quarters - (fraction ? 2 : 1)) * scale >> shift);
  guint64 high = (guint64) (((quarters + 2) * scale - 1) >> shift);
  guint64 middle = (guint64) (quarters * scale >> shift);
  gboolean round_up = FALSE;
  for (; places > 4 && high / 10000 > low / 10000; places -= 4) {
    round_up = middle % 10000 >= 5000;
    low /= 10000, middle /= 10000, high /= 10000;
  }
  for (; places > 0 && high / 10 > low / 10; places--) {
    round_up = middle % 10 >= 5;
    low /= 10, middle /= 10, high /= 10;
  }
  *digits = middle + (middle == low || (round_up && middle < high));
  *decimals = (guint) places;
  return TRUE;
#else
  return FALSE;
#endif
}

static char *
format_by_trial (char *out, double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, formats[i], value), NULL) == value)
      break;
  return stpcpy (out, text);
}

char *
csx_format_shortest (char *out, double value)
{
  guint64 digits = 0;
  guint decimals = 0;

  if (signbit (value))
    *out++ = '-';
  if (value != 0 && !find_shortest (fabs (value), &digits, &decimals))
    return format_by_trial (out, fabs (value));

  const guint count = count_digits (digits);
  if (decimals <= count + MAX_LEADING_ZEROS)
    return put_decimal (out, digits, decimals);
  out = stpcpy (put_decimal (out, digits, count - 1), "e-");
  return put_padded (out, decimals - count + 1, 2);
}

char *
csx_format_fixed (char *out, double value, guint decimals)
{
  const double scaled =
      decimals <= CSX_MAX_EXACT_POWER_OF_TEN ? fabs (value) * csx_powers_of_ten[decimals] : NAN;

  if (!(scaled < 1e15))
    return csx_format_shortest (out, value);

  const guint64 digits = (guint64) llrint (scaled);
  *out = '-';
  return put_decimal (out + (value < 0 && digits > 0), digits, decimals);
}
