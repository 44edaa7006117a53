/* Faces, their loops and their edges. Each edge is one curve in space, which both its faces share;
 * the (u, v) curves that some files add are not needed. Seams and poles are left to the repair. */

#include "curves/conic.h"
#include "curves/curve-private.h"
#include "step/geometry.h"

/* A vertex is far from the end of a curve beyond both of these: so many times the file's
 * resolution, and this share of the curve's size. */
#define FAR_RESOLUTIONS 4
#define FAR_SHARE 0.1

/* A face without a surface is flat if its boundary keeps within this share of its size. */
#define FLATNESS 1e-4

static CsxVec3
read_vertex (CsxStepWorker *self, CsxStepId id)
{
  if (!self->recent)
    self->recent = g_new0 (CsxStepVertex, CSX_STEP_RECENT_VERTICES);

  CsxStepVertex *recent = &self->recent[id % CSX_STEP_RECENT_VERTICES];
  if (recent->id != id) {
    CsxStepRecord record = csx_step_expect_item (&self->parser, id, CSX_STEP_VERTEX);

    record = csx_step_expect_item (&self->parser, csx_step_ref (&record), CSX_STEP_POINT);
    recent->point = csx_step_triple (&record);
    recent->id = self->parser.failure ? 0 : id;
  }
  return csx_vec3_scale (recent->point, self->units->length);
}

/* The curve of an edge, which a subedge takes from its parent. */
static CsxStepId
find_curve (CsxStepWorker *self, CsxStepRecord *edge, gboolean *backwards)
{
  const CsxStepType type = csx_step_type (&self->parser, edge->id);
  CsxStepId curve = 0;

  csx_step_enter (edge, NULL);
  if (type == CSX_STEP_EDGE) {
    curve = csx_step_ref (edge);
    *backwards = !csx_step_flag (edge);
    return curve;
  }
  if (type != CSX_STEP_SUBEDGE)
    csx_step_fail_type (&self->parser, edge->id, "an edge");
  if (csx_step_descend (self, edge->id)) {
    CsxStepRecord parent = csx_step_open_item (&self->parser, csx_step_ref (edge), "EDGE");

    csx_step_skip (&parent, 2);
    curve = find_curve (self, &parent, backwards);
  }
  self->depth--;
  return curve;
}

/* Takes a curve. One that stops far short of a vertex goes on to it by a line, which both its faces
 * then share; each would else bridge the gap on its own. */
static CsxParamCurve *
reach_vertices (CsxStepWorker *self, CsxStepId id, CsxParamCurve *curve, const CsxVec3 vertices[2])
{
  if (CSX_IS_CONIC (curve))
    return curve;

  const CsxInterval domain = csx_curve_domain (curve);
  const CsxVec3 start = csx_curve_point (curve, domain.min),
                end = csx_curve_point (curve, domain.max);
  const double gaps[2] = { csx_vec3_distance (vertices[0], start),
                           csx_vec3_distance (end, vertices[1]) };
  double widest = FAR_RESOLUTIONS * self->units->resolution;
  if (MAX (gaps[0], gaps[1]) <= widest)
    return curve;

  const CsxVec3 middle = csx_curve_point (curve, csx_interval_lerp (domain, 0.5));
  const double size = csx_vec3_distance (start, middle) + csx_vec3_distance (middle, end);
  widest = MAX (widest, FAR_SHARE * size);
  if (!(MAX (gaps[0], gaps[1]) > widest && size > 0))
    return curve;

  g_autoptr (CsxParamCurve) before = csx_line_new (&vertices[0], &start);
  g_autoptr (CsxParamCurve) after = csx_line_new (&end, &vertices[1]);
  CsxParamCurve *const members[] = { before, curve, after };
  const gsize first = gaps[0] > widest ? 0 : 1, count = (gaps[1] > widest ? 3 : 2) - first;
  CsxParamCurve *whole = csx_composite_curve_new (members + first, count, NULL);
  if (!whole)
    return curve;
  g_object_unref (curve);
  csx_step_mend (self, CSX_STEP_MENDED_REACH, id);
  return whole;
}

