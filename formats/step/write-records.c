/* The text of instances: ASCII only, in the spellings that the strictest readers take. */

#include "io/buffer.h"
#include "step/writer.h"

#define LINE_LENGTH 120 /* after which a line is broken at the next comma */

/* Needs its point, and a capital E. */
static void
put_real (CsxStepWriter *self, double value)
{
  char digits[CSX_NUMBER_SIZE];
  const char *end = csx_format_shortest (digits, isfinite (value) ? value + 0.0 : 0), *p = digits;
  char *out = csx_buffer_reserve (self->text, CSX_NUMBER_SIZE + 1);
  gboolean has_point = FALSE;

  self->failed |= !isfinite (value);
  for (; p < end && g_ascii_toupper (*p) != 'E'; p++)
    has_point |= (*out++ = *p) == '.';
  if (!has_point)
    *out++ = '.';
  while (p < end)
    *out++ = g_ascii_toupper (*p++);
  csx_buffer_commit (self->text, out);
}

/* Some readers cut a string at a doubled apostrophe, so that is escaped too. */
static void
put_string (GString *text, const char *string)
{
  g_string_append_c (text, '\'');
  for (const char *p = string; p && *p; p = g_utf8_next_char (p)) {
    const gunichar c = g_utf8_get_char (p);

    if (c > 0xffff)
      g_string_append_printf (text, "\\X4\\%08X\\X0\\", c);
    else if (c > 0x7f)
      g_string_append_printf (text, "\\X2\\%04X\\X0\\", c);
    else if (c == '\'' || c == '\\' || !g_ascii_isprint (*p))
      g_string_append_printf (text, "\\X\\%02X", c);
    else
      g_string_append_c (text, *p);
  }
  g_string_append_c (text, '\'');
}

static void
put_character (CsxStepWriter *self, char c)
{
  g_string_append_c (self->text, c);
  if (c == '\n' || (c == ',' && self->text->len - self->line_start > LINE_LENGTH)) {
    if (c == ',')
      g_string_append_c (self->text, '\n');
    csx_output_drain (self->export->output, self->text);
    self->line_start = self->text->len;
  }
}

static void
put_references (CsxStepWriter *self, const CsxIndexArray *numbers)
{
  put_character (self, '(');
  for (guint32 i = 0; i < numbers->len; i++)
    csx_step_put (self, i ? ",#" : "#", numbers->at[i]);
  put_character (self, ')');
}

static void
put_pattern (CsxStepWriter *self, const char *pattern, va_list arguments)
{
  for (const char *p = pattern; *p; p++)
    if (*p == '#' || *p == '+') {
      if (*p == '#')
        put_character (self, '#');
      csx_buffer_add_integer (self->text, va_arg (arguments, guint32));
    } else if (*p == '%') {
      put_real (self, va_arg (arguments, double));
    } else if (*p == '^') {
      const CsxVec3 vector = va_arg (arguments, CsxVec3);
      csx_step_put (self, "(%,%,%)", vector.x, vector.y, vector.z);
    } else if (*p == '@') {
      put_references (self, va_arg (arguments, const CsxIndexArray *));
    } else if (*p == '?') {
      g_string_append (self->text, va_arg (arguments, gboolean) ? ".T." : ".F.");
    } else if (*p == '"') {
      put_string (self->text, va_arg (arguments, const char *));
    } else if (*p == '~') {
      for (const char *c = va_arg (arguments, const char *); *c; c++)
        put_character (self, *c);
    } else {
      put_character (self, *p);
    }
}

void
csx_step_put (CsxStepWriter *self, const char *pattern, ...)
{
  va_list arguments;

  va_start (arguments, pattern);
  put_pattern (self, pattern, arguments);
  va_end (arguments);
}

guint32
csx_step_begin (CsxStepWriter *self)
{
  csx_step_put (self, "#=", ++self->last);
  return self->last;
}

void
csx_step_end (CsxStepWriter *self)
{
  csx_step_put (self, ";\n");
}

guint32
csx_step_write (CsxStepWriter *self, const char *pattern, ...)
{
  const guint32 number = csx_step_begin (self);
  va_list arguments;

  va_start (arguments, pattern);
  put_pattern (self, pattern, arguments);
  va_end (arguments);
  csx_step_end (self);
  return number;
}
