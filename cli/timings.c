/* How long each stage of the work takes. A stage lasts until the library tells of the next, so
 * together they cover all the time. */

#include "cli.h"

#define MAX_STAGES 32

static struct {
  const char *names[MAX_STAGES];
  gint64 spent[MAX_STAGES], since;
  guint count, current;
} stages;

static void
book_time (void)
{
  const gint64 now = g_get_monotonic_time ();

  stages.spent[stages.current] += stages.count ? now - stages.since : 0;
  stages.since = now;
}

static void
note_stage (const char *name, double fraction, gpointer data)
{
  guint index = 0;

  if (stages.count && g_ascii_strcasecmp (name, stages.names[stages.current]) == 0)
    return;
  book_time ();
  while (index < stages.count && g_ascii_strcasecmp (name, stages.names[index]) != 0)
    index++;
  if (index == stages.count && index < MAX_STAGES)
    stages.names[stages.count++] = g_intern_string (name);
  stages.current = MIN (index, MAX_STAGES - 1);
}

void
cli_start_timings (CsxOptions *options)
{
  note_stage ("Reading", 0, NULL);
  csx_options_set_progress (options, note_stage, NULL, NULL);
}

void
cli_print_timings (void)
{
  book_time ();
  for (guint i = 0; i < stages.count; i++) {
    g_autofree char *name = g_ascii_strdown (stages.names[i], -1);
    cli_print (stderr, "%10.1f ms  %s", (double) stages.spent[i] / 1000, name);
  }
}
