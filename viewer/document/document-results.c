/* Takes in what a finished job has made. */

#include "base/text.h"
#include "document/document-private.h"

#include <string.h>

/* The states that the user has changed meanwhile win over the job's. */
static ViewChange
take_picture (ViewDocument *self, ViewJob *job, gboolean keep_states)
{
  const guint count = job->states->len;
  const guint kept = keep_states ? MIN (count, self->states->len) : 0;
  const ViewChange items = count != self->states->len ? VIEW_CHANGED_ITEMS : 0;

  g_byte_array_set_size (self->states, kept);
  g_byte_array_append (self->states, job->states->data + kept, count - kept);
  g_byte_array_set_size (self->outdated, count);
  memset (self->outdated->data, 0, count);
  g_clear_pointer (&self->preview, view_picture_unref);
  g_clear_pointer (&self->picture, view_picture_unref);
  self->picture = g_steal_pointer (&job->picture);
  self->scene_stale = FALSE;
  if (self->pick.item >= kept)
    self->pick.item = VIEW_NO_ITEM;
  else
    view_pick_follow (&self->pick, self->picture->scene);
  return items | VIEW_CHANGED_PICTURE | VIEW_CHANGED_STATES;
}

static ViewChange
take_model (ViewDocument *self, ViewJob *job)
{
  const gboolean again = g_strcmp0 (job->path, self->path) == 0;
  const guint n_lost = csx_report_count (job->report, CSX_NOTE_LOST) +
                       csx_report_count (job->scene->report, CSX_NOTE_LOST);

  g_set_object (&self->model, job->model);
  g_set_object (&self->report, job->report);
  g_clear_pointer (&self->drag, view_edit_free);
  g_ptr_array_set_size (self->edits, 0);
  self->n_applied = self->n_wanted = self->n_saved = 0;
  self->pick.item = VIEW_NO_ITEM;
  self->picture_stale |= self->settings.selection_only;
  view_document_watch (self, job->path);
  const ViewChange changes =
      take_picture (self, job, again && job->states->len == self->states->len);
  view_document_begin_blend (self, 0);
  if (n_lost > 0)
    view_document_say (self, TRUE, "Some geometry could not be read. The report names it.");
  else
    view_document_say (self, FALSE, "%s", again ? "Reloaded" : "");
  return changes | VIEW_CHANGED_ITEMS | (again ? 0 : VIEW_CHANGED_FILE);
}

static void
report_written (ViewDocument *self, const ViewJob *job)
{
  g_autofree char *name = g_filename_display_basename (job->path);
  const char *summary = "", *loss = NULL;

  for (guint i = 0; i < csx_report_get_n_notes (job->report); i++)
    if (csx_report_get_kind (job->report, i) == CSX_NOTE_WRITTEN)
      summary = csx_report_get_message (job->report, i);
    else if (csx_report_get_kind (job->report, i) == CSX_NOTE_LOST)
      loss = csx_report_get_message (job->report, i);
  if (loss)
    view_document_say (self, TRUE, "Wrote %s, with geometry missing: %s", name, loss);
  else
    view_document_say (self, FALSE, "Wrote %s: %s", name, summary);
}

static void
take_blend (ViewDocument *self, CsxBlend *blend)
{
  ViewEdit *edit = view_edit_new_addition (CSX_NODE (csx_blend_get_face (blend)));
  g_autofree char *gap = view_format_number (csx_blend_get_gap (blend), 2),
                  *angle = view_format_number (csx_blend_get_angle (blend), 2),
                  *unit = view_format_unit (csx_model_get_unit (self->model), 1);

  view_edit_apply (edit, self->model);
  view_document_record (self, edit);
  view_document_say (self, FALSE, "Blended, with a gap of %s %s and an angle of %s°", gap, unit,
                     angle);
}

ViewChange
view_document_take_result (ViewDocument *self, ViewJob *job)
{
  switch (job->kind) {
  case VIEW_JOB_LOAD:
    return take_model (self, job);
  case VIEW_JOB_DRAW:
    return take_picture (self, job, TRUE);
  case VIEW_JOB_PREVIEW:
    g_clear_pointer (&self->preview, view_picture_unref);
    self->preview = g_steal_pointer (&job->picture);
    view_pick_follow (&self->pick, self->picture->scene);
    return VIEW_CHANGED_PICTURE;
  case VIEW_JOB_SAVE:
    self->n_saved = self->n_applied;
    view_document_watch (self, job->path);
    G_GNUC_FALLTHROUGH;
  case VIEW_JOB_EXPORT:
    report_written (self, job);
    break;
  case VIEW_JOB_BLEND:
    take_blend (self, job->blend);
    break;
  }
  return 0;
}
