#pragma once

#include <csx/csx.h>

/* A few modelling aids for the samples. Faces are made one by one; csx sews them where they meet.
 * The input is fixed and valid, so the constructors' errors are not asked for. */

/* A corner of an outline in the xy plane, and the radius that rounds it, or 0. */
typedef struct {
  double x, y, radius;
} Corner;

CsxParamCurve *make_outline (const Corner *corners, gsize count);
CsxParamCurve *make_circle (double x, double y, double radius);

/* Adds a node to a group, and gives up the caller's reference. */
void add_node (CsxGroup *group, gpointer node, const char *name);

void set_colour (gpointer node, const char *name, double red, double green, double blue);

/* The flat face within closed curves that lie in the xy plane of @frame: the first around it, and
 * the others holes. */
CsxFace *make_flat (const CsxTransform *frame, CsxParamCurve *const *loops, gsize n_loops);

/* Adds a face for each piece of @profile, swept along @direction. */
void add_walls (CsxGroup *group, CsxParamCurve *profile, CsxVec3 direction);

/* Saves to each path on the command line, and returns the exit code. */
int save_all (CsxModel *model, int argc, char **argv);
