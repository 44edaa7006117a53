#include "base/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#define MAX_SIZE 64

/* A thread takes this fraction of its share of what is left: little enough that uneven work evens
 * out, enough that the counter is not fought over and that neighbours stay on one core. */
#define RUNS_PER_SHARE 24

/* To wake a sleeping core takes as long as many a loop, so a thread looks out for work this many
 * microseconds before it sleeps. */
#define VIGIL 1000
#define LOCK_ATTEMPTS 200

typedef struct Loop Loop;
struct Loop {
  CsxLoopFunc func;
  gpointer data;
  gsize count;
  atomic_size_t next;
  guint depth;      /* 1 + that of the loop from whose work it was begun */
  guint n_visitors; /* at work on it, besides the thread that began it */
  Loop *earlier;
};

struct CsxCrew {
  guint size;
  atomic_uint n_changes;

  /* The lock guards all that follows it. */
  GMutex lock;
  GCond changed;
  pthread_t threads[MAX_SIZE]; /* by worker; that of worker 0 is not known */
  guint depths[MAX_SIZE];      /* of the loop that each worker is in */
  guint n_workers, n_waiting;
  Loop *latest;
  gboolean is_dismissed;
};

static guint
find_worker (const CsxCrew *self)
{
  guint worker = self->n_workers - 1;

  while (worker > 0 && !pthread_equal (self->threads[worker], pthread_self ()))
    worker--;
  return worker;
}

/* The lock is only ever held for a moment, which is not worth a sleep. */
static void
lock (CsxCrew *self)
{
  for (guint i = 0; i < LOCK_ATTEMPTS; i++)
    if (g_mutex_trylock (&self->lock))
      return;
  g_mutex_lock (&self->lock);
}

static void
announce (CsxCrew *self)
{
  self->n_changes++;
  if (self->n_waiting > 0)
    g_cond_broadcast (&self->changed);
}

/* This and the next let go of the lock meanwhile. */
static void
await_change (CsxCrew *self)
{
  const guint seen = self->n_changes;

  g_mutex_unlock (&self->lock);
  for (const gint64 end = g_get_monotonic_time () + VIGIL;
       self->n_changes == seen && g_get_monotonic_time () < end;)
    g_thread_yield ();
  lock (self);
  if (self->n_changes != seen)
    return;
  self->n_waiting++;
  g_cond_wait (&self->changed, &self->lock);
  self->n_waiting--;
}

static void
work (CsxCrew *self, Loop *loop, guint worker)
{
  const guint outer_depth = self->depths[worker];

  self->depths[worker] = loop->depth;
  g_mutex_unlock (&self->lock);
  for (gsize start = loop->next; start < loop->count;) {
    const gsize run = (loop->count - start) / ((gsize) self->size * RUNS_PER_SHARE) + 1;

    start = atomic_fetch_add (&loop->next, run);
    for (const gsize end = MIN (start + run, loop->count); start < end; start++)
      loop->func (start, worker, loop->data);
  }
  lock (self);
  self->depths[worker] = outer_depth;
}

/* Works on the earliest loop beyond @depth that has work left, or else waits for a change. */
static void
help_or_wait (CsxCrew *self, guint worker, guint depth)
{
  Loop *chosen = NULL;

  for (Loop *loop = self->latest; loop; loop = loop->earlier)
    if (loop->depth > depth && loop->next < loop->count)
      chosen = loop;
  if (!chosen) {
    await_change (self);
    return;
  }

  chosen->n_visitors++;
  work (self, chosen, worker);
  if (--chosen->n_visitors == 0)
    announce (self);
}

static gpointer
help (gpointer data)
{
  CsxCrew *self = data;

  lock (self);
  for (const guint worker = find_worker (self); !self->is_dismissed;)
    help_or_wait (self, worker, 0);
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
  self->n_workers = 1;
  g_mutex_init (&self->lock);
  g_cond_init (&self->changed);
  return self;
}

void
csx_crew_free (CsxCrew *self)
{
  g_mutex_lock (&self->lock);
  self->is_dismissed = TRUE;
  announce (self);
  g_mutex_unlock (&self->lock);
  for (guint i = 1; i < self->n_workers; i++)
    pthread_join (self->threads[i], NULL);

  g_cond_clear (&self->changed);
  g_mutex_clear (&self->lock);
  g_free (self);
}

guint
csx_crew_get_size (const CsxCrew *self)
{
  return self->size;
}

/* Linux often queues a new thread behind its maker, and takes longer than a whole conversion to
 * move it to an idle core. Barring this core for a moment moves it at once. */
static void
send_away (pthread_t thread)
{
#ifdef __linux__
  const int here = sched_getcpu ();
  cpu_set_t allowed;

  if (here < 0 || sched_getaffinity (0, sizeof allowed, &allowed) != 0)
    return;

  cpu_set_t others = allowed;
  CPU_CLR ((gsize) here, &others);
  if (pthread_setaffinity_np (thread, sizeof others, &others) == 0)
    pthread_setaffinity_np (thread, sizeof allowed, &allowed);
#endif
}

/* If the system refuses a thread, the others do its share. */
static void
hire (CsxCrew *self, gsize wanted)
{
  for (pthread_t thread;
       self->n_workers < wanted && pthread_create (&thread, NULL, help, self) == 0;) {
    self->threads[self->n_workers++] = thread;
    send_away (thread);
  }
}

static void
withdraw (CsxCrew *self, const Loop *loop)
{
  Loop **link = &self->latest;

  while (*link != loop)
    link = &(*link)->earlier;
  *link = loop->earlier;
}

void
csx_crew_run (CsxCrew *self, gsize count, CsxLoopFunc func, gpointer data)
{
  lock (self);

  const guint worker = find_worker (self);
  Loop loop = { .func = func,
                .data = data,
                .count = count,
                .depth = self->depths[worker] + 1,
                .earlier = self->latest };

  self->latest = &loop;
  if (count > 1) {
    announce (self);
    hire (self, MIN (self->size, count));
  }
  work (self, &loop, worker);
  while (loop.n_visitors > 0)
    help_or_wait (self, worker, loop.depth);
  withdraw (self, &loop);
  g_mutex_unlock (&self->lock);
}
