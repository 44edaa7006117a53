#pragma once

#include <csx/macros.h>

G_BEGIN_DECLS

#define CSX_ERROR (csx_error_quark ())

/**
 * CsxError:
 * @CSX_ERROR_FORMAT: the format is unknown, or cannot be read or written
 * @CSX_ERROR_SYNTAX: the file is damaged or cut off
 * @CSX_ERROR_INVALID: the data describe no valid geometry
 * @CSX_ERROR_EMPTY: there is no geometry to work on
 * @CSX_ERROR_LIMIT: a limit on size, depth or count was passed
 *
 * Why a call failed. Faults of the file system and cancellation come as `G_IO_ERROR`.
 */
typedef enum {
  CSX_ERROR_FORMAT,
  CSX_ERROR_SYNTAX,
  CSX_ERROR_INVALID,
  CSX_ERROR_EMPTY,
  CSX_ERROR_LIMIT,
} CsxError;

CSX_API GQuark csx_error_quark (void);

G_END_DECLS
