#pragma once

#include "design/sites.h"

#include <gio/gio.h>

/* How many numbers fix the network at a site: fx and fy, and for order 3 fxx, fxy and fyy. */
#define CSX_NETWORK_WIDTH(order) ((order) == 2 ? 2u : 5u)

/* Those numbers for each site, for the network of least norm; or NULL. @converged is cleared if the
 * minimum was only approached. */
double *csx_network_solve (const CsxSites *sites, guint order, double tension, gboolean *converged,
                           GCancellable *cancellable, GError **error);
