#pragma once

#include <csx/csx.h>
#include <stdio.h>

/* The exit codes. */
typedef enum {
  CLI_DONE = 0,
  CLI_FAILED = 1,
  CLI_USAGE = 2,
  CLI_INCOMPLETE = 3,
} CliStatus;

/* The subcommands. argv[0] is the subcommand's name. */
CliStatus cli_convert (int argc, char **argv);
CliStatus cli_info (int argc, char **argv);
CliStatus cli_check (int argc, char **argv);
CliStatus cli_eval (int argc, char **argv);
CliStatus cli_plot (int argc, char **argv);
CliStatus cli_blend (int argc, char **argv);
CliStatus cli_interpolate (int argc, char **argv);

/* settings.c */

typedef struct {
  const char *operands; /* such as "IN OUT" */
  const char *summary;
  const char *examples;
  const GOptionEntry *entries;
  gboolean tessellates; /* takes --tolerance and its like */
  double angle;         /* the default for --angle, if not the usual one */
} CliSyntax;

/* What the options that subcommands share have asked for. */
typedef struct {
  char **operands;
  guint n_operands;
  char *from;
  CsxUnit input_unit;
  gboolean quiet, verbose;
  CsxOptions *options;
} CliSettings;

/* Says what is wrong, if it fails. */
gboolean cli_parse (CliSettings *self, const CliSyntax *syntax, int argc, char **argv);
gboolean cli_parse_unit (const char *symbol, CsxUnit *unit);
gboolean cli_check_format (const char *name);
void cli_settings_clear (CliSettings *self);

/* Says what is wrong, if it fails. @report may be NULL. */
CsxModel *cli_load (const CliSettings *self, const char *path, CsxReport *report);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliSettings, cli_settings_clear)

/* save.c */

#define CLI_TO_ENTRY(format)                                                                       \
  {                                                                                                \
    "to", 0, 0, G_OPTION_ARG_FILENAME, format, "Format of the output (default: by the extension)", \
        "FORMAT"                                                                                   \
  }

/* These two say what is wrong, if they fail. @to names a format, or is NULL. */
gboolean cli_check_output (const CliSettings *settings, const char *to);
CliStatus cli_save (const CliSettings *settings, CsxModel *model, const char *to,
                    CsxReport *report);

/* Standard output, unless the model goes there. */
FILE *cli_get_summary_stream (const CliSettings *settings);

/* print.c */

/* Prints a line, in which text from files cannot control the terminal. */
void cli_print (FILE *stream, const char *format, ...) G_GNUC_PRINTF (2, 3);
CliStatus cli_fail (const GError *error);
CliStatus cli_usage (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A word for a kind of note, such as "repaired". */
const char *cli_name_note_kind (CsxNoteKind kind);

/* Prints at most @limit notes of one kind, and the number of the rest. */
void cli_print_notes (FILE *stream, const char *path, CsxReport *report, CsxNoteKind kind,
                      guint limit);

/* Shows a bar on a terminal, once work has taken a while. */
void cli_show_progress (CsxOptions *options);
void cli_erase_progress (void);

/* pick.c */

#define CLI_NO_NUMBER G_MININT

/* What --face, --curve and --name have asked for. */
typedef struct {
  int face, curve;
  char *name;
} CliChoice;

/* A face or a wire, which its model owns, and where it lies in that. */
typedef struct {
  CsxNode *node;
  CsxTransform transform;
} CliObject;

/* These two say what is wrong, if they fail. @flags names those that the command takes. */
gboolean cli_check_choice (const CliChoice *choice, const char *flags);
gboolean cli_pick (CsxModel *model, const CliChoice *choice, CliObject *object);

/* A new reference to a wire's curve, in the model's coordinates. */
CsxParamCurve *cli_object_get_curve (const CliObject *self);

/* Tunes the allocator for a short, busy run. */
void cli_prepare_heap (void);

/* json.c. Each prints one value to standard output, and null for NULL or for what is not finite. */

void cli_json_string (const char *text);
void cli_json_number (double value);
void cli_json_point (const CsxVec3 *point);
