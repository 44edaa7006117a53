/* Names and numbers as the user reads and types them. */

#pragma once

#include <csx/csx.h>

#define VIEW_LONGEST_TEXT 300 /* characters; Pango takes minutes to wrap tens of thousands */

/* For whatever comes from a file or its name: one line of valid UTF-8 without control characters,
 * shortened in the middle if it is too long. */
char *view_make_plain (const char *text);
/* The last part of a path, as plain text. */
char *view_format_file_name (const char *path);
/* The rest of it, with "~" for the home folder. */
char *view_format_folder (const char *path);
/* Writes a plain line to standard error. */
void view_print_error (const char *message);

/* With a decimal point in any locale, as the files and the command have it, and without an exponent
 * unless it is huge or tiny. */
char *view_format_number (double value, int digits);
/* To a thousandth of a degree. */
char *view_format_angle (double degrees);
/* Such as "3 faces". */
char *view_format_count (guint64 count, const char *one, const char *many);

/* Takes a finite number with a decimal point or comma. */
gboolean view_parse_number (const char *text, double *value);
gboolean view_parse_positive (const char *text, double *value);
/* Takes "X,Y,Z". */
gboolean view_parse_vector (const char *text, CsxVec3 *vector);
