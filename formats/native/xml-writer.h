#pragma once

#include "io/output.h"

/* Indented XML, written as it is made. */
typedef struct {
  CsxOutput *output;
  GString *text; /* not yet written */
  guint depth;
} CsxXmlWriter;

void csx_xml_new_line (CsxXmlWriter *self);

/* An element is started, given attributes, and then either ended empty, or entered and left. */
void csx_xml_start (CsxXmlWriter *self, const char *name);
void csx_xml_end_empty (CsxXmlWriter *self);
void csx_xml_enter (CsxXmlWriter *self);
void csx_xml_leave (CsxXmlWriter *self, const char *name, gboolean own_line);

/* Attributes. Nothing is written for NULL, or for a flag that is not set. */
void csx_xml_add_text (CsxXmlWriter *self, const char *attribute, const char *value);
void csx_xml_add_flag (CsxXmlWriter *self, const char *attribute, gboolean set);
void csx_xml_add_numbers (CsxXmlWriter *self, const char *attribute, gconstpointer numbers,
                          gsize count);

/* A whole element that holds doubles, unless there are none. */
void csx_xml_write_numbers (CsxXmlWriter *self, const char *name, gconstpointer numbers,
                            gsize count, gsize per_line);
