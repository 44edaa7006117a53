/* The tools of editing mode. */
#include "panes/panes.h"
#include "widgets/inputs.h"

#define FULLNESS_RANGE csx_interval (0.2, 2)

typedef struct {
  GtkWidget *hint, *moving, *blending;
} Bar;

static CsxVec3
get_handle_point (const ViewDocument *document)
{
  return view_handle_get_point (&document->handle, document->picture->scene);
}

static double
get_coordinate (const ViewNumber *number, const ViewDocument *document)
{
  if (!document->handle.control)
    return NAN;

  const ViewUnits units = view_document_get_units (document);
  const CsxVec3 point = get_handle_point (document);
  return view_units_round_coordinate (&units, G_STRUCT_MEMBER (double, &point, number->which));
}

static gboolean
set_coordinate (const ViewNumber *number, ViewDocument *document, double value)
{
  if (!document->handle.control || isnan (value))
    return FALSE;

  const ViewUnits units = view_document_get_units (document);
  CsxVec3 point = get_handle_point (document);
  G_STRUCT_MEMBER (double, &point, number->which) = value / view_units_get_factor (&units, 1);

  const gboolean has_moved = view_document_move_to (document, point);
  view_document_end_move (document, TRUE);
  return has_moved;
}

static GtkWidget *
new_moving (ViewDocument *document)
{
  static const struct {
    const char *label, *action, *name;
    gsize offset;
  } axes[] = {
    { "X", "win.move-along::x", "Control point x", offsetof (CsxVec3, x) },
    { "Y", "win.move-along::y", "Control point y", offsetof (CsxVec3, y) },
    { "Z", "win.move-along::z", "Control point z", offsetof (CsxVec3, z) },
  };
  GtkWidget *row = view_box_new (GTK_ORIENTATION_HORIZONTAL, 4, "toolbar", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (axes); i++) {
    const ViewNumber number = { axes[i].name, .tooltip = "Type where the chosen point is to go",
                                get_coordinate, set_coordinate, axes[i].offset };

    gtk_box_append (GTK_BOX (row), view_button_new (GTK_TYPE_TOGGLE_BUTTON, axes[i].label,
                                                    axes[i].action, "Bind drags to this axis"));
    gtk_box_append (GTK_BOX (row), view_entry_new (document, &number));
  }
  return row;
}

static double
get_fullness (const ViewNumber *number, const ViewDocument *document)
{
  return document->blending.fullness;
}

static gboolean
set_fullness (const ViewNumber *number, ViewDocument *document, double value)
{
  view_document_set_blend (document, document->blending.continuity, value);
  return TRUE;
}

static GtkWidget *
new_blending (ViewDocument *document)
{
  static const ViewNumber fullness = { "Fullness", .tooltip = "How far the blend follows each face",
                                       get_fullness, set_fullness, 0 };
  GtkWidget *keep =
      view_button_new (GTK_TYPE_BUTTON, "Keep", "win.keep-blend", "Add the blend to the model");

  gtk_widget_add_css_class (keep, "suggested-action");
  return view_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "toolbar", view_label_new ("Fullness", NULL),
                       view_slider_new (document, &fullness, FULLNESS_RANGE), keep, NULL);
}

static const char *
get_hint (const ViewDocument *document)
{
  const ViewBlending *blending = &document->blending;

  if (!blending->continuity && !view_settings_shows (&document->settings, &view_control_net))
    return "No control points are shown";
  if (!blending->continuity)
    return "Drag a point, or click it and type";
  if (!blending->edges[0])
    return "Click a face near an edge; with Shift, its loop";
  return blending->edges[1] ? "Click again for another end" : "Now click the other face";
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  const Bar *self = view_widget_get_state (root);
  const ViewDocument *document = view_widget_get_document (root);

  gtk_widget_set_visible (root, document->is_editing);
  gtk_widget_set_visible (self->moving, !document->blending.continuity);
  gtk_widget_set_visible (self->blending, document->blending.continuity > 0);
  if (changes & (VIEW_CHANGED_EDITING | VIEW_CHANGED_SETTINGS))
    g_object_set (self->hint, "label", get_hint (document), "tooltip-text", get_hint (document),
                  NULL);
}

GtkWidget *
view_edit_bar_new (ViewDocument *document)
{
  GtkWidget *root = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  Bar *self = view_widget_add_state (root, sizeof (Bar), g_free);

  *self = (Bar){ view_label_new ("", "dim-label"), new_moving (document), new_blending (document) };
  g_object_set (self->hint, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, "margin-start", 6,
                NULL);
  gtk_box_append (
      GTK_BOX (root),
      view_box_new (
          GTK_ORIENTATION_HORIZONTAL, 2, "toolbar",
          view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Move", "win.blend(0)", "Move control points"),
          view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Blend", "win.blend(1)",
                           "Join two edges by a face that is tangent to both"),
          view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Blend G2", "win.blend(2)",
                           "Join two edges, and match the curvature too"),
          self->hint, view_button_new (GTK_TYPE_BUTTON, "edit-undo-symbolic", "win.undo", "Undo"),
          view_button_new (GTK_TYPE_BUTTON, "edit-redo-symbolic", "win.redo", "Redo"), NULL));
  gtk_box_append (GTK_BOX (root), self->moving);
  gtk_box_append (GTK_BOX (root), self->blending);
  view_widget_follow (root, document, on_changed);
  return root;
}
