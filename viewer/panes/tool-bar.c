/* The bars below the view that open a model up: by a section, and by an explosion. */
#include "panes/panes.h"
#include "widgets/inputs.h"

static void
update_explosion (GtkWidget *box, ViewChange changes)
{
  const ViewPicture *picture = view_widget_get_document (box)->picture;

  gtk_widget_set_visible (box, picture && picture->scene->n_flying > 1);
}

GtkWidget *
view_tool_bar_new (ViewDocument *document)
{
  static const ViewNumber explosion = {
    "Explode",
    .tooltip = "Draw the parts apart",
    view_number_get_setting,
    view_number_set_setting,
    offsetof (ViewSettings, layout.explosion),
  };
  GtkWidget *explode =
      view_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "explode", view_label_new ("Explode", "heading"),
                    view_slider_new (document, &explosion, csx_interval (0, 1)), NULL);

  gtk_widget_set_hexpand (explode, FALSE);
  view_widget_follow (explode, document, update_explosion);
  return view_box_new (
      GTK_ORIENTATION_HORIZONTAL, 6, "toolbar",
      view_button_new (GTK_TYPE_BUTTON, "zoom-fit-best-symbolic", "win.fit", "Fit all"),
      view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Section", "win.section", "Cut the model open"),
      explode, g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL),
      view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Edit", "win.edit",
                       "Move control points, and blend faces"),
      NULL);
}

/* The plane's place is told along whichever of its normals is mainly positive, and so is a
 * coordinate if it lies across an axis. */
static double
get_place_factor (const ViewDocument *document)
{
  const CsxVec3 n = document->settings.layout.normal;
  const ViewUnits units = view_document_get_units (document);

  return copysign (view_units_get_factor (&units, 1),
                   MAX (MAX (n.x, n.y), n.z) + MIN (MIN (n.x, n.y), n.z));
}

static double
get_place (const ViewNumber *number, const ViewDocument *document)
{
  const ViewUnits units = view_document_get_units (document);

  return copysign (1, get_place_factor (document)) *
         view_units_round_coordinate (&units, document->settings.layout.level);
}

static gboolean
set_place (const ViewNumber *number, ViewDocument *document, double value)
{
  return !isnan (value) &&
         view_number_set_setting (number, document, value / get_place_factor (document));
}

static void
update_section (GtkWidget *bar, ViewChange changes)
{
  const ViewDocument *document = view_widget_get_document (bar);
  const ViewLayout *layout = &document->settings.layout;

  gtk_widget_set_visible (bar, layout->is_cut);
  if (!layout->is_cut || !document->picture ||
      !(changes & (VIEW_CHANGED_SETTINGS | VIEW_CHANGED_PICTURE)))
    return;

  const ViewUnits units = view_document_get_units (document);
  const CsxBox room = view_scene_get_room (document->picture->scene, layout);
  GtkWidget *symbol = gtk_widget_get_last_child (bar);
  g_autofree char *text = view_units_get_symbol (&units, 1);
  gtk_label_set_text (GTK_LABEL (symbol), text);
  view_slider_set_range (
      gtk_widget_get_prev_sibling (gtk_widget_get_prev_sibling (symbol)),
      view_box_get_range (&room, csx_vec3_scale (layout->normal, get_place_factor (document))));
}

GtkWidget *
view_section_bar_new (ViewDocument *document)
{
  ViewNumber place = { "Section slider", .tooltip = "Where the section plane lies", get_place,
                       set_place, offsetof (ViewSettings, layout.level) };
  GtkWidget *slider = view_slider_new (document, &place, csx_interval (0, 1));

  place.name = "Section place";

  GtkWidget *entry = view_entry_new (document, &place);
  GtkWidget *bar = view_box_new (
      GTK_ORIENTATION_HORIZONTAL, 2, "toolbar",
      view_button_new (GTK_TYPE_TOGGLE_BUTTON, "X", "win.section-axis(0)", "Cut across x"),
      view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Y", "win.section-axis(1)", "Cut across y"),
      view_button_new (GTK_TYPE_TOGGLE_BUTTON, "Z", "win.section-axis(2)", "Cut across z"),
      view_button_new (GTK_TYPE_BUTTON, "Face", "win.section-at-face",
                       "Cut along the picked face, or through its axis"),
      view_button_new (GTK_TYPE_BUTTON, "object-flip-horizontal-symbolic", "win.flip-section",
                       "Keep the other half"),
      slider, entry, view_label_new ("", "dim-label"), NULL);
  g_object_set (entry, "hexpand", FALSE, "max-width-chars", 8, NULL);
  view_widget_follow (bar, document, update_section);
  return bar;
}
