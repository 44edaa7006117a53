#include "io/xml.h"

#include "io/caps.h"
#include "io/fail.h"
#include "io/libxml.h"

#include <string.h>

#define CHUNK_SIZE ((gsize) 1 << 16)
#define MAX_OPEN_ELEMENTS (3 * CSX_MAX_DEPTH)
#define MAX_ATTRIBUTES 1000

/* How libxml2 lists each attribute. */
enum {
  ATTRIBUTE_NAME,
  ATTRIBUTE_PREFIX,
  ATTRIBUTE_NAMESPACE,
  ATTRIBUTE_START,
  ATTRIBUTE_END,
  ATTRIBUTE_SIZE
};

struct _CsxXml {
  const CsxLibxml *library;
  xmlParserCtxt *context;
  const CsxXmlHandlers *handlers;
  gpointer data;
  const char *open[MAX_OPEN_ELEMENTS];
  guint depth;
  int lines_skipped;
  GError *error;
};

int
csx_xml_get_line (const CsxXml *self)
{
  return self->library->get_line (self->context) + self->lines_skipped;
}

CsxXmlAttribute
csx_xml_get_attribute (const CsxXmlTag *tag, int index)
{
  const char *const *fields = tag->attributes + (gsize) index * ATTRIBUTE_SIZE;

  return (CsxXmlAttribute){ fields[ATTRIBUTE_NAME], fields[ATTRIBUTE_PREFIX] != NULL,
                            fields[ATTRIBUTE_START], fields[ATTRIBUTE_END] };
}

CsxXmlAttribute
csx_xml_find (const CsxXmlTag *tag, const char *name)
{
  for (int i = 0; i < tag->n_attributes; i++)
    if (g_str_equal (tag->attributes[(gsize) i * ATTRIBUTE_SIZE + ATTRIBUTE_NAME], name))
      return csx_xml_get_attribute (tag, i);
  return (CsxXmlAttribute){ .name = name };
}

char *
csx_xml_dup (const CsxXmlTag *tag, const char *name)
{
  const CsxXmlAttribute found = csx_xml_find (tag, name);

  return found.start ? g_strndup (found.start, (gsize) (found.end - found.start)) : NULL;
}

const char *
csx_xml_find_namespace (const CsxXmlTag *tag, const char *prefix)
{
  for (gsize i = 0; i < (gsize) tag->n_namespaces; i++)
    if (g_strcmp0 (tag->namespaces[2 * i], prefix) == 0)
      return tag->namespaces[2 * i + 1];
  return NULL;
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  CsxXml *self = data;

  if (!self->error && self->handlers->text)
    self->handlers->text (self, (const char *) text, (gsize) length, self->data, &self->error);
}

static void
on_start (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
          int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
          const xmlChar **attributes)
{
  CsxXml *self = data;
  const CsxXmlTag tag = { (const char *) name, n_attributes, n_namespaces,
                          (const char *const *) attributes, (const char *const *) namespaces };

  if (!self->error && self->depth == MAX_OPEN_ELEMENTS)
    csx_fail (&self->error, CSX_ERROR_LIMIT, "line %d: elements nest deeper than the limit of %d",
              csx_xml_get_line (self), MAX_OPEN_ELEMENTS);
  if (self->error)
    return;
  self->open[self->depth++] = tag.name;
  if (self->handlers->start)
    self->handlers->start (self, &tag, self->data, &self->error);
}

static void
on_end (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  CsxXml *self = data;

  if (self->error)
    return;
  self->depth--;
  if (self->handlers->end)
    self->handlers->end (self, (const char *) name, self->data, &self->error);
}

static void
on_doctype (void *data, const xmlChar *name, const xmlChar *external_id, const xmlChar *system_id)
{
  CsxXml *self = data;

  if (!self->error)
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: a DOCTYPE is not allowed",
              csx_xml_get_line (self));
  self->library->stop (self->context);
}

