/* The output of the commands that make geometry, which is their second operand. */

#include "cli.h"

#define LOSSES_SHOWN 10

gboolean
cli_check_output (const CliSettings *settings, const char *to)
{
  if (to || csx_format_from_path (settings->operands[1]))
    return cli_check_format (to);
  cli_usage ("the name \"%s\" does not tell a format that can be written; add --to FORMAT",
             settings->operands[1]);
  return FALSE;
}

CliStatus
cli_save (const CliSettings *settings, CsxModel *model, const char *to, CsxReport *report)
{
  g_autoptr (GError) error = NULL;
  const gboolean saved =
      csx_model_save (model, settings->operands[1], to, settings->options, report, NULL, &error);
  for (CsxNoteKind kind = 0; kind < CSX_NOTE_WRITTEN; kind++)
    if (settings->verbose || kind == CSX_NOTE_LOST)
      cli_print_notes (stderr, settings->operands[0], report, kind,
                       settings->verbose ? G_MAXUINT : LOSSES_SHOWN);
  if (!saved)
    return cli_fail (error);
  return csx_report_count (report, CSX_NOTE_LOST) ? CLI_INCOMPLETE : CLI_DONE;
}

FILE *
cli_get_summary_stream (const CliSettings *settings)
{
  cli_erase_progress ();
  return g_str_equal (settings->operands[1], "-") ? stderr : stdout;
}
