#include "cli.h"

#define NO_LIMIT G_MAXDOUBLE

/* Of the greatest distance: how sure it is, and the sampled means. */
#define DISTANCE_ERROR 1e-5
#define MEAN_ERROR 1e-3

static void
print_json (const CsxComparison *found, CsxUnit unit)
{
  fputs ("{\n  \"unit\": ", stdout);
  cli_json_string (unit ? csx_unit_get_symbol (unit) : NULL);
  cli_json_key ("a_to_b");
  cli_json_number (found->a_to_b.length);
  cli_json_key ("b_to_a");
  cli_json_number (found->b_to_a.length);
  cli_json_key ("mean");
  cli_json_number (found->mean);
  cli_json_key ("mean_a_to_b");
  cli_json_number (found->mean_a_to_b);
  cli_json_key ("mean_b_to_a");
  cli_json_number (found->mean_b_to_a);
  cli_json_key ("at");
  cli_json_point (found->a_to_b.length >= found->b_to_a.length ? &found->a_to_b.from
                                                               : &found->b_to_a.from);
  puts ("\n}");
}

static void
print_way (const char *from, const char *to, const CsxSpan *worst, double mean, CsxUnit unit)
{
  const double size = csx_vec3_length (worst->from), rounding = 1e-12 * size;

  cli_print (stdout, "From %s to %s", from, to);
  if (worst->length <= rounding) {
    cli_print (stdout, "  greatest  0");
    return;
  }
  cli_print (stdout, "  greatest  %s%s, at (%s)",
             cli_round (worst->length, fmax (DISTANCE_ERROR * worst->length, rounding)).text,
             cli_name_unit (unit, 1).text,
             cli_round_three (worst->from, DISTANCE_ERROR * size, ", ").text);
  cli_print (stdout, "  mean      %s%s", cli_round (mean, MEAN_ERROR * worst->length).text,
             cli_name_unit (unit, 1).text);
}

static CliStatus
compare (const CliSettings *settings, double limit)
{
  char *const *paths = settings->operands;
  g_autoptr (CsxReport) report_a = csx_report_new (), report_b = csx_report_new ();
  CsxUnit unit = CSX_UNIT_NONE;
  g_autoptr (CsxLocator) a = cli_load_locator (settings, paths[0], &unit, report_a);
  g_autoptr (CsxLocator) b = a ? cli_load_locator (settings, paths[1], &unit, report_b) : NULL;
  g_autoptr (GError) error = NULL;
  CsxComparison found;
  if (!b)
    return CLI_FAILED;
  if (!csx_locator_compare (a, b, settings->options, &found, NULL, &error))
    return cli_fail (error);

  const gboolean is_beyond = MAX (found.a_to_b.length, found.b_to_a.length) > limit;
  cli_erase_progress ();
  if (settings->json) {
    print_json (&found, unit);
  } else if (!settings->quiet) {
    print_way (paths[0], paths[1], &found.a_to_b, found.mean_a_to_b, unit);
    print_way (paths[1], paths[0], &found.b_to_a, found.mean_b_to_a, unit);
    if (limit != NO_LIMIT)
      cli_print (stdout, "%s %g%s", is_beyond ? "Not within" : "Within", limit,
                 cli_name_unit (unit, 1).text);
  }

  const CliStatus status_a = cli_conclude (settings, paths[0], report_a),
                  status_b = cli_conclude (settings, paths[1], report_b);
  return is_beyond ? CLI_INCOMPLETE : MAX (status_a, status_b);
}

CliStatus
cli_compare (int argc, char **argv)
{
  double limit = NO_LIMIT;
  const GOptionEntry entries[] = {
    { "within", 0, 0, G_OPTION_ARG_DOUBLE, &limit,
      "Exit with 3 if they differ by more, in A's unit", "D" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "A B",
    .n_operands = 2,
    .summary = "Finds the greatest and the mean distance from each of two models to the other.",
    .examples = "Examples:\n"
                "  csx compare old.step new.step\n"
                "  csx compare part.step part.stl --within 0.05\n\n"
                "A file that states no unit is taken to be in the other's, or in --input-unit.\n",
    .traits = CLI_READS | CLI_TESSELLATES | CLI_PRINTS_JSON,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };

  if (!cli_parse (&settings, &syntax, argc, argv))
    return CLI_USAGE;
  return limit >= 0 ? compare (&settings, limit) : cli_usage ("--within must not be negative");
}
