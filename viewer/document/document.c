/* The document's life, and what is shown and selected. */

#include "base/text.h"
#include "document/document-private.h"

G_DEFINE_FINAL_TYPE (ViewDocument, view_document, G_TYPE_OBJECT)

static void
view_document_finalize (GObject *object)
{
  ViewDocument *self = VIEW_DOCUMENT (object);

  g_free (self->path);
  g_free (self->etag);
  g_queue_clear_full (&self->waiting, (GDestroyNotify) view_job_free);
  g_clear_object (&self->monitor);
  g_clear_pointer (&self->picture, view_picture_unref);
  g_clear_pointer (&self->preview, view_picture_unref);
  g_clear_pointer (&self->drag, view_edit_free);
  g_clear_object (&self->blend_start);
  g_clear_object (&self->blend_mark);
  g_clear_object (&self->model);
  g_clear_object (&self->report);
  g_byte_array_unref (self->states);
  g_byte_array_unref (self->outdated);
  g_ptr_array_unref (self->edits);
  G_OBJECT_CLASS (view_document_parent_class)->finalize (object);
}

static void
view_document_class_init (ViewDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = view_document_finalize;
  g_signal_new ("changed", VIEW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_UINT);
  g_signal_new ("message", VIEW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, G_TYPE_STRING, G_TYPE_BOOLEAN);
}

static void
view_document_init (ViewDocument *self)
{
  self->states = g_byte_array_new ();
  self->outdated = g_byte_array_new ();
  self->edits = g_ptr_array_new_with_free_func ((GDestroyNotify) view_edit_free);
  self->pick.item = VIEW_NO_ITEM;
}

ViewDocument *
view_document_new (const ViewSettings *settings)
{
  ViewDocument *self = g_object_new (VIEW_TYPE_DOCUMENT, NULL);
  self->settings = *settings;
  return self;
}

void
view_document_notify (ViewDocument *self, ViewChange changes)
{
  g_signal_emit_by_name (self, "changed", changes);
}

void
view_document_say (ViewDocument *self, gboolean is_error, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autofree char *plain = view_make_plain (text);
  g_signal_emit_by_name (self, "message", plain, is_error);
}

static void
redraw (ViewDocument *self)
{
  self->picture_stale = TRUE;
  view_document_schedule (self, NULL);
}

void
view_document_set_settings (ViewDocument *self, const ViewSettings *settings)
{
  const ViewSettings old = self->settings;
  gboolean same = old.shown == settings->shown && old.selection_only == settings->selection_only;

  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    same = same && old.fields[channel] == settings->fields[channel] &&
           old.limits[channel] == settings->limits[channel];
  self->settings = *settings;
  view_document_notify (self, VIEW_CHANGED_SETTINGS);
  if (!same)
    redraw (self);
}

void
view_document_set_visible (ViewDocument *self, guint first, guint count, gboolean visible)
{
  for (guint i = first; i < MIN (first + count, self->states->len); i++)
    self->states->data[i] = (self->states->data[i] & ~VIEW_VISIBLE) | (visible ? VIEW_VISIBLE : 0);
  view_document_notify (self, VIEW_CHANGED_STATES);
  if (self->settings.shown)
    redraw (self);
}

static void
select_range (ViewDocument *self, guint first, guint count, gboolean extend)
{
  for (guint i = 0; i < self->states->len; i++) {
    if (!extend)
      self->states->data[i] &= ~VIEW_SELECTED;
    if (i >= first && i - first < count)
      self->states->data[i] ^= VIEW_SELECTED;
  }
  if (self->pick.item != VIEW_NO_ITEM && !(self->states->data[self->pick.item] & VIEW_SELECTED))
    self->pick.item = VIEW_NO_ITEM;
  view_document_notify (self, VIEW_CHANGED_STATES);
  if (self->settings.selection_only)
    redraw (self);
}

void
view_document_pick (ViewDocument *self, const ViewPick *pick, gboolean extend)
{
  self->pick = *pick;
  select_range (self, pick->item, 1, extend);
}

void
view_document_select (ViewDocument *self, guint first, guint count)
{
  self->pick = count == 1 && first < self->states->len
                   ? view_pick_middle (self->picture->scene, first)
                   : VIEW_NO_PICK;
  select_range (self, first, count, FALSE);
}
