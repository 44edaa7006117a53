#include "io/fail.h"
#include "io/number.h"
#include "native/native.h"

#include <string.h>

gboolean
csx_element_fail (const CsxElement *self, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return csx_fail (error, CSX_ERROR_SYNTAX, "line %d: <%s>: %s", self->line, self->name, text);
}

const char *
csx_element_get (const CsxElement *self, const char *attribute)
{
  for (char **pair = self->attributes; pair && *pair; pair += 2)
    if (g_str_equal (pair[0], attribute))
      return pair[1];
  return NULL;
}

CsxElement *
csx_element_find (const CsxElement *self, const char *child)
{
  csx_array_foreach (element, &self->children)
    if (g_str_equal ((*element)->name, child))
      return *element;
  return NULL;
}

static gboolean
is_listed (const char *list, const char *word)
{
  const gsize length = strlen (word);

  for (const char *p = list; (p = strstr (p, word)); p++)
    if ((p == list || p[-1] == ' ') && (p[length] == ' ' || !p[length]))
      return TRUE;
  return FALSE;
}

gboolean
csx_element_check (const CsxElement *self, const char *attributes, const char *children,
                   GError **error)
{
  for (char **pair = self->attributes; pair && *pair; pair += 2) {
    if (!is_listed (attributes, pair[0]))
      return csx_element_fail (self, error, "it has no attribute \"%s\"", pair[0]);
    if (is_listed ("hidden solid reversed closed", pair[0]) &&
        (!*pair[1] || !is_listed ("true false 1 0", pair[1])))
      return csx_element_fail (self, error, "\"%s\" must be true or false", pair[0]);
  }
  csx_array_foreach (child, &self->children)
    if (children && !is_listed (children, (*child)->name))
      return csx_element_fail (*child, error, "it is unknown, or does not belong in <%s>",
                               self->name);
  return TRUE;
}

gboolean
csx_element_get_numbers (const CsxElement *self, const char *attribute, double *numbers,
                         gsize count, GError **error)
{
  const char *p = csx_element_get (self, attribute);
  if (!p)
    return TRUE;

  const char *end = p + strlen (p);
  for (gsize i = 0; p && i < count; i++) {
    p = csx_parse_number (p + strspn (p, " "), end, &numbers[i]);
    p = p && isfinite (numbers[i]) ? p : NULL;
  }
  return (p && p + strspn (p, " ") == end) ||
         csx_element_fail (self, error, "\"%s\" must hold %zu finite number%s", attribute, count,
                           count == 1 ? "" : "s");
}

gboolean
csx_element_get_flag (const CsxElement *self, const char *attribute)
{
  const char *value = csx_element_get (self, attribute);
  return value && (*value == 't' || *value == '1');
}
