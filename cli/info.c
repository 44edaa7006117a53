#include "cli.h"

#define OBJECTS_SHOWN 20
#define UNSET_DENSITY (-G_MAXDOUBLE)

typedef struct {
  CsxModel *model;
  CsxMeasures *measures;
  const CsxFigures *total;
  CliObjectCounts objects;
  double weight;    /* the grams in a unit of volume, or NaN */
  GPtrArray *breps; /* NULL unless shapes are told */
} Facts;

static void
print_json_counts (const Facts *facts)
{
  const CsxFigures *total = facts->total;
  const struct {
    const char *key;
    guint64 count;
  } counts[] = {
    { "faces", facts->objects.faces },   { "curves", facts->objects.curves },
    { "meshes", facts->objects.meshes }, { "points", facts->objects.points },
    { "solids", total->solids },         { "shells", total->shells },
    { "edges", total->edges },           { "open_edges", total->open_edges },
    { "vertices", total->vertices },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++) {
    cli_json_key (counts[i].key);
    printf ("%" G_GUINT64_FORMAT, counts[i].count);
  }
}

static CsxVec3
get_row (const double matrix[9], gsize row)
{
  return csx_vec3 (matrix[3 * row], matrix[3 * row + 1], matrix[3 * row + 2]);
}

static void
print_json_measures (const Facts *facts)
{
  const CsxFigures *total = facts->total;
  const struct {
    const char *key;
    double value;
  } numbers[] = {
    { "area", total->area },
    { "area_error", total->area_error },
    { "volume", total->volume },
    { "volume_error", isnan (total->volume) ? NAN : total->volume_error },
    { "mass", facts->weight * total->volume },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++) {
    cli_json_key (numbers[i].key);
    cli_json_number (numbers[i].value);
  }
  cli_json_key ("area_centre");
  cli_json_point (&total->area_centre);
  cli_json_key ("volume_centre");
  cli_json_point (&total->volume_centre);
  cli_json_key ("inertia");
  for (gsize i = 0; i < 3 && isfinite (total->inertia[0]); i++) {
    const CsxVec3 row = get_row (total->inertia, i);

    fputs (i ? ", " : "[", stdout);
    cli_json_point (&row);
  }
  fputs (isfinite (total->inertia[0]) ? "]" : "null", stdout);
}

static void
print_json (const Facts *facts)
{
  printf ("{\n  \"format\": \"%s\"", csx_model_get_format (facts->model));
  cli_json_key ("unit");
  cli_json_string (csx_unit_get_symbol (csx_model_get_unit (facts->model)));
  print_json_counts (facts);
  cli_json_key ("bounds");
  putchar ('[');
  cli_json_point (&facts->total->bounds.min);
  fputs (", ", stdout);
  cli_json_point (&facts->total->bounds.max);
  putchar (']');
  print_json_measures (facts);
  cli_json_key ("parts");
  cli_print_parts_as_json (facts->measures, facts->weight);
  cli_json_key ("objects");
  cli_print_objects_as_json (facts->model, facts->breps);
  puts ("\n}");
}

static void
print_counts (const Facts *facts)
{
  const CliObjectCounts *objects = &facts->objects;
  const CsxFigures *total = facts->total;

  printf ("faces    %u\ncurves   %u\nmeshes   %u\npoints   %u\n", objects->faces, objects->curves,
          objects->meshes, objects->points);
  printf ("solids   %" G_GUINT64_FORMAT "\nshells   %" G_GUINT64_FORMAT
          "\nedges    %" G_GUINT64_FORMAT,
          total->solids, total->shells, total->edges);
  if (total->open_edges)
    printf (", %" G_GUINT64_FORMAT " of them open", total->open_edges);
  printf ("\nvertices %" G_GUINT64_FORMAT "\n", total->vertices);
}

static void
print_mass (const Facts *facts)
{
  const CsxFigures *total = facts->total;
  const double *inertia = total->inertia;
  const double share = fmax (total->volume_error / fabs (total->volume), 1e-7);
  const double inertia_error = fmin (share, 1e-3) * fabs (inertia[0] + inertia[4] + inertia[8]) / 3;

  printf ("volume   %s\n", cli_round (total->volume, total->volume_error).text);
  if (!isnan (facts->weight))
    printf ("mass     %s g\n",
            cli_round (facts->weight * total->volume, facts->weight * total->volume_error).text);
  if (!csx_vec3_is_finite (total->volume_centre))
    return;
  printf ("centre   (%s)\n",
          cli_round_three (total->volume_centre, cli_length_error (total), ", ").text);
  for (gsize i = 0; i < 3; i++)
    printf ("%-8s (%s)%s\n", i ? "" : "inertia",
            cli_round_three (get_row (inertia, i), inertia_error, ", ").text,
            i ? "" : " about the centre, for a density of 1");
}

