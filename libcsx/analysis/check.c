/* The soundness of a whole model: of its topology, and of its mesh. */

#include "analysis/stated.h"
#include "meshing/tessellate.h"
#include "meshing/verdict.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "topology/mesh-shells.h"

#include <csx/inspect.h>

#define WARP_LIMIT 1e-3 /* of a polygon's size */
#define PLACES_NAMED 1000

typedef struct {
  const CsxJob *job;
  GHashTable *seen;
} Check;

static CsxVec3
middle_of (const CsxMesh *mesh, const CsxPolygonSide *side)
{
  return csx_vec3_lerp (mesh->positions[side->from], mesh->positions[side->to], 0.5);
}

static void
check_edges (CsxMesh *mesh, CsxReport *report)
{
  csx_auto_array CsxPolygonSides sides = { 0 };
  CsxFinding crowded = { 0 }, flipped = { 0 };

  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    count = csx_sides_count_along (&sides, i);
    if (count > 2)
      csx_finding_add (&crowded, middle_of (mesh, &sides.at[i]));
    else if (count == 2 && sides.at[i].from == sides.at[i + 1].from)
      csx_finding_add (&flipped, middle_of (mesh, &sides.at[i]));
  }
  csx_report_finding (report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &crowded,
                      "edges with more than two polygons");
  csx_report_finding (report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &flipped,
                      "edges whose polygons disagree on the front");
}

static void
name_open_edges (CsxMesh *mesh, const CsxMeshShells *shells, CsxReport *report)
{
  CsxFinding open = { 0 };

  for (guint32 i = 0; i < shells->rims.len; i++) {
    const CsxPolygonSide *side = &shells->rims.at[i];
    const CsxVec3 middle = middle_of (mesh, side);
    if (shells->is_met[i])
      continue;

    csx_finding_add (&open, middle);
    if (open.count <= PLACES_NAMED)
      csx_report_add (report, CSX_NOTE_OPEN_EDGE, CSX_NODE (mesh), &middle,
                      csx_vec3_distance (mesh->positions[side->from], mesh->positions[side->to]),
                      "an edge of a mesh");
  }
  if (open.count > 0)
    csx_report_add (report, CSX_NOTE_WARNING, CSX_NODE (mesh), &open.first, open.count,
                    "a mesh is open; --fill-holes caps its holes");
  if (open.count > PLACES_NAMED)
    csx_report_finding (report, CSX_NOTE_OPEN_EDGE, CSX_NODE (mesh), &open, "open edges in all");
}

static void
check_polygons (CsxMesh *mesh, CsxReport *report)
{
  CsxFinding warped = { 0 };

  for (guint32 index = 0; index < mesh->n_parts; index++) {
    const CsxMeshPart *part = &mesh->parts[index];

    for (guint32 i = part->first_element; i < part->first_element + part->n_elements; i++)
      if (part->primitive == CSX_PRIMITIVE_POLYGONS && csx_polygon_get_warp (mesh, i) > WARP_LIMIT)
        csx_finding_add (&warped,
                         csx_mesh_corner_position (mesh, csx_mesh_element_start (mesh, i)));
  }
  csx_report_finding (report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &warped,
                      "polygons that are not planar");
}

static void
check_vertices (CsxMesh *mesh, CsxReport *report)
{
  g_autofree guint8 *is_used = g_new0 (guint8, mesh->n_positions);
  CsxFinding unused = { 0 };

  for (guint32 i = 0; i < mesh->n_corners; i++)
    is_used[mesh->corners[i].position] = TRUE;
  for (guint32 i = 0; i < mesh->n_positions; i++)
    if (!is_used[i])
      csx_finding_add (&unused, mesh->positions[i]);
  csx_report_finding (report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &unused, "unused vertices");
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
  for (guint32 i = 0; i < inventory->items.len && !topology->job->options->fill_holes; i++)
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
  check_edges (mesh, check->job->report);
  if (!csx_mesh_is_tessellated (mesh)) {
    check_polygons (mesh, check->job->report);
    check_vertices (mesh, check->job->report);
    if (!mesh->closed) /* or else it has caps, and was searched when it got them */
      csx_mesh_report_faults (mesh, check->job);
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
 * vertices, edges with more than two polygons, neighbours that disagree on the front, triangles
 * without area, triangles that cut others of their shell, and polygons that leave their
 * best-fitting plane by over a thousandth of their size. Where the file states a volume, an area or
 * a centre, the note is %CSX_NOTE_STATED if the faces agree with it, and else %CSX_NOTE_UNSOUND. A
 * %CSX_NOTE_QUALITY tells how well the triangles are shaped.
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
  csx_meshes_report_quality (meshes, report);
  return csx_model_walk (meshes, check_leaf, &(Check){ &job, seen }) &&
         csx_model_check_stated (self, options, report, cancellable, error);
}
