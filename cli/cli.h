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
CliStatus cli_edges (int argc, char **argv);
CliStatus cli_compare (int argc, char **argv);
CliStatus cli_section (int argc, char **argv);
CliStatus cli_eval (int argc, char **argv);
CliStatus cli_plot (int argc, char **argv);
CliStatus cli_blend (int argc, char **argv);
CliStatus cli_interpolate (int argc, char **argv);

/* settings.c */

/* The sets of options that several subcommands take. */
typedef enum {
  CLI_READS = 1 << 0,                    /* --from, --encoding, --only and --exclude */
  CLI_SEWS = 1 << 4,                     /* --hidden, --no-sew and their like */
  CLI_TESSELLATES = 1 << 1 | CLI_SEWS,   /* --tolerance and its like */
  CLI_MESHES = 1 << 5 | CLI_TESSELLATES, /* --edge-length and --fill-holes */
  CLI_WRITES = 1 << 2,                   /* --to */
  CLI_PRINTS_JSON = 1 << 3,              /* --json */
} CliTraits;

typedef struct {
  const char *operands; /* such as "IN OUT" */
  guint n_operands;     /* 0 for any number */
  const char *summary;
  const char *examples;
  CliTraits traits;
  const GOptionEntry *entries; /* its own options, if any */
} CliSyntax;

/* What the operands and the shared options have asked for. */
typedef struct {
  char **operands;
  guint n_operands;
  char *from, *to;
  char **only, **exclude;
  CsxUnit input_unit;
  gboolean quiet, verbose, json;
  CsxOptions *options;
} CliSettings;

/* Here and below, a function that can fail says what is wrong. */
gboolean cli_parse (CliSettings *self, const CliSyntax *syntax, int argc, char **argv);
gboolean cli_parse_unit (const char *symbol, CsxUnit *unit);
void cli_settings_clear (CliSettings *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliSettings, cli_settings_clear)

/* files.c */

/* The first also tells of repairs. */
CsxModel *cli_load (const CliSettings *settings, const char *path, CsxReport *report);
CsxModel *cli_load_silently (const CliSettings *settings, const char *path, CsxReport *report);

/* Loads, and prepares for questions in @unit; that is set to the model's if it is none. */
CsxLocator *cli_load_locator (const CliSettings *settings, const char *path, CsxUnit *unit,
                              CsxReport *report);

/* Tells of losses and warnings; with --verbose, of all. Returns CLI_DONE or CLI_INCOMPLETE. */
CliStatus cli_conclude (const CliSettings *settings, const char *path, CsxReport *report);

/* Whether the format of the second operand is known. */
gboolean cli_check_output (const CliSettings *settings);

/* Saves, and concludes the work on @input. */
CliStatus cli_save (const CliSettings *settings, CsxModel *model, const char *input,
                    const char *output, CsxReport *report);

/* Standard output, unless the second operand is that. */
FILE *cli_get_summary_stream (const CliSettings *settings);

/* batch.c */

/* Names the files that go into one folder. */
typedef struct {
  const char *folder, *extension;
  GHashTable *inputs; /* their full paths */
  GHashTable *taken;  /* the stems, each with the highest number that was added to it */
} CliBatch;

CliBatch cli_batch_begin (char **inputs, const char *folder, const char *extension);
void cli_batch_clear (CliBatch *self);

/* Each returns a new path. A part that has no @name takes that of its input. */
char *cli_batch_name_file (CliBatch *self, const char *input);
char *cli_batch_name_part (CliBatch *self, const char *input, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliBatch, cli_batch_clear)

/* print.c */

/* Prints a line, in which text from files cannot control the terminal. */
void cli_print (FILE *stream, const char *format, ...) G_GNUC_PRINTF (2, 3);
CliStatus cli_fail (const GError *error);
CliStatus cli_fail_in (const char *path, const char *cause);
CliStatus cli_usage (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A word for a kind of note, such as "repaired". */
const char *cli_name_note_kind (CsxNoteKind kind);

/* Prints at most @limit notes of one kind, and the number of the rest. */
void cli_print_notes (FILE *stream, const char *path, CsxReport *report, CsxNoteKind kind,
                      guint limit);

/* progress.c */

/* Shows a bar on a terminal, once work has taken a while. */
void cli_show_progress (CsxOptions *options);
void cli_erase_progress (void);

/* timings.c */

/* Takes the place of the progress bar. */
void cli_start_timings (CsxOptions *options);
void cli_print_timings (void);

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

/* @flags names those that the command takes. */
gboolean cli_check_choice (const CliChoice *choice, const char *flags);
gboolean cli_pick (CsxModel *model, const CliChoice *choice, CliObject *object);

/* Picks from the first operand. */
CsxModel *cli_load_and_pick (const CliSettings *settings, const CliChoice *choice,
                             CliObject *object);

/* Counts the faces and wires of @type that have a name, and sets @first. Says nothing. */
guint cli_find_named (CsxModel *model, GType type, const char *name, CliObject *first);

/* A new reference to a wire's curve, in the model's coordinates. */
CsxParamCurve *cli_object_get_curve (const CliObject *self);

/* digits.c. Numbers for people, with no more digits than are right. The text lives as long as the
 * struct, so a call can stand among the arguments of printf(). */

typedef struct {
  char text[96];
} CliDigits;

/* Rounded to the last digit that @error leaves sure, and to at most seven. */
CliDigits cli_round (double value, double error);

/* The coordinates, all rounded to the same digit, with @separator between them. */
CliDigits cli_round_three (CsxVec3 values, double error, const char *separator);

/* What follows a number in this unit: a blank, the symbol and the power; or nothing. */
CliDigits cli_name_unit (CsxUnit unit, guint power);

/* What the lengths of a shape with these figures are sure to. */
double cli_length_error (const CsxFigures *figures);

/* shapes.c */

/* A new text, such as "cylinder r=6". */
char *cli_describe_shape (const CsxShape *shape);
void cli_json_shape (const CsxShape *shape);

/* info-objects.c */

typedef struct {
  guint faces, curves, meshes, points;
} CliObjectCounts;

CliObjectCounts cli_count_objects (CsxModel *model);

/* @breps are the model's. Without them, the JSON has no shapes. */
void cli_print_objects (CsxModel *model, const GPtrArray *breps, guint limit);
void cli_print_objects_as_json (CsxModel *model, const GPtrArray *breps);

/* info-parts.c. @weight is the grams in a unit of volume, or NaN. */

void cli_print_tree (CsxMeasures *measures, const char *root_name, double weight);
void cli_print_parts_as_json (CsxMeasures *measures, double weight);

/* heap.c. Tunes the allocator for a short, busy run. */
void cli_prepare_heap (void);

/* exhaustion.c */
void cli_catch_exhaustion (void);

/* json.c. Each prints one value to standard output, and null for NULL or for what is not finite. */

void cli_json_string (const char *text);
void cli_json_number (double value);
void cli_json_point (const CsxVec3 *point);

/* Prints a comma and a key, on a new line of an outermost object or else on the same line. */
void cli_json_key (const char *name);
void cli_json_inner_key (const char *name);
