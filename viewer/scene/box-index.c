#include "scene/box-index.h"

#define FAN 8
#define MOST_CELL_BITS 6 /* along each axis of the grid that gives the order */
#define OVERLAP 1e-9     /* of a box's size: a ray along its side must not miss it */

static void
clip (CsxInterval *range, double min, double max, double origin, double direction)
{
  if (direction == 0) {
    range->max = origin < min || origin > max ? -INFINITY : range->max;
    return;
  }
  const double a = (min - origin) / direction, b = (max - origin) / direction;
  *range = csx_interval (MAX (range->min, MIN (a, b)), MIN (range->max, MAX (a, b)));
}

gboolean
view_ray_meets (const ViewRay *self, const CsxBox *box)
{
  const CsxVec3 sides = csx_vec3_sub (box->max, box->min), from = self->origin;
  const double extent = sides.x + sides.y + sides.z;
  double room = self->width + OVERLAP * extent;
  CsxInterval range = self->range;

  if (csx_box_is_empty (box))
    return FALSE;
  if (self->spread > 0)
    room += self->spread * (csx_vec3_distance (box->min, from) + extent) /
            csx_vec3_length (self->direction);
  clip (&range, box->min.x - room, box->max.x + room, from.x, self->direction.x);
  clip (&range, box->min.y - room, box->max.y + room, from.y, self->direction.y);
  clip (&range, box->min.z - room, box->max.z + room, from.z, self->direction.z);
  return range.min <= range.max;
}

ViewRay
view_ray_transform (const ViewRay *self, const CsxTransform *transform)
{
  const double stretch =
      fmax (csx_vec3_length (transform->x),
            fmax (csx_vec3_length (transform->y), csx_vec3_length (transform->z)));
  return (ViewRay){ csx_transform_point (transform, self->origin),
                    csx_transform_vector (transform, self->direction), self->range,
                    stretch * self->width, stretch * self->spread };
}

/* The number of a point's cell along Morton's curve. */
static guint32
find_cell (CsxVec3 point, const CsxBox *bounds, guint bits)
{
  const CsxVec3 at =
      csx_vec3_scale (csx_vec3_sub (point, bounds->min), (1u << bits) / csx_box_diagonal (bounds));
  const double places[] = { at.x, at.y, at.z };
  guint32 cell = 0;

  for (guint axis = 0; axis < 3; axis++) {
    const guint32 place = (guint32) fmin (fmax (places[axis], 0), (1u << bits) - 1);
    for (guint bit = 0; bit < bits; bit++)
      cell |= (place >> bit & 1) << (3 * bit + axis);
  }
  return cell;
}

/* A counting sort by cell. */
static guint32 *
find_order (guint count, ViewBoxFunc get_box, gconstpointer data)
{
  const guint bits = MIN (g_bit_storage (count) / 3 + 1, MOST_CELL_BITS), n_cells = 1u << 3 * bits;
  g_autofree guint32 *cells = g_new (guint32, count), *starts = g_new0 (guint32, n_cells + 1);
  guint32 *order = g_new (guint32, count);
  CsxBox bounds = csx_box_empty ();

  for (guint i = 0; i < count; i++) {
    const CsxBox box = get_box (i, data);
    csx_box_add_box (&bounds, &box);
  }
  for (guint i = 0; i < count; i++) {
    const CsxBox box = get_box (i, data);
    cells[i] = find_cell (csx_vec3_lerp (box.min, box.max, 0.5), &bounds, bits);
    starts[cells[i] + 1]++;
  }
  for (guint i = 0; i < n_cells; i++)
    starts[i + 1] += starts[i];
  for (guint i = 0; i < count; i++)
    order[starts[cells[i]]++] = i;
  return order;
}

static guint
count_level (const ViewBoxIndex *self, guint level)
{
  return level ? self->starts[level] - self->starts[level - 1] : self->count;
}

void
view_box_index_init (ViewBoxIndex *self, guint count, ViewBoxFunc get_box, gconstpointer data)
{
  *self = (ViewBoxIndex){ .count = count };
  if (count <= FAN * FAN)
    return;
  for (; count_level (self, self->n_levels) > FAN; self->n_levels++)
    self->starts[self->n_levels + 1] =
        self->starts[self->n_levels] + (count_level (self, self->n_levels) + FAN - 1) / FAN;
  self->order = find_order (count, get_box, data);
  self->boxes = g_new (CsxBox, self->starts[self->n_levels]);

  for (guint level = 0; level < self->n_levels; level++)
    for (guint i = 0; i < count_level (self, level); i++) {
      const CsxBox box =
          level ? self->boxes[self->starts[level - 1] + i] : get_box (self->order[i], data);
      CsxBox *above = &self->boxes[self->starts[level] + i / FAN];

      if (i % FAN == 0)
        *above = csx_box_empty ();
      csx_box_add_box (above, &box);
    }
}

void
view_box_index_clear (ViewBoxIndex *self)
{
  g_free (self->order);
  g_free (self->boxes);
}

/* Level 0 is that of the things themselves. */
static void
descend (const ViewBoxIndex *self, guint level, guint first, guint end, const ViewRay *ray,
         ViewVisitFunc visit, gpointer data)
{
  for (guint i = first; i < MIN (end, count_level (self, level)); i++)
    if (level == 0)
      visit (self->order ? self->order[i] : i, data);
    else if (view_ray_meets (ray, &self->boxes[self->starts[level - 1] + i]))
      descend (self, level - 1, FAN * i, FAN * (i + 1), ray, visit, data);
}

void
view_box_index_search (const ViewBoxIndex *self, const ViewRay *ray, ViewVisitFunc visit,
                       gpointer data)
{
  descend (self, self->n_levels, 0, G_MAXUINT, ray, visit, data);
}
