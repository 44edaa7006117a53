/* The verdict on a model, and its notes in groups. The rows are numbered groups first, then notes;
 * a group of one stands for its note. */
#include "base/text.h"
#include "panes/panes.h"
#include "widgets/index-list.h"

#define LENGTH_DIGITS 3

typedef struct {
  GtkWidget *icon, *verdict, *list;
  GtkSingleSelection *selection;
  const ViewDigest *digest; /* that the rows are of */
  CsxUnit unit;             /* that they are in */
  gboolean is_syncing;      /* the selection of the list and that of the document */
} Pane;

static const ViewNoteGroup *
get_group (const Pane *self, guint index)
{
  return &g_array_index (self->digest->groups, ViewNoteGroup, index);
}

/* NULL for the row of a larger group. */
static const ViewNote *
get_note (const Pane *self, guint row)
{
  const guint n_groups = self->digest->groups->len;

  if (row < n_groups && get_group (self, row)->n_notes > 1)
    return NULL;
  return &g_array_index (self->digest->notes, ViewNote,
                         row < n_groups ? get_group (self, row)->first_note : row - n_groups);
}

static GListModel *
list_notes (gpointer item, gpointer data)
{
  const Pane *self = data;
  const guint row = view_index_get (item);

  return !self->digest || get_note (self, row)
             ? NULL
             : view_index_list_new_run (self->digest->groups->len +
                                            get_group (self, row)->first_note,
                                        get_group (self, row)->n_notes);
}

static void
show_digest (Pane *self, const ViewDigest *digest)
{
  self->digest = NULL;
  gtk_single_selection_set_model (self->selection, NULL);
  self->digest = digest;
  gtk_label_set_text (GTK_LABEL (self->verdict), digest ? digest->verdict : "Checking…");
  gtk_widget_set_visible (self->icon, digest != NULL);
  if (!digest)
    return;

  g_autoptr (GtkTreeListModel) tree = gtk_tree_list_model_new (
      view_index_list_new_run (0, digest->groups->len), FALSE, FALSE, list_notes, self, NULL);
  g_object_set (self->icon, "icon-name",
                digest->is_sound ? "emblem-ok-symbolic" : "dialog-warning-symbolic", "css-classes",
                (const char *[]){ digest->is_sound ? "success" : "warning", NULL }, NULL);
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (tree));
}

/* Of the notes on the picked item, the nearest. */
static guint
find_note (const ViewDigest *digest, const ViewPick *pick)
{
  guint best = G_MAXUINT;
  double least = INFINITY;

  for (guint i = 0; pick && pick->kind < VIEW_PICK_CUT && i < digest->notes->len; i++) {
    const ViewNote *note = &g_array_index (digest->notes, ViewNote, i);
    const double distance = fmin (csx_vec3_distance (note->position, pick->point), G_MAXDOUBLE);

    if (note->item == pick->item && distance < least) {
      least = distance;
      best = i;
    }
  }
  return best;
}

/* Opens its group. */
static guint
find_position (const Pane *self, guint note)
{
  const guint group = g_array_index (self->digest->notes, ViewNote, note).group;
  g_autoptr (GtkTreeListRow) row = gtk_tree_list_model_get_child_row (
      GTK_TREE_LIST_MODEL (gtk_single_selection_get_model (self->selection)), group);

  if (get_group (self, group)->n_notes == 1)
    return gtk_tree_list_row_get_position (row);
  gtk_tree_list_row_set_expanded (row, TRUE);
  return gtk_tree_list_row_get_position (row) + 1 + note - get_group (self, group)->first_note;
}

