/* csx eval: the differential geometry of a face or a curve at given parameters. */

#include "cli.h"

/* A parameter may lie this share of the domain outside it, so that 6.283186 stands for 2π. */
#define DOMAIN_SLACK 1e-6

/* Prints one record per place, as lines of text or as a JSON array. */
typedef struct {
  gboolean json;
  guint n_records, n_keys;
} Printer;

static void
begin_record (Printer *out, const char *place)
{
  if (out->json)
    fputs (out->n_records ? "\n  },\n  {" : "[\n  {", stdout);
  else
    cli_print (stdout, "at %s", place);
  out->n_records++;
  out->n_keys = 0;
}

static void
put_text (Printer *out, const char *key, const char *text)
{
  if (out->json)
    printf ("%s\n    \"%s\": %s", out->n_keys++ ? "," : "", key, text);
  else
    printf ("  %-12s %s\n", key, text);
}

static void
append_number (GString *text, double value, gboolean exact)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd (digits, sizeof digits, exact ? "%.15g" : "%.12g", value + 0.0);
  if (exact && g_ascii_strtod (digits, NULL) != value)
    g_ascii_dtostr (digits, sizeof digits, value);
  g_string_append (text, digits);
}

static void
put_numbers (Printer *out, const char *key, const double *values, guint count, gboolean defined)
{
  const gboolean brackets = out->json && count > 1;
  g_autoptr (GString) text = g_string_new (brackets ? "[" : "");
  for (guint i = 0; i < count; i++) {
    defined = defined && isfinite (values[i]);
    append_number (text, values[i], out->json);
    g_string_append (text, i + 1 < count ? ", " : brackets ? "]" : "");
  }
  put_text (out, key, defined ? text->str : out->json ? "null" : "undefined");
}

static void
put_vector (Printer *out, const char *key, CsxVec3 v, gboolean defined)
{
  put_numbers (out, key, (const double[]){ v.x, v.y, v.z }, 3, defined);
}

static void
print_curve (Printer *out, CsxParamCurve *curve, double t)
{
  const double length = csx_param_curve_length_at (curve, t);
  CsxCurveLocal local;
  csx_param_curve_measure (curve, t, &local);
  put_vector (out, "point", local.point, TRUE);
  put_vector (out, "tangent", local.tangent, local.has_tangent);
  put_vector (out, "normal", local.normal, local.has_normal);
  put_vector (out, "binormal", local.binormal, local.has_normal);
  put_numbers (out, "curvature", &local.curvature, 1, local.has_curvature);
  put_numbers (out, "torsion", &local.torsion, 1, local.has_normal);
  put_numbers (out, "arc_length", &length, 1, TRUE);
}

static void
print_surface (Printer *out, const CsxSurfaceLocal *local, gboolean inside)
{
  put_vector (out, "point", local->point, TRUE);
  put_vector (out, "du", local->du, TRUE);
  put_vector (out, "dv", local->dv, TRUE);
  put_vector (out, "normal", local->normal, local->has_normal);
  put_text (out, "inside", inside ? "true" : "false");
  put_numbers (out, "first_form", local->first_form, 3, TRUE);
  put_numbers (out, "second_form", local->second_form, 3, local->has_normal);
  put_numbers (out, "gaussian", &local->gaussian, 1, local->has_curvature);
  put_numbers (out, "mean", &local->mean, 1, local->has_curvature);
  put_numbers (out, "k_min", &local->k_min, 1, local->has_curvature);
  put_numbers (out, "k_max", &local->k_max, 1, local->has_curvature);
}

/* Reads @count numbers that commas part. */
static gboolean
parse_place (const char *text, guint count, double *values)
{
  for (guint i = 0; i < count; i++) {
    char *end;
    values[i] = g_ascii_strtod (text, &end);
    if (end == text || !isfinite (values[i]) || *end != (i + 1 < count ? ',' : '\0'))
      return FALSE;
    text = end + 1;
  }
  return TRUE;
}

/* Moves a value that all but lies in @range into it, and says whether it then does. */
static gboolean
snap (CsxInterval range, double *value)
{
  const double nearest = csx_interval_clamp (range, *value);
  if (fabs (*value - nearest) <= DOMAIN_SLACK * csx_interval_length (range))
    *value = nearest;
  return *value == nearest;
}

