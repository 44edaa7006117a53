/* Sorts the lines of an IGES file into its sections. Real files have any line ends or none, and
 * lines that are too short or too long, so the section letter is also sought from the right. */

#include "iges/file.h"
#include "io/buffer.h"
#include "io/fail.h"

#include <stdatomic.h>

#define LINE_WIDTH 80
#define LETTER_COLUMN 72
#define LONGEST_LINE 400 /* 80 characters of UTF-8, and some to spare */
#define LINES_TO_SNIFF 20
#define LINES_PER_TASK 2048

typedef struct {
  const char *start, *end;
  const char *letter; /* NULL if it has none */
} Line;

static inline gboolean
is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

static inline gboolean
is_section_letter (char c)
{
  return c == 'P' || c == 'D' || c == 'G' || c == 'S' || c == 'T' || c == 'C' || c == 'B';
}

static inline gboolean
is_filler (char c)
{
  return c == ' ' || c == '\t' || c == '\0' || c == '\x1a';
}

static inline gboolean
is_regular (const char *start, const char *end)
{
  if (end - start < LINE_WIDTH || !is_section_letter (start[LETTER_COLUMN]) ||
      !g_ascii_isdigit (start[LINE_WIDTH - 1]))
    return FALSE;
  if (end - start > LINE_WIDTH && is_line_end (start[LINE_WIDTH]))
    return !memchr (start, start[LINE_WIDTH], LINE_WIDTH);
  return !memchr (start, '\n', LINE_WIDTH) && !memchr (start, '\r', LINE_WIDTH) &&
         (start[LETTER_COLUMN + 1] == ' ' || start[LETTER_COLUMN + 1] == '0' ||
          end - start < LONGEST_LINE || !memchr (start, '\n', LONGEST_LINE));
}

static const char *
find_letter (const char *start, const char *end)
{
  const char *p = end;

  while (p > start && is_filler (p[-1]))
    p--;
  const char *number_end = p;
  while (p > start && g_ascii_isdigit (p[-1]))
    p--;
  const gboolean numbered = p < number_end;
  while (p > start && is_filler (p[-1]))
    p--;
  if (p > start && is_section_letter (p[-1]) && (numbered || p - 1 == start + LETTER_COLUMN))
    return p - 1;
  return NULL;
}

/* The next line that is not empty. Its start is @end if there is none. */
static inline Line
next_line (const char *p, const char *end)
{
  while (p < end && is_line_end (*p))
    p++;
  if (is_regular (p, end))
    return (Line){ p, p + LINE_WIDTH, p + LETTER_COLUMN };

  const char *stop = p, *limit = p + MIN (end - p, LONGEST_LINE);
  while (stop < limit && !is_line_end (*stop))
    stop++;
  if (stop == p + LONGEST_LINE)
    stop = p + LINE_WIDTH;
  return (Line){ p, stop, find_letter (p, stop) };
}

static gboolean
is_blank (const Line *line)
{
  for (const char *p = line->start; p < line->end; p++)
    if (!is_filler (*p))
      return FALSE;
  return TRUE;
}

gboolean
csx_iges_recognise (const CsxInput *input)
{
  const char *end = input->data + input->size;
  Line line = { .end = input->data };
  guint matches = 0;

  for (guint i = 0; i < LINES_TO_SNIFF && line.end < end; i++) {
    line = next_line (line.end, end);
    matches += line.letter && line.letter - line.start >= LETTER_COLUMN;
  }
  return matches >= 3;
}

static guint
count_lines (const char *start, const char *end)
{
  guint number = 1;

  for (const char *p = start; p < end; p++)
    number += *p == '\n' || (*p == '\r' && p[1] != '\n');
  return number > 1 ? number : (guint) ((end - start) / LINE_WIDTH + 1);
}