static const CsxStepKept *
make_edge (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "EDGE");
  CsxStepCut cut = { .from.has_point = true, .to.has_point = true };

  cut.from.point = read_vertex (self, csx_step_ref (&record));
  cut.to.point = read_vertex (self, csx_step_ref (&record));

  CsxStepId curve = find_curve (self, &record, &cut.backwards);
  if (csx_step_type (&self->parser, curve) == CSX_STEP_SURFACE_CURVE) {
    record = csx_step_open_item (&self->parser, curve, NULL);
    curve = csx_step_ref (&record);
  }
  if (self->parser.failure)
    return NULL;

  /* Its vertices say all about a straight edge, and are right where the line lies beside them. */
  if (csx_step_type (&self->parser, curve) == CSX_STEP_LINE)
    return csx_step_keep (self, id, csx_line_new (&cut.from.point, &cut.to.point), FALSE);

  const CsxStepCurve stretch = csx_step_curve (self, curve, &cut);
  const CsxVec3 ends[2] = { stretch.reversed ? cut.to.point : cut.from.point,
                            stretch.reversed ? cut.from.point : cut.to.point };
  return stretch.curve ? csx_step_keep (self, id, reach_vertices (self, id, stretch.curve, ends),
                                        stretch.reversed)
                       : NULL;
}

/* Its curve is borrowed, and NULL after a failure. */
static CsxTrim
read_edge (CsxStepWorker *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (&self->parser, id);
  CsxTrim trim = { 0 };

  if (type == CSX_STEP_ORIENTED_EDGE) {
    CsxStepRecord record = csx_step_open_item (&self->parser, id, NULL);

    csx_step_skip_inherited (&record, 2);
    if (csx_step_descend (self, id))
      trim = read_edge (self, csx_step_ref (&record));
    self->depth--;
    trim.space_reversed ^= !csx_step_flag (&record);
    return trim;
  }
  if (type != CSX_STEP_EDGE && type != CSX_STEP_SUBEDGE)
    return (CsxTrim){ .space_curve = csx_step_fail_type (&self->parser, id, "an edge") };

  const CsxStepKept *edge = csx_step_recall (self, id);
  if (!edge && !(edge = make_edge (self, id)))
    return trim;
  return (CsxTrim){ .space_curve = edge->object,
                    .space_reversed = edge->reversed,
                    .edge = self->first_edge + id };
}

/* The worker holds a curve that belongs to no edge, as it does those of edges. */
static void
add_lone_trim (CsxStepWorker *self, CsxParamCurve *curve)
{
  if (curve)
    csx_array_push (&self->trims, (CsxTrim){ .space_curve = csx_step_hold (self, curve) });
}

static void
read_polygon (CsxStepWorker *self, CsxStepRecord *record)
{
  csx_auto_array CsxStepPoints corners = { 0 };

  csx_step_foreach (record) {
    const CsxVec3 corner = csx_step_point (self, csx_step_ref (record));
    csx_array_push (&corners, corner);
  }
  for (guint32 i = 0; i < corners.len; i++) {
    const CsxVec3 *next = &corners.at[(i + 1) % corners.len];

    if (csx_vec3_distance_squared (corners.at[i], *next) > 0)
      add_lone_trim (self, csx_line_new (&corners.at[i], next));
  }
}

/* A lone vertex bounds nothing, but the surface must reach it. */
static void
read_loop (CsxStepWorker *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  if (type < CSX_STEP_EDGE_LOOP || type > CSX_STEP_POLY_LOOP)
    csx_step_fail_type (&self->parser, id, "a loop");

  CsxStepRecord record =
      csx_step_open_item (&self->parser, id, type == CSX_STEP_EDGE_LOOP ? "PATH" : NULL);
  if (type == CSX_STEP_POLY_LOOP) {
    read_polygon (self, &record);
  } else if (type == CSX_STEP_VERTEX_LOOP) {
    const CsxVec3 point = read_vertex (self, csx_step_ref (&record));
    csx_array_push (&self->extent.points, point);
  } else {
    csx_step_foreach (&record) {
      const CsxTrim trim = read_edge (self, csx_step_ref (&record));
      csx_array_push (&self->trims, trim);
    }
  }
}

static void
reverse_loop (CsxStepWorker *self, const CsxLoop *loop)
{
  CsxTrim *trims = self->trims.at + loop->first_trim;

  for (guint i = 0; i < loop->n_trims / 2; i++)
    CSX_SWAP (trims[i], trims[loop->n_trims - 1 - i]);
  for (guint i = 0; i < loop->n_trims; i++)
    trims[i].space_reversed = !trims[i].space_reversed;
}

