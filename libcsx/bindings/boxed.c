/* Registers the public structs, so that other languages hold copies and never dangling pointers. */

#include "model/mesh-private.h"

#include <csx/csx.h>

#define DEFINE_PLAIN_TYPE(Type, name)                                                              \
  static gpointer name##_duplicate (gpointer self)                                                 \
  {                                                                                                \
    return g_memdup2 (self, sizeof (Type));                                                        \
  }                                                                                                \
  G_DEFINE_BOXED_TYPE (Type, name, name##_duplicate, g_free)

DEFINE_PLAIN_TYPE (CsxBox, csx_box)
DEFINE_PLAIN_TYPE (CsxBrepEdge, csx_brep_edge)
DEFINE_PLAIN_TYPE (CsxBrepLoop, csx_brep_loop)
DEFINE_PLAIN_TYPE (CsxBrepShell, csx_brep_shell)
DEFINE_PLAIN_TYPE (CsxBrepSolid, csx_brep_solid)
DEFINE_PLAIN_TYPE (CsxBrepUse, csx_brep_use)
DEFINE_PLAIN_TYPE (CsxBrepVertex, csx_brep_vertex)
DEFINE_PLAIN_TYPE (CsxComparison, csx_comparison)
DEFINE_PLAIN_TYPE (CsxCorner, csx_corner)
DEFINE_PLAIN_TYPE (CsxCurveLocal, csx_curve_local)
DEFINE_PLAIN_TYPE (CsxFieldSample, csx_field_sample)
DEFINE_PLAIN_TYPE (CsxInterval, csx_interval)
DEFINE_PLAIN_TYPE (CsxJoint, csx_joint)
DEFINE_PLAIN_TYPE (CsxLocation, csx_location)
DEFINE_PLAIN_TYPE (CsxMeshEdge, csx_mesh_edge)
DEFINE_PLAIN_TYPE (CsxRect, csx_rect)
DEFINE_PLAIN_TYPE (CsxSeparation, csx_separation)
DEFINE_PLAIN_TYPE (CsxShape, csx_shape)
DEFINE_PLAIN_TYPE (CsxSpan, csx_span)
DEFINE_PLAIN_TYPE (CsxSurfaceLocal, csx_surface_local)
DEFINE_PLAIN_TYPE (CsxTransform, csx_transform)
DEFINE_PLAIN_TYPE (CsxVec2, csx_vec2)
DEFINE_PLAIN_TYPE (CsxVec3, csx_vec3)

static void
hold (gpointer object)
{
  if (object)
    g_object_ref (object);
}

static CsxBrepFace *
copy_brep_face (CsxBrepFace *self)
{
  hold (self->face);
  return g_memdup2 (self, sizeof *self);
}

static void
free_brep_face (CsxBrepFace *self)
{
  g_clear_object (&self->face);
  g_free (self);
}

G_DEFINE_BOXED_TYPE (CsxBrepFace, csx_brep_face, copy_brep_face, free_brep_face)

static CsxLeaf *
copy_leaf (CsxLeaf *self)
{
  CsxLeaf *copy = g_memdup2 (self, sizeof *self);

  hold (self->node);
  hold (self->material);
  copy->name = g_strdup (self->name);
  return copy;
}

static void
free_leaf (CsxLeaf *self)
{
  g_clear_object (&self->node);
  g_clear_object (&self->material);
  g_free ((char *) self->name);
  g_free (self);
}

G_DEFINE_BOXED_TYPE (CsxLeaf, csx_leaf, copy_leaf, free_leaf)

static CsxMeasuredPart *
copy_measured_part (CsxMeasuredPart *self)
{
  CsxMeasuredPart *copy = g_memdup2 (self, sizeof *self);

  hold (self->node);
  copy->name = g_strdup (self->name);
  copy->own = self->own ? csx_figures_copy (self->own) : NULL;
  copy->whole = self->whole ? csx_figures_copy (self->whole) : NULL;
  return copy;
}

static void
free_measured_part (CsxMeasuredPart *self)
{
  g_clear_object (&self->node);
  g_free ((char *) self->name);
  csx_figures_free ((CsxFigures *) self->own);
  csx_figures_free ((CsxFigures *) self->whole);
  g_free (self);
}

G_DEFINE_BOXED_TYPE (CsxMeasuredPart, csx_measured_part, copy_measured_part, free_measured_part)

static CsxMeshPart *
copy_mesh_part (CsxMeshPart *self)
{
  CsxMeshPart *copy = g_memdup2 (self, sizeof *self);

  hold (self->material);
  hold (self->source);
  copy->name = g_strdup (self->name);
  return copy;
}

static void
free_mesh_part (CsxMeshPart *self)
{
  csx_mesh_part_clear (self);
  g_free (self);
}

G_DEFINE_BOXED_TYPE (CsxMeshPart, csx_mesh_part, copy_mesh_part, free_mesh_part)

static CsxMeasuredEdge *
copy_measured_edge (const CsxMeasuredEdge *self)
{
  hold (self->brep);
  return g_memdup2 (self, sizeof *self);
}

static void
free_measured_edge (CsxMeasuredEdge *self)
{
  g_clear_object (&self->brep);
  g_free (self);
}

G_DEFINE_BOXED_TYPE (CsxMeasuredEdge, csx_measured_edge, copy_measured_edge, free_measured_edge)
