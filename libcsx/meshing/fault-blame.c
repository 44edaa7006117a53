/* Triangles that cross while their faces do not are too coarse, so their edges that sag most are
 * split. An edge that more than two triangles share is split too, since each face then gets its
 * own.
 */

#include "math/crossing.h"
#include "math/measure.h"
#include "meshing/mesher.h"
#include "surfaces/projector.h"

/* Of the tolerance: an edge that sags less is not split. */
#define LEAST_SAG 0.002

/* More pairs than this on curved faces that coincide are no fold along an edge. */
#define FEW_COINCIDENT 64

/* Where a face covers itself, splitting only multiplies its branching edges. It ends at so many
 * times their first number. */
#define MULTIPLIED_BRANCHES 2

/* A strand's segment, by its two points. */
typedef struct {
  guint64 key;
  CsxSegment segment;
} Entry;

typedef struct {
  CsxMesher *mesher;
  CSX_ARRAY (Entry) segments;
  CsxShellMesh *shell;
  guint32 *sources; /* by triangle of the mesh: its number in its fill */
  guint8 *is_split; /* by side of those */
  gboolean has_blamed;
} Blaming;

/* An edge of a fill. */
typedef struct {
  CsxFill *fill;
  guint32 side;
  const Entry *entry; /* NULL inside the patch */
  CsxSurfacePoint middle;
  double length, sag;
} Edge;

static guint64
key_of (guint32 a, guint32 b)
{
  return (guint64) MIN (a, b) << 32 | MAX (a, b);
}

static int
compare_entries (const void *a, const void *b)
{
  const Entry *first = a, *second = b;
  return first->key != second->key ? CSX_COMPARE (first->key, second->key)
                                   : CSX_COMPARE (first->segment.strand, second->segment.strand);
}

static void
index_segments (Blaming *self)
{
  for (guint32 i = 0; i < self->mesher->strands.len; i++) {
    const CsxStrand *strand = &self->mesher->strands.at[i];

    for (guint32 k = 0; k + 1 < strand->points.len; k++)
      csx_array_push (&self->segments, (Entry){ key_of (strand->points.at[k].vertex,
                                                        strand->points.at[k + 1].vertex),
                                                { i, k } });
  }
  csx_array_sort (&self->segments, compare_entries);
}

static const Entry *
find_segment (const Blaming *self, guint32 patch, guint32 a, guint32 b)
{
  const Entry wanted = { .key = key_of (a, b) };

  for (guint32 i = csx_array_lower_bound (&self->segments, &wanted, compare_entries);
       i < self->segments.len && self->segments.at[i].key == wanted.key; i++)
    for (guint k = 0; k < 2; k++) {
      const guint32 side = self->mesher->strands.at[self->segments.at[i].segment.strand].sides[k];

      if (side != CSX_NO_INDEX && self->mesher->brep->sides.at[side].patch == patch)
        return &self->segments.at[i];
    }
  return NULL;
}

static int
compare_run (gconstpointer run, gconstpointer triangle)
{
  return ((const CsxTriangleRun *) run)->first > *(const guint32 *) triangle ? 1 : -1;
}

static guint32
patch_of (const CsxShellMesh *shell, guint32 triangle)
{
  return shell->patches
      .at[csx_array_lower_bound (&shell->triangles.runs, &triangle, compare_run) - 1];
}

