/* Reads the statements of an OBJ file. */

#include "obj/reader.h"

#define FAULTS_NAMED 100
#define LINES_PER_STEP 0x10000
#define STATEMENTS_TO_SNIFF 200
#define BRIGHTEST_SHARE 2  /* renderers use colours somewhat over 1 */
#define BLOCK_ENTRY_SIZE 8 /* hexadecimal digits: a mask, red, green and blue */
#define UNIT_REACH 64      /* of our comment, from the start of the file */

void
csx_obj_lose (CsxObjReader *self, guint line, const char *what)
{
  if (++self->n_faults <= FAULTS_NAMED)
    csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0, "line %u: %s", line, what);
}

void
csx_obj_tally (CsxObjTally *tally, guint line)
{
  if (tally->count++ == 0)
    tally->first_line = line;
}

static inline guint32
read_index (CsxObjScanner *scanner, guint32 count)
{
  const char *p = scanner->p;
  const gboolean relative = p < scanner->end && *p == '-';
  guint64 value = 0;

  for (p += relative || (p < scanner->end && *p == '+'); p < scanner->end && g_ascii_isdigit (*p);
       p++)
    value = MIN (value * 10 + (guint64) (*p - '0'), G_MAXUINT32);
  scanner->p = p;
  if (relative)
    return value > 0 && value <= count ? count - (guint32) value : CSX_NO_INDEX;
  return (guint32) value - 1;
}

static inline gboolean
skip_slash (CsxObjScanner *scanner)
{
  const gboolean found = scanner->p < scanner->end && *scanner->p == '/';

  scanner->p += found;
  return found;
}

gboolean
csx_obj_read_corner (CsxObjReader *self, guint32 n_positions, CsxCorner *corner)
{
  CsxObjScanner *scanner = &self->scanner;

  if (!csx_obj_has_more (scanner))
    return FALSE;
  corner->position = read_index (scanner, n_positions);
  corner->texcoord =
      skip_slash (scanner) ? read_index (scanner, self->texcoords.len) : CSX_NO_INDEX;
  corner->normal = skip_slash (scanner) ? read_index (scanner, self->normals.len) : CSX_NO_INDEX;
  for (; scanner->p < scanner->end && (guchar) *scanner->p > ' ' && *scanner->p != '#';
       scanner->p++)
    corner->position = CSX_NO_INDEX;
  return TRUE;
}

static void
read_position (CsxObjReader *self)
{
  double n[7] = { NAN, NAN, 0 };
  const guint count = csx_obj_read_numbers (&self->scanner, n, G_N_ELEMENTS (n));

  if (isnan (n[0] + n[1] + n[2])) {
    n[0] = NAN;
    self->bad_vertex_line = self->bad_vertex_line ? self->bad_vertex_line : self->scanner.line;
  }
  if (count == 4) {
    while (self->weights.len < self->positions.len)
      csx_array_push (&self->weights, 1);
    csx_array_push (&self->weights, n[3]);
  } else if (count >= 6 && !isnan (n[3] + n[4] + n[5])) {
    while (self->colours.len < self->positions.len)
      csx_array_push (&self->colours, csx_vec3 (NAN, 0, 0));
    csx_array_push (&self->colours, csx_vec3 (n[3], n[4], n[5]));
  } else if (count == G_N_ELEMENTS (n) && csx_obj_has_more (&self->scanner)) {
    csx_obj_lose (self, self->scanner.line, "all that follows the vertex; are line ends missing?");
  }
  csx_array_push (&self->positions, csx_vec3 (n[0], n[1], n[2]));
}

static double
get_share (const char *digits)
{
  return (16 * g_ascii_xdigit_value (digits[0]) + g_ascii_xdigit_value (digits[1])) / 255.0;
}

static gboolean
read_colour_block (CsxObjReader *self)
{
  CsxObjScanner *scanner = &self->scanner;

  csx_obj_has_more (scanner);
  for (const char *p = scanner->p; p < scanner->end; p++)
    if (!g_ascii_isxdigit (*p))
      return FALSE;
  for (const char *p = scanner->p;
       scanner->end - p >= BLOCK_ENTRY_SIZE && self->colours.len < self->positions.len;
       p += BLOCK_ENTRY_SIZE)
    csx_array_push (&self->colours,
                    csx_vec3 (get_share (p + 2), get_share (p + 4), get_share (p + 6)));
  return TRUE;
}

gboolean
csx_obj_scale_colours (CsxVec3 *colours, gsize count)
{
  double greatest = 0;

  for (gsize i = 0; i < count; i++)
    greatest = fmax (fmax (greatest, colours[i].x), fmax (colours[i].y, colours[i].z));
  if (greatest <= BRIGHTEST_SHARE)
    return FALSE;

  const double full = greatest <= G_MAXUINT8 + 1 ? G_MAXUINT8 : G_MAXUINT16;
  for (gsize i = 0; i < count; i++)
    colours[i] = csx_vec3 (colours[i].x / full, colours[i].y / full, colours[i].z / full);
  return TRUE;
}

