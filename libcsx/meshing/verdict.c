#include "meshing/verdict.h"

#include "math/crossing.h"
#include "math/measure.h"
#include "math/twins.h"
#include "meshing/faults.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "topology/mesh-shells.h"

typedef struct {
  guint32 shell;
  guint32 corners[3];
} Triangle;

typedef CSX_ARRAY (Triangle) Triangles;

/* Shell by shell. Positions at one place count as one. */
static void
list_triangles (const CsxMesh *mesh, const CsxMeshShells *shells, Triangles *triangles,
                CsxFinding *flats)
{
  g_autofree guint32 *twins =
      csx_mesh_is_tessellated (mesh) ? NULL : csx_find_twins (mesh->positions, mesh->n_positions);
  g_autofree guint32 *starts = g_new0 (guint32, (gsize) shells->flaws.len + 1);
  csx_auto_array CsxIndexArray corners = { 0 };
  csx_auto_array Triangles unsorted = { 0 };

  for (guint32 element = 0; element < mesh->n_elements; element++) {
    if (shells->shell_of_element[element] == CSX_NO_INDEX)
      continue;
    csx_mesh_triangulate (mesh, element, 1, &corners);
    for (guint32 i = 0; i < corners.len; i += 3) {
      Triangle triangle = { .shell = shells->shell_of_element[element] };

      for (guint k = 0; k < 3; k++) {
        const guint32 position = mesh->corners[corners.at[i + k]].position;
        triangle.corners[k] = twins ? twins[position] : position;
      }
      if (!csx_triangle_is_flat (mesh->positions, triangle.corners, 0)) {
        csx_array_push (&unsorted, triangle);
        starts[triangle.shell + 1]++;
      } else if (corners.len == 3) {
        csx_finding_add (flats, mesh->positions[triangle.corners[0]]);
      }
    }
  }
  for (guint32 i = 1; i < shells->flaws.len; i++)
    starts[i] += starts[i - 1];
  csx_array_resize (triangles, unsorted.len);
  csx_array_foreach (triangle, &unsorted)
    triangles->at[starts[triangle->shell]++] = *triangle;
}

typedef struct {
  const CsxMesh *mesh;
  const CsxJob *job;
  guint32 *numbers; /* by position: 1 + its number in the shell that had it last */
  CsxIndexArray used;
  CSX_ARRAY (CsxVec3) positions;
} Search;

static guint32
renumber (Search *self, guint32 position)
{
  if (self->numbers[position] == 0) {
    csx_array_push (&self->used, position);
    csx_array_push (&self->positions, self->mesh->positions[position]);
    self->numbers[position] = self->used.len;
  }
  return self->numbers[position] - 1;
}

static void
search_shell (Search *self, const Triangle *first, guint32 count, gboolean is_closed,
              CsxFinding *crossings)
{
  g_auto (CsxTriangles) shell = { 0 };
  g_auto (CsxFaults) faults = { 0 };

  self->used.len = self->positions.len = 0;
  for (guint32 i = 0; i < 3 * count; i++)
    csx_array_push (&shell.corners, renumber (self, first[i / 3].corners[i % 3]));
  csx_array_foreach (position, &self->used)
    self->numbers[*position] = 0;
  shell.positions = self->positions.at;
  shell.n_positions = self->positions.len;
  csx_array_push (&shell.runs, (CsxTriangleRun){ .count = count, .kind = CSX_RUN_UNKNOWN });
  csx_triangles_find_faults (&shell, self->job, &faults);
  csx_array_foreach (pair, &faults.crossings) {
    const guint32 *a = &shell.corners.at[3 * (gsize) pair->first],
                  *b = &shell.corners.at[3 * (gsize) pair->second];
    const double rounding = FLT_EPSILON * csx_vec3_length (shell.positions[a[0]]);

    if (is_closed || csx_triangles_pierce (shell.positions, a, b, rounding))
      csx_finding_add (crossings, csx_triangles_locate_meeting (shell.positions, a, b));
  }
}

