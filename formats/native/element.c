#include "native/element.h"

#include "io/fail.h"
#include "io/number.h"

#include <math.h>
#include <string.h>

#define FLAGS "hidden solid reversed closed"

void
csx_element_free (CsxElement *self)
{
  csx_array_foreach (child, &self->children)
    csx_element_free (*child);
  csx_array_foreach (object, &self->objects)
    g_object_unref (*object);
  csx_array_clear (&self->children);
  csx_array_clear (&self->objects);
  csx_array_clear (&self->numbers);
  g_strfreev (self->attributes);
  g_free (self);
}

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

  for (const char *p = list; p && (p = strstr (p, word)); p++)
    if ((p == list || p[-1] == ' ') && (p[length] == ' ' || !p[length]))
      return TRUE;
  return FALSE;
}

gboolean
csx_element_check_attributes (const CsxElement *self, const char *allowed, GError **error)
{
  static const char *const truths[] = { "true", "false", "1", "0", NULL };

  for (char **pair = self->attributes; pair && *pair; pair += 2) {
    if (!is_listed (allowed, pair[0]))
      return csx_element_fail (self, error, "it has no attribute \"%s\"; it takes: %s", pair[0],
                               allowed ? allowed : "none");
    if (is_listed (FLAGS, pair[0]) && !g_strv_contains (truths, pair[1]))
      return csx_element_fail (self, error, "\"%s\" must be true or false", pair[0]);
  }
  return TRUE;
}

static gboolean
check_child (const CsxElement *self, const CsxElement *child, const CsxElementRule *rule,
             GError **error)
{
  if (is_listed (rule->repeated, child->name))
    return TRUE;
  if (!is_listed (rule->once, child->name))
    return csx_element_fail (child, error, "it is unknown, or does not belong in <%s>", self->name);
  return csx_element_find (self, child->name) == child ||
         csx_element_fail (child, error, "<%s> may hold only one", self->name);
}

gboolean
csx_element_check (const CsxElement *self, const CsxElementRule *rule, GError **error)
{
  if (!csx_element_check_attributes (self, rule->attributes, error))
    return FALSE;
  csx_array_foreach (child, &self->children)
    if (!check_child (self, *child, rule, error))
      return FALSE;
  if (self->numbers.len > 0 && !rule->numbers)
    return csx_element_fail (self, error, "it cannot hold numbers");
  return self->objects.len == 0 || rule->objects ||
         csx_element_fail (self, error, "it cannot hold nodes or geometry");
}

gpointer
csx_element_get_object (const CsxElement *self, GType type, const char *what, GError **error)
{
  if (self->objects.len == 1 && G_TYPE_CHECK_INSTANCE_TYPE (self->objects.at[0], type))
    return self->objects.at[0];
  csx_element_fail (self, error, "it must hold one %s", what);
  return NULL;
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
    p = p && (*p == ' ' || p == end) && isfinite (numbers[i]) ? p : NULL;
  }
  return (p && p + strspn (p, " ") == end) ||
         csx_element_fail (self, error, "\"%s\" must hold %zu finite number%s", attribute, count,
                           count == 1 ? "" : "s");
}

gboolean
csx_element_get_unit (const CsxElement *self, const char *attribute, CsxUnit *unit, GError **error)
{
  const char *symbol = csx_element_get (self, attribute);

  return !symbol || (*unit = csx_unit_from_symbol (symbol)) != CSX_UNIT_NONE ||
         csx_element_fail (self, error, "\"%s\" is no unit", symbol);
}

gboolean
csx_element_get_flag (const CsxElement *self, const char *attribute)
{
  const char *value = csx_element_get (self, attribute);
  return value && (*value == 't' || *value == '1');
}