/* Vertices without a colour, among others that have one, are white. */
static void
finish_colours (CsxObjReader *self)
{
  if (csx_obj_scale_colours (self->colours.at, self->colours.len))
    csx_report_add (self->job->report, CSX_NOTE_REPAIRED, NULL, NULL, 0,
                    "the colours of vertices were scaled to the range from 0 to 1");
  csx_array_foreach (colour, &self->colours)
    *colour = isnan (colour->x) ? csx_vec3 (1, 1, 1) : *colour;
  while (self->colours.len > 0 && self->colours.len < self->positions.len)
    csx_array_push (&self->colours, csx_vec3 (1, 1, 1));
}

static CsxVec3
read_vector (CsxObjReader *self)
{
  double n[3] = { 0, 0, 0 };

  csx_obj_read_numbers (&self->scanner, n, 3);
  if (isnan (n[0] + n[1] + n[2]))
    csx_obj_tally (&self->bad_vectors, self->scanner.line);
  return isnan (n[0] + n[1] + n[2]) ? csx_vec3 (0, 0, 0) : csx_vec3 (n[0], n[1], n[2]);
}

/* Indices are checked at the end, since they may point ahead. */
static void
read_element (CsxObjReader *self, CsxPrimitive primitive)
{
  const guint32 start = self->corners.len;

  for (CsxCorner corner; csx_obj_read_corner (self, self->positions.len, &corner);)
    csx_array_push (&self->corners, corner);
  if (self->corners.len - start < csx_least_corners (primitive)) {
    csx_obj_tally (&self->too_short, self->scanner.line);
    self->corners.len = start;
    return;
  }
  if (!self->part_is_open || csx_array_last (&self->parts).primitive != primitive) {
    csx_array_push (
        &self->parts,
        (CsxMeshPart){ .primitive = primitive,
                       .first_element = self->lines.len,
                       .name = g_strdup (self->group),
                       .material = self->material ? g_object_ref (self->material) : NULL });
    g_ptr_array_add (self->part_objects, g_strdup (self->object));
    self->part_is_open = TRUE;
  }
  csx_array_last (&self->parts).n_elements++;
  csx_array_push (&self->starts, self->corners.len);
  csx_array_push (&self->lines, self->scanner.line);
}

static void
read_state_name (CsxObjReader *self, char **state)
{
  g_free (*state);
  *state = csx_obj_read_name (&self->scanner, &self->decoder);
  if (!**state || g_str_equal (*state, CSX_OBJ_DEFAULT_NAME))
    g_clear_pointer (state, g_free);
  self->part_is_open = FALSE;
}

/* FALSE for a statement that is not known. */
static gboolean
read_statement (CsxObjReader *self)
{
  CsxObjScanner *scanner = &self->scanner;

  if (csx_obj_is (scanner, "v")) {
    read_position (self);
  } else if (csx_obj_is (scanner, "f") || csx_obj_is (scanner, "fo")) {
    read_element (self, CSX_PRIMITIVE_POLYGONS);
  } else if (csx_obj_is (scanner, "vn")) {
    csx_array_push (&self->normals, read_vector (self));
  } else if (csx_obj_is (scanner, "vt")) {
    const CsxVec3 uvw = read_vector (self);
    csx_array_push (&self->texcoords, csx_vec2 (uvw.x, uvw.y));
  } else if (csx_obj_is (scanner, "l") || csx_obj_is (scanner, "p")) {
    read_element (self, *scanner->keyword == 'l' ? CSX_PRIMITIVE_LINES : CSX_PRIMITIVE_POINTS);
  } else if (csx_obj_is (scanner, "g") || csx_obj_is (scanner, "o")) {
    read_state_name (self, *scanner->keyword == 'g' ? &self->group : &self->object);
  } else if (csx_obj_is (scanner, "usemtl")) {
    self->material = csx_obj_use_material (self);
    self->part_is_open = FALSE;
  } else if (csx_obj_is (scanner, "mtllib")) {
    csx_obj_read_libraries (self);
  } else if (csx_obj_is (scanner, "call")) {
    csx_obj_lose (self, scanner->line, "the file that it calls is not read");
  } else if (csx_obj_is (scanner, CSX_OBJ_COLOUR_BLOCK)) {
    return read_colour_block (self);
  } else {
    return csx_obj_is (scanner, "s") || csx_obj_read_free_form (self);
  }
  return TRUE;
}

