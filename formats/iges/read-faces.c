/* Faces and their loops. Trims are handed on as the file gives them: mending is the tessellator's
 * work. */

#include "curves/curve-private.h"
#include "iges/reader.h"

#include <csx/csx.h>

#define COST_OF_FACE 8 /* in trims, against the reader's budget */

/* The standard numbers the preferences of a 142 and of a 141 in opposite ways. */
#define CURVE_PREFERS_UV 1
#define BOUNDARY_PREFERS_UV 2

/* A face before its surface is known, which may depend on the trims. They are still in the file's
 * parameters and in the definition space of the face. */
typedef struct {
  CsxIgesReader *reader;
  const CsxIgesEntity *entity;
  CSX_ARRAY (CsxLoop) loops;
  CSX_ARRAY (CsxTrim) trims; /* own their curves */
} Draft;

static void
drop_trims (Draft *draft, guint first)
{
  for (; draft->trims.len > first; draft->trims.len--) {
    g_clear_object (&csx_array_last (&draft->trims).uv_curve);
    g_clear_object (&csx_array_last (&draft->trims).space_curve);
  }
}

static void
draft_clear (Draft *draft)
{
  drop_trims (draft, 0);
  csx_array_clear (&draft->trims);
  csx_array_clear (&draft->loops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Draft, draft_clear)

/* Joins the @count curves at every @stride-th parameter from @first. NULL, without an error, if the
 * file gives none. */
static CsxParamCurve *
make_chain (CsxIgesReader *self, const CsxIgesEntity *entity, gsize first, gsize count,
            gsize stride, GError **error)
{
  if (count == 0 || csx_iges_int (entity, first) == 0)
    return NULL;

  g_autofree CsxParamCurve **members = g_new (CsxParamCurve *, count);
  for (gsize i = 0; i < count; i++)
    if (!(members[i] = csx_iges_get_curve (self, entity, first + i * stride, error)))
      return NULL;
  return count == 1 ? g_object_ref (members[0]) : csx_composite_curve_new (members, count, error);
}

/* Takes the curves and the errors. One sound curve is enough. */
static gboolean
add_trim (Draft *draft, CsxTrim trim, GError *uv_error, GError *space_error, GError **error)
{
  g_autoptr (GError) failure = space_error ? space_error : uv_error;

  if (space_error)
    g_clear_error (&uv_error);
  if (!trim.uv_curve && !trim.space_curve)
    return csx_fail (error, CSX_ERROR_INVALID, "%s",
                     failure ? failure->message : "a trim has no curve");
  if (failure)
    csx_iges_note (draft->reader, CSX_NOTE_REPAIRED, draft->entity,
                   "a trim is rebuilt from its other curve: %s", failure->message);
  csx_array_push (&draft->trims, trim);
  if (--draft->reader->budget < 0)
    return csx_iges_fail_limit (draft->reader, draft->entity, "repeated faces", error) != NULL;
  return TRUE;
}

static gboolean
read_curve_on_surface (Draft *draft, const CsxIgesEntity *loop, GError **error)
{
  GError *uv_error = NULL, *space_error = NULL;
  const CsxTrim trim = { .uv_curve = make_chain (draft->reader, loop, 3, 1, 1, &uv_error),
                         .space_curve = make_chain (draft->reader, loop, 4, 1, 1, &space_error),
                         .prefers_uv = csx_iges_int (loop, 5) == CURVE_PREFERS_UV };

  return add_trim (draft, trim, uv_error, space_error, error);
}

static gboolean
read_boundary (Draft *draft, const CsxIgesEntity *loop, GError **error)
{
  for (gsize i = 0, at = 5; i < csx_iges_count (loop, 4); i++) {
    const gsize n_uv = csx_iges_count (loop, at + 2);
    GError *uv_error = NULL, *space_error = NULL;
    const CsxTrim trim = { .uv_curve = make_chain (draft->reader, loop, at + 3, n_uv, 1, &uv_error),
                           .space_curve = make_chain (draft->reader, loop, at, 1, 1, &space_error),
                           .space_reversed = csx_iges_int (loop, at + 1) == 2,
                           .prefers_uv = csx_iges_int (loop, 2) == BOUNDARY_PREFERS_UV };
    if (!add_trim (draft, trim, uv_error, space_error, error))
      return FALSE;
    at += 3 + n_uv;
  }
  return TRUE;
}

/* The vertex that parameters @at and @at + 1 name. */
static gboolean
get_vertex (const CsxIgesReader *self, const CsxIgesEntity *from, gsize at, CsxVec3 *vertex)
{
  const CsxIgesEntity *list = csx_iges_follow (self, from, at, IGES_VERTEX_LIST, NULL);
  const int index = csx_iges_int (from, at + 1);

  if (!list || index < 1 || index > csx_iges_int (list, 1))
    return FALSE;
  *vertex = csx_iges_vec3 (list, 3 * (gsize) index - 1);
  return TRUE;
}

/* Whether the curve of an edge clearly runs from its end vertex to its start. */
static gboolean
runs_backwards (const CsxIgesReader *self, const CsxIgesEntity *edges, gsize at,
                CsxParamCurve *curve)
{
  CsxVec3 start, end;

  if (!get_vertex (self, edges, at + 1, &start) || !get_vertex (self, edges, at + 3, &end))
    return FALSE;

  const double apart = csx_vec3_distance (start, end);
  const CsxInterval domain = csx_curve_domain (curve);
  return apart > self->global.resolution &&
         csx_vec3_distance (csx_curve_point (curve, domain.min), end) < apart / 4 &&
         csx_vec3_distance (csx_curve_point (curve, domain.max), start) < apart / 4;
}

static void
read_edge (CsxIgesReader *self, const CsxIgesEntity *loop, gsize at, CsxTrim *trim, GError **error)
{
  const CsxIgesEntity *edges = csx_iges_follow (self, loop, at + 1, IGES_EDGE_LIST, error);
  const int index = csx_iges_int (loop, at + 2);

  if (!edges)
    return;
  if (index < 1 || index > csx_iges_int (edges, 1)) {
    csx_iges_invalid (error, "edge list %u has no edge %d", edges->pointer, index);
    return;
  }

  const gsize entry = 5 * (gsize) index - 3;
  trim->space_curve = make_chain (self, edges, entry, 1, 1, error);
  if (trim->space_curve) {
    trim->edge = edges->first_edge + (guint) index - 1;
    trim->space_reversed = (csx_iges_int (loop, at + 3) == 0) !=
                           runs_backwards (self, edges, entry, trim->space_curve);
  }
}

static gboolean
read_edge_loop (Draft *draft, const CsxIgesEntity *loop, GError **error)
{
  for (gsize i = 0, at = 2; i < csx_iges_count (loop, 1); i++) {
    const gsize n_uv = csx_iges_count (loop, at + 4);
    const gboolean is_vertex = csx_iges_int (loop, at) == 1;
    GError *uv_error = NULL, *space_error = NULL;
    CsxTrim trim = { .uv_curve = make_chain (draft->reader, loop, at + 6, n_uv, 2,
                                             is_vertex ? NULL : &uv_error) };

    if (!is_vertex)
      read_edge (draft->reader, loop, at, &trim, &space_error);
    if ((!is_vertex || trim.uv_curve) && !add_trim (draft, trim, uv_error, space_error, error))
      return FALSE;
    at += 5 + 2 * n_uv;
  }
  return TRUE;
}

/* A loop's own matrix moves its curves in space. */
static gboolean
place_trims (Draft *draft, const CsxIgesEntity *loop, guint first, GError **error)
{
  CsxTransform matrix;

  if (!csx_iges_get_matrix (draft->reader, loop->matrix, &matrix, error))
    return FALSE;
  for (guint i = first; i < draft->trims.len; i++)
    draft->trims.at[i].space_curve = csx_iges_map (draft->trims.at[i].space_curve, &matrix);
  return TRUE;
}

/* Reads whatever bounds a face: a 142, a 141, a 508, a bounded plane or a bare curve. */
static gboolean
read_trims (Draft *draft, const CsxIgesEntity *from, gsize index, GError **error)
{
  const CsxIgesEntity *loop = csx_iges_follow (draft->reader, from, index, 0, error);
  const guint first = draft->trims.len;

  if (!loop)
    return FALSE;
  if (loop->number == IGES_CURVE_ON_SURFACE)
    return read_curve_on_surface (draft, loop, error) && place_trims (draft, loop, first, error);
  if (loop->number == IGES_BOUNDARY)
    return read_boundary (draft, loop, error) && place_trims (draft, loop, first, error);
  if (loop->number == IGES_LOOP)
    return read_edge_loop (draft, loop, error);
  if (loop->number == IGES_PLANE && from->number != IGES_PLANE)
    return read_trims (draft, loop, 5, error) && place_trims (draft, loop, first, error);

  CsxParamCurve *curve = csx_iges_get_curve (draft->reader, from, index, error);
  return curve &&
         add_trim (draft, (CsxTrim){ .space_curve = g_object_ref (curve) }, NULL, NULL, error);
}

static void
close_loop (Draft *draft, CsxLoopRole role, guint first)
{
  if (draft->trims.len > first)
    csx_array_push (&draft->loops, (CsxLoop){ role, first, draft->trims.len - first });
}

/* A face can do without a hole, though not in silence. */
static gboolean
read_loop (Draft *draft, gsize index, CsxLoopRole role, GError **error)
{
  const guint first = draft->trims.len;
  g_autoptr (GError) failure = NULL;

  if (read_trims (draft, draft->entity, index, &failure)) {
    close_loop (draft, role, first);
    return TRUE;
  }
  drop_trims (draft, first);
  if (role != CSX_LOOP_HOLE || draft->reader->fatal)
    return csx_fail (error, CSX_ERROR_INVALID, "%s", failure->message);
  csx_iges_note (draft->reader, CSX_NOTE_LOST, draft->entity, "a hole is missing: %s",
                 failure->message);
  return TRUE;
}

static gboolean
read_loops (Draft *draft, gsize first, gsize count, CsxLoopRole role, GError **error)
{
  for (gsize i = first; i < first + count; i++)
    if (!read_loop (draft, i, role, error))
      return FALSE;
  return TRUE;
}

/* The curve that a 108 carries is the outer loop of a face that has no other. */
static gboolean
read_plane_border (Draft *draft, const CsxIgesEntity *surface, GError **error)
{
  const guint first = draft->trims.len;

  if (surface->number != IGES_PLANE || csx_iges_int (surface, 5) == 0)
    return TRUE;
  if (!read_trims (draft, surface, 5, error) || !place_trims (draft, surface, first, error))
    return FALSE;
  close_loop (draft, CSX_LOOP_OUTER, first);
  return TRUE;
}

static gboolean
read_all_loops (Draft *draft, const CsxIgesEntity *surface, GError **error)
{
  const CsxIgesEntity *face = draft->entity;

  switch (face->number) {
  case IGES_BOUNDED_SURFACE:
    return read_loops (draft, 4, csx_iges_count (face, 3), CSX_LOOP_LEFT, error);
  case IGES_TRIMMED_SURFACE:
    if (csx_iges_int (face, 2) == 1 && csx_iges_int (face, 4) == 0)
      csx_iges_note (
          draft->reader, CSX_NOTE_REPAIRED, face,
          "it calls for an outer loop but names none, so it ends where its surface does");
    return (csx_iges_int (face, 4) ? read_loop (draft, 4, CSX_LOOP_OUTER, error)
                                   : read_plane_border (draft, surface, error)) &&
           read_loops (draft, 5, csx_iges_count (face, 3), CSX_LOOP_HOLE, error);
  case IGES_ASSOCIATION:
    return read_plane_border (draft, surface, error) &&
           read_loops (draft, 4, csx_iges_count (face, 2), CSX_LOOP_HOLE, error);
  case IGES_FACE:
    /* Its flag for an outer loop is no guide: on a sphere, any loop is outer and inner at once. */
    return read_loops (draft, 4, csx_iges_count (face, 2), CSX_LOOP_LEFT, error);
  default:
    return read_plane_border (draft, surface, error);
  }
}

static gboolean
make_carrier (Draft *draft, CsxIgesEntity *surface, CsxIgesCarrier *carrier, GError **error)
{
  g_auto (CsxExtent) extent = csx_extent_empty ();

  if (csx_iges_is_unbounded (csx_iges_get_base (draft->reader, surface))) {
    csx_array_foreach (trim, &draft->trims)
      csx_extent_add_trim (&extent, trim->uv_curve, trim->space_curve);
    /* Such a surface has no border to stand in for an outer loop. */
    if (draft->loops.len > 0 && draft->loops.at[0].role == CSX_LOOP_HOLE)
      draft->loops.at[0].role = CSX_LOOP_OUTER;
  }
  return csx_iges_make_carrier (draft->reader, surface, &extent, carrier, error);
}

/* The limits of a NURBS surface, for a face that no loop bounds from outside; or NULL. */
static CsxParamRegion *
make_region (const Draft *draft, const CsxIgesEntity *surface)
{
  const CsxRect *limits = csx_iges_get_base (draft->reader, surface)->limits;

  csx_array_foreach (loop, &draft->loops)
    if (loop->role != CSX_LOOP_HOLE)
      return NULL;
  return limits ? csx_rect_region_new (limits, NULL) : NULL;
}

static CsxFace *
finish_face (Draft *draft, const CsxIgesCarrier *carrier, CsxParamRegion *region,
             const CsxTransform *matrix)
{
  g_autoptr (CsxParamSurface) surface = csx_iges_map (carrier->surface, matrix);
  CsxFace *face = csx_face_new (surface, region);

  face->reversed = csx_transform_determinant (matrix) < 0;
  csx_array_foreach (loop, &draft->loops) {
    csx_face_add_loop (face, loop->role);
    for (guint i = 0; i < loop->n_trims; i++) {
      CsxTrim *trim = &draft->trims.at[loop->first_trim + i];
      if (carrier->parameterless && trim->space_curve)
        g_clear_object (&trim->uv_curve);
      trim->uv_curve = csx_iges_map (trim->uv_curve, &carrier->uv_map);
      trim->space_curve = csx_iges_map (trim->space_curve, matrix);
      csx_face_append_trim (face, trim);
    }
  }
  return face;
}

static CsxIgesEntity *
find_surface (const CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  const gsize index = entity->number == IGES_BOUNDED_SURFACE ? 2
                      : entity->number == IGES_ASSOCIATION   ? 3
                                                             : 1;

  return entity->type->role == CSX_IGES_SURFACE ? entity
                                                : csx_iges_follow (self, entity, index, 0, error);
}

CsxFace *
csx_iges_make_plain_face (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  g_auto (Draft) draft = { .reader = self, .entity = entity };
  CsxIgesEntity *surface = find_surface (self, entity, error);
  CsxIgesCarrier carrier;
  CsxTransform matrix;

  if (!surface ||
      !csx_iges_get_matrix (self, entity->type->role == CSX_IGES_SURFACE ? 0 : entity->matrix,
                            &matrix, error) ||
      !read_all_loops (&draft, surface, error) || !make_carrier (&draft, surface, &carrier, error))
    return NULL;

  g_autoptr (CsxParamRegion) region = make_region (&draft, surface);
  return finish_face (&draft, &carrier, region, &matrix);
}

CsxFace *
csx_iges_make_face (CsxIgesReader *self, CsxIgesEntity *entity, GError **error)
{
  if ((self->budget -= COST_OF_FACE) < 0)
    return csx_iges_fail_limit (self, entity, "repeated faces", error);

  CsxFace *face = entity->face ? g_steal_pointer (&entity->face)
                               : csx_iges_make_plain_face (self, entity, error);
  const CsxIgesEntity *surface = face ? find_surface (self, entity, NULL) : NULL;
  if (face)
    csx_iges_apply_style (self, entity, CSX_NODE (face));
  if (surface && surface != entity)
    csx_iges_apply_style (self, surface, CSX_NODE (face));
  return face;
}

CSX_IGES_BUILDER (face)
{
  return csx_iges_make_face (self, entity, error);
}