static void
print_measures (const Facts *facts)
{
  const CsxFigures *total = facts->total;
  const CsxBox *box = &total->bounds;
  const double error = cli_length_error (total);

  printf ("bounds   (%s) to (%s)\n", cli_round_three (box->min, error, ", ").text,
          cli_round_three (box->max, error, ", ").text);
  printf ("size     %s\n", cli_round_three (csx_vec3_sub (box->max, box->min), error, " x ").text);
  printf ("area     %s\n", cli_round (total->area, total->area_error).text);
  if (!isnan (total->volume)) {
    print_mass (facts);
    return;
  }
  fputs ("volume   none: not closed", stdout);
  if (total->solids)
    printf ("; the solids alone have %s",
            cli_round (total->closed_volume, total->volume_error).text);
  putchar ('\n');
  if (total->area > 0)
    printf ("centre   (%s), of the area\n", cli_round_three (total->area_centre, error, ", ").text);
}

static void
print_text (const Facts *facts, const CliSettings *settings, gboolean as_tree)
{
  const char *unit = csx_unit_get_symbol (csx_model_get_unit (facts->model));
  g_autofree char *name = g_path_get_basename (settings->operands[0]);

  printf ("format   %s\nunit     %s\n", csx_model_get_format (facts->model),
          unit ? unit : "not stated");
  print_counts (facts);
  print_measures (facts);
  if (as_tree) {
    putchar ('\n');
    cli_print_tree (facts->measures, name, facts->weight);
  } else {
    puts ("objects");
    cli_print_objects (facts->model, facts->breps, settings->verbose ? G_MAXUINT : OBJECTS_SHOWN);
  }
}

static CliStatus
describe (const CliSettings *settings, gboolean as_tree, gboolean with_shapes, double density)
{
  const char *path = settings->operands[0];
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, path, report);
  g_autoptr (GError) error = NULL;
  if (!model)
    return CLI_FAILED;

  const CsxUnit unit =
      csx_model_get_unit (model) ? csx_model_get_unit (model) : settings->input_unit;
  if (!isnan (density) && !unit)
    return cli_usage ("%s states no unit, so --density needs --input-unit", path);

  g_autoptr (CsxMeasures) measures =
      csx_model_compute_measures (model, settings->options, report, NULL, &error);
  if (!measures)
    return cli_fail_in (path, error->message);

  g_autoptr (GPtrArray) breps =
      with_shapes || !settings->json
          ? csx_model_get_breps (model, settings->options, NULL, NULL, NULL)
          : NULL;
  const Facts facts = { model,
                        measures,
                        csx_measures_get_total (measures),
                        cli_count_objects (model),
                        density * pow (csx_unit_get_millimetres (unit) /
                                           csx_unit_get_millimetres (CSX_UNIT_CENTIMETRE),
                                       3),
                        breps };
  const CliStatus status = cli_conclude (settings, path, report);
  cli_erase_progress ();
  if (settings->json)
    print_json (&facts);
  else
    print_text (&facts, settings, as_tree);
  return status;
}

CliStatus
cli_info (int argc, char **argv)
{
  gboolean as_tree = FALSE, with_shapes = FALSE;
  double density = UNSET_DENSITY;
  const GOptionEntry entries[] = {
    { "tree", 0, 0, G_OPTION_ARG_NONE, &as_tree,
      "Show the assembly, with each part's count, size and volume", NULL },
    { "density", 0, 0, G_OPTION_ARG_DOUBLE, &density, "Give masses too, for a density in g/cm³",
      "RHO" },
    { "shapes", 0, 0, G_OPTION_ARG_NONE, &with_shapes,
      "With --json: say what each face and curve is, with its axis and radius", NULL },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "FILE",
    .n_operands = 1,
    .summary = "Describes a file. What is not hidden is measured on its exact faces, whatever the "
               "tolerance.",
    .examples = "Examples:\n  csx info part.step\n  csx info assembly.step --tree --density 7.85\n "
                " csx info part.igs --json\n",
    .traits = CLI_READS | CLI_TESSELLATES | CLI_PRINTS_JSON,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };

  if (!cli_parse (&settings, &syntax, argc, argv))
    return CLI_USAGE;
  if (density != UNSET_DENSITY && !(density > 0 && isfinite (density)))
    return cli_usage ("--density must be a positive number, in g/cm³");
  return describe (&settings, as_tree, with_shapes, density > 0 ? density : NAN);
}
