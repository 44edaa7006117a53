/* The soundness of a whole model: of its topology, and of its mesh. */

#include "analysis/stated.h"
#include "meshing/tessellate.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "topology/mesh-shells.h"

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

static CsxVec3
middle_of (const CsxMesh *mesh, const CsxPolygonSide *side)
{
  return csx_vec3_lerp (mesh->positions[side->from], mesh->positions[side->to], 0.5);
}

static void
check_edges (CsxMesh *mesh, CsxReport *report)
{
  csx_auto_array CsxPolygonSides sides = { 0 };
  Finding crowded = { 0 }, flipped = { 0 };

  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    count = csx_sides_count_along (&sides, i);
    if (count > 2)
      find (&crowded, middle_of (mesh, &sides.at[i]));
    else if (count == 2 && sides.at[i].from == sides.at[i + 1].from)
      find (&flipped, middle_of (mesh, &sides.at[i]));
  }
  tell (report, CSX_NOTE_UNSOUND, mesh, &crowded, "edges with more than two polygons");
  tell (report, CSX_NOTE_UNSOUND, mesh, &flipped, "edges whose polygons disagree on the front");
}

static void
name_open_edges (CsxMesh *mesh, const CsxMeshShells *shells, CsxReport *report)
{
  Finding open = { 0 };

  for (guint32 i = 0; i < shells->rims.len; i++) {
    const CsxPolygonSide *side = &shells->rims.at[i];
    const CsxVec3 middle = middle_of (mesh, side);
    if (shells->is_met[i])
      continue;

    find (&open, middle);
    if (open.count <= PLACES_NAMED)
      csx_report_add (report, CSX_NOTE_OPEN_EDGE, CSX_NODE (mesh), &middle,
                      csx_vec3_distance (mesh->positions[side->from], mesh->positions[side->to]),
                      "an edge of a mesh");
  }
  if (open.count > PLACES_NAMED)
    tell (report, CSX_NOTE_OPEN_EDGE, mesh, &open, "open edges in all");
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

/* Marks the shells that have an edge which nothing meets. */
static void
find_leaks (const CsxBrep *brep, const guint8 *is_met, guint8 *leaks)
{
  for (guint32 i = 0; i < brep->edges.len; i++)
    if (brep->edges.at[i].other_use == CSX_NO_INDEX && !(is_met && is_met[i]))
      leaks[brep->faces.at[brep->uses.at[brep->edges.at[i].use].public.face].public.shell] = TRUE;
}

static void
describe_shells (const CsxBrep *brep, const guint8 *is_met, CsxReport *report)
{
  g_autofree guint8 *leaks = g_new0 (guint8, brep->shells.len);

  find_leaks (brep, is_met, leaks);
  csx_array_foreach (shell, &brep->shells) {
    CsxNode *first = CSX_NODE (brep->faces.at[csx_brep_first_face (brep, shell)].public.face);
    g_autofree char *name = csx_node_describe (first);
    const gboolean is_joined = shell->open_length > 0 && !leaks[shell - brep->shells.at];

    csx_report_add (report, CSX_NOTE_SHELL, first, NULL, shell->public.closed || is_joined,
                    "%s, of %u %s from %s",
                    shell->public.is_void  ? "closed void"
                    : shell->public.closed ? "closed"
                    : is_joined            ? "closed by other instances"
                                           : "open",
                    shell->n_faces, shell->n_faces == 1 ? "face" : "faces", name);
  }
}

static void
check_topology (const CsxTopology *topology, CsxReport *report)
{
  const CsxInventory *inventory = &topology->inventory;
  g_auto (CsxMeshTopology) meshes;

  for (guint32 i = 0; i < inventory->parts.len; i++)
    if (topology->breps[i]) {
      csx_brep_validate (topology->breps[i], report);
      describe_shells (topology->breps[i], topology->is_met[i], report);
    }
  csx_mesh_topology_init (&meshes, inventory);
  for (guint32 i = 0; i < inventory->items.len; i++)
    if (CSX_IS_MESH (inventory->items.at[i].node))
      name_open_edges (CSX_MESH (inventory->items.at[i].node), &meshes.shells[i], report);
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
 * Tessellates the model, and adds to the notes of that: the faults that csx_brep_validate() finds,
 * whether each shell is closed, the open edges of meshes, and as %CSX_NOTE_UNSOUND their unused
 * vertices, edges with more than two polygons, neighbours that disagree on the front, and polygons
 * that leave their best-fitting plane by over a thousandth of their size. Where the file states a
 * volume, an area or a centre, the note is %CSX_NOTE_STATED if the faces agree with it, and else
 * %CSX_NOTE_UNSOUND.
 *
 * Returns: whether it could be tessellated
 */
gboolean
csx_model_check (CsxModel *self, CsxOptions *options, CsxReport *report, GCancellable *cancellable,
                 GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && CSX_IS_REPORT (report), FALSE);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_auto (CsxTopology) topology = { 0 };
  if (!csx_topology_init (&topology, self, job.options->include_hidden, &job, error))
    return FALSE;

  g_autoptr (CsxModel) meshes = csx_topology_tessellate (&topology, error);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  if (!meshes)
    return FALSE;
  check_topology (&topology, report);
  return csx_model_walk (meshes, check_leaf, &(Check){ report, seen }) &&
         csx_model_check_stated (self, options, report, cancellable, error);
}
