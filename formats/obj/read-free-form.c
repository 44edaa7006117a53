/* Free-form curves and surfaces, with their trimming loops. */

#include "base/invalid.h"
#include "curves/curve-private.h"
#include "obj/bases.h"
#include "obj/reader.h"

#include <csx/csx.h>

typedef enum {
  NO_BODY,
  CURVE,
  UV_CURVE,
  SURFACE
} Body;

typedef struct {
  gboolean is_hole;
  guint first, count; /* of the pieces */
} Loop;

/* A stretch of a curve in (u, v). */
typedef struct {
  double from, to;
  double curve; /* counted from 1 */
} Piece;

struct _CsxObjFreeForm {
  CsxObjBasis basis;
  gboolean rational;
  CsxObjDirection directions[2];
  CSX_ARRAY (CsxVec3) uv_points;         /* u, v and the weight */
  CSX_ARRAY (CsxParamCurve *) uv_curves; /* NULL for a broken one */

  Body body;
  guint line;
  double range[4];
  CsxObjNet net;
  CSX_ARRAY (Loop) loops;
  CSX_ARRAY (Piece) pieces;
};

static void
read_list (CsxObjScanner *scanner, CsxDoubleArray *list)
{
  list->len = 0;
  for (double value; csx_obj_read_number (scanner, &value);)
    csx_array_push (list, value);
}

/* Reads the `u` or `v` that a statement begins with. */
static CsxObjDirection *
read_direction (CsxObjReader *self)
{
  const gboolean is_v = csx_obj_has_more (&self->scanner) && *self->scanner.p++ == 'v';
  return &self->free_form->directions[is_v];
}

static void
read_type (CsxObjReader *self)
{
  static const char *const names[] = { "bspline", "bezier", "cardinal", "taylor", "bmatrix" };
  g_autofree char *words = csx_obj_read_name (&self->scanner, NULL);
  CsxObjFreeForm *form = self->free_form;

  form->rational = g_str_has_prefix (words, "rat");
  for (form->basis = 0; form->basis < CSX_OBJ_NO_BASIS && !strstr (words, names[form->basis]);)
    form->basis++;
}

static void
read_pair (CsxObjReader *self)
{
  const gboolean is_step = csx_obj_is (&self->scanner, "step");
  CsxObjDirection *directions = self->free_form->directions;
  double n[2] = { 0, 0 };

  if (csx_obj_read_numbers (&self->scanner, n, 2) == 1)
    n[1] = n[0];
  for (guint axis = 0; axis < 2; axis++)
    if (is_step)
      directions[axis].step = n[axis];
    else
      directions[axis].degree = n[axis];
}

static void
read_uv_point (CsxObjReader *self)
{
  double n[3] = { 0, 0, 1 };

  csx_obj_read_numbers (&self->scanner, n, 3);
  csx_array_push (&self->free_form->uv_points, csx_vec3 (n[0], n[1], n[2]));
}

static void
read_matrix (CsxObjReader *self)
{
  read_list (&self->scanner, &read_direction (self)->matrix);
}

static void
read_parameters (CsxObjReader *self)
{
  read_list (&self->scanner, &read_direction (self)->parameters);
}

static void
read_loop (CsxObjReader *self)
{
  CsxObjFreeForm *form = self->free_form;
  Loop loop = { csx_obj_is (&self->scanner, "hole"), form->pieces.len, 0 };

  for (double n[3]; csx_obj_read_numbers (&self->scanner, n, 3) == 3; loop.count++) {
    const double number = n[2] < 0 ? form->uv_curves.len + n[2] + 1 : n[2];
    csx_array_push (&form->pieces, (Piece){ n[0], n[1], number });
  }
  csx_array_push (&form->loops, loop);
}

