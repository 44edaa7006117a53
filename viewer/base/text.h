/* Names and numbers as the user reads and types them. */

#pragma once

#include <csx/csx.h>

#define VIEW_LONGEST_TEXT 300 /* characters; Pango takes minutes to wrap tens of thousands */

/* For whatever comes from a file or its name: one line of valid UTF-8 without control characters,
 * shortened in the middle if it is too long. */
char *view_make_plain (const char *text);
/* The last part of a path, as plain text. */
char *view_format_file_name (const char *path);
/* Writes a plain line to standard error. */
void view_print_error (const char *message);

/* Such as "mm⁻²". */
char *view_format_unit (CsxUnit unit, int power);
/* With a decimal point in any locale, as the files and the command have it. */
char *view_format_number (double value, int digits);
/* Takes a finite number with a decimal point or comma. */
gboolean view_parse_number (const char *text, double *value);
gboolean view_parse_positive (const char *text, double *value);
