#include "document/edit.h"

#include "scene/controls.h"

/* Trims that the file gives in space would stay behind, so the face takes its region instead. */
static void
prepare_swap (ViewEdit *self, const ViewItem *item)
{
  CsxParamRegion *region = item->kind == VIEW_FACE ? view_item_get_region (item) : NULL;

  if (!region || g_ptr_array_find (self->swaps, item->node, NULL))
    return;
  g_ptr_array_add (self->swaps, g_object_ref (item->node));
  g_ptr_array_add (self->swaps,
                   csx_face_new (csx_face_get_surface (CSX_FACE (item->node)), region));
}

ViewEdit *
view_edit_new_move (const ViewScene *scene, const ViewHandle *handle)
{
  ViewEdit *self = g_new0 (ViewEdit, 1);
  gsize count;

  self->control = g_object_ref (handle->control);
  self->index = handle->index;
  self->from = self->to = view_control_get_points (handle->control, &count)[handle->index];
  self->items = g_array_new (FALSE, FALSE, sizeof (guint));
  self->swaps = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < scene->n_items; i++) {
    g_autoptr (GPtrArray) controls = view_list_controls (scene->items[i].node);
    if (g_ptr_array_find (controls, handle->control, NULL)) {
      g_array_append_val (self->items, i);
      prepare_swap (self, &scene->items[i]);
    }
  }
  return self;
}

ViewEdit *
view_edit_new_addition (CsxNode *node)
{
  ViewEdit *self = g_new0 (ViewEdit, 1);
  self->added = g_object_ref (node);
  return self;
}

void
view_edit_free (ViewEdit *self)
{
  g_clear_object (&self->control);
  g_clear_pointer (&self->items, g_array_unref);
  g_clear_pointer (&self->swaps, g_ptr_array_unref);
  g_clear_object (&self->added);
  g_free (self);
}

static void
swap_boundaries (ViewEdit *self)
{
  for (guint i = 0; i < self->swaps->len; i += 2)
    csx_face_swap_boundary (self->swaps->pdata[i], self->swaps->pdata[i + 1]);
}

void
view_edit_apply (ViewEdit *self, CsxModel *model)
{
  if (self->added)
    csx_group_add (csx_model_get_root (model), self->added);
  else {
    if (!self->applied)
      swap_boundaries (self);
    view_control_move_point (self->control, self->index, self->to);
  }
  self->applied = TRUE;
}

void
view_edit_revert (ViewEdit *self, CsxModel *model)
{
  CsxGroup *root = csx_model_get_root (model);

  if (self->added)
    csx_group_remove (root, csx_group_get_n_children (root) - 1);
  else {
    view_control_move_point (self->control, self->index, self->from);
    swap_boundaries (self);
  }
  self->applied = FALSE;
}
