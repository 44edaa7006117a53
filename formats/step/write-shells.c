/* The solids and sheets of one part, with just the vertices, edges and faces of its boundary
 * representation. Like that, they have no seams, and their edges are curves in space. */

#include "step/writer.h"

typedef struct {
  CsxStepWriter *writer;
  const CsxTopology *topology;
  guint32 part;
  CsxBrep *brep;
  CsxStepLook around;
  guint n_faces;
  CsxStepForm *forms;        /* of the faces, and then of the edges */
  guint32 *vertices, *edges; /* their numbers, or 0 until they are written */
} Bodies;

static void
find_form (gsize index, guint worker, gpointer data)
{
  const Bodies *self = data;

  if (index >= self->n_faces)
    self->forms[index] = csx_step_form_of_edge (self->brep, (guint) index - self->n_faces);
  else if (csx_brep_get_face (self->brep, (guint) index)->shell != CSX_NO_INDEX)
    self->forms[index] = csx_step_form_of_face (self->brep, (guint) index,
                                                self->topology->job->options->accuracy.tolerance /
                                                    CSX_STEP_FITS_PER_TOLERANCE);
}

static guint32
write_vertex (CsxStepWriter *self, CsxVec3 point)
{
  return csx_step_write (self, "VERTEX_POINT('',#)", csx_step_write_point (self, point));
}

static guint32
get_vertex (const Bodies *self, guint32 index)
{
  if (!self->vertices[index])
    self->vertices[index] =
        write_vertex (self->writer, csx_brep_get_vertex (self->brep, index)->point);
  return self->vertices[index];
}

static guint32
get_edge (const Bodies *self, guint32 index)
{
  if (self->edges[index])
    return self->edges[index];

  const CsxBrepEdge *edge = csx_brep_get_edge (self->brep, index);
  const guint32 start = get_vertex (self, edge->start), end = get_vertex (self, edge->end);
  return self->edges[index] = csx_step_write (
             self->writer, "EDGE_CURVE('',#,#,#,.T.)", start, end,
             csx_step_write_form (self->writer, &self->forms[self->n_faces + index]));
}

static guint32
write_loop (const Bodies *self, const CsxBrepLoop *loop)
{
  csx_auto_array CsxIndexArray uses = { 0 };

  for (guint32 i = 0; i < loop->n_uses; i++) {
    const CsxBrepUse *use = csx_brep_get_use (self->brep, loop->first_use + i);

    csx_array_push (&uses, csx_step_write (self->writer, "ORIENTED_EDGE('',*,*,#,?)",
                                           get_edge (self, use->edge), !use->reversed));
  }
  return csx_step_write (self->writer, "EDGE_LOOP('',@)", &uses);
}

static guint32
write_vertex_loop (const Bodies *self, CsxVec3 point)
{
  return csx_step_write (self->writer, "VERTEX_LOOP('',#)", write_vertex (self->writer, point));
}

/* A face must have a bound, even if it is all of a closed surface. */
static CsxVec3
find_any_point (const Bodies *self, guint32 index)
{
  const CsxShape *shape = &self->forms[index].shape;
  const CsxChart *chart = &self->brep->faces.at[index].sheet.chart;

  return shape->kind == CSX_SHAPE_SPHERE
             ? csx_vec3_add_scaled (shape->frame.origin, shape->frame.z, shape->radius)
         : chart->n_poles ? chart->poles[0].point
                          : csx_chart_point (chart, csx_chart_centre (chart));
}

/* Whether the face reaches the pole, and none of its edges does. */
static gboolean
surrounds (const CsxBrep *brep, const CsxFaceRecord *face, const CsxPole *pole)
{
  gboolean reaches = FALSE;

  csx_face_foreach_patch (patch, brep, face)
    csx_patch_foreach_side (side, brep, patch)
      for (guint end = 0; end < 2; end++) {
        if (csx_vec3_distance (csx_trace_end (&side->trace, end)->point, pole->point) >
            face->sheet.chart.resolution)
          continue;
        if (!side->trace.collapsed && !csx_brep_is_inner (brep, side))
          return FALSE;
        reaches = TRUE;
      }
  return reaches;
}