/* The stated range, as far as the knots reach. */
static CsxInterval
get_range (const CsxObjFreeForm *form, gsize axis)
{
  const CsxObjNet *net = &form->net;
  const CsxInterval full = { net->knots[axis][net->degree[axis]],
                             net->knots[axis][net->count[axis]] };
  const double *ends = form->range + 2 * axis;
  const CsxInterval range = { csx_interval_clamp (full, MIN (ends[0], ends[1])),
                              csx_interval_clamp (full, MAX (ends[0], ends[1])) };

  return range.min < range.max ? range : full;
}

static gboolean
add_loop (const CsxObjFreeForm *form, const Loop *loop, CsxFace *face, GError **error)
{
  csx_face_add_loop (face, loop->is_hole ? CSX_LOOP_HOLE : CSX_LOOP_OUTER);
  for (guint i = 0; i < loop->count; i++) {
    const Piece piece = form->pieces.at[loop->first + i];
    CsxParamCurve *curve = piece.curve >= 1 && piece.curve <= form->uv_curves.len
                               ? form->uv_curves.at[(guint) piece.curve - 1]
                               : NULL;
    if (!curve)
      return csx_invalid (error, "its trimming curve %g is missing", piece.curve);

    const CsxInterval domain = csx_curve_domain (curve);
    const double from = csx_interval_clamp (domain, piece.from),
                 to = csx_interval_clamp (domain, piece.to);
    const gboolean whole = from == to || (from == domain.min && to == domain.max);
    g_autoptr (CsxParamCurve) trim =
        whole ? g_object_ref (curve) : csx_curve_piece_new (curve, from, to, NULL, error);
    if (!trim)
      return FALSE;
    csx_face_add_trim (face, trim, NULL);
  }
  return TRUE;
}

static void
add_node (CsxObjReader *self, gpointer node)
{
  csx_node_set_name (node, self->group ? self->group : self->object);
  csx_node_set_material (node, self->material);
  csx_group_add (self->model->root, node);
}

/* Each `trim` starts a face of its own. */
static gboolean
add_surface (CsxObjReader *self, const double *weights, GError **error)
{
  const CsxObjFreeForm *form = self->free_form;
  const CsxObjNet *net = &form->net;
  const CsxRect domain = { get_range (form, 0), get_range (form, 1) };
  g_autoptr (CsxParamSurface) surface =
      csx_nurbs_surface_new (net->degree[0], net->degree[1], net->points.at, net->count[0],
                             net->count[1], weights, net->knots[0], net->knots[1], &domain, error);

  for (guint i = 0; surface;) {
    g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
    for (const guint first = i; i < form->loops.len && (i == first || form->loops.at[i].is_hole);
         i++)
      if (!add_loop (form, &form->loops.at[i], face, error))
        return FALSE;
    add_node (self, face);
    if (i == form->loops.len)
      return TRUE;
  }
  return FALSE;
}

static gboolean
build_body (CsxObjReader *self, GError **error)
{
  CsxObjFreeForm *form = self->free_form;
  CsxObjNet *net = &form->net;

  if (form->basis == CSX_OBJ_NO_BASIS)
    return csx_invalid (error, "no known cstype comes before it");
  if (!csx_obj_net_convert (net, form->basis, form->directions, form->body == SURFACE ? 2 : 1,
                            error))
    return FALSE;

  const double *weights = net->weights.len ? net->weights.at : NULL;
  if (form->body == SURFACE)
    return add_surface (self, weights, error);

  const CsxInterval range = get_range (form, 0);
  g_autoptr (CsxParamCurve) curve = csx_nurbs_curve_new (
      net->degree[0], net->points.at, net->count[0], weights, net->knots[0], &range, error);
  if (!curve)
    return FALSE;
  if (form->body == UV_CURVE) {
    csx_array_last (&form->uv_curves) = g_steal_pointer (&curve);
  } else {
    g_autoptr (CsxWire) wire = csx_wire_new (curve);
    add_node (self, wire);
  }
  return TRUE;
}

