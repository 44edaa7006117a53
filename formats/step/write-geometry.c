/* Points, frames, curves and surfaces. */

#include "face-nurbs.h"
#include "step/writer.h"

guint32
csx_step_write_point (CsxStepWriter *self, CsxVec3 point)
{
  return csx_step_write (self, "CARTESIAN_POINT('',^)", point);
}

static guint32
write_direction (CsxStepWriter *self, CsxVec3 direction)
{
  return csx_step_write (self, "DIRECTION('',^)", csx_vec3_normalize (direction));
}

static guint32
write_vector (CsxStepWriter *self, CsxVec3 direction, double length)
{
  return csx_step_write (self, "VECTOR('',#,%)", write_direction (self, direction), length);
}

guint32
csx_step_write_frame (CsxStepWriter *self, const CsxTransform *frame)
{
  const guint32 origin = csx_step_write_point (self, frame->origin);
  const guint32 z = write_direction (self, frame->z), x = write_direction (self, frame->x);

  return csx_step_write (self, "AXIS2_PLACEMENT_3D('',#,#,#)", origin, z, x);
}

static guint32
write_shape (CsxStepWriter *self, const CsxShape *shape)
{
  if (shape->kind == CSX_SHAPE_LINE) {
    const guint32 origin = csx_step_write_point (self, shape->frame.origin);
    return csx_step_write (self, "LINE('',#,#)", origin, write_vector (self, shape->frame.z, 1));
  }

  /* Each takes as many of the arguments as it needs. */
  static const char *const patterns[] = {
    [CSX_SHAPE_CIRCLE] = "CIRCLE('',#,%)",
    [CSX_SHAPE_ELLIPSE] = "ELLIPSE('',#,%,%)",
    [CSX_SHAPE_PLANE] = "PLANE('',#)",
    [CSX_SHAPE_CYLINDER] = "CYLINDRICAL_SURFACE('',#,%)",
    [CSX_SHAPE_CONE] = "CONICAL_SURFACE('',#,%,%)",
    [CSX_SHAPE_SPHERE] = "SPHERICAL_SURFACE('',#,%)",
    [CSX_SHAPE_TORUS] = "TOROIDAL_SURFACE('',#,%,%)",
  };
  const gboolean crosses_axis =
      shape->kind == CSX_SHAPE_TORUS && shape->radius < shape->minor_radius;
  return csx_step_write (
      self, crosses_axis ? "DEGENERATE_TOROIDAL_SURFACE('',#,%,%,.T.)" : patterns[shape->kind],
      csx_step_write_frame (self, &shape->frame), shape->radius,
      shape->kind == CSX_SHAPE_CONE ? shape->half_angle : shape->minor_radius);
}

/* The distinct knots, or else how often each stands. */
static void
put_knots (CsxStepWriter *self, const double *knots, gsize count, gboolean values)
{
  for (gsize i = 0, next = 0; i < count; i = next) {
    while (next < count && knots[next] == knots[i])
      next++;
    if (values)
      csx_step_put (self, "~%", csx_step_separator (i), knots[i]);
    else
      csx_step_put (self, "~+", csx_step_separator (i), (guint32) (next - i));
  }
  csx_step_put (self, "),");
}

/* Returns the number of the first, which the others follow. */
static guint32
write_points (CsxStepWriter *self, const CsxVec3 *points, gsize count)
{
  for (gsize i = 0; i < count; i++)
    csx_step_write_point (self, points[i]);
  return self->last + 1 - (guint32) count;
}

