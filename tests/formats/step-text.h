#pragma once

#include "files.h"

/* STEP files in a shorthand, where an instance may stand in the place of a reference to it. Equal
 * texts are one instance, so faces that spell an edge alike share it.
 *
 *   [1,2,3]         a point
 *   <0,0,1>         a direction
 *   {NAME a,b}      NAME('',a,b)
 *   {NAME(a,b)}     as it stands
 *
 * Numbers below 1000 are free for instances that are written out. */
char *make_step (const char *data);

/* One product, with @items in its shape, in millimetres and radians. @more are further instances.
 */
char *make_step_part (const char *items, const char *more);

/* These fail the test if anything is lost or repaired, unless there is a @report. */
CsxModel *load_step (const char *data, CsxReport *report);
CsxModel *load_step_part (const char *items, const char *more, CsxReport *report);

/* Writes m.step and reads it. Fails the test unless the topology is the same. */
CsxModel *copy_through_step (CsxModel *model);

#define MM "{(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))}"
#define RADIAN "{(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))}"
#define UNIT_OF(kind, factor, base)                                                                \
  "{(CONVERSION_BASED_UNIT('x',{MEASURE_WITH_UNIT(POSITIVE_RATIO_MEASURE(" #factor ")," base       \
  ")})" kind "_UNIT()NAMED_UNIT($))}"
#define CONTEXT(units)                                                                             \
  "{(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((" units                      \
  "))REPRESENTATION_CONTEXT('',''))}"
#define IN_MM CONTEXT (MM "," RADIAN)

/* The definition #N, and its shape #N0. */
#define PRODUCT_IN(n, name, items, context)                                                        \
  "#" #n "=PRODUCT_DEFINITION('','',{PRODUCT_DEFINITION_FORMATION('','',{PRODUCT('" #n "','" name  \
  "','',())})},$);\n#" #n "0=SHAPE_REPRESENTATION('',(" items ")," context ");\n#" #n              \
  "1=SHAPE_DEFINITION_REPRESENTATION(" SHAPE_OF (n) ",#" #n "0);\n"
#define PRODUCT(n, name, items) PRODUCT_IN (n, name, items, IN_MM)
#define SHAPE_OF(n) "{PRODUCT_DEFINITION_SHAPE('','',#" #n ")}"

#define AT(point) "{AXIS2_PLACEMENT_3D " point ",$,$}"
#define XY AT ("[0,0,0]")
#define XZ_AT(point) "{AXIS2_PLACEMENT_3D " point ",<0,-1,0>,<1,0,0>}"
#define LINE(point, direction, length) "{LINE " point ",{VECTOR " direction "," #length "}}"
#define CIRCLE(frame, radius) "{CIRCLE " frame "," #radius "}"

#define EDGE(from, to, curve, sense)                                                               \
  "{EDGE_CURVE {VERTEX_POINT " from "},{VERTEX_POINT " to "}," curve ",." #sense ".}"
#define RING(radius, z)                                                                            \
  EDGE ("[" #radius ",0," #z "]", "[" #radius ",0," #z "]", CIRCLE (AT ("[0,0," #z "]"), radius), T)
#define ALONG(edge) "{ORIENTED_EDGE *,*," edge ",.T.}"
#define AGAINST(edge) "{ORIENTED_EDGE *,*," edge ",.F.}"
#define BOUND(uses, sense) "{FACE_BOUND {EDGE_LOOP (" uses ")},." #sense ".}"
#define POLE(point) "{FACE_BOUND {VERTEX_LOOP {VERTEX_POINT " point "}},.T.}"
#define FACE(bounds, surface, sense) "{ADVANCED_FACE (" bounds ")," surface ",." #sense ".}"
#define SOLID(faces) "{MANIFOLD_SOLID_BREP {CLOSED_SHELL (" faces ")}}"

#define TOP(radius, z)                                                                             \
  FACE (BOUND (ALONG (RING (radius, z)), T), "{PLANE " AT ("[0,0," #z "]") "}", T)
#define BOTTOM(radius) FACE (BOUND (ALONG (RING (radius, 0)), F), "{PLANE " XY "}", F)
#define SPHERE(radius) "{SPHERICAL_SURFACE " XY "," #radius "}"
#define BALL_FACE(radius) FACE (POLE ("[0,0," #radius "]"), SPHERE (radius), T)
#define BALL(radius) SOLID (BALL_FACE (radius))

/* Of radius 2 and height 3, without a seam. */
#define CAN_WALL                                                                                   \
  FACE (BOUND (ALONG (RING (2, 0)), T) "," BOUND (AGAINST (RING (2, 3)), T),                       \
        "{CYLINDRICAL_SURFACE " XY ",2}", T)
#define CAN SOLID (CAN_WALL "," TOP (2, 3) "," BOTTOM (2))
#define CAN_VOLUME (12 * G_PI)
