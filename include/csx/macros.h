#pragma once

#include <glib-object.h>

/* Marks what libcsx.so exports. Whatever carries it is promised for good. */
#define CSX_API __attribute__ ((visibility ("default")))
