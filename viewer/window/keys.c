/* The keys, and the window that lists them. */
#include "window/window.h"

typedef struct {
  const char *begins_group; /* or NULL */
  const char *title;
  const char *action, *key; /* without an action, the key is told in words */
} Key;

static const Key looking[] = {
  { "Measure", "Measure a face, an edge or a vertex", NULL, "Click" },
  { NULL, "Measure between two", NULL, "Ctrl+click the second" },
  { NULL, "Measure a part", NULL, "Double click" },
  { NULL, "Select the part", "win.select-part", "p" },
  { NULL, "Copy the measures", "win.copy", "<Control>c" },
  { NULL, "Next worst or open edge", "win.next('')", "n" },
  { NULL, "Cancel, or select nothing", "win.cancel", "Escape" },

  { "Look Inside", "Section", "win.section", "s" },
  { NULL, "Hide", "win.hide", "h" },
  { NULL, "Isolate", "win.isolate", "i" },
  { NULL, "Transparent", "win.transparent", "t" },
  { NULL, "Show all", "win.show-all", "a" },
  { NULL, "Search the tree", "win.search", "<Control>f" },

  { "View", "Fit all", "win.fit", "f" },
  { NULL, "Fit the selection", "win.fit-selection", "<Shift>f" },
  { NULL, "Isometric", "win.view::iso", "<Control>0" },
  { NULL, "Front", "win.view::front", "<Control>1" },
  { NULL, "Right", "win.view::right", "<Control>3" },
  { NULL, "Top", "win.view::top", "<Control>7" },
  { NULL, "Perspective", "win.perspective", "<Control>5" },
  { NULL, "Sidebar", "win.sidebar", "F9" },
  { NULL, "Inspector", "win.inspector", "<Shift>F9" },
  { 0 },
};

static const Key changing[] = {
  { "Edit", "Editing mode", "win.edit", "e" },
  { NULL, "Bind drags to x", "win.move-along::x", "x" },
  { NULL, "Bind drags to y", "win.move-along::y", "y" },
  { NULL, "Bind drags to z", "win.move-along::z", "z" },
  { NULL, "Blend two edges", "win.blend(1)", "<Control>b" },
  { NULL, "Undo", "win.undo", "<Control>z" },
  { NULL, "Redo", "win.redo", "<Control><Shift>z" },

  { "File", "Open", "win.open", "<Control>o" },
  { NULL, "Reload", "win.reload", "<Control>r" },
  { NULL, "Save", "win.save", "<Control>s" },
  { NULL, "Save as", "win.save-as", "<Control><Shift>s" },
  { NULL, "Export", "win.export", "<Control>e" },
  { NULL, "Save an image", "win.save-image", "<Control>i" },
  { NULL, "List the keys", "win.keys", "<Control>question" },
  { NULL, "Quit", "window.close", "<Control>q" },
  { 0 },
};

static void
add_shortcuts (GtkShortcutController *controller, const Key *keys)
{
  for (const Key *key = keys; key->title; key++) {
    g_autofree char *name = NULL;
    g_autoptr (GVariant) target = NULL;

    if (!key->action || !g_action_parse_detailed_name (key->action, &name, &target, NULL))
      continue;

    GtkShortcut *shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (key->key),
                                              gtk_named_action_new (name));
    gtk_shortcut_set_arguments (shortcut, target);
    gtk_shortcut_controller_add_shortcut (controller, shortcut);
  }
}

/* Unlike the accelerators of an application, these yield to an entry that has the focus. */
void
view_window_add_keys (ViewWindow *self)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  add_shortcuts (GTK_SHORTCUT_CONTROLLER (controller), looking);
  add_shortcuts (GTK_SHORTCUT_CONTROLLER (controller), changing);
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
}

/* GTK 4.8 fills such a window only from XML. */
static char *
describe_section (const char *title, const Key *keys)
{
  GString *xml = g_string_new (NULL);

  g_string_printf (xml,
                   "<child><object class='GtkShortcutsSection'><property name='title'>%s</property>"
                   "<property name='section-name'>%s</property>",
                   title, title);
  for (const Key *key = keys; key->title; key++) {
    g_autofree char *shortcut = g_markup_printf_escaped (
        "<child><object class='GtkShortcutsShortcut'><property name='title'>%s</property>"
        "<property name='%s'>%s</property></object></child>",
        key->title, key->action ? "accelerator" : "subtitle", key->key);

    if (key->begins_group)
      g_string_append_printf (
          xml, "%s<child><object class='GtkShortcutsGroup'><property name='title'>%s</property>",
          key == keys ? "" : "</object></child>", key->begins_group);
    g_string_append (xml, shortcut);
  }
  return g_string_free (g_string_append (xml, "</object></child></object></child>"), FALSE);
}

void
view_window_show_keys (ViewWindow *self)
{
  g_autofree char *first = describe_section ("Looking", looking),
                  *second = describe_section ("Editing and Files", changing);
  g_autofree char *xml = g_strconcat ("<interface><object class='GtkShortcutsWindow' id='keys'>",
                                      first, second, "</object></interface>", NULL);
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_string (xml, -1);
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "keys"));

  g_object_set (window, "transient-for", self, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
  gtk_window_present (window);
}
