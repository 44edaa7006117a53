/* Lines of curvature, spread evenly in the manner of Jobard and Lefer ("Creating evenly-spaced
 * streamlines of arbitrary density", 1997): each starts one spacing beside an earlier line, and
 * stops when it comes too near any. All distances are measured in space. */

#include "base/array.h"
#include "surfaces/surface-private.h"
#include <csx/analysis.h>
#include <csx/surface-curve.h>

#define STEPS_PER_SPACING 5
#define STOP_SHARE 0.5  /* of the spacing: how near a line may come to another */
#define SEED_SHARE 0.95 /* and how near to another it may start */
#define SEED_GRID 24
#define DEFAULT_LINES 24 /* across the region's extent */
#define MAX_POINTS 1000000
#define MAX_HALVINGS 6
#define BISECTIONS 40

/* The cosine of the greatest turn in one step. Directions whirl round an umbilic, so lines end. */
#define STEADY 0.98

typedef struct {
  CsxVec2 uv;
  CsxVec3 point;
  CsxVec3 heading;     /* the unit principal direction */
  CsxVec2 ahead, side; /* the steps in (u, v) for a unit of length along it, and across it */
  guint32 line;
  double along; /* the signed length from the seed */
  guint32 next; /* 1 + the previous station in its cell */
} Station;

typedef struct {
  CsxParamSurface *surface;
  CsxParamRegion *region;
  CsxQuantity family;
  double spacing;
  CSX_ARRAY (Station) stations;
  GHashTable *cells; /* from the hash of a cube of space to 1 + its latest station */
  GPtrArray *lines;
} Tracer;

/* Fills in the station at @uv, heading the way nearer to @toward. FALSE if there is no direction.
 */
static gboolean
survey (const Tracer *self, CsxVec2 uv, CsxVec3 toward, Station *station)
{
  CsxSurfaceLocal local;
  csx_param_surface_measure (self->surface, uv.x, uv.y, &local);
  const CsxTangents tangents = { local.point, local.du, local.dv };
  const CsxVec3 direction =
      self->family == CSX_QUANTITY_K_MIN ? local.direction_min : local.direction_max;
  station->uv = uv;
  station->point = local.point;
  station->heading = csx_vec3_scale (direction, copysign (1, csx_vec3_dot (direction, toward)));
  station->ahead = csx_tangents_solve (&tangents, station->heading);
  station->side = csx_tangents_solve (&tangents, csx_vec3_cross (local.normal, station->heading));
  return local.has_curvature && !local.is_umbilic && isfinite (station->ahead.x + station->ahead.y);
}

static gpointer
cell_of (const Tracer *self, CsxVec3 p)
{
  const double x = floor (p.x / self->spacing), y = floor (p.y / self->spacing),
               z = floor (p.z / self->spacing);
  const double mixed = x * 73856093 + y * 19349663 + z * 83492791 + 0.5;
  return GUINT_TO_POINTER (g_double_hash (&mixed));
}

static void
record (Tracer *self, Station station)
{
  gpointer cell = cell_of (self, station.point);
  station.next = GPOINTER_TO_UINT (g_hash_table_lookup (self->cells, cell));
  csx_array_push (&self->stations, station);
  g_hash_table_insert (self->cells, cell, GUINT_TO_POINTER (self->stations.len));
}

