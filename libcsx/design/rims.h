/* A face that wraps round has its seam in its border in (u, v), though no edge lies there. */

#pragma once

#include <csx/param-surface.h>

/* The stretches of a border between the joints at which it may have a corner. */
GPtrArray *csx_border_list_pieces (CsxParamCurve *border);

/* The closed curves in space that remain of a border without its seams, as curves in (u, v). That
 * is the border itself if it has no seam, and nothing if it has only seams and poles. */
GPtrArray *csx_border_list_rims (CsxParamCurve *border, CsxParamSurface *surface);
