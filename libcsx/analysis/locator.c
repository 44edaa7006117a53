#include "analysis/locator.h"

#include "math/twins.h"
#include "meshing/part-accuracy.h"
#include "meshing/tessellate.h"
#include "model/mapped-copy.h"
#include "model/polygon.h"

#include <csx/error.h>
#include <csx/wire.h>

/* In tolerances: a mesh keeps its tolerance where it is tested, and nearly so between. */
#define SLACK 1.25

/**
 * CsxLocator:
 *
 * Answers where things are in a model: nearest points, walls, distances and sections. The answers
 * come from the exact faces and curves, and from the triangles of meshes. It does not follow later
 * edits of the model, and any thread may use it.
 */
G_DEFINE_FINAL_TYPE (CsxLocator, csx_locator, G_TYPE_OBJECT)

static void
csx_locator_finalize (GObject *object)
{
  CsxLocator *self = CSX_LOCATOR (object);

  csx_array_clear (&self->positions);
  csx_array_clear (&self->facets);
  csx_array_clear (&self->runs);
  csx_array_clear (&self->placed);
  csx_box_tree_clear (&self->tree);
  g_ptr_array_unref (self->breps);
  g_clear_object (&self->meshes);
  g_clear_object (&self->model);
  G_OBJECT_CLASS (csx_locator_parent_class)->finalize (object);
}

static void
csx_locator_class_init (CsxLocatorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_locator_finalize;
}

static void
csx_locator_init (CsxLocator *self)
{
  self->breps = g_ptr_array_new_with_free_func (g_object_unref);
  self->box = csx_box_empty ();
}

typedef struct {
  CsxLocator *locator;
  GHashTable *faces;
  gboolean has_exact_shapes;

  /* Of the mesh at hand. */
  const CsxLocatedMesh *placed;
  guint32 first_position;
  const guint32 *twins; /* may be NULL */
} Gathering;

static void
add_facet (const Gathering *self, guint32 a, guint32 b, guint32 c)
{
  const guint32 corners[3] = { a, b, c };
  CsxLocator *locator = self->locator;
  CsxFacet facet = { .run = locator->runs.len - 1 };
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < 3; i++) {
    const guint32 position = self->placed->mesh->corners[corners[i]].position;

    facet.corners[i] = self->first_position + (self->twins ? self->twins[position] : position);
    csx_box_add (&box, locator->positions.at[facet.corners[i]]);
  }
  csx_box_add_box (&locator->box, &box);
  csx_box_tree_add (&locator->tree, &box, locator->facets.len);
  csx_array_push (&locator->facets, facet);
}

static void
add_facets (const Gathering *self, const CsxMeshPart *part)
{
  const CsxMesh *mesh = self->placed->mesh;
  const guint second = self->placed->is_mirrored ? 2 : 1;
  csx_auto_array CsxIndexArray triangles = { 0 };

  if (part->primitive == CSX_PRIMITIVE_POLYGONS) {
    csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &triangles);
    for (guint32 i = 0; i < triangles.len; i += 3)
      add_facet (self, triangles.at[i], triangles.at[i + second], triangles.at[i + 3 - second]);
    return;
  }

  const guint32 step = part->primitive == CSX_PRIMITIVE_LINES;
  for (guint32 element = part->first_element; element < part->first_element + part->n_elements;
       element++)
    for (guint32 i = csx_mesh_element_start (mesh, element);
         i + step < csx_mesh_element_start (mesh, element + 1); i++)
      add_facet (self, i, i + step, i + step);
}

static void
add_run (Gathering *self, const CsxMeshPart *part)
{
  CsxLocator *locator = self->locator;
  const CsxPartFace *face = g_hash_table_lookup (self->faces, part->source);
  const CsxFacetRun run = {
    .placed = locator->placed.len - 1,
    .first_facet = locator->facets.len,
    .first_element = part->first_element,
    .brep = face ? face->brep : NULL,
    .face = face ? face->face : CSX_NO_INDEX,
    .curve = CSX_IS_WIRE (part->source) ? csx_wire_get_curve (CSX_WIRE (part->source)) : NULL,
  };

  self->has_exact_shapes |= run.brep || run.curve;
  csx_array_push (&locator->runs, run);
  add_facets (self, part);
}

