#include "structure.h"

#include <stdlib.h>

#define IGES_LINE 81 /* with its line feed */
#define IGES_SECTION_COLUMN 72
#define IGES_DATA_COLUMNS 64
#define IGES_FIELD 8
#define ATTEMPTS 32

static gsize
draw (GRand *random, gsize count)
{
  return (gsize) g_rand_int_range (random, 0, (gint32) count);
}

typedef struct {
  char *start;
  gsize n_lines;
} Section;

static Section
find_section (GString *text, char letter)
{
  Section section = { 0 };

  for (gsize at = 0; at + IGES_LINE <= text->len; at += IGES_LINE)
    if (text->str[at + IGES_SECTION_COLUMN] == letter && section.n_lines++ == 0)
      section.start = text->str + at;
  return section;
}

/* Right-aligned, or not at all if it does not fit. */
static gboolean
overwrite (char *field, gsize width, gsize value)
{
  g_autofree char *digits = g_strdup_printf ("%*zu", (int) width, value);

  return strlen (digits) == width && memcpy (field, digits, width);
}

/* Gives an entity another form, matrix or status. */
static gboolean
mutate_directory (Section directory, GRand *random)
{
  const gsize count = directory.n_lines / 2;
  const struct {
    gsize column, value;
  } fields[] = {
    { 48, 2 * draw (random, count) + 1 },
    { 64, draw (random, 2) * 1000000 + draw (random, 4) * 10000 + draw (random, 6) * 100 },
    { IGES_LINE + 32, draw (random, 4) },
  };
  const gsize field = draw (random, G_N_ELEMENTS (fields));

  return overwrite (directory.start + draw (random, count) * 2 * IGES_LINE + fields[field].column,
                    IGES_FIELD, fields[field].value);
}

/* Points what may be a pointer at another entity of the same type, or flips what may be a flag. */
static gboolean
mutate_parameter (Section directory, Section parameters, GRand *random)
{
  char *line = parameters.start + draw (random, parameters.n_lines) * IGES_LINE, *end;
  const gsize column = draw (random, IGES_DATA_COLUMNS);
  char *comma = memchr (line + column, ',', IGES_DATA_COLUMNS - column);
  if (!comma)
    return FALSE;

  const gsize old = strtoul (comma + 1, &end, 10), width = (gsize) (end - comma) - 1;
  if (width == 0 || (*end != ',' && *end != ';'))
    return FALSE;
  if (old <= 1)
    return overwrite (comma + 1, width, !old);
  if (old % 2 == 0 || old >= directory.n_lines)
    return FALSE;
  for (guint i = 0; i < ATTEMPTS; i++) {
    const gsize other = 2 * draw (random, directory.n_lines / 2) + 1;
    if (other != old && memcmp (directory.start + (old - 1) * IGES_LINE,
                                directory.start + (other - 1) * IGES_LINE, IGES_FIELD) == 0)
      return overwrite (comma + 1, width, other);
  }
  return FALSE;
}

gboolean
mutate_iges_structure (GString *text, GRand *random)
{
  const Section directory = find_section (text, 'D'), parameters = find_section (text, 'P');

  if (directory.n_lines < 2 || parameters.n_lines == 0)
    return FALSE;
  if (draw (random, 4) == 0)
    return mutate_directory (directory, random);
  for (guint i = 0; i < ATTEMPTS; i++)
    if (mutate_parameter (directory, parameters, random))
      return TRUE;
  return FALSE;
}

typedef struct {
  gsize start, length, indent; /* the length is 0 for no element */
} Element;

static const char *
next_line (const char *line)
{
  line += strcspn (line, "\n");
  return *line ? line + 1 : line;
}

static Element
pick_element (const GString *text, GRand *random)
{
  const char *start = next_line (text->str + draw (random, text->len)), *end = next_line (start);
  const gsize indent = strspn (start, " ");

  if (indent == 0 || start[indent] != '<' || start[indent + 1] == '/')
    return (Element){ 0 };
  while (strspn (end, " ") > indent)
    end = next_line (end);
  if (strspn (end, " ") == indent && g_str_has_prefix (end + indent, "</"))
    end = next_line (end);
  return (Element){ (gsize) (start - text->str), (gsize) (end - start), indent };
}

/* Drops or doubles an element, or puts another of the same depth in its place. */
gboolean
mutate_xml_structure (GString *text, GRand *random)
{
  for (guint i = 0; i < ATTEMPTS && text->len > 0; i++) {
    const gsize choice = draw (random, 4);
    const Element old = pick_element (text, random),
                  other = choice < 2 ? old : pick_element (text, random);
    if (old.length == 0 || other.indent != old.indent)
      continue;

    g_autofree char *copy = g_strndup (text->str + other.start, other.length);
    if (choice != 0)
      g_string_erase (text, (gssize) old.start, (gssize) old.length);
    if (choice != 1)
      g_string_insert (text, (gssize) old.start, copy);
    return TRUE;
  }
  return FALSE;
}
