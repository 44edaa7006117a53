/* Hiding, isolating and making transparent. None of it changes what is saved. */

#include "document/document-private.h"

#define CHOSEN 1

static void
announce (ViewDocument *self, ViewChange changes)
{
  view_scene_mark_caps (self->picture->scene, self->states->data);
  view_document_notify (self, changes | VIEW_CHANGED_STATES | view_document_drop_cut (self));
  view_document_schedule (self,
                          VIEW_CHORE_DETAIL | (self->settings.shown ? VIEW_CHORE_PICTURE : 0));
}

static void
set_state (guint8 *state, ViewItemState which, gboolean is_set)
{
  *state = (*state & ~which) | (is_set ? which : 0);
}

void
view_document_set_visible (ViewDocument *self, guint first, guint count, gboolean visible)
{
  for (guint i = first; i < MIN (first + count, self->states->len); i++)
    set_state (&self->states->data[i], VIEW_VISIBLE, visible);
  announce (self, 0);
}

static guint8 *
list_chosen (const ViewDocument *self)
{
  const ViewScene *scene = self->picture->scene;
  guint8 *chosen = g_new0 (guint8, scene->n_items);

  for (guint i = 0; i < self->picks->len; i++) {
    ViewPick pick = g_array_index (self->picks, ViewPick, i);

    if (pick.kind != VIEW_PICK_BRANCH && pick.kind != VIEW_PICK_PART)
      pick.kind =
          scene->n_flying > 1 && scene->items[pick.item].area > 0 ? VIEW_PICK_PART : VIEW_PICK_ITEM;
    view_pick_mark (&pick, scene, chosen, CHOSEN);
  }
  return chosen;
}

void
view_document_change_visibility (ViewDocument *self, ViewVisibilityChange change)
{
  if (!self->picture || (self->picks->len == 0 && change != VIEW_SHOW_ALL))
    return;
  const ViewScene *scene = self->picture->scene;
  g_autofree guint8 *chosen = list_chosen (self);
  guint8 *states = self->states->data;
  gboolean has_opaque = FALSE, has_plain = FALSE;

  for (guint i = 0; i < scene->n_items; i++) {
    has_opaque |= chosen[i] && !(states[i] & VIEW_TRANSPARENT);
    has_plain |= chosen[i] && !scene->items[i].hidden;
  }
  /* What the file hides is shown only if it is asked for alone. */
  for (guint i = 0; i < scene->n_items; i++) {
    const gboolean is_plain = !scene->items[i].hidden || scene->is_all_hidden;

    if (change == VIEW_SHOW_ALL)
      states[i] = (states[i] & ~VIEW_TRANSPARENT) | (is_plain ? VIEW_VISIBLE : 0);
    else if (change == VIEW_ISOLATE)
      set_state (&states[i], VIEW_VISIBLE, chosen[i] && (is_plain || !has_plain));
    else if (chosen[i] && change == VIEW_HIDE)
      set_state (&states[i], VIEW_VISIBLE, FALSE);
    else if (chosen[i])
      set_state (&states[i], VIEW_TRANSPARENT, has_opaque);
  }
  announce (self, change == VIEW_HIDE ? view_document_keep_picks (self, 0) : 0);
}
