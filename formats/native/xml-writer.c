#include "native/xml-writer.h"

#include "io/buffer.h"
#include "io/text.h"

#define INDENT ((gsize) 2)

void
csx_xml_new_line (CsxXmlWriter *self)
{
  const gsize width = INDENT * self->depth;

  csx_output_drain (self->output, self->text);

  char *out = csx_buffer_reserve (self->text, width + 1);
  *out++ = '\n';
  csx_buffer_commit (self->text, (char *) memset (out, ' ', width) + width);
}

void
csx_xml_start (CsxXmlWriter *self, const char *name)
{
  csx_xml_new_line (self);
  g_string_append (g_string_append_c (self->text, '<'), name);
}

void
csx_xml_end_empty (CsxXmlWriter *self)
{
  g_string_append (self->text, "/>");
}

void
csx_xml_enter (CsxXmlWriter *self)
{
  g_string_append_c (self->text, '>');
  self->depth++;
}

void
csx_xml_leave (CsxXmlWriter *self, const char *name, gboolean own_line)
{
  self->depth--;
  if (own_line)
    csx_xml_new_line (self);
  g_string_append (self->text, "</");
  g_string_append_c (g_string_append (self->text, name), '>');
}

static void
append_numbers (CsxXmlWriter *self, const double *numbers, gsize count)
{
  char *out = csx_buffer_reserve (self->text, count * (CSX_NUMBER_SIZE + 1));

  for (gsize i = 0; i < count; i++) {
    *out = ' ';
    out = csx_format_shortest (out + (i > 0), numbers[i]);
  }
  csx_buffer_commit (self->text, out);
}

void
csx_xml_add_text (CsxXmlWriter *self, const char *attribute, const char *value)
{
  g_autofree char *plain = value ? csx_text_make_plain (value) : NULL;
  g_autofree char *escaped = plain ? g_markup_escape_text (plain, -1) : NULL;

  if (escaped)
    g_string_append_printf (self->text, " %s=\"%s\"", attribute, escaped);
}

void
csx_xml_add_flag (CsxXmlWriter *self, const char *attribute, gboolean set)
{
  csx_xml_add_text (self, attribute, set ? "true" : NULL);
}

void
csx_xml_add_numbers (CsxXmlWriter *self, const char *attribute, gconstpointer numbers, gsize count)
{
  g_string_append_printf (self->text, " %s=\"", attribute);
  append_numbers (self, numbers, count);
  g_string_append_c (self->text, '"');
}

void
csx_xml_write_numbers (CsxXmlWriter *self, const char *name, gconstpointer numbers, gsize count,
                       gsize per_line)
{
  if (count == 0)
    return;
  csx_xml_start (self, name);
  csx_xml_enter (self);
  for (gsize i = 0; i < count; i += per_line) {
    if (count > per_line)
      csx_xml_new_line (self);
    append_numbers (self, (const double *) numbers + i, MIN (per_line, count - i));
  }
  csx_xml_leave (self, name, count > per_line);
}
