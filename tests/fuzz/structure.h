#pragma once

#include <glib.h>

/* Mutations that keep a file well formed, and change how its objects hang together. Each returns
 * FALSE if it found nothing to change. */

gboolean mutate_iges_structure (GString *text, GRand *random);

/* For XML with one element on a line, indented by depth, as csx writes it. */
gboolean mutate_xml_structure (GString *text, GRand *random);
