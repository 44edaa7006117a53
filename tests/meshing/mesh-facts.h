#pragma once

#include <csx/csx.h>

/* What can be told of a model's mesh from its triangles alone. */
typedef struct {
  guint meshes, closed_meshes, triangles;
  guint open, flipped, crowded; /* edges with one triangle, with two that disagree, with more */
  guint collapsed;              /* triangles with two corners at one place */
  guint against_normals;        /* triangles that face away from the normal at a corner */
  double area, volume, longest_edge;
  double greatest_turn;          /* of the normal along an edge, in degrees */
  double deviation;              /* the greatest value of the distance function on the triangles */
  double off_surface;            /* and on their corners */
  double quality, worst_quality; /* the mean and the least of 4 √3 area / sum of squared sides */
  guint repairs, losses, faults;
} MeshFacts;

/* From a point to the exact shape. */
typedef double (*DistanceFunc) (CsxVec3 point);

/* Those for sphere (10) and for torus (20, 5). */
double to_sphere (CsxVec3 p);
double to_torus (CsxVec3 p);

/* Runs the validator on each part. @options may be NULL. */
void assert_valid (CsxModel *model, CsxOptions *options);

/* These validate too. @options and @distance may be NULL. */
MeshFacts mesh_facts_with (CsxModel *model, CsxOptions *options, DistanceFunc distance);
MeshFacts mesh_facts (CsxModel *model, double tolerance, DistanceFunc distance);

#define assert_near(found, wanted, share)                                                          \
  g_assert_cmpfloat_with_epsilon (found, wanted, (share) *fabs ((double) (wanted)))

void assert_watertight (const MeshFacts *facts, double volume, double share);

/* The first note of a kind that has these words. The test fails if there is none. */
guint find_note (CsxReport *report, CsxNoteKind kind, const char *words);
