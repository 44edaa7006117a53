#pragma once

/* Judges finished meshes, of which nothing need be known. */

#include "model/job.h"
#include "model/mesh-private.h"

#include <csx/model.h>

/* Notes the triangles without area, and those that cut another of their shell. In a closed shell it
 * is a fault already that two touch. Returns whether there are none. */
gboolean csx_mesh_report_faults (CsxMesh *mesh, const CsxJob *job);

/* Notes how well the triangles of a model of meshes are shaped. */
void csx_meshes_report_quality (CsxModel *meshes, CsxReport *report);
