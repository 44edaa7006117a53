/* The kind of surface that interpolation gives: a height field over triangles. */

#include "design/interpolant.h"

#include "design/network.h"
#include "design/side-vertex.h"
#include "design/triangle-edges.h"
#include "geometry/cache.h"
#include "math/box-tree.h"
#include "math/predicates.h"
#include "regions/triangulated-region.h"
#include "surfaces/surface-private.h"

/* Where data cluster, so that a cell of the grid holds more triangles, a tree finds them. */
#define CROWDED 256

struct _CsxInterpolant {
  CsxParamSurface parent_instance;

  CsxTriangulatedRegion *region;
  CsxNumberList heights, derivatives;
  CsxTransform frame;

  guint order;
  CsxCache border, tree;
};

/* The outer edges, to find the one nearest a place outside. */
typedef struct {
  CsxTriangleEdgeArray edges;
  CsxBoxTree tree;
} Border;

CSX_DEFINE_KIND_TYPE (CsxInterpolant, csx_interpolant, CSX_TYPE_PARAM_SURFACE)

static CsxVec2
place_of (const CsxInterpolant *self, guint32 vertex)
{
  return self->region->vertices.items[vertex];
}

static void
list_edges (const CsxInterpolant *self, CsxTriangleEdgeArray *edges)
{
  csx_list_triangle_edges (self->region->indices.items, self->region->indices.count,
                           self->region->vertices.count, edges);
}

static CsxHeight
evaluate_in (const CsxInterpolant *self, gsize triangle, CsxVec2 place)
{
  const gsize width = CSX_NETWORK_WIDTH (self->order);
  CsxSideVertexPatch patch = { .order = self->order };
  for (guint k = 0; k < 3; k++) {
    const guint32 vertex = self->region->indices.items[3 * triangle + k];
    const double *d = self->derivatives.items + vertex * width, f = self->heights.items[vertex];
    patch.places[k] = place_of (self, vertex);
    patch.corners[k] = self->order == 2 ? (CsxHeight){ f, d[0], d[1], 0, 0, 0 }
                                        : (CsxHeight){ f, d[0], d[1], d[2], d[3], d[4] };
  }
  return csx_side_vertex_evaluate (&patch, place);
}

static gpointer
border_new (gpointer surface)
{
  csx_auto_array CsxTriangleEdgeArray edges = { 0 };
  Border *border = g_new0 (Border, 1);
  list_edges (surface, &edges);
  csx_array_foreach (edge, &edges) {
    if (!edge->on_border)
      continue;
    const CsxVec2 a = place_of (surface, edge->from), b = place_of (surface, edge->to);
    const CsxBox box = { { MIN (a.x, b.x), MIN (a.y, b.y), 0 },
                         { MAX (a.x, b.x), MAX (a.y, b.y), 0 } };
    csx_box_tree_add (&border->tree, &box, border->edges.len);
    csx_array_push (&border->edges, *edge);
  }
  csx_box_tree_build (&border->tree);
  return border;
}

static void
border_free (gpointer data)
{
  Border *border = data;
  csx_array_clear (&border->edges);
  csx_box_tree_clear (&border->tree);
  g_free (border);
}

typedef struct {
  CsxVec2 place;
  CsxVec2 tangent; /* of the border; 0 at a corner */
  guint32 triangle;
} Foot;

static Foot
find_foot (CsxInterpolant *self, CsxVec2 place)
{
  const Border *border = csx_cache_get (&self->border, self, border_new, border_free);
  const CsxTriangleGrid *grid = &self->region->grid;
  csx_auto_array CsxIndexArray near = { 0 };
  Foot foot = { .place = place_of (self, grid->indices[0]) };
  double least = INFINITY, reach = csx_interval_length (grid->bounds.u) / grid->side;
  while (border->edges.len > 0 && isfinite (reach + place.x + place.y)) {
    const CsxBox box = csx_box_around (csx_vec2_lift (place), reach);
    csx_box_tree_search (&border->tree, &box, &near);
    csx_array_foreach (index, &near) {
      const CsxTriangleEdge *edge = &border->edges.at[*index];
      const CsxVec2 a = place_of (self, edge->from),
                    e = csx_vec2_sub (place_of (self, edge->to), a);
      const double t = csx_vec2_dot (csx_vec2_sub (place, a), e) / csx_vec2_dot (e, e);
      const CsxVec2 nearest = csx_vec2_add (a, csx_vec2_scale (e, CLAMP (t, 0, 1)));
      const double distance = csx_vec2_length (csx_vec2_sub (place, nearest));
      if (distance < least) {
        least = distance;
        foot = (Foot){ nearest, csx_vec2_scale (e, (t > 0 && t < 1) / csx_vec2_length (e)),
                       edge->triangle };
      }
    }
    if (least <= reach)
      break;
    reach = MIN (least, 2 * reach + DBL_MIN);
  }
  return foot;
}

