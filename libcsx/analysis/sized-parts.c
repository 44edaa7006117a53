#include "analysis/sized-parts.h"

#include "model/mesh-private.h"

/* Files write their rotations with as few as seven digits. */
#define RIGID 1e-6

/* So many of a part's sizes are tried, so that the search does not grow quadratic. */
#define SIZES_TRIED 16

static gboolean
is_rigid (const CsxTransform *map)
{
  const CsxVec3 axes[3] = { map->x, map->y, map->z };

  for (guint i = 0; i < 3; i++)
    if (!(fabs (csx_vec3_length (axes[i]) - 1) <= RIGID &&
          fabs (csx_vec3_dot (axes[i], axes[(i + 1) % 3])) <= RIGID))
      return FALSE;
  return TRUE;
}

/* Whether @map is a rigid motion after @sizing. */
static gboolean
find_motion (const CsxTransform *map, const CsxTransform *sizing, CsxTransform *motion)
{
  CsxTransform inverse;

  if (!csx_transform_invert (sizing, &inverse))
    return FALSE;
  csx_transform_compose (map, &inverse, motion);
  return is_rigid (motion);
}

/* Keeps the part's own axes where a scale alone explains the map. */
static CsxTransform
choose_sizing (const CsxTransform *map, CsxTransform *motion)
{
  CsxTransform sizing;

  csx_transform_init_identity (&sizing);
  if (find_motion (map, &sizing, motion))
    return sizing;
  csx_transform_init_scale (&sizing, csx_vec3_length (map->x), csx_vec3_length (map->y),
                            csx_vec3_length (map->z));
  if (find_motion (map, &sizing, motion))
    return sizing;
  csx_transform_init_translation (motion, &map->origin);
  return (CsxTransform){ map->x, map->y, map->z, { 0, 0, 0 } };
}

static CsxMember
place (CsxSizedParts *self, guint32 part, const CsxTransform *map, const char *name)
{
  const CsxPart *record = &self->inventory->parts.at[part];
  CsxMember member = { .sized = self->latest[part] };

  for (guint tried = 0; member.sized != CSX_NO_INDEX && tried < SIZES_TRIED; tried++) {
    if (find_motion (map, &self->all.at[member.sized].sizing, &member.motion))
      return member;
    member.sized = self->all.at[member.sized].earlier;
  }

  const CsxTransform sizing = choose_sizing (map, &member.motion);
  member.sized = self->all.len;
  csx_array_push (&self->all,
                  (CsxSizedPart){ part, record->node->name ? record->node->name : name, sizing,
                                  .earlier = self->latest[part], .node = record->node });
  self->latest[part] = member.sized;
  csx_array_foreach (placement, &record->placements) {
    CsxTransform inner;

    csx_transform_compose (&sizing, placement->transform, &inner);
    const CsxMember placed = place (self, placement->part, &inner, placement->name);
    csx_array_push (&self->all.at[member.sized].members, placed);
  }
  csx_array_push (&self->inner_first, member.sized);
  return member;
}

static CsxNode *
body_of (const CsxItem *item)
{
  return item->solid                                                   ? item->solid_group
         : CSX_IS_MESH (item->node) && !CSX_MESH (item->node)->is_void ? item->node
                                                                       : NULL;
}

static void
find_bodies (CsxSizedParts *self)
{
  const CsxItem *items = self->inventory->items.at;
  const guint32 count = self->inventory->parts.at[0].n_items;
  CsxMember member = { .motion = self->all.at[0].sizing };

  self->owners = g_new0 (guint32, count);
  self->inner_first.len--;
  for (guint32 i = 0; i < count; i++) {
    CsxNode *body = body_of (&items[i]);
    const gboolean goes_on = i > 0 && (items[i].solid ? items[i].solid == items[i - 1].solid
                                                      : !body && CSX_IS_MESH (items[i].node));

    if (goes_on) {
      self->owners[i] = self->owners[i - 1];
    } else if (body && body != self->all.at[0].node) {
      member.sized = self->owners[i] = self->all.len;
      csx_array_push (&self->all, (CsxSizedPart){ 0, body->name ? body->name : items[i].group_name,
                                                  member.motion, .node = body });
      csx_array_push (&self->all.at[0].members, member);
      csx_array_push (&self->inner_first, member.sized);
    }
  }
  csx_array_push (&self->inner_first, 0);
}

void
csx_sized_parts_init (CsxSizedParts *self, const CsxInventory *inventory)
{
  CsxTransform identity;

  *self =
      (CsxSizedParts){ .inventory = inventory, .latest = g_new (guint32, inventory->parts.len) };
  memset (self->latest, 0xff, inventory->parts.len * sizeof *self->latest);
  csx_transform_init_identity (&identity);
  place (self, 0, &identity, NULL);
  find_bodies (self);

  self->all.at[0].count = 1;
  for (guint32 i = self->inner_first.len; i-- > 0;) {
    const CsxSizedPart *outer = &self->all.at[self->inner_first.at[i]];

    csx_array_foreach (member, &outer->members)
      self->all.at[member->sized].count += outer->count;
  }
}

void
csx_sized_parts_clear (CsxSizedParts *self)
{
  csx_array_foreach (sized, &self->all)
    csx_array_clear (&sized->members);
  csx_array_clear (&self->all);
  csx_array_clear (&self->inner_first);
  g_clear_pointer (&self->owners, g_free);
  g_clear_pointer (&self->latest, g_free);
}
