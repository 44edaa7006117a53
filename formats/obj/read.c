/* Reads the statements of an OBJ file. */

#include "obj/reader.h"

#define FAULTS_NAMED 100
#define LINES_PER_STEP 0x10000
#define STATEMENTS_TO_SNIFF 200
#define UNIT_REACH 64 /* of our comment, from the start of the file */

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
      csx_array_push (&self->colours, csx_vec3 (1, 1, 1));
    csx_array_push (&self->colours, csx_vec3 (n[3], n[4], n[5]));
  } else if (count == G_N_ELEMENTS (n) && csx_obj_has_more (&self->scanner)) {
    csx_obj_lose (self, self->scanner.line, "all that follows the vertex; are line ends missing?");
  }
  csx_array_push (&self->positions, csx_vec3 (n[0], n[1], n[2]));
}

static CsxVec3
read_vector (CsxObjScanner *scanner)
{
  double n[3] = { 0, 0, 0 };

  csx_obj_read_numbers (scanner, n, 3);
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
    csx_array_push (&self->normals, read_vector (scanner));
  } else if (csx_obj_is (scanner, "vt")) {
    const CsxVec3 uvw = read_vector (scanner);
    csx_array_push (&self->texcoords, csx_vec2 (uvw.x, uvw.y));
  } else if (csx_obj_is (scanner, "l") || csx_obj_is (scanner, "p")) {
    read_element (self, *scanner->keyword == 'l' ? CSX_PRIMITIVE_LINES : CSX_PRIMITIVE_POINTS);
  } else if (csx_obj_is (scanner, "g") || csx_obj_is (scanner, "o")) {
    read_state_name (self, *scanner->keyword == 'g' ? &self->group : &self->object);
  } else if (csx_obj_is (scanner, "usemtl")) {
    g_autofree char *name = csx_obj_read_name (scanner, &self->decoder);
    self->material = *name ? csx_obj_get_material (self, name) : NULL;
    self->part_is_open = FALSE;
  } else if (csx_obj_is (scanner, "mtllib")) {
    csx_obj_read_libraries (self);
  } else if (csx_obj_is (scanner, "call")) {
    csx_obj_lose (self, scanner->line, "the file that it calls is not read");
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
  g_hash_table_unref (self->materials);
  g_hash_table_unref (self->library_lines);
  g_hash_table_unref (self->libraries);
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

static void
report_tally (const CsxObjReader *self, CsxObjTally tally, const char *what)
{
  if (tally.count > 0)
    csx_report_add (self->job->report, CSX_NOTE_SKIPPED, NULL, NULL, tally.count,
                    "%s: %u, the first on line %u", what, tally.count, tally.first_line);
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
  csx_obj_build_meshes (&self, only_polygons);
  report_tally (&self, self.unknown, "statements of other kinds");
  report_tally (&self, self.too_short, "elements with too few corners");
  report_tally (&self, self.extra_libraries, "mtllib statements over the limit");
  if (self.n_faults > FAULTS_NAMED)
    csx_report_add (job->report, CSX_NOTE_LOST, NULL, NULL, 0, "%u more elements",
                    self.n_faults - FAULTS_NAMED);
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
