#pragma once

#include <glib.h>

/* A name from a file as UTF-8, without blanks at its ends or control characters. The bytes are
 * taken as UTF-8 if they are valid, as Shift-JIS if they look like it, and else as Windows-1252. */
char *csx_text_decode (const char *bytes, gsize length);

/* A copy that cannot break out of a line of text or an XML attribute: control characters become
 * blanks. */
char *csx_text_make_plain (const char *text);
