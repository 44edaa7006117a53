#pragma once

/* libxml2 is loaded only when it is needed: with what it links, it would double the start-up time
 * of every conversion. */

#include <libxml/SAX2.h>
#include <libxml/parser.h>

typedef struct {
  __typeof__ (xmlCreatePushParserCtxt) *create;
  __typeof__ (xmlCtxtUseOptions) *use_options;
  __typeof__ (xmlParseChunk) *parse_chunk;
  __typeof__ (xmlSAX2GetLineNumber) *get_line;
  __typeof__ (xmlStopParser) *stop;
  __typeof__ (xmlFreeParserCtxt) *free;
  /* This thread's handler for errors that belong to no parser, and its data. */
  __typeof__ (__xmlStructuredError) *get_handler;
  __typeof__ (__xmlStructuredErrorContext) *get_handler_data;
} CsxLibxml;

/* NULL if it is not installed. */
const CsxLibxml *csx_libxml_get (void);
