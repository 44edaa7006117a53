/* Puts the links of a section in order. */

#include "analysis/section.h"
#include "analysis/shape-fit.h"

static int
compare_starts (const void *a, const void *b)
{
  const CsxLink *first = a, *second = b;
  return first->ends[0] != second->ends[0] ? CSX_COMPARE (first->ends[0], second->ends[0])
                                           : CSX_COMPARE (first->ends[1], second->ends[1]);
}

/* A link from this end that no trail has taken, or NULL. */
static CsxLink *
find_onward (CsxLinkArray *links, guint32 end)
{
  for (guint32 i =
           csx_array_lower_bound (links, (&(CsxLink){ .ends = { end, 0 } }), compare_starts);
       i < links->len && links->at[i].ends[0] == end; i++)
    if (links->at[i].facet != CSX_NO_INDEX)
      return &links->at[i];
  return NULL;
}

static CsxTrail
walk_from (CsxLinkArray *links, CsxLink *link, const CsxLocator *locator)
{
  const guint32 start = link->ends[0];
  CsxTrail trail = {
    .is_of_solid =
        locator->placed.at[csx_locator_get_run (locator, link->facet)->placed].mesh->closed
  };

  for (; link && !trail.is_closed; link = find_onward (links, link->ends[1])) {
    csx_array_push (&trail.links, *link);
    link->facet = CSX_NO_INDEX;
    trail.is_closed = link->ends[1] == start;
  }
  return trail;
}

static CsxVec3
get_end (const CsxTrail *self, guint end)
{
  return end ? csx_array_last (&self->links).points[1] : self->links.at[0].points[0];
}

static void
reverse (CsxTrail *self)
{
  for (guint32 i = 0, k = self->links.len - 1; i < k; i++, k--)
    CSX_SWAP (self->links.at[i], self->links.at[k]);
  csx_array_foreach (link, &self->links)
    csx_link_reverse (link);
}

/* How far apart the ends of two trails may be that meet. */
static double
get_reach (const CsxCut *cut, const CsxTrail *trail)
{
  const CsxFacetRun *run = csx_locator_get_run (cut->locator, trail->links.at[0].facet);

  return cut->rounding +
         (run->brep ? run->brep->distances.agreement * cut->locator->placed.at[run->placed].scale
                    : 0);
}

/* Appends the trails that meet its end, until none does or it closes. @ends holds end e of trail t
 * as 2t + e; a trail that is taken is left without links. */
static void
extend (CsxTrails *self, CsxTrail *trail, const CsxBoxTree *ends, double reach)
{
  csx_auto_array CsxIndexArray found = { 0 };

  for (CsxTrail *next = trail; next;) {
    const CsxBox box = csx_box_around (get_end (trail, 1), reach);

    trail->is_closed =
        trail->links.len > 2 && csx_vec3_distance (get_end (trail, 0), get_end (trail, 1)) <= reach;
    csx_box_tree_search (ends, &box, &found);
    next = NULL;
    for (guint32 i = 0; i < found.len && !next && !trail->is_closed; i++)
      if (&self->at[found.at[i] / 2] > trail && self->at[found.at[i] / 2].links.len > 0) {
        next = &self->at[found.at[i] / 2];
        if (found.at[i] % 2 == 1)
          reverse (next);
        csx_array_foreach (link, &next->links)
          csx_array_push (&trail->links, *link);
        csx_array_clear (&next->links);
      }
  }
}

static void
join_open_trails (CsxTrails *self, const CsxCut *cut)
{
  g_auto (CsxBoxTree) ends = { 0 };
  guint32 kept = 0;

  for (guint32 i = 0; i < 2 * self->len; i++)
    if (!self->at[i / 2].is_closed) {
      const CsxBox box = csx_box_around (get_end (&self->at[i / 2], i % 2), 0);
      csx_box_tree_add (&ends, &box, i);
    }
  csx_box_tree_build (&ends);
  csx_array_foreach (trail, self)
    for (guint turn = 0; turn < 2 && trail->links.len > 0 && !trail->is_closed; turn++) {
      extend (self, trail, &ends, get_reach (cut, trail));
      reverse (trail);
      trail->is_of_solid = FALSE;
    }
  csx_array_foreach (trail, self)
    if (trail->links.len > 0)
      self->at[kept++] = *trail;
  self->len = kept;
}

void
csx_trails_init (CsxTrails *self, const CsxCut *cut, CsxLinkArray *links)
{
  *self = (CsxTrails){ 0 };
  csx_array_sort (links, compare_starts);
  csx_array_foreach (link, links)
    if (link->facet != CSX_NO_INDEX)
      csx_array_push (self, walk_from (links, link, cut->locator));
  join_open_trails (self, cut);
  csx_array_foreach (trail, self) {
    trail->box = csx_box_empty ();
    csx_array_foreach (link, &trail->links)
      csx_box_add (&trail->box, link->points[0]);
  }
}

void
csx_trails_clear (CsxTrails *self)
{
  csx_array_foreach (trail, self)
    csx_array_clear (&trail->links);
  csx_array_clear (self);
}

static gboolean
surrounds (const CsxTrail *self, const CsxTrail *inner, const CsxCut *cut)
{
  const CsxVec3 point = csx_frame_locate (&cut->frame, get_end (inner, 0));
  gboolean is_inside = FALSE;

  if (csx_box_distance (&self->box, inner->box.min) > cut->rounding ||
      csx_box_distance (&self->box, inner->box.max) > cut->rounding)
    return FALSE;
  for (guint32 i = 0; i < self->links.len; i++) {
    const CsxVec3 a = csx_frame_locate (&cut->frame, self->links.at[i].points[0]),
                  b = csx_frame_locate (&cut->frame,
                                        self->links.at[(i + 1) % self->links.len].points[0]);

    is_inside ^= (a.y > point.y) != (b.y > point.y) &&
                 point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
  }
  return is_inside;
}

gboolean
csx_trails_is_hole (const CsxTrails *self, const CsxTrail *trail, const CsxCut *cut)
{
  gboolean is_hole = FALSE;

  csx_array_foreach (other, self)
    is_hole ^=
        other != trail && other->is_closed && !other->is_of_solid && surrounds (other, trail, cut);
  return is_hole;
}
