/* The entries for libFuzzer. The variable CSX_FUZZ_TARGET names the reader. */

#include "step-mutator.h"
#include "structure.h"
#include "targets.h"

#include <math.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);
size_t LLVMFuzzerCustomMutator (guint8 *data, size_t size, size_t max_size, unsigned seed);
size_t LLVMFuzzerMutate (guint8 *data, size_t size, size_t max_size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_one (g_getenv ("CSX_FUZZ_TARGET"), data, size);
  return 0;
}

typedef struct {
  gsize start, length;
  double value;
} Number;

/* The length is 0 if there is no number after the place that was drawn. */
static Number
pick_number (const GString *text, GRand *random)
{
  gsize start = (gsize) g_rand_int_range (random, 0, (gint32) text->len + 1);
  char *end;

  start += strcspn (text->str + start, "0123456789");
  /* In STEP, most digits are those of references. */
  for (gsize first = start; text->str[start]; first = start) {
    while (first > 0 && g_ascii_isdigit (text->str[first - 1]))
      first--;
    if (first == 0 || text->str[first - 1] != '#')
      break;
    start += strspn (text->str + start, "0123456789");
    start += strcspn (text->str + start, "0123456789");
  }
  while (start > 0 && text->str[start - 1] && strchr ("0123456789.-", text->str[start - 1]))
    start--;

  const double value = g_ascii_strtod (text->str + start, &end);
  return (Number){ start, (gsize) (end - text->str) - start, value };
}

static double
disturb (double value, double other, GRand *random)
{
  const double choices[] = {
    0,
    -value,
    other,
    value + g_rand_int_range (random, -4, 5),
    value + g_rand_double_range (random, -1, 1),
    value + pow (10, g_rand_int_range (random, -15, 0)),
    value * pow (10, g_rand_int_range (random, -12, 13)),
    pow (10, g_rand_int_range (random, -320, 309)),
  };

  return choices[g_rand_int_range (random, 0, G_N_ELEMENTS (choices))];
}

/* Keeps the columns of the line where it has blanks to spare, for the sake of IGES. */
static void
replace_number (GString *text, Number old, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *padded = g_strdup_printf (
      "%*s", (int) old.length, g_ascii_formatd (digits, sizeof digits, "%.15g", value));
  g_autofree char *excess = g_strnfill (strlen (padded) - old.length + 1, ' ');

  g_string_erase (text, (gssize) old.start, (gssize) old.length);
  g_string_insert (text, (gssize) old.start, padded);

  const char *rest = text->str + old.start + strlen (padded);
  const char *blanks = g_strstr_len (rest, (gssize) strcspn (rest, "\n"), excess);
  if (blanks)
    g_string_erase (text, blanks - text->str, (gssize) strlen (excess) - 1);
}

static gboolean
mutate_structure (GString *text, GRand *random)
{
  return text->str[0] == '<' ? mutate_xml_structure (text, random)
                             : mutate_iges_structure (text, random);
}

/* Changed bytes mostly end in the parser. Changed numbers reach the geometry. */
size_t
LLVMFuzzerCustomMutator (guint8 *data, size_t size, size_t max_size, unsigned seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) text = g_string_new_len ((const char *) data, (gssize) size);
  const Number number = pick_number (text, random), other = pick_number (text, random);

  const gboolean is_step = g_str_has_prefix (text->str, "ISO-10303-21");

  if (number.length == 0 || g_rand_int_range (random, 0, is_step ? 10 : 5) == 0)
    return LLVMFuzzerMutate (data, size, max_size);
  if (is_step && g_rand_boolean (random))
    mutate_step (text, random);
  else if (is_step || g_rand_boolean (random) || !mutate_structure (text, random))
    replace_number (text, number, disturb (number.value, other.value, random));
  g_string_truncate (text, max_size);
  memcpy (data, text->str, text->len);
  return text->len;
}