gboolean
csx_mesh_report_faults (CsxMesh *mesh, const CsxJob *job)
{
  g_auto (CsxMeshShells) shells;
  csx_auto_array Triangles triangles = { 0 };
  g_autofree guint32 *numbers = g_new0 (guint32, mesh->n_positions);
  Search search = { .mesh = mesh, .job = job, .numbers = numbers };
  CsxFinding flats = { 0 }, crossings = { 0 };

  csx_mesh_shells_init (&shells, mesh);
  list_triangles (mesh, &shells, &triangles, &flats);
  for (guint32 first = 0, end = 0; first < triangles.len; first = end) {
    const guint32 shell = triangles.at[first].shell;

    while (end < triangles.len && triangles.at[end].shell == shell)
      end++;
    search_shell (&search, &triangles.at[first], end - first,
                  !(shells.flaws.at[shell] & CSX_MESH_SHELL_OPEN), &crossings);
  }
  csx_array_clear (&search.used);
  csx_array_clear (&search.positions);
  csx_report_finding (job->report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &flats,
                      "triangles without area");
  csx_report_finding (job->report, CSX_NOTE_UNSOUND, CSX_NODE (mesh), &crossings,
                      "pairs of triangles that cut each other");
  return flats.count + crossings.count == 0;
}

typedef struct {
  double count, sum;
  double worst, least_sine_squared;
  CsxVec3 worst_place;
} Quality;

/* The quality is the mean ratio: 4 √3 times the area over the sum of the squared sides. */
static void
add_quality (Quality *self, const CsxMesh *mesh, guint32 first_corner, double copies)
{
  const CsxVec3 a = csx_mesh_corner_position (mesh, first_corner),
                b = csx_mesh_corner_position (mesh, first_corner + 1),
                c = csx_mesh_corner_position (mesh, first_corner + 2);
  const double ab = csx_vec3_distance_squared (a, b), bc = csx_vec3_distance_squared (b, c),
               ca = csx_vec3_distance_squared (c, a);
  const double twice_area = csx_vec3_length (csx_triangle_area_vector (a, b, c));
  const double quality = twice_area > 0 ? 2 * sqrt (3) * twice_area / (ab + bc + ca) : 0;
  const double longest_two = MAX (ab * bc, MAX (bc * ca, ca * ab));

  self->count += copies;
  self->sum += copies * quality;
  if (twice_area * twice_area <= self->least_sine_squared * longest_two)
    self->least_sine_squared = twice_area > 0 ? twice_area * twice_area / longest_two : 0;
  if (quality < self->worst) {
    self->worst = quality;
    self->worst_place = csx_triangle_point (a, b, c, csx_vec3 (1.0 / 3, 1.0 / 3, 1.0 / 3));
  }
}

void
csx_meshes_report_quality (CsxModel *meshes, CsxReport *report)
{
  g_auto (CsxInventory) inventory;
  Quality all = { .worst = INFINITY, .least_sine_squared = 1 };

  csx_inventory_init (&inventory, meshes, TRUE);
  for (guint32 k = 0; report && k < inventory.items.len; k++) {
    const CsxItem *item = &inventory.items.at[k];
    const CsxMesh *mesh = CSX_MESH (item->node);

    for (const CsxMeshPart *part = mesh->parts; part < mesh->parts + mesh->n_parts; part++)
      for (guint32 i = part->first_element;
           part->primitive == CSX_PRIMITIVE_POLYGONS && i < part->first_element + part->n_elements;
           i++)
        if (csx_mesh_element_start (mesh, i + 1) - csx_mesh_element_start (mesh, i) == 3)
          add_quality (&all, mesh, csx_mesh_element_start (mesh, i),
                       inventory.parts.at[item->part].copies);
  }
  if (all.count > 0)
    csx_report_add (report, CSX_NOTE_QUALITY, NULL, &all.worst_place, all.sum / all.count,
                    "mean %.3f (1 is equilateral), smallest angle %.3g degrees, worst %.3g",
                    all.sum / all.count, asin (sqrt (all.least_sine_squared)) * (180 / G_PI),
                    all.worst);
}
