#include "step-text.h"

#define FIRST_NUMBER 1000

typedef struct {
  GString *file;
  GHashTable *numbers; /* by the text of an instance */
} Expander;

static guint
add_instance (Expander *self, char bracket, const char *inside)
{
  const gsize word = strcspn (inside, " (");
  char *text = bracket == '['   ? g_strdup_printf ("CARTESIAN_POINT('',(%s))", inside)
               : bracket == '<' ? g_strdup_printf ("DIRECTION('',(%s))", inside)
               : inside[word] == ' '
                   ? g_strdup_printf ("%.*s('',%s)", (int) word, inside, inside + word + 1)
                   : g_strdup (inside);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->numbers, text));

  if (!number) {
    number = FIRST_NUMBER + g_hash_table_size (self->numbers);
    g_string_append_printf (self->file, "#%u=%s;\n", number, text);
  }
  g_hash_table_insert (self->numbers, text, GUINT_TO_POINTER (number));
  return number;
}

/* Up to the bracket that closes the text, and past it. */
static char *
expand (Expander *self, const char **p)
{
  GString *out = g_string_new (NULL);

  for (char c; (c = *(*p)++) && !strchr ("]>}", c);)
    if (strchr ("[<{", c)) {
      g_autofree char *inside = expand (self, p);
      g_string_append_printf (out, "#%u", add_instance (self, c, inside));
    } else {
      g_string_append_c (out, c);
    }
  return g_string_free (out, FALSE);
}

char *
make_step (const char *data)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Expander self = { g_string_new ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\n"
                                  "ENDSEC;\nDATA;\n"),
                    numbers };
  g_autofree char *rest = expand (&self, &data);

  g_string_append_printf (self.file, "%sENDSEC;\nEND-ISO-10303-21;\n", rest);
  return g_string_free (self.file, FALSE);
}

char *
make_step_part (const char *items, const char *more)
{
  g_autofree char *data = g_strdup_printf (PRODUCT (1, "part", "%s") "%s", items, more);

  return make_step (data);
}

static CsxModel *
load_soundly (const char *text, CsxReport *report)
{
  g_autoptr (CsxReport) own = csx_report_new ();
  CsxModel *model = load_text (text, report ? report : own);

  if (csx_report_get_n_notes (own) > 0)
    g_error ("the file has a note: %s", csx_report_get_message (own, 0));
  return model;
}

CsxModel *
load_step (const char *data, CsxReport *report)
{
  g_autofree char *text = make_step (data);

  return load_soundly (text, report);
}

CsxModel *
load_step_part (const char *items, const char *more, CsxReport *report)
{
  g_autofree char *text = make_step_part (items, more);

  return load_soundly (text, report);
}

CsxModel *
copy_through_step (CsxModel *model)
{
  g_autofree char *text = read_file (save_as (model, "m.step", NULL, NULL));
  CsxModel *copy = load_soundly (text, NULL);
  g_autoptr (CsxMeasures) before = csx_model_compute_measures (model, NULL, NULL, NULL, NULL);
  g_autoptr (CsxMeasures) after = csx_model_compute_measures (copy, NULL, NULL, NULL, NULL);
  const CsxFigures *wanted = csx_measures_get_total (before),
                   *found = csx_measures_get_total (after);

  g_assert_true (g_str_is_ascii (text));
  g_assert_cmpuint (found->solids, ==, wanted->solids);
  g_assert_cmpuint (found->shells, ==, wanted->shells);
  g_assert_cmpuint (found->edges, ==, wanted->edges);
  g_assert_cmpuint (found->open_edges, ==, wanted->open_edges);
  g_assert_cmpuint (found->vertices, ==, wanted->vertices);
  return copy;
}
