#pragma once

#include <glib.h>

/* What a file may ask of us. Each lies well above real use; docs/formats.md lists them. */

#define CSX_MAX_FILE_SIZE ((gsize) G_MAXUINT32) /* also of a stream, and once unpacked */
#define CSX_MAX_EXPANSION 100 /* by gzip or ZIP, once it has given CSX_FREE_EXPANSION bytes */
#define CSX_FREE_EXPANSION ((gsize) 4 << 20)
#define CSX_MAX_COPIES 1000000       /* of objects whose instances scale, where a format cannot */
#define CSX_MAX_DEPTH 100            /* of groups and instances */
#define CSX_MAX_OCCURRENCES 10000000 /* of nodes, once instances are expanded */
#define CSX_MAX_REACH 1e100      /* of a mesh's coordinates, and of an instance's scale and shift */
#define CSX_MAX_NAME_LENGTH 4096 /* in bytes; the rest is cut */
