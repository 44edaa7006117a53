#pragma once

#include "base/array.h"
#include "io/input.h"

#include <csx/unit.h>

/* An XML element. Once it has ended, one that stands for an object is reduced to that object, so
 * that only the open elements and their direct content are ever in memory. */
typedef struct _CsxElement CsxElement;
struct _CsxElement {
  const char *name;  /* lives as long as the parser */
  char **attributes; /* names and values in turn */
  int line;
  CsxElement *parent;
  CsxDoubleArray numbers; /* its text */
  CSX_ARRAY (CsxElement *) children;
  CSX_ARRAY (gpointer) objects; /* from its reduced children; owned */
  guint height;                 /* of the tallest node among them */
};

/* xml-reader.c */

/* Called as each element ends. It may add an object to the parent, and set *reduced. */
typedef gboolean (*CsxElementFunc) (CsxElement *element, gboolean *reduced, gpointer data,
                                    GError **error);

/* Refuses any DOCTYPE, and so all entities and outside references. */
gboolean csx_xml_parse (const CsxInput *input, CsxElementFunc func, gpointer data, GError **error);

/* element.c */

void csx_element_free (CsxElement *self);

/* NULL if there is none. */
const char *csx_element_get (const CsxElement *self, const char *attribute);
CsxElement *csx_element_find (const CsxElement *self, const char *child);

/* All that an element may have. The lists are of words between blanks, or NULL. */
typedef struct {
  const char *attributes;
  const char *once, *repeated; /* unreduced children */
  gboolean numbers, objects;
} CsxElementRule;

/* Fails on whatever else it has, so that nothing in a file is passed over. */
gboolean csx_element_check (const CsxElement *self, const CsxElementRule *rule, GError **error);
gboolean csx_element_check_attributes (const CsxElement *self, const char *allowed, GError **error);

/* Fails unless it holds one object, and that is of @type, which @what names. */
gpointer csx_element_get_object (const CsxElement *self, GType type, const char *what,
                                 GError **error);

/* Leaves @numbers as they are if the attribute is absent. */
gboolean csx_element_get_numbers (const CsxElement *self, const char *attribute, double *numbers,
                                  gsize count, GError **error);
gboolean csx_element_get_unit (const CsxElement *self, const char *attribute, CsxUnit *unit,
                               GError **error);
gboolean csx_element_get_flag (const CsxElement *self, const char *attribute);
gboolean csx_element_fail (const CsxElement *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
