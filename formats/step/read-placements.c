/* Points, directions and frames. They are values, read again wherever they are used. */

#include "step/geometry.h"

/* The sine below which a reference direction says nothing, since it lies along the axis. */
#define PARALLEL 1e-12

static const CsxVec3 x_axis = { 1, 0, 0 }, y_axis = { 0, 1, 0 }, z_axis = { 0, 0, 1 };

CsxVec3
csx_step_point (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_expect_item (&self->parser, id, CSX_STEP_POINT);

  return csx_vec3_scale (csx_step_triple (&record), self->units->length);
}

CsxVec3
csx_step_direction (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_expect_item (&self->parser, id, CSX_STEP_DIRECTION);
  const CsxVec3 direction = csx_step_triple (&record);

  if (csx_vec3_dot (direction, direction) == 0)
    csx_step_fail (&self->parser, id, "has no length");
  return csx_vec3_normalize (direction);
}

CsxVec3
csx_step_vector (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_expect_item (&self->parser, id, CSX_STEP_VECTOR);
  const CsxVec3 direction = csx_step_direction (self, csx_step_ref (&record));

  return csx_vec3_scale (direction, csx_step_length (self, &record));
}

static CsxVec3
read_direction_or (CsxStepWorker *self, CsxStepRecord *record, CsxVec3 fallback)
{
  return csx_step_skip_absent (record) ? fallback
                                       : csx_step_direction (self, csx_step_ref (record));
}

/* The standard's first_proj_axis. */
static CsxTransform
make_frame (CsxVec3 origin, CsxVec3 z, CsxVec3 reference)
{
  const CsxVec3 choices[] = { reference, x_axis, y_axis };
  CsxVec3 y = { 0, 0, 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (choices) && csx_vec3_dot (y, y) < PARALLEL * PARALLEL; i++)
    y = csx_vec3_cross (z, choices[i]);

  const CsxVec3 x = csx_vec3_normalize (csx_vec3_cross (y, z));
  return (CsxTransform){ x, csx_vec3_cross (z, x), z, origin };
}

static CsxTransform
read_placement (CsxStepWorker *self, CsxStepId id, CsxStepType type)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "PLACEMENT");
  const CsxVec3 origin = csx_step_point (self, csx_step_ref (&record));

  csx_step_enter (&record, NULL);

  const CsxVec3 z =
      type == CSX_STEP_PLACEMENT_2D ? z_axis : read_direction_or (self, &record, z_axis);
  return make_frame (origin, z,
                     type == CSX_STEP_AXIS ? x_axis : read_direction_or (self, &record, x_axis));
}

/* It inherits two names and a description, of which some exporters write only the first. */
static CsxTransform
read_operator (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record =
      csx_step_open_item (&self->parser, id, "CARTESIAN_TRANSFORMATION_OPERATOR");

  if (csx_step_peek (&record) == '\'')
    csx_step_skip (&record, 2);

  const CsxVec3 x = read_direction_or (self, &record, x_axis);
  const CsxVec3 y = read_direction_or (self, &record, csx_vec3 (0, 0, 0));
  const CsxVec3 origin = csx_step_point (self, csx_step_ref (&record));
  const double scale = csx_step_skip_absent (&record) ? 1 : csx_step_real (&record);

  csx_step_try_enter (&record, "CARTESIAN_TRANSFORMATION_OPERATOR_3D");

  const CsxVec3 z =
      csx_step_peek (&record) == ')' ? z_axis : read_direction_or (self, &record, z_axis);
  const CsxTransform frame = make_frame (origin, z, x);
  if (!(scale > 0))
    csx_step_fail (&self->parser, id, "has a scale that is not positive");
  return (CsxTransform){ csx_vec3_scale (frame.x, scale),
                         csx_vec3_scale (frame.y, csx_vec3_dot (frame.y, y) < 0 ? -scale : scale),
                         csx_vec3_scale (frame.z, scale), origin };
}

CsxTransform
csx_step_frame (CsxStepWorker *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  if (type == CSX_STEP_OPERATOR)
    return read_operator (self, id);
  if (type < CSX_STEP_AXIS || type > CSX_STEP_PLACEMENT_3D)
    csx_step_fail_type (&self->parser, id, "a placement");
  return read_placement (self, id, type);
}