static void
end_body (CsxObjReader *self)
{
  CsxObjFreeForm *form = self->free_form;
  g_autoptr (GError) error = NULL;

  if (form->body && !build_body (self, &error)) {
    g_prefix_error (&error, "a free-form %s: ", form->body == SURFACE ? "surface" : "curve");
    csx_obj_lose (self, form->line, error->message);
  }
  csx_obj_net_clear (&form->net);
  form->body = NO_BODY;
  form->loops.len = form->pieces.len = 0;
  form->directions[0].parameters.len = form->directions[1].parameters.len = 0;
}

/* An index that leads nowhere gives a point that is not finite, which the curve or surface refuses.
 */
static void
add_control_point (CsxObjReader *self, guint32 index)
{
  CsxObjFreeForm *form = self->free_form;
  CsxVec3 point = csx_vec3 (NAN, NAN, NAN);
  double weight = 1;

  if (form->body == UV_CURVE && index < form->uv_points.len) {
    point = csx_vec3 (form->uv_points.at[index].x, form->uv_points.at[index].y, 0);
    weight = form->uv_points.at[index].z;
  } else if (form->body != UV_CURVE && index < self->positions.len) {
    point = self->positions.at[index];
    weight = index < self->weights.len ? self->weights.at[index] : 1;
  }
  csx_array_push (&form->net.points, point);
  if (form->rational)
    csx_array_push (&form->net.weights, weight);
}

static void
begin_body (CsxObjReader *self)
{
  static const guint range_sizes[] = { [CURVE] = 2, [UV_CURVE] = 0, [SURFACE] = 4 };
  CsxObjFreeForm *form = self->free_form;

  end_body (self);
  form->body = csx_obj_is (&self->scanner, "surf")   ? SURFACE
               : csx_obj_is (&self->scanner, "curv") ? CURVE
                                                     : UV_CURVE;
  form->line = self->scanner.line;
  memset (form->range, 0, sizeof form->range);
  csx_obj_read_numbers (&self->scanner, form->range, range_sizes[form->body]);
  if (form->body == UV_CURVE)
    csx_array_push (&form->uv_curves, NULL);

  const guint32 n_known = form->body == UV_CURVE ? form->uv_points.len : self->positions.len;
  for (CsxCorner corner; csx_obj_read_corner (self, n_known, &corner);)
    add_control_point (self, corner.position);
}

gboolean
csx_obj_read_free_form (CsxObjReader *self)
{
  static const struct {
    const char *keyword;
    void (*read) (CsxObjReader *self);
  } statements[] = {
    { "vp", read_uv_point }, { "cstype", read_type }, { "deg", read_pair },
    { "step", read_pair },   { "bmat", read_matrix }, { "curv", begin_body },
    { "curv2", begin_body }, { "surf", begin_body },  { "parm", read_parameters },
    { "trim", read_loop },   { "hole", read_loop },   { "end", end_body },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (statements); i++)
    if (csx_obj_is (&self->scanner, statements[i].keyword)) {
      if (!self->free_form)
        self->free_form =
            g_memdup2 (&(CsxObjFreeForm){ .basis = CSX_OBJ_NO_BASIS }, sizeof (CsxObjFreeForm));
      statements[i].read (self);
      return TRUE;
    }
  if (csx_obj_is (&self->scanner, "bzp") || csx_obj_is (&self->scanner, "bsp") ||
      csx_obj_is (&self->scanner, "cdp") || csx_obj_is (&self->scanner, "cdc"))
    csx_obj_lose (self, self->scanner.line, "a patch or curve in the syntax before OBJ 3.0");
  return FALSE;
}

void
csx_obj_free_form_finish (CsxObjReader *self)
{
  CsxObjFreeForm *form = self->free_form;

  if (!form)
    return;
  end_body (self);
  csx_array_foreach (curve, &form->uv_curves)
    g_clear_object (curve);
  for (guint axis = 0; axis < 2; axis++) {
    csx_array_clear (&form->directions[axis].matrix);
    csx_array_clear (&form->directions[axis].parameters);
  }
  csx_array_clear (&form->uv_curves);
  csx_array_clear (&form->uv_points);
  csx_array_clear (&form->loops);
  csx_array_clear (&form->pieces);
  g_clear_pointer (&self->free_form, g_free);
}