/* Outside its triangles, the surface runs straight on from the nearest point of their border. The
 * second derivatives are that point's. */
static CsxHeight
evaluate_outside (CsxInterpolant *self, CsxVec2 place)
{
  const Foot foot = find_foot (self, place);
  const CsxVec2 offset = csx_vec2_sub (place, foot.place);
  CsxHeight height = evaluate_in (self, foot.triangle, foot.place);
  const double twist = csx_height_bend (&height, foot.tangent, offset);
  height.f += height.x * offset.x + height.y * offset.y;
  height.x += twist * foot.tangent.x;
  height.y += twist * foot.tangent.y;
  return height;
}

static gpointer
tree_new (gpointer surface)
{
  const CsxTriangleGrid *grid = &CSX_INTERPOLANT (surface)->region->grid;
  CsxBoxTree *tree = g_new0 (CsxBoxTree, 1);
  for (gsize i = 0; i < grid->n_triangles; i++) {
    CsxBox box = csx_box_empty ();
    for (guint k = 0; k < 3; k++)
      csx_box_add (&box, csx_vec2_lift (grid->vertices[grid->indices[3 * i + k]]));
    csx_box_tree_add (tree, &box, i);
  }
  csx_box_tree_build (tree);
  return tree;
}

static void
tree_free (gpointer tree)
{
  csx_box_tree_clear (tree);
  g_free (tree);
}

static CsxHeight
evaluate_height (CsxInterpolant *self, CsxVec2 place)
{
  csx_auto_array CsxIndexArray found = { 0 };
  gsize count;
  const guint32 *near = csx_triangle_grid_near (&self->region->grid, place, &count);
  if (count > CROWDED) {
    csx_box_tree_search (csx_cache_get (&self->tree, self, tree_new, tree_free),
                         &(CsxBox){ csx_vec2_lift (place), csx_vec2_lift (place) }, &found);
    near = found.at;
    count = found.len;
  }
  for (gsize i = 0; i < count; i++) {
    const guint32 *corner = self->region->indices.items + 3 * (gsize) near[i];
    const CsxVec2 a = place_of (self, corner[0]), b = place_of (self, corner[1]),
                  c = place_of (self, corner[2]);
    if (csx_orient (a, b, place) >= 0 && csx_orient (b, c, place) >= 0 &&
        csx_orient (c, a, place) >= 0 && csx_triangle_area2 (a, b, c) > 0)
      return evaluate_in (self, near[i], place);
  }
  return evaluate_outside (self, place);
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  CsxInterpolant *self = CSX_INTERPOLANT (surface);
  const CsxHeight h = evaluate_height (self, csx_vec2 (u, v));
  CsxVec3 jet[] = { { u, v, h.f },  { 1, 0, h.x },  { 0, 1, h.y },
                    { 0, 0, h.xx }, { 0, 0, h.xy }, { 0, 0, h.yy } };
  const gsize size = csx_jet_size (csx_surface_jet (MIN (order, 2)));
  if (order > 2)
    csx_param_surface_differentiate (surface, u, v, order, result);
  csx_transform_jet (&self->frame, jet, size);
  memcpy (result, jet, size * sizeof *jet);
}

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_INTERPOLANT (surface)->region->grid.bounds;
}

static CsxParamRegion *
get_region (CsxParamSurface *surface)
{
  return g_object_ref (CSX_PARAM_REGION (CSX_INTERPOLANT (surface)->region));
}

