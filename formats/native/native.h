#pragma once

#include "base/array.h"
#include "format.h"
#include "model/kinds.h"
#include "model/mesh-private.h"

#define CSX_NATIVE_VERSION 1

static const char *const csx_native_roles[] = { "outer", "hole", "left", NULL };
static const char *const csx_native_primitives[] = { "polygons", "lines", "points", NULL };

gboolean csx_native_write (const CsxExport *export, GError **error);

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

/* Called as each element ends. It may add an object to the parent, and set *reduced. */
typedef gboolean (*CsxElementFunc) (CsxElement *element, gboolean *reduced, gpointer data,
                                    GError **error);

/* Refuses any DOCTYPE, and so all entities and outside references. */
gboolean csx_xml_parse (const CsxInput *input, CsxElementFunc func, gpointer data, GError **error);

/* NULL if there is none. */
const char *csx_element_get (const CsxElement *self, const char *attribute);
CsxElement *csx_element_find (const CsxElement *self, const char *child);

/* Fails on any attribute or unreduced child that is not in its list, of words between blanks. */
gboolean csx_element_check (const CsxElement *self, const char *attributes, const char *children,
                            GError **error);

/* Leaves @numbers as they are if the attribute is absent. */
gboolean csx_element_get_numbers (const CsxElement *self, const char *attribute, double *numbers,
                                  gsize count, GError **error);
gboolean csx_element_get_flag (const CsxElement *self, const char *attribute);
gboolean csx_element_fail (const CsxElement *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* The parts of the mesh come without their names and materials. */
CsxMesh *csx_native_read_mesh (CsxElement *element, GError **error);
