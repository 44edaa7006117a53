/* Measures and checks of a whole model, on its mesh. */

#include "model/polygon.h"
#include "model/report-private.h"

#include <csx/inspect.h>

#define WARP_LIMIT 1e-3 /* of a polygon's size */
#define PLACES_NAMED 1000

typedef struct {
  guint32 low, high; /* its positions */
  gboolean rising;
} Side;

typedef struct {
  guint count;
  CsxVec3 first;
} Finding;

typedef struct {
  Finding open, crowded, flipped;
  CsxReport *report; /* gets each open edge; may be NULL */
} EdgeSurvey;

static void
find (Finding *finding, CsxVec3 place)
{
  if (finding->count++ == 0)
    finding->first = place;
}

static int
compare_sides (const void *first, const void *second)
{
  const Side *a = first, *b = second;
  return a->low != b->low ? CSX_COMPARE (a->low, b->low) : CSX_COMPARE (a->high, b->high);
}

static void
judge_edge (EdgeSurvey *survey, CsxMesh *mesh, const Side *sides, guint32 count)
{
  const CsxVec3 a = mesh->positions[sides->low], b = mesh->positions[sides->high];
  const CsxVec3 middle = csx_vec3_lerp (a, b, 0.5);

  if (count == 1 && survey->open.count < PLACES_NAMED)
    csx_report_add (survey->report, CSX_NOTE_OPEN_EDGE, CSX_NODE (mesh), &middle,
                    csx_vec3_distance (a, b), "an edge of a mesh");
  if (count != 2)
    find (count == 1 ? &survey->open : &survey->crowded, middle);
  else if (sides[0].rising == sides[1].rising)
    find (&survey->flipped, middle);
}

/* Vertices at one place count as one, as many files split them along creases. */
static void
survey_edges (EdgeSurvey *survey, CsxMesh *mesh, gboolean weld)
{
  g_autofree guint32 *twins = weld ? csx_find_twins (mesh->positions, mesh->n_positions) : NULL;
  csx_auto_array CSX_ARRAY (Side) sides = { 0 };

  for (const CsxMeshPart *part = mesh->parts; part && part < mesh->parts + mesh->n_parts; part++)
    for (guint32 k = 0; k < part->n_elements && part->primitive == CSX_PRIMITIVE_POLYGONS; k++) {
      gsize count;
      const CsxCorner *corners = csx_mesh_get_element (mesh, part->first_element + k, &count);
      for (gsize i = 0; i < count; i++) {
        const guint32 a = corners[i].position, b = corners[(i + 1) % count].position;
        const guint32 from = twins ? twins[a] : a, to = twins ? twins[b] : b;
        if (from != to)
          csx_array_push (&sides, (Side){ MIN (from, to), MAX (from, to), from < to });
      }
    }
  csx_array_sort (&sides, compare_sides);
  for (guint32 first = 0, end = 0; first < sides.len; first = end) {
    while (end < sides.len && compare_sides (&sides.at[first], &sides.at[end]) == 0)
      end++;
    judge_edge (survey, mesh, &sides.at[first], end - first);
  }
}

static gboolean
is_tessellated (const CsxMesh *mesh)
{
  return mesh->n_parts > 0 && mesh->parts[0].source;
}

typedef struct {
  CsxBox bounds;
  double area, volume;
  GHashTable *seen;
} Measures;

static gboolean
is_closed (CsxMesh *mesh)
{
  EdgeSurvey survey = { 0 };

  if (!mesh->closed)
    survey_edges (&survey, mesh, !is_tessellated (mesh));
  return survey.open.count + survey.flipped.count == 0;
}

static gboolean
measure_leaf (const CsxLeaf *leaf, gpointer data)
{
  Measures *sum = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  const double growth = fabs (csx_transform_determinant (&leaf->transform));
  csx_auto_array CsxIndexArray triangles = { 0 };

  for (guint32 i = 0; i < mesh->n_corners; i++)
    csx_box_add (&sum->bounds, csx_transform_point (&leaf->transform,
                                                    mesh->positions[mesh->corners[i].position]));
  if (g_hash_table_add (sum->seen, mesh) && !isnan (sum->volume) && !is_closed (mesh))
    sum->volume = NAN;
  for (const CsxMeshPart *part = mesh->parts; part && part < mesh->parts + mesh->n_parts; part++) {
    csx_mesh_triangulate (mesh, part->first_element,
                          part->primitive == CSX_PRIMITIVE_POLYGONS ? part->n_elements : 0,
                          &triangles);
    for (guint32 i = 0; i < triangles.len; i += 3) {
      const CsxVec3 a = mesh->positions[mesh->corners[triangles.at[i]].position];
      const CsxVec3 ab =
          csx_vec3_sub (mesh->positions[mesh->corners[triangles.at[i + 1]].position], a);
      const CsxVec3 ac =
          csx_vec3_sub (mesh->positions[mesh->corners[triangles.at[i + 2]].position], a);
      sum->area += csx_vec3_length (csx_vec3_cross (csx_transform_vector (&leaf->transform, ab),
                                                    csx_transform_vector (&leaf->transform, ac))) /
                   2;
      sum->volume +=
          growth * csx_vec3_dot (csx_vec3_sub (a, mesh->positions[0]), csx_vec3_cross (ab, ac)) / 6;
    }
  }
  return TRUE;
}

