/* Writes faces and curves as free-form OBJ, after any meshes. */

#include "curves/chains.h"
#include "face-nurbs.h"
#include "io/buffer.h"
#include "io/fail.h"
#include "obj/obj.h"
#include "tidy.h"

#include <csx/csx.h>

typedef struct {
  CsxFitter fitter;
  CsxOutput *output;
  CsxMtlWriter *materials;
  GString *text;
  gboolean with_hidden, failed;
  gboolean has_meshes;
  guint n_uv_curves;
} Writer;

static void
add_line (Writer *self, const char *keyword, const double *numbers, gsize count)
{
  csx_buffer_add_numbers (g_string_append (self->text, keyword), numbers, count, CSX_ALL_DECIMALS);
  g_string_append_c (self->text, '\n');
}

static void
add_point (Writer *self, CsxVec3 point, const double *weight, gboolean in_uv)
{
  double numbers[] = { point.x, point.y, point.z, 0 };
  const gsize count = in_uv ? 2 : 3;

  numbers[count] = weight ? *weight : 1;
  add_line (self, in_uv ? "vp" : "v", numbers, count + (weight != NULL));
}

static void
begin_body (Writer *self, const char *keyword, gboolean rational, const double *degrees,
            gsize n_degrees, const double *range, gsize n_points)
{
  g_string_append (self->text, rational ? "cstype rat bspline\n" : "cstype bspline\n");
  add_line (self, "deg", degrees, n_degrees);
  csx_buffer_add_numbers (g_string_append (self->text, keyword), range, range ? 2 * n_degrees : 0,
                          CSX_ALL_DECIMALS);
  for (gsize i = n_points; i > 0; i--)
    csx_buffer_add_integer (g_string_append (self->text, " -"), i);
  g_string_append_c (self->text, '\n');
}

/* Returns the range of its parameter. */
static CsxInterval
write_curve (Writer *self, CsxParamCurve *curve, const CsxTransform *map, gboolean in_uv)
{
  g_autoptr (CsxNurbsCurve) nurbs = csx_fitter_make_curve (&self->fitter, curve, FALSE);
  gsize n_points, n_knots, n_weights;

  self->failed |= !nurbs;
  if (!nurbs)
    return csx_interval (0, 0);

  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (nurbs), &n_points);
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (nurbs), &n_knots);
  const double *weights = csx_nurbs_curve_get_weights (nurbs, &n_weights);
  const double range[] = { knots[0], knots[n_knots - 1] };
  for (gsize i = 0; i < n_points; i++)
    add_point (self, csx_transform_point (map, points[i]), weights ? &weights[i] : NULL, in_uv);
  begin_body (self, in_uv ? "curv2" : "curv", weights != NULL,
              &(double){ (double) (n_knots - n_points - 1) }, 1, in_uv ? NULL : range, n_points);
  add_line (self, "parm u", knots, n_knots);
  g_string_append (self->text, "end\n");
  return csx_interval (range[0], range[1]);
}

static void
write_free_curve (Writer *self, CsxParamCurve *curve, const CsxTransform *map)
{
  g_autoptr (GPtrArray) chains = csx_curve_find_chains (curve);

  for (guint i = 0; i < (chains ? chains->len : 1); i++)
    write_curve (self, chains ? chains->pdata[i] : curve, map, FALSE);
}

static GString *
write_trims (Writer *self, const CsxFace *face, gboolean flip)
{
  GString *statements = g_string_new (NULL);
  CsxTransform identity;

  csx_transform_init_identity (&identity);
  for (guint i = 0; i < face->n_loops; i++) {
    g_string_append (statements, i == 0 ? "trim" : "hole");
    for (guint k = 0; k < face->loops[i].n_trims; k++) {
      const CsxInterval range =
          write_curve (self, face->trims[face->loops[i].first_trim + k].uv_curve,
                       flip ? &CSX_SWAP_UV : &identity, TRUE);
      csx_buffer_add_numbers (statements, (double[]){ range.min, range.max, ++self->n_uv_curves },
                              3, CSX_ALL_DECIMALS);
    }
    g_string_append_c (statements, '\n');
  }
  return statements;
}

