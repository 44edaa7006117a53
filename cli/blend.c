/* csx blend: adds to a model a smooth surface between edges of two faces. */

#include "cli.h"

typedef struct {
  char *start, *end;
  int continuity;
  double fullness, tolerance;
} Request;

/* @name is that of a border of the face, or else of a curve in the model. */
static CsxBlendEdge *
find_edge (CsxModel *model, const CliObject *face, const char *name, GError **error)
{
  CliObject wire;
  const guint n_wires = cli_find_named (model, CSX_TYPE_WIRE, name, &wire);
  g_autoptr (CsxParamCurve) border =
      csx_face_find_border (CSX_FACE (face->node), name, n_wires ? NULL : error);
  if (border)
    return csx_blend_edge_new (CSX_FACE (face->node), &face->transform, border, error);
  if (n_wires > 1)
    g_set_error (error, CSX_ERROR, CSX_ERROR_INVALID, "%u curves have that name", n_wires);
  if (n_wires != 1)
    return NULL;

  g_autoptr (CsxParamCurve) curve = cli_object_get_curve (&wire);
  return csx_blend_edge_new_projected (CSX_FACE (face->node), &face->transform, curve, error);
}

/* @text is FACE:EDGE. Says what is wrong, if it fails. */
static CsxBlendEdge *
pick_edge (CsxModel *model, const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  gint64 number;
  const CliChoice choice = g_ascii_string_to_signed (parts[0], 10, 0, G_MAXINT, &number, NULL)
                               ? (CliChoice){ (int) number, CLI_NO_NUMBER, NULL }
                               : (CliChoice){ CLI_NO_NUMBER, CLI_NO_NUMBER, parts[0] };
  CliObject face;
  if (!cli_pick (model, &choice, &face))
    return NULL;
  if (!CSX_IS_FACE (face.node)) {
    cli_print (stderr, "csx: \"%s\" is a curve, not a face", parts[0]);
    return NULL;
  }

  g_autoptr (GError) error = NULL;
  CsxBlendEdge *edge = find_edge (model, &face, parts[1], &error);
  if (!edge)
    cli_print (stderr, "csx: %s: %s", text, error->message);
  return edge;
}

static gboolean
is_edge (const char *text)
{
  const char *colon = text ? strchr (text, ':') : NULL;
  return colon && colon > text && colon[1];
}

static const char *
find_fault (const Request *request)
{
  if (!is_edge (request->start) || !is_edge (request->end))
    return "give --start and --end as FACE:EDGE, such as 2:v0 or plate:loop2";
  if (request->continuity != 1 && request->continuity != 2)
    return "--continuity must be 1 or 2";
  if (!(request->fullness > 0 && isfinite (request->fullness)))
    return "--fullness must be a positive number";
  if (!(request->tolerance >= 0 && isfinite (request->tolerance)))
    return "--tolerance must be a positive length";
  return NULL;
}

static CliStatus
add_blend (const Request *request, const CliSettings *settings)
{
  if (find_fault (request))
    return cli_usage ("%s", find_fault (request));
  if (!cli_check_output (settings))
    return CLI_USAGE;

  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, settings->operands[0], report);
  g_autoptr (CsxBlendEdge) start = model ? pick_edge (model, request->start) : NULL;
  g_autoptr (CsxBlendEdge) end = start ? pick_edge (model, request->end) : NULL;
  if (!end)
    return CLI_FAILED;

  g_autoptr (GError) error = NULL;
  g_autoptr (CsxBlendOptions) options = csx_blend_options_new ();
  csx_blend_options_set_continuity (options, (guint) request->continuity);
  csx_blend_options_set_fullness (options, request->fullness);
  csx_blend_options_set_tolerance (options, request->tolerance);
  g_autoptr (CsxBlend) blend = csx_blend_new (start, end, options, NULL, &error);
  if (!blend)
    return cli_fail_in (settings->operands[0], error->message);
  if (csx_blend_has_fold (blend))
    return cli_fail_in (settings->operands[0],
                        "the blend would fold over itself; try a lower --fullness, or other edges");

  csx_group_add (csx_model_get_root (model), CSX_NODE (csx_blend_get_face (blend)));
  const CliStatus status =
      cli_save (settings, model, settings->operands[0], settings->operands[1], report);
  if (status != CLI_FAILED && !settings->quiet)
    cli_print (cli_get_summary_stream (settings), "gap %.3g, angle %.3g degrees, energy %.6g",
               csx_blend_get_gap (blend), csx_blend_get_angle (blend),
               csx_blend_get_energy (blend));
  return status;
}

CliStatus
cli_blend (int argc, char **argv)
{
  Request request = { .continuity = 1, .fullness = 1 };
  const GOptionEntry entries[] = {
    { "start", 0, 0, G_OPTION_ARG_FILENAME, &request.start, "The edge at v = 0", "FACE:EDGE" },
    { "end", 0, 0, G_OPTION_ARG_FILENAME, &request.end, "The edge at v = 1", "FACE:EDGE" },
    { "continuity", 0, 0, G_OPTION_ARG_INT, &request.continuity,
      "1 matches normals, 2 curvature too (default: 1)", "1|2" },
    { "fullness", 0, 0, G_OPTION_ARG_DOUBLE, &request.fullness,
      "Scales the cross derivatives (default: 1)", "F" },
    { "tolerance", 't', 0, G_OPTION_ARG_DOUBLE, &request.tolerance,
      "Widest gap to the edges (default: their size / 100,000)", "T" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "IN OUT",
    .n_operands = 2,
    .summary =
        "Adds a fair surface between edges of two faces, as the last face.\n"
        "FACE is a number or a name, as 'csx info' lists them. EDGE is a side (u0, u1, v0,\n"
        "v1), a loop (loop2), a piece of a loop (loop2.3) or the name of a curve on the face.",
    .examples = "Examples:\n"
                "  csx blend samples/funnel.csx out.csx --start deck:loop2 --end pipe:v0\n"
                "  csx blend in.igs out.igs --start 1:u1 --end 2:u0 --continuity 2\n",
    .traits = CLI_READS | CLI_WRITES,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };
  const CliStatus status =
      cli_parse (&settings, &syntax, argc, argv) ? add_blend (&request, &settings) : CLI_USAGE;
  g_free (request.start);
  g_free (request.end);
  return status;
}
