#pragma once

/* Boxes around a face, from a few of its points. They may fall short of where it bulges. */

#include "repair/sheet.h"

/* A face with straight lines across it stays within the hull of its boundary. Others may not. */
gboolean csx_chart_may_bulge (const CsxChart *chart);

/* Before repair, from the curves as the file gives them. */
CsxBox csx_face_estimate_box (const CsxFace *face);

/* After repair, from the probes of its boundary and some points within that. */
CsxBox csx_sheet_measure_box (const CsxSheet *self);

/* The sheet's box, grown to hold what its samples are likely to have missed. */
CsxBox csx_sheet_get_roomy_box (const CsxSheet *self);
