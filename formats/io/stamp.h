#pragma once

#include <glib.h>

/* The time for a file's header, in UTC: that of SOURCE_DATE_EPOCH, or else the present. */
char *csx_format_time_stamp (const char *format);
