/* Turns a stream of XML into elements, and their text into numbers. */

#include "io/number.h"
#include "io/xml.h"
#include "native/element.h"

#include <math.h>
#include <string.h>

#define MOST_TEXT_HELD ((gsize) 1 << 16)
#define LONGEST_WORD (4 * MOST_TEXT_HELD)
#define LONGEST_EXCERPT 40

typedef struct {
  CsxElementFunc func;
  gpointer data;
  CsxElement *open;
  GString *text; /* what is not yet turned into numbers */
} Parser;

/* Turns the text into numbers, up to its last blank unless it is complete. */
static void
take_numbers (Parser *self, gboolean complete, GError **error)
{
  const char *p = self->text->str, *end = p + self->text->len;

  while (!complete && end > p && !g_ascii_isspace (end[-1]))
    end--;
  while (p < end && !*error) {
    if ((guchar) *p <= ' ') {
      p++;
      continue;
    }

    double value;
    const char *next = csx_parse_number (p, end, &value);
    if (next && (next == end || g_ascii_isspace (*next)) && isfinite (value))
      csx_array_push (&self->open->numbers, value);
    else
      csx_element_fail (self->open, error, "\"%.*s\" is no finite number",
                        (int) MIN (strcspn (p, " \t\r\n"), LONGEST_EXCERPT), p);
    p = next ? next : end;
  }
  g_string_erase (self->text, 0, end - self->text->str);
}

static void
on_text (const CsxXml *xml, const char *text, gsize length, gpointer data, GError **error)
{
  Parser *self = data;

  g_string_append_len (self->text, text, (gssize) length);
  if (self->text->len > MOST_TEXT_HELD && self->open)
    take_numbers (self, self->text->len > LONGEST_WORD, error);
}

/* Those of other namespaces, such as the place of the schema, are left out. */
static char **
copy_attributes (const CsxXmlTag *tag)
{
  char **pairs = tag->n_attributes ? g_new0 (char *, 2 * (gsize) tag->n_attributes + 1) : NULL;
  char **out = pairs;

  for (int i = 0; i < tag->n_attributes; i++) {
    const CsxXmlAttribute attribute = csx_xml_get_attribute (tag, i);
    if (!attribute.has_prefix) {
      *out++ = g_strdup (attribute.name);
      *out++ = g_strndup (attribute.start, (gsize) (attribute.end - attribute.start));
    }
  }
  return pairs;
}

static void
on_start (const CsxXml *xml, const CsxXmlTag *tag, gpointer data, GError **error)
{
  Parser *self = data;

  if (self->open)
    take_numbers (self, TRUE, error);

  CsxElement *element = g_new (CsxElement, 1);
  *element = (CsxElement){ .name = tag->name,
                           .attributes = copy_attributes (tag),
                           .line = csx_xml_get_line (xml),
                           .parent = self->open };
  self->open = element;
}

static void
on_end (const CsxXml *xml, const char *name, gpointer data, GError **error)
{
  Parser *self = data;
  CsxElement *element = self->open;
  gboolean reduced = FALSE;

  take_numbers (self, TRUE, error);
  if (*error || !self->func (element, &reduced, self->data, error))
    return;
  self->open = element->parent;
  if (reduced || !self->open)
    csx_element_free (element);
  else
    csx_array_push (&self->open->children, element);
}

gboolean
csx_xml_parse (const CsxInput *input, CsxElementFunc func, gpointer data, GError **error)
{
  static const CsxXmlHandlers handlers = { on_start, on_end, on_text };
  g_autoptr (GString) text = g_string_new (NULL);
  Parser self = { .func = func, .data = data, .text = text };
  const gboolean parsed = csx_xml_stream (input, &handlers, &self, error);

  for (CsxElement *parent; self.open; self.open = parent) {
    parent = self.open->parent;
    csx_element_free (self.open);
  }
  return parsed;
}
