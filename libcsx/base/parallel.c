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
  atomic_uint next_worker;
} Loop;

static void
work (Loop *loop, guint worker)
{
  for (gsize start; (start = atomic_fetch_add (&loop->next, loop->run)) < loop->count;)
    for (gsize i = start; i < MIN (start + loop->run, loop->count); i++)
      loop->func (i, worker, loop->data);
}

static gpointer
run_thread (gpointer data)
{
  Loop *loop = data;
  work (loop, atomic_fetch_add (&loop->next_worker, 1));
  return NULL;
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
  Loop loop = { .func = func,
                .data = data,
                .count = count,
                .run = count / (wanted * RUNS_PER_THREAD) + 1,
                .next_worker = 1 };
  GThread *helpers[MAX_THREADS];
  gsize n_helpers = 0;

  /* If the system refuses a thread, the others do its share. */
  while (n_helpers + 1 < MIN (wanted, count) &&
         (helpers[n_helpers] = g_thread_try_new (NULL, run_thread, &loop, NULL)))
    n_helpers++;
  work (&loop, 0);
  for (gsize i = 0; i < n_helpers; i++)
    g_thread_join (helpers[i]);
}
