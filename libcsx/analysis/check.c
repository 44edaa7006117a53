/* The soundness of a whole model, judged on its mesh. */

#include "analysis/sides.h"
#include "model/polygon.h"
#include "model/report-private.h"

#include <csx/inspect.h>

#define WARP_LIMIT 1e-3 /* of a polygon's size */
#define PLACES_NAMED 1000

typedef struct {
  CsxReport *report;
  GHashTable *seen;
} Check;

/* A fault, with how often it occurs and where first. */
typedef struct {
  guint count;
  CsxVec3 first;
} Finding;

static void
find (Finding *finding, CsxVec3 place)
{
  if (finding->count++ == 0)
    finding->first = place;
}

static void
tell (CsxReport *report, CsxNoteKind kind, CsxMesh *mesh, const Finding *finding, const char *what)
{
  if (finding->count == 0)
    return;

  g_autofree char *name = csx_node_describe (CSX_NODE (mesh));
  csx_report_add (report, kind, CSX_NODE (mesh), &finding->first, finding->count, "%s: %s: %u",
                  name, what, finding->count);
}

static void
check_edges (CsxMesh *mesh, CsxReport *report)
{
  /* The tessellator names the open edges of faces itself. */
  const gboolean names_open = !csx_mesh_is_tessellated (mesh);
  csx_auto_array CsxPolygonSides sides = { 0 };
  Finding open = { 0 }, crowded = { 0 }, flipped = { 0 };

  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    const CsxVec3 a = mesh->positions[sides.at[i].from], b = mesh->positions[sides.at[i].to];
    const CsxVec3 middle = csx_vec3_lerp (a, b, 0.5);

    count = csx_sides_count_along (&sides, i);
    if (count > 2) {
      find (&crowded, middle);
    } else if (count == 2 && sides.at[i].from == sides.at[i + 1].from) {
      find (&flipped, middle);
    } else if (count == 1 && names_open) {
      find (&open, middle);
      if (open.count <= PLACES_NAMED)
        csx_report_add (report, CSX_NOTE_OPEN_EDGE, CSX_NODE (mesh), &middle,
                        csx_vec3_distance (a, b), "an edge of a mesh");
    }
  }

  if (open.count > PLACES_NAMED)
    tell (report, CSX_NOTE_OPEN_EDGE, mesh, &open, "open edges in all");
  tell (report, CSX_NOTE_UNSOUND, mesh, &crowded, "edges with more than two polygons");
  tell (report, CSX_NOTE_UNSOUND, mesh, &flipped, "edges whose polygons disagree on the front");
}

static void
check_polygons (CsxMesh *mesh, CsxReport *report)
{
  Finding warped = { 0 };

  for (guint32 index = 0; index < mesh->n_parts; index++) {
    const CsxMeshPart *part = &mesh->parts[index];

    for (guint32 i = part->first_element; i < part->first_element + part->n_elements; i++)
      if (part->primitive == CSX_PRIMITIVE_POLYGONS && csx_polygon_get_warp (mesh, i) > WARP_LIMIT)
        find (&warped, csx_mesh_corner_position (mesh, csx_mesh_element_start (mesh, i)));
  }
  tell (report, CSX_NOTE_UNSOUND, mesh, &warped, "polygons that are not planar");
}

static void
check_vertices (CsxMesh *mesh, CsxReport *report)
{
  g_autofree guint8 *is_used = g_new0 (guint8, mesh->n_positions);
  Finding unused = { 0 };

  for (guint32 i = 0; i < mesh->n_corners; i++)
    is_used[mesh->corners[i].position] = TRUE;
  for (guint32 i = 0; i < mesh->n_positions; i++)
    if (!is_used[i])
      find (&unused, mesh->positions[i]);
  tell (report, CSX_NOTE_UNSOUND, mesh, &unused, "unused vertices");
}

static void
describe_shell (const CsxMesh *mesh, CsxReport *report)
{
  CsxNode *first = mesh->parts[0].source;
  g_autofree char *name = csx_node_describe (first);

  csx_report_add (report, CSX_NOTE_SHELL, first, NULL, mesh->closed, "%s, of %u %s from %s",
                  mesh->closed ? "closed" : "open", mesh->n_parts,
                  mesh->n_parts == 1 ? "face" : "faces", name);
}

static gboolean
check_leaf (const CsxLeaf *leaf, gpointer data)
{
  const Check *check = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);

  if (!g_hash_table_add (check->seen, mesh))
    return TRUE;
  check_edges (mesh, check->report);
  if (!csx_mesh_is_tessellated (mesh)) {
    check_polygons (mesh, check->report);
    check_vertices (mesh, check->report);
  } else if (mesh->parts[0].primitive == CSX_PRIMITIVE_POLYGONS) {
    describe_shell (mesh, check->report);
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
