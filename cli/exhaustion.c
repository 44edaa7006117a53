/* When memory runs out, the command says so and exits with 1. No output is in place before it is
 * whole, so there is nothing to undo. */

#include "cli.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Takes no memory, and is safe in a signal handler. Only the first thread to come here speaks. */
static void
give_up (void)
{
  static const char message[] = "csx: out of memory\n";
  static gint n_callers;

  while (g_atomic_int_add (&n_callers, 1) > 0)
    pause ();
  while (write (STDERR_FILENO, message, strlen (message)) < 0 && errno == EINTR)
    continue;
  _exit (CLI_FAILED);
}

static void
on_glib_error (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  if (strstr (message, "failed to allocate"))
    give_up ();
  g_log_default_handler (domain, level, message, data);
}

/* GLib's slice allocator aborts without logging. */
static void
on_abort (int number)
{
  if (errno == ENOMEM) /* NOLINT(bugprone-signal-handler): the thread has aborted itself */
    give_up ();
  signal (number, SIG_DFL);
  raise (number);
}

#if defined __GLIBC__ && !defined CSX_SANITIZED

/* Callers can cope with the refusal of a larger block, or report it. */
#define LONGEST_MESSAGE 4096

/* GLib needs memory to say that there is none, and tries until the stack overflows. */
__attribute__ ((visibility ("default"))) void *
malloc (size_t size)
{
  /* Set by the first call, which comes before any thread. */
  static void *(*allocate) (size_t);

  if (G_UNLIKELY (!allocate))
    allocate = (void *(*) (size_t)) dlsym (RTLD_NEXT, "malloc");

  void *block = allocate (size);
  if (G_UNLIKELY (!block) && size > 0 && size <= LONGEST_MESSAGE)
    give_up ();
  return block;
}

#endif

void
cli_catch_exhaustion (void)
{
  g_log_set_handler ("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
  signal (SIGABRT, on_abort);
}
