#include "io/stamp.h"

#define LAST_SECOND 253402300799 /* of the year 9999 */

/* See reproducible-builds.org/specs/source-date-epoch. */
char *
csx_format_time_stamp (const char *format)
{
  const char *fixed = g_getenv ("SOURCE_DATE_EPOCH");
  gint64 seconds = g_get_real_time () / G_USEC_PER_SEC;

  if (fixed)
    g_ascii_string_to_signed (fixed, 10, 0, LAST_SECOND, &seconds, NULL);

  g_autoptr (GDateTime) time = g_date_time_new_from_unix_utc (seconds);
  return g_date_time_format (time, format);
}
