/* Dragging, blending and their history. */

#include "document/document-private.h"

gboolean
view_document_is_modified (const ViewDocument *self)
{
  return self->n_wanted != self->n_saved || (self->drag && self->drag->applied);
}

void
view_document_record (ViewDocument *self, ViewEdit *edit)
{
  if (self->n_saved > self->n_applied)
    self->n_saved = G_MAXUINT;
  g_ptr_array_set_size (self->edits, (int) self->n_applied);
  g_ptr_array_add (self->edits, edit);
  self->n_applied = self->n_wanted = self->edits->len;
  self->scene_stale = self->picture_stale = TRUE;
}

static ViewJob *
new_preview_job (ViewDocument *self)
{
  const ViewPicture *picture = self->picture;
  ViewJob *job = view_job_new (VIEW_JOB_PREVIEW);

  for (guint i = 0; i < self->drag->items->len; i++)
    self->outdated->data[g_array_index (self->drag->items, guint, i)] = TRUE;
  job->model = csx_model_new (picture->scene->unit);
  job->states = g_byte_array_new ();
  job->base = view_picture_ref (self->picture);
  job->settings = picture->settings;
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    job->settings.limits[channel] = picture->scales[channel].limit;

  for (guint i = 0; i < picture->scene->n_items; i++) {
    const ViewItem *item = &picture->scene->items[i];
    if (!self->outdated->data[i] || !(self->states->data[i] & VIEW_VISIBLE))
      continue;
    g_autoptr (CsxInstance) instance = csx_instance_new (item->node, &item->transform);
    csx_node_set_material (CSX_NODE (instance), item->material);
    csx_group_add (csx_model_get_root (job->model), CSX_NODE (instance));
    g_byte_array_append (job->states, &self->states->data[i], 1);
  }
  return job;
}

ViewJob *
view_document_apply_edits (ViewDocument *self)
{
  self->scene_stale |= self->n_applied != self->n_wanted;
  self->picture_stale |= self->n_applied != self->n_wanted;
  while (self->n_applied > self->n_wanted)
    view_edit_revert (self->edits->pdata[--self->n_applied], self->model);
  while (self->n_applied < self->n_wanted)
    view_edit_apply (self->edits->pdata[self->n_applied++], self->model);

  if (self->drag && self->drag_moved) {
    self->drag_moved = FALSE;
    view_edit_apply (self->drag, self->model);
    return new_preview_job (self);
  }
  if (self->drag && self->drag_ended) {
    if (self->drag->applied)
      view_document_record (self, g_steal_pointer (&self->drag));
    g_clear_pointer (&self->drag, view_edit_free);
  }
  return NULL;
}

gboolean
view_document_begin_drag (ViewDocument *self, const ViewHandle *handle)
{
  const ViewScene *scene = self->picture->scene;
  const gboolean busy = self->drag || (self->job && self->job->kind != VIEW_JOB_DRAW);
  const gboolean shown_is_outdated =
      self->n_wanted != self->n_applied || (self->scene_stale && !self->preview);

  if (busy || shown_is_outdated ||
      !csx_transform_invert (&scene->items[handle->item].transform, &self->drag_to_local))
    return FALSE;
  self->drag = view_edit_new_move (scene, handle);
  self->drag_moved = self->drag_ended = FALSE;
  return TRUE;
}

void
view_document_drag_to (ViewDocument *self, CsxVec3 point)
{
  if (!self->drag)
    return;
  self->drag->to = csx_transform_point (&self->drag_to_local, point);
  self->drag_moved = TRUE;
  view_document_schedule (self, NULL);
}

void
view_document_end_drag (ViewDocument *self)
{
  self->drag_ended = TRUE;
  view_document_schedule (self, NULL);
}

void
view_document_step_history (ViewDocument *self, int step)
{
  if (self->drag || self->n_wanted + step > self->edits->len)
    return;
  self->n_wanted += step;
  view_document_schedule (self, NULL);
}

void
view_document_begin_blend (ViewDocument *self, guint continuity)
{
  if (continuity)
    view_document_say (self, FALSE,
                       "Click a face near the edge to blend from. Shift takes the whole loop.");
  else if (self->blend_continuity)
    view_document_say (self, FALSE, "%s", "");
  self->blend_continuity = continuity;
  g_clear_object (&self->blend_start);
  g_clear_object (&self->blend_mark);
  view_document_notify (self, VIEW_CHANGED_STATES);
}

void
view_document_pick_edge (ViewDocument *self, const ViewPick *pick, gboolean whole_loop)
{
  const ViewItem *item =
      pick->item == VIEW_NO_ITEM ? NULL : &self->picture->scene->items[pick->item];
  g_autoptr (CsxParamCurve) border =
      item && item->kind == VIEW_FACE ? view_pick_border (item, pick->point, whole_loop) : NULL;
  g_autoptr (GError) error = NULL;

  if (!border)
    return;
  CsxBlendEdge *edge = csx_blend_edge_new (CSX_FACE (item->node), &item->transform, border, &error);
  if (!edge)
    view_document_say (self, TRUE, "%s", error->message);
  else if (!self->blend_start) {
    g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
    self->blend_start = edge;
    self->blend_mark = csx_surface_curve_new (surface, border);
    view_document_say (self, FALSE, "Now click a face near the edge to blend to.");
    view_document_notify (self, VIEW_CHANGED_STATES);
  } else {
    ViewJob *job = view_job_new (VIEW_JOB_BLEND);
    job->edges[0] = g_steal_pointer (&self->blend_start);
    job->edges[1] = edge;
    job->continuity = self->blend_continuity;
    view_document_begin_blend (self, 0);
    view_document_schedule (self, job);
  }
}
