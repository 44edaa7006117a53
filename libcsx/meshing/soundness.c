/* Finds the faults in the mesh of each shell, mends those that a finer mesh was not free of, and
 * tells of those that are left. */

#include "math/crossing.h"
#include "math/measure.h"
#include "meshing/mend.h"
#include "meshing/mesher.h"
#include "model/mesh-extract.h"
#include "model/report-private.h"

/* Shares of the tolerance. */
#define LEEWAY 0.05 /* how far mending may move a point, besides the widest gap */
#define MOST_LEEWAY 0.5
#define WIDEST_MARGIN 0.01 /* where single precision is coarser, nothing is promised of it */

/* Tests of two triangles that all mendings of a shell may make: about a second, and more for a
 * large one. */
#define SPARE_TESTS 2000000
#define TESTS_PER_TRIANGLE 100

#define MAX_MENDINGS 12
#define PLACES_NAMED 10

static double
choose_margin (const CsxMesher *self, guint32 shell)
{
  const CsxBox *box = &self->brep->shells.at[shell].box;
  const double rounding =
      FLT_EPSILON * fmax (csx_vec3_length (box->min), csx_vec3_length (box->max));

  return rounding <= WIDEST_MARGIN * self->accuracies[shell].tolerance ? rounding : 0;
}

double
csx_mesher_get_leeway (const CsxMesher *self, guint32 shell)
{
  const double tolerance = self->accuracies[shell].tolerance;
  double gap = 0;

  csx_array_foreach (patch, &self->shells[shell].patches)
    csx_patch_foreach_side (side, self->brep, &self->brep->patches.at[*patch])
      gap = fmax (gap, side->gap);
  return fmin (LEEWAY * tolerance + gap, MOST_LEEWAY * tolerance);
}

/* The triangles of an open shell may cross, and those of faces that clash must. */
static void
search (const CsxMesher *self, CsxShellMesh *shell, CsxTriangles triangles)
{
  const CsxMesh *mesh = shell->mesh;

  triangles.positions = mesh->positions;
  triangles.n_positions = mesh->n_positions;
  triangles.runs.len = mesh->closed && !shell->clash.verb ? triangles.runs.len : 0;
  csx_array_resize (&triangles.corners, mesh->n_corners);
  for (guint32 i = 0; i < mesh->n_corners; i++)
    triangles.corners.at[i] = mesh->corners[i].position;
  csx_triangles_find_faults (&triangles, &self->meshing->job, &shell->faults);
  csx_array_clear (&triangles.corners);
}

void
csx_mesher_find_faults (const CsxMesher *self, guint32 number)
{
  CsxShellMesh *shell = &self->shells[number];

  shell->triangles.margin = choose_margin (self, number);
  csx_faults_clear (&shell->faults);
  if (shell->mesh)
    search (self, shell, shell->triangles);
}

/* After mending, only the triangles at suspect positions may meet others. */
static void
search_again (const CsxMesher *self, CsxShellMesh *shell, const guint8 *is_suspect)
{
  const CsxMesh *mesh = shell->mesh;
  CsxTriangles triangles = { .margin = shell->triangles.margin };

  for (guint32 i = 0; i < mesh->n_elements; i++) {
    const CsxCorner *corners = &mesh->corners[3 * (gsize) i];
    const gboolean is_cleared = !is_suspect[corners[0].position] &&
                                !is_suspect[corners[1].position] &&
                                !is_suspect[corners[2].position];

    if (i == 0 || csx_array_last (&triangles.runs).is_cleared != is_cleared)
      csx_array_push (&triangles.runs, (CsxTriangleRun){ i, 0, CSX_RUN_UNKNOWN, is_cleared });
    csx_array_last (&triangles.runs).count++;
  }
  search (self, shell, triangles);
  csx_array_clear (&triangles.runs);
}

static void
mend_shell (gsize index, guint worker, gpointer data)
{
  const CsxMesher *self = data;
  CsxShellMesh *shell = &self->shells[index];

  shell->moved = -1;
  shell->faults.crossings.len = shell->clash.verb ? 0 : shell->faults.crossings.len;
  if (csx_faults_count (&shell->faults) == 0)
    return;

  const double leeway = csx_mesher_get_leeway (self, (guint32) index);
  gint64 tests_left = SPARE_TESTS + TESTS_PER_TRIANGLE * (gint64) shell->mesh->n_elements;
  for (guint round = 0;
       round < MAX_MENDINGS && tests_left > 0 && csx_faults_count (&shell->faults) > 0; round++) {
    g_autofree guint8 *is_suspect = g_new0 (guint8, shell->mesh->n_positions);
    const double moved = csx_mesh_mend (shell->mesh, &shell->faults, shell->triangles.margin,
                                        leeway, &tests_left, is_suspect);

    if (moved < 0)
      break;
    shell->moved = fmax (shell->moved, shell->faults.crossings.len > 0 ? moved : 0);
    search_again (self, shell, is_suspect);
  }
}

