/* The document's life, and its settings. */

#include "base/text.h"
#include "document/document-private.h"

G_DEFINE_FINAL_TYPE (ViewDocument, view_document, G_TYPE_OBJECT)

static void
view_document_finalize (GObject *object)
{
  ViewDocument *self = VIEW_DOCUMENT (object);

  g_free (self->path);
  g_free (self->other_path);
  g_free (self->etag);
  g_queue_clear_full (&self->waiting, (GDestroyNotify) view_job_free);
  g_clear_object (&self->monitor);
  g_clear_pointer (&self->picture, view_picture_unref);
  g_clear_pointer (&self->detail, view_detail_unref);
  g_clear_pointer (&self->reading, view_reading_free);
  g_clear_pointer (&self->cut, view_cut_unref);
  g_clear_pointer (&self->cut_drawing, view_drawing_unref);
  g_clear_pointer (&self->digest, view_digest_free);
  g_clear_pointer (&self->move, view_edit_free);
  view_blending_clear (&self->blending);
  g_clear_object (&self->measures);
  g_clear_object (&self->other);
  g_clear_object (&self->model);
  g_clear_object (&self->report);
  g_byte_array_unref (self->states);
  g_array_unref (self->picks);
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
  self->blending.fullness = 1;
  self->states = g_byte_array_new ();
  self->picks = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  self->edits = g_ptr_array_new_with_free_func ((GDestroyNotify) view_edit_free);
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

void
view_document_set_settings (ViewDocument *self, const ViewSettings *settings)
{
  const ViewSettings old = self->settings;
  ViewChange changes = VIEW_CHANGED_SETTINGS;

  self->settings = *settings;
  if (!view_settings_draw_alike (&old, settings))
    self->due |= VIEW_CHORE_PICTURE;
  if (old.unit != settings->unit)
    self->due |= VIEW_CHORE_READING;
  if (old.layout.explosion != settings->layout.explosion)
    self->due |= VIEW_CHORE_DETAIL;
  if (!view_layout_equal (&old.layout, &settings->layout))
    changes |= view_document_drop_cut (self);
  view_document_notify (self, changes);
  view_document_schedule (self, 0);
}

void
view_document_look (ViewDocument *self, const ViewCamera *camera)
{
  self->camera = *camera;
  view_document_schedule (self, VIEW_CHORE_DETAIL);
}

ViewUnits
view_document_get_units (const ViewDocument *self)
{
  return self->picture ? view_scene_get_units (self->picture->scene, self->settings.unit)
                       : (ViewUnits){ .size = 1 };
}

gboolean
view_document_is_drawn (const ViewDocument *self)
{
  return self->picture && !self->is_bare;
}

void
view_document_show (ViewDocument *self, const ViewOverlay *overlay, gboolean shown)
{
  ViewSettings settings = self->settings;

  view_settings_show (&settings, overlay, shown);
  view_document_set_settings (self, &settings);
}
