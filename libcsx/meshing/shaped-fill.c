/* Takes a patch through the stages of shaping. Refinement has the last word, so the triangles keep
 * the accuracy whatever became of their shape. */

#include "math/measure.h"
#include "meshing/shaper.h"

/* Of a size: how near a new point may come to a vertex. */
#define CLEARANCE 0.5

/* Of its length: how near a new point may come to a segment of the boundary. */
#define BOUNDARY_CLEARANCE 0.3

/* How often the triangles that refinement has split are evened out again. */
#define MAX_POLISHINGS 3

CsxSpot
csx_shaper_find_spot (const CsxShaper *self, CsxVec2 place)
{
  const CsxTerrain *terrain = &self->fill->terrain;
  const CsxFlatFrame *frame = &self->filler->frame;

  if (self->fill->spacing.is_flat)
    return (CsxSpot){ place,
                      { csx_vec3_add_scaled (csx_vec3_add_scaled (frame->origin, frame->x, place.x),
                                             frame->y, place.y),
                        frame->x, frame->y } };
  place = csx_rect_clamp (&terrain->cell, place);
  return (CsxSpot){ place, csx_surface_tangents (terrain->chart->surface, place) };
}

CsxSurfacePoint
csx_shaper_lift (const CsxShaper *self, const CsxSpot *spot)
{
  return self->fill->spacing.is_flat
             ? (CsxSurfacePoint){ .point = spot->tangents.point,
                                  .normal = self->fill->spacing.normal }
             : csx_terrain_point_from (&self->fill->terrain, spot->place, &spot->tangents);
}

static void
add_shaped_vertex (CsxShaper *self, const CsxTangents *at, guint32 neighbour)
{
  CsxShapedVertex vertex = { at->du, at->dv, .source = self->vertices.at[neighbour].source };

  vertex.size = csx_size_field_get (self->fill->sizes, at->point, &vertex.source);
  if (self->fill->pinches.len > 0)
    vertex.size =
        fmin (vertex.size, csx_size_field_get (&self->pinches, at->point, &(guint32){ 0 }));
  csx_array_push (&self->vertices, vertex);
}

/* Comes to know the vertices that others have added. */
static void
catch_up (CsxShaper *self)
{
  while (self->vertices.len < self->fill->vertices.len) {
    const CsxSpot spot = csx_shaper_find_spot (
        self, csx_triangulation_point (self->triangulation, self->vertices.len));
    add_shaped_vertex (self, &spot.tangents, self->vertices.len - 1);
  }
}

gboolean
csx_shaper_is_clear (const CsxShaper *self, CsxVec3 point, guint32 triangle, double size)
{
  const CsxTriangulation *triangulation = self->triangulation;

  for (guint32 edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
    const CsxVec3 from = csx_shaper_point (self, csx_triangulation_origin (triangulation, edge)),
                  to = csx_shaper_point (self, csx_triangulation_target (triangulation, edge));

    if (!(csx_vec3_distance (point, from) > CLEARANCE * size) ||
        (triangulation->edges.at[edge].fixed &&
         csx_segment_distance (from, to, point) <
             BOUNDARY_CLEARANCE * csx_vec3_distance (from, to)))
      return FALSE;
  }
  return TRUE;
}

guint32
csx_shaper_insert (CsxShaper *self, const CsxSpot *spot, guint32 edge, gboolean splits)
{
  /* The rules for flips need to know the vertex already. */
  csx_array_push (&self->fill->vertices,
                  (CsxFillVertex){ csx_shaper_lift (self, spot), CSX_NO_INDEX, FALSE });
  add_shaped_vertex (self, &spot->tangents, csx_triangulation_origin (self->triangulation, edge));

  const guint32 vertex =
      splits ? csx_triangulation_split_edge (self->triangulation, edge, spot->place, 1)
             : csx_triangulation_insert_at (self->triangulation, edge, spot->place, 1);
  if (!vertex)
    self->vertices.len = --self->fill->vertices.len;
  return vertex;
}

static void
settle_by (CsxShaper *self, CsxFlipRule rule)
{
  CsxTriangulation *triangulation = self->triangulation;

  triangulation->rule = rule;
  triangulation->rule_data = self;
  for (guint32 edge = 0; edge < triangulation->edges.len; edge++)
    if (csx_shaper_is_inside (self, edge) && edge < triangulation->edges.at[edge].twin)
      csx_array_push (&triangulation->pending, edge);
  csx_triangulation_settle (triangulation);
}

static void
shaper_clear (CsxShaper *self)
{
  self->triangulation->rule = NULL;
  csx_array_clear (&self->vertices);
  csx_size_field_clear (&self->pinches);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxShaper, shaper_clear)

gboolean
csx_filler_shape (CsxFiller *filler)
{
  CsxFill *fill = filler->fill;
  g_auto (CsxShaper)
      self = { filler, fill, filler->triangulation, .first_inner = fill->vertices.len };

  self.pinches.greatest = fill->sizes->greatest;
  csx_size_field_add (&self.pinches, &fill->pinches);
  csx_size_field_build (&self.pinches);
  for (guint32 i = 0; i < CSX_FRAME_VERTICES; i++)
    csx_array_push (&self.vertices, (CsxShapedVertex){ 0 });
  catch_up (&self);
  csx_shaper_ring_poles (&self);
  settle_by (&self, csx_shaper_is_in_circle);
  if (!csx_shaper_advance (&self))
    return FALSE;

  settle_by (&self, csx_shaper_is_better_flipped);
  for (guint32 round = 0, first = 0; round < MAX_POLISHINGS && first < fill->vertices.len;
       round++) {
    catch_up (&self);
    csx_shaper_polish (&self, first);
    first = fill->vertices.len;
    if (!fill->spacing.is_flat)
      csx_mesher_refine (filler->mesher, fill, filler->triangulation);
  }
  return TRUE;
}
