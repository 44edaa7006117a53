#include "io/number.h"
#include "io/powers.h"

#include <math.h>
#include <string.h>

#define MAX_MANTISSA_DIGITS 19
#define MAX_EXPONENT 100000

static inline gboolean
is_digit (char c)
{
  return (guchar) (c - '0') < 10;
}

/* Appends a run of digits to @mantissa, which wraps round if there are too many. */
static inline const char *
read_digits (const char *p, const char *end, guint64 *mantissa)
{
  guint64 sum = *mantissa;

  /* Eight at a time, by Lemire's "Number parsing at a gigabyte per second". */
  for (guint64 word; end - p >= 8; p += 8) {
    memcpy (&word, p, sizeof word);
    word = GUINT64_FROM_LE (word) - 0x3030303030303030;
    if ((word | (word + 0x7676767676767676)) & 0x8080808080808080)
      break;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    sum = sum * 100000000 + (guint32) (word * 10000 + (word >> 32));
  }
  for (; p < end && is_digit (*p); p++)
    sum = sum * 10 + (guint64) (*p - '0');
  *mantissa = sum;
  return p;
}

static inline const char *
read_exponent (const char *p, const char *end, gint64 *exponent)
{
  if (p == end || ((*p | 0x20) != 'e' && (*p | 0x20) != 'd'))
    return p;

  const char *digit = p + 1;
  const gboolean negative = digit < end && *digit == '-';
  digit += digit < end && (*digit == '-' || *digit == '+');
  if (digit == end || !is_digit (*digit))
    return p;

  gint64 size = 0;
  for (; digit < end && is_digit (*digit); digit++)
    size = MIN (size * 10 + (*digit - '0'), MAX_EXPONENT);
  *exponent += negative ? -size : size;
  return digit;
}

/* mantissa × 10^exponent, if that can be had with a single rounding. */
static inline gboolean
scale_exactly (guint64 mantissa, gint64 exponent, double *value)
{
  if (mantissa <= (guint64) 1 << 53 && ABS (exponent) <= CSX_MAX_EXACT_POWER_OF_TEN) {
    const double power = csx_powers_of_ten[ABS (exponent)];
    *value = exponent < 0 ? (double) mantissa / power : (double) mantissa * power;
    return TRUE;
  }
#ifdef __SIZEOF_INT128__
  if (mantissa && exponent <= 0 && -exponent <= CSX_MAX_POWER_OF_FIVE) {
    /* A quotient of 62 or 63 bits, whose last tells of any remainder, rounds as the true one. */
    const guint64 divisor = csx_powers_of_five[-exponent];
    const int shift = 62 + __builtin_clzll (mantissa) - __builtin_clzll (divisor);
    const CsxUint128 dividend = (CsxUint128) mantissa << MAX (shift, 0);
    const guint64 quotient = (guint64) (dividend / divisor);
    const guint64 inexact = (CsxUint128) quotient * divisor != dividend;
    *value = (double) (quotient | inexact) * csx_power_of_two ((int) exponent - MAX (shift, 0));
    return TRUE;
  }
#endif
  return FALSE;
}

static double
parse_slowly (const char *text, const char *end)
{
  g_autofree char *copy = g_strndup (text, (gsize) (end - text));
  return g_ascii_strtod (g_strdelimit (copy, "dD", 'e'), NULL);
}

const char *
csx_parse_number (const char *text, const char *end, double *value)
{
  const gboolean negative = text < end && *text == '-';
  const char *start = text + (text < end && (*text == '-' || *text == '+')), *p = start;
  guint64 mantissa = 0;
  gint64 exponent = 0;

  while (p < end && *p == '0')
    p++;
  const char *first = p;
  for (; p < end && is_digit (*p); p++)
    mantissa = mantissa * 10 + (guint64) (*p - '0');
  gint64 significant = p - first;
  gboolean has_digits = p > start;

  if (p < end && *p == '.') {
    const char *fraction = ++p;
    while (significant == 0 && p < end && *p == '0')
      p++;
    first = p;
    p = read_digits (p, end, &mantissa);
    significant += p - first;
    exponent = fraction - p;
    has_digits |= p > fraction;
  }
  if (!has_digits)
    return NULL;

  p = read_exponent (p, end, &exponent);
  if (significant > MAX_MANTISSA_DIGITS || !scale_exactly (mantissa, exponent, value))
    *value = parse_slowly (start, p);
  if (negative)
    *value = -*value;
  return p;
}
