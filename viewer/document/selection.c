/* The one selection that the view, the tree, the inspector and the report share. */

#include "document/document-private.h"

/* The old reading goes at once: its numbers must never stand beside other picks. */
static ViewChange
mark_picks (ViewDocument *self)
{
  for (guint i = 0; i < self->states->len; i++)
    self->states->data[i] &= ~VIEW_SELECTED;
  for (guint i = 0; i < self->picks->len; i++)
    view_pick_mark (&g_array_index (self->picks, ViewPick, i), self->picture->scene,
                    self->states->data, VIEW_SELECTED);
  view_scene_mark_caps (self->picture->scene, self->states->data);
  g_clear_pointer (&self->reading, view_reading_free);
  self->due |= VIEW_CHORE_READING | (self->settings.selection_only ? VIEW_CHORE_PICTURE : 0);
  return VIEW_CHANGED_PICKS | VIEW_CHANGED_READING;
}

ViewChange
view_document_keep_picks (ViewDocument *self, guint kinds)
{
  const guint before = self->picks->len;
  guint count = 0;

  for (guint i = 0; i < before; i++) {
    const ViewPick pick = g_array_index (self->picks, ViewPick, i);
    if (kinds & 1u << pick.kind && pick.item < self->states->len)
      g_array_index (self->picks, ViewPick, count++) = pick;
  }
  g_array_set_size (self->picks, count);
  return count < before ? mark_picks (self) : 0;
}

void
view_document_set_picks (ViewDocument *self, const ViewPick *picks, guint count)
{
  if (!self->picture)
    return;
  g_array_set_size (self->picks, 0);
  for (guint i = 0; i < count; i++)
    if (picks[i].kind != VIEW_PICK_NONE)
      g_array_append_val (self->picks, picks[i]);
  view_document_notify (self, mark_picks (self));
  view_document_schedule (self, 0);
}

static gboolean
lies_within (const ViewScene *scene, guint branch, const guint8 *is_chosen)
{
  while (branch != VIEW_ROOT && !is_chosen[scene->branches[branch].parent])
    branch = scene->branches[branch].parent;
  return branch != VIEW_ROOT;
}

void
view_document_pick_branches (ViewDocument *self, const GArray *branches)
{
  const ViewScene *scene = self->picture->scene;
  const guint *indices = (guint *) branches->data;
  g_autoptr (GArray) picks = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  g_autofree guint8 *is_chosen = g_new0 (guint8, scene->n_branches);

  for (guint i = 0; i < branches->len; i++)
    is_chosen[indices[i]] = TRUE;
  for (guint i = 0; i < branches->len; i++) {
    if (lies_within (scene, indices[i], is_chosen))
      continue;

    /* Finding a place on a face takes a while, and only a lone pick shows its place. */
    const ViewPick pick =
        (picks->len == 0 ? view_pick_branch : view_pick_whole_branch) (scene, indices[i]);
    g_array_append_val (picks, pick);
  }
  view_document_set_picks (self, (ViewPick *) picks->data, picks->len);
}

void
view_document_pick (ViewDocument *self, const ViewPick *pick, gboolean extend)
{
  g_autoptr (GArray) picks = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  ViewPick settled = *pick;

  if (!self->picture)
    return;
  for (guint i = 0; extend && i < self->picks->len; i++)
    if (!view_pick_equal (pick, &g_array_index (self->picks, ViewPick, i), self->picture->scene))
      g_array_append_val (picks, g_array_index (self->picks, ViewPick, i));
  view_pick_settle (&settled, self->picture->scene, self->cut);
  if (!extend || picks->len == self->picks->len)
    g_array_append_val (picks, settled);
  view_document_set_picks (self, (ViewPick *) picks->data, picks->len);
}

/* The faces and edges of the part make way for it. */
void
view_document_pick_part (ViewDocument *self, const ViewPick *pick, gboolean extend)
{
  const ViewScene *scene = self->picture->scene;
  const ViewPick part = { VIEW_PICK_PART, pick->item, .point = pick->point };
  g_autoptr (GArray) picks = g_array_new (FALSE, FALSE, sizeof (ViewPick));

  for (guint i = 0; extend && i < self->picks->len; i++) {
    const ViewPick *other = &g_array_index (self->picks, ViewPick, i);

    if (scene->items[other->item].part != scene->items[part.item].part)
      g_array_append_vals (picks, other, 1);
  }
  g_array_append_val (picks, part);
  view_document_set_picks (self, (ViewPick *) picks->data, picks->len);
}

void
view_document_focus (ViewDocument *self, const ViewPick *pick)
{
  if (!(self->states->data[pick->item] & VIEW_VISIBLE))
    view_document_set_visible (self, pick->item, 1, TRUE);
  view_document_pick (self, pick, FALSE);
  view_document_notify (self, VIEW_CHANGED_FOCUS);
}

static const GArray *
get_spots (const ViewDocument *self, const ViewOverlay *overlay)
{
  const ViewFinding *finding = view_picture_get_finding (self->picture, overlay);
  return finding && finding->spots && finding->spots->len > 0 ? finding->spots : NULL;
}

/* It goes on from the spot that is selected. */
void
view_document_focus_next (ViewDocument *self, const ViewOverlay *overlay)
{
  const GArray *spots = overlay && self->picture ? get_spots (self, overlay) : NULL;
  const ViewPick *present = view_document_get_pick (self);

  for (guint i = 0; self->picture && !overlay && !spots && view_overlays[i]; i++)
    spots = get_spots (self, view_overlays[i]);
  if (!spots || self->scene_stale)
    return;

  const gboolean goes_on =
      present && self->spot < spots->len &&
      view_pick_equal (present, &g_array_index (spots, ViewPick, self->spot), self->picture->scene);
  self->spot = goes_on ? (self->spot + 1) % spots->len : 0;
  view_document_focus (self, &g_array_index (spots, ViewPick, self->spot));
}

const ViewPick *
view_document_get_pick (const ViewDocument *self)
{
  return self->picks->len == 1 ? (ViewPick *) self->picks->data : NULL;
}

CsxVec3
view_document_get_picked_normal (const ViewDocument *self)
{
  const ViewPick *pick = view_document_get_pick (self);
  const ViewItem *item = pick ? &self->picture->scene->items[pick->item] : NULL;
  CsxSurfaceLocal local;

  if (!item || pick->kind != VIEW_PICK_ITEM)
    return csx_vec3 (0, 0, 0);
  if (item->kind != VIEW_FACE)
    return view_pick_get_normal (pick, self->picture->scene);
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
  view_item_measure (item, surface, pick->uv, &local);
  return local.normal;
}
