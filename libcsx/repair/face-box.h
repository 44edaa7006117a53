#pragma once

/* Boxes around a face, from a few of its points. They may fall short of where it bulges. */

#include "repair/sheet.h"

/* Before repair, from the curves as the file gives them. */
CsxBox csx_face_estimate_box (const CsxFace *face);

/* After repair, from the probes of its boundary and some points within that. */
CsxBox csx_sheet_measure_box (const CsxSheet *self);

/* The sheet's box, grown to hold what its samples are likely to have missed. */
CsxBox csx_sheet_get_roomy_box (const CsxSheet *self);