/* The side of the mesh that starts at a corner. */
static Edge
measure_edge (const Blaming *self, guint32 corner)
{
  const CsxMesher *mesher = self->mesher;
  const guint32 patch = patch_of (self->shell, corner / 3), first = 3 * self->sources[corner / 3];
  const gboolean is_reversed =
      mesher->brep->faces.at[mesher->brep->patches.at[patch].face].public.reversed;
  CsxFill *fill = &mesher->fills[patch];
  const guint32 start = first + (is_reversed ? (4 - corner % 3) % 3 : corner % 3);
  const CsxFillVertex *a = &fill->vertices.at[fill->corners.at[start]],
                      *b = &fill->vertices.at[fill->corners.at[csx_half_edge_next (start)]];
  Edge edge = { fill, corner, find_segment (self, patch, a->vertex, b->vertex),
                /* The same from either end, to the last bit. */
                .middle = { csx_vec2_scale (csx_vec2_add (a->at.uv, b->at.uv), 0.5),
                            csx_vec3_scale (csx_vec3_add (a->at.point, b->at.point), 0.5),
                            a->at.normal },
                .length = csx_vec3_distance (a->at.point, b->at.point) };

  if (edge.entry) {
    const CsxStrand *strand = &mesher->strands.at[edge.entry->segment.strand];
    const CsxStrandPoint *from = &strand->points.at[edge.entry->segment.index], *to = from + 1;
    const CsxPath path = csx_trace_path (&mesher->brep->sides.at[strand->sides[0]].trace);

    edge.sag = csx_segment_distance (from->position, to->position,
                                     path.evaluate (path.data, (from->t[0] + to->t[0]) / 2).point);
  } else if (csx_spacing_bends (&fill->spacing)) {
    edge.middle = csx_terrain_point (&fill->terrain, edge.middle.uv);
    edge.sag = csx_terrain_measure (&fill->terrain, &a->at, &b->at, edge.middle.point).error;
  }
  return edge;
}

static void
blame (Blaming *self, const Edge *edge)
{
  if (self->is_split[edge->side])
    return;
  self->is_split[edge->side] = self->has_blamed = TRUE;
  if (edge->entry)
    csx_array_push (&edge->fill->culprits, edge->entry->segment);
  else if (!edge->fill->sizes)
    csx_array_push (&edge->fill->pins, edge->middle);
  if (edge->fill->sizes)
    csx_array_push (&edge->fill->pinches, (CsxSizeSource){ edge->middle.point, edge->length / 2 });
  edge->fill->is_filled = FALSE;
}

static void
blame_crossing (Blaming *self, const CsxTrianglePair *pair, double least_sag)
{
  Edge edges[6];
  double greatest = 0;

  for (guint i = 0; i < 6; i++) {
    edges[i] = measure_edge (self, 3 * (i < 3 ? pair->first : pair->second) + i % 3);
    greatest = fmax (greatest, edges[i].sag);
  }
  for (guint i = 0; i < 6; i++)
    if (edges[i].sag > least_sag && edges[i].sag >= greatest / 2)
      blame (self, &edges[i]);
}

/* Whether two triangles cross by more than their sags and any mending could account for. */
static gboolean
do_faces_cross (const Blaming *self, const CsxTrianglePair *pair, double leeway)
{
  const double safety = 3; /* each triangle may sag a little more than its edges */
  guint32 corners[6];
  double sag = 0;

  csx_mesh_get_pair (self->shell->mesh, pair, corners);
  if (!csx_triangles_pierce (self->shell->mesh->positions, corners, corners + 3, leeway))
    return FALSE;
  for (guint i = 0; i < 6; i++)
    sag = fmax (sag, measure_edge (self, 3 * (i < 3 ? pair->first : pair->second) + i % 3).sag);
  return csx_triangles_pierce (self->shell->mesh->positions, corners, corners + 3,
                               leeway + safety * sag);
}

static CsxVec2
centre_of (const Blaming *self, const CsxFill *fill, guint32 triangle)
{
  const guint32 *corners = &fill->corners.at[3 * (gsize) self->sources[triangle]];
  const CsxFillVertex *at = fill->vertices.at;

  return csx_vec2_lerp (at[corners[0]].at.uv,
                        csx_vec2_lerp (at[corners[1]].at.uv, at[corners[2]].at.uv, 0.5), 2.0 / 3);
}

/* Whether curved faces are one and the same there, so that ever finer triangles would still cross.
 */
