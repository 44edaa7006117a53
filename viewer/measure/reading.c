#include "measure/reading.h"

#include "base/text.h"
#include "measure/element.h"
#include "measure/local-facts.h"
#include "measure/shape-facts.h"
#include "scene/joins.h"

#define PARALLEL 1e-3 /* degrees */

typedef struct {
  ViewReading *reading;
  ViewFacts *facts;
  const ViewSubject *subject;
  const ViewScene *scene;
  const ViewCut *cut;
} Reader;

static void
add_failure (const Reader *self, const GError *error)
{
  view_facts_add (self->facts, "Not measured", "%s", error->message);
}

/* @add says what is of interest. */
static void
add_measures (const Reader *self, CsxModel *model, gboolean is_hidden,
              void (*add) (ViewFacts *facts, const CsxFigures *figures))
{
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (GError) error = NULL;

  csx_options_set_include_hidden (options, is_hidden);
  g_autoptr (CsxMeasures) measures =
      csx_model_compute_measures (model, options, NULL, self->subject->cancellable, &error);
  if (measures)
    add (self->facts, csx_measures_get_total (measures));
  else
    add_failure (self, error);
}

static void
add_join (const Reader *self, const ViewPick *pick)
{
  static const char *const names[] = { [CSX_CONTINUITY_G0] = "G0: at an angle",
                                       [CSX_CONTINUITY_G1] = "G1: tangent",
                                       [CSX_CONTINUITY_G2] = "G2: even curvature" };
  const ViewItem *item = &self->scene->items[pick->item];
  const CsxMeasuredEdge *edge =
      view_scene_measure_edge (self->subject->scene, item, pick->index, self->subject->cancellable);

  if (!edge)
    return;
  view_facts_add_heading (self->facts, "Join");
  if (!edge->other_face) {
    view_facts_add (self->facts, "Continuity", "%s",
                    item->shape->skeleton->edges[pick->index].is_open ? "open"
                                                                      : "meets another instance");
    return;
  }
  view_facts_add (self->facts, "Continuity", "%s", names[view_classify_edge (edge)]);
  view_facts_take (self->facts, "Greatest angle", view_format_angle (edge->angle));
  if (view_classify_edge (edge) != CSX_CONTINUITY_G0)
    view_facts_add (self->facts, "Curvature jump", "%ld %%", lround (100 * edge->curvature_jump));
  view_facts_take (self->facts, "Gap",
                   view_units_format (&self->reading->local.units, edge->gap, 1, 2));
  view_facts_add (self->facts, "Faces", "%u and %u", edge->face, edge->other_face);
}

/* The number that the colour at the pick stands for. */
static void
add_field (const Reader *self, const ViewPick *pick)
{
  const ViewOverlay *painter = view_settings_get_painter (self->subject->settings, VIEW_ON_FACES);
  const ViewField *field = self->subject->settings->fields[VIEW_ON_FACES];
  g_auto (ViewCanvas) canvas = { self->subject, .item = &self->scene->items[pick->item] };
  ViewPlace place = { pick->point, view_pick_get_normal (pick, self->scene), pick->uv };
  CsxSurfaceLocal local;
  double value;

  if (!field || !view_overlay_suits (painter, canvas.item))
    return;
  view_canvas_add_geometry (&canvas);
  if (canvas.surface) {
    view_item_measure (canvas.item, canvas.surface, pick->uv, &local);
    place.normal = local.normal;
  }
  if (view_field_measure (field, &canvas, &place, &value))
    view_facts_take (self->facts, field->label,
                     view_field_format (field, &self->facts->units, value));
}

static void
add_origin (const Reader *self, const ViewPick *pick)
{
  const ViewItem *item = &self->scene->items[pick->item];

  if (pick->kind == VIEW_PICK_PART || pick->kind == VIEW_PICK_BRANCH)
    return;
  if (pick->kind == VIEW_PICK_ITEM || self->scene->n_flying > 1)
    view_facts_add_heading (self->facts, "In the file");
  if (self->scene->n_flying > 1)
    view_facts_take (self->facts, "Part",
                     view_scene_get_part_title (self->scene, &self->scene->parts[item->part]));
  if (pick->kind == VIEW_PICK_ITEM) {
    view_facts_add (self->facts, "Number", "%u", item->number);
    view_facts_take (self->facts, "Source", csx_node_describe (item->node));
  }
}

