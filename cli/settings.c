/* The options that subcommands share. */

#include "cli.h"

/* As they were typed. */
typedef struct {
  double tolerance, angle;
  gint64 max_triangles;
  int threads;
  char *input_unit;
  gboolean hidden, no_sew;
} Flags;

#define UNSET_COUNT G_MININT64

gboolean
cli_parse_unit (const char *symbol, CsxUnit *unit)
{
  *unit = symbol ? csx_unit_from_symbol (symbol) : CSX_UNIT_NONE;
  if (symbol && !*unit)
    cli_usage ("\"%s\" is no unit; choose mm, cm, m, um, in or ft", symbol);
  return !symbol || *unit;
}

gboolean
cli_check_format (const char *name)
{
  if (!name || csx_format_get_extension (name))
    return TRUE;

  g_autoptr (GString) known = g_string_new (NULL);
  for (guint i = 0; csx_format_get_name (i); i++)
    g_string_append_printf (known, "%s%s", i ? ", " : "", csx_format_get_name (i));
  cli_usage ("\"%s\" is no format; choose from %s", name, known->str);
  return FALSE;
}

static const char *
find_fault (const Flags *flags)
{
  if (flags->tolerance != -G_MAXDOUBLE && !(flags->tolerance > 0 && isfinite (flags->tolerance)))
    return "--tolerance must be a positive length";
  if (!(flags->angle > 0 && flags->angle <= 180))
    return "--angle must be above 0 and at most 180 degrees";
  if (flags->max_triangles != UNSET_COUNT && flags->max_triangles < 1)
    return "--max-triangles must be at least 1";
  return flags->threads < 0 ? "--threads must not be negative" : NULL;
}

static gboolean
apply_flags (CliSettings *self, const Flags *flags)
{
  const char *fault = find_fault (flags);
  CsxUnit unit;

  if (fault)
    cli_usage ("%s", fault);
  if (fault || !cli_parse_unit (flags->input_unit, &unit) || !cli_check_format (self->from))
    return FALSE;

  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (MAX (flags->tolerance, 0));
  csx_accuracy_set_angle (accuracy, flags->angle);
  self->input_unit = unit;
  self->options = csx_options_new ();
  csx_options_set_accuracy (self->options, accuracy);
  csx_options_set_input_unit (self->options, unit);
  csx_options_set_include_hidden (self->options, flags->hidden);
  csx_options_set_sew (self->options, !flags->no_sew);
  csx_options_set_threads (self->options, (guint) flags->threads);
  if (flags->max_triangles != UNSET_COUNT)
    csx_options_set_max_triangles (self->options, (guint64) flags->max_triangles);
  if (!self->quiet)
    cli_show_progress (self->options);
  return TRUE;
}

/* Words are taken as file names, which GLib passes on without regard to the locale. */
static void
add_entries (GOptionContext *context, CliSettings *self, Flags *flags, gboolean tessellates)
{
  const GOptionEntry meshing[] = {
    { "tolerance", 't', 0, G_OPTION_ARG_DOUBLE, &flags->tolerance,
      "Greatest distance from the exact shape (default: diagonal / 2000)", "T" },
    { "angle", 0, 0, G_OPTION_ARG_DOUBLE, &flags->angle,
      "Greatest turn along one edge (default for meshes: 30)", "DEGREES" },
    { "hidden", 0, 0, G_OPTION_ARG_NONE, &flags->hidden, "Put hidden objects into meshes too",
      NULL },
    { "no-sew", 0, 0, G_OPTION_ARG_NONE, &flags->no_sew, "Do not join neighbouring faces", NULL },
    { "max-triangles", 0, 0, G_OPTION_ARG_INT64, &flags->max_triangles,
      "Refuse larger meshes (default: 50 million)", "N" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry general[] = {
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &self->from,
      "Format of the input (default: told from its content)", "FORMAT" },
    { "input-unit", 0, 0, G_OPTION_ARG_FILENAME, &flags->input_unit,
      "Unit of an input that states none", "UNIT" },
    { "threads", 0, 0, G_OPTION_ARG_INT, &flags->threads,
      "Number of threads (default: one per core)", "N" },
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &self->quiet, "Tell only of failures and losses", NULL },
    { "verbose", 'v', 0, G_OPTION_ARG_NONE, &self->verbose, "List every note", NULL },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->operands, NULL, NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (tessellates)
    g_option_context_add_main_entries (context, meshing, NULL);
  g_option_context_add_main_entries (context, general, NULL);
}

gboolean
cli_parse (CliSettings *self, const CliSyntax *syntax, int argc, char **argv)
{
  g_autoptr (GOptionContext) context = g_option_context_new (syntax->operands);
  g_autoptr (GError) error = NULL;
  Flags flags = { .tolerance = -G_MAXDOUBLE,
                  .angle = syntax->angle > 0 ? syntax->angle : 30,
                  .max_triangles = UNSET_COUNT };

  g_option_context_set_summary (context, syntax->summary);
  g_option_context_set_description (context, syntax->examples);
  g_option_context_add_main_entries (context, syntax->entries, NULL);
  add_entries (context, self, &flags, syntax->tessellates);
  if (!g_option_context_parse (context, &argc, &argv, &error)) {
    cli_usage ("%s", error->message);
    return FALSE;
  }
  self->n_operands = self->operands ? g_strv_length (self->operands) : 0;

  const gboolean valid = apply_flags (self, &flags);
  g_free (flags.input_unit);
  return valid;
}

void
cli_settings_clear (CliSettings *self)
{
  g_strfreev (self->operands);
  g_free (self->from);
  g_clear_object (&self->options);
}

CsxModel *
cli_load (const CliSettings *self, const char *path, CsxReport *report)
{
  g_autoptr (GError) error = NULL;
  CsxModel *model = csx_model_load (path, self->from, self->options, report, NULL, &error);

  if (!model)
    cli_fail (error);
  return model;
}