/* A prefix that is not declared is no fault here, since names are taken without their prefixes. */
static void
on_error (void *data, const xmlError *fault)
{
  CsxXml *self = data;

  if (self->error || fault->level < XML_ERR_ERROR || fault->domain == XML_FROM_NAMESPACE)
    return;

  g_autofree char *message = g_strdup (fault->message ? fault->message : "not XML");
  const int line = csx_xml_get_line (self);
  const gboolean is_early_end =
      fault->code == XML_ERR_DOCUMENT_END || fault->code == XML_ERR_TAG_NOT_FINISHED;
  if (is_early_end && self->depth > 0)
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: the file is cut off within <%s>", line,
              self->open[self->depth - 1]);
  else if (fault->code == XML_I18N_CONV_FAILED && fault->str1)
    csx_fail (&self->error, CSX_ERROR_SYNTAX,
              "from line %d on: the bytes %s are not in the file's encoding", line, fault->str1);
  else
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: %s", line,
              g_strchomp (g_strdelimit (message, "\n", ' ')));
}

/* libxml2 compares each attribute of a tag with all before it, before we hear of any. */
static gboolean
is_endless_tag (const char *chunk, gsize size)
{
  guint count = 0;

  if (memchr (chunk, '<', size))
    return FALSE;
  for (const char *p = chunk; (p = memchr (p, '=', (gsize) (chunk + size - p))); p++)
    count++;
  return count > MAX_ATTRIBUTES;
}

static void
feed (CsxXml *self, const CsxInput *input)
{
  const char *p = input->data, *end = p + input->size;

  for (; p < end && g_ascii_isspace (*p); p++)
    self->lines_skipped += *p == '\n';
  while (end > p && (end[-1] == '\0' || end[-1] == '\x1a'))
    end--;
  for (gsize size; p < end && !self->error; p += size) {
    size = MIN (CHUNK_SIZE, (gsize) (end - p));
    if (is_endless_tag (p, size))
      csx_fail (&self->error, CSX_ERROR_LIMIT, "line %d: a tag is over the limit of %d attributes",
                csx_xml_get_line (self), MAX_ATTRIBUTES);
    else
      self->library->parse_chunk (self->context, p, (int) size, p + size == end);
    csx_input_release (input, MAX (input->data + CHUNK_SIZE, p) - CHUNK_SIZE, p + size);
  }
}

/* Faults of encoding pass the parser by, and libxml2 would print them. */
static void
feed_quietly (CsxXml *self, const CsxInput *input)
{
  xmlStructuredErrorFunc *handler = self->library->get_handler (), earlier = *handler;
  void **data = self->library->get_handler_data (), *earlier_data = *data;

  *handler = (xmlStructuredErrorFunc) on_error;
  *data = self;
  feed (self, input);
  *handler = earlier;
  *data = earlier_data;
}

gboolean
csx_xml_stream (const CsxInput *input, const CsxXmlHandlers *handlers, gpointer data,
                GError **error)
{
  CsxXml self = { .library = csx_libxml_get (), .handlers = handlers, .data = data };
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .internalSubset = on_doctype,
                            .serror = (xmlStructuredErrorFunc) on_error };

  if (!self.library || !(self.context = self.library->create (&handler, &self, NULL, 0, NULL)))
    return csx_fail (error, CSX_ERROR_FORMAT,
                     "reading this format needs %s, which is missing or does not fit in memory",
                     CSX_LIBXML2_SONAME);
  /* Without a DOCTYPE, the only entities to replace are XML's own five. */
  self.library->use_options (self.context, XML_PARSE_NONET | XML_PARSE_NOENT |
                                               (input->recoded ? XML_PARSE_IGNORE_ENC : 0));
  feed_quietly (&self, input);
  self.library->free (self.context);
  if (self.error)
    g_propagate_error (error, self.error);
  return !self.error;
}