/* A tip within a face is a bound too, without which readers may take the rest of a cone. */
static void
write_loops (const Bodies *self, guint32 index, CsxIndexArray *loops)
{
  const CsxFaceRecord *face = &self->brep->faces.at[index];
  const CsxChart *chart = &face->sheet.chart;

  for (guint32 i = 0; i < face->public.n_loops; i++)
    csx_array_push (loops,
                    write_loop (self, csx_brep_get_loop (self->brep, face->public.first_loop + i)));
  if (loops->len == 0)
    csx_array_push (loops, write_vertex_loop (self, find_any_point (self, index)));
  else if (self->forms[index].shape.kind != CSX_SHAPE_SPHERE)
    for (const CsxPole *pole = chart->poles; pole < chart->poles + chart->n_poles; pole++)
      if (surrounds (self->brep, face, pole))
        csx_array_push (loops, write_vertex_loop (self, pole->point));
}

static guint32
write_face (const Bodies *self, guint32 index, gboolean turned)
{
  const CsxBrepFace *face = csx_brep_get_face (self->brep, index);
  csx_auto_array CsxIndexArray bounds = { 0 };

  write_loops (self, index, &bounds);
  csx_array_foreach (bound, &bounds)
    *bound = csx_step_write (self->writer, "FACE_BOUND('',#,?)", *bound, !turned);
  return csx_step_write (self->writer, "ADVANCED_FACE(\",@,#,?)", CSX_NODE (face->face)->name,
                         &bounds, csx_step_write_form (self->writer, &self->forms[index]),
                         self->forms[index].reversed == turned);
}

static CsxStepLook
look_of_face (const Bodies *self, guint32 face)
{
  return csx_step_look_of (csx_topology_get_item (self->topology, self->part, face), self->around);
}

/* What all faces of some shells have in common. */
static CsxStepLook
find_common_look (const Bodies *self, guint32 first_shell, guint32 n_shells)
{
  gsize count;
  CsxStepLook common =
      look_of_face (self, *csx_brep_get_shell_faces (self->brep, first_shell, &count));

  for (guint32 shell = first_shell; shell < first_shell + n_shells; shell++) {
    const guint32 *faces = csx_brep_get_shell_faces (self->brep, shell, &count);

    for (gsize i = 0; i < count; i++) {
      const CsxStepLook look = look_of_face (self, faces[i]);

      common = (CsxStepLook){ look.material == common.material ? look.material : NULL,
                              look.level == common.level ? look.level : 0,
                              look.hidden && common.hidden };
    }
  }
  return common;
}

/* A face that is folded flat closes, but encloses nothing. A bare one is not in its shell. */
static gboolean
bounds_solid (const Bodies *self, guint32 index)
{
  const CsxBrepShell *shell = csx_brep_get_shell (self->brep, index);
  gsize count;
  const guint32 *faces = csx_brep_get_shell_faces (self->brep, index, &count);

  for (gsize i = 0; i < count; i++)
    if (self->forms[faces[i]].is_bare)
      return FALSE;
  return shell->solid != CSX_NO_INDEX &&
         (csx_brep_get_solid (self->brep, shell->solid)->n_shells > 1 ||
          !self->forms[faces[0]].is_folded);
}

/* A void is stored facing outwards, as if it were a solid, and is turned where it is used. */
static guint32
write_shell (const Bodies *self, guint32 index, CsxStepLook common)
{
  const CsxBrepShell *shell = csx_brep_get_shell (self->brep, index);
  csx_auto_array CsxIndexArray numbers = { 0 };
  gsize count;
  const guint32 *faces = csx_brep_get_shell_faces (self->brep, index, &count);

  for (gsize i = 0; i < count; i++) {
    const CsxStepLook look = look_of_face (self, faces[i]);

    if (self->forms[faces[i]].is_bare)
      continue;
    csx_array_push (&numbers, write_face (self, faces[i], shell->is_void));
    csx_step_write_look (self->writer, csx_array_last (&numbers),
                         (CsxStepLook){ common.material ? NULL : look.material,
                                        common.level ? 0 : look.level,
                                        look.hidden && !common.hidden },
                         FALSE);
  }

  const guint32 number = csx_step_write (self->writer, "~_SHELL('',@)",
                                         bounds_solid (self, index) ? "CLOSED" : "OPEN", &numbers);
  return shell->is_void ? csx_step_write (self->writer, "ORIENTED_CLOSED_SHELL('',*,#,.F.)", number)
                        : number;
}

/* That of the nearest group, unless that is the part itself. */
static const char *
find_name (const Bodies *self, guint32 shell)
{
  gsize count;
  const CsxItem *item = csx_topology_get_item (
      self->topology, self->part, *csx_brep_get_shell_faces (self->brep, shell, &count));

  return item->solid_group && item->solid_group->name               ? item->solid_group->name
         : item->group_name == csx_brep_get_part (self->brep)->name ? NULL
                                                                    : item->group_name;
}

