#pragma once

#include <glib.h>

/* Changes a STEP file so that it still parses, and its references still lead to instances. */
void mutate_step (GString *text, GRand *random);
