/* A conversion takes milliseconds, and would spend a third of them on page faults in its fresh
 * heap. How a process gets its memory is the program's choice, so the library leaves it alone. */

#include "cli.h"

#ifdef __GLIBC__

#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>

#define HUGE_PAGE ((gsize) 2 << 20)

/* The heap grows by this much at a time. Only what is touched takes up memory. */
#define STRIDE (24 * HUGE_PAGE)

/* Larger blocks are mapped on their own, and go back to the system when freed. */
#define LARGEST_IN_HEAP (4 * HUGE_PAGE)

/* More than a heap starts with. */
#define FIRST_BLOCK ((gsize) 256 << 10)

/* Makes the calling thread's heap grow, and asks for huge pages in the new stretch. Those begin at
 * a round address, so the room before that is set aside in @slots and never touched. */
static gpointer
use_huge_pages (gpointer slots)
{
  char **set_aside = slots;

  set_aside[0] = malloc (FIRST_BLOCK);
  if (set_aside[0]) {
    char *top = set_aside[0] + FIRST_BLOCK;
    const gsize room = HUGE_PAGE - (guintptr) top % HUGE_PAGE;

    madvise (top + room, STRIDE - HUGE_PAGE, MADV_HUGEPAGE);
    set_aside[1] = malloc (room);
  }
  return NULL;
}

void
cli_prepare_heap (void)
{
  static char *set_aside[2];

  mallopt (M_TOP_PAD, (int) STRIDE);
  mallopt (M_TRIM_THRESHOLD, (int) (2 * STRIDE));
  mallopt (M_MMAP_THRESHOLD, (int) LARGEST_IN_HEAP);
  use_huge_pages (set_aside);
}

#else

void
cli_prepare_heap (void)
{
}

#endif
