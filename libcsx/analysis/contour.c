/* Finds where a plane crosses the facets. A point in the plane counts as above it, so that a closed
 * mesh gives closed loops however the plane lies (Edelsbrunner and Mücke, "Simulation of
 * simplicity", 1990). Where the exact face reaches across the plane and its facets do not, they are
 * split at its farthest point. */

#include "analysis/section.h"
#include "math/peak.h"
#include "topology/nearest.h"

#define MAX_STEPS 40

/* Of the plane's rounding: how exactly crossings are found. */
#define PRECISION 1e-5

typedef struct {
  guint32 number;
  CsxVec3 point;
  CsxVec2 uv;
  double height; /* 0 in the plane */
} Vertex;

/* What is known of the line from one vertex to another. */
typedef struct {
  gint64 key;
  guint32 run;  /* of the facet that has it as a side this way round, or CSX_NO_INDEX */
  guint32 link; /* from the one to the other, or CSX_NO_INDEX */
  Vertex inner; /* from the lower number to the higher only: its crossing or its bump, if any */
  double share; /* where that is; NaN until it has been sought, and 0 if there is none */
} Line;

/* Cuts one placed mesh. */
typedef struct {
  CsxCut cut;
  CsxLinkArray *links;
  GHashTable *lines;
  GHashTable
      *level; /* the vertices of faces that lie in the plane, whose edges may miss it by a gap */
  guint32 next_number;
  guint32 facet; /* at hand */
} Contouring;

static Line *
get_line (const Contouring *self, guint32 from, guint32 to)
{
  const gint64 key = (gint64) ((guint64) from << 32 | to);
  Line *line = g_hash_table_lookup (self->lines, &key);

  if (!line) {
    line = g_memdup2 (&(Line){ key, CSX_NO_INDEX, CSX_NO_INDEX, .share = NAN }, sizeof *line);
    g_hash_table_add (self->lines, line);
  }
  return line;
}

static guint
hash_line (gconstpointer line)
{
  const guint64 golden_ratio = 0x9e3779b97f4a7c15;
  return (guint) ((*(const guint64 *) line * golden_ratio) >> 32);
}

static const CsxFacetRun *
run_of (const Contouring *self)
{
  return csx_locator_get_run (self->cut.locator, self->facet);
}

static double
rounded_height (const Contouring *self, CsxVec3 point)
{
  const double height = csx_cut_get_height (&self->cut, point);
  return fabs (height) <= self->cut.rounding ? 0 : height;
}

static CsxVec3
point_on_face (const Contouring *self, CsxVec2 uv)
{
  const CsxFacetRun *run = run_of (self);
  return csx_transform_point (&self->cut.locator->placed.at[run->placed].transform,
                              csx_chart_point (csx_facet_run_get_chart (run), uv));
}

CsxVec3
csx_cut_find_border (const CsxCut *self, guint32 facet, CsxVec3 point, guint32 *side)
{
  const CsxFacetRun *run = csx_locator_get_run (self->locator, facet);
  const CsxLocatedMesh *placed = &self->locator->placed.at[run->placed];
  CsxNearest best = CSX_NOTHING_NEAR;

  best.distance = 2 * self->locator->slack / placed->scale;
  csx_brep_approach_boundary (run->brep, run->face, csx_transform_point (&placed->inverse, point),
                              &best);
  *side = best.side;
  return best.side == CSX_NO_INDEX ? point
                                   : csx_transform_point (&placed->transform, best.at.point);
}

/* A side of a facet, or of a piece of one, as it runs over the exact face. */
typedef struct {
  const Contouring *contouring;
  const Vertex *from, *to;
  gboolean is_on_border;
  double sign; /* by which heights are multiplied */
} Arc;

static CsxVec3
point_on_arc (const Arc *self, double share)
{
  const CsxVec3 straight = csx_vec3_lerp (self->from->point, self->to->point, share);
  guint32 side;

  if (!run_of (self->contouring)->brep)
    return straight;
  return self->is_on_border ? csx_cut_find_border (&self->contouring->cut, self->contouring->facet,
                                                   straight, &side)
                            : point_on_face (self->contouring,
                                             csx_vec2_lerp (self->from->uv, self->to->uv, share));
}

static double
height_on_arc (double share, gconstpointer data)
{
  const Arc *self = data;
  return self->sign * csx_cut_get_height (&self->contouring->cut, point_on_arc (self, share));
}

