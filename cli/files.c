/* Loading and saving, and what the user is told of them. */

#include "cli.h"

#define LOSSES_SHOWN 20
#define REPAIRS_SHOWN 3

CsxModel *
cli_load_silently (const CliSettings *settings, const char *path, CsxReport *report)
{
  g_autoptr (GError) error = NULL;
  CsxModel *model = csx_model_load (path, settings->from, settings->options, report, NULL, &error);

  if (!model)
    cli_fail (error);
  return model;
}

/* What reading had to mend or guess, such as an encoding, is rare and may need the user's word. */
CsxModel *
cli_load (const CliSettings *settings, const char *path, CsxReport *report)
{
  CsxModel *model = cli_load_silently (settings, path, report);

  if (model && !settings->quiet && !settings->verbose)
    cli_print_notes (stderr, path, report, CSX_NOTE_REPAIRED, REPAIRS_SHOWN);
  return model;
}

CsxLocator *
cli_load_locator (const CliSettings *settings, const char *path, CsxUnit *unit, CsxReport *report)
{
  g_autoptr (CsxModel) model = cli_load (settings, path, report);
  g_autoptr (GError) error = NULL;
  if (!model)
    return NULL;

  *unit = *unit ? *unit : csx_model_get_unit (model);
  csx_options_set_output_unit (settings->options, *unit);

  CsxLocator *locator = csx_locator_new (model, settings->options, report, NULL, &error);
  if (!locator)
    cli_fail_in (path, error->message);
  return locator;
}

CliStatus
cli_conclude (const CliSettings *settings, const char *path, CsxReport *report)
{
  if (settings->verbose)
    for (CsxNoteKind kind = 0; kind < CSX_NOTE_WRITTEN; kind++)
      cli_print_notes (stderr, path, report, kind, G_MAXUINT);
  else
    cli_print_notes (stderr, path, report, CSX_NOTE_LOST, LOSSES_SHOWN);
  if (settings->verbose)
    cli_print_notes (stderr, path, report, CSX_NOTE_QUALITY, G_MAXUINT);
  else if (!settings->quiet)
    cli_print_notes (stderr, path, report, CSX_NOTE_UNSOUND, REPAIRS_SHOWN);
  if (!settings->quiet)
    cli_print_notes (stderr, path, report, CSX_NOTE_WARNING,
                     settings->verbose ? G_MAXUINT : LOSSES_SHOWN);
  return csx_report_count (report, CSX_NOTE_LOST) ? CLI_INCOMPLETE : CLI_DONE;
}

gboolean
cli_check_output (const CliSettings *settings)
{
  if (settings->to || csx_format_from_path (settings->operands[1]))
    return TRUE;
  cli_usage ("the name \"%s\" does not tell a format that can be written; add --to FORMAT",
             settings->operands[1]);
  return FALSE;
}

CliStatus
cli_save (const CliSettings *settings, CsxModel *model, const char *input, const char *output,
          CsxReport *report)
{
  g_autoptr (GError) error = NULL;
  const gboolean saved =
      csx_model_save (model, output, settings->to, settings->options, report, NULL, &error);
  const CliStatus status = cli_conclude (settings, input, report);

  return saved ? status : cli_fail (error);
}

FILE *
cli_get_summary_stream (const CliSettings *settings)
{
  cli_erase_progress ();
  return g_str_equal (settings->operands[1], "-") ? stderr : stdout;
}
