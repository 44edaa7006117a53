/* Streams XML through libxml2 into elements. The library is loaded only when it is needed: with
 * what it links, it would double the start-up time of every conversion. */

#include "io/caps.h"
#include "io/fail.h"
#include "io/number.h"
#include "native/native.h"

#include <dlfcn.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#define SONAME (LIBXML_VERSION >= 21400 ? "libxml2.so.16" : "libxml2.so.2")
#define CHUNK_SIZE ((gsize) 1 << 16)
#define MAX_OPEN_ELEMENTS (3 * CSX_MAX_DEPTH)

#define FUNCTIONS(X)                                                                               \
  X (xmlInitParser)                                                                                \
  X (xmlCreatePushParserCtxt)                                                                      \
  X (xmlCtxtUseOptions)                                                                            \
  X (xmlParseChunk) X (xmlStopParser) X (xmlFreeParserCtxt) X (xmlSAX2GetLineNumber)

typedef struct {
#define DECLARE(name) __typeof__ (name) *name;
  FUNCTIONS (DECLARE)
} Library;

static gpointer
load_library (gpointer data)
{
  static Library library;
  void *handle = dlopen (SONAME, RTLD_LAZY | RTLD_LOCAL);

#define LOAD(name)                                                                                 \
  if (!handle || !(library.name = (__typeof__ (name) *) dlsym (handle, #name)))                    \
    return NULL;
  FUNCTIONS (LOAD)
  library.xmlInitParser ();
  return &library;
}

typedef struct {
  const Library *library;
  xmlParserCtxt *context;
  CsxElementFunc func;
  gpointer data;
  CsxElement *open;
  guint depth;
  int lines_skipped;
  GString *text; /* what is not yet turned into numbers */
  GError *error;
} Parser;

static void
element_free (CsxElement *self)
{
  csx_array_foreach (child, &self->children)
    element_free (*child);
  csx_array_foreach (object, &self->objects)
    g_object_unref (*object);
  csx_array_clear (&self->children);
  csx_array_clear (&self->objects);
  csx_array_clear (&self->numbers);
  g_strfreev (self->attributes);
  g_free (self);
}

static int
get_line (const Parser *self)
{
  return self->library->xmlSAX2GetLineNumber (self->context) + self->lines_skipped;
}

/* Turns the text into numbers, up to its last blank unless it is complete. */
static void
take_numbers (Parser *self, gboolean complete)
{
  const char *p = self->text->str, *end = p + self->text->len;

  while (!complete && end > p && !g_ascii_isspace (end[-1]))
    end--;
  while (p < end && !self->error) {
    double value;
    const char *next = *p <= ' ' && *p > 0 ? p + 1 : csx_parse_number (p, end, &value);
    if (*p <= ' ' && *p > 0)
      p = next;
    else if (!next || (next < end && !g_ascii_isspace (*next)) || !isfinite (value))
      csx_element_fail (self->open, &self->error, "\"%.*s\" is no finite number",
                        (int) MIN (strcspn (p, " \t\r\n"), 40), p);
    else {
      csx_array_push (&self->open->numbers, value);
      p = next;
    }
  }
  g_string_erase (self->text, 0, end - self->text->str);
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  Parser *self = data;

  g_string_append_len (self->text, (const char *) text, length);
  if (self->text->len > CHUNK_SIZE && self->open)
    take_numbers (self, self->text->len > 4 * CHUNK_SIZE);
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
  *element =
      (CsxElement){ .name = (const char *) name, .line = get_line (self), .parent = self->open };
  element->attributes = n_attributes ? g_new0 (char *, 2 * (gsize) n_attributes + 1) : NULL;
  /* Each is a name, a prefix, a namespace, and the two ends of a value. */
  for (char **out = element->attributes; n_attributes-- > 0; attributes += 5)
    if (!attributes[1]) {
      *out++ = g_strdup ((const char *) attributes[0]);
      *out++ = g_strndup ((const char *) attributes[3], (gsize) (attributes[4] - attributes[3]));
    }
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
    element_free (element);
  else
    csx_array_push (&self->open->children, element);
}

static void
on_doctype (void *data, const xmlChar *name, const xmlChar *external_id, const xmlChar *system_id)
{
  Parser *self = data;

  if (!self->error)
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: a DOCTYPE is not allowed", get_line (self));
  self->library->xmlStopParser (self->context);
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
  else
    csx_fail (&self->error, CSX_ERROR_SYNTAX, "line %d: %s", get_line (self),
              g_strchomp (g_strdelimit (message, "\n", ' ')));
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
    self->library->xmlParseChunk (self->context, p, (int) size, p + size == end);
    csx_input_release (input, MAX (input->data + CHUNK_SIZE, p) - CHUNK_SIZE, p + size);
  }
}

gboolean
csx_xml_parse (const CsxInput *input, CsxElementFunc func, gpointer data, GError **error)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GString) text = g_string_new (NULL);
  Parser self = {
    .library = g_once (&once, load_library, NULL), .func = func, .data = data, .text = text
  };
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .internalSubset = on_doctype,
                            .serror = (xmlStructuredErrorFunc) on_error };

  if (!self.library ||
      !(self.context = self.library->xmlCreatePushParserCtxt (&handler, &self, NULL, 0, NULL)))
    return csx_fail (error, CSX_ERROR_FORMAT, "reading this format needs %s", SONAME);
  /* Without a DOCTYPE, the only entities to replace are XML's own five. */
  self.library->xmlCtxtUseOptions (self.context, XML_PARSE_NONET | XML_PARSE_NOENT |
                                                     (input->recoded ? XML_PARSE_IGNORE_ENC : 0));
  feed (&self, input);
  for (CsxElement *parent; self.open; self.open = parent) {
    parent = self.open->parent;
    element_free (self.open);
  }
  self.library->xmlFreeParserCtxt (self.context);
  if (self.error)
    g_propagate_error (error, self.error);
  return !self.error;
}
