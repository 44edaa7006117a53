#pragma once

/* Finds where the open edges of placed shells meet, as those of a half meet its mirror image, and
 * which bodies the shells then make. It changes no shell: each stays open within its own part. */

#include "base/disjoint-sets.h"

#include <csx/mesh.h>

/* More open edges than this, with instances expanded, are not searched. */
#define CSX_MAX_RIMS 4000000

/* An open edge of a placed shell, in the model's coordinates. */
typedef struct {
  CsxVec3 ends[2];     /* with the shell's front on their left */
  guint32 vertices[2]; /* numbers for those, below the contacts' count */
  double reach;        /* within which another's ends must lie */
  guint32 shell;
  guint32 mate; /* the rim that meets it, or CSX_NO_INDEX */
} CsxRim;

static inline void
csx_rim_reverse (CsxRim *self)
{
  CSX_SWAP (self->ends[0], self->ends[1]);
  CSX_SWAP (self->vertices[0], self->vertices[1]);
}

/* Says whether two rims with the same ends are one edge. It may correct @aligned, which ends cannot
 * tell of a ring. */
typedef gboolean (*CsxRimTest) (guint32 a, guint32 b, gboolean *aligned, gpointer data);

/* Start with zeros, add the rims, and set the numbers of shells and vertices. */
typedef struct {
  CSX_ARRAY (CsxRim) rims;
  guint32 n_shells, n_vertices;
  CsxDisjointSets vertices;
  CsxDisjointSets fronts; /* 2s stands for shell s, and 2s + 1 for it turned over */
  guint8 *is_open;        /* by the first shell of each body */
} CsxContacts;

void csx_contacts_find (CsxContacts *self, CsxRimTest test, gpointer data);
void csx_contacts_clear (CsxContacts *self);

/* The first shell of the body that a shell is in. */
static inline guint32
csx_contacts_get_body (const CsxContacts *self, guint32 shell)
{
  return self->fronts.at[2 * (gsize) shell] / 2;
}

/* Whether a shell's front is against that of the first in its body. */
static inline gboolean
csx_contacts_is_turned (const CsxContacts *self, guint32 shell)
{
  return self->fronts.at[2 * (gsize) shell] % 2 == 1;
}

static inline gboolean
csx_contacts_is_closed (const CsxContacts *self, guint32 shell)
{
  return !self->is_open[csx_contacts_get_body (self, shell)];
}