static inline CsxIgesLine
get_data (const CsxIgesText *self, const Line *line)
{
  CsxIgesLine stretch = { (guint32) (line->start - self->data),
                          (guint32) (line->letter - line->start) };

  if (*line->letter == 'P') {
    /* The column between the data and the owner's number should be blank, but may hold data. */
    stretch.length -= MIN (stretch.length, CSX_IGES_FIELD_WIDTH);
    const char spare = line->start[stretch.length];
    stretch.length += spare != ' ' && spare != 'P' && !g_ascii_isdigit (spare);
  }
  return stretch;
}

static void
add_line (CsxIgesText *self, const Line *line)
{
  const CsxIgesLine stretch = get_data (self, line);

  if (*line->letter == 'P') {
    csx_array_push (&self->parameters, stretch);
  } else if (*line->letter == 'D') {
    csx_array_push (&self->directory, stretch);
  } else if (*line->letter == 'G') {
    csx_array_push (&self->global, stretch);
  } else if (*line->letter == 'T') {
    self->terminated = self->directory.len > 0 || self->global.len > 0;
  }
}

/* The Directory and Parameter sections, taken for lines that are all alike. */
typedef struct {
  CsxIgesText *text;
  const char *start, *end;
  gsize stride;
  atomic_bool is_irregular;
} Block;