/* A line may come within one step of itself, so that it closes when it has gone round. */
static gboolean
is_crowded (const Tracer *self, const Station *station, double share)
{
  for (int i = 0; i < 27; i++) {
    const int x = i % 3 - 1, y = i / 3 % 3 - 1, z = i / 9 - 1;
    guint32 index = GPOINTER_TO_UINT (g_hash_table_lookup (
        self->cells,
        cell_of (self, csx_vec3_add_scaled (station->point, csx_vec3 (x, y, z), self->spacing))));
    for (; index > 0; index = self->stations.at[index - 1].next) {
      const Station *other = &self->stations.at[index - 1];
      const gboolean own = other->line == station->line;
      if (own && fabs (other->along - station->along) < self->spacing / 2)
        continue;
      if (csx_vec3_distance (other->point, station->point) <
          self->spacing * (own ? 0.6 / STEPS_PER_SPACING : share))
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean
is_inside (const Tracer *self, CsxVec2 uv)
{
  return csx_param_region_contains (self->region, uv.x, uv.y);
}

static CsxVec2
find_border (const Tracer *self, CsxVec2 inside, CsxVec2 outside)
{
  for (guint i = 0; i < BISECTIONS; i++) {
    const CsxVec2 middle = csx_vec2_lerp (inside, outside, 0.5);
    if (is_inside (self, middle))
      inside = middle;
    else
      outside = middle;
  }
  return inside;
}

typedef enum {
  MOVED,
  AT_BORDER,
  STUCK
} Progress;

/* One step of the midpoint rule, shortened until the direction holds steady. */
static Progress
advance (const Tracer *self, Station *station, double sense)
{
  const Station from = *station;
  double step = self->spacing / STEPS_PER_SPACING;
  for (guint i = 0; i <= MAX_HALVINGS; i++, step /= 2) {
    Station middle = from;
    const CsxVec2 halfway = csx_vec2_add (from.uv, csx_vec2_scale (from.ahead, step / 2));
    if (is_inside (self, halfway) && !survey (self, halfway, from.heading, &middle))
      continue;
    const CsxVec2 to = csx_vec2_add (from.uv, csx_vec2_scale (middle.ahead, step));
    const gboolean leaves = !is_inside (self, to);
    const gboolean found =
        survey (self, leaves ? find_border (self, from.uv, to) : to, from.heading, station);
    station->along = from.along + sense * step;
    if (found && csx_vec3_dot (station->heading, from.heading) > STEADY &&
        csx_vec3_distance (station->point, from.point) < 2 * step)
      return leaves ? AT_BORDER : MOVED;
  }
  return STUCK;
}

static void
follow (Tracer *self, Station station, double sense)
{
  station.heading = csx_vec3_scale (station.heading, sense);
  station.ahead = csx_vec2_scale (station.ahead, sense);
  for (Progress progress = MOVED; progress == MOVED && self->stations.len < MAX_POINTS;) {
    progress = advance (self, &station, sense);
    if (progress == STUCK)
      return;
    if (is_crowded (self, &station, STOP_SHARE))
      progress = STUCK;
    record (self, station);
  }
}

static void
try_seed (Tracer *self, CsxVec2 uv)
{
  Station seed = { .line = self->stations.len };
  if (self->stations.len >= MAX_POINTS || !is_inside (self, uv) ||
      !survey (self, uv, csx_vec3 (0, 0, 0), &seed) || is_crowded (self, &seed, SEED_SHARE))
    return;
  const guint32 first = self->stations.len;
  record (self, seed);
  follow (self, seed, -1);
  const guint32 behind = self->stations.len - first;
  follow (self, seed, 1);

  const guint32 count = self->stations.len - first;
  g_autofree CsxVec3 *corners = g_new (CsxVec3, count);
  for (guint32 i = 0; i < count; i++) {
    const CsxVec2 corner = self->stations.at[first + (i < behind ? behind - 1 - i : i)].uv;
    corners[i] = csx_vec2_lift (corner);
  }
  g_autoptr (CsxParamCurve) path = count > 3 ? csx_polyline_new (corners, count, NULL) : NULL;
  if (path)
    g_ptr_array_add (self->lines, csx_surface_curve_new (self->surface, path));
}

/* Cell @index of a grid over the bounds, counted from the middle one. */
static CsxVec2
grid_point (const CsxRect *bounds, guint index)
{
  const guint i = (index + SEED_GRID / 2) % SEED_GRID,
              j = (index / SEED_GRID + SEED_GRID / 2) % SEED_GRID;
  return csx_rect_lerp (bounds, (i + 0.5) / SEED_GRID, (j + 0.5) / SEED_GRID);
}

static double
choose_spacing (const Tracer *self, const CsxRect *bounds)
{
  CsxBox box = csx_box_empty ();
  for (guint i = 0; i < SEED_GRID * SEED_GRID; i++) {
    const CsxVec2 uv = grid_point (bounds, i);
    if (is_inside (self, uv))
      csx_box_add (&box, csx_surface_point (self->surface, uv));
  }
  return csx_box_diagonal (&box) / DEFAULT_LINES;
}

/**
 * csx_param_surface_trace_curvature_lines:
 * @self: a surface
 * @region: (nullable): the part to cover, or %NULL for the surface's own region
 * @family: %CSX_QUANTITY_K_MIN or %CSX_QUANTITY_K_MAX
 * @spacing: the distance between lines, or 0 to suit the surface
 *
 * Traces one family of lines of curvature, evenly spread. A line ends at the region's border, near
 * another line, or at an umbilic; so a plane or a sphere has none.
 *
 * Returns: (transfer container) (element-type CsxSurfaceCurve): the lines, each over a polyline in
 * (u, v)
 */
GPtrArray *
csx_param_surface_trace_curvature_lines (CsxParamSurface *self, CsxParamRegion *region,
                                         CsxQuantity family, double spacing)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && (!region || CSX_IS_PARAM_REGION (region)),
                        NULL);
  g_return_val_if_fail (
      (family == CSX_QUANTITY_K_MIN || family == CSX_QUANTITY_K_MAX) && spacing >= 0, NULL);

  g_autoptr (CsxParamRegion) part =
      region ? g_object_ref (region) : csx_param_surface_get_region (self);
  g_autoptr (GHashTable) cells = g_hash_table_new (NULL, NULL);
  Tracer tracer = {
    self, part, family, spacing, { 0 }, cells, g_ptr_array_new_with_free_func (g_object_unref)
  };
  CsxRect bounds;
  csx_param_region_get_bounds (part, &bounds);
  if (spacing == 0)
    tracer.spacing = choose_spacing (&tracer, &bounds);

  /* The grid reaches the parts that no line leads to. */
  for (guint32 i = 0, parent = 0; tracer.spacing > 0 && i < SEED_GRID * SEED_GRID; i++) {
    try_seed (&tracer, grid_point (&bounds, i));
    for (; parent < tracer.stations.len; parent++) {
      const Station station = tracer.stations.at[parent];
      try_seed (&tracer, csx_vec2_add (station.uv, csx_vec2_scale (station.side, tracer.spacing)));
      try_seed (&tracer, csx_vec2_sub (station.uv, csx_vec2_scale (station.side, tracer.spacing)));
    }
  }
  csx_array_clear (&tracer.stations);
  return tracer.lines;
}
