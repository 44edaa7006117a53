#pragma once

#include <csx/csx.h>

/* Short ways to build faces. Each function takes over the geometry that it is given. */

CsxParamCurve *line (CsxVec3 from, CsxVec3 to);
CsxParamCurve *uv_line (double u0, double v0, double u1, double v1);

/* About @normal, from the direction @start. */
CsxParamCurve *arc (CsxVec3 centre, CsxVec3 normal, CsxVec3 start, double radius, double angle);

/* Anticlockwise about z, from the angle @start. */
CsxParamCurve *ring (CsxVec3 centre, double radius, double start);

CsxParamSurface *plane (CsxVec3 origin, CsxVec3 normal, double reach);
CsxParamSurface *cylinder (double radius, double bottom, double top);
CsxParamSurface *sphere (double radius);
CsxParamSurface *torus (double radius, double tube_radius);

/* The same shape as NURBS, which close without a period of their own. */
CsxParamSurface *as_nurbs (CsxParamSurface *surface);

/* A model of one face. */
CsxModel *model_of (CsxParamSurface *surface);

/* The face belongs to the model. */
CsxFace *add_face (CsxModel *model, CsxParamSurface *surface);
void add_trim (CsxFace *face, CsxParamCurve *uv_curve, CsxParamCurve *space_curve);

/* A loop of one curve in space. */
void add_space_loop (CsxFace *face, CsxLoopRole role, CsxParamCurve *curve);

CsxFace *add_polygon (CsxModel *model, const CsxVec3 *corners, guint count);
CsxFace *add_disc (CsxModel *model, CsxVec3 centre, double radius, double start);

/* Side 2a + h of a box is at right angles to axis a, and at its high end if h is 1. The sides do
 * not all face outward. */
CsxFace *add_box_side (CsxModel *model, CsxVec3 low, CsxVec3 high, guint side);
void add_box (CsxModel *model, CsxVec3 low, CsxVec3 high);

/* A box from -size to size, with a hole along z. */
CsxModel *drilled_box (double size, double radius);

/* A box from 0 to (10, 8, 6), whose edge along y at the greatest x and z is rounded. */
CsxModel *filleted_box (double radius);

CsxModel *ball (CsxVec3 centre, double radius);

/* A model of one instance of another's root. */
CsxModel *placed (CsxModel *model, const CsxTransform *transform);

/* From a fixed seed. */
double random_between (double min, double max);
CsxVec3 random_point (double reach);

/* A turn about any axis, and a move by up to @reach. */
CsxTransform random_motion (double reach);

/* Free it with csx_figures_free(). */
CsxFigures *figures_of (CsxModel *model);

/* The only one of a model of one part. It is validated, and belongs to the model. */
CsxBrep *brep_of (CsxModel *model);
