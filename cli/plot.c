/* csx plot: a curve's curvature or torsion over its arc length. */

#include "cli.h"
#include "graph.h"

#define N_STEPS 1400
#define MAX_JOINTS 2000
#define JOINT_STEP 1e-9 /* as a share of the domain */
#define HEADROOM 1.02

/* The range leaves out peaks that are this many times higher than nine tenths of the values. */
#define PEAK_FACTOR 12

/* Values that vary by less than this share are drawn as a constant. */
#define CONSTANT 1e-4

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Even steps of length, and both sides of each joint, where the graph may jump or peak. */
static GArray *
choose_parameters (CsxParamCurve *curve)
{
  g_autoptr (GArray) joints = g_array_new (FALSE, FALSE, sizeof (CsxJoint));
  GArray *parameters = g_array_new (FALSE, FALSE, sizeof (double));
  const double length = csx_param_curve_get_length (curve);
  CsxInterval domain;
  csx_param_curve_get_domain (curve, &domain);
  csx_param_curve_get_joints (curve, joints);
  for (guint i = 0; i <= N_STEPS; i++) {
    const double t = csx_param_curve_parameter_at_length (curve, length * i / N_STEPS);
    g_array_append_val (parameters, t);
  }
  for (guint i = 0; joints->len <= MAX_JOINTS && i < joints->len; i++) {
    const double t = g_array_index (joints, CsxJoint, i).t,
                 step = JOINT_STEP * csx_interval_length (domain);
    g_array_append_vals (parameters, (const double[]){ t - step, t + step }, 2);
  }
  g_array_sort (parameters, compare_doubles);
  return parameters;
}

static GArray *
sample (CsxParamCurve *curve, gboolean torsion)
{
  g_autoptr (GArray) parameters = choose_parameters (curve);
  GArray *points = g_array_new (FALSE, FALSE, sizeof (CsxVec2));
  for (guint i = 0; i < parameters->len; i++) {
    const double t = g_array_index (parameters, double, i);
    CsxCurveLocal local;
    csx_param_curve_measure (curve, t, &local);
    const gboolean defined = torsion ? local.has_normal : local.has_curvature;
    const CsxVec2 point = { csx_param_curve_length_at (curve, t), !defined  ? NAN
                                                                  : torsion ? local.torsion
                                                                            : local.curvature };
    g_array_append_val (points, point);
  }
  return points;
}

/* A range that holds zero. Empty if no value is defined. */
static CsxInterval
choose_range (const GArray *points, double length, gboolean *cut)
{
  g_autoptr (GArray) sizes = g_array_new (FALSE, FALSE, sizeof (double));
  CsxInterval range = { 0, 0 };
  for (guint i = 0; i < points->len; i++) {
    const double value = g_array_index (points, CsxVec2, i).y, size = fabs (value);
    if (!isfinite (value))
      continue;
    csx_interval_add (&range, value);
    g_array_append_val (sizes, size);
  }
  if (sizes->len == 0)
    return range;

  g_array_sort (sizes, compare_doubles);
  const double usual = g_array_index (sizes, double, sizes->len / 10 * 9),
               highest = MAX (range.max, -range.min);
  const double limit = usual * length > CONSTANT ? PEAK_FACTOR * usual : highest;
  if (highest * length < CONSTANT * CONSTANT)
    return csx_interval (-1 / length, 1 / length);
  *cut = highest > limit;
  return csx_interval (HEADROOM * MAX (range.min, -limit), HEADROOM * MIN (range.max, limit));
}

static CliStatus
plot_curve (const CliObject *object, const char *unit, const char *measure, const char *name,
            const char *path, gboolean png)
{
  g_autoptr (CsxParamCurve) curve = cli_object_get_curve (object);
  g_autoptr (GArray) points = sample (curve, g_str_equal (measure, "torsion"));
  const double length = csx_param_curve_get_length (curve);
  gboolean cut = FALSE;
  const CsxInterval range = choose_range (points, length, &cut);
  if (!isnormal (length) || !isnormal (csx_interval_length (range))) {
    cli_print (stderr, "csx: %s has no %s anywhere: it is straight, or a single point", name,
               measure);
    return CLI_FAILED;
  }

  g_autofree char *title = g_strdup_printf ("%c%s of %s%s", g_ascii_toupper (measure[0]),
                                            measure + 1, name, cut ? " (peaks cut off)" : "");
  g_autofree char *x_label =
      unit ? g_strdup_printf ("arc length (%s)", unit) : g_strdup ("arc length");
  g_autofree char *y_label =
      unit ? g_strdup_printf ("%s (1/%s)", measure, unit) : g_strdup (measure);
  const CliGraph graph = { title,       x_label,
                           y_label,     &g_array_index (points, CsxVec2, 0),
                           points->len, { { 0, length }, range } };
  return cli_save_graph (&graph, path, png) ? CLI_DONE : CLI_FAILED;
}

static CliStatus
plot (const CliSettings *settings, const CliChoice *choice, const char *measure)
{
  const char *path = settings->operands[1];
  g_autofree char *lower = g_ascii_strdown (path, -1);
  const gboolean png = g_str_has_suffix (lower, ".png");
  if (!png && !g_str_has_suffix (lower, ".svg") && !g_str_equal (path, "-"))
    return cli_usage ("\"%s\" must end in .svg or .png", path);
  if (!g_str_equal (measure, "curvature") && !g_str_equal (measure, "torsion"))
    return cli_usage ("--of takes curvature or torsion, not \"%s\"", measure);
  if (!cli_check_choice (choice, "--curve and --name"))
    return CLI_USAGE;

  CliObject object;
  g_autoptr (CsxModel) model = cli_load_and_pick (settings, choice, &object);
  if (!model)
    return CLI_FAILED;
  if (!CSX_IS_WIRE (object.node))
    return cli_usage ("\"%s\" is a face, not a curve", choice->name);

  const CsxUnit unit = csx_model_get_unit (model);
  const char *own_name = choice->name ? choice->name : csx_node_get_name (object.node);
  g_autofree char *name =
      own_name ? g_utf8_make_valid (own_name, -1) : g_strdup_printf ("curve %d", choice->curve);
  return plot_curve (&object, unit ? csx_unit_get_symbol (unit) : NULL, measure, name, path, png);
}

CliStatus
cli_plot (int argc, char **argv)
{
  CliChoice choice = { CLI_NO_NUMBER, CLI_NO_NUMBER, NULL };
  g_autofree char *measure = NULL;
  const GOptionEntry entries[] = {
    { "curve", 0, 0, G_OPTION_ARG_INT, &choice.curve, "The curve with this number, from 1", "N" },
    { "name", 0, 0, G_OPTION_ARG_FILENAME, &choice.name, "The curve with this name", "NAME" },
    { "of", 0, 0, G_OPTION_ARG_FILENAME, &measure, "curvature (the default) or torsion",
      "MEASURE" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "FILE OUT.svg|OUT.png",
    .n_operands = 2,
    .summary = "Plots a curve's curvature or torsion over its arc length.",
    .examples = "Examples:\n"
                "  csx plot wing.igs --curve 2 --of curvature section.svg\n"
                "  csx plot kinds.csx --name 'B-spline' --of torsion torsion.png\n",
    .traits = CLI_READS,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };
  const CliStatus status = cli_parse (&settings, &syntax, argc, argv)
                               ? plot (&settings, &choice, measure ? measure : "curvature")
                               : CLI_USAGE;
  g_free (choice.name);
  return status;
}
