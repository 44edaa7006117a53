#include "cli.h"

#define NOTES_SHOWN 10

static void
print_json (CsxReport *report, gboolean sound)
{
  printf ("{\n  \"sound\": %s,\n  \"notes\": [", sound ? "true" : "false");
  for (guint i = 0; i < csx_report_get_n_notes (report); i++) {
    CsxVec3 position;
    printf ("%s\n    { \"kind\": \"%s\", \"message\": ", i ? "," : "",
            cli_name_note_kind (csx_report_get_kind (report, i)));
    cli_json_string (csx_report_get_message (report, i));
    fputs (", \"position\": ", stdout);
    cli_json_point (csx_report_get_position (report, i, &position) ? &position : NULL);
    fputs (", \"value\": ", stdout);
    cli_json_number (csx_report_get_value (report, i));
    fputs (" }", stdout);
  }
  puts ("\n  ]\n}");
}

static void
print_text (const CliSettings *settings, CsxReport *report, gboolean sound)
{
  const char *path = settings->operands[0];

  for (CsxNoteKind kind = 0; kind <= CSX_NOTE_QUALITY; kind++)
    if (!settings->quiet || kind == CSX_NOTE_LOST || kind == CSX_NOTE_UNSOUND)
      cli_print_notes (stdout, path, report, kind, settings->verbose ? G_MAXUINT : NOTES_SHOWN);
  if (!settings->quiet)
    cli_print (stdout, "%s: %s", path, sound ? "sound" : "geometry is lost or unsound");
}

static CliStatus
check (const CliSettings *settings, const char *path)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load_silently (settings, path, report);
  g_autoptr (GError) error = NULL;
  if (!model)
    return CLI_FAILED;
  if (!csx_model_check (model, settings->options, report, NULL, &error))
    return cli_fail_in (path, error->message);

  const gboolean sound =
      !csx_report_count (report, CSX_NOTE_LOST) && !csx_report_count (report, CSX_NOTE_UNSOUND);
  cli_erase_progress ();
  if (settings->json)
    print_json (report, sound);
  else
    print_text (settings, report, sound);
  return sound ? CLI_DONE : CLI_INCOMPLETE;
}

CliStatus
cli_check (int argc, char **argv)
{
  static const CliSyntax syntax = {
    .operands = "FILE",
    .n_operands = 1,
    .summary =
        "Lists what was skipped, repaired or lost, the open edges, and the faults of meshes.",
    .examples = "Examples:\n  csx check part.igs\n  csx check scan.obj --json\n\n"
                "Exits with 3 if geometry is lost or unsound. Open edges alone are no fault.\n",
    .traits = CLI_READS | CLI_MESHES | CLI_PRINTS_JSON,
  };

  g_auto (CliSettings) settings = { 0 };

  return cli_parse (&settings, &syntax, argc, argv) ? check (&settings, settings.operands[0])
                                                    : CLI_USAGE;
}