static const CsxVec2 *
get_landmarks (CsxParamSurface *surface, gsize *count)
{
  return csx_triangulated_region_get_vertices (CSX_INTERPOLANT (surface)->region, count);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&CSX_INTERPOLANT (object)->border.data, border_free);
  g_clear_pointer (&CSX_INTERPOLANT (object)->tree.data, tree_free);
  G_OBJECT_CLASS (csx_interpolant_parent_class)->finalize (object);
}

static void
csx_interpolant_class_init (CsxInterpolantClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->get_region = get_region;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxInterpolant *self = surface;
  if (!CSX_IS_TRIANGULATED_REGION (self->region))
    return csx_invalid (error, "the region of an interpolant must consist of triangles");

  const gsize count = self->region->vertices.count;
  self->order = self->derivatives.count == CSX_NETWORK_WIDTH (2) * count ? 2 : 3;
  if (self->heights.count != count ||
      self->derivatives.count != CSX_NETWORK_WIDTH (self->order) * count)
    return csx_invalid (error, "each of the %zu vertices needs a height, and 2 or 5 derivatives",
                        count);
  return TRUE;
}

const CsxKind csx_interpolant_kind = {
  .name = "interpolant",
  .summary = "(u, v, f), where f is the side-vertex interpolant of a curve network over triangles",
  .get_type = csx_interpolant_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("region", REGION, CSX_FIELD_FIXED, CsxInterpolant, region, "The triangles"),
      CSX_FIELD ("heights", NUMBER, CSX_FIELD_LIST, CsxInterpolant, heights, "f at each vertex"),
      CSX_FIELD ("derivatives", NUMBER, CSX_FIELD_LIST, CsxInterpolant, derivatives,
                 "For each vertex fu and fv; or fu, fv, fuu, fuv and fvv"),
      CSX_FRAME_FIELD (CsxInterpolant)),
  .affine = TRUE,
  .prepare = prepare,
  .get_landmarks = get_landmarks,
};

CsxParamSurface *
csx_interpolant_assemble (const CsxSites *sites, guint order, const double *derivatives,
                          GError **error)
{
  CsxParamRegion *region = csx_triangulated_region_new (
      sites->places.at, sites->places.len, sites->corners.at, sites->corners.len, error);
  if (!region)
    return NULL;

  CsxInterpolant *self = csx_kind_begin (&csx_interpolant_kind);
  self->region = CSX_TRIANGULATED_REGION (region);
  csx_list_set (&self->heights, sites->heights.at, sites->heights.len);
  csx_list_set (&self->derivatives, derivatives,
                (gsize) sites->heights.len * CSX_NETWORK_WIDTH (order));
  return csx_kind_finish (self, error);
}

/**
 * csx_interpolant_get_network:
 * @self: an interpolant
 * @n_segments: how many straight segments stand for each curve; at least 1
 * @n_points: (out): the length of the array
 *
 * Samples the curves that run over the edges of the triangulation.
 *
 * Returns: (array length=n_points) (transfer container): the two ends of each segment, curve by
 * curve
 */
CsxVec3 *
csx_interpolant_get_network (CsxInterpolant *self, guint n_segments, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_INTERPOLANT (self) && n_segments > 0 && n_points != NULL, NULL);

  csx_auto_array CsxTriangleEdgeArray edges = { 0 };
  list_edges (self, &edges);
  *n_points = (gsize) 2 * n_segments * edges.len;
  CsxVec3 *points = g_new (CsxVec3, *n_points), *next = points;
  csx_array_foreach (edge, &edges)
    for (guint i = 0; i <= n_segments; i++) {
      const CsxVec2 place = csx_vec2_lerp (place_of (self, edge->from), place_of (self, edge->to),
                                           (double) i / n_segments);
      const CsxVec3 point = csx_transform_point (
          &self->frame, csx_vec3 (place.x, place.y, evaluate_in (self, edge->triangle, place).f));
      if (i > 0)
        *next++ = point;
      if (i < n_segments)
        *next++ = point;
    }
  return points;
}