/* By the Illinois form of false position. The ends lie on both sides of the plane. */
static double
find_crossing (Arc *self)
{
  CsxSpot old = { 0, self->from->height }, latest = { 1, self->to->height };

  for (guint step = 0;
       step < MAX_STEPS && fabs (latest.height) > PRECISION * self->contouring->cut.rounding;
       step++) {
    const double share =
        (old.t * latest.height - latest.t * old.height) / (latest.height - old.height);
    const CsxSpot next = { share, height_on_arc (share, self) };

    if ((next.height < 0) != (latest.height < 0))
      old = latest;
    else
      old.height /= 2;
    latest = next;
  }
  return latest.t;
}

/* Where an arc whose ends do not cross the plane reaches farthest across it; or else 0. */
static double
find_bump (Arc *self)
{
  const CsxCut *cut = &self->contouring->cut;
  const double a = self->from->height, b = self->to->height;

  if (!run_of (self->contouring)->brep || MIN (fabs (a), fabs (b)) > cut->locator->slack)
    return 0;
  if (a == 0 && b == 0) {
    const double gap = fabs (csx_cut_get_height (cut, self->from->point)) +
                       fabs (csx_cut_get_height (cut, self->to->point));
    return fabs (height_on_arc (0.5, self)) > cut->rounding + gap ? 0.5 : 0;
  }

  self->sign = a + b > 0 ? -1 : 1;
  const CsxSpot peak = csx_find_peak (height_on_arc, self, (CsxSpot){ 0, -fabs (a) },
                                      (CsxSpot){ 1, -fabs (b) }, cut->rounding);
  return peak.height > cut->rounding ? peak.t : 0;
}

/* Sets the vertex that @find gives within an arc. Both facets along it get the same one. */
static gboolean
find_inner (Contouring *self, Arc arc, double (*find) (Arc *), Vertex *inner)
{
  const guint32 a = arc.from->number, b = arc.to->number;
  Line *line = get_line (self, MIN (a, b), MAX (a, b));

  if (isnan (line->share)) {
    const double share = find (&arc);

    line->share = share == 0 || a < b ? share : 1 - share;
    line->inner = (Vertex){ self->next_number++,
                            .point = share > 0 ? point_on_arc (&arc, share) : arc.from->point };
    line->inner.height = rounded_height (self, line->inner.point);
  }
  *inner = line->inner;
  inner->uv = csx_vec2_lerp (arc.from->uv, arc.to->uv, a < b ? line->share : 1 - line->share);
  return line->share > 0;
}

/* A link cancels one that runs the other way: there the plane only touches. */
static void
add_link (Contouring *self, const Vertex *from, const Vertex *to, gboolean is_on_border)
{
  Line *back = get_line (self, to->number, from->number);

  if (back->link != CSX_NO_INDEX) {
    self->links->at[back->link].facet = CSX_NO_INDEX;
    back->link = CSX_NO_INDEX;
  } else if (from->number != to->number) {
    get_line (self, from->number, to->number)->link = self->links->len;
    csx_array_push (self->links, (CsxLink){ { from->number, to->number },
                                            { from->point, to->point },
                                            { from->uv, to->uv },
                                            self->facet,
                                            is_on_border && run_of (self)->brep });
  }
}

/* @is_on_border is for the side that starts at each corner. */
static void
cross_triangle (Contouring *self, const Vertex corners[3], const gboolean is_on_border[3])
{
  Vertex ends[2]; /* where its sides go down, and up */
  gboolean runs_along_border = FALSE;
  guint n_ends = 0;

  for (guint i = 0; i < 3; i++) {
    const Vertex *a = &corners[i], *b = &corners[(i + 1) % 3];

    runs_along_border |= a->height == 0 && b->height == 0 && is_on_border[i];
    if ((a->height < 0) == (b->height < 0))
      continue;
    if (a->height == 0 || b->height == 0)
      ends[a->height < 0] = a->height == 0 ? *a : *b;
    else
      find_inner (self, (Arc){ self, a, b, is_on_border[i], 1 }, find_crossing,
                  &ends[a->height < 0]);
    n_ends++;
  }
  if (n_ends == 2)
    add_link (self, &ends[0], &ends[1], runs_along_border);
}

