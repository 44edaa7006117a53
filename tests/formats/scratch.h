#pragma once

#include <glib.h>

/* A path in a folder that the test case has to itself. */
const char *scratch (const char *name);