static guint32
write_spline_curve (CsxStepWriter *self, CsxNurbsCurve *curve, const char *name)
{
  gsize count, n_knots, n_weights;
  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (curve), &n_knots);
  const double *weights = csx_nurbs_curve_get_weights (curve, &n_weights);
  const guint32 first = write_points (self, points, count), number = csx_step_begin (self);

  csx_step_put (self, weights ? "(BOUNDED_CURVE()B_SPLINE_CURVE(" : "B_SPLINE_CURVE_WITH_KNOTS(\",",
                name);
  csx_step_put (self, "+,", (guint32) (n_knots - count - 1));
  for (guint32 i = 0; i < count; i++)
    csx_step_put (self, "~#", csx_step_separator (i), first + i);
  csx_step_put (self, "),.UNSPECIFIED.,?,.F.~",
                csx_vec3_distance (points[0], points[count - 1]) == 0,
                weights ? ")B_SPLINE_CURVE_WITH_KNOTS(" : ",");
  put_knots (self, knots, n_knots, FALSE);
  put_knots (self, knots, n_knots, TRUE);
  csx_step_put (self, ".UNSPECIFIED.)");
  if (weights) {
    csx_step_put (self, "CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(");
    for (gsize i = 0; i < count; i++)
      csx_step_put (self, "~%", csx_step_separator (i), weights[i]);
    csx_step_put (self, "))REPRESENTATION_ITEM(\"))", name);
  }
  csx_step_end (self);
  return number;
}

/* References from @first on, or for 0 the weights. In the file, v runs fastest. */
static void
put_net (CsxStepWriter *self, const CsxNetView *net, guint32 first)
{
  for (gsize i = 0; i < net->count[CSX_AXIS_U]; i++) {
    csx_step_put (self, "~", csx_step_separator (i));
    for (gsize j = 0; j < net->count[CSX_AXIS_V]; j++) {
      const gsize index = j * net->count[CSX_AXIS_U] + i;

      if (first)
        csx_step_put (self, "~#", csx_step_separator (j), first + (guint32) index);
      else
        csx_step_put (self, "~%", csx_step_separator (j), net->weights[index]);
    }
    csx_step_put (self, ")");
  }
  csx_step_put (self, ")");
}

static gboolean
is_closed (const CsxNetView *net, CsxAxis axis)
{
  const gsize strides[2] = { 1, net->count[CSX_AXIS_U] };
  const CsxAxis across = csx_axis_other (axis);

  for (gsize i = 0; i < net->count[across]; i++) {
    const CsxVec3 *row = net->points + i * strides[across];

    if (csx_vec3_distance (row[0], row[(net->count[axis] - 1) * strides[axis]]) > 0)
      return FALSE;
  }
  return TRUE;
}

static guint32
write_spline_surface (CsxStepWriter *self, CsxNurbsSurface *surface)
{
  const CsxNetView net = csx_net_view (surface, FALSE);
  const guint32 first = write_points (self, net.points, net.count[0] * net.count[1]);
  const guint32 number = csx_step_begin (self);

  csx_step_put (self, "~+,+,",
                net.weights ? "(BOUNDED_SURFACE()B_SPLINE_SURFACE("
                            : "B_SPLINE_SURFACE_WITH_KNOTS('',",
                net.degree[0], net.degree[1]);
  put_net (self, &net, first);
  csx_step_put (self, ",.UNSPECIFIED.,?,?,.F.~", is_closed (&net, CSX_AXIS_U),
                is_closed (&net, CSX_AXIS_V), net.weights ? ")B_SPLINE_SURFACE_WITH_KNOTS(" : ",");
  for (guint i = 0; i < 4; i++)
    put_knots (self, net.knots[i % 2], net.n_knots[i % 2], i >= 2);
  csx_step_put (self, ".UNSPECIFIED.)");
  if (net.weights) {
    csx_step_put (self, "GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(");
    put_net (self, &net, 0);
    csx_step_put (self, ")REPRESENTATION_ITEM('')SURFACE())");
  }
  csx_step_end (self);
  return number;
}

static guint32 write_form (CsxStepWriter *self, const CsxStepForm *form, const char *name);

/* Only a whole turn of a conic stays one, lest the rest of it give the surface a second sheet. */
static guint32
write_profile (CsxStepWriter *self, CsxParamCurve *curve, double tolerance)
{
  CsxVec3 ends[2];
  g_auto (CsxStepForm) form = csx_step_form_of_curve (curve, ends);

  if (!form.other && csx_vec3_distance (ends[0], ends[1]) > 0) {
    form.shape.kind = CSX_SHAPE_FREE_FORM;
    form.other = CSX_GEOMETRY (csx_param_curve_to_nurbs (curve, tolerance, FALSE, &form.fidelity));
  }
  return write_form (self, &form, NULL);
}

