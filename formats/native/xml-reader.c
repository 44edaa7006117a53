/* Streams XML through libxml2 into elements. */

#include "io/caps.h"
#include "io/fail.h"
#include "io/number.h"
#include "native/element.h"
#include "native/libxml.h"

#include <math.h>
#include <string.h>

#define CHUNK_SIZE ((gsize) 1 << 16)
#define MAX_OPEN_ELEMENTS (3 * CSX_MAX_DEPTH)
#define MAX_ATTRIBUTES 1000
#define LONGEST_WORD (4 * CHUNK_SIZE)
#define LONGEST_EXCERPT 40

/* How libxml2 lists each attribute. */
enum {
  ATTRIBUTE_NAME,
  ATTRIBUTE_PREFIX,
  ATTRIBUTE_NAMESPACE,
  ATTRIBUTE_START,
  ATTRIBUTE_END,
  ATTRIBUTE_SIZE
};

typedef struct {
  const CsxLibxml *library;
  xmlParserCtxt *context;
  CsxElementFunc func;
  gpointer data;
  CsxElement *open;
  guint depth;
  int lines_skipped;
  GString *text; /* what is not yet turned into numbers */
  GError *error;
} Parser;

static int
get_line (const Parser *self)
{
  return self->library->get_line (self->context) + self->lines_skipped;
}

/* Turns the text into numbers, up to its last blank unless it is complete. */
static void
take_numbers (Parser *self, gboolean complete)
{
  const char *p = self->text->str, *end = p + self->text->len;

  while (!complete && end > p && !g_ascii_isspace (end[-1]))
    end--;
  while (p < end && !self->error) {
    if ((guchar) *p <= ' ') {
      p++;
      continue;
    }

    double value;
    const char *next = csx_parse_number (p, end, &value);
    if (next && (next == end || g_ascii_isspace (*next)) && isfinite (value))
      csx_array_push (&self->open->numbers, value);
    else
      csx_element_fail (self->open, &self->error, "\"%.*s\" is no finite number",
                        (int) MIN (strcspn (p, " \t\r\n"), LONGEST_EXCERPT), p);
    p = next ? next : end;
  }
  g_string_erase (self->text, 0, end - self->text->str);
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  Parser *self = data;

  g_string_append_len (self->text, (const char *) text, length);
  if (self->text->len > CHUNK_SIZE && self->open)
    take_numbers (self, self->text->len > LONGEST_WORD);
}

/* Those of other namespaces, such as the place of the schema, are left out. */
static char **
copy_attributes (const xmlChar **attribute, int count)
{
  char **pairs = count ? g_new0 (char *, 2 * (gsize) count + 1) : NULL;

  for (char **out = pairs; count-- > 0; attribute += ATTRIBUTE_SIZE)
    if (!attribute[ATTRIBUTE_PREFIX]) {
      *out++ = g_strdup ((const char *) attribute[ATTRIBUTE_NAME]);
      *out++ = g_strndup ((const char *) attribute[ATTRIBUTE_START],
                          (gsize) (attribute[ATTRIBUTE_END] - attribute[ATTRIBUTE_START]));
    }
  return pairs;
}

static void
on_start (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
          int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
          const xmlChar **attributes)
{
  Parser *self = data;

  if (self->open)
    take_numbers (self, TRUE);
  if (self->error)
    return;

  CsxElement *element = g_new (CsxElement, 1);
  *element = (CsxElement){ .name = (const char *) name,
                           .attributes = copy_attributes (attributes, n_attributes),
                           .line = get_line (self),
                           .parent = self->open };
  self->open = element;
  if (++self->depth > MAX_OPEN_ELEMENTS)
    csx_fail (&self->error, CSX_ERROR_LIMIT, "line %d: elements nest deeper than the limit of %d",
              element->line, MAX_OPEN_ELEMENTS);
}

static void
on_end (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Parser *self = data;
  CsxElement *element = self->open;
  gboolean reduced = FALSE;

  take_numbers (self, TRUE);
  if (self->error || !self->func (element, &reduced, self->data, &self->error))
    return;
  self->open = element->parent;
  self->depth--;
  if (reduced || !self->open)
    csx_element_free (element);
  else
    csx_array_push (&self->open->children, element);
}

static void
on_doctype (void *data, const xmlChar *name, const xmlChar *external_id, const xmlChar *system_id)
{
  Parser *self = data;

  if (!self->error)
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: a DOCTYPE is not allowed", get_line (self));
  self->library->stop (self->context);
}

static void
on_error (void *data, const xmlError *fault)
{
  Parser *self = data;
  g_autofree char *message = g_strdup (fault->message ? fault->message : "not XML");

  if (self->error || fault->level < XML_ERR_ERROR)
    return;
  if (fault->code == XML_ERR_DOCUMENT_END && self->open)
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: the file is cut off within <%s>",
              get_line (self), self->open->name);
  else if (fault->code == XML_I18N_CONV_FAILED && fault->str1)
    csx_fail (&self->error, CSX_ERROR_SYNTAX,
              "from line %d on: the bytes %s are not in the file's encoding", get_line (self),
              fault->str1);
  else
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: %s", get_line (self),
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
feed (Parser *self, const CsxInput *input)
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
                get_line (self), MAX_ATTRIBUTES);
    else
      self->library->parse_chunk (self->context, p, (int) size, p + size == end);
    csx_input_release (input, MAX (input->data + CHUNK_SIZE, p) - CHUNK_SIZE, p + size);
  }
}

/* Faults of encoding pass the parser by, and libxml2 would print them. */
static void
feed_quietly (Parser *self, const CsxInput *input)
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
csx_xml_parse (const CsxInput *input, CsxElementFunc func, gpointer data, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  Parser self = { .library = csx_libxml_get (), .func = func, .data = data, .text = text };
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .internalSubset = on_doctype,
                            .serror = (xmlStructuredErrorFunc) on_error };

  if (!self.library || !(self.context = self.library->create (&handler, &self, NULL, 0, NULL)))
    return csx_fail (error, CSX_ERROR_FORMAT, "reading this format needs %s", CSX_LIBXML2_SONAME);
  /* Without a DOCTYPE, the only entities to replace are XML's own five. */
  self.library->use_options (self.context, XML_PARSE_NONET | XML_PARSE_NOENT |
                                               (input->recoded ? XML_PARSE_IGNORE_ENC : 0));
  feed_quietly (&self, input);
  for (CsxElement *parent; self.open; self.open = parent) {
    parent = self.open->parent;
    csx_element_free (self.open);
  }
  self.library->free (self.context);
  if (self.error)
    g_propagate_error (error, self.error);
  return !self.error;
}
