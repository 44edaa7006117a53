#include "picture/colour-map.h"

#define INWARD 0.1     /* of the way from a vertex to the middle of a triangle */
#define ENDLESS 1e3    /* sizes: what stands for an infinite length between vertices */
#define CURVE_STEPS 10 /* from one glyph to the next */
#define FEWEST_STEPS 48
#define MOST_STEPS 20000

/* A place to measure at, and the area that it stands for. */
typedef struct {
  gsize triangle; /* the first index of one that it is on */
  double area;
} Site;

static void
set_value (const ViewColourMap *self, ViewVertex *vertex, double value, double weight)
{
  const ViewSample sample = { (float) fabs (value), (float) weight };

  if (!isfinite (sample.magnitude))
    return;
  vertex->value[0] = (float) value;
  vertex->value[1] = 1;
  if (self->samples && weight > 0)
    g_array_append_val (self->samples, sample);
}

gboolean
view_colour_map_is_flat (const ViewColourMap *self)
{
  return self->canvas->item->kind == VIEW_MESH && self->field->needs_normal;
}

/* One for each triangle or for each vertex. */
static Site *
list_sites (const ViewColourMap *self, const ViewPatch *patch, gsize count)
{
  const double size = self->canvas->drawing->size;
  Site *sites = g_new0 (Site, count);

  for (gsize i = 0; i < patch->n_indices; i += 3) {
    const double area = csx_vec3_length (view_item_get_area_vector (self->canvas->item, patch, i));
    for (gsize k = 0; k < 3; k++) {
      Site *site = &sites[view_colour_map_is_flat (self) ? i / 3 : patch->indices[i + k]];
      *site = (Site){ i, site->area + area / (size * size) };
    }
  }
  return sites;
}

static ViewPlace
find_place (const ViewColourMap *self, const ViewPatch *patch, const Site *sites, gsize index)
{
  const ViewItem *item = self->canvas->item;
  const CsxVec3 middle = view_item_get_centroid (item, patch, sites[index].triangle);

  if (view_colour_map_is_flat (self))
    return (ViewPlace){ middle, .normal = csx_vec3_normalize (view_item_get_area_vector (
                                    item, patch, sites[index].triangle)) };

  const CsxCorner corner = patch->vertices[index];
  return (ViewPlace){ csx_vec3_lerp (view_item_get_position (item, corner.position), middle,
                                     self->field->is_of_body ? INWARD : 0),
                      view_item_get_normal (item, corner),
                      item->kind == VIEW_FACE ? view_item_get_uv (item, corner) : csx_vec2 (0, 0) };
}

/* NaN where there is none, and NULL if it is cancelled. */
static float *
measure_sites (const ViewColourMap *self, const ViewPatch *patch, const Site *sites, gsize count,
               double scale)
{
  g_autofree float *values = g_new (float, count);

  for (gsize i = 0; i < count; i++) {
    const ViewPlace place = find_place (self, patch, sites, i);
    double value;

    if (g_cancellable_is_cancelled (self->canvas->subject->cancellable))
      return NULL;
    if (!view_field_measure (self->field, self->canvas, &place, &value))
      value = NAN;
    values[i] =
        (float) ((value == INFINITY ? ENDLESS * self->canvas->drawing->size : value) / scale);
  }
  return g_steal_pointer (&values);
}

void
view_colour_map_paint (const ViewColourMap *self, ViewPatch *patch, ViewVertex *vertices)
{
  const gsize repeats = view_colour_map_is_flat (self) ? 3 : 1;
  const gsize count = repeats == 3 ? patch->n_indices / 3 : patch->n_vertices;
  g_autofree Site *sites = list_sites (self, patch, count);
  g_autofree float *own = NULL;
  double scale = 1;
  const gboolean is_shared = self->field->is_of_body &&
                             csx_transform_is_similarity (&self->canvas->item->transform, &scale);
  float **values = is_shared ? &patch->kept_values : &own;

  if (!*values)
    *values = measure_sites (self, patch, sites, count, scale);
  for (gsize i = 0; *values && i < repeats * count; i++)
    set_value (self, &vertices[i], scale * (*values)[i / repeats],
               i % repeats ? 0 : sites[i / repeats].area);
}

void
view_colour_map_draw_curve (const ViewColourMap *self)
{
  static const ViewPen pen = { VIEW_GREY, .width = 6 };
  const ViewCanvas *canvas = self->canvas;
  const double length = csx_param_curve_get_length (canvas->curve) / canvas->spacing;
  const double for_shape = (double) canvas->item->shape->patches->n_indices;
  const guint n_steps =
      (guint) CLAMP (MAX (CURVE_STEPS * length, for_shape), FEWEST_STEPS, MOST_STEPS);
  CsxCurveLocal ends[2] = { 0 };
  CsxInterval domain;

  csx_param_curve_get_domain (canvas->curve, &domain);
  for (guint i = 0; i <= n_steps; i++) {
    ends[0] = ends[1];
    csx_param_curve_measure (canvas->curve, csx_interval_lerp (domain, (double) i / n_steps),
                             &ends[1]);
    if (i == 0)
      continue;
    ViewVertex *vertices =
        view_drawing_add_line (canvas->drawing, &pen, ends[0].point, ends[1].point);
    const double weight = csx_vec3_distance (ends[0].point, ends[1].point) / canvas->drawing->size;
    for (guint k = 0; k < 2; k++) {
      double value;
      if (self->field->on_curve (&ends[k], &value))
        set_value (self, &vertices[k], value, weight);
    }
  }
}
