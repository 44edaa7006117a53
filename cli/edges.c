#include "cli.h"

#define EDGES_SHOWN 20

typedef struct {
  CsxEdges *edges;
  double angle, percent; /* the limits for G1 and for G2 */
} Listing;

static const char *const names[] = { [CSX_CONTINUITY_OPEN] = "open",
                                     [CSX_CONTINUITY_G0] = "G0",
                                     [CSX_CONTINUITY_G1] = "G1",
                                     [CSX_CONTINUITY_G2] = "G2" };

static CsxContinuity
classify (const Listing *self, const CsxMeasuredEdge *edge)
{
  return csx_measured_edge_classify (edge, self->angle, self->percent / 100);
}

static CsxShape
recognise (const CsxMeasuredEdge *edge)
{
  g_autoptr (CsxElement) element =
      csx_element_new (edge->brep, CSX_ELEMENT_EDGE, edge->index, &edge->transform);
  CsxShape shape;

  csx_element_get_shape (element, &shape);
  return shape;
}

static void
print_json (const Listing *self)
{
  putchar ('[');
  for (guint i = 0; i < csx_edges_count (self->edges); i++) {
    const CsxMeasuredEdge *edge = csx_edges_get (self->edges, i);
    const CsxShape shape = recognise (edge);

    printf ("%s\n  { \"number\": %u, \"faces\": [%u", i ? "," : "", i + 1, edge->face);
    if (edge->other_face)
      printf (", %u", edge->other_face);
    putchar (']');
    cli_json_inner_key ("length");
    cli_json_number (edge->length);
    cli_json_inner_key ("gap");
    cli_json_number (edge->gap);
    cli_json_inner_key ("angle");
    cli_json_number (edge->angle);
    cli_json_inner_key ("curvature_jump");
    cli_json_number (edge->curvature_jump);
    cli_json_inner_key ("continuity");
    cli_json_string (names[classify (self, edge)]);
    cli_json_inner_key ("at");
    cli_json_point (&edge->worst);
    cli_json_inner_key ("shape");
    cli_json_shape (&shape);
    fputs (" }", stdout);
  }
  puts ("\n]");
}

/* Open edges, the longest first; then by the angle, and among tangent ones by the jump. */
static int
compare_edges (gconstpointer a, gconstpointer b, gpointer data)
{
  const Listing *self = data;
  const CsxMeasuredEdge *edges[2] = { csx_edges_get (self->edges, *(const guint *) a),
                                      csx_edges_get (self->edges, *(const guint *) b) };
  const CsxContinuity first = classify (self, edges[0]), second = classify (self, edges[1]);
  float faults[2]; /* rounded, so that like edges keep their order */

  for (guint i = 0; i < 2; i++)
    faults[i] = (float) (first == CSX_CONTINUITY_OPEN ? edges[i]->length
                         : first == CSX_CONTINUITY_G0 ? edges[i]->angle
                                                      : edges[i]->curvature_jump);
  return first != second ? (int) first - (int) second
                         : (faults[0] < faults[1]) - (faults[0] > faults[1]);
}

static void
print_row (const Listing *self, guint index)
{
  const CsxMeasuredEdge *edge = csx_edges_get (self->edges, index);
  const CsxShape shape = recognise (edge);
  const double size = csx_vec3_length (edge->worst) + edge->length;
  g_autofree char *faces = edge->other_face
                               ? g_strdup_printf ("%u, %u", edge->face, edge->other_face)
                               : g_strdup_printf ("%u", edge->face);
  g_autofree char *joint =
      edge->other_face
          ? g_strdup_printf ("%8.2g %7.2f %5.0f", edge->gap > 1e-12 * size ? edge->gap : 0,
                             edge->angle, 100 * edge->curvature_jump)
          : g_strdup ("");
  g_autofree char *kind = cli_describe_shape (&shape);

  cli_print (stdout, "%6u  %-11s %-5s %11s %22s  %-20s (%s)", index + 1, faces,
             names[classify (self, edge)], cli_round (edge->length, edge->gap).text, joint, kind,
             cli_round_three (edge->worst, 1e-4 * size, ", ").text);
}

static void
print_text (Listing *self, guint limit, CsxUnit unit)
{
  const guint count = csx_edges_count (self->edges);
  g_autofree guint *order = g_new (guint, count + 1);
  guint counts[G_N_ELEMENTS (names)] = { 0 };

  for (guint i = 0; i < count; i++) {
    order[i] = i;
    counts[classify (self, csx_edges_get (self->edges, i))]++;
  }
  g_qsort_with_data (order, (gint) count, sizeof *order, compare_edges, self);
  cli_print (stdout, "%u %s: %u open, %u G0, %u G1, %u G2", count, count == 1 ? "edge" : "edges",
             counts[0], counts[1], counts[2], counts[3]);
  if (count == 0 || limit == 0)
    return;
  cli_print (stdout,
             "G1 is an angle of up to %g°; G2 also a jump in curvature of up to %g%%.%s%s%s",
             self->angle, self->percent, unit ? " Lengths are in" : "",
             cli_name_unit (unit, 1).text, unit ? "." : "");
  cli_print (stdout, "  edge  faces                  length      gap  angle° jump%%  shape         "
                     "       worst at");
  for (guint i = 0; i < MIN (count, limit); i++)
    print_row (self, order[i]);
  if (count > limit)
    cli_print (stdout, "%u more; --verbose lists all", count - limit);
}

static CliStatus
list (const CliSettings *settings, Listing *self)
{
  const char *path = settings->operands[0];
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, path, report);
  g_autoptr (GError) error = NULL;
  if (!model)
    return CLI_FAILED;

  g_autoptr (CsxEdges) edges =
      csx_model_compute_edges (model, settings->options, report, NULL, &error);
  if (!edges)
    return cli_fail_in (path, error->message);
  self->edges = edges;
  cli_erase_progress ();
  if (settings->json)
    print_json (self);
  else
    print_text (self,
                settings->verbose ? G_MAXUINT
                : settings->quiet ? 0
                                  : EDGES_SHOWN,
                csx_model_get_unit (model));
  if (!settings->quiet && cli_count_objects (model).meshes > 0)
    cli_print (
        stderr,
        "%s: skipped: its meshes, which have no exact edges; 'csx check' finds their open ones",
        path);
  return cli_conclude (settings, path, report);
}

CliStatus
cli_edges (int argc, char **argv)
{
  Listing self = { NULL, CSX_TANGENT_ANGLE, 100 * CSX_EVEN_CURVATURE };
  const GOptionEntry entries[] = {
    { "g1-angle", 0, 0, G_OPTION_ARG_DOUBLE, &self.angle,
      "Greatest angle between tangent faces (default: 0.5)", "DEGREES" },
    { "g2-jump", 0, 0, G_OPTION_ARG_DOUBLE, &self.percent,
      "Greatest jump in curvature for G2 (default: 5)", "PERCENT" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "FILE",
    .n_operands = 1,
    .summary =
        "Lists the edges between faces, the worst first, with their length, gap and continuity.",
    .examples = "Examples:\n"
                "  csx edges bonnet.igs\n"
                "  csx edges bonnet.igs --g1-angle 0.1 --json\n",
    .traits = CLI_READS | CLI_SEWS | CLI_PRINTS_JSON,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };

  if (!cli_parse (&settings, &syntax, argc, argv))
    return CLI_USAGE;
  return self.angle >= 0 && self.percent >= 0
             ? list (&settings, &self)
             : cli_usage ("--g1-angle and --g2-jump must not be negative");
}
