/* What the library measures of a selection: of one thing, between two, or of many together. */

#pragma once

#include "measure/facts.h"
#include "overlays/settings.h"

typedef struct {
  char *title;
  char *tag;       /* a few words to show in the view, or NULL */
  ViewFacts facts; /* what an engineer asks */
  ViewFacts local; /* what a geometer asks */
  gboolean has_separation;
  CsxSeparation separation;
} ViewReading;

/* What is measured. */
typedef struct {
  const GArray *picks;
  const ViewCut *cut;      /* or NULL */
  const CsxFigures *total; /* of the model, for when nothing is picked; or NULL */
} ViewSelection;

/* For jobs only. What cannot be measured is said in a fact. */
ViewReading *view_reading_new (const ViewSubject *subject, const ViewSelection *selection);
void view_reading_free (ViewReading *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewReading, view_reading_free)

char *view_reading_print (const ViewReading *self);