/* The front of a surface is along Su × Sv, so one that faces the other way is transposed. */
static void
write_face (Writer *self, const CsxFace *face, const CsxTransform *map)
{
  const CsxRect bounds = csx_face_get_uv_bounds (face);
  const gboolean flip = face->reversed != (csx_transform_determinant (map) < 0);
  g_autoptr (CsxNurbsSurface) nurbs =
      csx_fitter_make_surface (&self->fitter, face->surface, &bounds);

  self->failed |= !nurbs;
  if (!nurbs)
    return;

  g_autoptr (GString) trims = write_trims (self, face, flip);
  const CsxNetView net = csx_net_view (nurbs, flip);
  for (gsize i = 0; i < net.count[0] * net.count[1]; i++) {
    const gsize at = csx_net_view_index (&net, i);
    add_point (self, csx_transform_point (map, net.points[at]),
               net.weights ? &net.weights[at] : NULL, FALSE);
  }
  begin_body (self, "surf", net.weights != NULL, (double[]){ net.degree[0], net.degree[1] }, 2,
              net.range, net.count[0] * net.count[1]);
  add_line (self, "parm u", net.knots[0], net.n_knots[0]);
  add_line (self, "parm v", net.knots[1], net.n_knots[1]);
  g_string_append (self->text, trims->str);
  g_string_append (self->text, "end\n");
}

static gboolean
is_wanted (const Writer *self, const CsxLeaf *leaf)
{
  return !CSX_IS_MESH (leaf->node) && (self->with_hidden || !leaf->hidden);
}

/* The MTL file is written first. */
static gboolean
add_material (const CsxLeaf *leaf, gpointer data)
{
  Writer *self = data;

  self->has_meshes |= CSX_IS_MESH (leaf->node);
  if (is_wanted (self, leaf) && leaf->material)
    csx_mtl_writer_add (self->materials, leaf->material);
  else if (is_wanted (self, leaf))
    self->materials->needs_default = TRUE;
  return TRUE;
}

static gboolean
write_leaf (const CsxLeaf *leaf, gpointer data)
{
  Writer *self = data;
  CsxVec3 position;

  if (!is_wanted (self, leaf))
    return TRUE;

  const char *material = csx_mtl_writer_use (self->materials, leaf->material);
  csx_obj_add_name (self->text, "g", leaf->name ? leaf->name : CSX_OBJ_DEFAULT_NAME);
  if (material)
    g_string_append_printf (self->text, "usemtl %s\n", material);
  if (CSX_IS_FACE (leaf->node)) {
    write_face (self, CSX_FACE (leaf->node), &leaf->transform);
  } else if (CSX_IS_WIRE (leaf->node)) {
    write_free_curve (self, csx_wire_get_curve (CSX_WIRE (leaf->node)), &leaf->transform);
  } else {
    csx_point_get_position (CSX_POINT (leaf->node), &position);
    add_point (self, csx_transform_point (&leaf->transform, position), NULL, FALSE);
    g_string_append (self->text, "p -1\n");
  }
  csx_output_drain (self->output, self->text);
  return !self->failed && csx_output_is_sound (self->output);
}

static gboolean
is_hidden (const CsxLeaf *leaf, gpointer data)
{
  return leaf->hidden;
}

gboolean
csx_obj_write_nurbs (const CsxExport *export, GError **error)
{
  g_autoptr (CsxModel) tidy = csx_model_tidy (export->model, export->job, error);
  if (!tidy)
    return FALSE;

  g_auto (CsxMtlWriter) materials;
  g_autoptr (GString) text = g_string_new (NULL);
  Writer self = { .fitter = { .job = export->job },
                  .output = export->output,
                  .materials = &materials,
                  .text = text,
                  .with_hidden = export->job->options->include_hidden ||
                                 csx_model_walk (tidy, is_hidden, NULL) };

  csx_mtl_writer_init (&materials);
  csx_model_walk (tidy, add_material, &self);
  if (!csx_obj_write_meshes (export, &materials, self.with_hidden, error))
    return FALSE;
  if (self.has_meshes)
    csx_obj_add_name (text, "o", CSX_OBJ_DEFAULT_NAME);
  csx_model_walk (tidy, write_leaf, &self);
  if (self.failed)
    return csx_fail_not_finite (error);
  csx_fitter_report (&self.fitter);
  csx_output_flush (export->output, text);
  return TRUE;
}
