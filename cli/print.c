#include "cli.h"

#include <unistd.h>

#define BAR_WIDTH 30
#define BAR_DELAY (G_USEC_PER_SEC / 2)
#define BAR_INTERVAL (G_USEC_PER_SEC / 10)

static gboolean bar_is_shown;

void
cli_erase_progress (void)
{
  if (bar_is_shown)
    fputs ("\r\033[K", stderr);
  bar_is_shown = FALSE;
}

static void
draw_bar (const char *stage, double fraction, gpointer data)
{
  gint64 *due = data;
  const int filled = (int) (CLAMP (fraction, 0, 1) * BAR_WIDTH);

  if (g_get_monotonic_time () < *due)
    return;
  *due = g_get_monotonic_time () + BAR_INTERVAL;
  fprintf (stderr, "\r[%-*.*s] %s\033[K", BAR_WIDTH, filled, "##############################",
           stage);
  bar_is_shown = TRUE;
}

void
cli_show_progress (CsxOptions *options)
{
  const gint64 due = g_get_monotonic_time () + BAR_DELAY;

  if (isatty (STDERR_FILENO))
    csx_options_set_progress (options, draw_bar, g_memdup2 (&due, sizeof due), g_free);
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
                             g_unichar_iscntrl (g_utf8_get_char (p)) ? '?' : g_utf8_get_char (p));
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
  };
  return kind < G_N_ELEMENTS (names) ? names[kind] : "note";
}

void
cli_print_notes (FILE *stream, const char *path, CsxReport *report, CsxNoteKind kind, guint limit)
{
  guint count = 0;

  for (guint i = 0; i < csx_report_get_n_notes (report); i++) {
    if (csx_report_get_kind (report, i) != kind || ++count > limit)
      continue;

    CsxVec3 p;
    g_autofree char *place = csx_report_get_position (report, i, &p)
                                 ? g_strdup_printf (", at (%g, %g, %g)", p.x, p.y, p.z)
                                 : g_strdup ("");
    const gboolean is_length =
        kind == CSX_NOTE_GAP || kind == CSX_NOTE_DEVIATION || kind == CSX_NOTE_OPEN_EDGE;
    g_autofree char *length =
        is_length ? g_strdup_printf (kind == CSX_NOTE_OPEN_EDGE ? " of length %.3g" : ": %.3g",
                                     csx_report_get_value (report, i))
                  : g_strdup ("");
    cli_print (stream, "%s: %s: %s%s%s", path, cli_name_note_kind (kind),
               csx_report_get_message (report, i), length, place);
  }
  if (count > limit)
    cli_print (stream, "%s: %s: %u more; --verbose lists all", path, cli_name_note_kind (kind),
               count - limit);
}
