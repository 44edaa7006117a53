/* A list of named values, as text for the inspector. */

#pragma once

#include "base/units.h"

typedef struct {
  char *label;
  char *value; /* NULL for a heading */
} ViewFact;

typedef struct {
  ViewUnits units;
  GArray *rows;
} ViewFacts;

ViewFacts view_facts_new (ViewUnits units);
void view_facts_clear (ViewFacts *self);

void view_facts_add_heading (ViewFacts *self, const char *heading);
void view_facts_add (ViewFacts *self, const char *label, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Takes @value. */
void view_facts_take (ViewFacts *self, const char *label, char *value);
/* Its unit is the model's to @power; NaN is undefined. */
void view_facts_add_measure (ViewFacts *self, const char *label, double value, int power);
void view_facts_add_point (ViewFacts *self, const char *label, CsxVec3 point);
/* The zero vector is undefined. */
void view_facts_add_direction (ViewFacts *self, const char *label, CsxVec3 direction);

/* Appends a line for each, with a tab between label and value. */
void view_facts_print (const ViewFacts *self, GString *text);
