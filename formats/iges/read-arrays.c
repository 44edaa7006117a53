/* Arrays (412, 414) become groups of instances. The copies are moved, but not turned. */

#include "iges/reader.h"

#include <csx/csx.h>

#define MAX_COPIES 1000000 /* in one file */

typedef struct {
  double count, scale;
  gsize at_list; /* the parameter that counts the positions listed */
  CsxVec3 (*locate) (const CsxIgesEntity *entity, gsize position); /* counted from 0 */
} Array;

/* The list names either the positions to fill, or those to leave empty. */
static gboolean *
choose_positions (const CsxIgesEntity *entity, const Array *array)
{
  const gsize count = (gsize) array->count, n_listed = csx_iges_count (entity, array->at_list);
  const gboolean fills_others = n_listed == 0 || csx_iges_int (entity, array->at_list + 1) == 1;
  gboolean *filled = g_new (gboolean, count);

  for (gsize i = 0; i < count; i++)
    filled[i] = fills_others;
  for (gsize i = 0; i < n_listed; i++) {
    const int number = csx_iges_int (entity, array->at_list + 2 + i);
    if (number >= 1 && (gsize) number <= count)
      filled[number - 1] = !fills_others;
  }
  return filled;
}

static CsxNode *
build_array (CsxIgesReader *self, const CsxIgesEntity *entity, const Array *array, GError **error)
{
  if (!(array->count >= 1))
    return csx_iges_invalid (error, "it has no positions");
  if (array->count > MAX_COPIES - self->n_copies)
    return csx_iges_fail_limit (self, entity, "copies, of " G_STRINGIFY (MAX_COPIES), error);
  self->n_copies += (guint) array->count;

  g_autoptr (GError) failure = NULL;
  CsxIgesEntity *base = csx_iges_follow (self, entity, 1, 0, &failure);
  CsxNode *definition = base ? csx_iges_get_node (self, base, &failure) : NULL;
  if (failure)
    return csx_iges_invalid (error, "%s", failure->message);

  g_autoptr (CsxGroup) group = csx_group_new ();
  g_autofree gboolean *filled = choose_positions (entity, array);
  CsxTransform placement;
  csx_transform_init_scale (&placement, array->scale, array->scale, array->scale);
  for (gsize i = 0; definition && i < (gsize) array->count; i++) {
    if (!filled[i])
      continue;
    placement.origin = array->locate (entity, i);

    g_autoptr (CsxNode) copy = csx_iges_make_instance (definition, &placement, error);
    if (!copy)
      return NULL;
    csx_group_add (group, copy);
  }
  return csx_iges_place_group (self, entity, g_steal_pointer (&group), error);
}

/* Positions count up the first column, then up the next. The grid is turned about its corner. */
static CsxVec3
locate_in_grid (const CsxIgesEntity *entity, gsize position)
{
  const gsize n_rows = csx_iges_count (entity, 7), column = position / n_rows;
  const double x = (double) column * csx_iges_real (entity, 8);
  const double y = (double) (position % n_rows) * csx_iges_real (entity, 9);
  const double angle = csx_iges_real (entity, 10);

  return csx_vec3_add (csx_iges_vec3 (entity, 3), csx_vec3 (x * cos (angle) - y * sin (angle),
                                                            x * sin (angle) + y * cos (angle), 0));
}

CSX_IGES_BUILDER (rectangular_array)
{
  const int n_columns = csx_iges_int (entity, 6), n_rows = csx_iges_int (entity, 7);
  const Array array = { .count = (double) MAX (n_columns, 0) * n_rows,
                        .scale = csx_iges_record_get (&entity->record, 2, 1),
                        .at_list = 11,
                        .locate = locate_in_grid };

  return build_array (self, entity, &array, error);
}

static CsxVec3
locate_on_circle (const CsxIgesEntity *entity, gsize position)
{
  const double angle = csx_iges_real (entity, 7) + (double) position * csx_iges_real (entity, 8);

  return csx_vec3_add_scaled (csx_iges_vec3 (entity, 3), csx_vec3 (cos (angle), sin (angle), 0),
                              csx_iges_real (entity, 6));
}

CSX_IGES_BUILDER (circular_array)
{
  const Array array = {
    .count = csx_iges_int (entity, 2), .scale = 1, .at_list = 9, .locate = locate_on_circle
  };

  return build_array (self, entity, &array, error);
}
