/* Works on files with an instance on each line, as the tests write them. */

#include "step-mutator.h"

#include <string.h>

#define MAX_TRIES 30

/* Entities that can stand in each other's place, with the same attributes or one more. */
static const char *const twins[][2] = {
  { "=CYLINDRICAL_SURFACE(", "=SPHERICAL_SURFACE(" },
  { "=CONICAL_SURFACE(", "=TOROIDAL_SURFACE(" },
  { "=TOROIDAL_SURFACE(", "=CYLINDRICAL_SURFACE(" },
  { "=SPHERICAL_SURFACE(", "=PLANE(" },
  { "=CIRCLE(", "=PARABOLA(" },
  { "=ELLIPSE(", "=HYPERBOLA(" },
  { "=BEZIER_CURVE(", "=UNIFORM_CURVE(" },
  { "=BEZIER_SURFACE(", "=UNIFORM_SURFACE(" },
  { "=ADVANCED_FACE(", "=FACE(" },
  { "=CLOSED_SHELL(", "=OPEN_SHELL(" },
  { ".T.", ".F." },
  { ".T.", ".F." },
  { ".T.", ".F." },
  { ".MILLI.", "$" },
};

typedef struct {
  gsize start, length;
} Span;

/* The first of @words after a place drawn at random, with the digits that follow; or length 0. */
static Span
pick (const GString *text, const char *words, GRand *random)
{
  const char *found =
      strstr (text->str + g_rand_int_range (random, 0, (gint32) text->len + 1), words);

  if (!found && !(found = strstr (text->str, words)))
    return (Span){ 0 };
  return (Span){ (gsize) (found - text->str),
                 strlen (words) + strspn (found + strlen (words), "0123456789") };
}

static void
replace (GString *text, Span old, const char *words)
{
  g_string_erase (text, (gssize) old.start, (gssize) old.length);
  g_string_insert (text, (gssize) old.start, words);
}

/* The end of the keyword of the instance that a reference names, which tells its family. */
static char *
get_family (const GString *text, const char *reference)
{
  g_autofree char *label = g_strconcat ("\n", reference, "=", NULL);
  const char *found = strstr (text->str, label);
  const char *bracket = found ? strchr (found, '(') : NULL;

  return bracket && bracket - found > 4 ? g_strndup (bracket - 4, 4) : NULL;
}

/* Mostly to an instance of the same family. */
static void
redirect (GString *text, GRand *random)
{
  const Span old = pick (text, "#", random);
  g_autofree char *reference = g_strndup (text->str + old.start, old.length);
  g_autofree char *wanted = get_family (text, reference);

  for (guint i = 0; i < MAX_TRIES && text->str[old.start + old.length] != '='; i++) {
    const Span other = pick (text, "#", random);
    g_autofree char *new = g_strndup (text->str + other.start, other.length);
    g_autofree char *family = get_family (text, new);

    if (i + 1 == MAX_TRIES || (g_strcmp0 (family, wanted) == 0 && !g_str_equal (new, reference))) {
      replace (text, old, new);
      return;
    }
  }
}

/* Drops or repeats the first member of a list. */
static void
change_list (GString *text, GRand *random)
{
  const Span first = pick (text, ",(#", random);
  if (first.length == 0)
    return;

  g_autofree char *twice = g_strdup_printf ("%.*s,", (int) first.length, text->str + first.start);
  if (g_rand_boolean (random))
    replace (text, (Span){ first.start, 2 }, twice);
  else
    replace (text,
             (Span){ first.start, first.length + (text->str[first.start + first.length] == ',') },
             ",(");
}

void
mutate_step (GString *text, GRand *random)
{
  const int choice = g_rand_int_range (random, 0, 4);
  const char *const *pair = twins[g_rand_int_range (random, 0, G_N_ELEMENTS (twins))];
  const gboolean side = g_rand_boolean (random);
  const Span word = pick (text, pair[side], random);

  if (choice == 0)
    change_list (text, random);
  else if (choice == 1 || word.length == 0)
    redirect (text, random);
  else
    replace (text, (Span){ word.start, strlen (pair[side]) }, pair[!side]);
}
