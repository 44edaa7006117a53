/* The public face of a boundary representation. */

#include "topology/brep-private.h"

G_DEFINE_FINAL_TYPE (CsxBrep, csx_brep, G_TYPE_OBJECT)

static void
csx_brep_finalize (GObject *object)
{
  CsxBrep *self = CSX_BREP (object);
  gpointer arrays[] = { &self->declarations, &self->patches, &self->sides,  &self->junctions,
                        &self->vertices,     &self->edges,   &self->uses,   &self->loops,
                        &self->faces,        &self->shells,  &self->solids, &self->use_sides,
                        &self->shell_faces,  &self->kept };

  csx_array_foreach (side, &self->sides)
    csx_array_clear (&side->trace.probes);
  csx_array_foreach (face, &self->faces)
    csx_sheet_clear (&face->sheet);
  csx_array_foreach (declaration, &self->declarations)
    g_object_unref (declaration->face);
  csx_array_foreach (curve, &self->kept)
    g_clear_object (curve);
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    csx_array_clear (arrays[i]);
  g_clear_object (&self->part);
  G_OBJECT_CLASS (csx_brep_parent_class)->finalize (object);
}

static void
csx_brep_class_init (CsxBrepClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_brep_finalize;
}

static void
csx_brep_init (CsxBrep *self)
{
}

double
csx_brep_estimate_area (const CsxBrep *self, const CsxFaceRecord *face)
{
  double area = 0;

  csx_face_foreach_patch (patch, self, face) {
    const CsxVec2 centre = csx_rect_centre (&patch->bounds);
    const CsxTangents at = csx_chart_tangents (&face->sheet.chart, centre);

    csx_patch_foreach_side (side, self, patch)
      area +=
          csx_trace_area (&side->trace, centre) * csx_vec3_length (csx_vec3_cross (at.du, at.dv));
  }
  return area;
}

/**
 * csx_brep_get_part:
 * @self: a boundary representation
 *
 * Returns: (transfer none): the node whose faces it joins, and whose coordinates it is in: the
 *   model's root, or the definition of some instances
 */
CsxNode *
csx_brep_get_part (CsxBrep *self)
{
  g_return_val_if_fail (CSX_IS_BREP (self), NULL);

  return self->part;
}

/**
 * csx_brep_count:
 * @self: a boundary representation
 * @kind: a kind of element
 *
 * Returns: the number of its elements of that kind
 */
guint
csx_brep_count (CsxBrep *self, CsxElementKind kind)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && kind <= CSX_ELEMENT_SOLID, 0);

  const guint counts[] = {
    [CSX_ELEMENT_VERTEX] = self->vertices.len,    [CSX_ELEMENT_EDGE] = self->edges.len,
    [CSX_ELEMENT_OPEN_EDGE] = self->n_open_edges, [CSX_ELEMENT_USE] = self->uses.len,
    [CSX_ELEMENT_LOOP] = self->loops.len,         [CSX_ELEMENT_FACE] = self->faces.len,
    [CSX_ELEMENT_SHELL] = self->shells.len,       [CSX_ELEMENT_SOLID] = self->solids.len,
  };
  return counts[kind];
}

/**
 * csx_brep_get_vertex:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that vertex
 */
const CsxBrepVertex *
csx_brep_get_vertex (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->vertices.len, NULL);

  return &self->vertices.at[index];
}

/**
 * csx_brep_get_edge:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that edge
 */
const CsxBrepEdge *
csx_brep_get_edge (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->edges.len, NULL);

  return &self->edges.at[index];
}

/**
 * csx_brep_get_use:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that use
 */
const CsxBrepUse *
csx_brep_get_use (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->uses.len, NULL);

  return &self->uses.at[index].public;
}

/**
 * csx_brep_get_loop:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that loop
 */
const CsxBrepLoop *
csx_brep_get_loop (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->loops.len, NULL);

  return &self->loops.at[index];
}

/**
 * csx_brep_get_face:
 * @self: a boundary representation
 * @index: counted from 0, in the order of the part's tree
 *
 * Returns: (transfer none): that face
 */
const CsxBrepFace *
csx_brep_get_face (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->faces.len, NULL);

  return &self->faces.at[index].public;
}

/**
 * csx_brep_get_shell:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that shell
 */
const CsxBrepShell *
csx_brep_get_shell (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->shells.len, NULL);

  return &self->shells.at[index].public;
}

/**
 * csx_brep_get_solid:
 * @self: a boundary representation
 * @index: counted from 0
 *
 * Returns: (transfer none): that solid
 */
const CsxBrepSolid *
csx_brep_get_solid (CsxBrep *self, guint index)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->solids.len, NULL);

  return &self->solids.at[index];
}

/**
 * csx_brep_get_shell_faces:
 * @self: a boundary representation
 * @index: that of a shell
 * @n_faces: (out): the length of the array
 *
 * Returns: (array length=n_faces) (transfer none): the indices of its faces, rising
 */
const guint32 *
csx_brep_get_shell_faces (CsxBrep *self, guint index, gsize *n_faces)
{
  g_return_val_if_fail (CSX_IS_BREP (self) && index < self->shells.len && n_faces != NULL, NULL);

  *n_faces = self->shells.at[index].n_faces;
  return &self->shell_faces.at[self->shells.at[index].first_face];
}
