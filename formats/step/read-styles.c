/* Colours, layers and invisibility, gathered into one style for each item. A style that cannot be
 * read costs no geometry. */

#include "step/reader.h"

/* Layers that are no numbers get levels from here on, clear of the usual numbered ones. */
#define FIRST_NAMED_LEVEL 1000000

typedef struct {
  CsxStepId colour;
  CsxStepId border; /* the style of its boundary, which is all that some old files give */
  double opacity;
} Paint;

typedef struct {
  CsxStepReader *reader;
  GHashTable *assignments; /* CsxStepStyle, by instance */
  GHashTable *invisible;   /* the instances that are listed so */
} Stylist;

static CsxStepStyle *
get_entry (GHashTable *styles, CsxStepId id)
{
  CsxStepStyle *style = g_hash_table_lookup (styles, CSX_STEP_KEY (id));

  if (!style)
    g_hash_table_insert (styles, CSX_STEP_KEY (id), style = g_new0 (CsxStepStyle, 1));
  return style;
}

static gboolean
find_named_colour (const char *name, CsxVec3 *colour)
{
  /* A bit of the index for each of red, green and blue. */
  static const char *const names[] = { "black", "red",     "green", "yellow",
                                       "blue",  "magenta", "cyan",  "white" };

  for (guint i = 0; name && i < G_N_ELEMENTS (names); i++)
    if (g_ascii_strcasecmp (name, names[i]) == 0) {
      *colour = csx_vec3 (i & 1, i >> 1 & 1, i >> 2);
      return TRUE;
    }
  return FALSE;
}

static double
read_share (CsxStepRecord *record)
{
  const double value = csx_step_real (record);

  return CLAMP (value, 0, 1);
}

/* Equal paints are one material. */
static CsxMaterial *
get_material (CsxStepReader *self, Paint paint)
{
  const CsxStepType type = csx_step_type (self->parser, paint.colour);
  CsxVec3 colour;

  if (type != CSX_STEP_RGB_COLOUR && type != CSX_STEP_NAMED_COLOUR)
    return NULL;

  CsxStepRecord record =
      csx_step_open (self->parser, paint.colour,
                     type == CSX_STEP_RGB_COLOUR ? "COLOUR_SPECIFICATION" : "PRE_DEFINED_ITEM");
  g_autofree char *name = csx_step_name (&record, &self->worker.decoder);
  if (type == CSX_STEP_RGB_COLOUR) {
    csx_step_enter (&record, NULL);
    colour.x = read_share (&record);
    colour.y = read_share (&record);
    colour.z = read_share (&record);
  } else if (!find_named_colour (name, &colour)) {
    return csx_step_fail (self->parser, paint.colour, "names no known colour");
  }
  if (self->parser->failure)
    return NULL;

  const double values[] = { colour.x, colour.y, colour.z, paint.opacity };
  GString *text = g_string_new_len ((const char *) values, sizeof values);
  g_autoptr (GBytes) key = g_string_free_to_bytes (g_string_append (text, name ? name : ""));
  CsxMaterial *material = g_hash_table_lookup (self->load->materials, key);
  if (!material) {
    material = csx_material_new (name, colour.x, colour.y, colour.z);
    csx_material_set_opacity (material, paint.opacity);
    g_hash_table_insert (self->load->materials, g_steal_pointer (&key), material);
  }
  return material;
}

/* The colour of a fill beats that of the rendering. */
static void
read_paint (CsxStepReader *self, CsxStepId id, Paint *paint)
{
  const CsxStepType type = csx_step_type (self->parser, id);

  if (type == CSX_STEP_BORDER_STYLE)
    paint->border = id;
  if (type < CSX_STEP_SIDE_STYLE || type > CSX_STEP_TRANSPARENCY)
    return;

  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  if (type != CSX_STEP_FILL_USAGE && type != CSX_STEP_TRANSPARENCY)
    csx_step_skip (&record, 1);
  if (type == CSX_STEP_TRANSPARENCY) {
    paint->opacity = 1 - read_share (&record);
  } else if (type >= CSX_STEP_FILL_COLOUR) {
    const CsxStepId colour = csx_step_optional_ref (&record);
    paint->colour = type == CSX_STEP_FILL_COLOUR || !paint->colour ? colour : paint->colour;
  }
  if (csx_step_descend (&self->worker, id)) {
    if (type == CSX_STEP_FILL_USAGE)
      read_paint (self, csx_step_optional_ref (&record), paint);
    else if (type == CSX_STEP_SIDE_STYLE || type == CSX_STEP_FILL_STYLE ||
             type == CSX_STEP_RENDERING_WITH_PROPERTIES)
      csx_step_foreach (&record)
        read_paint (self, csx_step_optional_ref (&record), paint);
  }
  self->worker.depth--;
}

