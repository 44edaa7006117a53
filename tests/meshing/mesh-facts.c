#include "mesh-facts.h"

#include "model/mesh-private.h"

#define STEPS 6

typedef struct {
  MeshFacts facts;
  DistanceFunc distance;
} Tally;

static void
tally_triangle (Tally *tally, const CsxVec3 points[3], const CsxVec3 normals[3], double sense)
{
  MeshFacts *facts = &tally->facts;
  const CsxVec3 ab = csx_vec3_sub (points[1], points[0]), ac = csx_vec3_sub (points[2], points[0]);
  const CsxVec3 area = csx_vec3_scale (csx_vec3_cross (ab, ac), sense / 2);

  const double quality =
      4 * sqrt (3) * csx_vec3_length (area) /
      (csx_vec3_dot (ab, ab) + csx_vec3_dot (ac, ac) + csx_vec3_distance_squared (ab, ac));

  facts->worst_quality = facts->triangles ? fmin (facts->worst_quality, quality) : quality;
  facts->quality += (quality - facts->quality) / ++facts->triangles;
  facts->area += csx_vec3_length (area);
  facts->volume += csx_vec3_dot (area, points[0]) / 3;
  for (int i = 0; i < 3; i++) {
    const double length = csx_vec3_distance (points[i], points[(i + 1) % 3]);
    const double cosine = csx_vec3_dot (normals[i], normals[(i + 1) % 3]);

    g_assert_cmpfloat_with_epsilon (csx_vec3_length (normals[i]), 1, 1e-9);
    if (tally->distance)
      facts->off_surface = fmax (facts->off_surface, fabs (tally->distance (points[i])));
    facts->collapsed += length == 0;
    facts->against_normals += csx_vec3_dot (area, normals[i]) <= 0;
    facts->longest_edge = fmax (facts->longest_edge, length);
    facts->greatest_turn = fmax (facts->greatest_turn, acos (fmin (cosine, 1)) * 180 / G_PI);
  }
  for (int i = 0; tally->distance && i <= STEPS; i++)
    for (int j = 0; i + j <= STEPS; j++) {
      const CsxVec3 point = csx_vec3_add_scaled (
          csx_vec3_add_scaled (points[0], ab, (double) i / STEPS), ac, (double) j / STEPS);
      facts->deviation = fmax (facts->deviation, fabs (tally->distance (point)));
    }
}

static int
by_ends (const void *a, const void *b)
{
  const guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;
  return (first > second) - (first < second);
}

/* Each use is the edge's lower end, its upper end, and a bit for its direction. */
static void
tally_edges (MeshFacts *facts, GArray *uses)
{
  const guint64 *all = (const guint64 *) (gpointer) uses->data;

  g_array_sort (uses, by_ends);
  for (guint first = 0, end = 0; first < uses->len; first = end) {
    while (end < uses->len && all[end] >> 1 == all[first] >> 1)
      end++;
    facts->open += end - first == 1;
    facts->flipped += end - first == 2 && all[first] == all[first + 1];
    facts->crowded += end - first > 2;
  }
}

static gboolean
tally_mesh (const CsxLeaf *leaf, gpointer data)
{
  const CsxMesh *mesh = CSX_MESH (leaf->node);
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (guint64));
  Tally *tally = data;

  tally->facts.meshes++;
  tally->facts.closed_meshes += mesh->closed;
  for (guint32 first = 0; first < mesh->n_corners; first += 3) {
    CsxVec3 points[3], normals[3];

    for (guint32 i = 0; i < 3; i++) {
      const CsxCorner *corner = &mesh->corners[first + i];
      const guint64 from = corner->position, to = mesh->corners[first + (i + 1) % 3].position;
      const guint64 use = MIN (from, to) << 33 | MAX (from, to) << 1 | (from < to);

      points[i] = csx_transform_point (&leaf->transform, mesh->positions[corner->position]);
      normals[i] = csx_transform_normal (&leaf->transform, mesh->normals[corner->normal]);
      g_array_append_val (uses, use);
    }
    tally_triangle (tally, points, normals,
                    csx_transform_determinant (&leaf->transform) < 0 ? -1 : 1);
  }
  tally_edges (&tally->facts, uses);
  return TRUE;
}

void
assert_valid (CsxModel *model, CsxOptions *options)
{
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, options, NULL, NULL, NULL);
  g_autoptr (CsxReport) faults = csx_report_new ();

  for (guint i = 0; i < breps->len; i++)
    if (!csx_brep_validate (breps->pdata[i], faults))
      g_error ("%s", csx_report_get_message (faults, 0));
}

MeshFacts
mesh_facts_with (CsxModel *model, CsxOptions *options, DistanceFunc distance)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, options, report, NULL, &error);
  Tally tally = { .distance = distance };

  g_assert_no_error (error);
  assert_valid (model, options);
  csx_model_walk (meshes, tally_mesh, &tally);
  tally.facts.repairs = csx_report_count (report, CSX_NOTE_REPAIRED);
  tally.facts.losses = csx_report_count (report, CSX_NOTE_LOST);
  tally.facts.faults = csx_report_count (report, CSX_NOTE_UNSOUND);
  return tally.facts;
}

MeshFacts
mesh_facts (CsxModel *model, double tolerance, DistanceFunc distance)
{
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);

  csx_options_set_accuracy (options, accuracy);
  return mesh_facts_with (model, options, distance);
}

void
assert_watertight (const MeshFacts *facts, double volume, double share)
{
  g_assert_cmpuint (facts->faults, ==, 0);
  g_assert_cmpuint (facts->open, ==, 0);
  g_assert_cmpuint (facts->flipped, ==, 0);
  g_assert_cmpuint (facts->crowded, ==, 0);
  g_assert_cmpuint (facts->collapsed, ==, 0);
  g_assert_cmpuint (facts->against_normals, ==, 0);
  g_assert_cmpuint (facts->closed_meshes, ==, facts->meshes);
  assert_near (facts->volume, volume, share);
}

guint
find_note (CsxReport *report, CsxNoteKind kind, const char *words)
{
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == kind &&
        strstr (csx_report_get_message (report, i), words))
      return i;
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    g_test_message ("%s", csx_report_get_message (report, i));
  g_error ("no note has \"%s\"", words);
}

double
to_sphere (CsxVec3 p)
{
  return csx_vec3_length (p) - 10;
}

double
to_torus (CsxVec3 p)
{
  return hypot (hypot (p.x, p.y) - 20, p.z) - 5;
}