static guint32
write_body (const Bodies *self, guint32 first_shell, guint32 n_shells)
{
  const CsxStepLook common = find_common_look (self, first_shell, n_shells);
  const guint32 outer = write_shell (self, first_shell, common);
  csx_auto_array CsxIndexArray voids = { 0 };

  for (guint32 i = 1; i < n_shells; i++)
    csx_array_push (&voids, write_shell (self, first_shell + i, common));

  const guint32 body =
      csx_step_write (self->writer,
                      !bounds_solid (self, first_shell) ? "SHELL_BASED_SURFACE_MODEL(\",(#))"
                      : voids.len                       ? "BREP_WITH_VOIDS(\",#,@)"
                                                        : "MANIFOLD_SOLID_BREP(\",#)",
                      find_name (self, first_shell), outer, &voids);
  csx_step_write_look (self->writer, body, common, FALSE);
  return body;
}

static double
get_deviation (const CsxStepForm *form)
{
  return form->fidelity >= CSX_FIDELITY_WITHIN_TOLERANCE ? form->tolerance : form->shape.deviation;
}

static double
find_widest_gap (const Bodies *self)
{
  double widest = 0;

  for (guint i = 0; i < csx_brep_count (self->brep, CSX_ELEMENT_USE); i++) {
    const CsxBrepUse *use = csx_brep_get_use (self->brep, i);
    const CsxBrepEdge *edge = csx_brep_get_edge (self->brep, use->edge);
    const double at_ends = MAX (csx_brep_get_vertex (self->brep, edge->start)->tolerance,
                                csx_brep_get_vertex (self->brep, edge->end)->tolerance);

    widest = MAX (widest, MAX (edge->gap, at_ends) + get_deviation (&self->forms[use->face]) +
                              get_deviation (&self->forms[self->n_faces + use->edge]));
  }
  return widest;
}

/* Returns whether the shell has other faces too. */
static gboolean
write_bare_faces (const Bodies *self, guint32 shell, CsxIndexArray *surfaces)
{
  gsize count, n_bare = 0;
  const guint32 *faces = csx_brep_get_shell_faces (self->brep, shell, &count);

  for (gsize i = 0; i < count; i++) {
    if (!self->forms[faces[i]].is_bare)
      continue;

    const guint32 set =
        csx_step_write (self->writer, "GEOMETRIC_SET(\",(#))",
                        CSX_NODE (csx_brep_get_face (self->brep, faces[i])->face)->name,
                        csx_step_write_form (self->writer, &self->forms[faces[i]]));
    csx_step_write_look (self->writer, set, look_of_face (self, faces[i]), FALSE);
    csx_array_push (surfaces, set);
    n_bare++;
  }
  self->writer->n_bare += (guint) n_bare;
  return n_bare < count;
}

void
csx_step_write_bodies (CsxStepWriter *writer, const CsxTopology *topology, guint32 part,
                       CsxStepLook around, CsxStepBodies *bodies)
{
  CsxBrep *brep = topology->breps[part];
  const guint n_faces = csx_brep_count (brep, CSX_ELEMENT_FACE),
              n_edges = csx_brep_count (brep, CSX_ELEMENT_EDGE);
  g_autofree CsxStepForm *forms = g_new0 (CsxStepForm, (gsize) n_faces + n_edges);
  g_autofree guint32 *vertices = g_new0 (guint32, csx_brep_count (brep, CSX_ELEMENT_VERTEX));
  g_autofree guint32 *edges = g_new0 (guint32, n_edges);
  Bodies self = { writer, topology, part, brep, around, n_faces, forms, vertices, edges };

  csx_job_run (topology->job, NULL, (gsize) n_faces + n_edges, find_form, &self);
  for (guint i = 0; i < csx_brep_count (brep, CSX_ELEMENT_SHELL); i++) {
    const CsxBrepShell *shell = csx_brep_get_shell (brep, i);

    if (!shell->is_void && !write_bare_faces (&self, i, &bodies->surfaces))
      continue;
    if (!bounds_solid (&self, i))
      csx_array_push (&bodies->sheets, write_body (&self, i, 1));
    else if (!shell->is_void)
      csx_array_push (&bodies->solids,
                      write_body (&self, i, csx_brep_get_solid (brep, shell->solid)->n_shells));
  }
  bodies->gap = find_widest_gap (&self);
  for (gsize i = 0; i < (gsize) n_faces + n_edges; i++)
    csx_step_form_clear (&forms[i]);
}
