#include "io/number.h"

#include <math.h>
#include <string.h>

#define ROUNDS 200000

static double
random_double (GRand *random)
{
  const int spread = g_rand_boolean (random) ? 40 : 1000;
  return ldexp (g_rand_double_range (random, -1, 1), g_rand_int_range (random, -spread, spread));
}

static void
assert_parses_like_glib (const char *text)
{
  double value;

  g_assert_true (csx_parse_number (text, text + strlen (text), &value) == text + strlen (text));
  g_assert_cmpfloat (value, ==, g_ascii_strtod (text, NULL));
}

static void
test_parse (void)
{
  static const char *const hard[] = { "9007199254740993",
                                      "9007199254740992.5",
                                      "1.00000000000000011102230246251565404236316680908203125",
                                      "4.9e-324",
                                      "1e400",
                                      "-.5",
                                      "+1.",
                                      "0e999999999999",
                                      "000000000000000000000012" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  char text[64], format[16];

  for (gsize i = 0; i < G_N_ELEMENTS (hard); i++)
    assert_parses_like_glib (hard[i]);
  for (int i = 0; i < ROUNDS; i++) {
    g_snprintf (format, sizeof format, "%%.%d%c", g_rand_int_range (random, 1, 21),
                i % 2 ? 'g' : 'e');
    assert_parses_like_glib (g_ascii_formatd (text, sizeof text, format, random_double (random)));
  }
}

static void
test_syntax (void)
{
  const char *text = "2.5D-1,1E,.";
  double value;

  g_assert_true (csx_parse_number (text, text + 11, &value) == text + 6);
  g_assert_cmpfloat (value, ==, 0.25);
  g_assert_true (csx_parse_number (text + 7, text + 11, &value) == text + 8);
  g_assert_null (csx_parse_number (text + 10, text + 11, &value));
}

static gsize
count_significant (const char *text)
{
  gsize count = 0, zeros = 0;

  for (const char *p = text + strspn (text, "-0."); *p && *p != 'e'; p++) {
    count += *p != '.';
    zeros = *p == '0' ? zeros + 1 : *p == '.' ? zeros : 0;
  }
  return count - zeros;
}

static void
test_shortest (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  char text[CSX_NUMBER_SIZE + 1], fewer[64], format[16];

  for (int i = 0; i < ROUNDS; i++) {
    const double value =
        i % 3 ? random_double (random) : g_rand_int_range (random, 1, 1000000) / 1000.0;
    *csx_format_shortest (text, value) = '\0';
    g_assert_cmpfloat (g_ascii_strtod (text, NULL), ==, value);
    if (count_significant (text) > 1) {
      g_snprintf (format, sizeof format, "%%.%zug", count_significant (text) - 1);
      g_assert_cmpfloat (
          g_ascii_strtod (g_ascii_formatd (fewer, sizeof fewer, format, value), NULL), !=, value);
    }
  }
}

static void
test_fixed (void)
{
  static const struct {
    double value;
    guint decimals;
    const char *text;
  } cases[] = { { 0, 3, "0" },
                { -0.0004, 3, "0" },
                { -1.2996, 3, "-1.3" },
                { 100, 0, "100" },
                { 0.05, 20, "0.05" },
                { 1e-20, 22, "0.00000000000000000001" },
                { 123456789.125, 5, "123456789.125" },
                { 1e30, 2, "1e+30" } };
  char text[CSX_NUMBER_SIZE + 1];

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    *csx_format_fixed (text, cases[i].value, cases[i].decimals) = '\0';
    g_assert_cmpstr (text, ==, cases[i].text);
  }
  *csx_format_integer (text, G_MAXUINT64) = '\0';
  g_assert_cmpstr (text, ==, "18446744073709551615");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/numbers/parse", test_parse);
  g_test_add_func ("/numbers/syntax", test_syntax);
  g_test_add_func ("/numbers/shortest", test_shortest);
  g_test_add_func ("/numbers/fixed", test_fixed);
  return g_test_run ();
}