static void
close_loop (CsxStepWorker *self, CsxLoopRole role, guint first, gboolean reversed)
{
  if (self->trims.len == first)
    return;
  csx_array_push (&self->loops, (CsxLoop){ role, first, self->trims.len - first });
  if (reversed)
    reverse_loop (self, &csx_array_last (&self->loops));
}

/* The mark of an outer bound is no guide: it may be missing, or on several. */
static void
read_bound (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_expect_item (&self->parser, id, CSX_STEP_BOUND);
  const guint first = self->trims.len;

  read_loop (self, csx_step_ref (&record));
  close_loop (self, CSX_LOOP_LEFT, first, !csx_step_flag (&record));
}

static void
gather_extent (CsxStepWorker *self)
{
  csx_array_foreach (trim, &self->trims)
    csx_extent_add_trim (&self->extent, NULL, trim->space_curve);
}

/* For a face that has only bounds. The normal is Newell's, to which holes add less than the rim. */
static CsxStepCarrier
fit_plane (CsxStepWorker *self, CsxStepId id)
{
  CsxVec3 normal = { 0, 0, 0 };
  CsxStepCarrier carrier = { 0 };
  CsxTransform frame;
  GError *error = NULL;
  double size = 0, warp = 0;

  self->extent.points.len = 0;
  csx_array_foreach (trim, &self->trims) {
    const guint32 first = self->extent.points.len;

    csx_extent_add_trim (&self->extent, NULL, trim->space_curve);
    for (const CsxVec3 *at = self->extent.points.at, *p = at + first + 1;
         p < at + self->extent.points.len; p++)
      normal = csx_vec3_add_scaled (
          normal, csx_vec3_cross (csx_vec3_sub (p[-1], at[0]), csx_vec3_sub (p[0], at[0])),
          trim->space_reversed ? -1 : 1);
  }
  if (!(csx_vec3_length (normal) > 0))
    return (CsxStepCarrier){ .surface = csx_step_fail (&self->parser, id, "has no area") };

  csx_transform_init_frame (&frame, self->extent.points.at, &normal, NULL);
  csx_array_foreach (point, &self->extent.points) {
    size = MAX (size, csx_vec3_distance (*point, frame.origin));
    warp = MAX (warp, fabs (csx_vec3_dot (csx_vec3_sub (*point, frame.origin), frame.z)));
  }
  if (warp > MAX (FLATNESS * size, self->units->resolution))
    csx_step_fail (&self->parser, id, "has no surface, and is not flat");
  else
    carrier.surface = csx_extent_make_plane (&self->extent, &frame, &error);
  csx_step_check_made (&self->parser, id, carrier.surface, &error);
  return carrier;
}

static CsxStepCarrier
read_carrier (CsxStepWorker *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  if (!self->parser.failure && (type < CSX_STEP_SPLINE_SURFACE || type > CSX_STEP_BEZIER_SURFACE))
    gather_extent (self);
  return csx_step_surface (self, id, &self->extent);
}

/* Takes the surface. The loops in hand have the face on their left as seen from its front. */
static CsxFace *
finish_face (CsxStepWorker *self, CsxStepId id, const CsxStepCarrier *carrier, gboolean same_sense)
{
  g_autoptr (CsxParamSurface) surface = carrier->surface;
  g_autoptr (CsxParamRegion) region = NULL;
  GError *error = NULL;

  if (surface && carrier->has_window &&
      (self->loops.len == 0 || self->loops.at[0].role == CSX_LOOP_HOLE)) {
    region = csx_rect_region_new (&carrier->window, &error);
    csx_step_check_made (&self->parser, id, region, &error);
  }
  if (self->parser.failure)
    return NULL;

  CsxFace *face = csx_face_new (surface, region);
  face->reversed = same_sense == carrier->flipped;
  csx_array_foreach (loop, &self->loops) {
    if (face->reversed)
      reverse_loop (self, loop);
    csx_face_add_loop (face,
                       carrier->is_two_faced && self->loops.len == 1 ? CSX_LOOP_OUTER : loop->role);
    for (guint i = 0; i < loop->n_trims; i++)
      csx_face_append_trim (face, &self->trims.at[loop->first_trim + i]);
  }
  return face;
}

