#pragma once

#include <glib.h>

/* Numbers as text, the same in every locale. */

/* The most bytes that any function here touches. None writes a terminator. */
#define CSX_NUMBER_SIZE 40

/* Reads a decimal number, whose exponent may begin with E or D, and rounds it correctly. Returns
 * where it ends, or NULL if none starts at @text. Too great a number gives an infinity. */
const char *csx_parse_number (const char *text, const char *end, double *value);

/* Each of these returns the end of what it wrote. */

char *csx_format_integer (char *out, guint64 value);

/* The shortest text that reads back as exactly @value. */
char *csx_format_shortest (char *out, double value);

/* Rounded to @decimals places, without trailing zeros. If a double does not hold that many, or
 * @decimals is CSX_ALL_DECIMALS, the shortest exact text. */
char *csx_format_fixed (char *out, double value, guint decimals);

#define CSX_ALL_DECIMALS G_MAXUINT