static CsxStepId
find_curve_colour (CsxStepReader *self, CsxStepId id)
{
  if (csx_step_type (self->parser, id) != CSX_STEP_CURVE_STYLE)
    return 0;

  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  csx_step_skip (&record, 3);
  return csx_step_optional_ref (&record);
}

/* The back of a surface counts only if its front has no colour. */
static void
read_style (CsxStepReader *self, CsxStepId id, CsxStepStyle *style)
{
  Paint paint = { .colour = find_curve_colour (self, id), .opacity = 1 };

  if (csx_step_type (self->parser, id) != CSX_STEP_SIDE_USAGE) {
    style->curve = style->curve ? style->curve : get_material (self, paint);
    return;
  }

  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  const gboolean is_back =
      csx_step_choice (&record, (const char *const[]){ "NEGATIVE", NULL }) == 0;
  read_paint (self, csx_step_optional_ref (&record), &paint);
  if (!paint.colour && paint.border && !style->surface) {
    record = csx_step_open (self->parser, paint.border, NULL);
    paint.colour = find_curve_colour (self, csx_step_optional_ref (&record));
  }

  CsxMaterial *material = get_material (self, paint);
  if (material && !(is_back && style->surface))
    style->surface = material;
}

static CsxStepStyle
get_assignment (Stylist *self, CsxStepId id)
{
  const gboolean is_new = !g_hash_table_contains (self->assignments, CSX_STEP_KEY (id));
  CsxStepStyle *style = get_entry (self->assignments, id);

  if (is_new) {
    CsxStepRecord record =
        csx_step_open (self->reader->parser, id, "PRESENTATION_STYLE_ASSIGNMENT");

    csx_step_foreach (&record)
      read_style (self->reader, csx_step_optional_ref (&record), style);
  }
  return *style;
}

static void
lay_over (CsxStepStyle *style, CsxStepStyle over)
{
  style->surface = over.surface ? over.surface : style->surface;
  style->curve = over.curve ? over.curve : style->curve;
  style->hidden |= over.hidden;
}

/* The usage or the relationship that a style by context holds for; 0 if it holds everywhere. */
static CsxStepId
find_context (CsxStepReader *self, CsxStepId assignment)
{
  CsxStepRecord record = csx_step_open (self->parser, assignment, NULL);

  csx_step_skip_inherited (&record, 1);

  const CsxStepId context = csx_step_optional_ref (&record);
  if (csx_step_is_relationship (csx_step_type (self->parser, context)))
    return context;
  csx_step_foreach_link (owner, self, CSX_STEP_OWNERS_OF, context) {
    const CsxStepType type = csx_step_type (self->parser, owner->value);

    if (type == CSX_STEP_USAGE || type == CSX_STEP_HIGHER_USAGE)
      return owner->value;
  }
  return 0;
}

static CsxStepId
get_styled_target (CsxStepReader *self, CsxStepId id)
{
  if (!csx_step_is_styled_item (csx_step_type (self->parser, id)))
    return id;

  CsxStepRecord record = csx_step_open_item (self->parser, id, "STYLED_ITEM");
  csx_step_skip (&record, 1);
  return csx_step_optional_ref (&record);
}

