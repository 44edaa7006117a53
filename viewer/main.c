/* csx-view: reads the command line, and opens a window or saves a screenshot. */

#include "base/text.h"
#include "request.h"
#include "screenshot.h"
#include "window/application.h"

#include <locale.h>
#include <stdlib.h>

#define EXIT_USAGE 2
#define SMALLEST_SIDE 16
#define LARGEST_SIDE 8192
#define SIDE_RANGE G_STRINGIFY (SMALLEST_SIDE) " to " G_STRINGIFY (LARGEST_SIDE)
#define UNSET G_MININT

typedef struct {
  char **files, **overlays, *view, *screenshot, *size, *range, *along;
  int face, curve;
  gboolean orthographic, dark, version;
} Arguments;

static void
arguments_clear (Arguments *self)
{
  g_strfreev (self->files);
  g_strfreev (self->overlays);
  g_free (self->view);
  g_free (self->screenshot);
  g_free (self->size);
  g_free (self->range);
  g_free (self->along);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Arguments, arguments_clear)

static char *
describe_overlays (void)
{
  GString *text = g_string_new ("Overlays:\n");
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    g_string_append_printf (text, "  %-17s %s", (*overlay)->name, (*overlay)->label);
    for (guint i = 0; (*overlay)->n_fields > 1 && i < (*overlay)->n_fields; i++)
      g_string_append_printf (text, "%s:%s", i ? " " : "; may end in ", (*overlay)->fields[i].name);
    g_string_append_c (text, '\n');
  }
  g_string_append (text, "\nExit codes: 0 done, 1 failed, 2 wrong usage.\n");
  return g_string_free (text, FALSE);
}

static gboolean
read_arguments (Arguments *self, int argc, char **argv, GError **error)
{
  const GOptionEntry entries[] = {
    { "overlay", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->overlays, "Show these overlays",
      "NAME[,NAME...]" },
    { "face", 0, 0, G_OPTION_ARG_INT, &self->face, "Select this face, and keep the overlays to it",
      "N" },
    { "curve", 0, 0, G_OPTION_ARG_INT, &self->curve, "Likewise for a curve", "N" },
    { "view", 0, 0, G_OPTION_ARG_FILENAME, &self->view,
      "iso, front, back, left, right, top or bottom", "NAME" },
    { "orthographic", 0, 0, G_OPTION_ARG_NONE, &self->orthographic, "Draw without perspective",
      NULL },
    { "range", 0, 0, G_OPTION_ARG_FILENAME, &self->range, "End the colour range at this value",
      "LIMIT" },
    { "along", 0, 0, G_OPTION_ARG_FILENAME, &self->along,
      "Put the Frenet frame at this share of the length", "0..1" },
    { "dark", 0, 0, G_OPTION_ARG_NONE, &self->dark, "Use the dark style", NULL },
    { "screenshot", 0, 0, G_OPTION_ARG_FILENAME, &self->screenshot,
      "Save a picture and exit; needs no display", "OUT.png" },
    { "size", 0, 0, G_OPTION_ARG_FILENAME, &self->size, "The size in pixels (default: 1280x800)",
      "WxH" },
    { "version", 0, 0, G_OPTION_ARG_NONE, &self->version, "Print the version", NULL },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->files, NULL, "[FILE]" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autofree char *overlays = describe_overlays ();

  g_option_context_set_summary (context,
                                "Shows a model with its trims, control nets and curvature.");
  g_option_context_set_description (context, overlays);
  g_option_context_add_main_entries (context, entries, NULL);
  return g_option_context_parse (context, &argc, &argv, error);
}

static gboolean
parse_side (const char *text, int *side)
{
  gint64 value;

  if (!g_ascii_string_to_signed (text, 10, SMALLEST_SIDE, LARGEST_SIDE, &value, NULL))
    return FALSE;
  *side = (int) value;
  return TRUE;
}

/* Reads "WxH", or one number for a square. */
static gboolean
parse_size (const char *text, ViewRequest *request)
{
  g_auto (GStrv) words = g_strsplit (text, "x", 2);

  return words[0] && parse_side (words[0], &request->width) &&
         parse_side (words[1] ? words[1] : words[0], &request->height);
}

/* Returns what is wrong, or NULL. */
static const char *
fill_request (const Arguments *self, ViewRequest *request)
{
  ViewSettings *settings = &request->settings;
  ViewCamera camera;

  request->path = self->files ? self->files[0] : NULL;
  request->view = self->view;
  request->orthographic = self->orthographic;
  request->dark = self->dark;
  request->face = MAX (self->face, 0);
  request->curve = MAX (self->curve, 0);
  settings->selection_only = request->face || request->curve;

  if (self->files && self->files[1])
    return "give one file";
  if (self->screenshot && !request->path)
    return "--screenshot needs a file to show";
  if ((self->face != UNSET && self->face < 1) || (self->curve != UNSET && self->curve < 1))
    return "faces and curves are counted from 1";
  if (request->face && request->curve)
    return "give --face or --curve, not both";
  if (self->view && !view_camera_set_view (&camera, self->view))
    return "--view takes iso, front, back, left, right, top or bottom";
  if (self->size && !parse_size (self->size, request))
    return "--size takes WxH, each from " SIDE_RANGE;
  if (self->along && !(view_parse_number (self->along, &settings->share) && settings->share >= 0 &&
                       settings->share <= 1))
    return "--along takes a number from 0 to 1";
  if (self->range && !view_parse_positive (self->range, &settings->limits[VIEW_ON_FACES]))
    return "--range takes a number above 0";
  settings->limits[VIEW_ON_CURVES] = settings->limits[VIEW_ON_FACES];
  return NULL;
}

int
main (int argc, char **argv)
{
  g_auto (Arguments) arguments = { .face = UNSET, .curve = UNSET };
  ViewRequest request = { .settings.share = 0.5, .width = 1280, .height = 800 };
  g_autoptr (GError) error = NULL;

  setlocale (LC_ALL, "");
  g_set_prgname ("csx-view");
  read_arguments (&arguments, argc, argv, &error);
  for (char **names = arguments.overlays; !error && names && *names; names++)
    view_settings_parse (&request.settings, *names, &error);
  const char *fault = error ? error->message : fill_request (&arguments, &request);
  if (fault) {
    view_print_error (fault);
    g_printerr ("Try 'csx-view --help'.\n");
    return EXIT_USAGE;
  }

  if (arguments.version)
    g_print ("csx-view %s\n", CSX_VERSION);
  else if (arguments.screenshot)
    view_save_screenshot (&request, arguments.screenshot, &error);
  else
    view_run (&request, &error);
  if (error)
    view_print_error (error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
