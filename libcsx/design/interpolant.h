#pragma once

#include "design/sites.h"

#include <csx/interpolant.h>

/* @derivatives are as csx_network_solve() gives them. */
CsxParamSurface *csx_interpolant_assemble (const CsxSites *sites, guint order,
                                           const double *derivatives, GError **error);