static void
read_styled_item (Stylist *self, CsxStepId id)
{
  CsxStepReader *reader = self->reader;
  CsxStepRecord record = csx_step_open_item (reader->parser, id, "STYLED_ITEM");
  CsxStepOccurrence found = { .styled_item = id,
                              .style.hidden =
                                  g_hash_table_contains (self->invisible, CSX_STEP_KEY (id)) };
  const CsxStepId target = get_styled_target (reader, id);
  const CsxStepType type = csx_step_type (reader->parser, target);

  if (type == CSX_STEP_NOTHING || type == CSX_STEP_PLACEMENT_3D)
    return;
  found.target = target;
  csx_step_foreach (&record) {
    const CsxStepId assignment = csx_step_optional_ref (&record);
    const CsxStepType kind = csx_step_type (reader->parser, assignment);
    const CsxStepId context =
        kind == CSX_STEP_STYLES_BY_CONTEXT ? find_context (reader, assignment) : 0;

    if (context) {
      CsxStepOccurrence own = { id, target, { 0 }, get_assignment (self, assignment) };

      own.style.hidden = found.style.hidden;
      found.style.hidden = FALSE;
      csx_array_push (&own.path, context);
      csx_array_push (&reader->occurrences, own);
    } else if (kind == CSX_STEP_STYLES || kind == CSX_STEP_STYLES_BY_CONTEXT) {
      lay_over (&found.style, get_assignment (self, assignment));
    }
  }
  if (csx_step_type (reader->parser, id) == CSX_STEP_OCCURRENCE_ITEM) {
    csx_step_skip_inherited (&record, 2);
    csx_step_enter (&record, NULL);
    csx_step_refs (&record, &found.path);
    csx_array_push (&reader->occurrences, found);
  } else if (!reader->parser->failure) {
    lay_over (get_entry (reader->worker.styles, target), found.style);
  }
}

static int
find_level (CsxStepReader *self, const char *name)
{
  GHashTable *levels = self->load->levels;
  guint64 number;

  if (!name)
    return 0;
  if (g_ascii_string_to_unsigned (name, 10, 0, FIRST_NAMED_LEVEL - 1, &number, NULL))
    return (int) number;
  if (!g_hash_table_contains (levels, name))
    g_hash_table_insert (levels, g_strdup (name),
                         GUINT_TO_POINTER (FIRST_NAMED_LEVEL + g_hash_table_size (levels)));
  return GPOINTER_TO_INT (g_hash_table_lookup (levels, name));
}

/* An item in several layers keeps the first. */
static void
read_layer (Stylist *self, CsxStepId id)
{
  CsxStepReader *reader = self->reader;
  CsxStepRecord record = csx_step_open (reader->parser, id, NULL);
  g_autofree char *name = csx_step_string (&record, &reader->worker.decoder);
  const int level = find_level (reader, name);

  csx_step_skip (&record, 1);
  csx_step_foreach (&record) {
    const CsxStepId item = get_styled_target (reader, csx_step_optional_ref (&record));
    CsxStepStyle *style = get_entry (reader->worker.styles, item);

    style->level = style->level ? style->level : level;
    style->hidden |= g_hash_table_contains (self->invisible, CSX_STEP_KEY (id));
  }
}

static void
read_invisibility (Stylist *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->reader->parser, id, NULL);

  csx_step_foreach (&record) {
    const CsxStepId item = csx_step_optional_ref (&record);

    g_hash_table_add (self->invisible, CSX_STEP_KEY (item));
    get_entry (self->reader->worker.styles, item)->hidden = TRUE;
  }
}

static void
read_all (Stylist *self, CsxStepType type, void (*read) (Stylist *, CsxStepId))
{
  if (self->reader->file.counts[type] > 0)
    csx_array_foreach (id, &self->reader->landmarks)
      if (csx_step_type (self->reader->parser, *id) == type) {
        read (self, *id);
        csx_step_report (self->reader, CSX_NOTE_SKIPPED);
      }
}

void
csx_step_read_styles (CsxStepReader *reader)
{
  g_autoptr (GHashTable) assignments = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) invisible = g_hash_table_new (NULL, NULL);
  Stylist self = { reader, assignments, invisible };

  read_all (&self, CSX_STEP_INVISIBILITY, read_invisibility);
  read_all (&self, CSX_STEP_LAYER, read_layer);
  read_all (&self, CSX_STEP_STYLED_ITEM, read_styled_item);
  read_all (&self, CSX_STEP_OVERRIDING_ITEM, read_styled_item);
  read_all (&self, CSX_STEP_OCCURRENCE_ITEM, read_styled_item);
}
