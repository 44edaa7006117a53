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
