/* Names from a file, and the file's own, stay short plain text wherever the window shows them. */

#include "base/text.h"
#include "driver.h"
#include "fixtures.h"

#include <string.h>

#define MARKUP "<b>&amp;_"
#define MARKUP_IN_XML "&lt;b&gt;&amp;amp;_"
#define AWKWARD_FILE MARKUP "\n\033\xff"
#define LONG_NAME 2000
#define SLACK 40 /* characters that the window may put round a name */

static void
assert_plain (const char *text)
{
  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_cmpint (g_utf8_strlen (text, -1), <=, VIEW_LONGEST_TEXT + SLACK);
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    g_assert_false (g_unichar_iscntrl (g_utf8_get_char (p)) || g_utf8_get_char (p) == 0x202e);
}

/* Checks a text, and says whether the markup stands in it as it was written. */
static gboolean
shows_name (const char *text)
{
  if (text)
    assert_plain (text);
  return text && strstr (text, MARKUP);
}

/* Of the labels and tooltips in a widget, all of which must be plain. */
static guint
count_names (gpointer widget)
{
  guint count = shows_name (gtk_widget_get_tooltip_text (widget));

  if (GTK_IS_LABEL (widget))
    count += shows_name (gtk_label_get_text (widget));
  else if (GTK_IS_INSCRIPTION (widget))
    count += shows_name (gtk_inscription_get_text (widget));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    count += count_names (child);
  return count;
}

/* A group round a plate, whose open edges are in the report. */
static char *
save_awkward_model (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxGroup *group = csx_group_new ();

  csx_node_set_name (CSX_NODE (group), "plate");
  csx_group_add (group, CSX_NODE (plate));
  g_free (fixture_save ("tame.csx", group));

  g_autofree char *tame = fixture_read ("tame.csx", NULL), *tail = g_strnfill (LONG_NAME, 'W');
  g_autofree char *name = g_strconcat (MARKUP_IN_XML "&#10;&#9;&#x85;&#x202e;", tail, NULL);
  g_autoptr (GString) text = g_string_new (tame);
  char *path = fixture_path (AWKWARD_FILE "/" AWKWARD_FILE ".csx");
  g_assert_cmpuint (g_string_replace (text, "plate", name, 0), ==, 2);
  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
  return path;
}

static guint
count_names_in_tab (ViewWindow *window, const char *tab)
{
  gtk_stack_set_visible_child_name (window->tabs, tab);
  driver_settle (window);
  return count_names (gtk_stack_get_visible_child (window->tabs));
}

static void
test_panes (void)
{
  g_autofree char *path = save_awkward_model ();
  ViewWindow *window = driver_open (path);

  driver_click_at (window, ORIGIN, NULL);
  g_assert_cmpuint (count_names_in_tab (window, "model"), ==, 4); /* two rows, with tooltips */
  driver_click_at (window, csx_vec3 (3, 0, 0), NULL);
  g_assert_cmpuint (count_names_in_tab (window, "report"), >, 0);
  driver_click_at (window, ORIGIN, NULL);
  g_assert_cmpuint (count_names (adw_flap_get_flap (window->inspector)), ==, 1); /* the source */
  driver_close (window);
}

static void
test_title_and_question (void)
{
  g_autofree char *path = save_awkward_model ();
  ViewWindow *window = driver_open (path);

  g_assert_true (shows_name (gtk_window_get_title (GTK_WINDOW (window))));
  g_assert_cmpuint (count_names (window->title), ==, 2);

  window->document->n_saved = G_MAXUINT; /* as after an edit */
  gtk_window_close (GTK_WINDOW (window));
  g_assert_cmpuint (count_names (driver_wait_for_dialog (ADW_TYPE_MESSAGE_DIALOG)), ==, 1);
  driver_answer ("cancel");
  driver_close (window);
}

static void
test_banner (void)
{
  g_autofree char *missing = fixture_path (AWKWARD_FILE ".igs");
  ViewWindow *window = driver_open (missing);

  g_assert_true (gtk_widget_get_visible (window->banner));
  g_assert_cmpuint (count_names (window->banner), ==, 1);
  driver_close (window);
}

static void
test_recent_files (void)
{
  g_autofree char *path = save_awkward_model ();

  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", TRUE, NULL);
  ViewWindow *window = driver_open (path);
  view_window_update_recent (window);
  g_assert_cmpuint (count_names (driver_find (window, "recent-files")), ==, 1);
  g_assert_cmpuint (count_names (window->recent_list), ==, 2); /* the name and the folder */
  driver_close (window);
}

/* The end of a message tells what is wrong, so that must stay. */
static void
test_shortening (void)
{
  g_autoptr (GString) text = g_string_new ("face ");

  for (int i = 0; i < LONG_NAME; i++)
    g_string_append (text, "é");
  g_autofree char *plain = view_make_plain (g_string_append (text, " is lost\xff")->str);
  assert_plain (plain);
  g_assert_true (g_str_has_prefix (plain, "face é") && strstr (plain, "é…é"));
  g_assert_true (g_str_has_suffix (plain, "é is lost\uFFFD"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/names/shortening", test_shortening);
  g_test_add_func ("/names/panes", test_panes);
  g_test_add_func ("/names/title-and-question", test_title_and_question);
  g_test_add_func ("/names/banner", test_banner);
  g_test_add_func ("/recent/names", test_recent_files);
  return driver_run_tests ();
}
