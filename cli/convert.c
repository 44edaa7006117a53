#include "cli.h"

#include <errno.h>
#include <string.h>

typedef struct {
  CliSettings settings;
  char *folder, *unit;
  gboolean brep, to_origin, split, timings;
} Conversion;

static void
conversion_clear (Conversion *self)
{
  cli_settings_clear (&self->settings);
  g_free (self->folder);
  g_free (self->unit);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Conversion, conversion_clear)

/* The latest model stays until the process ends, since freeing it would only take time. */
static CsxModel *volatile latest_model;

static void
print_summary (const char *input, const char *output, CsxReport *report, gint64 start)
{
  static const struct {
    CsxNoteKind kind;
    const char *one, *many;
  } counted[] = { { CSX_NOTE_OPEN_EDGE, "open edge", "open edges" },
                  { CSX_NOTE_REPAIRED, "repair", "repairs" },
                  { CSX_NOTE_APPROXIMATED, "approximation", "approximations" },
                  { CSX_NOTE_SKIPPED, "note on skipped content", "notes on skipped content" },
                  { CSX_NOTE_LOST, "loss", "losses" } };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == CSX_NOTE_WRITTEN)
      g_string_append (text, csx_report_get_message (report, i));
  for (gsize i = 0; i < G_N_ELEMENTS (counted); i++) {
    const guint count = csx_report_count (report, counted[i].kind);
    if (count > 0)
      g_string_append_printf (text, ", %u %s", count,
                              count == 1 ? counted[i].one : counted[i].many);
  }
  cli_print (stderr, "%s -> %s: %s, %.2f s", input, output, text->str,
             (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC);
}

static CliStatus
save (const CliSettings *settings, CsxModel *model, const char *input, const char *output,
      CsxReport *report, gint64 start)
{
  const CliStatus status = cli_save (settings, model, input, output, report);

  if (status != CLI_FAILED && !settings->quiet)
    print_summary (input, output, report, start);
  return status;
}

static CliStatus
convert_file (const CliSettings *settings, const char *input, const char *output)
{
  const gint64 start = g_get_monotonic_time ();
  g_autoptr (CsxReport) report = csx_report_new ();

  if (latest_model)
    g_object_unref (latest_model);
  latest_model = cli_load (settings, input, report);
  return latest_model ? save (settings, latest_model, input, output, report, start) : CLI_FAILED;
}

/* How many outputs ended with each status. */
typedef guint Tally[CLI_INCOMPLETE + 1];

static gboolean
is_curve (const CsxLeaf *leaf, gpointer data)
{
  return CSX_IS_WIRE (leaf->node) || CSX_IS_POINT (leaf->node);
}

/* An assembly's own axes and sketches would fail in a format of triangles. */
static gboolean
is_unfit (CsxModel *part, const char *format)
{
  return (g_ascii_strncasecmp (format, "stl", strlen ("stl")) == 0 ||
          g_ascii_strcasecmp (format, "3mf") == 0) &&
         csx_model_walk (part, is_curve, NULL);
}

/* What was lost in reading may belong to any part, so it makes them all incomplete. */
static void
split_file (const CliSettings *settings, const char *input, CliBatch *batch, Tally tally)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, input, report);

  if (!model) {
    tally[CLI_FAILED]++;
    return;
  }

  const CliStatus reading = cli_conclude (settings, input, report);
  g_autoptr (GPtrArray) parts = csx_model_split (model, settings->options);
  for (guint i = 0; i < parts->len; i++) {
    const char *name = csx_node_get_name (CSX_NODE (csx_model_get_root (parts->pdata[i])));
    if (parts->len > 1 && is_unfit (parts->pdata[i], settings->to)) {
      if (!settings->quiet)
        cli_print (stderr, "%s: skipped: %s, which has only curves and points", input,
                   name ? name : "a part");
      continue;
    }

    g_autofree char *output = cli_batch_name_part (batch, input, name);
    g_autoptr (CsxReport) own = csx_report_new ();
    const CliStatus status =
        save (settings, parts->pdata[i], input, output, own, g_get_monotonic_time ());
    tally[status == CLI_DONE ? reading : status]++;
  }
}