static int
compare_part (gconstpointer part, gconstpointer triangle)
{
  return ((const CsxMeshPart *) part)->first_element > *(const guint32 *) triangle ? 1 : -1;
}

static CsxNode *
face_of (const CsxMesh *mesh, guint32 triangle)
{
  return mesh
      ->parts[csx_count_before (mesh->parts, mesh->n_parts, sizeof *mesh->parts, &triangle,
                                compare_part) -
              1]
      .source;
}

static CsxVec3
centre_of (const CsxMesh *mesh, guint32 triangle)
{
  return csx_triangle_point (csx_mesh_corner_position (mesh, 3 * (gsize) triangle),
                             csx_mesh_corner_position (mesh, 3 * (gsize) triangle + 1),
                             csx_mesh_corner_position (mesh, 3 * (gsize) triangle + 2),
                             csx_vec3 (1.0 / 3, 1.0 / 3, 1.0 / 3));
}

static void
report_triangles (const CsxMesh *mesh, guint32 first, guint32 count, const char *what,
                  CsxReport *notes)
{
  const CsxVec3 place = centre_of (mesh, first);
  g_autofree char *name = csx_node_describe (face_of (mesh, first));

  csx_report_add (notes, CSX_NOTE_UNSOUND, face_of (mesh, first), &place, count, "%s: %s: %u", name,
                  what, count);
}

CsxMeeting
csx_shell_mesh_describe (const CsxShellMesh *self, const CsxTrianglePair *pair, const char *verb)
{
  guint32 corners[6];

  csx_mesh_get_pair (self->mesh, pair, corners);
  return (CsxMeeting){ { face_of (self->mesh, MIN (pair->first, pair->second)),
                         face_of (self->mesh, MAX (pair->first, pair->second)) },
                       csx_triangles_locate_meeting (self->mesh->positions, corners, corners + 3),
                       verb };
}

static void
report_meeting (const CsxMeeting *meeting, CsxReport *notes)
{
  g_autofree char *first = csx_node_describe (meeting->faces[0]);
  g_autofree char *second = meeting->faces[0] == meeting->faces[1]
                                ? g_strdup ("itself")
                                : csx_node_describe (meeting->faces[1]);

  csx_report_add (notes, CSX_NOTE_UNSOUND, meeting->faces[0], &meeting->place, 0, "%s %s %s", first,
                  meeting->verb, second);
}

/* Names each pair of faces once. */
static void
report_crossings (const CsxShellMesh *shell, CsxReport *notes)
{
  CsxMeeting named[PLACES_NAMED];
  guint n_named = 0;

  for (guint32 i = 0; i < shell->faults.crossings.len && n_named < PLACES_NAMED; i++) {
    guint known = 0;

    named[n_named] =
        csx_shell_mesh_describe (shell, &shell->faults.crossings.at[i], "touches or crosses");
    while (named[known].faces[0] != named[n_named].faces[0] ||
           named[known].faces[1] != named[n_named].faces[1])
      known++;
    if (known == n_named)
      report_meeting (&named[n_named++], notes);
  }
  if (shell->clash.verb)
    report_meeting (&shell->clash, notes);
}

static void
report_shell (CsxShellMesh *shell, CsxReport *notes)
{
  CsxMesh *mesh = shell->mesh;
  CsxIndexArray *flats = &shell->faults.slivers;
  guint32 kept = 0;

  csx_array_foreach (sliver, flats) {
    const CsxCorner *corners = &mesh->corners[3 * (gsize) *sliver];

    if (csx_triangle_is_flat (
            mesh->positions,
            (guint32[]){ corners[0].position, corners[1].position, corners[2].position },
            shell->triangles.margin))
      flats->at[kept++] = *sliver;
  }
  flats->len = kept;
  mesh->is_unsound = csx_faults_count (&shell->faults) > 0 || shell->clash.verb;
  if (flats->len > 0)
    report_triangles (mesh, flats->at[0], flats->len, "triangles without area", notes);
  if (shell->faults.branches.len > 0)
    report_triangles (mesh, shell->faults.branches.at[0] / 3, shell->faults.branches.len,
                      "triangles at edges that have more than two", notes);
  report_crossings (shell, notes);
  if (shell->moved > shell->triangles.margin) {
    g_autofree char *name = csx_node_describe (mesh->parts[0].source);
    csx_report_add (
        notes, CSX_NOTE_APPROXIMATED, mesh->parts[0].source, NULL, shell->moved,
        "the shell of %s folds or touches itself; its mesh was moved there by up to %.2g", name,
        shell->moved);
  }
  if (shell->moved >= 0 && !mesh->is_met) /* which goes by position */
    csx_mesh_drop_unused (mesh);
}

void
csx_mesher_mend_shells (CsxMesher *self, CsxReport *notes)
{
  csx_job_run (&self->meshing->job, NULL, self->brep->shells.len, mend_shell, self);
  for (guint32 i = 0; i < self->brep->shells.len; i++)
    if (self->shells[i].mesh)
      report_shell (&self->shells[i], notes);
}