/* How many lines have one of @letters, if those come first. */
static gsize
count_leading (const Block *self, const char *letters)
{
  gsize low = 0;

  for (gsize high = (gsize) (self->end - self->start) / self->stride; low < high;) {
    const gsize middle = low + (high - low) / 2;
    const char letter = self->start[middle * self->stride + LETTER_COLUMN];

    if (letter && strchr (letters, letter))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void
take_regular_lines (gsize task, guint worker, gpointer data)
{
  Block *self = data;
  const CsxIgesLines *directory = &self->text->directory, *parameters = &self->text->parameters;
  const gsize last = MIN ((task + 1) * LINES_PER_TASK, directory->len + parameters->len);

  for (gsize i = task * LINES_PER_TASK; i < last && !self->is_irregular; i++) {
    const char *p = self->start + i * self->stride;
    const Line line = { p, p + LINE_WIDTH, p + LETTER_COLUMN };

    if (is_line_end (*p) || !is_regular (p, self->end) ||
        *line.letter != (i < directory->len ? 'D' : 'P') || !is_line_end (*line.end) ||
        !is_line_end (p[self->stride - 1]))
      self->is_irregular = TRUE;
    else if (i < directory->len)
      directory->at[i] = get_data (self->text, &line);
    else
      parameters->at[i - directory->len] = get_data (self->text, &line);
  }
}

/* Most files are so regular that the place of each line is known, and all threads can check them.
 * From the directory's first line, returns the end of those that it took; or NULL for none. */
static const char *
take_block (CsxIgesText *text, const Line *first, const char *end, CsxCrew *crew)
{
  Block self = { .text = text,
                 .start = first->start,
                 .end = end,
                 .stride = (gsize) (next_line (first->end, end).start - first->start) };
  if (self.stride != LINE_WIDTH + strlen ("\n") && self.stride != LINE_WIDTH + strlen ("\r\n"))
    return NULL;

  const gsize n_directory = count_leading (&self, "D"), count = count_leading (&self, "DP");
  if (n_directory == 0 || count <= n_directory)
    return NULL;
  csx_array_resize (&text->directory, n_directory);
  csx_array_resize (&text->parameters, count - n_directory);
  csx_crew_run (crew, (count + LINES_PER_TASK - 1) / LINES_PER_TASK, take_regular_lines, &self);
  if (!self.is_irregular)
    return self.start + (count - 1) * self.stride + LINE_WIDTH;
  text->directory.len = text->parameters.len = 0;
  return NULL;
}

/* Whether a line without a letter, which @next follows, is part of the data. Before the directory
 * only a gap in the numbers shows that; passing over it would shift the fields that give the unit.
 */
static gboolean
interrupts_data (const CsxIgesText *self, Line next)
{
  guint64 number = 0;

  if (!next.letter || self->directory.len > 0)
    return next.letter != NULL;
  for (const char *p = next.letter; p < next.end; p++)
    number = g_ascii_isdigit (*p) ? number * 10 + (guint64) (*p - '0') : number;
  return *next.letter == 'G' && number == self->global.len + 2;
}

static gboolean
check_sections (const CsxIgesText *self, gboolean any_line, GError **error)
{
  if (!any_line)
    return csx_fail (error, CSX_ERROR_FORMAT,
                     "this is not an IGES file: no line has a section letter in column 73");
  if (!self->terminated && self->parameters.len == 0)
    return csx_fail (error, CSX_ERROR_SYNTAX, "the file is cut off before its Parameter section");
  if (self->directory.len % 2 != 0)
    return csx_fail (error, CSX_ERROR_SYNTAX,
                     "the Directory section has %u lines, but each entity needs two",
                     self->directory.len);
  return TRUE;
}

gboolean
csx_iges_text_init (CsxIgesText *self, const CsxInput *input, CsxCrew *crew, GError **error)
{
  const char *end = input->data + input->size;
  gboolean any_line = FALSE;

  *self = (CsxIgesText){ .data = input->data };
  for (Line line = { .end = input->data }; line.end < end && !self->terminated;) {
    const char *previous_end = line.end;
    line = next_line (line.end, end);
    if (line.letter && !any_line && line.letter - line.start == LETTER_COLUMN &&
        (*line.letter == 'C' || *line.letter == 'B'))
      return csx_fail (error, CSX_ERROR_FORMAT,
                       "this is %s IGES; export it again in the usual ASCII form",
                       *line.letter == 'C' ? "compressed" : "binary");
    if (line.letter) {
      const gboolean is_first_entry =
          *line.letter == 'D' && self->directory.len == 0 && self->parameters.len == 0;
      const char *block_end = is_first_entry ? take_block (self, &line, end, crew) : NULL;

      if (block_end)
        line.end = block_end;
      else
        add_line (self, &line);
      any_line = TRUE;
    } else if (line.start > previous_end && !is_blank (&line) &&
               interrupts_data (self, next_line (line.end, end))) {
      return csx_fail (error, CSX_ERROR_SYNTAX, "line %u has no section letter in column 73",
                       count_lines (input->data, line.start));
    }
  }
  return check_sections (self, any_line, error);
}

void
csx_iges_text_clear (CsxIgesText *self)
{
  csx_array_clear (&self->global);
  csx_array_clear (&self->directory);
  csx_array_clear (&self->parameters);
}

int
csx_iges_parse_field (const char *text)
{
  int value = 0, sign = 1;

  for (guint i = 0; i < CSX_IGES_FIELD_WIDTH; i++) {
    if (g_ascii_isdigit (text[i]))
      value = value * 10 + (text[i] - '0');
    else if (text[i] == '-')
      sign = -1;
  }
  return sign * value;
}

int
csx_iges_text_get_owner (const CsxIgesText *self, guint line)
{
  const CsxIgesLine *stretch = &self->parameters.at[line];
  int owner = 0;

  for (const char *p = self->data + stretch->offset + stretch->length;
       *p == ' ' || g_ascii_isdigit (*p); p++)
    owner = *p == ' ' || owner > G_MAXINT / 10 - 1 ? owner : owner * 10 + (*p - '0');
  return owner;
}

void
csx_iges_text_join (const CsxIgesText *self, const CsxIgesLine *lines, guint count, guint width,
                    GString *joined)
{
  g_string_truncate (joined, 0);
  for (const CsxIgesLine *line = lines; count > 0; line++, count--) {
    char *out = csx_buffer_reserve (joined, LONGEST_LINE);
    memcpy (out, self->data + line->offset, line->length);
    out += line->length;
    for (guint column = line->length; column < width; column++)
      *out++ = ' ';
    csx_buffer_commit (joined, out);
  }
}
