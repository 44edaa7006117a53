#pragma once

#include <glib.h>

/* Follows the links at the end of @path, even to a file that does not exist yet. If they lead to
 * one of this process's descriptors, as /dev/stdout does, sets @descriptor, which is otherwise -1.
 * Returns NULL and sets errno if they do not end. */
char *csx_follow_links (const char *path, int *descriptor);
