/* Tidy faces as trimmed surfaces, and closed shells of them as solids. */

#include "base/disjoint-sets.h"
#include "curves/curve-private.h"
#include "iges/writer.h"

#include <csx/csx.h>

/* Which curve of a 142 a reader should go by. */
enum {
  PREFER_UV = 1,
  PREFER_SPACE = 2
};

static CsxParamCurve *
turn (CsxParamCurve *curve, gboolean backwards)
{
  return backwards ? csx_param_curve_reverse (curve) : g_object_ref (curve);
}

/* Takes the members. */
static int
write_chain (CsxIgesWriter *self, GPtrArray *members, const CsxIgesStyle *style)
{
  g_autoptr (GPtrArray) owned = members;

  if (owned->len <= 1)
    return owned->len ? csx_iges_write_curve (self, owned->pdata[0], style) : 0;

  g_autoptr (CsxParamCurve) chain =
      csx_composite_curve_new ((CsxParamCurve **) owned->pdata, owned->len, NULL);
  self->failed |= !chain;
  return chain ? csx_iges_write_curve (self, chain, style) : 0;
}

/* A loop is reversed along with its face, so that the face stays on its left. */
static int
write_loop (CsxIgesWriter *self, const CsxFace *face, const CsxLoop *loop, int surface,
            const CsxTransform *uv_map)
{
  GPtrArray *uv = g_ptr_array_new_with_free_func (g_object_unref),
            *space = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < loop->n_trims; i++) {
    const CsxTrim *trim =
        &face->trims[loop->first_trim + (face->reversed ? loop->n_trims - 1 - i : i)];
    g_autoptr (CsxParamCurve) mapped = csx_param_curve_transform (trim->uv_curve, uv_map);
    g_ptr_array_add (uv, turn (mapped, face->reversed));
    if (trim->space_curve)
      g_ptr_array_add (space, turn (trim->space_curve, trim->space_reversed != face->reversed));
  }

  /* The curves in space join the faces best, but they leave out any poles. */
  const int preferred = space->len == uv->len ? PREFER_SPACE : PREFER_UV;
  const int uv_chain = write_chain (self, uv, CSX_IGES_STATUS (UV_CHILD));
  const int space_chain = write_chain (self, space, CSX_IGES_STATUS (CHILD));
  const CsxIgesEntry entry =
      csx_iges_begin (self, IGES_CURVE_ON_SURFACE, 0, CSX_IGES_STATUS (CHILD));
  csx_iges_put_integers (self, 0, surface, uv_chain, space_chain, preferred);
  return csx_iges_end (self, &entry);
}

/* Whether the outer loop is nothing but two seams, as on a whole torus. Some readers lose a face
 * for such a loop, and the surface's own border says the same. */
static gboolean
has_only_seams (const CsxFace *face)
{
  const CsxTrim *trims = face->trims;

  return face->loops[0].n_trims == 4 && trims[0].edge && trims[0].edge == trims[2].edge &&
         trims[1].edge && trims[1].edge == trims[3].edge;
}

int
csx_iges_write_face (CsxIgesWriter *self, const CsxFace *face, const CsxIgesStyle *style)
{
  g_autoptr (GArray) list = csx_iges_list_new ();
  CsxTransform uv_map;
  const int surface = csx_iges_write_surface (self, face, face->reversed, &uv_map);
  const gboolean whole = has_only_seams (face);

  csx_iges_list_add (list, surface, !whole, (int) face->n_loops - 1);
  for (guint i = 0; i < face->n_loops; i++)
    csx_iges_list_add (
        list, i == 0 && whole ? 0 : write_loop (self, face, &face->loops[i], surface, &uv_map));
  return csx_iges_write_list (self, IGES_TRIMMED_SURFACE, 0, style, list);
}

/* The edges of a shell. Edge i has the ends 2i and 2i + 1, and a set of ends is a vertex. */
typedef struct {
  GHashTable *numbers; /* counted from 1, by the trims' own numbers */
  GPtrArray *curves;
  CsxDisjointSets ends;
  guint32 *vertices; /* counted from 1, by the first end of each */
  int vertex_list, edge_list;
} Shell;

/* The end of its edge at which a trim starts. The other is that number ^ 1. */
static guint32
get_start (Shell *shell, const CsxTrim *trim)
{
  gpointer key = GUINT_TO_POINTER (trim->edge);

  if (!g_hash_table_contains (shell->numbers, key)) {
    g_ptr_array_add (shell->curves, trim->space_curve);
    g_hash_table_insert (shell->numbers, key, GUINT_TO_POINTER (shell->curves->len));
    csx_sets_add (&shell->ends);
    csx_sets_add (&shell->ends);
  }
  return 2 * (GPOINTER_TO_UINT (g_hash_table_lookup (shell->numbers, key)) - 1) +
         (trim->space_reversed != FALSE);
}

/* The first trim after number @index in its loop that is not along a pole; NULL if all are. */
static const CsxTrim *
find_next_edge (const CsxFace *face, const CsxLoop *loop, guint index)
{
  for (guint step = 1; step <= loop->n_trims; step++) {
    const CsxTrim *trim = &face->trims[loop->first_trim + (index + step) % loop->n_trims];
    if (trim->space_curve)
      return trim;
  }
  return NULL;
}

static void
join_ends (Shell *shell, const CsxFace *face)
{
  for (const CsxLoop *loop = face->loops; loop < face->loops + face->n_loops; loop++)
    for (guint i = 0; i < loop->n_trims; i++) {
      const CsxTrim *trim = &face->trims[loop->first_trim + i];
      if (!trim->space_curve)
        continue;

      const guint32 end = get_start (shell, trim) ^ 1,
                    next = get_start (shell, find_next_edge (face, loop, i));
      csx_sets_join (&shell->ends, end, next);
    }
}

