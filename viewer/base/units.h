/* Measures as text: in the unit that the user has chosen, and without what rounding has left. */

#pragma once

#include <csx/csx.h>

#define VIEW_DIGITS 6

typedef struct {
  CsxUnit own;   /* of the model, and so of all values */
  CsxUnit shown; /* CSX_UNIT_NONE for that one */
  double size;   /* of the model, which tells what is noise */
  double doubt;  /* on lengths, beyond that: how far a fitted shape lies from the true one */
} ViewUnits;

typedef struct {
  const char *name, *label;
  CsxUnit unit;
} ViewUnitChoice;

/* The model's own comes first, and one without a name last. */
extern const ViewUnitChoice view_unit_choices[];

/* A @power is that of length: 2 for an area, -1 for a curvature. */

/* What turns a value into the number that is shown. */
double view_units_get_factor (const ViewUnits *self, int power);
/* Such as "mm⁻²". */
char *view_units_get_symbol (const ViewUnits *self, int power);
gboolean view_units_is_noise (const ViewUnits *self, double value, int power);

char *view_units_format_bare (const ViewUnits *self, double value, int power, int digits);
/* These end in the symbol. */
char *view_units_format (const ViewUnits *self, double value, int power, int digits);
char *view_units_format_three (const ViewUnits *self, CsxVec3 lengths, const char *separator);
/* In the unit that is shown, to the same decimal place however far from the origin. */
double view_units_round_coordinate (const ViewUnits *self, double value);
