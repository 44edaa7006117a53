#pragma once

#include "repair/sheet.h"

/* Puts traces head to tail, with the least gaps. Returns whether any was moved or turned. */
gboolean csx_traces_order (CsxTraceArray *traces, const CsxDistances *distances);