/* Newton's method for where the face is level with the plane. Fails if that is not in the facet. */
static gboolean
find_summit (const Contouring *self, const Vertex corners[3], CsxVec2 *uv)
{
  const CsxFacetRun *run = run_of (self);
  const CsxVec3 up =
      csx_transform_vector (&self->cut.locator->placed.at[run->placed].inverse, self->cut.frame.z);
  const guint steps = 6;
  CsxVec3 jet[6];

  for (guint step = 0; step < steps; step++) {
    csx_param_surface_derivatives (csx_facet_run_get_chart (run)->surface, uv->x, uv->y, 2, jet);

    const double u = csx_vec3_dot (jet[1], up), v = csx_vec3_dot (jet[2], up);
    const double uu = csx_vec3_dot (jet[3], up), mixed = csx_vec3_dot (jet[4], up),
                 vv = csx_vec3_dot (jet[5], up);
    const double determinant = uu * vv - mixed * mixed;
    if (!(determinant > 0))
      return FALSE;
    *uv = csx_vec2_sub (
        *uv, csx_vec2 ((vv * u - mixed * v) / determinant, (uu * v - mixed * u) / determinant));
    if (!csx_vec2_is_usable (*uv))
      return FALSE;
  }

  const CsxVec3 weights =
      csx_triangle_weights (csx_vec2_lift (corners[0].uv), csx_vec2_lift (corners[1].uv),
                            csx_vec2_lift (corners[2].uv), csx_vec2_lift (*uv));
  return weights.x > 0 && weights.y > 0 && weights.z > 0;
}

/* Between the vertices on the side of a bump, so that a ridge through them stays whole. Else the
 * centre. */
static CsxVec2
find_middle (const Vertex *rim, guint count, double bump_height)
{
  CsxVec2 sum = { 0, 0 };
  guint n_terms = 0;

  for (guint i = 0; i < count; i++)
    if (bump_height == 0 || rim[i].height * bump_height > 0) {
      sum = csx_vec2_add (sum, rim[i].uv);
      n_terms++;
    }
  return n_terms > 1 ? csx_vec2_scale (sum, 1.0 / n_terms) : find_middle (rim, count, 0);
}

/* Sets the vertex about which a facet is split, and says whether that alone is a reason to. */
static gboolean
find_hub (Contouring *self, const Vertex corners[3], CsxVec2 middle, Vertex *hub)
{
  CsxVec2 summit = middle;
  const gboolean has_summit = find_summit (self, corners, &summit);

  *hub = (Vertex){ self->next_number++, .uv = has_summit ? summit : middle };
  hub->point = point_on_face (self, hub->uv);
  hub->height = rounded_height (self, hub->point);
  return has_summit && hub->height != 0 && hub->height * corners[0].height <= 0 &&
         hub->height * corners[1].height <= 0 && hub->height * corners[2].height <= 0;
}

static void
cross_facet (Contouring *self, const Vertex corners[3], const gboolean is_on_border[3])
{
  Vertex rim[6], hub;
  gboolean is_rim_on_border[6];
  double bump_height = 0;
  guint count = 0;

  for (guint i = 0; i < 3; i++) {
    const Vertex *a = &corners[i], *b = &corners[(i + 1) % 3];

    is_rim_on_border[count] = is_rim_on_border[count + 1] = is_on_border[i];
    rim[count++] = *a;
    if (a->height * b->height >= 0 &&
        find_inner (self, (Arc){ self, a, b, is_on_border[i], 1 }, find_bump, &rim[count]))
      bump_height = rim[count++].height;
  }
  if (!run_of (self)->brep ||
      (!find_hub (self, corners, find_middle (rim, count, bump_height), &hub) && count == 3)) {
    cross_triangle (self, corners, is_on_border);
    return;
  }
  for (guint i = 0; i < count; i++)
    cross_triangle (self, (Vertex[]){ rim[i], rim[(i + 1) % count], hub },
                    (gboolean[]){ is_rim_on_border[i], FALSE, FALSE });
}

static void
get_corners (const Contouring *self, Vertex corners[3])
{
  const CsxLocator *locator = self->cut.locator;
  CsxVec2 uv[3] = { 0 };

  if (run_of (self)->brep)
    csx_locator_get_parameters (locator, self->facet, uv);
  for (guint i = 0; i < 3; i++) {
    const guint32 number = locator->facets.at[self->facet].corners[i];
    const CsxVec3 point = locator->positions.at[number];

    corners[i] = (Vertex){ number, point, uv[i],
                           g_hash_table_contains (self->level, GUINT_TO_POINTER (number))
                               ? 0
                               : rounded_height (self, point) };
  }
}

