/* csx interpolate: a smooth surface through scattered points. */

#include "cli.h"

typedef struct {
  char *boundary, *columns;
  int order;
  double tension;
} Request;

static CsxParamSurface *
make_surface (const Request *request, const char *path, CsxReport *report, GError **error)
{
  g_autoptr (CsxPointSet) points = csx_point_set_load (path, 3, request->columns, error);
  g_autoptr (CsxPointSet) boundary =
      points && request->boundary ? csx_point_set_load (request->boundary, 2, NULL, error) : NULL;
  if (!points || (request->boundary && !boundary))
    return NULL;

  g_autoptr (CsxInterpolantOptions) options = csx_interpolant_options_new ();
  csx_interpolant_options_set_order (options, (guint) request->order);
  csx_interpolant_options_set_tension (options, request->tension);
  csx_interpolant_options_set_boundary (options, boundary);
  return csx_interpolant_new (points, options, report, NULL, error);
}

static void
print_summary (FILE *stream, CsxParamSurface *surface, CsxReport *notes)
{
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (surface);
  gsize n_vertices, n_indices;
  csx_triangulated_region_get_vertices (CSX_TRIANGULATED_REGION (region), &n_vertices);
  csx_triangulated_region_get_indices (CSX_TRIANGULATED_REGION (region), &n_indices);
  cli_print (stream, "a network of %zu points and %zu triangle%s", n_vertices, n_indices / 3,
             n_indices == 3 ? "" : "s");
  for (guint i = 0; i < csx_report_get_n_notes (notes); i++)
    cli_print (stream, "%s", csx_report_get_message (notes, i));
}

static CliStatus
interpolate (const Request *request, const CliSettings *settings)
{
  if (request->order != 2 && request->order != 3)
    return cli_usage ("--order must be 2 or 3");
  if (!(request->tension >= 0))
    return cli_usage ("--tension must not be negative");
  if (!cli_check_output (settings))
    return CLI_USAGE;

  g_autoptr (GError) error = NULL;
  g_autoptr (CsxReport) notes = csx_report_new (), report = csx_report_new ();
  g_autoptr (CsxParamSurface) surface =
      make_surface (request, settings->operands[0], notes, &error);
  if (!surface)
    return cli_fail (error);

  g_autoptr (CsxModel) model = csx_model_new (settings->input_unit);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  csx_node_set_name (CSX_NODE (face), "interpolant");
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  const CliStatus status =
      cli_save (settings, model, settings->operands[0], settings->operands[1], report);
  if (status != CLI_FAILED && !settings->quiet)
    print_summary (cli_get_summary_stream (settings), surface, notes);
  return status;
}

CliStatus
cli_interpolate (int argc, char **argv)
{
  Request request = { .order = 3 };
  const GOptionEntry entries[] = {
    { "order", 0, 0, G_OPTION_ARG_INT, &request.order,
      "2 for continuous normals, 3 for curvature too (default: 3)", "2|3" },
    { "tension", 0, 0, G_OPTION_ARG_DOUBLE, &request.tension,
      "Damps overshoot; try 1 to 30 (default: 0)", "A" },
    { "boundary", 0, 0, G_OPTION_ARG_FILENAME, &request.boundary,
      "The corners of the domain (default: the convex hull)", "POLYGON.csv" },
    { "columns", 0, 0, G_OPTION_ARG_FILENAME, &request.columns,
      "Their names, or numbers from 1 (default: x,y,z)", "X,Y,Z" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "POINTS.csv OUT",
    .n_operands = 2,
    .summary = "Makes a smooth surface through scattered points: one face, whose (u, v) is (x, y).",
    .examples =
        "Examples:\n"
        "  csx interpolate samples/hills.csv hills.csx\n"
        "  csx interpolate survey.txt ground.stl --columns East,North,Level --input-unit m\n",
    .entries = entries,
    .traits = CLI_MESHES | CLI_WRITES,
  };
  g_auto (CliSettings) settings = { 0 };
  const CliStatus status =
      cli_parse (&settings, &syntax, argc, argv) ? interpolate (&request, &settings) : CLI_USAGE;
  g_free (request.boundary);
  g_free (request.columns);
  return status;
}
