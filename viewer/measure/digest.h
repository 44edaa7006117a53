/* The notes of loading and meshing, sorted for a reader: a verdict, and then like notes together,
 * the gravest first. */

#pragma once

#include "scene/pick.h"

typedef struct {
  CsxNoteKind kind;
  char *text;       /* plain */
  double length;    /* that belongs after the text, or NaN */
  guint item;       /* that it is about, or VIEW_NO_ITEM */
  CsxVec3 position; /* in the model's coordinates, or NaN */
  guint group;
} ViewNote;

typedef struct {
  const char *heading;
  char *text; /* what its notes have in common */
  guint first_note, n_notes;
} ViewNoteGroup;

typedef struct {
  char *verdict; /* such as "1 closed solid" */
  gboolean is_sound;
  GArray *groups, *notes;
} ViewDigest;

/* @total is NULL if the model could not be measured. */
ViewDigest *view_digest_new (const ViewScene *scene, CsxReport *loading, const CsxFigures *total);
void view_digest_free (ViewDigest *self);

/* The place of a note that has an item: its open edge, or else a point on it. */
ViewPick view_note_to_pick (const ViewNote *self, const ViewScene *scene);