static CliStatus
convert_batch (const Conversion *self)
{
  const CliSettings *settings = &self->settings;
  Tally tally = { 0 };

  if (!settings->to || !settings->operands)
    return cli_usage ("--output-dir needs --to FORMAT, and at least one input");
  if (g_mkdir_with_parents (self->folder, 0777) != 0)
    return cli_fail_in (self->folder, g_strerror (errno));

  g_auto (CliBatch) batch =
      cli_batch_begin (settings->operands, self->folder, csx_format_get_extension (settings->to));
  for (char **input = settings->operands; *input; input++) {
    g_autofree char *output = self->split ? NULL : cli_batch_name_file (&batch, *input);
    if (self->split)
      split_file (settings, *input, &batch, tally);
    else
      tally[convert_file (settings, *input, output)]++;
  }
  if (!settings->quiet)
    cli_print (stderr, "%u converted, %u with losses, %u failed", tally[CLI_DONE],
               tally[CLI_INCOMPLETE], tally[CLI_FAILED]);
  return tally[CLI_FAILED] ? CLI_FAILED : tally[CLI_INCOMPLETE] ? CLI_INCOMPLETE : CLI_DONE;
}

static CliStatus
convert_one (const Conversion *self)
{
  const CliSettings *settings = &self->settings;

  if (self->split)
    return cli_usage ("--split needs --output-dir DIR and --to FORMAT");
  if (settings->n_operands != 2)
    return cli_usage ("give an input and an output, or inputs with --output-dir and --to");
  if (!cli_check_output (settings))
    return CLI_USAGE;
  return convert_file (settings, settings->operands[0], settings->operands[1]);
}

CliStatus
cli_convert (int argc, char **argv)
{
  g_auto (Conversion) self = { 0 };
  const GOptionEntry entries[] = {
    { "output-dir", 'o', 0, G_OPTION_ARG_FILENAME, &self.folder,
      "Convert every input into this folder", "DIR" },
    { "split", 0, 0, G_OPTION_ARG_NONE, &self.split,
      "With --output-dir: write a file for each distinct part, named after it", NULL },
    { "unit", 0, 0, G_OPTION_ARG_FILENAME, &self.unit,
      "mm, cm, m, um, in or ft, for output and tolerance (default: the input's)", "UNIT" },
    { "brep", 0, 0, G_OPTION_ARG_NONE, &self.brep, "Write closed shells as IGES solids", NULL },
    { "to-origin", 0, 0, G_OPTION_ARG_NONE, &self.to_origin,
      "Move the model to the origin, where single precision keeps it true", NULL },
    { "timings", 0, 0, G_OPTION_ARG_NONE, &self.timings, "Tell how long each stage took", NULL },
    G_OPTION_ENTRY_NULL,
  };
  const CliSyntax syntax = {
    .operands = "IN OUT",
    .summary = "Converts a file to another format. A name of - is standard input or output.",
    .examples =
        "Examples:\n"
        "  csx convert part.igs part.obj\n"
        "  csx convert part.igs part.stl --unit mm --tolerance 0.01\n"
        "  csx convert part.step part.msh --edge-length 2\n"
        "  csx convert parts/*.igs --output-dir meshes --to glb\n"
        "  csx convert machine.step bolts.3mf --only 'bolt*'\n"
        "  csx convert machine.step --split --output-dir parts --to stl\n\n"
        "Exit codes: 0 done, 1 failed, 2 wrong usage, 3 written but with geometry missing.\n",
    .entries = entries,
    .traits = CLI_READS | CLI_MESHES | CLI_WRITES,
  };
  CsxUnit unit;

  if (!cli_parse (&self.settings, &syntax, argc, argv) || !cli_parse_unit (self.unit, &unit))
    return CLI_USAGE;
  csx_options_set_output_unit (self.settings.options, unit);
  csx_options_set_brep (self.settings.options, self.brep);
  csx_options_set_to_origin (self.settings.options, self.to_origin);
  if (self.timings)
    cli_start_timings (self.settings.options);

  const CliStatus status = self.folder ? convert_batch (&self) : convert_one (&self);
  if (self.timings && status != CLI_USAGE)
    cli_print_timings ();
  return status;
}
