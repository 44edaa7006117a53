#include "base/crew.h"

#include <sched.h>
#include <stdatomic.h>

#define MAX_SIZE 64

/* Small enough runs that uneven work evens out, large enough that the counter is not fought over.
 */
#define RUNS_PER_THREAD 256

typedef struct {
  CsxLoopFunc func;
  gpointer data;
  gsize count, run;
  atomic_size_t next;
} Loop;

struct CsxCrew {
  guint size;
  GThread *helpers[MAX_SIZE];
  guint n_helpers;

  /* The lock guards all that follows it. */
  GMutex lock;
  GCond called, finished;
  Loop *loop; /* NULL once the caller has run out of work; a helper that is late stays out */
  guint n_arrived, n_working;
  gboolean is_dismissed;
};

static void
work (Loop *loop, guint worker)
{
  for (gsize start; (start = atomic_fetch_add (&loop->next, loop->run)) < loop->count;)
    for (gsize i = start; i < MIN (start + loop->run, loop->count); i++)
      loop->func (i, worker, loop->data);
}

static gpointer
help (gpointer data)
{
  CsxCrew *self = data;

  g_mutex_lock (&self->lock);
  for (const guint worker = ++self->n_arrived; !self->is_dismissed;) {
    Loop *loop = self->loop;
    if (!loop || loop->next >= loop->count) {
      g_cond_wait (&self->called, &self->lock);
      continue;
    }

    self->n_working++;
    g_mutex_unlock (&self->lock);
    work (loop, worker);
    g_mutex_lock (&self->lock);
    if (--self->n_working == 0)
      g_cond_signal (&self->finished);
  }
  g_mutex_unlock (&self->lock);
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

CsxCrew *
csx_crew_new (guint size)
{
  CsxCrew *self = g_new0 (CsxCrew, 1);

  size = size ? size : count_cores ();
  self->size = MIN (size, MAX_SIZE);
  g_mutex_init (&self->lock);
  g_cond_init (&self->called);
  g_cond_init (&self->finished);
  return self;
}

void
csx_crew_free (CsxCrew *self)
{
  g_mutex_lock (&self->lock);
  self->is_dismissed = TRUE;
  g_mutex_unlock (&self->lock);
  g_cond_broadcast (&self->called);
  for (guint i = 0; i < self->n_helpers; i++)
    g_thread_join (self->helpers[i]);

  g_cond_clear (&self->finished);
  g_cond_clear (&self->called);
  g_mutex_clear (&self->lock);
  g_free (self);
}

guint
csx_crew_get_size (const CsxCrew *self)
{
  return self->size;
}

/* If the system refuses a thread, the others do its share. */
static void
hire (CsxCrew *self, gsize wanted)
{
  for (GThread *thread;
       self->n_helpers + 1 < wanted && (thread = g_thread_try_new (NULL, help, self, NULL));)
    self->helpers[self->n_helpers++] = thread;
}

void
csx_crew_run (CsxCrew *self, gsize count, CsxLoopFunc func, gpointer data)
{
  Loop loop = { .func = func,
                .data = data,
                .count = count,
                .run = count / ((gsize) self->size * RUNS_PER_THREAD) + 1 };

  if (count > 1) {
    g_mutex_lock (&self->lock);
    self->loop = &loop;
    g_mutex_unlock (&self->lock);
    g_cond_broadcast (&self->called);
    hire (self, MIN (self->size, count));
  }
  work (&loop, 0);

  g_mutex_lock (&self->lock);
  self->loop = NULL;
  while (self->n_working > 0)
    g_cond_wait (&self->finished, &self->lock);
  g_mutex_unlock (&self->lock);
}
