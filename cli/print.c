#include "cli.h"

/* The controls of direction would turn round the text that follows a name. */
static gboolean
steers_terminal (gunichar c)
{
  return g_unichar_iscntrl (c) || (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

void
cli_print (FILE *stream, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *text = g_utf8_make_valid (raw, -1);
  g_autoptr (GString) line = g_string_new (NULL);
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    g_string_append_unichar (line,
                             steers_terminal (g_utf8_get_char (p)) ? '?' : g_utf8_get_char (p));
  cli_erase_progress ();
  fputs (g_string_append_c (line, '\n')->str, stream);
}

CliStatus
cli_fail (const GError *error)
{
  cli_print (stderr, "csx: %s", error->message);
  return CLI_FAILED;
}

CliStatus
cli_fail_in (const char *path, const char *cause)
{
  cli_print (stderr, "csx: %s: %s", path, cause);
  return CLI_FAILED;
}

CliStatus
cli_usage (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  cli_print (stderr, "csx: %s", text);
  cli_print (stderr, "Try '%s --help'.", g_get_prgname ());
  return CLI_USAGE;
}

const char *
cli_name_note_kind (CsxNoteKind kind)
{
  static const char *const names[] = {
    [CSX_NOTE_SKIPPED] = "skipped",
    [CSX_NOTE_REPAIRED] = "repaired",
    [CSX_NOTE_APPROXIMATED] = "approximated",
    [CSX_NOTE_LOST] = "lost",
    [CSX_NOTE_OPEN_EDGE] = "open",
    [CSX_NOTE_UNSOUND] = "unsound",
    [CSX_NOTE_SHELL] = "shell",
    [CSX_NOTE_GAP] = "gap",
    [CSX_NOTE_DEVIATION] = "deviation",
    [CSX_NOTE_WRITTEN] = "written",
    [CSX_NOTE_WARNING] = "warning",
    [CSX_NOTE_STATED] = "stated",
    [CSX_NOTE_QUALITY] = "quality",
  };
  return kind < G_N_ELEMENTS (names) ? names[kind] : "note";
}

static void
print_note (FILE *stream, const char *path, CsxReport *report, guint index)
{
  const CsxNoteKind kind = csx_report_get_kind (report, index);
  g_autoptr (GString) text = g_string_new (csx_report_get_message (report, index));
  CsxVec3 p;

  if (kind == CSX_NOTE_OPEN_EDGE)
    g_string_append_printf (text, " of length %.3g", csx_report_get_value (report, index));
  if (kind == CSX_NOTE_GAP || kind == CSX_NOTE_DEVIATION)
    g_string_append_printf (text, ": %.3g", csx_report_get_value (report, index));
  if (csx_report_get_position (report, index, &p))
    g_string_append_printf (text, ", at (%g, %g, %g)", p.x, p.y, p.z);
  cli_print (stream, "%s: %s: %s", path, cli_name_note_kind (kind), text->str);
}

void
cli_print_notes (FILE *stream, const char *path, CsxReport *report, CsxNoteKind kind, guint limit)
{
  guint count = 0;

  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == kind && ++count <= limit)
      print_note (stream, path, report, i);
  if (count > limit)
    cli_print (stream, "%s: %s: %u more; --verbose lists all", path, cli_name_note_kind (kind),
               count - limit);
}
