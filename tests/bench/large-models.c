#include "large-models.h"

#include "../meshing/shapes.h"

static CsxVec3
hill (int i, int j)
{
  return csx_vec3 (i, j, 8 * sin (i / 19.0) * cos (j / 23.0));
}

/* Loose triangles, all to be sewn. */
static CsxModel *
make_many_faces (void)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int i = 0; i < 250; i++)
    for (int j = 0; j < 200; j++) {
      add_polygon (model, (CsxVec3[]){ hill (i, j), hill (i + 1, j), hill (i, j + 1) }, 3);
      add_polygon (model, (CsxVec3[]){ hill (i + 1, j), hill (i + 1, j + 1), hill (i, j + 1) }, 3);
    }
  return model;
}

static CsxModel *
make_many_holes (void)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxFace *face = add_box_side (model, csx_vec3 (-1, -1, 0), csx_vec3 (100, 100, 0), 4);

  for (int i = 0; i < 100; i++)
    for (int j = 0; j < 100; j++)
      add_space_loop (face, CSX_LOOP_HOLE, ring (csx_vec3 (i, j, 0), 0.3, 0));
  return model;
}

static CsxModel *
make_dense_net (void)
{
  enum {
    COUNT = 1000,
    DEGREE = 3
  };
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autofree CsxVec3 *points = g_new (CsxVec3, (gsize) COUNT * COUNT);
  double knots[COUNT + DEGREE + 1];

  for (int i = 0; i < COUNT + DEGREE + 1; i++)
    knots[i] = CLAMP (i, DEGREE, COUNT);
  for (int i = 0; i < COUNT * COUNT; i++)
    points[i] = hill (i % COUNT, i / COUNT);
  add_face (model, csx_nurbs_surface_new (DEGREE, DEGREE, points, COUNT, COUNT, NULL, knots, knots,
                                          NULL, NULL));
  return model;
}

static void
add_instance (CsxModel *model, CsxModel *part, CsxVec3 place)
{
  CsxTransform move;

  csx_transform_init_translation (&move, &place);
  g_autoptr (CsxInstance) instance = csx_instance_new (CSX_NODE (csx_model_get_root (part)), &move);
  csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
}

static CsxModel *
make_many_instances (void)
{
  g_autoptr (CsxModel) part = drilled_box (1, 0.5);
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int i = 0; i < 100; i++)
    for (int j = 0; j < 100; j++)
      add_instance (model, part, hill (3 * i, 3 * j));
  return model;
}

/* Each is a part of its own, as in an assembly. */
static CsxModel *
make_many_parts (void)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int i = 0; i < 5000; i++) {
    g_autoptr (CsxModel) part = i % 2 ? drilled_box (5, 1 + i / 2e3) : filleted_box (1 + i / 2e3);

    add_instance (model, part, hill (12 * (i % 100), 12 * (i / 100)));
  }
  return model;
}

const LargeModel large_models[] = {
  { "100000-faces", make_many_faces }, { "10000-holes", make_many_holes },
  { "1000x1000-net", make_dense_net }, { "10000-instances", make_many_instances },
  { "5000-parts", make_many_parts },   { NULL, NULL },
};
