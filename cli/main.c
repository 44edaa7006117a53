#include "cli.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name;
  CliStatus (*run) (int argc, char **argv);
  const char *summary;
} commands[] = {
  { "convert", cli_convert, "Convert files to another format, tessellating where needed" },
  { "info", cli_info, "Describe a file: its size, its measures and its objects" },
  { "check", cli_check, "List repairs, losses, open edges and faults of meshes" },
  { "edges", cli_edges, "List edges with their gaps, angles and continuity" },
  { "compare", cli_compare, "Find how far two models differ, and where" },
  { "section", cli_section, "Cut a model with a plane, and draw or measure the curves" },
  { "eval", cli_eval, "Measure a face or a curve at given parameters" },
  { "plot", cli_plot, "Plot a curve's curvature or torsion" },
  { "blend", cli_blend, "Add a smooth surface between edges of two faces" },
  { "interpolate", cli_interpolate, "Make a smooth surface through scattered points" },
};

static void
print_help (FILE *stream)
{
  fputs ("Usage: csx COMMAND [OPTION...] FILE...\n\n"
         "Converts and examines trimmed parametric surfaces.\n\nCommands:\n",
         stream);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-12s %s\n", commands[i].name, commands[i].summary);
  fputs ("\nExamples:\n"
         "  csx convert part.igs part.obj\n"
         "  csx info part.igs\n"
         "  csx convert --help\n",
         stream);
}

static CliStatus
finish_output (CliStatus status)
{
  return fflush (stdout) == 0 && !ferror (stdout)
             ? status
             : cli_fail_in ("standard output", g_strerror (errno));
}

/* For a command's help. GLib would put question marks for all that is not ASCII, and exit with 0
 * even if the write failed. */
static void
print_unchanged (const char *text)
{
  fputs (text, stdout);
  if (finish_output (CLI_DONE) != CLI_DONE)
    _Exit (CLI_FAILED);
}

static CliStatus
run (int argc, char **argv)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (argv[0], commands[i].name)) {
      g_autofree char *name = g_strconcat ("csx ", argv[0], NULL);
      g_set_prgname (name);
      return commands[i].run (argc, argv);
    }

  g_set_prgname ("csx");
  if (g_str_equal (argv[0], "--version"))
    puts ("csx " CSX_VERSION);
  else if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, argv[0]))
    print_help (stdout);
  else
    return cli_usage ("\"%s\" is no command", argv[0]);
  return CLI_DONE;
}

int
main (int argc, char **argv)
{
  /* A closed pipe or a limit on file size then shows as a failed write. */
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
  g_set_print_handler (print_unchanged);
  cli_catch_exhaustion ();
  cli_prepare_heap ();
  if (argc < 2) {
    print_help (stderr);
    return CLI_USAGE;
  }

  return (int) finish_output (run (argc - 1, argv + 1));
}
