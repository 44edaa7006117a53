/* The options that subcommands share. */

#include "cli.h"

#define DEFAULT_ANGLE 30
#define UNSET_COUNT G_MININT64
#define UNSET_LENGTH (-G_MAXDOUBLE)

/* As they were typed. */
typedef struct {
  double tolerance, angle, edge_length, sew_distance;
  gint64 max_triangles;
  int threads;
  char *input_unit, *encoding;
  gboolean hidden, no_sew, fill_holes;
} Flags;

static void
flags_clear (Flags *self)
{
  g_free (self->input_unit);
  g_free (self->encoding);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

gboolean
cli_parse_unit (const char *symbol, CsxUnit *unit)
{
  *unit = symbol ? csx_unit_from_symbol (symbol) : CSX_UNIT_NONE;
  if (symbol && !*unit)
    cli_usage ("\"%s\" is no unit; choose mm, cm, m, um, in or ft", symbol);
  return !symbol || *unit;
}

static gboolean
check_format (const char *name)
{
  if (!name || csx_format_get_extension (name))
    return TRUE;

  g_autoptr (GString) known = g_string_new (NULL);
  for (guint i = 0; csx_format_get_name (i); i++)
    g_string_append_printf (known, "%s%s", i ? ", " : "", csx_format_get_name (i));
  cli_usage ("\"%s\" is no format; choose from %s", name, known->str);
  return FALSE;
}

static gboolean
check_encoding (const char *name)
{
  g_autofree char *converted = name ? g_convert ("", 0, "UTF-8", name, NULL, NULL, NULL) : NULL;

  if (name && !converted)
    cli_usage ("\"%s\" is no encoding; 'iconv --list' names them", name);
  return !name || converted;
}

static gboolean
is_length (double value)
{
  return value == UNSET_LENGTH || (value > 0 && isfinite (value));
}

static const char *
find_fault (const Flags *flags)
{
  if (!is_length (flags->tolerance))
    return "--tolerance must be a positive length";
  if (!is_length (flags->edge_length))
    return "--edge-length must be a positive length";
  if (!is_length (flags->sew_distance))
    return "--sew-distance must be a positive length";
  if (flags->sew_distance > 0 && flags->no_sew)
    return "--sew-distance and --no-sew contradict each other";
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
  if (fault || !cli_parse_unit (flags->input_unit, &unit) || !check_format (self->from) ||
      !check_format (self->to) || !check_encoding (flags->encoding))
    return FALSE;

  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (MAX (flags->tolerance, 0));
  csx_accuracy_set_angle (accuracy, flags->angle);
  csx_accuracy_set_edge_length (accuracy, MAX (flags->edge_length, 0));
  self->input_unit = unit;
  self->options = csx_options_new ();
  csx_options_set_selection (self->options, (const char *const *) self->only,
                             (const char *const *) self->exclude);
  csx_options_set_accuracy (self->options, accuracy);
  csx_options_set_input_unit (self->options, unit);
  csx_options_set_encoding (self->options, flags->encoding);
  csx_options_set_include_hidden (self->options, flags->hidden);
  csx_options_set_sew (self->options, !flags->no_sew);
  csx_options_set_sew_distance (self->options, MAX (flags->sew_distance, 0));
  csx_options_set_fill_holes (self->options, flags->fill_holes);
  csx_options_set_threads (self->options, (guint) flags->threads);
  if (flags->max_triangles != UNSET_COUNT)
    csx_options_set_max_triangles (self->options, (guint64) flags->max_triangles);
  if (!self->quiet)
    cli_show_progress (self->options);
  return TRUE;
}

/* Words are taken as file names, which GLib passes on without regard to the locale. */
static void
add_entries (GOptionContext *context, CliSettings *self, Flags *flags, CliTraits traits)
{
  const struct {
    CliTraits trait; /* 0 for an option of every subcommand */
    GOptionEntry entry;
  } options[] = {
    { CLI_PRINTS_JSON, { "json", 0, 0, G_OPTION_ARG_NONE, &self->json, "Print JSON", NULL } },
    { CLI_WRITES,
      { "to", 0, 0, G_OPTION_ARG_FILENAME, &self->to,
        "csx, step, iges, obj, obj-nurbs, stl, stl-text, glb, 3mf or msh (default: by extension)",
        "FORMAT" } },
    { CLI_TESSELLATES,
      { "tolerance", 't', 0, G_OPTION_ARG_DOUBLE, &flags->tolerance,
        "Greatest distance from the exact shape (default: diagonal / 2000)", "T" } },
    { CLI_TESSELLATES,
      { "angle", 0, 0, G_OPTION_ARG_DOUBLE, &flags->angle,
        "Greatest turn along one edge (default for meshes: 30)", "DEGREES" } },
    { CLI_MESHES,
      { "edge-length", 0, 0, G_OPTION_ARG_DOUBLE, &flags->edge_length,
        "Make nearly equilateral triangles of this size, for a solver", "L" } },
    { CLI_SEWS,
      { "hidden", 0, 0, G_OPTION_ARG_NONE, &flags->hidden, "Take hidden objects too", NULL } },
    { CLI_SEWS,
      { "no-sew", 0, 0, G_OPTION_ARG_NONE, &flags->no_sew, "Do not join neighbouring faces",
        NULL } },
    { CLI_SEWS,
      { "sew-distance", 0, 0, G_OPTION_ARG_DOUBLE, &flags->sew_distance,
        "Widest gap to close (default: a part's diagonal / 4000)", "D" } },
    { CLI_MESHES,
      { "fill-holes", 0, 0, G_OPTION_ARG_NONE, &flags->fill_holes,
        "Cap what is still open in a mesh", NULL } },
    { CLI_TESSELLATES,
      { "max-triangles", 0, 0, G_OPTION_ARG_INT64, &flags->max_triangles,
        "Refuse larger meshes (default: 50 million)", "N" } },
    { CLI_READS,
      { "from", 0, 0, G_OPTION_ARG_FILENAME, &self->from,
        "Format of the input (default: told from its content)", "FORMAT" } },
    { CLI_READS,
      { "encoding", 0, 0, G_OPTION_ARG_FILENAME, &flags->encoding,
        "Encoding of names that are not UTF-8, such as GBK (default: guessed)", "NAME" } },
    { CLI_READS,
      { "only", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->only,
        "Take only the parts or faces whose names match; may repeat", "GLOB" } },
    { CLI_READS,
      { "exclude", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->exclude,
        "Leave out the parts or faces whose names match; may repeat", "GLOB" } },
    { 0,
      { "input-unit", 0, 0, G_OPTION_ARG_FILENAME, &flags->input_unit,
        "Unit of an input that states none", "UNIT" } },
    { 0,
      { "threads", 0, 0, G_OPTION_ARG_INT, &flags->threads,
        "Number of threads (default: one per core)", "N" } },
    { 0,
      { "quiet", 'q', 0, G_OPTION_ARG_NONE, &self->quiet, "Tell only of failures and losses",
        NULL } },
    { 0, { "verbose", 'v', 0, G_OPTION_ARG_NONE, &self->verbose, "List every note", NULL } },
    { 0, { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->operands, NULL, NULL } },
  };
  GOptionEntry taken[G_N_ELEMENTS (options) + 1] = { G_OPTION_ENTRY_NULL }, *next = taken;

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    if ((options[i].trait & traits) == options[i].trait)
      *next++ = options[i].entry;
  g_option_context_add_main_entries (context, taken, NULL);
}

gboolean
cli_parse (CliSettings *self, const CliSyntax *syntax, int argc, char **argv)
{
  g_autoptr (GOptionContext) context = g_option_context_new (syntax->operands);
  g_autoptr (GError) error = NULL;
  g_auto (Flags) flags = { .tolerance = UNSET_LENGTH,
                           .edge_length = UNSET_LENGTH,
                           .sew_distance = UNSET_LENGTH,
                           .angle = DEFAULT_ANGLE,
                           .max_triangles = UNSET_COUNT };

  g_option_context_set_summary (context, syntax->summary);
  g_option_context_set_description (context, syntax->examples);
  if (syntax->entries)
    g_option_context_add_main_entries (context, syntax->entries, NULL);
  add_entries (context, self, &flags, syntax->traits);
  if (!g_option_context_parse (context, &argc, &argv, &error)) {
    cli_usage ("%s", error->message);
    return FALSE;
  }
  self->n_operands = self->operands ? g_strv_length (self->operands) : 0;
  if (syntax->n_operands && self->n_operands != syntax->n_operands) {
    cli_usage ("give %s: %s", syntax->n_operands == 1 ? "one file" : "two files", syntax->operands);
    return FALSE;
  }
  return apply_flags (self, &flags);
}

void
cli_settings_clear (CliSettings *self)
{
  g_strfreev (self->operands);
  g_strfreev (self->only);
  g_strfreev (self->exclude);
  g_free (self->from);
  g_free (self->to);
  g_clear_object (&self->options);
}
