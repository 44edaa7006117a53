#pragma once

#include "io/input.h"

/* Streams XML through libxml2. Refuses any DOCTYPE, and so all entities and outside references. */

typedef struct _CsxXml CsxXml;

/* A start tag. The names live as long as the parser, and the rest during the call. */
typedef struct {
  const char *name; /* without its prefix */
  int n_attributes, n_namespaces;
  const char *const *attributes, *const *namespaces; /* as libxml2 lists them */
} CsxXmlTag;

typedef struct {
  const char *name;
  gboolean has_prefix;
  const char *start, *end; /* of its value */
} CsxXmlAttribute;

/* Each may be NULL, and may fail by setting @error, which is never NULL. */
typedef struct {
  void (*start) (const CsxXml *xml, const CsxXmlTag *tag, gpointer data, GError **error);
  void (*end) (const CsxXml *xml, const char *name, gpointer data, GError **error);
  void (*text) (const CsxXml *xml, const char *text, gsize length, gpointer data, GError **error);
} CsxXmlHandlers;

gboolean csx_xml_stream (const CsxInput *input, const CsxXmlHandlers *handlers, gpointer data,
                         GError **error);

int csx_xml_get_line (const CsxXml *self);

CsxXmlAttribute csx_xml_get_attribute (const CsxXmlTag *tag, int index);

/* These go by the name without its prefix. The first has no start if there is none. */
CsxXmlAttribute csx_xml_find (const CsxXmlTag *tag, const char *name);
char *csx_xml_dup (const CsxXmlTag *tag, const char *name);

/* The namespace that the tag itself declares for a prefix, or NULL. */
const char *csx_xml_find_namespace (const CsxXmlTag *tag, const char *prefix);