/* An edge that a file gives in (u, v) is only near to the circle or the line that it stands for. */
static void
get_shape (const Reader *self, CsxElement *element, CsxShape *shape)
{
  csx_element_get_shape (element, shape);
  if (shape->kind != CSX_SHAPE_FREE_FORM)
    self->facts->units.doubt = fmax (self->facts->units.doubt, 2 * shape->deviation);
}

static void
read_one (const Reader *self, const ViewPick *pick)
{
  const ViewItem *item = &self->scene->items[pick->item];
  const gboolean is_face = pick->kind == VIEW_PICK_ITEM && item->kind == VIEW_FACE;
  g_autoptr (CsxElement) element = view_pick_to_element (pick, self->scene, self->cut);
  g_autoptr (CsxParamCurve) curve = view_pick_get_curve (pick, self->scene, self->cut);
  CsxShape shape;

  get_shape (self, element, &shape);
  self->reading->title = view_pick_get_name (pick, self->scene, element, &self->facts->units);
  if (curve) {
    view_facts_add_measure (self->facts, "Length", csx_element_get_length (element), 1);
    view_facts_add_curve (&self->reading->local, curve, pick->uv.x);
  } else if (shape.kind != CSX_SHAPE_POINT)
    add_measures (self, csx_element_get_model (element), item->hidden,
                  is_face ? view_facts_add_area : view_facts_add_figures);
  view_facts_add_shape (self->facts, &shape);

  /* The first fact is the length, the area or the position. */
  if ((curve || is_face || shape.kind == CSX_SHAPE_POINT) && self->facts->rows->len > 0)
    self->reading->tag = g_strjoin (" · ", self->reading->title,
                                    g_array_index (self->facts->rows, ViewFact, 0).value, NULL);
  if (is_face)
    view_facts_add_surface (&self->reading->local, item, pick->uv);
  if (pick->kind == VIEW_PICK_ITEM)
    add_field (self, pick);
  else if (pick->kind == VIEW_PICK_EDGE)
    add_join (self, pick);
  add_origin (self, pick);
}

static void
add_separation (const Reader *self, const CsxSeparation *separation, const CsxShape shapes[2])
{
  const CsxVec3 step = csx_vec3_sub (separation->span.to, separation->span.from);

  view_facts_add_measure (self->facts, "Distance", separation->span.length, 1);
  view_facts_add_measure (self->facts, "ΔX", fabs (step.x), 1);
  view_facts_add_measure (self->facts, "ΔY", fabs (step.y), 1);
  view_facts_add_measure (self->facts, "ΔZ", fabs (step.z), 1);
  if (!isnan (separation->angle))
    view_facts_take (self->facts, "Angle", view_format_angle (separation->angle));
  if (!isnan (separation->centres.length))
    view_facts_add_measure (self->facts, "Centre distance", separation->centres.length, 1);
  if (shapes[0].kind == CSX_SHAPE_PLANE && shapes[1].kind == CSX_SHAPE_PLANE &&
      MIN (separation->angle, 180 - separation->angle) < PARALLEL)
    view_facts_add_measure (self->facts, "Between planes",
                            fabs (csx_vec3_dot (step, shapes[0].frame.z)), 1);
}

