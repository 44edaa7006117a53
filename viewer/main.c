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
  char *section, *explode, *compare, *pull, *edge_length, *up;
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
  g_free (self->section);
  g_free (self->explode);
  g_free (self->compare);
  g_free (self->pull);
  g_free (self->edge_length);
  g_free (self->up);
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
    { "section", 0, 0, G_OPTION_ARG_FILENAME, &self->section,
      "Cut the model open: z=5, or X,Y,Z:NX,NY,NZ", "PLANE" },
    { "explode", 0, 0, G_OPTION_ARG_FILENAME, &self->explode, "Draw the parts apart", "0..1" },
    { "compare", 0, 0, G_OPTION_ARG_FILENAME, &self->compare, "Show the deviation from this file",
      "OTHER" },
    { "pull", 0, 0, G_OPTION_ARG_FILENAME, &self->pull,
      "The pull direction for the draft angle (default: 0,0,1)", "X,Y,Z" },
    { "edge-length", 0, 0, G_OPTION_ARG_FILENAME, &self->edge_length,
      "Show the wireframe of an export with this edge length", "L" },
    { "face", 0, 0, G_OPTION_ARG_INT, &self->face, "Select this face, and keep the overlays to it",
      "N" },
    { "curve", 0, 0, G_OPTION_ARG_INT, &self->curve, "Likewise for a curve", "N" },
    { "view", 0, 0, G_OPTION_ARG_FILENAME, &self->view,
      "iso, front, back, left, right, top or bottom", "NAME" },
    { "up", 0, 0, G_OPTION_ARG_FILENAME, &self->up, "The axis that points up (default: z)",
      "x|y|z" },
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
                                "Shows a model, to measure it, cut it open and check its shape.");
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

static gboolean
parse_share (const char *text, double *share)
{
  return view_parse_number (text, share) && *share >= 0 && *share <= 1;
}

static gboolean
parse_direction (const char *text, CsxVec3 *direction)
{
  if (!view_parse_vector (text, direction))
    return FALSE;
  *direction = csx_vec3_normalize (*direction);
  return csx_vec3_length (*direction) > 0;
}

/* These two return what is wrong, or NULL. */
static const char *
fill_settings (const Arguments *self, ViewSettings *settings)
{
  if (self->section && !view_layout_parse_plane (&settings->layout, self->section))
    return "--section takes a plane such as z=5, or a point and a normal as X,Y,Z:NX,NY,NZ";
  if (self->explode && !parse_share (self->explode, &settings->layout.explosion))
    return "--explode takes a number from 0 to 1";
  if (self->pull && !parse_direction (self->pull, &settings->pull))
    return "--pull takes a direction as X,Y,Z";
  if (self->edge_length && !view_parse_positive (self->edge_length, &settings->edge_length))
    return "--edge-length takes a number above 0";
  if (self->along && !parse_share (self->along, &settings->share))
    return "--along takes a number from 0 to 1";
  if (!self->compare && view_settings_shows (settings, &view_deviation))
    return "the overlay \"deviation\" needs a file to --compare with";
  if (self->compare)
    view_settings_show (settings, &view_deviation, TRUE);
  if (self->edge_length)
    view_settings_show (settings, &view_wireframe, TRUE);
  if (self->range && !view_parse_positive (self->range, &settings->limits[VIEW_ON_FACES]))
    return "--range takes a number above 0";
  settings->limits[VIEW_ON_CURVES] = settings->limits[VIEW_ON_FACES];
  return NULL;
}

static const char *
fill_request (const Arguments *self, ViewRequest *request)
{
  ViewSettings *settings = &request->settings;
  ViewCamera camera;

  request->path = self->files ? self->files[0] : NULL;
  request->other_path = self->compare;
  request->view = self->view;
  request->up = self->up;
  request->orthographic = self->orthographic;
  request->dark = self->dark;
  request->face = MAX (self->face, 0);
  request->curve = MAX (self->curve, 0);
  settings->selection_only = request->face || request->curve;

  if (self->files && self->files[1])
    return "give one file";
  if (self->screenshot && !request->path)
    return "--screenshot needs a file to show";
  if (self->compare && !request->path)
    return "--compare needs a first file";
  if ((self->face != UNSET && self->face < 1) || (self->curve != UNSET && self->curve < 1))
    return "faces and curves are counted from 1";
  if (request->face && request->curve)
    return "give --face or --curve, not both";
  if (self->view && !view_camera_set_view (&camera, self->view))
    return "--view takes iso, front, back, left, right, top or bottom";
  if (self->size && !parse_size (self->size, request))
    return "--size takes WxH, each from " SIDE_RANGE;
  if (self->up && !view_camera_set_up (&camera, self->up))
    return "--up takes x, y or z";
  return fill_settings (self, settings);
}

int
main (int argc, char **argv)
{
  g_auto (Arguments) arguments = { .face = UNSET, .curve = UNSET };
  ViewRequest request = { .settings = VIEW_DEFAULT_SETTINGS };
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