static void
reader_clear (CsxObjReader *self)
{
  csx_obj_scanner_clear (&self->scanner);
  csx_array_foreach (part, &self->parts)
    csx_mesh_part_clear (part);
  gpointer arrays[] = { &self->positions, &self->colours, &self->normals,
                        &self->texcoords, &self->weights, &self->corners,
                        &self->starts,    &self->lines,   &self->parts };
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    csx_array_clear (arrays[i]);
  g_ptr_array_unref (self->part_objects);
  GHashTable *tables[] = { self->materials, self->aliases,       self->undefined,
                           self->folders,   self->library_lines, self->libraries };
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    g_hash_table_unref (tables[i]);
  g_free (self->object);
  g_free (self->group);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxObjReader, reader_clear)

/* OBJ has no unit, but our own files tell theirs in a comment. */
static CsxUnit
find_unit (const CsxInput *input)
{
  const char *end = input->data + MIN (input->size, UNIT_REACH);
  const char *mark = memmem (input->data, (gsize) (end - input->data), CSX_OBJ_UNIT_MARK,
                             strlen (CSX_OBJ_UNIT_MARK));
  if (!mark)
    return CSX_UNIT_NONE;

  g_autofree char *symbol = g_strndup (mark + strlen (CSX_OBJ_UNIT_MARK),
                                       (gsize) (end - mark) - strlen (CSX_OBJ_UNIT_MARK));
  symbol[strcspn (symbol, " \r\n")] = '\0';
  return csx_unit_from_symbol (symbol);
}

static CsxObjTally
tally_undefined (const CsxObjReader *self)
{
  CsxObjTally tally = { g_hash_table_size (self->undefined), G_MAXUINT };
  GHashTableIter iter;
  gpointer line;

  for (g_hash_table_iter_init (&iter, self->undefined);
       g_hash_table_iter_next (&iter, NULL, &line);)
    tally.first_line = MIN (tally.first_line, GPOINTER_TO_UINT (line));
  return tally;
}

static void
report_tallies (const CsxObjReader *self)
{
  const struct {
    CsxObjTally tally;
    CsxNoteKind kind;
    const char *what;
  } tallies[] = {
    { self->unknown, CSX_NOTE_SKIPPED, "statements of other kinds" },
    { self->too_short, CSX_NOTE_SKIPPED, "elements with too few corners" },
    { self->extra_libraries, CSX_NOTE_SKIPPED, "mtllib statements over the limit" },
    { self->bad_vectors, CSX_NOTE_SKIPPED, "normals and texture coordinates that are no numbers" },
    { self->bad_indices, CSX_NOTE_SKIPPED,
      "references to missing normals and texture coordinates" },
    { self->unused_statements, CSX_NOTE_SKIPPED,
      "MTL statements that are unknown, faulty or repeat a material" },
    { tally_undefined (self), CSX_NOTE_SKIPPED,
      "materials that no library defines, and that are grey" },
    { self->scaled_materials, CSX_NOTE_REPAIRED,
      "MTL colours that were scaled to the range from 0 to 1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (tallies); i++)
    if (tallies[i].tally.count > 0)
      csx_report_add (self->job->report, tallies[i].kind, NULL, NULL, tallies[i].tally.count,
                      "%s: %u, the first on line %u", tallies[i].what, tallies[i].tally.count,
                      tallies[i].tally.first_line);
  if (self->n_faults > FAULTS_NAMED)
    csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0, "%u more elements",
                    self->n_faults - FAULTS_NAMED);
}

CsxModel *
csx_obj_read (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_auto (CsxObjReader) self = {
    .input = input,
    .job = job,
    .scanner = csx_obj_scanner (input),
    .decoder = { .job = job },
    .model = csx_model_new (find_unit (input)),
    .part_objects = g_ptr_array_new_with_free_func (g_free),
    .materials = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref),
    .aliases = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .undefined = g_hash_table_new (NULL, NULL),
    .folders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                      (GDestroyNotify) g_hash_table_unref),
    .library_lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .libraries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };

  csx_array_push (&self.starts, 0);
  for (guint count = 1; csx_obj_next (&self.scanner); count++) {
    if (!read_statement (&self))
      csx_obj_tally (&self.unknown, self.scanner.line);
    if (count % LINES_PER_STEP != 0)
      continue;
    csx_input_release (input, input->data, self.scanner.next);
    csx_job_progress (job, "reading",
                      (double) (self.scanner.next - input->data) / (double) input->size);
    if (g_cancellable_is_cancelled (job->cancellable))
      break;
  }

  const gboolean only_polygons = !self.free_form;
  csx_obj_free_form_finish (&self);
  finish_colours (&self);
  csx_obj_build_meshes (&self, only_polygons);
  report_tallies (&self);
  return self.model;
}

gboolean
csx_obj_recognise (const CsxInput *input)
{
  g_auto (CsxObjScanner) scanner = csx_obj_scanner (input);
  double n[3];

  for (guint i = 0; i < STATEMENTS_TO_SNIFF && csx_obj_next (&scanner); i++)
    if (csx_obj_is (&scanner, "v") && csx_obj_read_numbers (&scanner, n, 3) == 3 &&
        !isnan (n[0] + n[1] + n[2]))
      return TRUE;
  return FALSE;
}
