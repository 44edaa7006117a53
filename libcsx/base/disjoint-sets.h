#pragma once

#include "base/array.h"

/* Union-find over the numbers from 0. Each set is named by its least member. */
typedef CsxIndexArray CsxDisjointSets;

/* Adds a set of one, and returns its member. */
static inline guint32
csx_sets_add (CsxDisjointSets *self)
{
  const guint32 member = self->len;
  csx_array_push (self, member);
  return member;
}

static inline void
csx_sets_reset (CsxDisjointSets *self, guint32 count)
{
  csx_array_resize (self, count);
  for (guint32 i = 0; i < count; i++)
    self->at[i] = i;
}

/* Shortens paths as it goes, so it is not for parallel readers. */
static inline guint32
csx_sets_find (CsxDisjointSets *self, guint32 member)
{
  while (self->at[member] != member) {
    self->at[member] = self->at[self->at[member]];
    member = self->at[member];
  }
  return member;
}

static inline void
csx_sets_join (CsxDisjointSets *self, guint32 a, guint32 b)
{
  a = csx_sets_find (self, a);
  b = csx_sets_find (self, b);
  self->at[MAX (a, b)] = MIN (a, b);
}