/**
 * csx_model_measure:
 * @self: a model
 * @options: (nullable): options, whose accuracy is that of the result
 * @bounds: (out caller-allocates): the box around it
 * @area: (out): the area of its faces and polygons
 * @volume: (out): the volume that they enclose, or NaN unless all are closed
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_tessellate()
 *
 * Measures the model's mesh, in the model's unit.
 *
 * Returns: whether it could be tessellated
 */
gboolean
csx_model_measure (CsxModel *self, CsxOptions *options, CsxBox *bounds, double *area,
                   double *volume, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && bounds && area && volume, FALSE);

  g_autoptr (CsxModel) meshes = csx_model_tessellate (self, options, NULL, cancellable, error);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Measures sum = { .bounds = csx_box_empty (), .seen = seen };
  if (!meshes)
    return FALSE;

  csx_model_walk (meshes, measure_leaf, &sum);
  *bounds = sum.bounds;
  *area = sum.area;
  *volume = sum.area > 0 ? sum.volume : NAN;
  return TRUE;
}

typedef struct {
  CsxReport *report;
  GHashTable *seen;
} Check;

static void
tell (const Check *check, CsxNoteKind kind, CsxNode *mesh, const Finding *finding, const char *what)
{
  g_autofree char *name = finding->count ? csx_node_describe (mesh) : NULL;

  if (name)
    csx_report_add (check->report, kind, mesh, &finding->first, finding->count, "%s: %s: %u", name,
                    what, finding->count);
}

static gboolean
check_leaf (const CsxLeaf *leaf, gpointer data)
{
  const Check *check = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  if (!g_hash_table_add (check->seen, mesh))
    return TRUE;

  /* The tessellator names the open edges of faces itself. */
  const gboolean imported = !is_tessellated (mesh);
  EdgeSurvey survey = { .report = imported ? check->report : NULL };
  Finding unused = { 0 }, warped = { 0 };
  g_autofree guint8 *is_used = g_new0 (guint8, mesh->n_positions);

  survey_edges (&survey, mesh, imported);
  for (guint32 i = 0; i < mesh->n_corners; i++)
    is_used[mesh->corners[i].position] = TRUE;
  for (guint32 i = 0; imported && i < mesh->n_positions; i++)
    if (!is_used[i])
      find (&unused, mesh->positions[i]);
  for (const CsxMeshPart *part = mesh->parts; part && part < mesh->parts + mesh->n_parts; part++)
    for (guint32 i = part->first_element; i < part->first_element + part->n_elements; i++)
      if (part->primitive == CSX_PRIMITIVE_POLYGONS && csx_polygon_get_warp (mesh, i) > WARP_LIMIT)
        find (&warped, mesh->positions[mesh->corners[csx_mesh_element_start (mesh, i)].position]);

  if (imported && survey.open.count > PLACES_NAMED)
    tell (check, CSX_NOTE_OPEN_EDGE, leaf->node, &survey.open, "open edges in all");
  tell (check, CSX_NOTE_UNSOUND, leaf->node, &survey.crowded, "edges with more than two polygons");
  tell (check, CSX_NOTE_UNSOUND, leaf->node, &survey.flipped,
        "edges whose polygons disagree on the front");
  tell (check, CSX_NOTE_UNSOUND, leaf->node, &warped, "polygons that are not planar");
  tell (check, CSX_NOTE_UNSOUND, leaf->node, &unused, "unused vertices");
  if (!imported && mesh->parts[0].primitive == CSX_PRIMITIVE_POLYGONS) {
    g_autofree char *name = csx_node_describe (mesh->parts[0].source);
    csx_report_add (check->report, CSX_NOTE_SHELL, mesh->parts[0].source, NULL, mesh->closed,
                    "%s, of %u %s from %s", mesh->closed ? "closed" : "open", mesh->n_parts,
                    mesh->n_parts == 1 ? "face" : "faces", name);
  }
  return TRUE;
}

/**
 * csx_model_check:
 * @self: a model
 * @options: (nullable): options
 * @report: gets the findings
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_tessellate()
 *
 * Tessellates the model, and adds to the notes of that: whether each shell is closed, the open
 * edges of meshes, and as %CSX_NOTE_UNSOUND their unused vertices, edges with more than two
 * polygons, neighbours that disagree on the front, and polygons that leave their best-fitting plane
 * by over a thousandth of their size.
 *
 * Returns: whether it could be tessellated
 */
gboolean
csx_model_check (CsxModel *self, CsxOptions *options, CsxReport *report, GCancellable *cancellable,
                 GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && CSX_IS_REPORT (report), FALSE);

  g_autoptr (CsxModel) meshes = csx_model_tessellate (self, options, report, cancellable, error);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  return meshes && csx_model_walk (meshes, check_leaf, &(Check){ report, seen });
}