static gboolean
do_faces_coincide (const Blaming *self, const CsxTrianglePair *pair)
{
  const CsxFill *a = &self->mesher->fills[patch_of (self->shell, pair->first)],
                *b = &self->mesher->fills[patch_of (self->shell, pair->second)];
  if (a->spacing.is_flat || b->spacing.is_flat)
    return FALSE;

  const CsxVec2 on_a = centre_of (self, a, pair->first), on_b = centre_of (self, b, pair->second);
  const CsxFoot foot =
      csx_chart_descend (b->terrain.chart, csx_chart_point (a->terrain.chart, on_a), on_b);

  /* Within one patch, a search that only walks back to where it came from shows nothing. */
  return foot.distance < LEAST_SAG * a->terrain.accuracy->tolerance &&
         (a != b || csx_vec2_length (csx_vec2_sub (foot.uv, on_b)) <
                        csx_vec2_length (csx_vec2_sub (foot.uv, on_a)));
}

/* Sets the shell's clash if it has one, and else leaves the crossings that a finer mesh may lose.
 */
static void
sift_crossings (const Blaming *self, double leeway, CsxTrianglePairs *curable)
{
  CsxShellMesh *shell = self->shell;
  guint n_coincident = 0;

  for (guint32 i = 0; i < shell->faults.crossings.len && !shell->clash.verb; i++) {
    const CsxTrianglePair *pair = &shell->faults.crossings.at[i];

    if (do_faces_cross (self, pair, leeway))
      shell->clash = csx_shell_mesh_describe (shell, pair, "passes through");
    else if (!do_faces_coincide (self, pair))
      csx_array_push (curable, *pair);
    else if (++n_coincident > FEW_COINCIDENT)
      shell->clash = csx_shell_mesh_describe (shell, pair, "lies on");
    for (guint k = 0; k < 2; k++)
      self->mesher->fills[patch_of (shell, k ? pair->second : pair->first)].is_cleared = FALSE;
  }
  curable->len = shell->clash.verb ? 0 : curable->len;
}

static void
blame_branches (Blaming *self)
{
  CsxShellMesh *shell = self->shell;

  shell->n_branches = shell->n_branches ? shell->n_branches : shell->faults.branches.len;
  if (shell->faults.branches.len / MULTIPLIED_BRANCHES > shell->n_branches)
    return;
  csx_array_foreach (corner, &shell->faults.branches) {
    const Edge edge = measure_edge (self, *corner);
    blame (self, &edge);
  }
}

static void
blame_shell (Blaming *self, guint32 number)
{
  CsxMesher *mesher = self->mesher;
  CsxShellMesh *shell = self->shell = &mesher->shells[number];
  const double least_sag =
      fmax (LEAST_SAG * mesher->accuracies[number].tolerance, mesher->brep->distances.tiny);
  g_autofree guint32 *sources = self->sources = g_new0 (guint32, shell->mesh->n_elements);
  g_autofree guint8 *is_split = g_new0 (guint8, shell->mesh->n_corners);
  csx_auto_array CsxTrianglePairs curable = { 0 };
  guint32 count = 0;

  csx_array_foreach (patch, &shell->patches) {
    CsxFill *fill = &mesher->fills[*patch];

    for (guint32 i = 0; i < fill->corners.len / 3; i++)
      if (!csx_mesher_is_collapsed (mesher, fill, i))
        sources[count++] = i;
    fill->is_cleared = TRUE;
  }
  self->is_split = is_split;
  self->has_blamed = FALSE;
  sift_crossings (self, csx_mesher_get_leeway (mesher, number), &curable);
  csx_array_foreach (pair, &curable)
    blame_crossing (self, pair, least_sag);
  blame_branches (self);
  shell->is_done = !self->has_blamed;
}

void
csx_mesher_blame_faults (CsxMesher *self)
{
  Blaming blaming = { .mesher = self };

  for (guint32 i = 0; i < self->brep->shells.len; i++) {
    CsxShellMesh *shell = &self->shells[i];

    shell->is_done |= shell->faults.crossings.len + shell->faults.branches.len == 0;
    if (shell->is_done)
      continue;
    if (blaming.segments.len == 0)
      index_segments (&blaming);
    blame_shell (&blaming, i);
  }
  csx_array_clear (&blaming.segments);
}
