/* Picks two borders, shows the blend between them, and keeps it on request. */

#include "base/text.h"
#include "document/document-private.h"

#define PREVIEW_OPACITY 0.75

typedef struct {
  ViewJob job;
  ViewBlending blending;
} BlendJob;

static void
drop_result (ViewBlending *self)
{
  g_clear_object (&self->result);
  g_clear_pointer (&self->preview, view_drawing_unref);
}

void
view_blending_clear (ViewBlending *self)
{
  drop_result (self);
  for (guint i = 0; i < 2; i++) {
    g_clear_object (&self->edges[i]);
    g_clear_object (&self->marks[i]);
  }
  self->continuity = 0;
}

static void
begin (ViewJob *job, ViewDocument *document)
{
  ViewBlending *own = &((BlendJob *) job)->blending;

  own->continuity = document->blending.continuity;
  own->fullness = document->blending.fullness;
  for (guint i = 0; i < 2; i++)
    g_set_object (&own->edges[i], document->blending.edges[i]);
}

static void
run (ViewJob *job)
{
  ViewBlending *own = &((BlendJob *) job)->blending;
  g_autoptr (CsxBlendOptions) options = csx_blend_options_new ();

  if (!own->edges[1])
    return;
  csx_blend_options_set_continuity (options, own->continuity);
  csx_blend_options_set_fullness (options, own->fullness);
  own->result =
      csx_blend_new (own->edges[0], own->edges[1], options, job->cancellable, &job->error);
  if (!own->result)
    return;
  if (csx_blend_has_fold (own->result)) {
    g_set_error_literal (&job->error, CSX_ERROR, CSX_ERROR_INVALID,
                         "The blend would fold over itself. Try a lower fullness, or other edges.");
    return;
  }
  own->preview = view_drawing_new (job->picture->scene, job->picture->scene->tolerance);
  view_drawing_add_ghost (own->preview, &(ViewPen){ VIEW_ORANGE, .width = 1.5f },
                          view_colour_with_opacity (VIEW_ORANGE, PREVIEW_OPACITY),
                          csx_face_get_surface (csx_blend_get_face (own->result)));
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  ViewBlending *own = &((BlendJob *) job)->blending;

  drop_result (&document->blending);
  document->blending.result = g_steal_pointer (&own->result);
  document->blending.preview = g_steal_pointer (&own->preview);
  return VIEW_CHANGED_EDITING;
}

static void
clear (ViewJob *job)
{
  view_blending_clear (&((BlendJob *) job)->blending);
}

const ViewJobClass view_blend_job = {
  sizeof (BlendJob), "blending", VIEW_CHORE_BLEND, FALSE, begin, run, take, clear
};

void
view_document_set_blend (ViewDocument *self, guint continuity, double fullness)
{
  const gboolean had_both = self->blending.edges[1] != NULL;
  const gboolean changes_tool = !continuity != !self->blending.continuity;

  drop_result (&self->blending);
  if (continuity == 0)
    view_blending_clear (&self->blending);
  if (had_both)
    view_document_say (self, FALSE, "%s", "");
  self->blending.continuity = continuity;
  self->blending.fullness = fullness;
  if (changes_tool)
    view_document_update_tool (self);
  view_document_notify (self, VIEW_CHANGED_EDITING);
  view_document_schedule (self, had_both ? VIEW_CHORE_BLEND : 0);
}

/* A further click takes the place of the second. */
void
view_document_pick_border (ViewDocument *self, const ViewPick *pick, gboolean whole_loop)
{
  ViewBlending *blending = &self->blending;
  const ViewItem *item =
      pick->kind == VIEW_PICK_NONE ? NULL : &self->picture->scene->items[pick->item];
  g_autoptr (CsxParamCurve) border = item && item->kind == VIEW_FACE && !self->scene_stale
                                         ? view_find_border (item, pick->point, whole_loop)
                                         : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxBlendEdge) edge =
      border ? csx_blend_edge_new (CSX_FACE (item->node), &item->transform, border, &error) : NULL;

  if (error)
    view_document_say (self, TRUE, "%s", error->message);
  if (!edge)
    return;

  g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
  const guint end = blending->edges[0] != NULL;
  g_set_object (&blending->edges[end], edge);
  g_clear_object (&blending->marks[end]);
  blending->marks[end] = csx_surface_curve_new (surface, border);
  view_document_set_blend (self, blending->continuity, blending->fullness);
}

void
view_document_keep_blend (ViewDocument *self)
{
  CsxBlend *blend = self->blending.result;

  if (!blend || self->n_wanted != self->n_applied)
    return;
  const ViewUnits units = view_document_get_units (self);
  g_autofree char *gap = view_units_format (&units, csx_blend_get_gap (blend), 1, 2),
                  *angle = view_format_angle (csx_blend_get_angle (blend));

  view_document_record (self, view_edit_new_addition (CSX_NODE (csx_blend_get_face (blend))));
  view_document_set_blend (self, 0, 1);
  view_document_say (self, FALSE, "Blended, with a gap of %s and an angle of %s", gap, angle);
}
