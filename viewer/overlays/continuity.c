/* How smoothly faces meet, in the classes and the order of `csx edges`. */

#include "base/text.h"
#include "overlays/overlay.h"
#include "scene/joins.h"

#define MOST_LABELS 200

static const ViewPen pens[] = {
  [CSX_CONTINUITY_OPEN] = { VIEW_MAGENTA, .width = 3.5f },
  [CSX_CONTINUITY_G0] = { VIEW_VERMILION, .width = 2.4f },
  [CSX_CONTINUITY_G1] = { VIEW_SKY, .width = 2.8f },
  [CSX_CONTINUITY_G2] = { VIEW_GREEN, .width = 2.8f },
};

typedef struct {
  ViewPick pick;
  CsxContinuity continuity;
  float fault; /* its length, angle or jump; rounded, so that like edges keep their order */
} Join;

/* NULL also for an edge that another instance meets, since nothing is measured across that. */
static const CsxMeasuredEdge *
measure (const ViewSubject *subject, const ViewItem *item, guint32 index)
{
  const CsxMeasuredEdge *edge =
      view_scene_measure_edge (subject->scene, item, index, subject->cancellable);
  return edge && (edge->other_face || item->shape->skeleton->edges[index].is_open) ? edge : NULL;
}

static void
add_joins (const ViewSubject *subject, guint index, GArray *joins, GHashTable *seen)
{
  const ViewItem *item = &subject->scene->items[index];

  for (guint n = 0; n < item->shape->n_uses; n++) {
    const guint32 number = view_shape_get_edge (item->shape, n);
    const CsxMeasuredEdge *edge = measure (subject, item, number);

    if (!edge || !g_hash_table_add (seen, (gpointer) edge))
      continue;
    const CsxContinuity continuity = view_classify_edge (edge);
    const Join join = { { VIEW_PICK_EDGE, index, number, .point = edge->worst },
                        continuity,
                        (float) (continuity == CSX_CONTINUITY_OPEN ? edge->length
                                 : continuity == CSX_CONTINUITY_G0 ? edge->angle
                                                                   : edge->curvature_jump) };
    g_array_append_val (joins, join);
  }
}

static int
compare_joins (gconstpointer first, gconstpointer second)
{
  const Join *a = first, *b = second;
  return a->continuity != b->continuity ? (int) a->continuity - (int) b->continuity
                                        : (a->fault < b->fault) - (a->fault > b->fault);
}

/* Right angles are mostly meant, and would drown the other numbers. */
static void
add_label (const ViewScene *scene, ViewDrawing *drawing, const Join *join)
{
  const gboolean is_kink = join->continuity == CSX_CONTINUITY_G0;
  const double figure = is_kink ? join->fault : 100 * join->fault;
  g_autofree char *number = view_format_number (figure, 3);

  if (drawing->labels->len >= MOST_LABELS || join->continuity == CSX_CONTINUITY_OPEN ||
      (is_kink && fabs (figure - 90) < CSX_TANGENT_ANGLE))
    return;
  drawing->item = join->pick.item;
  view_drawing_add_label (drawing, view_pick_edge (scene, join->pick.item, join->pick.index).point,
                          g_strconcat (number, is_kink ? "°" : " %", NULL),
                          is_kink ? VIEW_VERMILION : VIEW_BLUE);
}

static void
survey (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding)
{
  g_autoptr (GArray) joins = g_array_new (FALSE, FALSE, sizeof (Join));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint counts[G_N_ELEMENTS (pens)] = { 0 };

  for (guint i = 0; i < subject->scene->n_items; i++)
    if (view_subject_covers (subject, i))
      add_joins (subject, i, joins, seen);
  g_array_sort (joins, compare_joins);

  finding->spots = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  for (guint i = 0; i < joins->len; i++) {
    const Join *join = &g_array_index (joins, Join, i);

    counts[join->continuity]++;
    if (join->continuity != CSX_CONTINUITY_G2) {
      g_array_append_val (finding->spots, join->pick);
      add_label (subject->scene, drawing, join);
    }
  }
  finding->summary = g_strdup_printf ("%u open, %u G0, %u G1, %u G2", counts[CSX_CONTINUITY_OPEN],
                                      counts[CSX_CONTINUITY_G0], counts[CSX_CONTINUITY_G1],
                                      counts[CSX_CONTINUITY_G2]);
}

static void
draw (const ViewCanvas *canvas)
{
  const ViewShape *shape = canvas->item->shape;

  for (guint n = 0; n < shape->n_uses; n++) {
    const CsxMeasuredEdge *edge =
        measure (canvas->subject, canvas->item, view_shape_get_edge (shape, n));
    if (edge)
      view_canvas_add_edge (canvas, &pens[view_classify_edge (edge)],
                            view_shape_get_edge (shape, n));
  }
}

static gboolean
suits (const ViewItem *item)
{
  return item->shape->n_uses > 0;
}

const ViewOverlay view_continuity = {
  .name = "continuity",
  .label = "Edge continuity",
  .tooltip = "How smoothly faces meet, with the angle of a kink or the jump in curvature",
  .begins_section = "Checks",
  .kinds = VIEW_FACE,
  .suits = suits,
  .survey = survey,
  .draw = draw,
  .keys = { { "Open edge", VIEW_MAGENTA },
            { "G0: at an angle", VIEW_VERMILION },
            { "G1: tangent", VIEW_SKY },
            { "G2: even curvature", VIEW_GREEN } },
};
