#pragma once

#include "model/job.h"

/* Turns the names in one file into UTF-8. Not thread-safe. */
typedef struct {
  const CsxJob *job; /* gives the encoding, and hears of the first guess */
  gboolean has_guessed;
} CsxDecoder;

/* A name from a file, without control characters or blanks at its ends. Bytes that are not UTF-8
 * are taken in the job's encoding, or else as Shift-JIS if they look like it, or else as
 * Windows-1252. @decoder is NULL for text that is not kept. */
char *csx_text_decode (CsxDecoder *decoder, const char *bytes, gsize length);

/* A copy that cannot break out of a line of text or an XML attribute: control characters become
 * blanks. */
char *csx_text_make_plain (const char *text);

/* Cuts UTF-8 text to at most @size bytes, between two characters. */
void csx_text_shorten (char *text, gsize size);
