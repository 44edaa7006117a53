#include "analysis/sides.h"

#include "math/twins.h"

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

void
csx_sides_sort (CsxPolygonSides *sides)
{
  csx_array_sort (sides, by_edge);
}

guint32
csx_sides_count_along (const CsxPolygonSides *sides, guint32 first)
{
  guint32 end = first + 1;

  while (end < sides->len && edge_key (&sides->at[end]) == edge_key (&sides->at[first]))
    end++;
  return end - first;
}
