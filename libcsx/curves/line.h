#pragma once

#include <csx/curves.h>

G_DECLARE_FINAL_TYPE (CsxLine, csx_line, CSX, LINE, CsxParamCurve)

/* A line in a parameter plane. */
CsxParamCurve *csx_line_new_in_plane (CsxVec2 start, CsxVec2 end);