static CsxFace *
read_face (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "FACE");

  csx_step_foreach (&record)
    read_bound (self, csx_step_ref (&record));
  if (self->parser.failure)
    return NULL;
  if (csx_step_type (&self->parser, id) == CSX_STEP_PLAIN_FACE) {
    const CsxStepCarrier plane = fit_plane (self, id);
    return finish_face (self, id, &plane, TRUE);
  }

  csx_step_enter (&record, "FACE_SURFACE");

  const CsxStepId surface = csx_step_ref (&record);
  CsxStepCarrier carrier = read_carrier (self, surface);
  const gboolean same_sense = csx_step_flag (&record);
  if (carrier.surface && !self->parser.failure &&
      csx_step_type (&self->parser, surface) == CSX_STEP_REVOLUTION)
    csx_step_choose_lobe (self, surface, &carrier, same_sense);
  return finish_face (self, id, &carrier, same_sense);
}

static CsxFace *
read_bounded_surface (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, NULL);
  const CsxStepId basis = csx_step_ref (&record);
  gboolean has_outer = FALSE;

  csx_step_foreach (&record) {
    const CsxStepId boundary = csx_step_ref (&record);
    const gboolean is_outer = csx_step_type (&self->parser, boundary) == CSX_STEP_OUTER_BOUNDARY;
    const guint first = self->trims.len;

    add_lone_trim (self, csx_step_curve (self, boundary, NULL).curve);
    close_loop (self, is_outer ? CSX_LOOP_OUTER : CSX_LOOP_LEFT, first, FALSE);
    if (is_outer && !self->parser.failure)
      CSX_SWAP (self->loops.at[0], csx_array_last (&self->loops));
    has_outer |= is_outer;
  }
  has_outer |= csx_step_flag (&record) && !csx_step_is_endless (self, basis);
  csx_array_foreach (loop, &self->loops)
    if (has_outer && loop->role == CSX_LOOP_LEFT)
      loop->role = CSX_LOOP_HOLE;

  const CsxStepCarrier carrier = read_carrier (self, basis);
  return finish_face (self, id, &carrier, TRUE);
}

static CsxFace *
read_oriented_face (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, NULL);

  csx_step_skip_inherited (&record, 1);

  const CsxStepId element = csx_step_ref (&record);
  const gboolean same_sense = csx_step_flag (&record);
  CsxFace *face = csx_step_descend (self, id) ? csx_step_face (self, element) : NULL;
  self->depth--;
  if (face) {
    face->reversed ^= !same_sense;
    csx_node_set_material (CSX_NODE (face),
                           csx_step_get_style (self, element, (CsxStepStyle){ 0 }).surface);
  }
  return face;
}

CsxFace *
csx_step_face (CsxStepWorker *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  self->loops.len = self->trims.len = self->extent.points.len = 0;
  self->extent.uv = csx_rect_empty ();
  if (type == CSX_STEP_ORIENTED_FACE)
    return read_oriented_face (self, id);
  if (csx_step_is_face (type))
    return read_face (self, id);
  if (type == CSX_STEP_BOUNDED_SURFACE)
    return read_bounded_surface (self, id);
  if (!csx_step_is_surface (type))
    return csx_step_fail_type (&self->parser, id, "a face");

  const CsxStepCarrier carrier = csx_step_surface (self, id, &self->extent);
  return finish_face (self, id, &carrier, TRUE);
}

CsxWire *
csx_step_wire (CsxStepWorker *self, CsxStepId id)
{
  if (csx_step_is_curve (csx_step_type (&self->parser, id))) {
    g_autoptr (CsxParamCurve) curve = csx_step_curve (self, id, NULL).curve;
    return curve ? csx_wire_new (curve) : NULL;
  }

  const CsxTrim trim = read_edge (self, id);
  if (self->parser.failure)
    return NULL;

  g_autoptr (CsxParamCurve) curve = csx_step_curve_orient (
      (CsxStepCurve){ .curve = g_object_ref (trim.space_curve), .reversed = trim.space_reversed });
  return csx_wire_new (curve);
}

CsxPoint *
csx_step_lone_point (CsxStepWorker *self, CsxStepId id)
{
  const CsxVec3 position = csx_step_type (&self->parser, id) == CSX_STEP_VERTEX
                               ? read_vertex (self, id)
                               : csx_step_point (self, id);

  return self->parser.failure ? NULL : csx_point_new (&position);
}
