/* Entries and sliders that show a number of the document, and change it. */
#pragma once

#include "widgets/widgets.h"

typedef struct _ViewNumber ViewNumber;

/* Values are as the user reads them, and NaN stands for an empty entry. */
struct _ViewNumber {
  const char *name, *placeholder, *tooltip;
  double (*get) (const ViewNumber *self, const ViewDocument *document);
  /* Says whether the value is taken. */
  gboolean (*set) (const ViewNumber *self, ViewDocument *document, double value);
  gsize which; /* for those two */
};

/* It applies its text on Enter and when it is left, so it never disagrees with the view. */
GtkWidget *view_entry_new (ViewDocument *document, const ViewNumber *number);
GtkWidget *view_slider_new (ViewDocument *document, const ViewNumber *number, CsxInterval range);
/* Leaves the document as it is. */
void view_slider_set_range (GtkWidget *slider, CsxInterval range);

/* For a number whose `which` is the offset of a double in ViewSettings. */
double view_number_get_setting (const ViewNumber *self, const ViewDocument *document);
gboolean view_number_set_setting (const ViewNumber *self, ViewDocument *document, double value);