static gboolean
add_mesh (const CsxLeaf *leaf, gpointer data)
{
  Gathering *self = data;
  CsxLocator *locator = self->locator;
  const CsxMesh *mesh = CSX_MESH (leaf->node);
  const double determinant = csx_transform_determinant (&leaf->transform);
  CsxLocatedMesh placed = { mesh, leaf->transform, .scale = cbrt (fabs (determinant)),
                            .is_mirrored = determinant < 0,
                            .body = mesh->is_void && locator->placed.len
                                        ? csx_array_last (&locator->placed).body
                                        : locator->placed.len };
  g_autofree guint32 *twins =
      csx_mesh_is_tessellated (mesh) ? NULL : csx_find_twins (mesh->positions, mesh->n_positions);

  csx_transform_invert (&placed.transform, &placed.inverse);
  csx_array_push (&locator->placed, placed);
  self->placed = &csx_array_last (&locator->placed);
  self->first_position = locator->positions.len;
  self->twins = twins;
  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_array_push (&locator->positions,
                    csx_transform_point (&placed.transform, mesh->positions[i]));
  for (guint32 i = 0; i < mesh->n_parts; i++)
    add_run (self, &mesh->parts[i]);
  return TRUE;
}

static void
gather (CsxLocator *self, CsxTopology *topology)
{
  g_autoptr (GHashTable) faces = csx_topology_index_faces (topology);
  g_autofree CsxAccuracy *accuracies =
      csx_topology_resolve_accuracy (topology, &topology->job->options->accuracy);
  Gathering gathering = { .locator = self, .faces = faces };

  for (guint32 i = 0; i < topology->inventory.parts.len; i++)
    if (topology->breps[i])
      g_ptr_array_add (self->breps, g_object_ref (topology->breps[i]));
  csx_model_walk (self->meshes, add_mesh, &gathering);
  csx_box_tree_build (&self->tree);
  self->slack = gathering.has_exact_shapes ? SLACK * accuracies[0].tolerance : 0;
}

static CsxModel *
in_unit (CsxModel *model, CsxUnit unit)
{
  const CsxUnit own = csx_model_get_unit (model);

  return own && unit && own != unit
             ? csx_model_scale (
                   model, csx_unit_get_millimetres (own) / csx_unit_get_millimetres (unit), unit)
             : g_object_ref (model);
}

/**
 * csx_locator_new:
 * @model: a model
 * @options: (nullable): options. The output unit is that of all questions and answers, if the
 *   model has a unit. The accuracy is that of the mesh which guides the searches
 * @report: (nullable): gets the notes of csx_model_tessellate()
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_tessellate(), and %CSX_ERROR_EMPTY if there is no geometry
 *
 * It takes about twice as long as tessellating, so keep it for many questions.
 *
 * Returns: (transfer full) (nullable): a locator, or %NULL on error
 */
CsxLocator *
csx_locator_new (CsxModel *model, CsxOptions *options, CsxReport *report, GCancellable *cancellable,
                 GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (model) && (!options || CSX_IS_OPTIONS (options)), NULL);

  g_autoptr (CsxLocator) self = g_object_new (CSX_TYPE_LOCATOR, NULL);
  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_auto (CsxTopology) topology = { 0 };

  job.options->keep_parameters = TRUE;
  g_autoptr (CsxModel) scaled = in_unit (model, job.options->output_unit);
  self->model = csx_model_undistort (scaled);
  if (csx_topology_init (&topology, self->model, job.options->include_hidden, &job, error))
    self->meshes = csx_topology_tessellate (&topology, error);
  if (!self->meshes)
    return NULL;
  gather (self, &topology);
  if (self->facets.len == 0 || !isfinite (csx_box_diagonal (&self->box))) {
    g_set_error_literal (error, CSX_ERROR, CSX_ERROR_EMPTY,
                         "there is no geometry that can be measured");
    return NULL;
  }
  return g_steal_pointer (&self);
}

void
csx_locator_get_parameters (const CsxLocator *self, guint32 facet, CsxVec2 uv[3])
{
  const CsxFacetRun *run = csx_locator_get_run (self, facet);
  const CsxLocatedMesh *placed = &self->placed.at[run->placed];
  const CsxCorner *corners =
      &placed->mesh->corners[3 * (gsize) (run->first_element + facet - run->first_facet)];

  for (guint i = 0; i < 3; i++)
    uv[i] = placed->mesh->texcoords[corners[placed->is_mirrored ? (3 - i) % 3 : i].texcoord];
}
