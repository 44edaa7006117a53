#include "measure/facts.h"

#include "base/text.h"

#define UNDEFINED "undefined"

static void
fact_clear (gpointer data)
{
  ViewFact *fact = data;
  g_free (fact->label);
  g_free (fact->value);
}

ViewFacts
view_facts_new (ViewUnits units)
{
  const ViewFacts self = { units, g_array_new (FALSE, FALSE, sizeof (ViewFact)) };
  g_array_set_clear_func (self.rows, fact_clear);
  return self;
}

void
view_facts_clear (ViewFacts *self)
{
  g_array_unref (self->rows);
}

void
view_facts_take (ViewFacts *self, const char *label, char *value)
{
  const ViewFact fact = { view_make_plain (label), value ? view_make_plain (value) : NULL };
  g_array_append_val (self->rows, fact);
  g_free (value);
}

void
view_facts_add_heading (ViewFacts *self, const char *heading)
{
  view_facts_take (self, heading, NULL);
}

void
view_facts_add (ViewFacts *self, const char *label, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  view_facts_take (self, label, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
view_facts_add_measure (ViewFacts *self, const char *label, double value, int power)
{
  view_facts_take (self, label,
                   isnan (value) ? g_strdup (UNDEFINED)
                                 : view_units_format (&self->units, value, power, VIEW_DIGITS));
}

void
view_facts_add_point (ViewFacts *self, const char *label, CsxVec3 point)
{
  view_facts_take (self, label, view_units_format_three (&self->units, point, ", "));
}

void
view_facts_add_direction (ViewFacts *self, const char *label, CsxVec3 direction)
{
  const double scale = pow (10, VIEW_DIGITS);
  g_autofree char *x = view_format_number (round (scale * direction.x) / scale, VIEW_DIGITS),
                  *y = view_format_number (round (scale * direction.y) / scale, VIEW_DIGITS),
                  *z = view_format_number (round (scale * direction.z) / scale, VIEW_DIGITS);

  view_facts_take (self, label,
                   csx_vec3_length (direction) > 0 ? g_strjoin (", ", x, y, z, NULL)
                                                   : g_strdup (UNDEFINED));
}

void
view_facts_print (const ViewFacts *self, GString *text)
{
  for (guint i = 0; i < self->rows->len; i++) {
    const ViewFact *fact = &g_array_index (self->rows, ViewFact, i);
    g_string_append_printf (text, "%s%s%s\n", fact->label, fact->value ? "\t" : "",
                            fact->value ? fact->value : "");
  }
}