/* Whether the exact face lies in the plane there. */
static gboolean
is_level (const Contouring *self, const Vertex corners[3])
{
  const gboolean is_face = run_of (self)->brep != NULL;

  for (guint i = 0; i < 3; i++)
    if (is_face
            ? rounded_height (self, point_on_face (self, corners[i].uv)) != 0 ||
                  rounded_height (
                      self, point_on_face (self, csx_vec2_lerp (corners[i].uv,
                                                                corners[(i + 1) % 3].uv, 0.5))) != 0
            : corners[i].height != 0)
      return FALSE;
  return TRUE;
}

/* What lies just below the plane lacks the faces in it that look down, so their outlines are added.
 */
static void
cut_facet (Contouring *self)
{
  const guint32 run = self->cut.locator->facets.at[self->facet].run;
  gboolean is_on_border[3];
  Vertex corners[3];

  get_corners (self, corners);
  for (guint i = 0; i < 3; i++)
    is_on_border[i] = get_line (self, corners[(i + 1) % 3].number, corners[i].number)->run != run;
  if (corners[0].height != 0 || corners[1].height != 0 || corners[2].height != 0 ||
      !is_level (self, corners))
    cross_facet (self, corners, is_on_border);
  else if (csx_vec3_dot (
               csx_triangle_area_vector (corners[0].point, corners[1].point, corners[2].point),
               self->cut.frame.z) < 0)
    for (guint i = 0; i < 3; i++)
      add_link (self, &corners[(i + 1) % 3], &corners[i], is_on_border[i]);
}

static void
note_facet (Contouring *self)
{
  Vertex corners[3];

  get_corners (self, corners);

  const gboolean lies_in_plane = is_level (self, corners);
  for (guint i = 0; i < 3; i++) {
    get_line (self, corners[i].number, corners[(i + 1) % 3].number)->run =
        self->cut.locator->facets.at[self->facet].run;
    if (lies_in_plane)
      g_hash_table_add (self->level, GUINT_TO_POINTER (corners[i].number));
  }
}

static void
cut_mesh (Contouring *self, const CsxIndexArray *facets)
{
  guint32 kept = self->links->len;

  g_hash_table_remove_all (self->lines);
  g_hash_table_remove_all (self->level);
  csx_array_foreach (facet, facets) {
    self->facet = *facet;
    note_facet (self);
  }
  csx_array_foreach (facet, facets) {
    self->facet = *facet;
    cut_facet (self);
  }
  for (guint32 i = kept; i < self->links->len; i++)
    if (self->links->at[i].facet != CSX_NO_INDEX)
      self->links->at[kept++] = self->links->at[i];
  self->links->len = kept;
}

/* A sheet in the plane, or a tube that stands on it, shows only from the other side. */
static void
cut_from_either_side (Contouring *self, const CsxIndexArray *facets)
{
  const guint32 first = self->links->len;

  cut_mesh (self, facets);
  if (self->links->len > first)
    return;
  self->cut.frame.z = csx_vec3_scale (self->cut.frame.z, -1);
  cut_mesh (self, facets);
  self->cut.frame.z = csx_vec3_scale (self->cut.frame.z, -1);
  for (guint32 i = first; i < self->links->len; i++)
    csx_link_reverse (&self->links->at[i]);
}

static gboolean
is_near (const CsxCut *self, const CsxFacet *facet)
{
  const double reach = self->locator->slack + self->rounding;
  CsxInterval heights = { INFINITY, -INFINITY };

  for (guint i = 0; i < 3; i++)
    csx_interval_add (&heights,
                      csx_cut_get_height (self, self->locator->positions.at[facet->corners[i]]));
  return heights.min <= reach && heights.max >= -reach && csx_facet_get_dimension (facet) == 2;
}

void
csx_cut_find_links (const CsxCut *self, CsxLinkArray *links)
{
  const CsxLocator *locator = self->locator;
  g_autoptr (GHashTable) lines = g_hash_table_new_full (hash_line, g_int64_equal, g_free, NULL),
                         level = g_hash_table_new (NULL, NULL);
  Contouring contouring = { *self, links, lines, level, .next_number = locator->positions.len };
  csx_auto_array CsxIndexArray near = { 0 };

  for (guint32 i = 0; i < locator->facets.len; i++) {
    if (is_near (self, &locator->facets.at[i]))
      csx_array_push (&near, i);
    if (near.len > 0 &&
        (i + 1 == locator->facets.len || csx_locator_get_run (locator, i + 1)->placed !=
                                             csx_locator_get_run (locator, i)->placed)) {
      cut_from_either_side (&contouring, &near);
      near.len = 0;
    }
  }
}