static int
get_vertex (Shell *shell, guint32 end)
{
  return (int) shell->vertices[csx_sets_find (&shell->ends, end)];
}

static void
write_edges (CsxIgesWriter *self, Shell *shell)
{
  csx_auto_array CSX_ARRAY (CsxVec3) points = { 0 };
  g_autoptr (GArray) list = csx_iges_list_new ();

  for (guint32 end = 0; end < 2 * shell->curves->len; end++)
    if (csx_sets_find (&shell->ends, end) == end) {
      CsxParamCurve *curve = shell->curves->pdata[end / 2];
      csx_array_push (
          &points, csx_curve_point (curve, csx_interval_lerp (csx_curve_domain (curve), end % 2)));
      shell->vertices[end] = points.len;
    }

  const CsxIgesEntry entry = csx_iges_begin (self, IGES_VERTEX_LIST, 1, CSX_IGES_STATUS (CHILD));
  csx_iges_put_integer (self, points.len);
  csx_iges_put_reals (self, points.at, 3 * (gsize) points.len);
  shell->vertex_list = csx_iges_end (self, &entry);

  csx_iges_list_add (list, (int) shell->curves->len);
  for (guint32 i = 0; i < shell->curves->len; i++)
    csx_iges_list_add (
        list, csx_iges_write_curve (self, shell->curves->pdata[i], CSX_IGES_STATUS (CHILD)),
        shell->vertex_list, get_vertex (shell, 2 * i), shell->vertex_list,
        get_vertex (shell, 2 * i + 1));
  shell->edge_list = csx_iges_write_list (self, IGES_EDGE_LIST, 1, CSX_IGES_STATUS (CHILD), list);
}

static int
write_edge_loop (CsxIgesWriter *self, Shell *shell, const CsxFace *face, const CsxLoop *loop,
                 const CsxTransform *uv_map)
{
  g_autoptr (GArray) list = csx_iges_list_new ();

  csx_iges_list_add (list, (int) loop->n_trims);
  for (guint i = 0; i < loop->n_trims; i++) {
    const CsxTrim *trim = &face->trims[loop->first_trim + i],
                  *next = find_next_edge (face, loop, i);
    g_autoptr (CsxParamCurve) mapped = csx_param_curve_transform (trim->uv_curve, uv_map);
    const int uv_curve = csx_iges_write_curve (self, mapped, CSX_IGES_STATUS (UV_CHILD));
    if (trim->space_curve)
      csx_iges_list_add (list, 0, shell->edge_list, (int) get_start (shell, trim) / 2 + 1,
                         !trim->space_reversed);
    else
      csx_iges_list_add (list, 1, shell->vertex_list,
                         next ? get_vertex (shell, get_start (shell, next)) : 1, 1);
    csx_iges_list_add (list, 1, 0, uv_curve);
  }
  return csx_iges_write_list (self, IGES_LOOP, 1, CSX_IGES_STATUS (CHILD), list);
}

static int
write_shell_face (CsxIgesWriter *self, Shell *shell, const CsxFace *face, const CsxIgesStyle *above)
{
  const CsxIgesStyle style = csx_iges_style_of (&face->parent_instance, above, CSX_IGES_CHILD);
  g_autoptr (GArray) list = csx_iges_list_new ();
  CsxTransform uv_map;

  csx_iges_list_add (list, csx_iges_write_surface (self, face, FALSE, &uv_map), (int) face->n_loops,
                     1);
  for (guint i = 0; i < face->n_loops; i++)
    csx_iges_list_add (list, write_edge_loop (self, shell, face, &face->loops[i], &uv_map));
  return csx_iges_write_list (self, IGES_FACE, 1, &style, list);
}

/* The faces of a void look into it, and the standard has a shell look outward. */
static int
write_shell (CsxIgesWriter *self, CsxGroup *group, gboolean is_void, const CsxIgesStyle *style)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) curves = g_ptr_array_new (), faces = g_ptr_array_new ();
  g_autoptr (GArray) list = csx_iges_list_new ();
  Shell shell = { .numbers = numbers, .curves = curves };

  for (guint i = 0; i < csx_group_get_n_children (group); i++)
    if (CSX_IS_FACE (csx_group_get_child (group, i))) {
      g_ptr_array_add (faces, csx_group_get_child (group, i));
      join_ends (&shell, faces->pdata[faces->len - 1]);
    }

  shell.vertices = g_new0 (guint32, 2 * (gsize) curves->len);
  write_edges (self, &shell);
  csx_iges_list_add (list, (int) faces->len);
  for (guint i = 0; i < faces->len; i++)
    csx_iges_list_add (list, write_shell_face (self, &shell, faces->pdata[i], style),
                       CSX_FACE (faces->pdata[i])->reversed == is_void);
  csx_array_clear (&shell.ends);
  g_free (shell.vertices);
  return csx_iges_write_list (self, IGES_SHELL, 1, CSX_IGES_STATUS (CHILD), list);
}

int
csx_iges_write_solid (CsxIgesWriter *self, CsxGroup *solid, const CsxIgesStyle *style)
{
  g_autoptr (GArray) list = csx_iges_list_new ();

  csx_iges_list_add (list, write_shell (self, solid, FALSE, style), 1, 0);
  for (guint i = 0; i < csx_group_get_n_children (solid); i++)
    if (CSX_IS_GROUP (csx_group_get_child (solid, i))) {
      csx_iges_list_add (
          list, write_shell (self, CSX_GROUP (csx_group_get_child (solid, i)), TRUE, style), 0);
      g_array_index (list, int, 2)++;
    }
  return csx_iges_write_list (self, IGES_SOLID, 0, style, list);
}
