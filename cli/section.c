#include "cli.h"

typedef struct {
  CsxVec3 point, normal;
} Plane;

/* Reads @count numbers with commas between them. Returns where they end, or NULL. */
static const char *
parse_numbers (const char *text, double *numbers, guint count)
{
  for (guint i = 0; i < count; i++) {
    char *end;

    if (i > 0 && *text++ != ',')
      return NULL;
    numbers[i] = g_ascii_strtod (text, &end);
    if (end == text || !isfinite (numbers[i]))
      return NULL;
    text = end;
  }
  return text;
}

/* A plane across y is seen from the front, so that x runs to the right. */
static gboolean
parse_plane (const char *text, Plane *plane)
{
  const char axis = g_ascii_tolower (text[0]);
  double at[6] = { 0 };
  const char *end;

  if (axis >= 'x' && axis <= 'z' && text[1] == '=') {
    end = parse_numbers (text + 2, &at[axis - 'x'], 1);
    at[3 + axis - 'x'] = axis == 'y' ? -1 : 1;
  } else {
    end = parse_numbers (text, at, 3);
    end = end && *end == ':' ? parse_numbers (end + 1, at + 3, 3) : NULL;
  }
  *plane = (Plane){ { at[0], at[1], at[2] }, csx_vec3_normalize (csx_vec3 (at[3], at[4], at[5])) };
  return end && !*end && csx_vec3_length (plane->normal) > 0;
}

typedef GBytes *(*DrawFunc) (CsxSection *section);

/* NULL for a format of models. */
static DrawFunc
choose_drawing (const char *path, const char *format)
{
  const char *dot = strrchr (path, '.'), *name = format ? format : dot ? dot + 1 : "";

  if (g_ascii_strcasecmp (name, "svg") == 0)
    return csx_section_to_svg;
  return g_ascii_strcasecmp (name, "dxf") == 0 ? csx_section_to_dxf : NULL;
}

static CliStatus
save (const CliSettings *settings, CsxSection *section, DrawFunc draw, CsxReport *report)
{
  g_autoptr (CsxModel) model = draw ? NULL : csx_section_to_model (section);
  g_autoptr (GBytes) bytes = draw ? draw (section) : NULL;
  g_autoptr (GError) error = NULL;

  if (model)
    return cli_save (settings, model, settings->operands[0], settings->operands[1], report);
  return csx_save_bytes (bytes, settings->operands[1], &error)
             ? cli_conclude (settings, settings->operands[0], report)
             : cli_fail (error);
}

static void
print_json (CsxSection *section, CsxUnit unit)
{
  printf ("{\n  \"loops\": %u", csx_section_get_n_loops (section));
  cli_json_key ("length");
  cli_json_number (csx_section_get_length (section));
  cli_json_key ("area");
  cli_json_number (csx_section_get_area (section));
  cli_json_key ("unit");
  cli_json_string (unit ? csx_unit_get_symbol (unit) : NULL);
  puts ("\n}");
}

static void
print_text (FILE *stream, CsxSection *section, CsxUnit unit)
{
  const guint count = csx_section_get_n_loops (section);
  const double length = csx_section_get_length (section), area = csx_section_get_area (section);

  if (count == 0)
    cli_print (stream, "No curves: the plane only touches the model, or passes between its parts");
  else if (isnan (area))
    cli_print (stream, "%u %s, not all closed; length %s%s", count,
               count == 1 ? "outline" : "outlines", cli_round (length, 0).text,
               cli_name_unit (unit, 1).text);
  else
    cli_print (stream, "%u %s; length %s%s, area %s%s", count, count == 1 ? "loop" : "loops",
               cli_round (length, 0).text, cli_name_unit (unit, 1).text, cli_round (area, 0).text,
               cli_name_unit (unit, 2).text);
}

static CliStatus
cut (const CliSettings *settings, const Plane *plane, DrawFunc draw, CsxUnit unit)
{
  const char *path = settings->operands[0];
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxLocator) locator = cli_load_locator (settings, path, &unit, report);
  g_autoptr (GError) error = NULL;
  if (!locator)
    return CLI_FAILED;

  g_autoptr (CsxSection) section =
      csx_locator_compute_section (locator, &plane->point, &plane->normal, &error);
  if (!section)
    return cli_fail_in (path, error->message);

  const CliStatus status = save (settings, section, draw, report);
  FILE *stream = cli_get_summary_stream (settings);
  if (status != CLI_FAILED && settings->json)
    print_json (section, unit);
  else if (status != CLI_FAILED && !settings->quiet)
    print_text (stream, section, unit);
  return status;
}

/* As they were typed. */
typedef struct {
  char *plane, *unit, *format;
} Request;

static CliStatus
obey (CliSettings *settings, Request *request)
{
  const DrawFunc draw = choose_drawing (settings->operands[1], request->format);
  Plane plane;
  CsxUnit unit;

  if (!request->plane || !parse_plane (request->plane, &plane))
    return cli_usage ("give a plane, as in --plane z=5 or --plane X,Y,Z:NX,NY,NZ");
  if (settings->json && g_str_equal (settings->operands[1], "-"))
    return cli_usage ("--json needs standard output for itself");
  if (!draw)
    settings->to = g_steal_pointer (&request->format);
  if (!cli_parse_unit (request->unit, &unit) || !(draw || cli_check_output (settings)))
    return CLI_USAGE;
  return cut (settings, &plane, draw, unit);
}

CliStatus
cli_section (int argc, char **argv)
{
  Request request = { 0 };
  const GOptionEntry entries[] = {
    { "plane", 0, 0, G_OPTION_ARG_FILENAME, &request.plane,
      "Such as z=5, or a point and a normal as X,Y,Z:NX,NY,NZ", "PLANE" },
    { "unit", 0, 0, G_OPTION_ARG_FILENAME, &request.unit,
      "mm, cm, m, um, in or ft, for plane and output (default: the input's)", "UNIT" },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &request.format,
      "svg, dxf or a format of models (default: by the extension)", "FORMAT" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "IN OUT",
    .n_operands = 2,
    .summary = "Writes the curves in which a plane cuts a model, and gives their length and area.",
    .examples =
        "Examples:\n"
        "  csx section plate.step plate.dxf --plane z=0\n"
        "  csx section hull.igs frame.svg --plane 5,0,0:1,0,0.2 --json\n\n"
        "OUT is .svg at true scale, .dxf, or any format of models. A plane that misses the model\n"
        "is a failure, which gives the model's range.\n",
    .traits = CLI_READS | CLI_TESSELLATES | CLI_PRINTS_JSON,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };
  const CliStatus status =
      cli_parse (&settings, &syntax, argc, argv) ? obey (&settings, &request) : CLI_USAGE;

  g_free (request.plane);
  g_free (request.unit);
  g_free (request.format);
  return status;
}
