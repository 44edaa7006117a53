#include "io/blocks.h"

#include <stdatomic.h>

#define FIRST_BUFFER_SIZE ((gsize) 1 << 16)

typedef struct {
  CsxOutput *output;
  CsxBlockFunc func;
  gconstpointer data;
  gsize count;
  atomic_size_t next_to_make;
  gsize next_to_write;
  GMutex lock;
  GCond written;
} BlockQueue;

static void
make_blocks (gsize index, guint worker, gpointer data)
{
  BlockQueue *queue = data;
  g_autoptr (GString) buffer = g_string_sized_new (FIRST_BUFFER_SIZE);

  for (gsize block; (block = atomic_fetch_add (&queue->next_to_make, 1)) < queue->count;) {
    queue->func (block, buffer, queue->data);

    g_mutex_lock (&queue->lock);
    while (queue->next_to_write != block)
      g_cond_wait (&queue->written, &queue->lock);
    csx_output_flush (queue->output, buffer);
    if (!csx_output_is_sound (queue->output))
      atomic_store (&queue->next_to_make, queue->count);
    queue->next_to_write++;
    g_cond_broadcast (&queue->written);
    g_mutex_unlock (&queue->lock);
  }
}

void
csx_output_write_blocks (CsxOutput *self, gsize count, CsxCrew *crew, CsxBlockFunc func,
                         gconstpointer data)
{
  BlockQueue queue = { .output = self, .func = func, .data = data, .count = count };

  g_mutex_init (&queue.lock);
  g_cond_init (&queue.written);
  csx_crew_run (crew, MIN (csx_crew_get_size (crew), count), make_blocks, &queue);
  g_cond_clear (&queue.written);
  g_mutex_clear (&queue.lock);
}
