#include "curves/chains.h"

#include "base/array.h"
#include "curves/curve-private.h"

#include <csx/curves.h>
#include <csx/meta-curves.h>

/* Of the curve's size. A narrower gap is within the default tolerance of a mesh. */
#define WIDEST_GAP 5e-4

/* How many members are tried at each gap, so that the time stays in step with their number. */
#define SEARCH_REACH 1000

typedef struct {
  CsxParamCurve *curve;
  CsxVec3 ends[2];
  gboolean turned;
} Link;

typedef CSX_ARRAY (Link) Links;

static void
list_links (CsxParamCurve *curve, Links *links, CsxBox *box)
{
  if (CSX_IS_COMPOSITE_CURVE (curve)) {
    gsize count;
    CsxParamCurve *const *members =
        csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (curve), &count);

    for (gsize i = 0; i < count; i++)
      list_links (members[i], links, box);
    return;
  }

  const CsxInterval domain = csx_curve_domain (curve);
  const Link link = { .curve = curve,
                      .ends = { csx_curve_point (curve, domain.min),
                                csx_curve_point (curve, domain.max) } };
  csx_array_push (links, link);
  csx_box_add (box, link.ends[0]);
  csx_box_add (box, link.ends[1]);
  csx_box_add (box, csx_curve_point (curve, csx_interval_lerp (domain, 0.5)));
}

static gboolean
has_gap (const Links *links, double slack)
{
  for (guint32 i = 1; i < links->len; i++)
    if (csx_vec3_distance (links->at[i - 1].ends[1], links->at[i].ends[0]) > slack)
      return TRUE;
  return FALSE;
}

static void
turn (Link *link)
{
  CSX_SWAP (link->ends[0], link->ends[1]);
  link->turned = !link->turned;
}

static void
turn_chain (Link *first, Link *end)
{
  for (Link *link = first; link < end; link++)
    turn (link);
  for (; first < --end; first++)
    CSX_SWAP (*first, *end);
}

/* Adds to the chain that stops before @end the links that continue it. Returns its new end. */
static Link *
extend (Link *end, const Link *limit, double slack)
{
  for (; end < limit; end++) {
    Link *best = NULL;
    gsize best_side = 0;
    double least = nextafter (slack, INFINITY);

    for (Link *link = end; link < limit && link - end < SEARCH_REACH && least > 0; link++)
      for (gsize side = 0; side < 2; side++) {
        const double gap = csx_vec3_distance (end[-1].ends[1], link->ends[side]);
        if (gap < least) {
          least = gap;
          best = link;
          best_side = side;
        }
      }
    if (!best)
      break;
    if (best_side == 1)
      turn (best);
    CSX_SWAP (*end, *best);
  }
  return end;
}

static CsxParamCurve *
join (const Link *first, const Link *end)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_object_unref);

  for (const Link *link = first; link < end; link++)
    g_ptr_array_add (members, link->turned ? csx_param_curve_reverse (link->curve)
                                           : g_object_ref (link->curve));
  return members->len == 1
             ? g_object_ref (members->pdata[0])
             : csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, NULL);
}

GPtrArray *
csx_curve_find_chains (CsxParamCurve *curve)
{
  csx_auto_array Links links = { 0 };
  CsxBox box = csx_box_empty ();

  if (CSX_IS_COMPOSITE_CURVE (curve))
    list_links (curve, &links, &box);

  const double slack = WIDEST_GAP * csx_box_diagonal (&box);
  if (!has_gap (&links, slack))
    return NULL;

  g_autoptr (GPtrArray) chains = g_ptr_array_new_with_free_func (g_object_unref);
  const Link *limit = links.at + links.len;
  for (Link *first = links.at, *end; first < limit; first = end) {
    end = extend (first + 1, limit, slack);
    turn_chain (first, end);
    end = extend (end, limit, slack);
    turn_chain (first, end);

    CsxParamCurve *chain = join (first, end);
    if (!chain)
      return NULL;
    g_ptr_array_add (chains, chain);
  }
  return g_steal_pointer (&chains);
}