static CliStatus
eval_curve (Printer *out, const CliObject *object, char **places)
{
  g_autoptr (CsxParamCurve) curve = cli_object_get_curve (object);
  g_autofree double *t = g_new (double, g_strv_length (places));
  CsxInterval domain;
  csx_param_curve_get_domain (curve, &domain);
  for (guint i = 0; places[i]; i++) {
    if (!parse_place (places[i], 1, &t[i]))
      return cli_usage ("--at takes one number for a curve, not \"%s\"", places[i]);
    if (!snap (domain, &t[i]))
      return cli_usage ("%s is outside the curve's domain, %.10g to %.10g", places[i], domain.min,
                        domain.max);
  }
  for (guint i = 0; places[i]; i++) {
    begin_record (out, places[i]);
    print_curve (out, curve, t[i]);
  }
  return CLI_DONE;
}

/* Trims may lie whole periods away from where they are asked about. */
static gboolean
face_contains (CsxParamSurface *surface, CsxParamRegion *region, const double uv[2])
{
  double near[2];
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const double period = csx_param_surface_get_period (surface, axis),
                 middle = csx_interval_lerp (csx_rect_get (&bounds, axis), 0.5);
    near[axis] = uv[axis] + (period > 0 ? period * round ((middle - uv[axis]) / period) : 0);
  }
  return csx_param_region_contains (region, uv[0], uv[1]) ||
         csx_param_region_contains (region, near[0], near[1]);
}

static CliStatus
eval_face (Printer *out, const CliObject *object, char **places)
{
  CsxFace *face = CSX_FACE (object->node);
  double uv[2];
  for (guint i = 0; places[i]; i++)
    if (!parse_place (places[i], 2, uv))
      return cli_usage ("--at takes U,V for a face, not \"%s\"", places[i]);

  g_autoptr (CsxParamSurface) surface =
      csx_param_surface_transform (csx_face_get_surface (face), &object->transform);
  g_autoptr (CsxParamRegion) region = csx_face_compute_region (face);
  const gboolean mirrored = csx_transform_determinant (&object->transform) < 0;
  CsxRect domain;
  csx_param_surface_get_domain (surface, &domain);
  for (guint i = 0; places[i] && parse_place (places[i], 2, uv); i++) {
    CsxSurfaceLocal local;
    snap (domain.u, &uv[0]);
    snap (domain.v, &uv[1]);
    csx_param_surface_measure (surface, uv[0], uv[1], &local);
    if (csx_face_get_reversed (face) ? !mirrored : mirrored)
      csx_surface_local_flip (&local);
    begin_record (out, places[i]);
    print_surface (out, &local, region && face_contains (surface, region, uv));
  }
  return CLI_DONE;
}

static CliStatus
evaluate (const CliSettings *settings, const CliChoice *choice, char **places)
{
  if (!cli_check_choice (choice, "--face, --curve and --name"))
    return CLI_USAGE;
  if (!places)
    return cli_usage ("give at least one --at");

  CliObject object;
  g_autoptr (CsxModel) model = cli_load_and_pick (settings, choice, &object);
  if (!model)
    return CLI_FAILED;

  Printer out = { .json = settings->json };
  const CliStatus status =
      (CSX_IS_FACE (object.node) ? eval_face : eval_curve) (&out, &object, places);
  if (out.json && out.n_records > 0)
    puts ("\n  }\n]");
  return status;
}

CliStatus
cli_eval (int argc, char **argv)
{
  CliChoice choice = { CLI_NO_NUMBER, CLI_NO_NUMBER, NULL };
  g_auto (GStrv) places = NULL;
  const GOptionEntry entries[] = {
    { "face", 0, 0, G_OPTION_ARG_INT, &choice.face, "The face with this number", "N" },
    { "curve", 0, 0, G_OPTION_ARG_INT, &choice.curve, "The curve with this number", "N" },
    { "name", 0, 0, G_OPTION_ARG_FILENAME, &choice.name, "The face or curve with this name",
      "NAME" },
    { "at", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &places, "Where to measure; may be repeated",
      "U[,V]" },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "FILE",
    .n_operands = 1,
    .summary = "Gives the frame and the curvatures of a face or a curve at given parameters.\n"
               "Numbers count from 1, as 'csx info' lists them.",
    .examples = "Examples:\n"
                "  csx eval part.igs --face 3 --at 0.5,0.25\n"
                "  csx eval kinds.csx --name helix --at 0 --at 3.14 --json\n",
    .traits = CLI_READS | CLI_PRINTS_JSON,
    .entries = entries,
  };
  g_auto (CliSettings) settings = { 0 };
  const CliStatus status = cli_parse (&settings, &syntax, argc, argv)
                               ? evaluate (&settings, &choice, places)
                               : CLI_USAGE;
  g_free (choice.name);
  return status;
}
