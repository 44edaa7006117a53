#include "base/parallel.h"

#include <sched.h>
#include <stdatomic.h>

#define MAX_THREADS 64

/* Small enough runs that uneven work evens out, large enough that the counter is not fought over.
 */
#define RUNS_PER_THREAD 256

typedef struct {
  CsxParallelFunc func;
  gpointer data;
  gsize count, run;
  atomic_size_t next;
} Loop;

/* Shared by a helper thread and its caller. On a busy machine the loop may be done before the
 * thread first runs; whichever of the two gets here first decides whether it takes part. */
typedef struct {
  Loop *loop;
  guint worker;
  atomic_bool is_decided;
} Invitation;

static void
work (Loop *loop, guint worker)
{
  for (gsize start; (start = atomic_fetch_add (&loop->next, loop->run)) < loop->count;)
    for (gsize i = start; i < MIN (start + loop->run, loop->count); i++)
      loop->func (i, worker, loop->data);
}

static gpointer
run_helper (gpointer data)
{
  Invitation *invitation = data;

  if (atomic_exchange (&invitation->is_decided, TRUE))
    g_free (invitation);
  else
    work (invitation->loop, invitation->worker);
  return NULL;
}

static void
dismiss_helper (GThread *thread, Invitation *invitation)
{
  if (atomic_exchange (&invitation->is_decided, TRUE)) {
    g_thread_join (thread);
    g_free (invitation);
  } else {
    g_thread_unref (thread);
  }
}

/* GLib reads a file for this, and counts cores that the process may not use. */
static guint
count_cores (void)
{
#ifdef CPU_COUNT
  cpu_set_t cores;

  if (sched_getaffinity (0, sizeof cores, &cores) == 0)
    return (guint) CPU_COUNT (&cores);
#endif
  return g_get_num_processors ();
}

guint
csx_parallel_threads (guint requested)
{
  const guint threads = requested ? requested : count_cores ();
  return MIN (threads, MAX_THREADS);
}

void
csx_parallel_for (gsize count, guint threads, CsxParallelFunc func, gpointer data)
{
  const gsize wanted = csx_parallel_threads (threads);
  Loop loop = {
    .func = func, .data = data, .count = count, .run = count / (wanted * RUNS_PER_THREAD) + 1
  };
  Invitation *invitations[MAX_THREADS];
  GThread *helpers[MAX_THREADS];
  guint n_helpers = 0;

  /* If the system refuses a thread, the others do its share. */
  for (; n_helpers + 1 < MIN (wanted, count); n_helpers++) {
    Invitation *invitation = invitations[n_helpers] = g_new (Invitation, 1);

    *invitation = (Invitation){ .loop = &loop, .worker = n_helpers + 1 };
    helpers[n_helpers] = g_thread_try_new (NULL, run_helper, invitation, NULL);
    if (!helpers[n_helpers]) {
      g_free (invitation);
      break;
    }
  }
  work (&loop, 0);
  for (guint i = 0; i < n_helpers; i++)
    dismiss_helper (helpers[i], invitations[i]);
}
