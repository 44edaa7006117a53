/* A part is what moves, hides and is cut as one: a solid, a mesh, or all else that one instance
 * places. A body is what the occurrences of a part share. */

#pragma once

#include "scene/branch.h"
#include "scene/layout.h"

typedef struct {
  CsxModel *model; /* of it alone, in its own coordinates */
  gboolean is_closed;
  gboolean is_hidden;  /* in the file */
  CsxLocator *locator; /* once a job has needed it */
} ViewBody;

typedef struct {
  ViewBody *body;
  guint *items;
  guint n_items;
  ViewBoxIndex index; /* of those */
  CsxBox bounds;
  guint branch;      /* the one that holds just its items, or else the lowest that holds them all */
  CsxVec3 flight;    /* how far it moves in a whole explosion */
  ViewColour colour; /* of its largest face */
} ViewPart;

typedef struct _ViewScene ViewScene;

/* Sorts the items of a scene that is being made into parts, and tints them. */
void view_scene_find_parts (ViewScene *scene);
void view_part_clear (ViewPart *self);

/* Options that take all of a body. */
CsxOptions *view_body_new_options (const ViewBody *self);
/* For jobs only. Borrowed; NULL if it is cancelled or has no geometry. */
CsxLocator *view_body_get_locator (ViewBody *self, GCancellable *cancellable);

static inline CsxVec3
view_part_get_shift (const ViewPart *self, const ViewLayout *layout)
{
  return csx_vec3_scale (self->flight, layout->explosion);
}