static guint32
write_sweep (CsxStepWriter *self, const CsxStepForm *form)
{
  CsxVec3 origin, direction;
  const gboolean is_extrusion = CSX_IS_EXTRUSION (form->other);
  CsxParamCurve *curve =
      is_extrusion ? csx_extrusion_get_profile (CSX_EXTRUSION (form->other), &direction)
                   : csx_revolution_get_profile (CSX_REVOLUTION (form->other), &origin, &direction);
  const guint32 profile = write_profile (self, curve, form->tolerance);

  if (is_extrusion)
    return csx_step_write (self, "SURFACE_OF_LINEAR_EXTRUSION('',#,#)", profile,
                           write_vector (self, direction, 1));

  const guint32 point = csx_step_write_point (self, origin);
  const guint32 axis =
      csx_step_write (self, "AXIS1_PLACEMENT('',#,#)", point, write_direction (self, direction));
  return csx_step_write (self, "SURFACE_OF_REVOLUTION('',#,#)", profile, axis);
}

static guint32
write_form (CsxStepWriter *self, const CsxStepForm *form, const char *name)
{
  if (form->fidelity >= CSX_FIDELITY_WITHIN_TOLERANCE) {
    self->n_fitted++;
    self->n_beyond_fit += form->fidelity == CSX_FIDELITY_BEYOND_TOLERANCE;
    self->fitting = MAX (self->fitting, form->tolerance);
  }
  if (form->shape.kind != CSX_SHAPE_FREE_FORM)
    return write_shape (self, &form->shape);
  if (CSX_IS_NURBS_CURVE (form->other))
    return write_spline_curve (self, CSX_NURBS_CURVE (form->other), name);
  if (CSX_IS_NURBS_SURFACE (form->other))
    return write_spline_surface (self, CSX_NURBS_SURFACE (form->other));
  self->failed |= !form->other;
  return form->other ? write_sweep (self, form) : 0;
}

guint32
csx_step_write_form (CsxStepWriter *self, const CsxStepForm *form)
{
  return write_form (self, form, NULL);
}

static guint32
write_composite (CsxStepWriter *self, CsxCompositeCurve *curve, const char *name)
{
  csx_auto_array CsxIndexArray segments = { 0 };
  gsize count;
  CsxParamCurve *const *members = csx_composite_curve_get_members (curve, &count);

  for (gsize i = 0; i < count; i++) {
    const guint32 member = csx_step_write_wire (self, members[i], NULL);

    csx_array_push (&segments, csx_step_write (self, "COMPOSITE_CURVE_SEGMENT(.~CONTINUOUS.,.T.,#)",
                                               i + 1 < count ? "" : "DIS", member));
  }
  return csx_step_write (self, "COMPOSITE_CURVE(\",@,.F.)", name, &segments);
}

guint32
csx_step_write_wire (CsxStepWriter *self, CsxParamCurve *curve, const char *name)
{
  if (CSX_IS_COMPOSITE_CURVE (curve))
    return write_composite (self, CSX_COMPOSITE_CURVE (curve), name);

  CsxVec3 ends[2];
  g_auto (CsxStepForm) form = csx_step_form_of_curve (curve, ends);
  const guint32 basis = write_form (self, &form, name);
  if (form.shape.kind == CSX_SHAPE_FREE_FORM)
    return basis;

  const guint32 first = write_points (self, ends, 2);
  const double from = csx_step_find_parameter (&form.shape, ends[0]),
               to = csx_step_find_parameter (&form.shape, ends[1]);
  return csx_step_write (
      self, "TRIMMED_CURVE(\",#,(#,PARAMETER_VALUE(%)),(#,PARAMETER_VALUE(%)),.T.,.PARAMETER.)",
      name, basis, first, from, first + 1, to > from ? to : to + 2 * G_PI);
}
