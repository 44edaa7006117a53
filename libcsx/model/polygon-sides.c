#include "model/polygon-sides.h"

#include "math/twins.h"

#define SHORT_RUN 24

void
csx_mesh_gather_sides (CsxMesh *self, CsxPolygonSides *sides)
{
  g_autofree guint32 *twins =
      csx_mesh_is_tessellated (self) ? NULL : csx_find_twins (self->positions, self->n_positions);

  for (guint32 index = 0; index < self->n_parts; index++) {
    const CsxMeshPart *part = &self->parts[index];
    if (part->primitive != CSX_PRIMITIVE_POLYGONS)
      continue;

    for (guint32 element = part->first_element; element < part->first_element + part->n_elements;
         element++) {
      gsize count;
      const CsxCorner *corners = csx_mesh_get_element (self, element, &count);

      for (gsize i = 0; i < count; i++) {
        const guint32 a = corners[i].position, b = corners[i + 1 < count ? i + 1 : 0].position;
        const CsxPolygonSide side = { twins ? twins[a] : a, twins ? twins[b] : b, element, index };

        if (side.from != side.to)
          csx_array_push (sides, side);
      }
    }
  }
}

static guint64
edge_key (const CsxPolygonSide *side)
{
  return (guint64) MIN (side->from, side->to) << 32 | MAX (side->from, side->to);
}

static int
by_edge (const void *a, const void *b)
{
  return CSX_COMPARE (edge_key (a), edge_key (b));
}

static void
sort_run (CsxPolygonSide *sides, guint32 count)
{
  if (count > SHORT_RUN) {
    qsort (sides, count, sizeof *sides, by_edge);
    return;
  }
  for (guint32 i = 1; i < count; i++)
    for (guint32 k = i; k > 0 && edge_key (&sides[k]) < edge_key (&sides[k - 1]); k--)
      CSX_SWAP (sides[k], sides[k - 1]);
}

/* Deals them out by their lower ends, which leaves short runs to sort. */
void
csx_sides_sort (CsxPolygonSides *sides)
{
  guint32 n_positions = 0;

  csx_array_foreach (side, sides)
    n_positions = MAX (n_positions, MIN (side->from, side->to) + 1);

  g_autofree guint32 *next = g_new0 (guint32, (gsize) n_positions + 1);
  g_autofree CsxPolygonSide *unsorted = g_memdup2 (sides->at, sides->len * sizeof *sides->at);
  csx_array_foreach (side, sides)
    next[MIN (side->from, side->to) + 1]++;
  for (guint32 i = 1; i < n_positions; i++)
    next[i] += next[i - 1];
  for (guint32 i = 0; i < sides->len; i++)
    sides->at[next[MIN (unsorted[i].from, unsorted[i].to)]++] = unsorted[i];
  for (guint32 i = 0, first = 0; i < n_positions; first = next[i++])
    sort_run (&sides->at[first], next[i] - first);
}

guint32
csx_sides_count_along (const CsxPolygonSides *sides, guint32 first)
{
  guint32 end = first + 1;

  while (end < sides->len && edge_key (&sides->at[end]) == edge_key (&sides->at[first]))
    end++;
  return end - first;
}

gboolean
csx_mesh_is_closed (CsxMesh *mesh)
{
  csx_auto_array CsxPolygonSides sides = { 0 };

  if (mesh->closed)
    return TRUE;
  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    count = csx_sides_count_along (&sides, i);
    if (count == 1 || (count == 2 && sides.at[i].from == sides.at[i + 1].from))
      return FALSE;
  }
  return TRUE;
}