static void
read_two (const Reader *self, const ViewPick picks[2])
{
  g_autoptr (CsxElement) from = view_pick_to_element (&picks[0], self->scene, self->cut);
  g_autoptr (CsxElement) to = view_pick_to_element (&picks[1], self->scene, self->cut);
  g_autoptr (GError) error = NULL;
  ViewReading *reading = self->reading;
  CsxShape shapes[2];

  get_shape (self, from, &shapes[0]);
  get_shape (self, to, &shapes[1]);
  reading->has_separation = csx_element_compute_separation (from, to, &reading->separation,
                                                            self->subject->cancellable, &error);
  if (reading->has_separation) {
    add_separation (self, &reading->separation, shapes);
    reading->title =
        g_strconcat (g_array_index (self->facts->rows, ViewFact, 0).value, " apart", NULL);
  } else {
    add_failure (self, error);
    reading->title = g_strdup ("2 selected");
  }
  view_facts_add_heading (self->facts, "Between");
  view_facts_take (self->facts, "From",
                   view_pick_get_name (&picks[0], self->scene, from, &self->facts->units));
  view_facts_take (self->facts, "To",
                   view_pick_get_name (&picks[1], self->scene, to, &self->facts->units));
}

/* Lengths and areas add up. */
static void
read_many (const Reader *self, const GArray *picks)
{
  g_autoptr (CsxModel) all = csx_model_new (CSX_UNIT_NONE);
  double length = 0;

  for (guint i = 0; i < picks->len && !g_cancellable_is_cancelled (self->subject->cancellable);
       i++) {
    g_autoptr (CsxElement) element =
        view_pick_to_element (&g_array_index (picks, ViewPick, i), self->scene, self->cut);

    csx_group_add (csx_model_get_root (all),
                   CSX_NODE (csx_model_get_root (csx_element_get_model (element))));
    length += isnan (csx_element_get_length (element)) ? 0 : csx_element_get_length (element);
  }
  self->reading->title = g_strdup_printf ("%u selected", picks->len);
  if (length > 0)
    view_facts_add_measure (self->facts, "Length", length, 1);
  add_measures (self, all, FALSE, view_facts_add_figures);
}

static void
read_model (const Reader *self, const CsxFigures *total)
{
  static const char *const nouns[] = {
    [VIEW_FACE] = "Faces", [VIEW_CURVE] = "Curves", [VIEW_MESH] = "Meshes", [VIEW_POINT] = "Points"
  };
  guint counts[G_N_ELEMENTS (nouns)] = { 0 };

  self->reading->title = g_strdup ("Model");
  if (total)
    view_facts_add_figures (self->facts, total);
  for (guint i = 0; i < self->scene->n_items; i++)
    counts[self->scene->items[i].kind]++;
  if (self->scene->n_flying > 1)
    view_facts_add (self->facts, "Parts", "%u", self->scene->n_flying);
  for (gsize kind = 0; kind < G_N_ELEMENTS (nouns); kind++)
    if (counts[kind])
      view_facts_add (self->facts, nouns[kind], "%u", counts[kind]);

  if (!self->cut || self->cut->n_loops == 0)
    return;
  view_facts_add_heading (self->facts, "Section");
  view_facts_add (self->facts, "Loops", "%u", self->cut->n_loops);
  view_facts_add_measure (self->facts, "Cut length", self->cut->length, 1);
  if (!isnan (self->cut->area))
    view_facts_add_measure (self->facts, "Cut area", self->cut->area, 2);
}

ViewReading *
view_reading_new (const ViewSubject *subject, const ViewSelection *selection)
{
  ViewReading *self = g_new0 (ViewReading, 1);
  const Reader reader = { self, &self->facts, subject, subject->scene, selection->cut };
  const GArray *picks = selection->picks;

  self->facts = view_facts_new (view_subject_get_units (subject));
  self->local = view_facts_new (self->facts.units);
  if (picks->len == 0)
    read_model (&reader, selection->total);
  else if (picks->len == 1)
    read_one (&reader, (ViewPick *) picks->data);
  else if (picks->len == 2)
    read_two (&reader, (ViewPick *) picks->data);
  else
    read_many (&reader, picks);
  return self;
}

void
view_reading_free (ViewReading *self)
{
  g_free (self->title);
  g_free (self->tag);
  view_facts_clear (&self->facts);
  view_facts_clear (&self->local);
  g_free (self);
}

char *
view_reading_print (const ViewReading *self)
{
  GString *text = g_string_append_c (g_string_new (self->title), '\n');

  view_facts_print (&self->facts, text);
  view_facts_print (&self->local, text);
  return g_string_free (text, FALSE);
}