static void
follow_pick (GtkWidget *root)
{
  Pane *self = view_widget_get_state (root);

  if (!self->digest || self->is_syncing || !gtk_widget_get_mapped (self->list))
    return;

  const guint note =
      find_note (self->digest, view_document_get_pick (view_widget_get_document (root)));
  const guint position = note == G_MAXUINT ? GTK_INVALID_LIST_POSITION : find_position (self, note);
  self->is_syncing = TRUE;
  gtk_single_selection_set_selected (self->selection, position);
  self->is_syncing = FALSE;
  if (note != G_MAXUINT)
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  Pane *self = view_widget_get_state (root);
  const ViewDocument *document = view_widget_get_document (root);

  if (changes & VIEW_CHANGED_DIGEST || self->unit != document->settings.unit)
    show_digest (self, document->digest);
  self->unit = document->settings.unit;
  if (changes & VIEW_CHANGED_PICKS)
    follow_pick (root);
}

/* The row of a group leads to its first note. */
static void
on_selected (GtkWidget *root)
{
  Pane *self = view_widget_get_state (root);
  ViewDocument *document = view_widget_get_document (root);
  GtkTreeListRow *row = gtk_single_selection_get_selected_item (self->selection);

  if (!row || !self->digest || self->is_syncing)
    return;

  const guint index = view_index_get_for_row (row);
  const ViewNote *note =
      get_note (self, index)
          ? get_note (self, index)
          : &g_array_index (self->digest->notes, ViewNote, get_group (self, index)->first_note);
  if (note->item == VIEW_NO_ITEM)
    return;

  const ViewPick pick = view_note_to_pick (note, document->picture->scene);
  self->is_syncing = TRUE;
  view_document_focus (document, &pick);
  self->is_syncing = FALSE;
}

static void
setup_row (GtkWidget *root, GtkListItem *item)
{
  GtkWidget *box = view_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL, view_label_new ("", "heading"),
                                 view_wrapping_label_new ("", NULL), NULL);

  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_TREE_EXPANDER, "child", box, NULL));
}

static char *
describe_note (const ViewNote *note, const ViewDocument *document)
{
  const ViewUnits units = view_document_get_units (document);
  g_autofree char *length =
      isnan (note->length) ? NULL : view_units_format (&units, note->length, 1, LENGTH_DIGITS);

  return g_strjoin (": ", note->text, length, NULL);
}

static void
update_row (GtkWidget *root, GtkTreeExpander *expander)
{
  const Pane *self = view_widget_get_state (root);
  GtkWidget *box = gtk_tree_expander_get_child (expander);
  const guint index = view_index_get_for_row (gtk_tree_expander_get_list_row (expander));
  const ViewNote *note = get_note (self, index);
  const ViewNoteGroup *group = get_group (self, note ? note->group : index);
  g_autofree char *heading = note ? g_strdup (group->heading)
                                  : g_strdup_printf ("%s × %u", group->heading, group->n_notes);
  g_autofree char *text =
      note ? describe_note (note, view_widget_get_document (root)) : g_strdup (group->text);

  g_object_set (gtk_widget_get_first_child (box), "label", heading, "visible",
                index < self->digest->groups->len, NULL);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), text);
}

static void
bind_row (GtkWidget *root, GtkListItem *item)
{
  GtkTreeExpander *expander = GTK_TREE_EXPANDER (gtk_list_item_get_child (item));

  gtk_tree_expander_set_list_row (expander, gtk_list_item_get_item (item));
  update_row (root, expander);
}

GtkWidget *
view_report_pane_new (ViewDocument *document)
{
  GtkWidget *root = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  Pane *self = view_widget_add_state (root, sizeof (Pane), g_free);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup_row), root);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_row), root);
  self->icon = gtk_image_new ();
  self->verdict = view_wrapping_label_new ("", "title-4");
  self->selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  self->list = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  gtk_widget_set_name (self->verdict, "verdict");
  gtk_widget_set_name (self->list, "report");
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (on_selected), root,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->list, "map", G_CALLBACK (follow_pick), root);
  gtk_box_append (GTK_BOX (root), view_box_new (GTK_ORIENTATION_HORIZONTAL, 8, "padded", self->icon,
                                                self->verdict, NULL));
  gtk_box_append (GTK_BOX (root), view_scrolled_new (self->list));
  view_widget_follow (root, document, on_changed);
  return root;
}
